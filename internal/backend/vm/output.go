package vm

import (
	"bytes"
	"context"
	"io"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/semantics/cformat"
)

// An output is the buffer in front of standard output. After an error it discards what it is given.
type output struct {
	ctx    context.Context
	to     io.Writer
	byLine bool
	limit  int64
	left   int64 // of the limit, for the buffer and all that follows
	due    int   // the length of buffer at which it may have to be flushed
	buffer []byte
	digits [48]byte // room to convert a number
	err    error
}

const bufferSize = 32 << 10

// wrote follows each addition to the buffer.
func (o *output) wrote() {
	if len(o.buffer) >= o.due {
		o.consider()
	}
}

// consider flushes the buffer if it is time to, and works out when to look again.
func (o *output) consider() {
	if o.byLine && bytes.IndexByte(o.buffer[max(o.due-1, 0):], '\n') >= 0 || len(o.buffer) >= bufferSize ||
		int64(len(o.buffer)) > o.left {
		o.flush()
		if o.err == nil && o.ctx.Err() != nil { // one printf can go on for a long time
			o.err = whyStopped(o.ctx)
		}
	} else if o.byLine {
		o.due = len(o.buffer) + 1
	} else {
		o.due = int(min(bufferSize-1, o.left)) + 1
	}
}

func (o *output) flush() {
	allowed := o.buffer[:min(int64(len(o.buffer)), o.left)]
	o.left -= int64(len(allowed))
	if o.err == nil && len(allowed) > 0 {
		_, o.err = o.to.Write(allowed)
	}
	if o.err == nil && len(allowed) < len(o.buffer) {
		o.err = &ir.Fault{Code: "output-limit",
			Message: "the program was stopped at the limit of " + ir.FormatSize(o.limit) + " of output"}
	}
	o.buffer, o.due = o.buffer[:0], 0
}

func (o *output) byte(b byte) {
	o.buffer = append(o.buffer, b)
	o.wrote()
}

func (o *output) string(s string) {
	o.buffer = append(o.buffer, s...)
	o.wrote()
}

func (o *output) repeat(b byte, n int) {
	for ; n > 0 && o.err == nil; n-- {
		o.byte(b)
	}
}

func (o *output) field(f cformat.Field) int {
	o.repeat(' ', f.Before)
	o.buffer = append(o.buffer, f.Sign...)
	o.repeat('0', f.Leading)
	o.buffer = append(o.buffer, f.Digits...)
	o.repeat('0', f.Trailing)
	o.string(f.Exponent)
	o.repeat(' ', f.After)
	return f.Len()
}
