package notation

import (
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// This file is the net under all readings. Whatever notation a reader does not understand ends up as
// terminals, so it is enough to look for terminals that nobody would mean.

const (
	// A range, a pattern or a name for ε is suspect even in quotes.
	rangePattern = `(?:\b|_)(?:a ?- ?[zf]|A ?- ?[ZF]|[01] ?- ?[79])|^\[\^.+\]$|` +
		`\\[dws][*+]|^/.*[[\\+].*/$|^r".+"$|^(?:ε|epsilon|\\L)$`
	// A word that is joined to a sign, other than as in else-if, a.b, E' or #include; or a mark of its own.
	markPattern = `[\pL\pN][^\pL\pN\pM_'.!-]|[^\pL\pN\pM_'.#@%$-][\pL\pN]|` +
		`\w\.\.|^_\pL+_$|\\|^\.\.\.?$|…|::=|[)\]}>][*+?]|(?:^|_)opt$`
	proseWords = " any anything except excluding character characters sequence more valid than followed etc "
)

// leftovers returns the first place of each terminal, or run of them, that looks like notation.
func (e *examiner) leftovers() (places []source.Span) {
	seen := map[string]bool{}
	for n, body := range e.Bodies {
		e.head, e.body = e.Spec.Rules[n].Head, body
		for i := 0; i < len(body); i++ {
			at := body[i].Span
			if _, isHead := e.Defined[body[i].Word]; isHead {
				continue
			} else if words := max(e.proseAt(i), e.listAt(i)); words > 0 {
				i += words - 1
				at.End = max(at.End, body[i].Span.End)
			} else if !e.isLeftover(i) {
				continue
			}
			if written := e.Text[at.Start:at.End]; !seen[written] {
				places, seen[written] = append(places, at), true
			}
		}
	}
	return places
}

func (e *examiner) isLeftover(i int) bool {
	m, isRange, isLast := e.body[i], scan.Pattern(rangePattern).MatchString, i == len(e.body)-1
	switch text := e.bare(i); {
	case e.Text[m.Span.Start:m.Span.End] == "<br>", isRange(m.Text) && (!e.Declared[m.Word] || m.Text[0] == '['):
		return true
	case text == "": // unless it is a quoted e that stands as ε would, and not as a letter among others
		return strings.EqualFold(m.Text, "e") && len(e.body) == 1 && e.uses[m.Word] > 1 && e.isQuoted(i) &&
			e.Literals["d"] == 0 && e.Literals["D"] == 0
	case text == "?": // but for that of a ? b : c
		return len(e.body) > 1 && !slices.ContainsFunc(e.body[i:], func(m reader.Mention) bool { return m.Text == ":" })
	case text == "-" && i > 0 && !isLast && isRange(e.body[i-1].Text+"-"+e.body[i+1].Text), // 0 - 9
		strings.Contains("^~!", text) && e.touches(i+1) && e.isQuoted(i+1),                               // "not"
		scan.IsDigit(rune(text[0])) && e.Notation == EBNF && scan.LastRune(e.Text[:m.Span.Start]) == '{', // x{1,3}
		e.isSubscripted(text),
		scan.IsPostfix(text) && isLast && e.isRepeatable(i-1),
		scan.Matches(markPattern, text):
		return true
	case scan.StartsWord(text): // it has got quotes if it is the name of a rule without its <>
		return e.quotesMostSigns && m.Quote != 0 && e.Literals[text] == 0
	}
	return e.quotesMostSigns && !strings.ContainsAny(m.Text, "<=>")
}

// isSubscripted reports whether a word is a non-terminal with a number, as in "e → e1 + e2".
func (e *examiner) isSubscripted(word string) bool {
	stem := strings.TrimRight(word, "012₀₁₂_")
	_, isHead := e.Defined[grammar.Word{Text: stem}]
	return isHead && stem != word
}

// isRepeatable reports whether a * after a symbol is unlikely to be a pointer's, or that of postfix notation.
func (e *examiner) isRepeatable(i int) bool {
	if i < 0 || slices.ContainsFunc(e.body, func(m reader.Mention) bool { return m.Word == e.head }) {
		return false
	}
	_, isHead := e.Defined[e.body[i].Word]
	name := strings.ToLower(e.body[i].Text)
	return isHead && len(name) > 2 && !strings.Contains(name, "typ") || name == ")"
}

// proseAt counts the symbols from one on that seem to be words for people: a description such as
// "any letter", or a remark at the end of a body.
func (e *examiner) proseAt(i int) int {
	if e.bare(i) == "" || scan.StartsWord(e.bare(i)) && scan.StartsWord(e.bare(i-1)) && !e.isSetApart(i) {
		return 0
	}
	const most = 30
	isMarker := i > 0 && slices.Contains([]string{"--", ";", "%", "("}, e.bare(i))
	n, describes, isNew := 0, false, false
	for ; n < most && (scan.StartsWord(e.bare(i+n)) || n == 0 && isMarker); n++ {
		word := e.bare(i + n)
		if word != strings.ToUpper(word) {
			describes = describes || strings.Contains(proseWords, " "+strings.ToLower(word)+" ") ||
				n == 0 && word == "empty"
			isNew = isNew || len(word) > 2 && e.uses[e.body[i+n].Word] == 1 && !scan.IsTokenWord(word)
		}
	}
	endsBody := i+n == len(e.body) || e.bare(i) == "(" && i+n == len(e.body)-1
	isRemark := endsBody && isNew && (e.isSetApart(i) || e.bare(i) == "--" || e.bare(i) != "(" && isMarker && n > 2)
	if isRemark || describes && (n > 2 || n == 2 && len(e.body) == 2) {
		return n
	}
	return 0
}

// listAt returns the length of a body that seems to be a choice without its bars, as in "op → + - *", or 0.
func (e *examiner) listAt(start int) int {
	members := map[string]bool{}
	for i := range e.body {
		text := e.bare(i)
		if start > 0 || text == "" || strings.ContainsFunc(text, unicode.IsLetter) ||
			strings.ContainsAny(text, "()[]{}") {
			return 0
		}
		members[text] = true
	}
	if delete(members, ","); len(members) < 3 {
		return 0
	}
	return len(e.body)
}

// isSetApart reports whether a symbol starts a column of its own, in the user's text.
func (e *examiner) isSetApart(i int) bool {
	if i == 0 {
		return false
	}
	before, at := e.draft.Origin(e.body[i-1].Span), e.draft.Origin(e.body[i].Span)
	gap := e.draft.First().Text[min(before.End, at.Start):at.Start]
	return len(gap) < scan.MaxLookahead && scan.Matches(`^[^\n]*(?:   |\t|&|\\q?quad)[^\n]*$`, gap)
}

// countUses counts how often each symbol is in a body. It also finds out whether the writer puts signs in
// quotes as a rule, for then one without is the notation's.
func (e *examiner) countUses() {
	e.uses = map[grammar.Word]int{}
	quoted := 0 // less those that are not
	for _, body := range e.Bodies {
		for _, m := range body {
			if e.uses[m.Word]++; e.uses[m.Word] > 1 || scan.StartsWord(m.Text) {
				continue
			} else if e.Literals[m.Text] != 0 {
				quoted++
			} else {
				quoted--
			}
		}
	}
	e.quotesMostSigns = quoted > 0 && e.quotesPunctuation
}
