package vm

import (
	"maps"
	"slices"

	"github.com/munch-lang/munch/internal/backend/ir"
)

func (c *compiler) isRecursive(in *ir.Instr) bool {
	return in.Op == ir.Call && in.Call.Func != nil && c.components[in.Call.Func.Index] == c.components[c.f.Index]
}

// maxSaves bounds the code of one call. With more to save, it saves all the function's registers in one instruction.
const maxSaves = 64

// findLiveAcrossCalls notes what each recursive call must save; nil stands for everything.
func (c *compiler) findLiveAcrossCalls() {
	c.liveAcross = map[*ir.Instr][]int32{}
	live := c.f.Liveness(c.graph)
	for code, i := range live.Backward {
		in := &code[i]
		if !c.isRecursive(in) {
			continue
		}
		c.liveAcross[in] = nil
		if len(live.Always) == 0 && len(live.Live) <= maxSaves {
			c.liveAcross[in] = slices.AppendSeq([]int32{}, maps.Keys(live.Live))
			slices.Sort(c.liveAcross[in])
		}
	}
}

// A pass is param = x + y.
type pass struct{ param, x, y reg }

// call saves registers, passes the arguments, calls and restores. The call
// itself does one save and one pass, which for many calls is all there is.
func (c *compiler) call(in *ir.Instr) {
	passes := c.arguments(in.Call)
	call := instr{op: opCall, a: c.define(in.Dst), b: discard, e: discard, f: reg(in.Call.Func.Frame / ir.FrameUnit)}
	if last := len(passes) - 1; last >= 0 {
		call.b, call.c, call.d, passes = passes[last].param, passes[last].x, passes[last].y, passes[:last]
	}
	live, isRecursive := c.liveAcross[in]
	if isRecursive && live == nil {
		first := c.firstReg[c.f.Index]
		count := int32(c.firstReg[c.f.Index+1] - first)
		call.a = returned
		c.emit(instr{op: opSaveAll, a: first, n: count})
		c.pass(passes)
		c.emitCall(in, call, int(count))
		c.emit(instr{op: opRestoreAll, a: first, n: count})
		c.emit(instr{op: opAdd, a: c.define(in.Dst), b: returned})
		return
	}

	var saves []reg
	for _, v := range live {
		switch r := c.vars[v].reg; {
		case r == call.a || c.vars[v].constant.Kind == ir.Const:
		case call.e == discard && !slices.ContainsFunc(passes, func(p pass) bool { return p.param == r }):
			call.e = r
		default:
			saves = append(saves, r)
		}
	}
	for len(saves)%saveWords != 0 {
		saves = append(saves, discard)
	}
	for i := 0; i < len(saves); i += saveWords {
		c.emit(instr{op: opSave, a: saves[i], b: saves[i+1], c: saves[i+2]})
	}
	c.pass(passes)
	c.emitCall(in, call, len(saves))
	for i := len(saves) - saveWords; i >= 0; i -= saveWords {
		c.emit(instr{op: opRestore, a: saves[i], b: saves[i+1], c: saves[i+2]})
	}
}

// arguments returns passes that are safe to do one after another. That takes care when a function calls
// itself, as in gcd(b, a % b): an argument that reads a parameter already set is worked out first.
func (c *compiler) arguments(call *ir.CallInfo) []pass {
	first, args := c.firstReg[call.Func.Index], make([]pass, len(call.Args))
	for i, arg := range slices.Backward(call.Args) {
		args[i].param = first + reg(i)
		args[i].x, args[i].y = c.sum(arg)
	}
	var early, ordered []pass
	changes := func(arg pass) bool { return arg.x != arg.param || arg.y != zero }
	for _, arg := range args {
		isSet := func(r reg) bool { return first <= r && r < arg.param && changes(args[r-first]) }
		if isSet(arg.x) || isSet(arg.y) {
			aside := c.scratchReg(len(early))
			early, arg = append(early, pass{aside, arg.x, arg.y}), pass{arg.param, aside, zero}
		}
		if changes(arg) {
			ordered = append(ordered, arg)
		}
	}
	return append(early, ordered...)
}

func (c *compiler) scratchReg(n int) reg {
	if n == len(c.scratch) {
		c.scratch = append(c.scratch, c.newRegs(1))
	}
	return c.scratch[n]
}

func (c *compiler) pass(passes []pass) {
	for _, p := range passes {
		c.emit(instr{op: opAdd, a: p.param, b: p.x, c: p.y})
	}
}

func (c *compiler) emitCall(from *ir.Instr, call instr, saved int) {
	at := c.emit(call)
	c.calls, c.origins[at].call, c.origins[at].pushed = append(c.calls, at), from, callWords+saved
	if _, isRecursive := c.liveAcross[from]; isRecursive {
		units := c.f.Frame / ir.FrameUnit
		c.pushedPerUnit = max(c.pushedPerUnit, (int64(callWords+saved)+units-1)/units)
	}
}
