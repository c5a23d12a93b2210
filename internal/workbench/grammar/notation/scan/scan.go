// Package scan has the pieces of text that more than one notation knows: names, arrows, literals and comments.
// A function whose name ends in At looks at the start of a string.
package scan

import (
	"cmp"
	"iter"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/lazy"
)

// MaxLookahead bounds a search for a closing sign that may be repeated at each character.
const MaxLookahead = 400

// Blank is the pattern for a space within a line.
const Blank = `[\t\r\p{Zs}\x{200b}\x{feff}]`

// Literal is the pattern for text in quotes.
const Literal = `\B(?:"(?:\\.|[^"\n])*"|'(?:\\.|[^'\n])*'|“[^”\n]*”|‘[^’\n]*’)`

// Pattern compiles a regular expression on its first use, so that it costs nothing when the program starts.
var Pattern = lazy.Compile

// Matches reports whether a pattern matches anywhere in a text.
func Matches(pattern, text string) bool { return Pattern(pattern).MatchString(text) }

// Ahead returns as much of a text as may be looked at.
func Ahead(text string) string { return text[:min(len(text), MaxLookahead)] }

// Find returns the first match of a pattern near the start of a text, or "".
func Find(pattern, text string) string { return Pattern(pattern).FindString(Ahead(text)) }

// Groups is like [Find], but returns the match and its groups, or nil.
func Groups(pattern, text string) []string { return Pattern(pattern).FindStringSubmatch(Ahead(text)) }

// IsSpace is also true of the spaces with no width, which come with copied text.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// IsBlank is true of the spaces within a line.
func IsBlank(r rune) bool { return IsSpace(r) && r != '\n' }

// IsPrime is true of all that people type for the mark in E'.
func IsPrime(r rune) bool { return strings.ContainsRune("'′’″‴´`ʹʼ", r) }

// IsBar is true of | and its look-alikes.
func IsBar(r rune) bool { return strings.ContainsRune("|∣│¦｜", r) }

// IsLower is true of a to z.
func IsLower(r rune) bool { return 'a' <= r && r <= 'z' }

// IsDigit is true of 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// IsWordRune is true of letters, and of digits and accents, subscripts too.
func IsWordRune(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) || r == '_'
}

// StartsWord reports whether the first character is one of a word.
func StartsWord(text string) bool { return IsWordRune(FirstRune(text)) }

// EndsWord is the same for the last.
func EndsWord(text string) bool { return IsWordRune(LastRune(text)) }

// FirstRune takes the end of the text for the end of a line.
func FirstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(cmp.Or(text, "\n"))
	return r
}

// LastRune takes the start of the text for the end of a line.
func LastRune(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(cmp.Or(text, "\n"))
	return r
}

// Run returns the length of the longest prefix whose characters all pass a test.
func Run(s string, test func(rune) bool) int { return len(s) - len(strings.TrimLeftFunc(s, test)) }

// FirstLine leaves out the end of the line.
func FirstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

var plainPrimes = strings.NewReplacer("′", "'", "’", "'", "´", "'", "`", "'", "ʹ", "'", "ʼ", "'", "″", "''", "‴", "'''")

// PlainPrimes spells every prime as '.
func PlainPrimes(text string) string { return plainPrimes.Replace(text) }

// NameAt returns the length of a name: word characters, which a hyphen or a dot may join.
func NameAt(text string, joiners string) int {
	n := Run(text, IsWordRune)
	for n > 0 && n < len(text) && strings.IndexByte(joiners, text[n]) >= 0 && StartsWord(text[n+1:]) {
		n += 1 + Run(text[n+1:], IsWordRune)
	}
	return n
}

// ArrowAt returns the arrow, or "". The last two are what the Symbol and Wingdings fonts' arrows
// become when they are copied from a slide.
func ArrowAt(text string) string {
	if StartsWord(text) {
		return ""
	}
	for _, arrow := range [...]string{
		"->", "→", "=>", "⇒", "⟹", "::==", "::=", "::＝", ":: =", ":==", ":=", ":: ", "::\n", ":", "-->", "--->", "==>",
		"=", "- >", "∷=", "：：=", "：：＝", "∷＝", "：＝", "⟶", "➔", "➜", "➝", "➞", "➙", "⇾", "⭢", "↦", "🡪", "🡒",
		"⩴", "–>", "—>", "−>", "－>", "−→", "\uf0ae", "\uf0e0",
	} {
		if strings.HasPrefix(text, arrow) {
			return strings.TrimSpace(arrow)
		}
	}
	return ""
}

// IsTrueArrow reports whether an arrow is one that is seldom anything else.
func IsTrueArrow(arrow string) bool { return arrow != "" && !Among(arrow, ": :: = :=") }

// CommentAt returns the length of a comment, or 0, and whether it is closed. Two markers count
// only at the start of a line.
func CommentAt(text string, lineStart bool) (n int, closed bool) {
	for _, pair := range [...][2]string{{"/*", "*/"}, {"(*", "*)"}} {
		if strings.HasPrefix(text, pair[0]) {
			if end := strings.Index(text[2:], pair[1]); end >= 0 {
				return end + 4, true
			}
			return len(text), false
		}
	}
	if strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//") ||
		lineStart && strings.HasPrefix(text, "--") && ArrowAt(text) == "" ||
		lineStart && strings.HasPrefix(text, "%") && !unicode.IsLetter(FirstRune(text[1:])) {
		return len(FirstLine(text)), true
	}
	return 0, true
}

// LabelAt returns the length of a rule's number or bullet, as in "1.", "(2)", "[3a]", "r4:", "e)", "⑥" or
// "•", with the blanks after it.
func LabelAt(text string) int {
	const (
		bullet = `[•◦▪●·*–\x{f0b7}\x{f0a7}①-⒛❶-➓-]*`
		number = `\d[\d.]*(?:[a-z]\])?[.):\]）、]*|(?i:[rp]|rule *)\d[\d.]*[.):\]）、]+`
		letter = `(?:[a-z]|[ivx]+)[.)]+` + Blank
	)
	return len(Find(`^`+bullet+Blank+`*(?:[([（]?(?:`+number+`|`+letter+`)`+Blank+`*)?`, text))
}

// AngleAt returns the name in <>, with any primes after it, and the length of it all, or 0.
func AngleAt(text string) (name string, n int) {
	const openers, closers = "<⟨\u3008\u2329＜‹《", ">⟩\u3009\u232a＞›》"
	opener, size := utf8.DecodeRuneInString(text)
	at := strings.IndexRune(openers, opener)
	if at < 0 {
		return "", 0
	}
	inside, closer := text[size:], closers[at:at+size]
	name, _, ok := strings.Cut(Ahead(inside), closer)
	if !ok || strings.ContainsAny(name, "<\n") || Run(name, IsSpace) == len(name) {
		return "", 0
	}
	return PlainPrimes(strings.Join(strings.FieldsFunc(name, IsSpace), " ")), len(name) + 2*size
}

// An Opening is the start of a rule: perhaps a label, then a head and an arrow.
type Opening struct {
	Head       string
	Angled     bool
	Start, End int // of the head
	Arrow      string
	Length     int // of it all
}

// RuleStart reads the opening of a rule, if the text starts with one.
func RuleStart(text string) (Opening, bool) {
	if o, ok := headAt(text, LabelAt(text)); ok || o.Start == 0 {
		return o, ok
	}
	return headAt(text, 0)
}

func headAt(text string, start int) (Opening, bool) {
	o := Opening{Start: start, End: start}
	if name, n := AngleAt(text[start:]); n > 0 {
		primes := Run(text[start+n:], IsPrime)
		o.Head, o.Angled, o.End = name+PlainPrimes(text[start+n:start+n+primes]), true, start+n+primes
	} else if first := FirstRune(text[start:]); unicode.IsLetter(first) || first == '_' {
		for ArrowAt(text[o.End:]) == "" {
			r, size := utf8.DecodeRuneInString(text[o.End:])
			if size == 0 || IsSpace(r) || IsBar(r) || strings.ContainsRune(`"<>`, r) || !unicode.IsGraphic(r) {
				break
			}
			o.End += size
		}
		o.Head = PlainPrimes(text[start:o.End])
	}
	o.Length = o.End + len(Find(`^ */\*[^*\n]*\*/`, text[o.End:]))
	o.Length += Run(text[o.Length:], IsSpace)
	o.Arrow = ArrowAt(text[o.Length:])
	isUnderlined := strings.HasPrefix(text[o.Length:], "===") // it is a heading
	o.Length += len(o.Arrow)
	return o, o.Head != "" && o.Arrow != "" && !isUnderlined
}

// IsQuote reports whether a character can open a literal.
func IsQuote(r rune) bool { return strings.ContainsRune(`"'“”‘’`, r) }

// LiteralAt reads a literal with C's escapes. It returns length 0 if the line does not close it.
func LiteralAt(text string) (grammar.Word, int) {
	opener, size := utf8.DecodeRuneInString(text)
	word, closers := grammar.Word{Quote: '"'}, map[rune]string{'‘': "‘’'", '’': "‘’'", '“': `“”"`, '”': `“”"`}[opener]
	if closers = cmp.Or(closers, string(opener)); strings.HasSuffix(closers, "'") {
		word.Quote = '\''
	}
	var b strings.Builder
	for rest := text[size:]; FirstRune(rest) != '\n'; {
		r, n := utf8.DecodeRuneInString(rest)
		isMixed := opener == '"' && r == '”' && IsPlain(b.String()) && Find(`^”[^"\pL]`, rest) != "" // as in "get”
		if strings.ContainsRune(closers, r) || isMixed {
			word.Text = b.String()
			return word, len(text) - len(rest) + n
		}
		if r == '\\' {
			r, n = EscapeAt(rest)
		}
		b.WriteRune(r)
		rest = rest[n:]
	}
	return word, 0
}

// FirstWord returns the text up to the first space or bar.
func FirstWord(text string) string {
	return text[:Run(text, func(r rune) bool { return !IsSpace(r) && !IsBar(r) })]
}

// EscapeAt decodes an escape. A backslash that starts none stands for itself.
func EscapeAt(text string) (rune, int) {
	if m := Groups(`^\\(?:u\{([[:xdigit:]]{1,6})\}|([0-7]{1,3}))`, text); m != nil { // ANTLR's \u{41}, or C's \101
		hexadecimal, _ := strconv.ParseInt(m[1], 16, 32)
		octal, _ := strconv.ParseInt(m[2], 8, 32)
		return rune(max(hexadecimal, octal)), len(m[0])
	}
	if r, _, tail, err := strconv.UnquoteChar(text, byte(FirstRune(text[1:]))); err == nil { // either quote
		return r, len(text) - len(tail)
	}
	return '\\', 1
}

// FirstArrow returns the arrow of the first rule, or "". It takes "G = (…)" and "Rules:" for no rule if
// the rules after them have true arrows.
func FirstArrow(text string) (first string) {
	const linesToLookAt = 12
	for n, rest := 0, SkipBlank(text); rest != "" && (first == "" || n < linesToLookAt); n++ {
		if o, ok := RuleStart(rest); ok && IsTrueArrow(o.Arrow) {
			return o.Arrow
		} else if ok {
			first = cmp.Or(first, o.Arrow)
		} else if first == "" && Find(`^[\pL\pN_ \t-]*=`, rest) != "" {
			first = "=" // as in ISO's "whole number = …"
		}
		rest = SkipBlank(rest[len(FirstLine(rest)):])
	}
	return first
}

// Lines yields each line, without its end, and where it starts.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for at := 0; at < len(text) && yield(at, FirstLine(text[at:])); {
			at += len(FirstLine(text[at:])) + 1
		}
	}
}

// BareText returns the text without its comments and literals, where a sign of packaging means nothing.
func BareText(text string) string {
	const aside = `(^|\s)(?:(?:#|//).*|/\*(?s:.*?)(?:\*/|\z)|\(\*\s*[^\s|](?s:.*?)(?:\*\)|\z))|^(?:--[^>-]|%[^\pL\n]).*`
	return Pattern(`(?m)`+aside+`|`+Literal).ReplaceAllString(text, "$1")
}

// W3cCharacterAt reads #x20.
func W3cCharacterAt(text string) (rune, int) {
	found := Find(`^#x[[:xdigit:]]+\b`, text)
	value, err := strconv.ParseInt(strings.TrimPrefix(found, "#x"), 16, 32)
	if err != nil || value > unicode.MaxRune {
		return 0, 0
	}
	return rune(value), len(found)
}

// SkipBlank skips spaces, line ends and comments.
func SkipBlank(text string) string {
	for n := 1; n > 0; text = text[n:] {
		text = strings.TrimLeftFunc(text, IsSpace)
		n, _ = CommentAt(text, true)
	}
	return text
}
