package rules

import "github.com/munch-lang/munch/internal/workbench/grammar"

// A Network is the syntax diagrams of some rules: for each state, the edges that leave it. They are in order
// of preference: the earlier alternative first, and more of a loop before less, unless the loop is lazy.
type Network [][]Edge

// An Edge takes the symbol of an atom, or takes nothing.
type Edge struct {
	Expr *Expr // the atom, an empty sequence that marks the place, or nil
	To   int32
}

// Symbol returns what the edge takes, or None.
func (e Edge) Symbol() grammar.Symbol {
	if e.Expr == nil {
		return grammar.None
	}
	return e.Expr.Symbol
}

// State adds a state.
func (n *Network) State() int32 {
	*n = append(*n, nil)
	return int32(len(*n) - 1)
}

// Link adds an edge, which may have no expression.
func (n *Network) Link(from int32, x *Expr, to int32) { (*n)[from] = append((*n)[from], Edge{x, to}) }

// Add draws the factors in a row after a state, and returns the state at their end.
// No edge leads back to the first state, and none leaves the last.
func (n *Network) Add(from int32, factors ...*Expr) int32 {
	for _, x := range factors {
		to := n.State()
		if len(x.Parts) == 0 {
			n.Link(from, x, to)
		} else {
			n.group(from, x, to)
		}
		from = to
	}
	return from
}

func (n *Network) group(from int32, x *Expr, to int32) {
	before, after := n.State(), to
	fork := func(at int32) {
		if x.IsLazy {
			n.Link(at, nil, to)
		}
		if n.Link(at, nil, before); !x.IsLazy {
			n.Link(at, nil, to)
		}
	}
	if x.IsLoop() {
		after = n.State()
		fork(after)
	}
	if x.Op == grammar.Option || x.Op == grammar.Star {
		fork(from)
	} else {
		n.Link(from, nil, before)
	}
	for _, alternative := range x.Parts {
		n.Link(n.Add(before, alternative.Parts...), nil, after)
	}
}
