package view

import (
	"bufio"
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
	Row      int // a state, or in an LL(1) table the place of a non-terminal among the others
	Terminal grammar.Symbol

	g       *grammar.Grammar
	witness *grammar.Witness
	text    func(*page)
}

// Explain returns what the report's text says of the conflict, for a reader who draws its two trees, if it has any.
func (c Conflict) Explain() (title, text string, trees []*draw.Tree) {
	var all strings.Builder
	out := bufio.NewWriter(&all)
	c.text(&page{out: out, g: c.g, drawsTrees: true})
	_ = out.Flush() // a builder takes it all
	title, text, _ = strings.Cut(strings.ReplaceAll(all.String(), "\n  ", "\n"), "\n")
	if c.witness != nil {
		trees = []*draw.Tree{picture(c.g, c.witness[0], nil), picture(c.g, c.witness[1], nil)}
	}
	return title, text, trees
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
	}
	if e.witness != nil && !p.drawsTrees {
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
