package parser

import (
	"strings"

	"github.com/munch-lang/munch/lexer"
)

// The grammar ignores layout, but people do not, so on the error path it is the
// best evidence of what they meant.

// startsLine reports whether token i is the first on its line.
func (p *Parser) startsLine(i int) bool {
	at := p.token(i).Span.Start
	gap := min(p.token(i-1).Span.End, at)
	return at == 0 || strings.Contains(p.scanner.File().Text()[gap:at], "\n")
}

// slack is how far apart two lines can start and still count as aligned.
const slack = 1

func aligned(a, b int) bool { return max(a-b, b-a) <= slack }

// atMargin reports whether token i starts a line that is not indented.
func (p *Parser) atMargin(i int) bool {
	before := p.scanner.File().Text()[:p.token(i).Span.Start]
	before = strings.TrimSuffix(before, " ")
	return (before == "" || before[len(before)-1] == '\n') && p.token(i-1).Span.End <= p.token(i).Span.Start
}

// indentation returns the width of the blanks that start the line of token i.
func (p *Parser) indentation(i int) int {
	const tabWidth, widest = 4, 1000
	file, width := p.scanner.File(), 0
	for _, c := range file.Slice(file.Line(file.Position(p.token(i).Span.Start).Line)) {
		switch {
		case width > widest:
			return width
		case c == ' ' || c == '\u00A0':
			width++
		case c == '\t':
			width += tabWidth - width%tabWidth
		default:
			return width
		}
	}
	return width
}

// startsNewItem reports whether token i is laid out as the start of a new
// statement, rather than as more of the one that starts at token start.
func (p *Parser) startsNewItem(start, i int) bool {
	return i > start && p.startsLine(i) && p.indentation(i) <= p.indentation(start)+slack
}

// A place is a token as the eye sees it.
type place struct {
	kind        lexer.Kind
	first       bool // on its line
	indentation int  // of its line; negative for an inserted brace, which fits anywhere
}

func (p *Parser) places(from, to int) []place {
	places, indentation := make([]place, 0, to-from), 0
	for i := from; i < to; i++ {
		first := i == from || p.startsLine(i)
		if first {
			indentation = p.indentation(i)
		}
		places = append(places, place{p.tokens[i].Kind, first, indentation})
	}
	return places
}

// A misfit is a token whose indentation is at odds with the braces before it.
type misfit struct {
	at     int
	opener int // the brace that it is inside, or -1
}

// misfits appends those of some top-level declarations to list.
func misfits(list []misfit, places []place) []misfit {
	type block struct {
		opener int
		header int  // the indentation of the statement that it is the body of
		items  int  // that of its last item, or -1
		broken bool // it runs over more than one line
	}
	stack := []block{{opener: -1, header: -1, items: -1}}
	header, parens := 0, 0
	for i, t := range places {
		top := &stack[len(stack)-1]
		top.broken = top.broken || t.first
		if t.first && parens == 0 && t.indentation >= 0 {
			header = t.indentation
		}
		fits := true
		switch isLabel := t.kind == lexer.Case || t.kind == lexer.Default || i+1 < len(places) && places[i+1].kind == lexer.Colon; {
		case t.kind == lexer.RightBrace:
			fits = top.opener >= 0 && (t.indentation < 0 || t.first && aligned(t.indentation, top.header) || !t.first && !top.broken)
		case t.first && parens == 0 && (i == 0 || endsItem(places[i-1].kind)) && !isLabel && t.kind != lexer.Else:
			fits = t.indentation > top.header && (top.items < 0 || aligned(t.indentation, top.items))
			top.items = t.indentation
		}
		if !fits {
			list = append(list, misfit{i, top.opener})
		}

		switch t.kind {
		case lexer.LeftParen:
			parens++
		case lexer.RightParen:
			parens = max(parens-1, 0)
		case lexer.LeftBrace:
			stack, parens = append(stack, block{opener: i, header: header, items: -1}), 0
		case lexer.RightBrace:
			if parens = 0; top.opener >= 0 {
				header, stack = top.header, stack[:len(stack)-1]
				stack[len(stack)-1].broken = stack[len(stack)-1].broken || top.broken
			}
		}
	}
	return list
}
