package repair

import (
	"strings"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

func aligned(a, b int) bool { return max(a-b, b-a) <= syntax.Slack }

// A place is a token as the eye sees it.
type place struct {
	kind        lexer.Kind
	first       bool // on its line
	indentation int  // of its line; negative for an inserted brace, which fits anywhere
}

func (r *Repairer) places(from, to int) []place {
	places, indentation := make([]place, 0, to-from), 0
	for i := from; i < to; i++ {
		first := i == from || r.StartsLine(i)
		if first {
			indentation = r.Indentation(i)
		}
		places = append(places, place{r.Kind(i), first, indentation})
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
		lineBefore := header
		if t.first && parens == 0 && t.indentation >= 0 {
			header = t.indentation
		}
		fits := true
		isLabel := t.kind == lexer.Case || t.kind == lexer.Default ||
			i+1 < len(places) && places[i+1].kind == lexer.Colon
		startsItem := t.first && parens == 0 && (i == 0 || syntax.EndsItem(places[i-1].kind))
		switch {
		case t.kind == lexer.RightBrace:
			isUnderHeader := t.first && aligned(t.indentation, top.header)
			fits = top.opener >= 0 && (t.indentation < 0 || isUnderHeader || !t.first && !top.broken)
		case startsItem && !isLabel && t.kind != lexer.Else:
			fits = t.indentation > top.header && (top.items < 0 || aligned(t.indentation, top.items))
			top.items = t.indentation
		case t.first && parens == 0 && !isLabel && t.kind != lexer.LeftBrace: // a body, or more of a statement
			before := places[max(i-1, 0)].kind
			isBody := before == lexer.RightParen || before == lexer.Else && t.kind != lexer.If
			fits = t.indentation > top.header && (!isBody || t.indentation > lineBefore)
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
			parens = 0
			if top.opener >= 0 {
				header, stack = top.header, stack[:len(stack)-1]
				stack[len(stack)-1].broken = stack[len(stack)-1].broken || top.broken
			}
		}
	}
	return list
}

// mixesTabs reports whether the region up to token end is indented with both tabs and spaces.
// Its layout then depends on the width of a tab, which is not known.
func (r *Repairer) mixesTabs(end int) bool {
	hasTab, hasSpace := false, false
	for line := range strings.Lines(r.Scanner.File().Slice(r.SpanOf(r.At, end))) {
		if code := strings.TrimLeft(line, " \t"); code != "\n" && !strings.HasPrefix(code, "*") {
			blanks := line[:len(line)-len(code)]
			hasTab, hasSpace = hasTab || strings.Contains(blanks, "\t"), hasSpace || strings.Contains(blanks, " ")
		}
	}
	return hasTab && hasSpace
}
