package textbook

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// trailingComment skips a comment that comes after a space in a textbook rule. Its marker could
// be a terminal, as in "S → a # b", and is taken for one if what follows looks like symbols.
func (t *Lines) trailingComment(a *Alternative, gap string) bool {
	const enough = 200 // bytes of a comment to judge it by
	rest, setApart := t.Rest(), len(gap) > 1 || gap == "\t"
	if len(a.pieces) > 0 && t.skipRemark(setApart) {
		return true
	}
	if _, n := scan.W3cCharacterAt(rest); n > 0 && t.IsW3C {
		return false
	}
	sample := rest[:min(len(rest), enough)]
	n, closed := scan.CommentAt(sample, false)
	if n == 0 || t.Options.Comments == reader.Never {
		return false
	}
	if t.Options.Comments == reader.Always || strings.HasPrefix(rest, "/*") {
		return t.SkipComment(false)
	}
	marker, text := rest[:scan.Run(rest, func(r rune) bool { return strings.ContainsRune("#/(*", r) })], sample[:n]
	if !closed && len(sample) == len(rest) {
		return false
	}
	bar := strings.IndexFunc(text, scan.IsBar)
	if bar >= 0 {
		text = text[:bar]
	}
	words := strings.FieldsFunc(scan.PlainPrimes(text), func(r rune) bool { return !scan.IsWordRune(r) && r != '\'' })
	if len(words) == 0 {
		return false
	}
	unlike := slices.DeleteFunc(slices.Clone(words), t.looksLikeSymbols)
	prose := slices.ContainsFunc(unlike, func(w string) bool { return !scan.IsTokenWord(w) })
	numbered := len(words) == 1 && scan.IsDigit(scan.FirstRune(words[0])) && len(a.pieces) > 0
	at := reader.SpanOf(t.Pos, t.Pos+len(marker))
	if prose || bar < 0 && (numbered || setApart || len(unlike) > 0) {
		if !setApart && (bar >= 0 || !prose && !numbered) {
			t.NoteComment(at)
		}
		return t.SkipComment(false)
	}
	t.Guess(at, "looks-like-comment", reader.Use("comments", reader.Always, "if it starts a comment"),
		"%s is read as a terminal", wording.Quote(marker))
	return false
}

// skipAction steps over the action of a translation scheme, such as { E.val = T.val } or {print('+')}.
func (t *Lines) skipAction() bool {
	code, opens := strings.CutPrefix(t.Rest()[:min(len(t.Rest()), scan.MaxLookahead)], "{")
	code, _, closed := strings.Cut(scan.FirstLine(code), "}")
	if !opens || !closed || t.Options.Verbatim {
		return false
	}
	code, at := strings.TrimSpace(code), reader.SpanOf(t.Pos, t.Pos+len(code)+len("{}"))
	name := code[:scan.NameAt(code, "")]
	name += code[len(name):][:scan.Run(code[len(name):], scan.IsPrime)]
	isCall := slices.Contains([]string{"print", "printf", "emit", "gen"}, name) &&
		strings.HasPrefix(code[len(name):], "(")
	isAssignment := name != "" && strings.HasPrefix(code[len(name):], ".") && strings.Contains(code, "=")
	if isCall || isAssignment {
		t.Guess(at, "looks-like-comment", reader.Verbatim(), "%s is read as an action, and left out", t.QuoteAt(at))
		t.Pos = int(at.End)
	}
	return t.Pos == int(at.End)
}

// skipRemark steps over what a book prints beside a body: a probability such as [0.4], or, set apart at the
// end of the line, a number such as (1), a name such as (addition), or words after -- or %.
func (t *Lines) skipRemark(setApart bool) bool {
	first := scan.FirstRune(t.Rest())
	if !strings.ContainsRune("[(-%", first) || t.Options.Verbatim {
		return false
	}
	line := strings.TrimRightFunc(scan.FirstLine(t.Rest()[:min(len(t.Rest()), scan.MaxLookahead)]), scan.IsBlank)
	marker, words := scan.FirstWord(line), scan.WordsOf(line)
	isWords := (setApart || marker == "--" && len(words) > 2) && len(words) > 0 &&
		!strings.ContainsFunc(line, scan.IsBar)
	isProse := func(w string) bool { return !t.looksLikeSymbols(w) && !scan.IsTokenWord(w) && w != strings.ToUpper(w) }
	switch {
	case strings.HasSuffix(marker, "]") && (strings.HasPrefix(marker, "[0.") || strings.HasPrefix(marker, "[1.")) &&
		scan.Run(marker[3:], scan.IsDigit) == len(marker)-len("[0.]"):
		line = marker
	case isWords && first == '(' && strings.Index(line, ")") == len(line)-1 && scan.StartsWord(line[1:]) &&
		(scan.Run(line[1:], scan.IsDigit) == len(line)-len("()") || !slices.ContainsFunc(words, t.looksLikeSymbols)):
	case isWords && (marker == "--" || marker == "%") && (t.hasRemarks || slices.ContainsFunc(words, isProse)):
	default:
		return false
	}
	t.Guess(reader.SpanOf(t.Pos, t.Pos+len(line)), "looks-like-comment", reader.Verbatim(),
		"%s is read as a remark, and left out", wording.Quote(line))
	t.Pos, t.hasRemarks = t.Pos+len(line), true
	return true
}

// looksLikeSymbols reports whether a word is a letter, a head, or heads among single letters.
func (t *Lines) looksLikeSymbols(word string) bool {
	for letters := 0; word != ""; {
		n := t.Hints.Longest(word)
		if letters++; n > 0 {
			letters = 0
		} else if _, n = utf8.DecodeRuneInString(word); letters > 1 {
			return false
		}
		word = word[n:]
	}
	return true
}
