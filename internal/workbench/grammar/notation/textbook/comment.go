package textbook

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// trailingComment skips a comment that comes after a space in a textbook rule. Its marker could
// be a terminal, as in "S → a # b", and is taken for one if what follows looks like symbols.
func (t *Lines) trailingComment(afterSymbol, setApart bool) bool {
	rest, sample := t.Rest(), scan.Ahead(t.Rest())
	n, closed := scan.CommentAt(sample, false)
	if _, code := scan.W3cCharacterAt(rest); n == 0 || t.Options.Comments == reader.Never || code > 0 && t.IsW3C {
		return false
	}
	if t.Options.Comments == reader.Always || strings.HasPrefix(rest, "/*") {
		return t.SkipComment(false)
	}
	text, _, hasBar := strings.Cut(sample[:n], "|")
	words := scan.Pattern(`[\pL\pN\pM_']+`).FindAllString(scan.PlainPrimes(text), -1)
	if len(words) == 0 || !closed && len(sample) == len(rest) {
		return false
	}
	unlike := slices.DeleteFunc(slices.Clone(words), t.looksLikeSymbols)
	prose := slices.ContainsFunc(unlike, func(w string) bool { return !scan.IsTokenWord(w) })
	numbered := len(words) == 1 && scan.IsDigit(scan.FirstRune(words[0])) && afterSymbol
	at := t.Next(len(scan.Find(`^[#/(*]+`, text)))
	if prose || !hasBar && (numbered || setApart && afterSymbol || len(unlike) > 0) {
		if !setApart && (hasBar || !prose && !numbered) {
			t.NoteComment(at)
		}
		return t.SkipComment(false)
	}
	t.Guess(at, "looks-like-comment", reader.Use("comments", reader.Always, "if it starts a comment"),
		"%s is read as a terminal", t.QuoteAt(at))
	return false
}

// skipAnnotation steps over the action of a translation scheme, such as { E.val = T.val } or {print('+')}, or
// over a probability after a body, such as 0.4 or [0.4].
func (t *Lines) skipAnnotation(afterSymbol bool) bool {
	const call, assignment = `(?:printf?|emit|gen)\(|\$\$ *=`, `[\pL\pN_]+['′’]*\.[^}\n]*=`
	text, what := scan.Find(`^\{ *(?:`+call+`|`+assignment+`)[^}\n]*\}`, t.Rest()), "an action"
	if m := scan.Groups(`^(\[[01]\.\d*\]|[01]\.\d+)(?:[\s|]|$)`, t.Rest()); m != nil && afterSymbol {
		text, what = m[1], "a remark"
	}
	if text == "" || t.Options.Verbatim {
		return false
	}
	at := t.Next(len(text))
	t.Guess(at, "looks-like-comment", reader.Verbatim(), "%s is read as %s, and left out", t.QuoteAt(at), what)
	t.Pos += len(text)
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
