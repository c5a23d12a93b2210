package textbook

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// body cuts the rest of a line into pieces.
func (t *Lines) body(rule *Rule) {
	for from := t.Pos; ; from = t.Pos {
		t.Skip(scan.IsBlank)
		setApart, first, start := t.Pos > from+1 || t.Text[from:t.Pos] == "\t", scan.FirstRune(t.Rest()), t.Pos
		switch spaced, afterSymbol := scan.IsSpace(scan.LastRune(t.Text[:start])), !rule.awaitsBody(); {
		case first == '\n':
			return
		case spaced && !unicode.IsLetter(first) && (t.SkipActionMark() || t.trailingComment(afterSymbol, setApart)):
		case scan.IsBar(first) && (!spaced || !t.atLogicalOr(rule)):
			rule.Body, t.Pos = append(rule.Body, ebnf.Sign("|", t.Next(utf8.RuneLen(first)))), t.Pos+utf8.RuneLen(first)
		case first == '%' && scan.FirstWord(t.Rest()) == "%prec":
			if t.Pos += len("%prec"); scan.Find(`^[ \t\r]*[^\s|]`, t.Rest()) == "" {
				t.Errorf(t.Next(0), "bad-directive", "%%prec needs a symbol after it")
				return
			}
			rule.Body = append(rule.Body, ebnf.Sign("%prec", reader.SpanOf(start, t.Pos)))
		default:
			p := t.piece()
			p.Span, p.Spaced = reader.SpanOf(start, t.Pos), spaced
			t.Note(p)
			t.hasSpaces = t.hasSpaces || spaced && afterSymbol && rule.Body[len(rule.Body)-1].Operator == ""
			rule.Body = append(rule.Body, ebnf.Token{Mention: p})
		}
	}
}

// atLogicalOr tells the operator in "E || E" and "op → && | ||" from two bars with an empty body between them.
func (t *Lines) atLogicalOr(rule *Rule) bool {
	after, ok := strings.CutPrefix(t.Rest(), "||")
	next := scan.FirstRune(strings.TrimLeftFunc(after, scan.IsBlank))
	isLast := next == '\n' || scan.IsBar(next)
	return ok && scan.IsSpace(scan.FirstRune(after)) && (rule.awaitsBody() || !isLast)
}

// piece reads a literal, a name in <>, or a stretch of other text.
func (t *Lines) piece() (p reader.Mention) {
	start := t.Pos
	if word, ok := t.Quoted(scan.IsSpace(scan.LastRune(t.Text[:start])) || t.Text[start-1] == '='); ok {
		return reader.Mention{Word: word}
	}
	if _, n := t.ClassAt(t.Rest()); n > 0 && (t.IsW3C || strings.ContainsAny(t.Rest()[:n], `\-`)) {
		t.Pos += n // a quote or a bar in it is none
	}
	if name, n := t.angleHere(); n > 0 && t.Pos == start {
		t.Pos += n
		if primes := scan.Run(t.Rest(), scan.IsPrime); t.Hints[name+scan.PlainPrimes(t.Rest()[:primes])] {
			name, t.Pos = name+scan.PlainPrimes(t.Rest()[:primes]), t.Pos+primes
		}
		return reader.Mention{Word: grammar.Word{Text: name}, Angled: true}
	}
	t.Pos += len(t.Rest()) - len(strings.TrimPrefix(t.Rest(), "||"))
	for t.Pos < len(t.Text) {
		r, size := utf8.DecodeRuneInString(t.Rest())
		if _, n := t.angleHere(); scan.IsSpace(r) || scan.IsBar(r) || n > 0 || scan.IsQuote(r) && !t.atPrime(start) {
			break
		}
		if t.Pos += size; !unicode.IsGraphic(r) && !unicode.Is(unicode.Co, r) {
			t.Errorf(reader.SpanOf(t.Pos-size, t.Pos), "stray-character", "stray character %U", r)
		}
	}
	p.Text = t.Text[start:t.Pos]
	if strings.ContainsFunc(p.Text, scan.IsWordRune) && !strings.HasPrefix(p.Text, "`") {
		p.Text = scan.PlainPrimes(p.Text)
	}
	for _, pair := range [...]string{"()", "[]", "{}"} {
		t.unpaired += strings.Count(p.Text, pair[:1]) - strings.Count(p.Text, pair[1:])
	}
	return p
}

// angleHere reads a <name>, in a grammar that has them. One with no rules must look like a name,
// so that "a < b | a > b" has none.
func (t *Lines) angleHere() (string, int) {
	name, n := scan.AngleAt(t.Rest())
	if n == 0 || !t.anyAngle {
		return "", 0
	}
	inside := t.Rest()[utf8.RuneLen(scan.FirstRune(t.Rest())):n]
	if t.Hints[name] || scan.Matches(`^\pL(?:[\pL\pN\pM_ '’′./-]*[\pL\pN\pM_'’′./-])?.$`, inside) ||
		t.hasSpacedNames && scan.Matches(`^ +\pL[\pL\pN\pM_ './-]* .$`, inside) {
		return name, n
	}
	return "", 0
}

// atPrime tells the prime in E' from the quote in E'+'T, in a piece that began at start.
// It is a prime if it completes a head, or if it closes no literal.
func (t *Lines) atPrime(start int) bool {
	last := scan.LastRune(t.Text[start:t.Pos])
	if !scan.IsPrime(scan.FirstRune(t.Rest())) || !scan.IsWordRune(last) && !scan.IsPrime(last) {
		return false
	}
	recent := t.Text[max(start, t.Pos-scan.MaxWord):t.Pos]
	literal, n := scan.LiteralAt(t.Rest())
	return t.Hints.EndsOne(scan.PlainPrimes(recent)+"'") || n == 0 || literal.Text == "" ||
		strings.Contains(literal.Text, " ") || scan.Matches(`\w.*\||\|.*\w`, literal.Text)
}

// trailingComment skips a comment that comes after a space in a textbook rule. Its marker could
// be a terminal, as in "S → a # b", and is taken for one if what follows looks like symbols.
func (t *Lines) trailingComment(afterSymbol, setApart bool) bool {
	rest, sample := t.Rest(), scan.Ahead(t.Rest())
	n, closed := scan.CommentAt(sample, false)
	if _, code := scan.W3cCharacterAt(rest); n == 0 || t.Options.Comments == reader.Never || code > 0 && t.IsW3C {
		return false
	}
	if t.Options.Comments == reader.Always || t.At("/*") || setApart && afterSymbol && (t.At("// |") || t.At("//|")) {
		return t.SkipComment(false)
	}
	text, _, hasBar := strings.Cut(sample[:n], "|")
	words := scan.Pattern(`[\pL\pN\pM_']+`).FindAllString(scan.PlainPrimes(text), -1)
	if len(words) == 0 && len(strings.Fields(text)) < 4 || !closed && len(sample) == len(rest) {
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
