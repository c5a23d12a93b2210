package lsp

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/frontend/colour"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// semanticTokens colours the pieces of a program, and each name by what it stands for.
func semanticTokens(d *document, _ *params) (any, error) {
	p, paint := d.program(), painter{document: d, data: []uint32{}}
	for _, piece := range p.pieces {
		m := p.mentionAt(piece.Span.Start)
		switch {
		case m.entity != nil && m.span == piece.Span:
			modifiers := paint.bit("declaration", m.declares) | paint.bit("readonly", m.isConstant()) |
				paint.bit("defaultLibrary", m.builtin != nil)
			paint.add(piece.Span, m.kindName(), modifiers)
		case piece.Kind != lexer.Comma || piece.Class != colour.Operator:
			paint.add(piece.Span, string(piece.Class), 0)
		}
	}
	return object{"data": paint.data}, nil
}

// A painter gives five numbers for each token: its line and column, counted from the token before,
// its length, its colour and its modifiers.
type painter struct {
	*document
	data     []uint32
	previous position
}

func (p *painter) bit(modifier string, isSet bool) uint32 {
	if i := slices.Index(p.modifierBits, modifier); isSet && i >= 0 {
		return 1 << i
	}
	return 0
}

func (p *painter) add(span source.Span, class string, modifiers uint32) {
	at, index := span.Start, slices.Index(p.colours, class)
	for line := range strings.SplitSeq(p.file.Slice(span), "\n") { // a token of the protocol has one line
		if start, end := p.positionOf(at), p.positionOf(at+source.Pos(len(line))); start != end && index >= 0 {
			if start.Line != p.previous.Line {
				p.previous.Character = 0
			}
			p.data = append(p.data, start.Line-p.previous.Line, start.Character-p.previous.Character,
				end.Character-start.Character, uint32(index), modifiers)
			p.previous = start
		}
		at += source.Pos(len(line) + 1)
	}
}
