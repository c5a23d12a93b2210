package ebnf

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// A Token is a symbol, if its operator is "", or else a piece of EBNF's own syntax.
type Token struct {
	reader.Piece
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
	return Token{reader.Piece{Mention: reader.Mention{Span: at}}, operator}
}

// scan cuts the text into tokens, and reads the directives on the way.
func (e *Parser) scan() {
	var primed scan.Lexicon // the heads, which tell a prime from a quote
	for line := range strings.Lines(e.Text) {
		if o, ok := scan.RuleStart(strings.TrimLeftFunc(line, scan.IsSpace)); ok {
			primed.Add(o.Head)
		}
	}
	for lineStart, lastStart := true, 0; ; { // lastStart is the first token of the latest line
		blank := scan.Run(e.Rest(), scan.IsSpace)
		lineStart = lineStart || strings.Contains(e.Rest()[:blank], "\n")
		if e.Pos += blank; e.Pos == len(e.Text) {
			end := len(strings.TrimRightFunc(e.Text, scan.IsSpace))
			e.Tokens = append(e.Tokens, Sign("end", reader.SpanOf(end, end)))
			return
		}
		if members, n := e.ClassAt(e.Rest(), primed.Has); n > 0 && (!lineStart || !e.atNumberedRule()) {
			var class reader.Piece
			class.Text, class.Span = e.Rest()[:n], reader.SpanOf(e.Pos, e.Pos+n)
			e.Tokens, e.Pos, lineStart = append(e.Tokens, e.ClassTokens(class, members)...), e.Pos+n, false
			continue
		}
		if !lineStart && e.SkipActionMark(primed.Has) || e.skipConstraint() || e.ruleComment(lineStart) {
			continue
		}
		if lineStart {
			if word := scan.FirstWord(e.Rest()); word != "%empty" && word != "%prec" && strings.HasPrefix(word, "%") {
				e.DirectiveLine()
				continue
			}
			if o, ok := scan.RuleStart(e.Rest()); ok {
				e.Pos += o.Start
			}
		}
		start := e.Pos
		t := e.token(&primed)
		if n := len(e.Tokens); t.Operator == "=" && lineStart && n > 0 && lastStart != n-1 {
			t.Operator = "|" // an arrow under the first one adds a body
		}
		if lineStart {
			lastStart = len(e.Tokens)
		}
		t.Span, t.Spaced, lineStart = reader.SpanOf(start, e.Pos), blank > 0, false
		e.Note(t.Piece)
		e.Tokens = append(e.Tokens, t)
	}
}

func (e *Parser) atNumberedRule() bool {
	_, ok := scan.RuleStart(e.Rest())
	return ok
}

// skipConstraint steps over the W3C's remarks on a rule, such as [ WFC: Element Type Match ].
func (e *Parser) skipConstraint() bool {
	inside, opens := strings.CutPrefix(e.Rest()[:min(len(e.Rest()), scan.MaxLookahead)], "[")
	inside, _, closed := strings.Cut(inside, "]")
	kind, _, _ := strings.Cut(inside, ":")
	kind = strings.ToLower(strings.TrimSpace(kind))
	if !opens || !closed || !strings.Contains(inside, ":") || !slices.Contains([]string{"wfc", "vc", "nsc"}, kind) {
		return false
	}
	e.Pos += len(inside) + len("[]")
	return true
}

// ruleComment steps over a comment. One that is all of a rule, as in Go's "letter = /* a letter */ .",
// says in words what a token is, and becomes that token.
func (e *Parser) ruleComment(lineStart bool) bool {
	start := e.Pos
	if !e.SkipComment(lineStart || e.Is(len(e.Tokens)-1, ".")) {
		return false
	}
	words := strings.Fields(strings.Trim(e.Text[start:e.Pos], "/(*)"))
	isEmpty := func(word string) bool {
		return scan.MayBeEmpty(word) || scan.IsEmptyWord(word, true) || word == "nothing"
	}
	next := scan.FirstRune(strings.TrimLeftFunc(e.Rest(), scan.IsBlank))
	if e.Is(len(e.Tokens)-1, "=") && (next == '.' || next == ';') &&
		len(words) > 1 && !slices.ContainsFunc(words, isEmpty) && !e.Options.Verbatim {
		head := e.Tokens[max(len(e.Tokens)-2, 0)].Text
		token := reader.Mention{Word: grammar.Word{Text: head, Quote: '"'}, Span: reader.SpanOf(start, e.Pos)}
		e.Tokens = append(e.Tokens, Token{Piece: reader.Piece{Mention: token}})
		e.Guess(token.Span, "packaging", reader.Use("verbatim", "", "if it means ε"),
			"a rule that is only a comment is read as one terminal")
	}
	return true
}

func (e *Parser) token(primed *scan.Lexicon) (t Token) {
	rest := e.Rest()
	first, n := utf8.DecodeRuneInString(rest)
	name, angle := scan.AngleAt(rest)
	raw, backquoted := scan.BackquotedAt(rest)
	switch {
	case scan.IsQuote(first):
		if t.Word, _ = e.Literal(); t.Text == "" {
			t.Word = grammar.Word{Text: grammar.Epsilon}
		}
		return t
	case backquoted > 0:
		t.Word, n = raw, backquoted
	case first == '?' && e.Is(len(e.Tokens)-1, "=", "|", ",", "(", "[", "{", "-") &&
		strings.Contains(scan.FirstLine(rest[1:]), "?"):
		n = 2 + strings.Index(rest[1:], "?") // ISO's special sequence, which says in words what a token is
		t.Word = grammar.Word{Text: cmp.Or(strings.Join(strings.Fields(rest[1:n-1]), " "), "??"), Quote: '"'}
	case e.Is(len(e.Tokens)-1, "=", "|") && scan.RegexAt(rest) > 0:
		n = scan.RegexAt(rest)
		t.Word = grammar.Word{Text: rest[:n], Quote: '"'}
	case angle > 0:
		t.Text, t.Angled, n = name, true, angle
	case scan.IsWordRune(first):
		n = scan.NameAt(rest, "-")
		primes := scan.Run(rest[n:], scan.IsPrime)
		if _, quoted := scan.LiteralAt(rest[n:]); primes > 0 && (quoted == 0 ||
			primed.Has(scan.PlainPrimes(rest[:n+primes]))) {
			n += primes
		}
		t.Text = scan.PlainPrimes(rest[:n])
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

// joinPhrases makes one name of ISO's "digit excluding zero", where a rule has such a head.
func (e *Parser) joinPhrases() {
	const maxWords = 8
	phrase := func(from, to int) (string, bool) {
		var words []string
		for _, t := range e.Tokens[from:min(to, len(e.Tokens))] {
			if t.Operator != "" || !t.Bare() {
				return "", false
			}
			words = append(words, t.Text)
		}
		return strings.Join(words, " "), true
	}
	heads := map[string]bool{}
	for i := range e.Tokens {
		for n := 2; n <= maxWords && i+n < len(e.Tokens) && (i == 0 || e.Tokens[i-1].Operator == "."); n++ {
			if text, ok := phrase(i, i+n); ok && e.Tokens[i+n].Operator == "=" {
				heads[text] = true
			}
		}
	}
	if len(heads) == 0 {
		return
	}
	var joined []Token
	for i := 0; i < len(e.Tokens); i++ {
		t := e.Tokens[i]
		for n := maxWords; n > 1; n-- {
			if text, ok := phrase(i, i+n); ok && heads[text] {
				i += n - 1
				t.Text, t.Span.End = text, e.Tokens[i].Span.End
				break
			}
		}
		joined = append(joined, t)
	}
	e.Tokens = joined
}

// repeatCounted writes out ISO's "3 * digit", in a grammar that has ISO's commas or quotes its terminals.
func (e *Parser) repeatCounted() {
	if len(e.Literals) == 0 && !slices.ContainsFunc(e.Tokens, func(t Token) bool { return t.Operator == "," }) {
		return
	}
	var tokens []Token
	for i := 0; i < len(e.Tokens); i++ {
		n, err := strconv.ParseUint(e.Tokens[i].Text, 10, 6)
		end := i + 3
		for e.Is(i+2, "(", "[") && err == nil && e.Is(end-1, "", "(", "[", "|", ",") && end < len(e.Tokens) {
			end++ // to the closer of a bracket with none inside it
		}
		isFactor := e.Is(i+2, "") && !e.StartsRule(i+2) || end > i+3 && e.Is(end-1, ")", "]")
		if err != nil || !e.Tokens[i].Bare() || !e.Is(i+1, "*") || !isFactor {
			tokens = append(tokens, e.Tokens[i])
			continue
		}
		tokens, i = append(tokens, slices.Repeat(e.Tokens[i+2:end], int(n))...), end-1
	}
	e.Tokens = tokens
}

// examine weighs the signs that the tokens are not those of EBNF, but of a textbook grammar.
func (e *Parser) examine() {
	var heads scan.Lexicon
	rules, ends, commas, gaps, arrow, head := 0, 0, 0, 0, "", ""
	for i, t := range e.Tokens {
		if e.StartsRule(i) {
			heads.Add(t.Text)
		}
	}
	careless := !e.QuotesPunctuation()
	for i, t := range e.Tokens[:len(e.Tokens)-1] {
		next, previous := e.Tokens[i+1], e.Tokens[max(i-1, 0)]
		nextIsSymbol := next.Operator == "" && !e.StartsRule(i+1)
		switch {
		case t.Operator == "=":
			rules, arrow, head = rules+1, cmp.Or(arrow, t.Text), previous.Text
			e.Weigh(reader.Grave, t.Text != arrow)
		case t.Operator == ".":
			ends++
		case t.Operator == ",":
			commas++
		case t.Operator == "" && nextIsSymbol && next.Span != t.Span: // and not a copy that a count made
			gaps++
		case t.Operator == "(" && e.Text[t.Span.Start] == '(': // and not a class
			e.Weigh(reader.Serious, careless && i+3 < len(e.Tokens) && e.Tokens[i+2].Operator == ")" &&
				!scan.IsPostfix(e.Tokens[i+3].Operator))
		case t.Operator == "-", scan.IsPostfix(t.Operator):
			isInfix := t.Spaced == next.Spaced && (nextIsSymbol || next.Operator == "(")
			e.Weigh(reader.Serious, isInfix && (careless || previous.Text == head))
			e.Weigh(reader.Slight, t.Operator == "*" && t.Spaced && !next.Spaced && ends == 0) // as in ABNF
		}
		e.Weigh(reader.Serious, t.Operator == "" && t.Bare() && !heads.Has(t.Text) && scan.JoinsLetters(t.Text, &heads))
		// Where no rule has an end, a line that starts with a symbol is a rule that has lost its arrow.
		e.Weigh(reader.Grave, nextIsSymbol && ends == 0 && t.Operator == "" &&
			scan.LastRune(e.Text[:next.Span.Start]) == '\n')
	}
	e.Weigh(reader.Grave, commas > 0 && gaps > 0)
	e.Weigh(reader.Grave, ends > 0 && ends < rules-1)
}

// joinEllipses makes the range "1" … "9" of the alternatives "1" | … | "9".
func (e *Parser) joinEllipses() {
	var joined []Token
	for i := 0; i < len(e.Tokens); i++ {
		joined = append(joined, e.Tokens[i])
		if e.isAlone(i) && e.Is(i+1, "|") && e.Is(i+2, "…") && e.Is(i+3, "|") && e.isAlone(i+4) {
			joined, i = append(joined, e.Tokens[i+2]), i+3
		}
	}
	e.Tokens = joined
}

// ClassTokens returns a choice of the members of a class, or the class as one terminal if they are nil.
func (e *Parser) ClassTokens(class reader.Piece, members []rune) []Token {
	var words []grammar.Word
	for _, r := range members {
		if w := (grammar.Word{Text: string(r), Quote: '"'}); !slices.Contains(words, w) {
			words = append(words, w)
		}
	}
	if words == nil {
		words = []grammar.Word{{Text: class.Text, Quote: '"'}}
		e.Declared[words[0]] = true
	}
	return ChoiceOf(words, class.Span)
}

// ChoiceOf returns the tokens of ( a | b | c ).
func ChoiceOf(words []grammar.Word, at source.Span) []Token {
	tokens := []Token{Sign("(", at)}
	for _, w := range words {
		tokens = append(tokens, Token{Piece: reader.Piece{Mention: reader.Mention{Word: w, Span: at}}}, Sign("|", at))
	}
	tokens[len(tokens)-1] = Sign(")", at)
	return tokens
}
