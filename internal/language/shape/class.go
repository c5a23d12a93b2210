package shape

import (
	"slices"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A class is the part that a factor can play. A rule or a choice of single tokens counts as a token.
type class = lexicon.Class

const (
	operand, keyword, sign    = lexicon.Operand, lexicon.Keyword, lexicon.Sign
	opener, closer, separator = lexicon.Opener, lexicon.Closer, lexicon.Separator

	word  = separator + 1 // a rule for one of several keywords, such as type; mostly it is an operand
	mixed = separator + 2 // any other group
)

func (p *planner) class(x *expr) class {
	switch {
	case x.Op != grammar.Atom:
		if c := p.classOfTokens(p.alternativesOf(x)); !x.IsLoop() || c == separator {
			return c
		}
		return mixed
	case p.Grammar.IsTerminal(x.Symbol):
		return p.terminals[x.Symbol].Class
	}
	return p.classOfRule(x.Symbol)
}

func (p *planner) classOfRule(s grammar.Symbol) class {
	if _, known := p.classes[s]; !known {
		p.classes[s] = operand // if it is met again on the way
		alternatives := p.alternativesOf(&expr{Symbol: s})
		switch c := p.classOfTokens(alternatives); {
		case c == keyword && len(alternatives) > 1:
			p.classes[s] = word
		case c != mixed:
			p.classes[s] = c
		}
	}
	return p.classes[s]
}

// classOfTokens returns the class of a choice among single tokens or among separators, or else mixed.
func (p *planner) classOfTokens(alternatives []factors) class {
	var has [mixed + 1]bool
	kinds := 0
	for _, fs := range alternatives {
		for _, x := range fs {
			c := p.class(x)
			if c == operand || c == mixed || len(fs) > 1 && c != separator {
				return mixed
			}
			if !has[c] {
				has[c], kinds = true, kinds+1
			}
		}
	}
	switch {
	case kinds == 1:
		return class(slices.Index(has[:], true))
	case has[opener] || has[closer] || has[separator]:
	case has[sign]:
		return sign
	case kinds > 0:
		return word
	}
	return mixed
}

// isToken reports whether x is a terminal.
func (p *planner) isToken(x *expr) bool {
	return x.Op == grammar.Atom && p.Grammar.IsTerminal(x.Symbol)
}

// alternativesOf returns those of a group or of a rule.
func (p *planner) alternativesOf(x *expr) (alternatives []factors) {
	for _, part := range x.Parts {
		alternatives = append(alternatives, part.Parts)
	}
	if rule := p.Of[x.Symbol]; rule != nil {
		for _, a := range rule.Alternatives {
			alternatives = append(alternatives, a.Factors)
		}
	}
	return alternatives
}

// spelling returns the text of a token that has just one, also through a rule for it, or "".
func (p *planner) spelling(x *expr) string {
	for x.Op == grammar.Atom && !p.isToken(x) {
		alternatives := p.alternativesOf(x)
		if p.class(x) == operand || len(alternatives) != 1 || len(alternatives[0]) != 1 {
			return ""
		}
		x = alternatives[0][0]
	}
	if x.Op != grammar.Atom {
		return ""
	}
	return p.terminals[x.Symbol].Spelling()
}

func (p *planner) isNullable(x *expr) bool {
	switch x.Op {
	case grammar.Atom:
		return p.nullable[x.Symbol]
	case grammar.Sequence:
		return !slices.ContainsFunc(x.Parts, func(part *expr) bool { return !p.isNullable(part) })
	}
	return x.Op == grammar.Option || x.Op == grammar.Star || slices.ContainsFunc(x.Parts, p.isNullable)
}
