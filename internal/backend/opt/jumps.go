package opt

import "github.com/munch-lang/munch/internal/backend/ir"

// threadJumps sends a jump to a goto straight to where that leads. Of several labels in a row, it uses the last.
func threadJumps(f *ir.Func) {
	leadsTo := make([]ir.Label, f.Labels)
	for i := range f.Code {
		if in := &f.Code[i]; in.Op == ir.Mark {
			leadsTo[in.Target] = in.Target
			if next := &f.Code[i+1]; next.Op == ir.Mark || next.Op == ir.Goto {
				leadsTo[in.Target] = next.Target
			}
		}
	}
	seen := make([]bool, f.Labels)
	var path []ir.Label
	for i := range f.Code {
		f.Code[i].Targets(func(label *ir.Label) {
			// The walk stops at the end of a chain, on a chain that is already resolved, or once round an empty loop.
			end := *label
			for path = path[:0]; !seen[end]; end = leadsTo[end] {
				seen[end] = true
				path = append(path, end)
			}
			*label = leadsTo[end]
			for _, step := range path {
				leadsTo[step] = *label
			}
		})
	}
}

// removeShortJumps deletes a jump to the next instruction, and turns a branch round a goto into one branch.
// It goes backwards, so that deleting one jump exposes the one before.
func removeShortJumps(f *ir.Func) {
	place := make([]int, f.Labels)
	next, afterNext := len(f.Code), len(f.Code) // the two instructions below i that are not labels
	for i := len(f.Code) - 1; i >= 0; i-- {
		in := &f.Code[i]
		switch {
		case in.Op == ir.Mark:
			place[in.Target] = i
			continue
		case (in.Op == ir.Goto || in.Op == ir.If) && i < place[in.Target] && place[in.Target] < next:
			*in = ir.Instr{}
			continue
		case in.Op == ir.If && f.Code[i+1].Op == ir.Goto && i < place[in.Target] && place[in.Target] < afterNext:
			in.Negate()
			in.Target, f.Code[i+1] = f.Code[i+1].Target, ir.Instr{}
			next = afterNext
		}
		next, afterNext = i, next
	}
	f.Compact()
}
