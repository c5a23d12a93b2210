package rules

import "github.com/munch-lang/munch/internal/workbench/grammar"

// A Network is the syntax diagrams of some rules, as a list of states.
type Network []State

// A State has its edges in order of preference: the earlier alternative first, and more of a loop before less,
// unless the loop is lazy.
type State struct {
	Edges    []Edge
	IsEnd    bool // of a rule
	IsRanked bool // it starts a rule whose operators have precedence
	Wraps    bool // an operator comes next, so all that the rule has so far is its left operand
}

// An Edge takes a symbol, or has the symbol None. An edge with a symbol is the only one into its state.
type Edge struct {
	Expr       *Expr // the atom, an empty sequence that marks the place, or nil
	Symbol     grammar.Symbol
	Callee, To int32 // Callee is the first state of the symbol's rule, if the edge calls that, or else 0
}

// New adds a state.
func (n *Network) New(s State) int32 {
	*n = append(*n, s)
	return int32(len(*n) - 1)
}

// Link adds an edge that takes nothing to each of some states.
func (n *Network) Link(from int32, to ...int32) {
	for _, target := range to {
		(*n)[from].Edges = append((*n)[from].Edges, Edge{Symbol: grammar.None, To: target})
	}
}

// Add draws the factors in a row after a state, and returns the state at their end.
// No edge leads back to the first state, and none leaves the last.
func (n *Network) Add(from int32, factors ...*Expr) int32 {
	for _, x := range factors {
		to := n.New(State{})
		if len(x.Parts) == 0 {
			(*n)[from].Edges = append((*n)[from].Edges, Edge{Expr: x, Symbol: x.Symbol, To: to})
		} else {
			n.group(from, x, to)
		}
		from = to
	}
	return from
}

func (n *Network) group(from int32, x *Expr, to int32) {
	before, after := n.New(State{}), to
	fork := []int32{before, to}
	if x.IsLazy {
		fork = []int32{to, before}
	}
	if x.IsLoop() {
		after = n.New(State{})
		n.Link(after, fork...)
	}
	if x.Op == grammar.Choice || x.Op == grammar.Plus {
		fork = []int32{before}
	}
	n.Link(from, fork...)
	for _, alternative := range x.Parts {
		n.Link(n.Add(before, alternative.Parts...), after)
	}
}

// A place is how far a search has come. Its stack says where each open rule returns to, but not where it began.
// So the many ways to cut one list into shorter lists meet at the same few places.
type place struct{ State, At, stack int32 }

// A Turn is a step of a way: from a state, with so many symbols taken.
type Turn struct {
	place
	tried int32 // how many of the state's edges
}

// Edge returns the edge that a turn takes. There is none from the end of a rule.
func (n Network) Edge(t Turn) Edge { return n[t.State].Edges[t.tried-1] }

// Search finds the first way from a state to its rule's end that takes the symbols, and adds it to an empty list.
// It is recursive descent with backtracking. An edge that does not take the next symbol is tried if mayPass says so.
func (n Network) Search(way []Turn, start int32, symbols []grammar.Symbol, mayPass func(e *Edge, at int) bool) []Turn {
	type frame struct{ returnTo, below int32 }
	frames, framed, seen := []frame{{}}, map[frame]int32{}, map[place]bool{}
	for way = append(way, Turn{place: place{State: start}}); len(way) > 0; {
		last := &way[len(way)-1]
		next, s := last.place, &n[last.State]
		switch last.tried++; {
		case s.IsEnd && next.stack == 0 && int(next.At) == len(symbols):
			return way
		case s.IsEnd && next.stack != 0 && last.tried == 1:
			next.State, next.stack = frames[next.stack].returnTo, frames[next.stack].below
		case int(last.tried) > len(s.Edges):
			way = way[:len(way)-1]
			continue
		default:
			e, at := &s.Edges[last.tried-1], int(next.At)
			switch next.State = e.To; {
			case at < len(symbols) && e.Symbol == symbols[at]:
				next.At++
			case !mayPass(e, at):
				continue
			case e.Callee != 0:
				f := frame{e.To, next.stack}
				if framed[f] == 0 {
					framed[f], frames = int32(len(frames)), append(frames, f)
				}
				next.State, next.stack = e.Callee, framed[f]
			}
		}
		if len(n[next.State].Edges) > 1 { // a fork that has failed once would fail again
			if seen[next] {
				continue
			}
			seen[next] = true
		}
		way = append(way, Turn{place: next})
	}
	return way
}
