package ebnf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// A Token is a symbol, if its operator is "", or else a piece of EBNF's own syntax.
type Token struct {
	reader.Mention
	Operator string // "=" for any arrow, "." for either terminator, "…" for a range, "end" at the end
}

// The operators that only ANTLR's reader gives. They bear on the tree, and not on the language.
const (
	Label = "label" // its text names the alternative that it ends
	Right = "right" // the alternative that it starts groups to the right
	Lazy  = "lazy"  // it follows ?, * or +
)

// Sign returns the token for an operator.
func Sign(operator string, at source.Span) Token {
	return Token{reader.Mention{Span: at}, operator}
}

// Symbol returns the token for a word.
func Symbol(w grammar.Word, at source.Span) Token {
	return Token{Mention: reader.Mention{Word: w, Span: at}}
}

// phraseHead finds the heads with spaces, such as ISO's "digit excluding zero", after the end of a rule.
const phraseHead = `(?:\A|[.;]|\*[)/])(?:\s|(?:#|//).*\n)*([\pL\pN_-]+(?:[ \t]+[\pL\pN_-]+){1,7})\s*:*=`

// scan cuts the text into tokens, and reads the directives on the way.
func (e *Parser) scan() {
	e.Survey()
	e.phrases = scan.Lexicon{}
	for _, m := range scan.Pattern(phraseHead).FindAllStringSubmatch(e.Text, -1) {
		words := strings.Fields(m[1])
		e.phrases[strings.Join(words, " ")], e.mostWords = true, max(e.mostWords, len(words))
	}
	for lineStart, lastStart := true, 0; ; { // lastStart is the first token of the latest line
		blank := scan.Run(e.Rest(), scan.IsSpace)
		lineStart = lineStart || strings.Contains(e.Rest()[:blank], "\n")
		if e.Pos += blank; e.Pos == len(e.Text) {
			end := len(strings.TrimRightFunc(e.Text, scan.IsSpace))
			e.Tokens = append(e.Tokens, Sign("end", reader.SpanOf(end, end)))
			return
		}
		if lineStart {
			if o, ok := scan.RuleStart(e.Rest()); ok {
				e.Pos += o.Start // past its number
			}
		}
		if class, n := e.ClassTokens(e.Rest(), e.Next(0).Start); n > 0 {
			e.Tokens, e.Pos, lineStart = append(e.Tokens, class...), e.Pos+n, false
			continue
		}
		if !lineStart && e.SkipActionMark() || e.skipComment(lineStart) || lineStart && e.DirectiveLine() {
			continue
		}
		start := e.Pos
		t := e.token()
		if n := len(e.Tokens); t.Operator == "=" && lineStart && n > 0 && lastStart != n-1 {
			t.Operator = "|" // an arrow under the first one adds a body
		}
		if lineStart {
			lastStart = len(e.Tokens)
		}
		t.Span, t.Spaced, lineStart = reader.SpanOf(start, e.Pos), blank > 0, false
		e.Note(t.Mention)
		if e.Tokens = append(e.Tokens, t); e.StartsRule(len(e.Tokens) - 2) {
			e.NoteHead(e.Tokens[len(e.Tokens)-2].Mention)
		}
	}
}

// skipComment steps over a comment, or a remark of the W3C's such as [ WFC: Element Type Match ]. A comment that is
// all of a rule, as in Go's "letter = /* a letter */ .", says in words what a token is, and becomes that token.
func (e *Parser) skipComment(lineStart bool) bool {
	start, last := e.Pos, len(e.Tokens)-1
	if e.Pos += len(scan.Find(`^\[\s*(?i:wfc|vc|nsc)\s*:[^\]]*\]`, e.Rest())); e.Pos > start {
		return true
	}
	if !e.SkipComment(lineStart || e.Is(last, ".")) {
		return false
	}
	words := strings.Fields(strings.Trim(e.Text[start:e.Pos], "/(*)"))
	isEmpty := func(w string) bool { return scan.MayBeEmpty(w) || scan.IsEmptyWord(w, true) || w == "nothing" }
	if e.Is(last, "=") && scan.Find(`^[ \t]*[.;]`, e.Rest()) != "" && len(words) > 1 &&
		!slices.ContainsFunc(words, isEmpty) && !e.Options.Verbatim {
		at := reader.SpanOf(start, e.Pos)
		e.Tokens = append(e.Tokens, Symbol(grammar.Word{Text: e.Tokens[max(last-1, 0)].Text, Quote: '"'}, at))
		e.Guess(at, "packaging", reader.Use("verbatim", "", "if it means ε"),
			"a rule that is only a comment is read as one terminal")
	}
	return true
}

func (e *Parser) token() (t Token) {
	if word, ok := e.Quoted(e.Is(len(e.Tokens)-1, "=", "|")); ok {
		return Symbol(word, source.Span{})
	}
	rest := e.Rest()
	first, n := utf8.DecodeRuneInString(rest)
	switch name, angle := scan.AngleAt(rest); {
	case first == '?' && e.Is(len(e.Tokens)-1, "=", "|", ",", "(", "[", "{", "-") &&
		strings.Contains(scan.FirstLine(rest[1:]), "?"):
		n = 2 + strings.Index(rest[1:], "?") // ISO's special sequence, which says in words what a token is
		t.Word = grammar.Word{Text: cmp.Or(strings.Join(strings.Fields(rest[1:n-1]), " "), "??"), Quote: '"'}
	case angle > 0:
		t.Text, t.Angled, n = name, true, angle
	case scan.IsWordRune(first):
		t.Text, n = e.nameAt(rest)
	case strings.HasPrefix(rest, "%empty"):
		t.Text, n = grammar.Epsilon, len("%empty")
	case strings.HasPrefix(rest, "%prec"):
		t.Operator, n = "%prec", len("%prec")
	case scan.ArrowAt(rest) != "":
		t.Text = scan.ArrowAt(rest)
		t.Operator, n = "=", len(t.Text)
	case strings.HasPrefix(rest, ".."):
		t.Operator, n = "…", min(scan.Run(rest, func(r rune) bool { return r == '.' }), 3)
	case first == ';':
		t.Operator = "."
	case scan.IsBar(first):
		t.Operator = "|"
	default:
		t.Operator = string(first)
	}
	e.Pos += n
	return t
}

// nameAt reads a name with its primes, or the longest row of words that is a head.
func (e *Parser) nameAt(text string) (name string, n int) {
	for words := e.mostWords; words > 1; words-- {
		phrase := scan.Find(fmt.Sprintf(`^(?:[\pL\pN_-]+\s+){%d}[\pL\pN_-]+`, words-1), text)
		if name = strings.Join(strings.Fields(phrase), " "); e.phrases[name] {
			return name, len(phrase)
		}
	}
	n = scan.NameAt(text, "-")
	primes := scan.Run(text[n:], scan.IsPrime)
	if _, quoted := scan.LiteralAt(scan.Ahead(text[n:])); quoted == 0 || e.Hints[scan.PlainPrimes(text[:n+primes])] {
		n += primes
	}
	return scan.PlainPrimes(text[:n]), n
}

// examine weighs the signs that the tokens are not those of EBNF, but of a textbook grammar.
func (e *Parser) examine() {
	rules, ends, arrow, head := 0, 0, "", ""
	careless := !e.QuotesPunctuation()
	e.hasCounts = len(e.Literals) > 0 || slices.ContainsFunc(e.Tokens, func(t Token) bool { return t.Operator == "," })
	for i, t := range e.Tokens[:len(e.Tokens)-1] {
		next, previous := e.Tokens[i+1], e.Tokens[max(i-1, 0)]
		nextIsSymbol := e.IsSymbol(i + 1)
		switch {
		case t.Operator == "=":
			rules, arrow, head = rules+1, cmp.Or(arrow, t.Text), previous.Text
			e.Weigh(reader.Grave, t.Text != arrow)
		case t.Operator == ".":
			ends++
		case t.Operator == "(" && e.Text[t.Span.Start] == '(': // and not a class
			e.Weigh(reader.Serious, careless && e.Is(i+2, ")") && !e.Is(i+3, "*", "+", "?"))
		case t.Operator == "*" && scan.IsDigit(scan.FirstRune(previous.Text)) && e.hasCounts:
		case t.Operator == "-", scan.IsPostfix(t.Operator):
			isInfix := t.Spaced == next.Spaced && (nextIsSymbol || next.Operator == "(")
			e.Weigh(reader.Serious, isInfix && (careless || previous.Text == head))
			e.Weigh(reader.Slight, t.Operator == "*" && t.Spaced && !next.Spaced && ends == 0) // as in ABNF
		}
		e.Weigh(reader.Serious, t.Operator == "" && t.Bare() && !e.Hints[t.Text] && scan.JoinsLetters(t.Text, e.Hints))
		// Where no rule has an end, a line that starts with a symbol is a rule that has lost its arrow.
		e.Weigh(reader.Grave, nextIsSymbol && ends == 0 && t.Operator == "" &&
			scan.LastRune(e.Text[:next.Span.Start]) == '\n')
	}
	e.Weigh(reader.Grave, ends > 0 && ends < rules-1)
}

// ClassTokens reads a class, as [reader.Scope.ClassAt] does. It returns a choice of the members, or the class as one
// terminal if they are too many.
func (e *Parser) ClassTokens(text string, at source.Pos) (tokens []Token, n int) {
	members, n := e.ClassAt(text)
	var words []grammar.Word
	for _, r := range members {
		if w := (grammar.Word{Text: string(r), Quote: '"'}); !slices.Contains(words, w) {
			words = append(words, w)
		}
	}
	if n > 0 && words == nil {
		words = []grammar.Word{{Text: text[:n], Quote: '"'}}
		e.Declared[words[0]] = true
	}
	return ChoiceOf(words, source.Span{Start: at, End: at + source.Pos(n)}), n
}

// ChoiceOf returns the tokens of ( a | b | c ).
func ChoiceOf(words []grammar.Word, at source.Span) []Token {
	tokens := []Token{Sign("(", at)}
	for _, w := range words {
		tokens = append(tokens, Symbol(w, at), Sign("|", at))
	}
	tokens[len(tokens)-1] = Sign(")", at)
	return tokens
}
