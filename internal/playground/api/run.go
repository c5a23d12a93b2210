package api

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/vm"
)

// A run is what a program wrote, and how it ended.
type run struct {
	report
	Output string `json:"output"`
	Fault  span   `json:"fault,omitzero"`
}

func runProgram(ctx context.Context, p *program, q question) (any, error) {
	code, err := p.compile()
	if err != nil {
		return nil, err
	}
	var output strings.Builder
	status, err := vm.Run(ctx, code, vm.Config{
		Stdin: strings.NewReader(q.Input), Stdout: &output,
		Steps: maxRunSteps, Memory: maxRunMemory, Output: maxRunOutput,
	})
	r := run{Output: output.String()}
	switch fault, isFault := errors.AsType[*ir.Fault](err); {
	case isFault:
		r.Fault = p.span(fault.Span)
		r.Blocks = []block{bad(fmt.Sprintf("Run-time error at %s: %s.", p.place(fault.Span), fault.Message))}
		var notes []string
		for _, note := range fault.Diagnostic(p.File, nil).Notes {
			notes = append(notes, note.Message)
		}
		r.Blocks[0].Code = strings.NewReplacer("`", "", p.Name()+":", "").Replace(strings.Join(notes, "\n"))
	case err != nil:
		r.report = refusal(err)
	default:
		r.Blocks = []block{good(fmt.Sprintf("The program ended with exit code %d.", uint8(status)))}
	}
	return r, nil
}
