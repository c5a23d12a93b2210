package lsp

import (
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A colour is a type of semantic token: an index in colourNames.
type colour uint32

const (
	keywordColour colour = iota
	typeColour
	operatorColour
	numberColour
	stringColour
	commentColour
	macroColour
	variableColour
	parameterColour
	functionColour
	labelColour
	noColour
)

// The modifiers are bits, in the order of modifierNames.
const (
	declarationModifier = 1 << iota
	readonlyModifier
	builtinModifier
)

var (
	colourNames = [noColour]string{
		"keyword", "type", "operator", "number", "string", "comment",
		"macro", "variable", "parameter", "function", "label",
	}
	modifierNames = [...]string{"declaration", "readonly", "defaultLibrary"}
)

// A coloured span is a semantic token, which may have several lines.
type coloured struct {
	span      source.Span
	colour    colour
	modifiers uint32
}

func colourOf(kind lexer.Kind) colour {
	switch {
	case isType(kind):
		return typeColour
	case kind.IsKeyword():
		return keywordColour
	case kind.IsOperator() && kind != lexer.Comma:
		return operatorColour
	case kind == lexer.IntLiteral || kind == lexer.FloatLiteral:
		return numberColour
	case kind.IsLiteral():
		return stringColour
	case kind == lexer.Name:
		return variableColour
	}
	return noColour
}

func (m mention) coloured() coloured {
	c := coloured{span: m.span, colour: [...]colour{
		sema.Variable: variableColour, sema.Parameter: parameterColour,
		sema.Function: functionColour, sema.Label: labelColour,
	}[m.kind]}
	if m.isMacro {
		c.colour = macroColour
	}
	if m.declares {
		c.modifiers |= declarationModifier
	}
	if m.isConstant() {
		c.modifiers |= readonlyModifier
	}
	if m.builtin != nil {
		c.modifiers |= builtinModifier
	}
	return c
}

// scanBetween looks at text that the scanner has passed over. What is no directive is shown as a comment,
// and so is the text that an #ifdef leaves out.
func (p *program) scanBetween(start, end source.Pos) {
	for {
		text := strings.TrimLeftFunc(p.File.Text()[start:end], unicode.IsSpace)
		if text == "" {
			return
		}
		start = end - source.Pos(len(text))
		piece, _, _ := strings.Cut(text, "\n")
		if strings.HasPrefix(text, "/*") {
			inside, _, _ := strings.Cut(text[2:], "*/")
			piece = text[:min(len(inside)+4, len(text))]
		}
		for text[0] == '#' && strings.HasSuffix(piece, `\`) && len(piece) < len(text) {
			next, _, _ := strings.Cut(text[len(piece)+1:], "\n")
			piece = text[:len(piece)+1+len(next)]
		}
		span := source.Span{Start: start, End: start + source.Pos(len(piece))}
		if text[0] == '#' {
			p.scanDirective(span)
		} else {
			p.others = append(p.others, coloured{span: span, colour: commentColour})
		}
		start = span.End
	}
}

// scanDirective hands the scanner a directive without its #, and so gets its tokens.
func (p *program) scanDirective(line source.Span) {
	base := line.Start + 1
	scanner, word, end := lexer.New(source.New("", []byte(p.File.Text()[base:line.End]))), "", base
	for i, t := 0, scanner.Next(); t.Kind != lexer.EOF; i, t = i+1, scanner.Next() {
		span := source.Span{Start: base + t.Span.Start, End: min(base+t.Span.End, line.End)}
		c := coloured{span: span, colour: colourOf(t.Kind)}
		end = c.span.End
		switch {
		case i == 0:
			word, c.span.Start, c.colour = scanner.Text(t), line.Start, keywordColour
		case word == "include":
			c.colour = stringColour
		case i == 1 && word == "define" && t.Kind == lexer.Name:
			m := mention{entity: p.macroDefinedAt(c.span), span: c.span, declares: true}
			p.mentions, c = append(p.mentions, m), m.coloured()
		case i == 1:
			c.colour = macroColour
		}
		p.others = append(p.others, c)
	}
	if comment := strings.Index(p.File.Text()[end:line.End], "/"); comment >= 0 {
		line.Start = end + source.Pos(comment)
		p.others = append(p.others, coloured{span: line, colour: commentColour})
	}
}

func (p *program) isInComment(at source.Pos) bool {
	return slices.ContainsFunc(p.others, func(c coloured) bool {
		isAtOpenEnd := at == c.span.End && !strings.HasSuffix(p.File.Slice(c.span), "*/")
		return c.colour == commentColour && c.span.Start < at && (at < c.span.End || isAtOpenEnd)
	})
}

// semanticTokens gives five numbers for each token: its line and column, counted from the token before,
// its length, its colour and its modifiers.
func semanticTokens(d *document, _ *params) (any, error) {
	p := d.program()
	all := slices.Clone(p.others)
	for _, t := range p.tokens {
		c := coloured{span: t.Span, colour: colourOf(t.Kind)}
		if m := p.mentionAt(t.Span.Start); m.entity != nil && m.span == t.Span {
			c = m.coloured()
		}
		all = append(all, c)
	}
	slices.SortFunc(all, func(a, b coloured) int { return int(a.span.Start) - int(b.span.Start) })

	data, previous := []uint32{}, position{}
	for _, c := range all {
		at := c.span.Start
		for line := range strings.SplitSeq(p.File.Slice(c.span), "\n") { // a token of the protocol has one line
			start, end := d.positionOf(at), d.positionOf(at+source.Pos(len(line)))
			if start != end && c.colour != noColour {
				if start.Line != previous.Line {
					previous.Character = 0
				}
				data = append(data, start.Line-previous.Line, start.Character-previous.Character,
					end.Character-start.Character, uint32(c.colour), c.modifiers)
				previous = start
			}
			at += source.Pos(len(line) + 1)
		}
	}
	return object{"data": data}, nil
}
