package llvm

import (
	"fmt"
	"slices"
	"strings"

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
		p.harmless = !slices.ContainsFunc(f.Code, isHarmful)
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

// baseCases ends the name of the copy of a twinned function that has only those. Most calls of a recursive function
// end in a base case, and with this copy inlined they cost no call at all.
const baseCases = ".base"

// baseCases writes the blocks that can be reached with no effect and no loop. Any other starts the call afresh in
// the whole function, which is safe, since nothing has happened yet.
func (f *function) baseCases(params []string) {
	hasEffect := func(in ir.Instr) bool { return isHarmful(in) || in.Op == ir.Store }
	isKept := make([]bool, len(f.graph.Blocks))
	f.emit("br label %%B1")
	for b, block := range f.graph.Blocks {
		isKept[b] = (b == 0 || slices.ContainsFunc(block.Preds, func(pred int) bool { return isKept[pred] })) &&
			!slices.ContainsFunc(block.Preds, func(pred int) bool { return pred >= b }) &&
			!slices.ContainsFunc(block.Code, hasEffect)
		call := fmt.Sprintf("call %s %s(%s)", typeName(f.f.Result), f.self, strings.Join(params, ", "))
		switch {
		case isKept[b]:
			f.block(b)
		case f.f.Result == ir.Void:
			f.line("%s:\n  %s\n  ret void", f.label(b), call)
		default:
			f.line("%s:", f.label(b))
			f.emit("ret %s %s", typeName(f.f.Result), f.compute("%s", call))
		}
	}
	f.line("}")
}

func isHarmful(in ir.Instr) bool { return in.CanFail() || in.Dst.Kind == ir.Global }

func (m *module) isHarmless(f *ir.Func) bool { return f != nil && m.plans[f.Index].harmless }
