package vm

import (
	"bytes"
	"context"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/semantics/cformat"
)

// An output is the buffer in front of standard output. After an error it discards what it is given.
type output struct {
	ctx     context.Context
	config  *Config
	flushed int64
	buffer  []byte
	seen    int      // how much of the buffer is known to hold no line end
	digits  [48]byte // room to convert a number
	err     error
}

const bufferSize = 32 << 10

func (o *output) written() int64 { return o.flushed + int64(len(o.buffer)) }

// wrote follows an addition to the buffer, and flushes it if it is time to.
func (o *output) wrote() {
	endsLine := o.config.LineBuffered && bytes.IndexByte(o.buffer[o.seen:], '\n') >= 0
	if o.seen = len(o.buffer); endsLine || len(o.buffer) >= bufferSize || o.written() > o.config.Output {
		o.flush()
		if o.err == nil && o.ctx.Err() != nil { // one printf can go on for a long time
			o.err = whyStopped(o.ctx)
		}
	}
}

func (o *output) flush() {
	allowed := o.buffer[:min(int64(len(o.buffer)), o.config.Output-o.flushed)]
	if o.err == nil && len(allowed) > 0 {
		_, o.err = o.config.Stdout.Write(allowed)
	}
	if o.err == nil && len(allowed) < len(o.buffer) {
		o.err = &ir.Fault{Code: "output-limit",
			Message: "the program was stopped at the limit of " + ir.FormatSize(o.config.Output) + " of output"}
	}
	o.flushed, o.buffer, o.seen = o.flushed+int64(len(allowed)), o.buffer[:0], 0
}

func (o *output) field(f cformat.Field) {
	o.pad(' ', f.Before)
	o.buffer = append(o.buffer, f.Sign...)
	o.pad('0', f.Leading)
	o.buffer = append(o.buffer, f.Digits...)
	o.pad('0', f.Trailing)
	o.buffer = append(o.buffer, f.Exponent...)
	o.pad(' ', f.After)
}

func (o *output) pad(b byte, n int) {
	for ; n > 0 && o.err == nil; n-- {
		if o.buffer = append(o.buffer, b); len(o.buffer) >= bufferSize {
			o.wrote()
		}
	}
}
