package vm

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// An input is the buffer behind standard input. After a byte-order mark, it holds the text as UTF-8.
type input struct {
	from   io.Reader
	prompt *output // flushed before the program may have to wait
	ended  bool
	err    error

	buffer []byte // nil before the first read
	unread []byte // a part of it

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
	isFirst := in.buffer == nil
	if isFirst {
		in.buffer = make([]byte, bufferSize)
	}
	in.prompt.flush()
	kept := copy(in.buffer, in.unread)
	n, err := io.ReadAtLeast(in.from, in.buffer[kept:], 1)
	in.unread, in.ended = in.buffer[:kept+n], n == 0
	if err != nil && !errors.Is(err, io.EOF) {
		in.err = fmt.Errorf("%w: %w", ErrInput, err)
	}
	// The decoder waits for three bytes, which a person may not type. So it gets only what may start with a mark.
	if isFirst && n > 0 && in.unread[0] >= 0xEF {
		all := io.MultiReader(bytes.NewReader(bytes.Clone(in.unread)), in.from)
		in.from, in.unread = transform.NewReader(all, unicode.BOMOverride(transform.Nop)), nil
	}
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
