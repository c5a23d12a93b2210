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

// A Conflict is a cell of a parsing table with more than one entry, and the examples that show it.
type Conflict struct {
	Row      int // a state, or in an LL(1) table the place of a non-terminal among the others
	Terminal grammar.Symbol

	g        *grammar.Grammar
	text     func(*page)
	reached  bool             // by some input
	prefix   []grammar.Symbol // the symbols that the input before the terminal stands for
	input    []grammar.Symbol // without the terminal
	witness  *grammar.Witness
	searched bool // for a witness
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

func (c *Conflict) reach(prefix []grammar.Symbol, ok bool, limits grammar.Limits) {
	if ok {
		c.prefix = prefix
		c.input, c.reached = c.g.Shortest().Expand(prefix, limits.Steps.Max)
	}
}

func (c Conflict) exampleFields() object {
	input := field{"input", orNull(c.reached, append(slices.Clip(c.input), c.Terminal))}
	if c.witness == nil {
		return object{input, {"sentence", nil}}
	}
	return object{input, {"sentence", c.witness[0].Yield()}, {"parses", each(c.witness[:], treeJSON)}}
}

func (p *page) examples(c Conflict) {
	if c.reached {
		p.line("  shortest input:  %s", strings.Join(append(p.g.Names(c.input), "•", p.g.Name(c.Terminal)), " "))
	} else {
		p.line("  no input of a reasonable length reaches it")
	}
	if c.witness != nil {
		p.line("  two trees for:   %s", p.g.Phrase(c.witness[0].Yield()))
	}
	if c.witness != nil && !p.drawsTrees {
		p.witness("    ", *c.witness)
	}
}

// witness writes two trees. Of large ones it shows only where they differ.
func (p *page) witness(margin string, w grammar.Witness) {
	const small = 30
	if max(w[0].Size, w[1].Size) <= small {
		p.sideBySide(margin, picture(p.g, w[0], nil), picture(p.g, w[1], nil))
		return
	}
	shapes, _ := shapesOf(w)
	for w[0].Production == w[1].Production {
		var differing []grammar.Witness
		for i, child := range w[0].Children {
			if other := w[1].Children[i]; shapes[child] != shapes[other] {
				differing = append(differing, grammar.Witness{child, other})
			}
		}
		if len(differing) != 1 {
			break
		}
		w = differing[0]
	}
	shapes, owners := shapesOf(w)
	shared := func(t *grammar.Tree) bool { return t != w[0] && t != w[1] && owners[shapes[t]] == [2]bool{true, true} }
	p.line("%s(the part in which they differ)", margin)
	p.sideBySide(margin, picture(p.g, w[0], shared), picture(p.g, w[1], shared))
}

// shapesOf gives equal subtrees the same number, and says for each number which of the two trees have it.
func shapesOf(w grammar.Witness) (shapes map[*grammar.Tree]int, owners [][2]bool) {
	shapes, numbers := map[*grammar.Tree]int{}, map[string]int{}
	for side, tree := range w {
		for _, t := range slices.Backward(tree.Nodes()) {
			key := fmt.Append(nil, t.Symbol, t.Production)
			for _, child := range t.Children {
				key = fmt.Append(key, " ", shapes[child])
			}
			if _, ok := numbers[string(key)]; !ok {
				numbers[string(key)], owners = len(owners), append(owners, [2]bool{})
			}
			shapes[t] = numbers[string(key)]
			owners[shapes[t]][side] = true
		}
	}
	return shapes, owners
}

func (p *page) theLimit(l limit.Limit) string {
	return advice.Say("the limit of %d %s", l.Max, l.Unit).Then(" (%v)", l.Setting()).Words(p.controls)
}

// searchNote says how far the search for two trees went, if it left conflicts without them.
func (p *page) searchNote(shown []Conflict, limits grammar.Limits) {
	if slices.ContainsFunc(shown, func(c Conflict) bool { return c.searched && c.witness == nil }) {
		p.heading("Where no trees are shown, the grammar may only need more lookahead: none were found within")
		p.line("%s.", p.theLimit(limits.Tries))
	}
	if slices.ContainsFunc(shown, func(c Conflict) bool { return !c.searched }) {
		p.heading("The search for two trees stopped at %s.", p.theLimit(limits.Searches))
	}
}
