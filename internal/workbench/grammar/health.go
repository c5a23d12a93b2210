package grammar

import "slices"

// productive reports for each symbol whether it derives some string of terminals.
func (g *Grammar) productive() []bool {
	productive, _ := g.deriving(true)
	return productive
}

// Unproductive lists the non-terminals that derive no string of terminals.
func (g *Grammar) Unproductive() []Symbol { return g.lacking(g.productive()) }

// Unreachable lists the non-terminals that are in no sentential form.
func (g *Grammar) Unreachable() []Symbol {
	return g.lacking(g.reachable(func(Production) bool { return true }))
}

// Useful reports for each production whether the derivation of some sentence uses it.
// Unproductive ones go first, since that can put more symbols out of reach.
func (g *Grammar) Useful() []bool {
	productive := g.productive()
	finishes := func(p Production) bool {
		return !slices.ContainsFunc(p.Body, func(x Symbol) bool { return !productive[x] })
	}
	reachable := g.reachable(finishes)
	useful := make([]bool, len(g.Productions))
	for i, p := range g.Productions {
		useful[i] = reachable[p.Head] && finishes(p)
	}
	return useful
}

func (g *Grammar) reachable(through func(Production) bool) []bool {
	reached := make([]bool, g.NumSymbols())
	reached[g.Accept] = true
	for queue := []Symbol{g.Accept}; len(queue) > 0; queue = queue[1:] {
		for _, p := range g.byHead[queue[0]] {
			if !through(g.Productions[p]) {
				continue
			}
			for _, x := range g.Productions[p].Body {
				if !reached[x] {
					reached[x] = true
					queue = append(queue, x)
				}
			}
		}
	}
	return reached
}

func (g *Grammar) lacking(property []bool) []Symbol {
	return slices.DeleteFunc(slices.Collect(g.Nonterminals()), func(a Symbol) bool { return property[a] })
}

// LeftRecursive lists the non-terminals A with A ⇒+ A α: directly, through other non-terminals,
// or behind nullable symbols.
func (g *Grammar) LeftRecursive() []Symbol {
	all := slices.Concat(g.LeftRecursiveGroups()...)
	slices.Sort(all)
	return all
}

// LeftRecursiveGroups parts the left-recursive non-terminals into groups whose members can begin
// one another. A group comes after those that can begin its members.
func (g *Grammar) LeftRecursiveGroups() [][]Symbol {
	return cycles(g.leftCorners(g.Nullable()))
}

// IsCyclic reports whether some non-terminal A has A ⇒+ A.
func (g *Grammar) IsCyclic() bool {
	nullable, alone := g.Nullable(), make([][]Symbol, g.NumSymbols()) // by head, what it derives with nothing beside
	for _, p := range g.Productions {
		needed := slices.DeleteFunc(slices.Clone(p.Body), func(x Symbol) bool { return nullable[x] })
		if len(needed) == 0 {
			alone[p.Head] = append(alone[p.Head], p.Body...)
		} else if len(needed) == 1 {
			alone[p.Head] = append(alone[p.Head], needed[0])
		}
	}
	return len(cycles(alone)) > 0
}

// cycles returns the groups of symbols that lead to one another, or to themselves.
func cycles(edges [][]Symbol) (groups [][]Symbol) {
	for _, group := range components(edges) {
		if len(group) > 1 || slices.Contains(edges[group[0]], group[0]) {
			slices.Sort(group)
			groups = append(groups, group)
		}
	}
	return groups
}
