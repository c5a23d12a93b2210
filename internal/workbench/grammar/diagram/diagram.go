// Package diagram draws a grammar's rules as syntax diagrams, the "railroad" kind, in SVG.
//
// An EBNF rule is drawn as it was written, with loops and bypasses; any other as the choice of its
// productions. Each part of a diagram is a shape that a track enters on the left and leaves on the
// right at the same height. Shapes are measured from the leaves up, and then drawn from the top down.
package diagram

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// Sizes, in pixels.
const (
	margin      = 16
	radius      = 10 // of a bend
	gap         = 10 // between two shapes
	boxHeight   = 26
	letterWidth = 8.5 // of the fixed-width font
	titleHeight = 26
	lead        = 20 // the track before and after a rule
)

// Write draws the rules of the given non-terminals, or with none all of them, one under another.
func Write(w io.Writer, g *grammar.Grammar, only ...grammar.Symbol) error {
	type rule struct {
		name  string
		shape shape
	}
	var rules []rule
	m := newMeasurer(g)
	width, height := 0, margin
	for a := range g.Nonterminals() {
		body := m.bodies[g.Word(a)]
		if len(only) > 0 && !slices.Contains(only, a) || body == nil && len(only) == 0 {
			continue
		}
		if body == nil {
			body = productions(g, a)
		}
		r := rule{g.Name(a), m.shape(body)}
		width = max(width, r.shape.width+2*lead, textWidth(r.name))
		height += titleHeight + r.shape.up + r.shape.down + 2*margin
		rules = append(rules, r)
	}

	c := canvas{bufio.NewWriter(w)}
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" xml:space="preserve">`,
		width+2*margin, height)
	c.printf(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	y := margin
	for _, r := range rules {
		c.printf(`<g fill="none" stroke="%s" stroke-width="1.5">`, trackColour)
		c.printf(`<text x="%d" y="%d" font-weight="bold" fill="%s" stroke="none">%s</text>`,
			margin, y+14, inkColour, escape.XML(r.name))
		y += titleHeight + max(r.shape.up, 0)
		c.path("M%d %dv12m0-6h%d", margin, y-6, lead)
		r.shape.draw(c, margin+lead, y)
		c.path("M%d %dh%dm0-6v12", margin+lead+r.shape.width, y, lead)
		c.printf("</g>")
		y += r.shape.down + 2*margin
	}
	c.printf("</svg>")
	return c.Flush()
}

// A measurer turns expressions into shapes.
type measurer struct {
	g       *grammar.Grammar
	symbols map[grammar.Word]grammar.Symbol
	bodies  map[grammar.Word]*grammar.Expr // of the rules that the grammar's author wrote
}

func newMeasurer(g *grammar.Grammar) measurer {
	m := measurer{g, map[grammar.Word]grammar.Symbol{}, map[grammar.Word]*grammar.Expr{}}
	for s := range g.Accept {
		m.symbols[g.Word(s)] = s
	}
	for _, d := range g.Spec().Definitions {
		if m.bodies[d.Head] == nil {
			m.bodies[d.Head] = &grammar.Expr{Op: grammar.Choice}
		}
		m.bodies[d.Head].Parts = append(m.bodies[d.Head].Parts, d.Body.Parts...)
	}
	if len(m.bodies) == 0 {
		for a := range g.Nonterminals() {
			m.bodies[g.Word(a)] = productions(g, a)
		}
	}
	return m
}

func productions(g *grammar.Grammar, a grammar.Symbol) *grammar.Expr {
	choice := &grammar.Expr{Op: grammar.Choice}
	for _, p := range g.ProductionsOf(a) {
		sequence := &grammar.Expr{Op: grammar.Sequence}
		for _, x := range g.Productions[p].Body {
			sequence.Parts = append(sequence.Parts, &grammar.Expr{Word: g.Word(x)})
		}
		choice.Parts = append(choice.Parts, sequence)
	}
	return choice
}

func (m measurer) shape(x *grammar.Expr) shape {
	parts := make([]shape, len(x.Parts))
	for i, part := range x.Parts {
		parts[i] = m.shape(part)
	}
	switch x.Op {
	case grammar.Atom:
		s := m.symbols[x.Word]
		return box(m.g.Name(s), m.g.IsTerminal(s))
	case grammar.Sequence:
		return sequence(parts)
	case grammar.Choice:
		return choice(parts)
	case grammar.Option:
		return choice([]shape{sequence(nil), parts[0]})
	case grammar.Star:
		return choice([]shape{sequence(nil), loop(parts[0])})
	}
	return loop(parts[0])
}

// A canvas is SVG being written. Its writer remembers a failure.
type canvas struct{ *bufio.Writer }

func (c canvas) printf(format string, args ...any) { fmt.Fprintf(c, format+"\n", args...) }
func (c canvas) path(format string, args ...any)   { c.printf(`<path d="`+format+`"/>`, args...) }
