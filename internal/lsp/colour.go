package lsp

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/frontend/colour"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The modifiers are bits, in the order of modifierNames.
const (
	declarationModifier = 1 << iota
	readonlyModifier
	builtinModifier
)

var (
	colourNames = []colour.Class{
		"keyword", "type", "operator", "number", "string", "comment",
		"macro", "variable", "parameter", "function", "label",
	}
	modifierNames = [...]string{"declaration", "readonly", "defaultLibrary"}
)

func (m mention) colour() (class colour.Class, modifiers int) {
	class = colour.Class(m.kind.String())
	if m.isMacro {
		class = colour.Macro
	}
	if m.declares {
		modifiers |= declarationModifier
	}
	if m.isConstant() {
		modifiers |= readonlyModifier
	}
	if m.builtin != nil {
		modifiers |= builtinModifier
	}
	return class, modifiers
}

func (p *program) isInComment(at source.Pos) bool {
	return slices.ContainsFunc(p.pieces, func(c colour.Piece) bool {
		isAtOpenEnd := at == c.Span.End && !strings.HasSuffix(p.File.Slice(c.Span), "*/")
		return c.Class == colour.Comment && c.Span.Start < at && (at < c.Span.End || isAtOpenEnd)
	})
}

// semanticTokens gives five numbers for each token: its line and column, counted from the token before,
// its length, its colour and its modifiers.
func semanticTokens(d *document, _ *params) (any, error) {
	p, data, previous := d.program(), []int{}, position{}
	for _, piece := range p.pieces {
		class, modifiers, at := piece.Class, 0, piece.Span.Start
		if m := p.mentionAt(at); m.entity != nil && m.span == piece.Span {
			class, modifiers = m.colour()
		} else if class == "" || piece.Kind == lexer.Comma && class == colour.Operator {
			continue
		}
		for line := range strings.SplitSeq(p.File.Slice(piece.Span), "\n") { // a token of the protocol has one line
			if start, end := d.positionOf(at), d.positionOf(at+source.Pos(len(line))); start != end {
				if start.Line != previous.Line {
					previous.Character = 0
				}
				data = append(data, int(start.Line-previous.Line), int(start.Character-previous.Character),
					int(end.Character-start.Character), slices.Index(colourNames, class), modifiers)
				previous = start
			}
			at += source.Pos(len(line) + 1)
		}
	}
	return object{"data": data}, nil
}
