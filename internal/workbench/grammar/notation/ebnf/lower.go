package ebnf

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
)

// A lowering turns the EBNF rules into productions. Each bracket becomes a non-terminal:
//
//	( a | b )   A_group → a | b
//	[ a ]       A_opt → a | ε
//	{ a }       A_rep → a A_rep | ε
//	a+          a A_rep
//
// Repetition recurses to the right, so that an LL(1) grammar in EBNF stays LL(1).
type lowering struct {
	*Parser
	head    reader.Mention
	helpers map[grammar.Word][]lowered // the non-terminals for the brackets of the rule in hand
	known   map[string]reader.Mention  // its helpers by what they derive, so that one serves for all alike
	counts  map[string]int             // how many names with each stem were tried
}

// A lowered is a body of plain symbols, with its %prec if it has one.
type lowered struct {
	body []reader.Mention
	prec reader.Mention
}

// add adds a non-terminal's productions, and then those of the helpers that they use.
func (l *lowering) add(head reader.Mention, bodies []lowered) {
	for _, b := range bodies {
		l.AddRule(head, b.body, b.prec)
	}
	for _, b := range bodies {
		for _, m := range b.body {
			if inner, ok := l.helpers[m.Word]; ok {
				delete(l.helpers, m.Word)
				l.add(m, inner)
			}
		}
	}
}

func (l *lowering) alternatives(x *grammar.Expr) []lowered {
	switch {
	case x.Op == grammar.Choice:
		var all []lowered
		for _, part := range x.Parts {
			all = append(all, l.alternatives(part)...)
		}
		return all
	case x.Op == grammar.Sequence && len(x.Parts) == 1 && x.Parts[0].Op == grammar.Choice && l.prec[x].Text == "":
		return l.alternatives(x.Parts[0])
	}
	return []lowered{{l.symbols(x), l.prec[x]}}
}

// symbols returns what stands for an expression in a body.
func (l *lowering) symbols(x *grammar.Expr) []reader.Mention {
	switch x.Op {
	case grammar.Atom:
		return []reader.Mention{l.places[x]}
	case grammar.Sequence:
		var body []reader.Mention
		for _, part := range x.Parts {
			body = append(body, l.symbols(part)...)
		}
		return body
	case grammar.Choice:
		return l.group(l.alternatives(x))
	case grammar.Option:
		return []reader.Mention{l.helper("opt", l.alternatives(x.Parts[0]))}
	case grammar.Star:
		return []reader.Mention{l.helper("rep", l.alternatives(x.Parts[0]))}
	}
	once := l.group(l.alternatives(x.Parts[0]))
	return append(slices.Clip(once), l.helper("rep", []lowered{{body: once}}))
}

func (l *lowering) group(bodies []lowered) []reader.Mention {
	if len(bodies) == 1 && bodies[0].prec.Text == "" {
		return bodies[0].body
	}
	return []reader.Mention{l.helper("group", bodies)}
}

func (l *lowering) helper(kind string, bodies []lowered) reader.Mention {
	key := []byte(kind)
	for _, b := range bodies {
		for _, m := range append(slices.Clip(b.body), b.prec) {
			key = fmt.Appendf(key, "%q%d", m.Text, m.Quote)
		}
		key = append(key, '|')
	}
	if name, ok := l.known[string(key)]; ok {
		return name
	}
	name := reader.Mention{Word: grammar.Word{Text: l.freshName(l.head.Text + "_" + kind)}, Span: l.head.Span}
	if kind == "rep" {
		for i, b := range bodies {
			bodies[i].body = append(slices.Clip(b.body), name)
		}
	}
	if kind != "group" {
		bodies = append(bodies, lowered{})
	}
	l.known[string(key)], l.helpers[name.Word], l.Generated[name.Word] = name, bodies, true
	return name
}

func (l *lowering) freshName(stem string) string {
	for {
		name := stem
		if l.counts[stem]++; l.counts[stem] > 1 {
			name += strconv.Itoa(l.counts[stem])
		}
		if !l.Names[name] && !l.AngledOnly[name] && l.Literals[name] == 0 && !l.Declared[grammar.Word{Text: name}] {
			return name
		}
	}
}
