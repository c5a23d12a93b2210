package opt

import "github.com/munch-lang/munch/internal/backend/ir"

// removeDeadCode deletes each instruction whose result is not live.
// One that can fail stays, since the error is an effect.
func removeDeadCode(f *ir.Func) {
	g := f.FlowGraph()
	live := f.Liveness(g)
	for b, block := range g.Blocks {
		live.AtEnd(b)
		for i := len(block.Code) - 1; i >= 0; i-- {
			switch in := &block.Code[i]; {
			case in.Dst.Kind != ir.None && !live.IsLive(in.Dst):
				if in.Op == ir.Call {
					in.Dst = ir.Operand{}
				} else if !in.CanFail() {
					*in = ir.Instr{}
				}
			case in.Op == ir.Copy && in.A.Kind == ir.Temp && !live.IsLive(in.A) && i > 0 && block.Code[i-1].Dst == in.A:
				// t = a + b; x = t  becomes  x = a + b
				block.Code[i-1].Dst, *in = in.Dst, ir.Instr{}
			}
			live.StepBack(&block.Code[i])
		}
	}
	f.Compact()
}
