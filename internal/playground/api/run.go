package api

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/vm"
)

// A run is what a program wrote, and how it ended. web/views/runner.js makes a console of it.
type run struct {
	report
	Output string `json:"output"`
	Fault  span   `json:"fault,omitzero"`
	RanOut bool   `json:"ranOut,omitempty"` // the program read past its input
}

func runProgram(ctx context.Context, p *program, q question) (any, error) {
	code, err := p.compile()
	if err != nil {
		return nil, err
	}
	var output strings.Builder
	end := &inputEnd{err: io.EOF}
	if q.Waits {
		end.err = notice("The program is waiting for input. Type a line, and press Enter.")
	}
	config := vm.Config{
		Stdin: io.MultiReader(strings.NewReader(q.Input), end), Stdout: &output,
		Steps: maxRunSteps, Memory: maxRunMemory, Output: maxRunOutput,
	}
	if q.Live { // the user may stop the run before it has an answer
		config.Stdout, config.Stderr = io.MultiWriter(&output, stream{"written", q.tell}), stream{"remark", q.tell}
		config.Pause = func() {} // before each pause, the machine writes what it has
	}
	status, err := vm.Run(ctx, code, config)
	r := run{Output: output.String(), RanOut: end.reached.Load()}
	switch fault, isFault := errors.AsType[*ir.Fault](err); {
	case isFault:
		r.Fault, r.Blocks = p.span(fault.Span), []block{p.describe(fault)}
	case err != nil:
		r.report = blocks(failure(err))
	default:
		r.Blocks = []block{good(fmt.Sprintf("The program ended with exit code %d.", uint8(status)))}
	}
	return r, nil
}

func (p *program) describe(fault *ir.Fault) block {
	b := bad(fmt.Sprintf("Run-time error at %s: %s.", p.place(fault.Span), fault.Message))
	if fault.Code == "time-limit" {
		fault.Message = ir.TimeLimit(fmt.Sprintf("the limit of %.0f seconds", TimeLimit.Seconds())).Message
	}
	if slices.Contains([]string{"step-limit", "time-limit", "output-limit"}, fault.Code) {
		b.Text = fmt.Sprintf("In line %d, %s.", p.Position(fault.Span.Start).Line, fault.Message)
	}
	var notes []string
	for _, note := range fault.Diagnostic(p.File, nil).Notes {
		notes = append(notes, note.Message)
	}
	b.Code = strings.NewReplacer("`", "", p.Name()+":", "").Replace(strings.Join(notes, "\n"))
	return b
}

// An inputEnd is what a program finds after its input.
type inputEnd struct {
	err     error
	reached atomic.Bool // the machine reads in another goroutine
}

func (e *inputEnd) Read([]byte) (int, error) {
	e.reached.Store(true)
	return 0, e.err
}

// A stream tells the page of each write. It sends bytes, since a write may end inside a character.
type stream struct {
	kind string
	tell func(news []byte)
}

func (s stream) Write(text []byte) (int, error) {
	news, err := json.Marshal(map[string]any{"kind": s.kind, "bytes": text})
	s.tell(news)
	return len(text), err
}
