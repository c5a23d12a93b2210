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
	Operator   string // "=" for any arrow, "." for either terminator, "…" for a range, "end" at the end
	startsLine bool
}

// The operators that only ANTLR's reader gives. They bear on the tree, and not on the language.
const (
	Label = "label" // its text names the alternative that it ends
	Right = "right" // the alternative that it starts groups to the right
	Lazy  = "lazy"  // it follows ?, * or +
)

// Sign returns the token for an operator.
func Sign(operator string, at source.Span) Token {
	return Token{Mention: reader.Mention{Span: at}, Operator: operator}
}

// Symbol returns the token for a word.
func Symbol(w grammar.Word, at source.Span) Token {
	return Token{Mention: reader.Mention{Word: w, Span: at}}
}

// phraseHead finds the heads with spaces, such as ISO's "digit excluding zero", where a rule may start.
const phraseHead = `(?:(?m:^)|(?:\A|[.;]|\*[)/])(?:\s|(?:#|//).*\n)*)([\pL\pN_-]+(?:[ \t]+[\pL\pN_-]+){1,7})\s*:*=`

// scan cuts the text into tokens, and reads the directives on the way.
func (e *Parser) scan() {
	e.Survey()
	e.phrases = scan.Lexicon{}
	for _, m := range scan.Pattern(phraseHead).FindAllStringSubmatch(e.Text, -1) {
		e.phrases[strings.Join(strings.Fields(m[1]), " ")], e.phrases[scan.FirstWord(m[1])] = true, true
	}
	for lineStart := true; ; {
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
		if n := len(e.Tokens); t.Operator == "=" && lineStart && n > 0 && !e.Tokens[n-1].startsLine {
			t.Operator = "|" // an arrow under the first one adds a body
		}
		t.Span, t.Spaced, t.startsLine, lineStart = reader.SpanOf(start, e.Pos), blank > 0, lineStart, false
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
	isEmpty := func(w string) bool { return scan.MayBeEmpty(w) || w == "nothing" }
	if e.Is(last, "=") && scan.Matches(`^(?:[ \t]*[.;]|\s*$|\s*\n\S+ *:*=)`, scan.Ahead(e.Rest())) && len(words) > 1 &&
		!slices.ContainsFunc(words, isEmpty) && !e.Options.Verbatim {
		at := reader.SpanOf(start, e.Pos)
		e.Tokens = append(e.Tokens, Symbol(grammar.Word{Text: e.Tokens[max(last-1, 0)].Text, Quote: '"'}, at))
		e.Guess(at, "packaging", reader.Use("verbatim", "", "if it means ε"),
			"a rule that is only a comment is read as one terminal")
	}
	return true
}

func (e *Parser) token() (t Token) {
	if word, ok := e.Quoted(e.Is(len(e.Tokens)-1, "=", "|") || scan.IsSpace(scan.LastRune(e.Text[:e.Pos]))); ok {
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
	case scan.Find(`^\\[."']`, rest) != "": // as in a regular expression
		t.Word, n = grammar.Word{Text: rest[1:2], Quote: '"'}, 2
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
	n = scan.NameAt(text, "-")
	for words := 8; words > 1 && e.phrases[text[:n]]; words-- {
		phrase := scan.Find(fmt.Sprintf(`^(?:[\pL\pN_-]+\s+){%d}[\pL\pN_-]+`, words-1), text)
		if name = strings.Join(strings.Fields(phrase), " "); e.phrases[name] {
			return name, len(phrase)
		}
	}
	if !scan.IsSpace(scan.FirstRune(text[n:])) && !scan.StartsWord(text[e.Hints.Longest(text):]) {
		n = max(n, e.Hints.Longest(text)) // a head such as file.in
	}
	primes := scan.Run(text[n:], scan.IsPrime)
	if _, quoted := scan.LiteralAt(scan.Ahead(text[n:])); quoted == 0 || e.Hints[scan.PlainPrimes(text[:n+primes])] {
		n += primes
	}
	return scan.PlainPrimes(text[:n]), n
}

// examine weighs the signs that the tokens are not those of EBNF, but of a textbook grammar. Where terminals have
// quotes, it makes one of each sign that means nothing where it stands, for its quotes were most likely forgotten.
func (e *Parser) examine() {
	count, careless := map[string]int{}, !e.QuotesPunctuation()
	for i, t := range e.Tokens {
		if e.IsSymbol(i) && e.EndsFactor(i-1) {
			count["no comma"]++
		} else if e.EndsFactor(i - 1) {
			count[t.Operator]++
		}
	}
	e.hasCounts = len(e.Literals)+count[","] > 0
	e.Evidence = len(e.Literals) + max(count[","]-count["no comma"]-4, 0) // a few commas may be terminals
	isPlainlyEBNF := e.Evidence > 0
	for i := 1; i < len(e.Tokens)-1; i++ {
		t, next, previous := &e.Tokens[i], e.Tokens[i+1], &e.Tokens[i-1]
		isInfix := (t.Operator == "-" || scan.IsPostfix(t.Operator)) && t.Spaced == next.Spaced && !next.startsLine &&
			(e.IsSymbol(i+1) || e.Is(i+1, "(")) && (t.Operator != "*" || !scan.IsDigit(scan.FirstRune(e.Bare(i-1))))
		switch {
		case t.Operator == "." && next.Operator == "|" && next.startsLine && e.Literals[e.Text[t.Span.Start:][:1]] > 0:
			t.Operator = "" // a body was added after the rule's end; as a terminal, this sign has quotes
		case isPlainlyEBNF && e.isStray(i, count):
			if !t.Spaced && e.Is(i-1, "") && previous.Bare() && !scan.StartsWord(previous.Text) { // as in <=
				t.Span.Start, previous.Text = previous.Span.Start, ""
			}
			t.Text, t.Operator = e.Text[t.Span.Start:t.Span.End], ""
			e.Misread, e.Evidence = e.Misread+reader.Serious, e.Evidence-1
		case t.Operator == "=":
			e.Weigh(reader.Grave, t.Text != e.Tokens[1].Text && (!previous.startsLine || !isPlainlyEBNF))
		case t.Operator == "(" && e.Text[t.Span.Start] == '(': // and not a class
			e.Weigh(reader.Serious, careless && e.Is(i+2, ")") && !e.Is(i+3, "*", "+", "?"))
		}
		e.Weigh(reader.Serious, isInfix && careless)
		e.Weigh(reader.Slight, t.Operator == "*" && t.Spaced && !next.Spaced && count["."] == 0) // as in ABNF
		e.Weigh(reader.Serious, !e.Hints[t.Text] && scan.JoinsLetters(e.Bare(i), e.Hints))
		// Where no rule has an end, a line that starts with a symbol is a rule that has lost its arrow.
		e.Weigh(reader.Grave, e.IsSymbol(i+1) && count["."] == 0 && e.Is(i, "") && e.Text[next.Span.Start-1] == '\n')
	}
	e.Tokens = slices.DeleteFunc(e.Tokens, func(t Token) bool { return t.Operator+t.Text == "" })
	e.Tokens = slices.CompactFunc(e.Tokens, func(a, b Token) bool { return a.Operator+b.Operator == ",," })
}

// isStray is given the number of each operator that follows a factor.
func (e *Parser) isStray(i int, count map[string]int) bool {
	t, next := e.Tokens[i], e.Tokens[i+1]
	hasOperand := e.EndsFactor(i-1) && (e.Bare(i-1) == "" || scan.StartsWord(e.Bare(i-1)))
	switch t.Operator {
	case "", "|", "(", ")", "[", "]", "{", "}", "%prec":
		return false
	case "*", "+", "?":
		return !hasOperand && !e.Is(i-1, "%prec") || t.Spaced && e.Is(i+2, "=") && !next.startsLine // as in a ? b : c
	case "-", "…":
		return !hasOperand || !e.Is(i+1, "", "(", "[", "{") && !e.Is(i-1, "}")
	case ",": // ISO's, unless most symbols have none between them
		return 2*count[","] < count["no comma"] && (t.Spaced || !hasOperand)
	case ".": // it ends a rule, unless more of that follows
		return !e.Is(i+1, "end") && !e.StartsRule(i+1) && (!next.startsLine || e.Is(i+1, "|"))
	case "=": // it starts one, unless the others start lines and this is in the middle of one
		isOdd := len(e.Hints) > 1 || t.Text != e.Tokens[1].Text || !scan.StartsWord(e.Tokens[i-1].Text)
		return !e.StartsRule(i-1) || isOdd && !e.Tokens[i-1].startsLine && !e.Is(i-2, ".") && !scan.IsTrueArrow(t.Text)
	}
	return t.Operator != "/" || count["|"] > 0 // with no bars, it is another format's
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
