package llvm

import (
	"slices"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// A plan says how calls of a function are to be treated.
type plan struct {
	harmless bool // it calls nothing, cannot fail and changes no global scalar
	noInline bool
	twinned  bool // it calls itself by way of a copy, which clang inlines. That halves the calls
	calls    int  // that it would bring along if it were inlined
}

const (
	// A function with a larger frame is not inlined, or its caller would take the stack for it even without a call.
	maxInlinedFrame = 1024
	// Each call checks the room, and the check stays when it is inlined. Along a chain of
	// functions the checks would pile up, and clang's time would grow with their square.
	maxInlinedCalls = 8
	maxTwinned      = 40 // instructions
)

// plans goes through the functions with the callees first, as clang's inliner does.
func plans(program *ir.Program) []plan {
	plans, seen := make([]plan, len(program.Funcs)), make([]bool, len(program.Funcs))
	var visit func(f *ir.Func) plan
	visit = func(f *ir.Func) plan {
		p := &plans[f.Index]
		if seen[f.Index] {
			return *p
		}
		seen[f.Index] = true
		p.harmless = !slices.ContainsFunc(f.Code, func(in ir.Instr) bool {
			return in.CanFail() || in.Dst.Kind == ir.Global
		})
		calls := 0
		for i := range f.Code {
			call := f.Code[i].Call
			if call == nil || call.Func == nil || call.Func.Library {
				continue
			}
			p.twinned = p.twinned || call.Func == f
			calls++
			if callee := visit(call.Func); !callee.noInline {
				calls += callee.calls
			}
		}
		p.calls = calls
		p.noInline = f.Frame > maxInlinedFrame || len(f.Code) > maxOptimised || calls > maxInlinedCalls
		p.twinned = p.twinned && !p.noInline && len(f.Code) <= maxTwinned
		return *p
	}
	for _, f := range program.Funcs {
		visit(f)
	}
	return plans
}

func (m *module) isHarmless(f *ir.Func) bool { return f != nil && m.plans[f.Index].harmless }
