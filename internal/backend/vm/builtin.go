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

// A builtinCall is a place where a built-in function is called. An array is two of its arguments.
type builtinCall struct {
	do     builtin
	args   []reg
	pieces []cformat.Piece
}

type builtin func(*machine, *builtinCall) (int32, error)

func (c *compiler) builtin(in *ir.Instr) {
	call := builtinCall{do: findBuiltin(in.Call.Name), pieces: in.Call.Pieces}
	for _, arg := range in.Call.Args {
		call.args = append(call.args, c.use(arg))
	}
	c.emit(instr{op: opBuiltin, a: c.define(in.Dst), n: int32(len(c.builtins))})
	c.builtins = append(c.builtins, call)
}

func findBuiltin(name string) builtin {
	switch name {
	case "printf", "putf":
		return printf
	case "puts":
		return puts
	case "putchar", "putch":
		return putchar
	case "getchar", "getch":
		return func(m *machine, _ *builtinCall) (int32, error) { return m.in.byte(), nil }
	case "input", "getint":
		return getInt
	case "peek":
		return func(m *machine, call *builtinCall) (int32, error) { return m.in.peek(int(m.arg(call, 0))), nil }
	case "keep":
		return keep
	case "kept":
		return kept
	case "no_number":
		return noNumber
	case "exit":
		return func(m *machine, call *builtinCall) (int32, error) { return 0, exit(m.arg(call, 0)) }
	case "output", "println":
		return put(putInt, "\n")
	case "putint":
		return put(putInt, "")
	case "putfloat":
		return put(putFloat, "")
	case ir.ShowFloat:
		return put(showFloat, "\n")
	case "putarray":
		return putArray(putInt)
	case "putfarray":
		return putArray(putFloat)
	case "starttime":
		return startTime
	case "stoptime":
		return stopTime
	}
	panic("the machine lacks the primitive " + name)
}

func (m *machine) arg(call *builtinCall, i int) int32 { return *m.regs.int(call.args[i]) }

// An exit is not a failure, but it ends the run as one does.
type exit int32

func (exit) Error() string { return "the program has called exit" }

func getInt(m *machine, call *builtinCall) (int32, error) {
	if n, found := m.in.int(); found {
		return n, nil
	}
	return noNumber(m, call)
}

func noNumber(m *machine, _ *builtinCall) (int32, error) {
	if !m.in.warned && m.in.peek(0) != endOfInput {
		m.in.warned = true
		m.remark(fmt.Sprintf(ir.NoNumberFormat, m.in.word()))
	}
	return 0, nil
}

func keep(m *machine, call *builtinCall) (int32, error) {
	m.in.number = append(m.in.number, byte(m.arg(call, 0)))
	return 0, nil
}

// These move a word, which for a float holds its bits.

func kept(m *machine, _ *builtinCall) (int32, error) {
	x, _ := arith.ParseFloat(string(m.in.number)) // too large a number gives infinity
	m.in.number = m.in.number[:0]
	return int32(math.Float32bits(x)), nil
}

func asFloat(word int32) float32 { return math.Float32frombits(uint32(word)) }

func putInt(m *machine, word int32) {
	m.out.buffer = strconv.AppendInt(m.out.buffer, int64(word), 10)
	m.out.wrote()
}

func putFloat(m *machine, word int32) {
	piece := cformat.Piece{Verb: 'a', Precision: cformat.Absent}
	m.out.field(piece.Float(m.out.digits[:0], asFloat(word)))
}

// showFloat is %g, with more digits if it takes them to tell the value from its neighbours.
func showFloat(m *machine, word int32) {
	piece, x := cformat.Piece{Verb: 'g', Precision: 6}, asFloat(word)
	for ; piece.Precision < 9; piece.Precision++ {
		read, _ := strconv.ParseFloat(strconv.FormatFloat(float64(x), 'g', piece.Precision, 64), 32)
		if float32(read) == x {
			break
		}
	}
	m.out.field(piece.Float(m.out.digits[:0], x))
}

func put(item func(*machine, int32), end string) builtin {
	return func(m *machine, call *builtinCall) (int32, error) {
		item(m, m.arg(call, 0))
		m.out.string(end)
		return 0, nil
	}
}

func putchar(m *machine, call *builtinCall) (int32, error) {
	b := byte(m.arg(call, 0))
	m.out.byte(b)
	return int32(b), nil
}

func putArray(item func(*machine, int32)) builtin {
	return func(m *machine, call *builtinCall) (int32, error) {
		count, array := m.arg(call, 0), m.memory[m.arg(call, 1):][:m.arg(call, 2)]
		if length := int32(len(array)); count > length {
			return 0, ir.IndexOutOfRange(length, length)
		}
		putInt(m, count)
		m.out.byte(':')
		for i := int32(0); i < count && m.out.err == nil; i++ {
			m.out.byte(' ')
			item(m, array[i])
		}
		m.out.byte('\n')
		return 0, nil
	}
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

func puts(m *machine, call *builtinCall) (int32, error) {
	text, err := m.text(m.arg(call, 0), m.arg(call, 1), cformat.Absent)
	if err != nil {
		return 0, err
	}
	m.out.buffer = append(m.out.buffer, text...)
	m.out.byte('\n')
	return int32(len(text) + 1), nil
}

func printf(m *machine, call *builtinCall) (int32, error) {
	used, written := 0, 0
	next := func() int32 {
		used++
		return m.arg(call, used-1)
	}
	for _, piece := range call.pieces {
		if piece.Verb == 0 {
			m.out.string(piece.Text)
			written += len(piece.Text)
			continue
		}
		if piece.Width == cformat.Star {
			piece.SetWidth(next())
		}
		if piece.Precision == cformat.Star {
			piece.SetPrecision(next())
		}
		switch piece.Value() {
		case cformat.Int:
			written += m.out.field(piece.Int(m.out.digits[:0], next()))
		case cformat.Float:
			written += m.out.field(piece.Float(m.out.digits[:0], asFloat(next())))
		case cformat.String:
			text, err := m.text(next(), next(), piece.Precision)
			if err != nil {
				return 0, err
			}
			written += m.out.field(piece.Bytes(text))
		}
	}
	return int32(written), nil
}

func startTime(m *machine, _ *builtinCall) (int32, error) {
	m.timer = time.Now()
	return 0, nil
}

func stopTime(m *machine, _ *builtinCall) (int32, error) {
	m.remark(fmt.Sprintf("timer: %.6f s\n", time.Since(m.timer).Seconds()))
	return 0, nil
}

// remark writes a line to standard error. It counts against the limit on output.
// As in C, failing to write it is no error.
func (m *machine) remark(line string) {
	if m.out.flush(); m.out.left >= int64(len(line)) {
		m.out.left -= int64(len(line))
		fmt.Fprint(m.config.Stderr, line)
	}
}
