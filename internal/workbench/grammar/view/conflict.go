package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Conflict is a cell of a parsing table with more than one entry.
type Conflict struct {
	Kind     string
	Terminal grammar.Symbol

	Nonterminal grammar.Symbol // in an LL(1) table; None in an LR table
	Productions []int

	State          int // in an LR table
	Actions, Items []string

	Input    []grammar.Symbol // a shortest one that reaches it, with the lookahead last; or nil
	Sentence []grammar.Symbol // that has the two trees, if they were found
	Trees    []*draw.Tree
}

// illustrate adds the example to a conflict.
func (e example) illustrate(g *grammar.Grammar, c Conflict) Conflict {
	if e.reached {
		c.Input = append(slices.Clip(e.input), c.Terminal)
	}
	if e.witness != nil {
		c.Sentence = e.witness[0].Yield()
		c.Trees = []*draw.Tree{picture(g, e.witness[0], nil), picture(g, e.witness[1], nil)}
	}
	return c
}

// An example is what shows a conflict: an input that reaches it, and a sentence with two trees.
type example struct {
	reached  bool
	prefix   []grammar.Symbol // the symbols that the input before the lookahead stands for
	input    []grammar.Symbol // without the lookahead
	witness  *grammar.Witness
	searched bool // for a witness
}

func (e *example) reach(shortest *grammar.Shortest, prefix []grammar.Symbol, ok bool, limits grammar.Limits) {
	if ok {
		e.prefix = prefix
		e.input, e.reached = shortest.Expand(prefix, limits.Steps.Max)
	}
}

func (e example) fields(lookahead grammar.Symbol) object {
	fields := object{{"input", nil}, {"sentence", nil}}
	if e.reached {
		fields[0].value = append(slices.Clip(e.input), lookahead)
	}
	if e.witness != nil {
		fields[1].value = e.witness[0].Yield()
		fields = append(fields, field{"parses", each(e.witness[:], treeJSON)})
	}
	return fields
}

func (p *page) example(e example, lookahead grammar.Symbol) {
	if e.reached {
		p.line("  shortest input:  %s", strings.Join(append(p.g.Names(e.input), "•", p.g.Name(lookahead)), " "))
	} else {
		p.line("  no input of a reasonable length reaches it")
	}
	if e.witness != nil {
		p.line("  two trees for:   %s", p.g.Phrase(e.witness[0].Yield()))
		p.witness("    ", *e.witness)
	}
}

// witness writes two trees. Of large ones it shows only where they differ.
func (p *page) witness(margin string, w grammar.Witness) {
	const small = 30
	if max(w[0].Size, w[1].Size) <= small {
		p.sideBySide(margin, picture(p.g, w[0], nil), picture(p.g, w[1], nil))
		return
	}
	shapes := shapeTable{ids: map[string]int{}, of: map[*grammar.Tree]int{}}
	shapes.add(w[0])
	shapes.add(w[1])
	for w[0].Production == w[1].Production {
		var differing []grammar.Witness
		for i, child := range w[0].Children {
			if other := w[1].Children[i]; shapes.of[child] != shapes.of[other] {
				differing = append(differing, grammar.Witness{child, other})
			}
		}
		if len(differing) != 1 {
			break
		}
		w = differing[0]
	}
	var has [2]map[int]bool
	for i, tree := range w {
		has[i] = map[int]bool{}
		for _, node := range tree.Walk(grammar.Preorder) {
			has[i][shapes.of[node]] = true
		}
	}
	shared := func(t *grammar.Tree) bool {
		return t != w[0] && t != w[1] && has[0][shapes.of[t]] && has[1][shapes.of[t]]
	}
	p.line("%s(the part in which they differ)", margin)
	p.sideBySide(margin, picture(p.g, w[0], shared), picture(p.g, w[1], shared))
}

// A shapeTable gives equal trees the same number.
type shapeTable struct {
	ids map[string]int
	of  map[*grammar.Tree]int
}

func (s shapeTable) add(t *grammar.Tree) int {
	key := fmt.Append(nil, t.Symbol, t.Production)
	for _, child := range t.Children {
		key = fmt.Append(key, " ", s.add(child))
	}
	if s.ids[string(key)] == 0 {
		s.ids[string(key)] = len(s.ids) + 1
	}
	s.of[t] = s.ids[string(key)]
	return s.of[t]
}

func (p *page) theLimit(l limit.Limit) string {
	return advice.Say("the limit of %d %s", l.Max, l.Unit).Then(" (%v)", l.Setting()).Words(p.controls)
}

// searchNote says how far the search for two trees went, if it left conflicts without them.
func (p *page) searchNote(examples []example, limits grammar.Limits) {
	if slices.ContainsFunc(examples, func(e example) bool { return e.searched && e.witness == nil }) {
		p.heading("Where no trees are shown, the grammar may only need more lookahead: none were found within")
		p.line("%s.", p.theLimit(limits.Tries))
	}
	if slices.ContainsFunc(examples, func(e example) bool { return !e.searched }) {
		p.heading("The search for two trees stopped at %s.", p.theLimit(limits.Searches))
	}
}
