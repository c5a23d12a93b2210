package opt

import "github.com/munch-lang/munch/internal/backend/ir"

// removeDeadCode deletes each instruction whose result is not live.
// One that can fail stays, since the error is an effect.
func removeDeadCode(f *ir.Func) {
	live := f.Liveness(f.FlowGraph())
	for code, i := range live.Backward {
		switch in := &code[i]; {
		case in.Dst.Kind != ir.None && !live.IsLive(in.Dst):
			if in.Op == ir.Call {
				in.Dst = ir.Operand{}
			} else if !in.CanFail() {
				*in = ir.Instr{}
			}
		case in.Op == ir.Copy && in.A.Kind == ir.Temp && !live.IsLive(in.A) && i > 0 && code[i-1].Dst == in.A:
			// t = a + b; x = t  becomes  x = a + b
			code[i-1].Dst, *in = in.Dst, ir.Instr{}
		}
	}
	f.Compact()
}
