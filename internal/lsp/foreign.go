package lsp

import (
	"context"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/frontend/colour"
	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/source"
)

// foreignColours colours the tokens of a program in a user's language. What its scanner passes over is a comment.
func foreignColours(d *document, _ *params) (any, error) {
	paint, end := painter{document: d, data: []uint32{}}, source.Pos(0)
	paintUpTo := func(next source.Pos) {
		paint.add(trimmed(d.file, source.Span{Start: end, End: next}), string(colour.Comment), 0)
	}
	d.language.loaded.Tokens(d.file, func(t language.Token) {
		if t.Span.Start >= end {
			paintUpTo(t.Span.Start)
			paint.add(t.Span, t.Colour, 0)
			end = t.Span.End
		}
	})
	return object{"data": paint.data}, nil
}

// trimmed returns a span without the white space at its ends.
func trimmed(file *source.File, span source.Span) source.Span {
	text := strings.TrimLeftFunc(file.Slice(span), unicode.IsSpace)
	start := span.End - source.Pos(len(text))
	return source.Span{Start: start, End: start + source.Pos(len(strings.TrimRightFunc(text, unicode.IsSpace)))}
}

// nextKeywords offers the keywords that may stand where a word is being typed.
func nextKeywords(d *document, p *params) (any, error) {
	l, text, cursor := d.language.loaded, d.file.Text(), d.pos(*p.Position)
	at, items := wordStart(d.file, cursor), []object{}
	// A letter put there would start a token, unless the place is in a comment or a string.
	takesWord := false
	l.Tokens(source.New("", []byte(text[:at]+"x"+text[at:])), func(t language.Token) {
		takesWord = takesWord || t.Span.Start == at && t.Span.End > at
	})
	if !takesWord || strings.IndexFunc(text[at:cursor], unicode.IsDigit) == 0 {
		return items, nil
	}
	for _, word := range slices.Compact(slices.Sorted(slices.Values(l.Next(context.Background(), d.file, at)))) {
		if strings.ContainsFunc(word, unicode.IsLetter) {
			items = append(items, object{"label": word, "kind": completeKeyword})
		}
	}
	return items, nil
}

// foldingRanges folds a node of the parse tree if its last line starts with a token of its own, such as } or end,
// or else if its second line is indented. Of those that start on one line, the innermost counts.
func foldingRanges(d *document, _ *params) (any, error) {
	program, _ := d.language.loaded.Parse(context.Background(), d.file)
	indent := func(line int) source.Pos { return trimmed(d.file, d.file.Line(line)).Start - d.file.Line(line).Start }
	lastLines := map[int]int{}
	for todo := []*draw.Tree{program.ParseTree()}; len(todo) > 0; todo = todo[1:] {
		n, span := todo[0], trimmed(d.file, todo[0].Span)
		first, last := d.file.Position(span.Start).Line, d.file.Position(span.End).Line
		if first == last || n.Children == nil {
			continue
		}
		closerAt := trimmed(d.file, d.file.Line(last)).Start
		isCloser := func(t *draw.Tree) bool { return t.Style == draw.Token && t.Span.Start == closerAt }
		isList := n.Children[0].Label == n.Label // by left recursion
		if slices.ContainsFunc(n.Children, isCloser) && !isList {
			lastLines[first] = last - 1 // the closer stays in sight
		} else if indent(first+1) > indent(first) {
			lastLines[first] = last
		}
		for ; len(n.Children) > 0 && n.Children[0].Label == n.Label; n = n.Children[0] { // a list folds only as a whole
			todo = append(todo, n.Children[1:]...)
		}
		todo = append(todo, n.Children...)
	}
	ranges := []object{}
	for _, first := range slices.Sorted(maps.Keys(lastLines)) {
		if lastLines[first] > first {
			ranges = append(ranges, object{"startLine": first - 1, "endLine": lastLines[first] - 1})
		}
	}
	return ranges, nil
}
