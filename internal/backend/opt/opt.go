// Package opt improves three-address code without changing what it does: its output,
// its exit code and its run-time errors all stay the same.
//
// Each pass makes work for the others, so they take turns:
//
//   - propagate replaces a variable with the constant or the other variable that it is known to equal,
//     and then simplifies the instruction: it folds constants, applies identities and decides branches.
//     It deletes the blocks that it never comes to;
//   - removeDeadCode deletes assignments whose value nothing reads;
//   - threadJumps and removeShortJumps delete jumps that achieve nothing.
//
// Each pass takes time in proportion to the function. Where the textbook's algorithm
// would not, the pass bounds what it remembers, which loses improvements but never correctness.
package opt

import "github.com/munch-lang/munch/internal/backend/ir"

// maxRounds is seldom reached: most functions stop changing after two or three.
const maxRounds = 8

// Program improves every function of p, in place.
func Program(p *ir.Program) {
	for _, f := range p.Funcs {
		for range maxRounds {
			before := len(f.Code)
			propagate(f)
			threadJumps(f)
			removeShortJumps(f)
			removeDeadCode(f)
			if len(f.Code) == before {
				break
			}
		}
	}
}
