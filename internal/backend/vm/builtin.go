package vm

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/munch-lang/munch/internal/backend/ir"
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
	c.emit(in, instr{op: opBuiltin, a: c.define(in.Dst), n: int32(len(c.builtins))})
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
		return func(m *machine, _ *builtinCall) (int32, error) { return getInt(m), nil }
	case "getfloat":
		return func(m *machine, _ *builtinCall) (int32, error) { return getFloat(m), nil }
	case "getarray":
		return getArray(getInt)
	case "getfarray":
		return getArray(getFloat)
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
	panic("the checker knows a built-in function that the machine does not: " + name)
}

func (m *machine) arg(call *builtinCall, i int) int32 { return *m.regs.int(call.args[i]) }

// These move a word, which for a float holds its bits.

func getInt(m *machine) int32    { return m.in.int() }
func getFloat(m *machine) int32  { return int32(math.Float32bits(m.in.float())) }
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
		if read, _ := strconv.ParseFloat(strconv.FormatFloat(float64(x), 'g', piece.Precision, 64), 32); float32(read) == x {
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

func getArray(item func(*machine) int32) builtin {
	return func(m *machine, call *builtinCall) (int32, error) {
		array, count := m.memory.words(m.arg(call, 0), m.arg(call, 1)), m.in.int()
		if length := int32(len(array)); count > length {
			return 0, ir.IndexOutOfRange(length, length)
		}
		for i := range count {
			array[i] = item(m)
		}
		m.fuel -= int64(max(count, 0))
		return count, nil
	}
}

func putArray(item func(*machine, int32)) builtin {
	return func(m *machine, call *builtinCall) (int32, error) {
		count, array := m.arg(call, 0), m.memory.words(m.arg(call, 1), m.arg(call, 2))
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

// text returns the string in an array of char, or as much of it as the precision allows. Running off the array is a fault.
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

// stopTime's line counts against the limit on output. As in C, failing to write it is no error.
func stopTime(m *machine, _ *builtinCall) (int32, error) {
	line := fmt.Sprintf("timer: %.6f s\n", time.Since(m.timer).Seconds())
	if m.out.flush(); m.out.left >= int64(len(line)) {
		m.out.left -= int64(len(line))
		fmt.Fprint(m.config.Stderr, line)
	}
	return 0, nil
}
