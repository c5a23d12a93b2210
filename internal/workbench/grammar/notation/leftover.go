package notation

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// This file is the net under all readings. Whatever notation a reader does not understand ends up as
// terminals, so it is enough to look for terminals that nobody would mean.

const (
	// A range or a pattern is suspect even in quotes.
	rangePattern = `(?:\b|_)(?:a ?- ?[zf]|A ?- ?[ZF]|[01] ?- ?[79])|^\[\^.+\]$|\\[dws][*+]`
	// A word that is joined to a sign, other than as in else-if, a.b, E' or #include.
	joinedPattern = `[\pL\pN][^\pL\pN\pM_'.!-]|[^\pL\pN\pM_'.#@%$-][\pL\pN]`
	markPattern   = `\w\.\.|^_\pL+_$|\\|^\.\.\.?$|…|::=|[)\]}>][*+?]`
	proseWords    = " any anything except excluding character characters sequence more valid than followed etc "
)

// leftovers returns the first place of each terminal that looks like notation.
func (r *attempt) leftovers() (places []source.Span) {
	isRange, isMarked := scan.Pattern(rangePattern).MatchString, scan.Pattern(joinedPattern+"|"+markPattern).MatchString
	quotesSigns, seen := r.quotesMostSigns(), map[string]bool{}
	for _, body := range r.Bodies {
		for i, m := range body {
			written, at, isLeftover := r.Text[m.Span.Start:m.Span.End], m.Span, false
			_, isHead := r.Defined[m.Word]
			switch {
			case seen[written] || isHead:
			case written == "<br>", isRange(m.Text) && (!r.Declared[m.Word] || m.Text[0] == '['):
				isLeftover = true
			case r.bare(body, i) == "":
				seen[written] = true
			case m.Text == "?": // but for that of a ? b : c
				isLeftover = len(body) > 1 && !slices.ContainsFunc(body[i:], isColon)
			case m.Text == "-" && i > 0 && i+1 < len(body) && isRange(body[i-1].Text+"-"+body[i+1].Text):
				isLeftover = true
			case m.Text == "^" && i == 0 && len(body) > 1 && body[1].Span.Start == at.End: // as in ^a, for "not a"
				isLeftover = true
			case strings.Contains(proseWords, " "+strings.ToLower(m.Text)+" ") && m.Text != strings.ToUpper(m.Text):
				at, isLeftover = r.description(body, i)
			case scan.StartsWord(m.Text): // it has got quotes if it is the name of a rule without its <>
				isLeftover = isMarked(m.Text) || quotesSigns && m.Quote != 0 && r.Literals[m.Text] == 0
			default:
				isLeftover = isMarked(m.Text) || quotesSigns && !strings.ContainsAny(m.Text, "<=>")
			}
			if isLeftover {
				places, seen[written] = append(places, at), true
			}
		}
	}
	return places
}

func isColon(m reader.Mention) bool { return m.Text == ":" }

// quotesMostSigns reports whether the writer puts signs in quotes as a rule. One without is then the notation's.
func (r *attempt) quotesMostSigns() bool {
	quoted, bare := 0, 0
	for w := range r.Used {
		if !scan.StartsWord(w.Text) && r.Literals[w.Text] != 0 {
			quoted++
		} else if !scan.StartsWord(w.Text) {
			bare++
		}
	}
	return quoted > bare && r.QuotesPunctuation()
}

// description returns the run of bare words around a symbol, and whether it is long enough to be prose.
func (r *attempt) description(body []reader.Mention, i int) (source.Span, bool) {
	const most = 8
	from, to := i, i
	for i-from < most && scan.StartsWord(r.bare(body, from-1)) {
		from--
	}
	for to-i < most && scan.StartsWord(r.bare(body, to+1)) {
		to++
	}
	words := to - from + 1
	return source.Span{Start: body[from].Span.Start, End: max(body[to].Span.End, body[from].Span.End)},
		words > 2 || words == 2 && len(body) == 2
}

// bare returns the text of a body's symbol if it is a terminal that was written with no quotes, or else "".
func (r *attempt) bare(body []reader.Mention, i int) string {
	if i < 0 || i >= len(body) {
		return ""
	}
	m := body[i]
	_, isHead := r.Defined[m.Word]
	first := scan.FirstRune(r.Text[m.Span.Start:])
	if isHead || r.Declared[m.Word] || scan.IsQuote(first) || first != scan.FirstRune(m.Text) {
		return ""
	}
	return m.Text
}
