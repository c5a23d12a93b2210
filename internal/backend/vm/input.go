package vm

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// An input is the buffer behind standard input. After a byte-order mark, it holds the text as UTF-8.
type input struct {
	from   io.Reader
	prompt *output // flushed before the program may have to wait
	ended  bool
	err    error

	raw     []byte           // read, but not yet decoded
	started bool             // it is known whether there is a mark
	utf16   binary.ByteOrder // nil for any other text
	buffer  []byte
	unread  []byte // the end of buffer

	number []byte // the text of a float
	warned bool
}

const endOfInput = -1

// peek returns a byte that is still to be read.
func (in *input) peek(ahead int) int32 {
	for len(in.unread) <= ahead {
		if in.ended {
			return endOfInput
		}
		in.refill()
	}
	return int32(in.unread[ahead])
}

func (in *input) refill() {
	if in.raw == nil {
		in.raw = make([]byte, 0, bufferSize)
	}
	in.prompt.flush()
	n, err := io.ReadAtLeast(in.from, in.raw[len(in.raw):bufferSize], 1)
	in.raw, in.ended = in.raw[:len(in.raw)+n], n == 0
	if err != nil && !errors.Is(err, io.EOF) {
		in.err = fmt.Errorf("%w: %w", ErrInput, err)
	}
	in.buffer = append(in.buffer[:0], in.unread...)
	in.raw = append(in.raw[:0], in.decode(in.raw)...)
	in.unread = in.buffer
}

// decode adds text to the buffer, and returns the bytes that must wait for more.
func (in *input) decode(raw []byte) (rest []byte) {
	if !in.started {
		orders := [...]binary.ByteOrder{nil, binary.LittleEndian, binary.BigEndian}
		for i, mark := range [...]string{"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"} {
			if text, found := bytes.CutPrefix(raw, []byte(mark)); found {
				raw, in.utf16 = text, orders[i]
				break
			}
			if !in.ended && strings.HasPrefix(mark, string(raw)) {
				return raw
			}
		}
		in.started = true
	}
	if in.utf16 == nil {
		in.buffer = append(in.buffer, raw...)
		return nil
	}
	for ; len(raw) >= 2; raw = raw[2:] {
		c := rune(in.utf16.Uint16(raw))
		if utf16.IsSurrogate(c) && len(raw) < 4 && !in.ended {
			break
		}
		if len(raw) >= 4 {
			if pair := utf16.DecodeRune(c, rune(in.utf16.Uint16(raw[2:]))); pair != utf8.RuneError {
				c, raw = pair, raw[2:]
			}
		}
		in.buffer = utf8.AppendRune(in.buffer, c) // half a pair comes out as U+FFFD
	}
	return raw
}

func (in *input) byte() int32 {
	b := in.peek(0)
	if b != endOfInput {
		in.unread = in.unread[1:]
	}
	return b
}

// int reads a decimal number, which wraps. Where there is none it leaves the text unread.
func (in *input) int() (n int32, found bool) {
	first := in.peek(0)
	for ; first == ' ' || '\t' <= first && first <= '\r'; first = in.peek(0) {
		in.byte()
	}
	if first == '+' || first == '-' {
		in.byte()
	}
	for b := in.peek(0); '0' <= b && b <= '9'; b = in.peek(0) {
		n, found, in.unread = n*10+b-'0', true, in.unread[1:]
	}
	if first == '-' {
		n = -n
	}
	return n, found
}

// word returns the start of the unread text, in a form that is safe on a terminal. It does not wait for more.
func (in *input) word() (quoted []byte) {
	for i, b := range in.unread[:min(len(in.unread), ir.NoNumberQuote)] {
		switch {
		case b <= ' ' && i > 0:
			return quoted
		case b < ' ' || b > '~':
			quoted = fmt.Appendf(quoted, `\x%02x`, b)
		default:
			quoted = append(quoted, b)
		}
	}
	return quoted
}
