package grammar

import "slices"

// Unproductive lists the non-terminals that derive no string of terminals.
func (g *Grammar) Unproductive() []Symbol {
	return g.NonterminalsBut(func(a Symbol) bool { return g.Shortest().Tree[a] != nil })
}

// Unreachable lists the non-terminals that are in no sentential form.
func (g *Grammar) Unreachable() []Symbol {
	reached := g.reached(func([]Symbol) bool { return false })
	return g.NonterminalsBut(func(a Symbol) bool { return reached[a] })
}

// Useful reports for each production whether the derivation of some sentence uses it.
// Unproductive ones go first, since that can put more symbols out of reach.
func (g *Grammar) Useful() []bool {
	yields := g.Shortest().Tree
	isUnproductive := func(body []Symbol) bool {
		return slices.ContainsFunc(body, func(x Symbol) bool { return yields[x] == nil })
	}
	reached, useful := g.reached(isUnproductive), make([]bool, len(g.Productions))
	for i, p := range g.Productions {
		useful[i] = reached[p.Head] && !isUnproductive(p.Body)
	}
	return useful
}

// reached reports for each symbol whether the start leads to it, through the bodies that are not left out.
func (g *Grammar) reached(isLeftOut func(body []Symbol) bool) []bool {
	used := func(a Symbol) []Symbol {
		return slices.Concat(slices.DeleteFunc(slices.Clone(g.bodies[a]), isLeftOut)...)
	}
	reached := make([]bool, g.NumSymbols())
	for _, s := range Reachable(used, g.Accept) {
		reached[s] = true
	}
	return reached
}

// NonterminalsBut lists the non-terminals that do not pass a test.
func (g *Grammar) NonterminalsBut(test func(Symbol) bool) []Symbol {
	return slices.DeleteFunc(slices.Collect(g.Nonterminals()), test)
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
