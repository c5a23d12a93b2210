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
	width, height := 0, margin
	for a := range g.Nonterminals() {
		if len(only) > 0 && !slices.Contains(only, a) || len(only) == 0 && g.IsBracket(a) {
			continue
		}
		r := rule{g.Name(a), shapeOf(g, g.Definition(a))}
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

func shapeOf(g *grammar.Grammar, x *grammar.Expr) shape {
	parts := make([]shape, len(x.Parts))
	for i, part := range x.Parts {
		parts[i] = shapeOf(g, part)
	}
	switch x.Op {
	case grammar.Atom:
		s := g.SymbolOf(x.Word)
		return box(g.Name(s), g.IsTerminal(s))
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
