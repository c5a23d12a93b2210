package grammar

import "strings"

// Definitions returns one EBNF rule for each non-terminal that the user wrote: as it was written if
// that was in EBNF, and else as the choice of its productions.
func (g *Grammar) Definitions() []Definition {
	var definitions []Definition
	for a := range g.Nonterminals() {
		if !g.IsBracket(a) {
			definitions = append(definitions, Definition{g.words[a], g.Definition(a)})
		}
	}
	return definitions
}

// IsBracket reports whether a reader made a non-terminal up, for a bracket of EBNF.
func (g *Grammar) IsBracket(a Symbol) bool {
	return len(g.written) > 0 && g.written[g.words[a]] == nil && len(g.byHead[a]) > 0
}

// Definition returns the right-hand side of any non-terminal, as a Choice.
func (g *Grammar) Definition(a Symbol) *Expr {
	choice := &Expr{Op: Choice, Parts: g.written[g.words[a]]}
	if choice.Parts != nil {
		return choice
	}
	for _, body := range g.bodies[a] {
		sequence := &Expr{Op: Sequence}
		for _, x := range body {
			sequence.Parts = append(sequence.Parts, &Expr{Word: g.words[x]})
		}
		choice.Parts = append(choice.Parts, sequence)
	}
	return choice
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
		alternatives = append(alternatives, Phrase(factors))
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
