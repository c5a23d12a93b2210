package lr

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// Witness looks for a sentence that has one tree for each action of a conflict, and returns nil
// if it finds none within the limit on tries. Its only error is a done context.
//
// Two parsers start from the same stack and take one action each. From then on they may reduce as
// they like but must shift the same symbols. If their stacks ever hold the same states again,
// whatever completes one completes the other.
func (r *Reacher) Witness(ctx context.Context, c Conflict, limits grammar.Limits) (*grammar.Witness, error) {
	s := twinSearch{
		Reacher: r, meter: limits.Tries.Meter(ctx, "the search for two trees"), ids: map[[2]int]int{},
		seen: map[[2]int]bool{},
	}
	for _, action := range c.Actions {
		if action.Kind != grammar.Reduce {
			continue
		}
		for _, symbols := range r.contexts(c, action.Number, s.meter) {
			s.fork(c, symbols)
		}
	}
	for pair, cost := range s.queue.Drain {
		if s.meter.Err() != nil {
			break
		}
		if met, ok := s.advance(pair, cost); ok {
			if witness := s.complete(met); witness != nil && max(witness[0].Size, witness[1].Size) <= limits.Steps.Max {
				return witness, nil
			}
		}
	}
	return nil, ctx.Err()
}

type twinSearch struct {
	*Reacher
	meter *limit.Meter
	queue grammar.Queue[twins]
	ids   map[[2]int]int  // for the id of a stack and a state, the id with that state pushed
	seen  map[[2]int]bool // the ids of the twins that were queued
}

// A frame is the top of a stack. Stacks with the same states have the same id.
type frame struct {
	id, state, height int
	tree              *grammar.Tree
	below             *frame
}

// twins are the stacks of two parsers that have read the same input in different ways.
type twins [2]*frame

// push returns the stack with a tree on top, or nil if there is no such transition or tree.
func (s *twinSearch) push(below *frame, tree *grammar.Tree) *frame {
	if below == nil || tree == nil {
		return nil
	}
	state, ok := s.table.Next(below.state, tree.Symbol)
	if !ok {
		return nil
	}
	key := [2]int{below.id, state}
	if s.ids[key] == 0 {
		s.ids[key] = len(s.ids) + 1
	}
	return &frame{s.ids[key], state, below.height + 1, tree, below}
}

// reduce finishes an item on a stack, with shortest trees for the symbols after its dot.
func (s *twinSearch) reduce(top *frame, production, dot int) *frame {
	body := s.table.Grammar.Productions[production].Body
	children := make([]*grammar.Tree, len(body))
	for i, x := range slices.Backward(body) {
		children[i] = s.shortest.Tree[x]
		if i < dot {
			children[i], top = top.tree, top.below
		}
	}
	return s.push(top, s.table.Grammar.Node(production, children))
}

// reductions returns a stack and all that it can be reduced to, on a lookahead or, with None, on any.
func (s *twinSearch) reductions(start *frame, lookahead grammar.Symbol) []*frame {
	const maxGrowth = 4 // empty productions could pile up for ever
	stacks := []*frame{start}
	for i := 0; i < len(stacks) && s.meter.Spend(1); i++ {
		for _, r := range s.table.States[stacks[i].state].Reductions {
			if r.Production == 0 || lookahead != grammar.None && !r.Lookahead.Has(lookahead) {
				continue
			}
			next := s.reduce(stacks[i], r.Production, len(s.table.Grammar.Productions[r.Production].Body))
			if next.height <= start.height+maxGrowth &&
				!slices.ContainsFunc(stacks, func(f *frame) bool { return f.id == next.id }) {
				stacks = append(stacks, next)
			}
		}
	}
	return stacks
}

// fork queues the twins that come of a stack by the two actions and a shift of the lookahead.
func (s *twinSearch) fork(c Conflict, symbols []grammar.Symbol) {
	g, stack := s.table.Grammar, &frame{}
	for _, x := range symbols {
		stack = s.push(stack, s.shortest.Tree[x])
	}
	var sides [2][]*frame
	for i, action := range c.Actions {
		sides[i] = []*frame{stack}
		if action.Kind == grammar.Reduce {
			sides[i] = s.reductions(s.reduce(stack, action.Number, len(g.Productions[action.Number].Body)), c.Terminal)
		}
	}
	cost := s.shortest.CostOf(symbols)
	for _, a := range sides[0] {
		for _, b := range sides[1] {
			if c.Terminal != g.End {
				s.shift(twins{a, b}, c.Terminal, cost)
			} else if a.id == b.id && s.accepts(a) {
				s.queue.Push(twins{a, b}, cost)
			}
		}
	}
}

func (s *twinSearch) accepts(f *frame) bool {
	return f.height == 1 && f.tree.Symbol == s.table.Grammar.Start
}

func (s *twinSearch) shift(pair twins, x grammar.Symbol, cost int) {
	a, b := s.push(pair[0], s.shortest.Tree[x]), s.push(pair[1], s.shortest.Tree[x])
	if a != nil && b != nil && !s.seen[[2]int{a.id, b.id}] && s.meter.Spend(1) {
		s.seen[[2]int{a.id, b.id}] = true
		s.queue.Push(twins{a, b}, cost)
	}
}

// advance returns twins that have met by reducing, or else queues all that can follow.
func (s *twinSearch) advance(pair twins, cost int) (twins, bool) {
	left, right := s.reductions(pair[0], grammar.None), s.reductions(pair[1], grammar.None)
	for _, a := range left {
		if i := slices.IndexFunc(right, func(b *frame) bool { return b.id == a.id }); i >= 0 {
			return twins{a, right[i]}, true
		}
	}
	for _, a := range left {
		for _, b := range right {
			for _, next := range s.table.States[a.state].Transitions {
				if _, ok := s.table.Next(b.state, next.Symbol); ok {
					s.shift(twins{a, b}, next.Symbol,
						cost+s.shortest.Cost[next.Symbol]+s.newRuleCost(a, next.Symbol)+s.newRuleCost(b, next.Symbol))
				}
			}
		}
	}
	return twins{}, false
}

// newRuleCost is the extra cost of a shift that starts something new rather than going on with what
// is open. It steers the search towards stacks that can be reduced.
func (s *twinSearch) newRuleCost(f *frame, x grammar.Symbol) int {
	goesOn := func(e entry) bool { return s.table.automaton.next[e.item] == x }
	if slices.ContainsFunc(s.table.kernel(f.state), goesOn) {
		return 0
	}
	return 2
}

// complete finishes twins that have met with a shortest rest of a sentence, or returns nil.
func (s *twinSearch) complete(met twins) *grammar.Witness {
	a := s.table.automaton
	var queue grammar.Queue[twins]
	done := map[int]bool{}
	queue.Push(met, 0)
	for pair, cost := range queue.Drain {
		if s.accepts(pair[0]) {
			return &grammar.Witness{pair[0].tree, pair[1].tree}
		}
		if done[pair[0].id] {
			continue
		}
		done[pair[0].id] = true
		for _, e := range s.table.kernel(pair[0].state) {
			production, dot := a.production[e.item], a.dot(e.item)
			if total := cost + s.shortest.CostOf(a.rest(e.item)); total < grammar.Huge {
				queue.Push(twins{s.reduce(pair[0], production, dot), s.reduce(pair[1], production, dot)}, total)
			}
		}
	}
	return nil
}
