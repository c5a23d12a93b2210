package lexicon

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/lazy"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// A language report writes `name = letter { letter | digit }` just as it writes `sum = name { "+" name }`, and
// leaves the reader to see that only the first is a token. Both are regular, so what tells them apart is their parts.

// A spelling is what a regular symbol is made of.
type spelling struct {
	pattern     automata.Expr
	characters  automata.CharSet
	isCharacter bool // each of its texts is one character
	isAlphabet  bool // and there are several letters or digits among them
	isWord      bool

	// These leave out what is inside an alphabet or a smaller word.
	literals  []string
	isJoined  bool // a character of an alphabet stands next to a letter or a digit
	hasString bool // one of the smaller words is in quotes
}

type speller struct {
	*grammar.Grammar
	sets      *grammar.Sets
	isWritten map[grammar.Word]bool // it has a rule of the author's, and does not stand for a bracket of EBNF
	known     map[grammar.Symbol]*spelling
}

func newSpeller(g *grammar.Grammar) *speller {
	s := &speller{g, g.Sets(), map[grammar.Word]bool{}, map[grammar.Symbol]*spelling{}}
	for _, d := range g.Definitions() {
		s.isWritten[d.Head] = true
	}
	return s
}

// comment returns the rule that skips a comment.
func (s *speller) comment(symbol grammar.Symbol) scanner.Rule {
	rule := emit(s.of(symbol).pattern, grammar.Word{})
	rule.Action = scanner.Skip
	for _, p := range s.ProductionsOf(symbol) {
		if body := s.Productions[p].Body; len(body) == 2 && !s.IsTerminal(body[1]) { // it has no closer
			end := automata.Choice{automata.Single('\n'), automata.Single(automata.EndOfText)}
			rule.Pattern = automata.Sequence{rule.Pattern, end}
		}
	}
	return rule
}

// of returns the spelling of a symbol, or nil if it is not plainly regular.
func (s *speller) of(symbol grammar.Symbol) *spelling {
	if _, ok := s.known[symbol]; ok {
		return s.known[symbol]
	}
	s.known[symbol] = nil // for a rule that comes back to itself
	if s.IsTerminal(symbol) {
		s.known[symbol] = spellTerminal(s.Word(symbol))
	} else {
		s.known[symbol] = s.rule(symbol)
	}
	return s.known[symbol]
}

func spellTerminal(w grammar.Word) *spelling {
	if e := described(w); e != nil {
		return &spelling{pattern: e, characters: automata.Characters(e), isCharacter: true, isAlphabet: true}
	}
	if w.Quote == 0 && newline().MatchString(w.Text) {
		w.Text = "\n"
	}
	e := automata.Literal(w.Text, false)
	return &spelling{pattern: e, characters: automata.Characters(e), literals: []string{w.Text},
		isCharacter: utf8.RuneCountInString(w.Text) == 1}
}

var (
	newline      = lazy.Regexp(`(?i)^(new.?line|nl|eol|end.of.line)$`)
	anyCharacter = lazy.Regexp(`(?i)^(any|all)\b|char|ascii|printable`)
	wideClass    = lazy.Regexp(`^\[(\^.+|.+-.+)\]$`)
	w3cCharacter = lazy.Regexp(`#x([[:xdigit:]]+)`)
)

// described returns the characters that a name or a phrase stands for, or nil.
func described(w grammar.Word) automata.Expr {
	switch text := strings.ToLower(w.Text); {
	case class(w) != nil, w.Quote != 0 && !strings.Contains(text, " "):
		return class(w)
	case strings.HasSuffix(text, "letter"):
		return automata.NamedClass("alpha")
	case strings.HasSuffix(text, "digit") && strings.Contains(text, "hex"):
		return automata.NamedClass("xdigit")
	case strings.HasSuffix(text, "digit"):
		return automata.NamedClass("digit")
	case anyCharacter().MatchString(text) && !whiteSpace().MatchString(text):
		return automata.CharSet{}.Complement()
	}
	return nil
}

// class returns the pattern of a class that the reader kept as one terminal, as too large to list, or nil.
func class(w grammar.Word) automata.Expr {
	if !wideClass().MatchString(w.Text) {
		return nil
	}
	text := w3cCharacter().ReplaceAllString(w.Text, `\x{$1}`)
	if e := pattern(text); e != nil {
		return e
	}
	return pattern(strings.Replace(text, `\]`, `\\]`, 1)) // the W3C's notation has no escapes
}

// rule solves A = x A | A y | z as x* z y*.
func (s *speller) rule(head grammar.Symbol) *spelling {
	const maxLiterals = 300
	var before, middle, after automata.Choice
	all, isDoubled := &spelling{isCharacter: true}, false
	for _, p := range s.ProductionsOf(head) {
		body, choice := s.Productions[p].Body, &middle
		for i := 1; i < len(body); i++ {
			all.isJoined = all.isJoined || s.joins(head, body[i-1], body[i])
		}
		if all.isCharacter = all.isCharacter && len(body) == 1; slices.Equal(body, []grammar.Symbol{head, head}) {
			isDoubled = true
			continue
		} else if len(body) > 1 && body[0] == head {
			body, choice = body[1:], &after
		} else if len(body) > 1 && body[len(body)-1] == head {
			body, choice = body[:len(body)-1], &before
		}
		var parts automata.Sequence
		for i, symbol := range body {
			part := s.of(symbol)
			if i > 0 && s.Word(body[i-1]).Text == `\` && s.Word(symbol).Text == "." { // an escape of any character
				part = spellTerminal(grammar.Word{Text: "any"})
			}
			if part == nil {
				return nil
			}
			parts, all.isCharacter = append(parts, part.pattern), all.isCharacter && part.isCharacter
			all.characters = append(all.characters, part.characters...)
			all.hasString = all.hasString || part.hasString || part.isWord && s.starts(symbol, isQuote)
			if !part.isAlphabet && !part.isWord {
				all.literals, all.isJoined = append(all.literals, part.literals...), all.isJoined || part.isJoined
			} else if part.isWord && !s.starts(symbol, func(c rune) bool { return c != '.' }) { // a fraction
				all.literals = append(all.literals, ".")
			}
		}
		*choice = append(*choice, parts)
	}
	if isDoubled { // A = A A
		after, all.isJoined = append(after, middle), all.isJoined || all.literals == nil
	}
	slices.Sort(all.literals)
	if all.literals = slices.Compact(all.literals); len(all.literals) > maxLiterals || middle == nil {
		return nil
	}
	all.pattern = &automata.Definition{Body: slices.Concat(star(before), automata.Sequence{middle}, star(after))}
	if all.characters = automata.Union(all.characters); all.isCharacter {
		few := 2
		if scan.IsShortHead(s.Name(head)) { // in a course on theory, A → a | b is no alphabet
			few = 8
		}
		all.pattern, all.isAlphabet = all.characters, count(all.characters, isAlphanumeric) >= few
		return all
	}
	all.isWord = s.isWritten[s.Word(head)] && !s.sets.Nullable[head] && s.spellsWord(head, all)
	return all
}

// star repeats a choice. The inside of a string or a comment ends at the first closer.
func star(body automata.Choice) automata.Sequence {
	if body == nil {
		return nil
	}
	characters := automata.Characters(body)
	isLazy := characters.Has('"') || characters.Has('\'') && characters.Has(' ')
	return automata.Sequence{automata.Repetition{Body: body, Max: automata.Unbounded, IsLazy: isLazy}}
}

// joins reports whether two symbols in a row put a character of an alphabet beside a letter or a digit.
func (s *speller) joins(head, left, right grammar.Symbol) bool {
	isAlphabet := func(symbol grammar.Symbol) bool {
		return symbol != head && s.of(symbol) != nil && s.of(symbol).isAlphabet
	}
	return isAlphabet(left) && (right == head || s.starts(right, isAlphanumeric)) ||
		isAlphabet(right) && (left == head || s.starts(left, isAlphanumeric))
}

var (
	// The literals that a name or a number may have, beside its alphabets: _, a point, 0x, the e of an exponent.
	glue = lazy.Regexp(`^[-+_.'"$#@%&?!\d]?[\pL\d]?$`)
	// Those of a number that is made of smaller numbers, sorted: it has a point or a letter, and a sign only with that.
	numberGlue = lazy.Regexp(`^(\.[\d_]*|[-+.\d_]*\pL+[\pL_]*)$`)
)

func (s *speller) spellsWord(head grammar.Symbol, all *spelling) bool {
	isOther := func(c rune) bool { return !isQuote(c) }
	switch {
	case all.hasString || count(all.characters, isAlphanumeric) < 2:
		return false
	case !s.starts(head, isOther):
		return true
	case slices.ContainsFunc(all.literals, func(text string) bool { return !glue().MatchString(text) }):
		return false
	}
	return all.isJoined || !s.starts(head, func(c rune) bool { return !unicode.IsDigit(c) && c != '.' }) &&
		count(all.characters, unicode.IsDigit) >= 8 && numberGlue().MatchString(strings.Join(all.literals, ""))
}

// starts reports whether a text of the symbol may start with a character that passes a test.
func (s *speller) starts(symbol grammar.Symbol, test func(rune) bool) bool {
	for t := range s.sets.First[symbol].All() {
		first := automata.Single(scan.FirstRune(s.Word(t).Text))
		if s.of(t).isAlphabet {
			first = s.of(t).characters
		}
		if count(first, test) > 0 {
			return true
		}
	}
	return false
}

// count returns how many characters pass a test, of the first hundred or so in each range.
func count(set automata.CharSet, test func(rune) bool) (n int) {
	for _, r := range set {
		for c := r.First; c <= min(r.Last, r.First+unicode.MaxASCII); c++ {
			if test(c) {
				n++
			}
		}
	}
	return n
}

func isQuote(c rune) bool        { return c == '"' || c == '\'' || c == '`' }
func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }
