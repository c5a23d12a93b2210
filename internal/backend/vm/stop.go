package vm

import (
	"context"
	"errors"
	"io"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// This file stops a program from outside, at no cost to one that is not stopped.

// repeats reports, by instruction, whether it starts a loop or a function. A run that never ends must pass one.
func (image *image) repeats() []bool {
	repeats := make([]bool, len(image.code))
	for i := range image.code {
		if to, jumps := image.target(i); jumps && (to <= i || image.code[i].op == opCall) {
			repeats[to] = true
		}
	}
	return repeats
}

// interrupt is called by another goroutine. Translated code sees the flag at its next pause. The inner loop
// looks at no flag, so it gets breakpoints, as from a debugger. That is a race, but a harmless one: the loop reads
// the byte either before or after it changes.
//
//go:norace
func (m *machine) interrupt() {
	m.interrupted.Store(true)
	for i, repeats := range m.image.repeats() {
		if repeats {
			m.image.code[i].op = opStop
		}
	}
}

// whyStopped returns the fault of a run whose context has ended.
func whyStopped(ctx context.Context) *ir.Fault {
	if fault, ok := errors.AsType[*ir.Fault](context.Cause(ctx)); ok {
		return fault
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return ir.TimeLimit("its time limit")
	}
	return ir.Interrupted()
}

// An impatient reader gives up when its context ends. The read itself goes on, and what it gets is lost.
type impatient struct {
	io.Reader
	ctx context.Context
}

func (r impatient) Read(buffer []byte) (int, error) {
	var n int
	done := make(chan error, 1)
	go func() {
		var err error
		n, err = r.Reader.Read(buffer)
		done <- err
	}()
	select {
	case err := <-done:
		return n, err
	case <-r.ctx.Done():
		return 0, r.ctx.Err()
	}
}
