package grammar

import "strings"

// Definitions returns one EBNF rule for each non-terminal that the user wrote: as it was written if
// that was in EBNF, and else as the choice of its productions.
func (g *Grammar) Definitions() []Definition {
	written := map[Word][]*Expr{}
	for _, d := range g.spec.Definitions {
		written[d.Head] = append(written[d.Head], d.Body)
	}
	var definitions []Definition
	for a := range g.Nonterminals() {
		alternatives, ok := written[g.words[a]]
		if !ok && len(written) > 0 && len(g.byHead[a]) > 0 {
			continue // it stands for a bracket
		}
		if !ok {
			alternatives = g.sequences(a)
		}
		definitions = append(definitions, Definition{g.words[a], &Expr{Op: Choice, Parts: alternatives}})
	}
	return definitions
}

func (g *Grammar) sequences(a Symbol) (all []*Expr) {
	for _, p := range g.byHead[a] {
		sequence := &Expr{Op: Sequence}
		for _, x := range g.Productions[p].Body {
			sequence.Parts = append(sequence.Parts, &Expr{Word: g.words[x]})
		}
		all = append(all, sequence)
	}
	return all
}

// bare returns x without the brackets that hold nothing else.
func (x *Expr) bare() *Expr {
	for (x.Op == Choice || x.Op == Sequence) && len(x.Parts) == 1 {
		x = x.Parts[0]
	}
	return x
}

// Alternatives lists what x chooses between, so (a | b) | c has three. What is no choice has one.
func (x *Expr) Alternatives() []*Expr { return x.flatten(Choice, nil) }

// Factors lists what x has in a row, so (a b) c has three. The empty string has none.
func (x *Expr) Factors() []*Expr { return x.flatten(Sequence, nil) }

func (x *Expr) flatten(op Op, list []*Expr) []*Expr {
	x = x.bare()
	if x.Op != op {
		return append(list, x)
	}
	for _, part := range x.Parts {
		list = part.flatten(op, list)
	}
	return list
}

// Spell writes x in EBNF, with each word as the given function has it.
func (x *Expr) Spell(word func(Word) string) string {
	var alternatives []string
	for _, alternative := range x.Alternatives() {
		var factors []string
		for _, factor := range alternative.Factors() {
			factors = append(factors, factor.spellFactor(word))
		}
		if factors == nil {
			factors = []string{Epsilon}
		}
		alternatives = append(alternatives, strings.Join(factors, " "))
	}
	return strings.Join(alternatives, " | ")
}

func (x *Expr) spellFactor(word func(Word) string) string {
	switch x.Op {
	case Atom:
		return word(x.Word)
	case Option:
		return "[ " + x.Parts[0].Spell(word) + " ]"
	case Star:
		return "{ " + x.Parts[0].Spell(word) + " }"
	case Plus:
		if x.Parts[0].bare().Op == Atom {
			return x.Parts[0].Spell(word) + "+"
		}
		return "( " + x.Parts[0].Spell(word) + " )+"
	}
	return "( " + x.Spell(word) + " )"
}

// InEBNF returns the word with quotes if it is a literal, or could be taken for a sign of EBNF.
func (w Word) InEBNF() string {
	if w.Quote != 0 || strings.ContainsAny(w.Text, "()[]{}|*+?") {
		return w.Quoted()
	}
	return escapeControls(w.Text)
}
