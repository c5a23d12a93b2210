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
func (t *Lines) trailingComment(afterSymbol bool, gap string) bool {
	const enough = 200 // bytes of a comment to judge it by
	rest, setApart := t.Rest(), len(gap) > 1 || gap == "\t"
	if afterSymbol && t.skipRemark(setApart) {
		return true
	}
	sample := rest[:min(len(rest), enough)]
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
	if prose || !hasBar && (numbered || setApart || len(unlike) > 0) {
		if !setApart && (hasBar || !prose && !numbered) {
			t.NoteComment(at)
		}
		return t.SkipComment(false)
	}
	t.Guess(at, "looks-like-comment", reader.Use("comments", reader.Always, "if it starts a comment"),
		"%s is read as a terminal", t.QuoteAt(at))
	return false
}

// skipAction steps over the action of a translation scheme, such as { E.val = T.val } or {print('+')}.
func (t *Lines) skipAction() bool {
	const call, assignment = `(?:printf?|emit|gen)\(|\$\$ *=`, `[\pL\pN_]+['′’]*\.[^}\n]*=`
	return t.leaveOut(scan.Find(`^\{ *(?:`+call+`|`+assignment+`)[^}\n]*\}`, t.Rest()), "an action")
}

// leaveOut steps over the text that comes next, if there is any, and says what it was taken for.
func (t *Lines) leaveOut(text, what string) bool {
	if text == "" || t.Options.Verbatim {
		return false
	}
	t.Guess(t.Next(len(text)), "looks-like-comment", reader.Verbatim(), "%s is read as %s, and left out",
		wording.Quote(text), what)
	t.Pos += len(text)
	return true
}

// skipRemark steps over what a book prints beside a body: a probability such as 0.4 or [0.4], or, set apart at the
// end of the line, a number such as (1), a name such as (addition) or <addition>, or words after a mark such as --.
func (t *Lines) skipRemark(setApart bool) bool {
	const beside = `\([\pL\pN][^)|\n]*\)|(--|%|-\pL+) [^|\n]*?|(;) \pL[^|;\n]*?|(<)\p{Ll}[^>|\n]*>`
	m := scan.Groups(`^(?:(\[[01]\.\d*\]|[01]\.\d+)(?:[\s|]|$)|(`+beside+`)[ \t\r]*(?:\n|$))`, t.Rest())
	if m == nil || t.At("<") && t.anyAngle {
		return false
	}
	probability, remark, marker, words := m[1], m[2], m[3]+m[4]+m[5], scan.WordsOf(m[2])
	isProse := func(w string) bool { return !t.looksLikeSymbols(w) && !scan.IsTokenWord(w) && w != strings.ToUpper(w) }
	isRemark := scan.Matches(`^\(\d+\)$`, remark) || !slices.ContainsFunc(words, t.looksLikeSymbols)
	if marker != "" {
		isRemark = t.hasRemarks && len(words) > 0 || slices.ContainsFunc(words, isProse)
	}
	if probability == "" && (!isRemark || !setApart && (marker != "--" || len(words) <= 2)) {
		return false
	}
	t.hasRemarks = true
	return t.leaveOut(probability+remark, "a remark")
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
