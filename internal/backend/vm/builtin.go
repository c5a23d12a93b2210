package vm

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/semantics/arith"
	"github.com/munch-lang/munch/internal/semantics/cformat"
)

// A builtinCall is a place where a primitive is called. An array is two of its arguments.
type builtinCall struct {
	primitive string
	args      []reg
	pieces    []cformat.Piece
}

func (c *compiler) builtin(in *ir.Instr) {
	call := builtinCall{primitive: ir.Primitives[in.Call.Name], pieces: in.Call.Pieces}
	for _, arg := range in.Call.Args {
		call.args = append(call.args, c.use(arg))
	}
	c.emit(instr{op: opBuiltin, a: c.define(in.Dst), n: int32(len(c.builtins))})
	c.builtins = append(c.builtins, call)
}

// An exit is not a failure, but it ends the run as one does.
type exit int32

func (exit) Error() string { return "the program has called exit" }

// builtin returns the result as a word, which for a float holds its bits.
func (m *machine) builtin(call *builtinCall) (int32, error) {
	switch call.primitive {
	case "printf":
		return m.printf(call.pieces, call.args)
	case "putchar":
		b := byte(*m.regs.int(call.args[0]))
		m.out.buffer = append(m.out.buffer, b)
		m.out.wrote()
		return int32(b), nil
	case ir.ShowFloat:
		return m.printf(shortest(*m.regs.float(call.args[0])), call.args)
	case "getchar":
		return m.in.byte(), nil
	case "peek":
		return m.in.peek(int(*m.regs.int(call.args[0]))), nil
	case "getint":
		if n, found := m.in.int(); found {
			return n, nil
		}
		fallthrough
	case "no_number":
		if !m.in.warned && m.in.peek(0) != endOfInput {
			m.in.warned = true
			m.remark(fmt.Sprintf(ir.NoNumberFormat, m.in.word()))
		}
	case "keep":
		m.in.number = append(m.in.number, byte(*m.regs.int(call.args[0])))
	case "kept":
		x, _ := arith.ParseFloat(string(m.in.number)) // too large a number gives infinity
		m.in.number = m.in.number[:0]
		return int32(math.Float32bits(x)), nil
	case "starttime":
		m.timer = time.Now()
	case "stoptime":
		m.remark(fmt.Sprintf("timer: %.6f s\n", time.Since(m.timer).Seconds()))
	case "exit":
		return 0, exit(*m.regs.int(call.args[0]))
	default:
		panic("the machine lacks the primitive " + call.primitive)
	}
	return 0, nil
}

// shortest returns the format "%g\n", with more digits if it takes them to tell x from its neighbours.
func shortest(x float32) []cformat.Piece {
	precision := 6
	for ; precision < 9; precision++ {
		if read, _ := arith.ParseFloat(strconv.FormatFloat(float64(x), 'g', precision, 64)); read == x {
			break
		}
	}
	return []cformat.Piece{{Verb: 'g', Precision: precision}, {Text: "\n"}}
}

func (m *machine) printf(pieces []cformat.Piece, args []reg) (int32, error) {
	next := func() (arg reg) {
		arg, args = args[0], args[1:]
		return arg
	}
	r, out, before := m.regs, &m.out, m.out.written()
	for i := range pieces {
		piece := &pieces[i]
		if piece.Width == cformat.Star || piece.Precision == cformat.Star {
			piece = new(*piece) // the call's own pieces must keep their stars
		}
		if piece.Width == cformat.Star {
			piece.SetWidth(*r.int(next()))
		}
		if piece.Precision == cformat.Star {
			piece.SetPrecision(*r.int(next()))
		}
		switch {
		case len(piece.Text) == 1: // the usual text between two values, which is not worth a call to copy
			out.buffer = append(out.buffer, piece.Text[0])
		case piece.Verb == 0:
			out.buffer = append(out.buffer, piece.Text...)
		case piece.IsJust('d'):
			out.buffer = strconv.AppendInt(out.buffer, int64(*r.int(next())), 10)
		case piece.Value() == cformat.Int:
			out.field(piece.Int(out.digits[:0], *r.int(next())))
		case piece.Value() == cformat.Float:
			out.field(piece.Float(out.digits[:0], *r.float(next())))
		default:
			out.wrote() // only strings can make the buffer grow far
			text, err := m.text(*r.int(next()), *r.int(next()), piece.Precision)
			if err != nil {
				return 0, err
			}
			out.field(piece.Bytes(text))
		}
	}
	out.wrote()
	return int32(out.written() - before), nil
}

// text returns the string in an array of char, or as much of it as the precision allows.
// Running off the array is a fault.
func (m *machine) text(address, length int32, precision int) ([]byte, error) {
	text := m.memory.bytes(address, length)
	cut := precision != cformat.Absent && precision <= len(text)
	if cut {
		text = text[:precision]
	}
	text, _, ended := bytes.Cut(text, []byte{0})
	if !ended && !cut {
		return nil, ir.IndexOutOfRange(length, length)
	}
	return text, nil
}

// remark writes a line to standard error. It counts against the limit on output.
// As in C, failing to write it is no error.
func (m *machine) remark(line string) {
	if m.out.flush(); m.out.flushed+int64(len(line)) <= m.config.Output {
		m.out.flushed += int64(len(line))
		fmt.Fprint(m.config.Stderr, line)
	}
}
