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
	kindOf    func(string) int
}

// takeWords turns the rules that spell a word into tokens, and those that have a token rule already. A rule for
// comments, which nothing uses, says what to skip.
func (l *Lexicon) takeWords(n *note) {
	g := l.Grammar
	s := speller{g, g.Sets(), map[grammar.Word]bool{}, map[grammar.Symbol]*spelling{}, kindFinder()}
	for _, d := range g.Definitions() {
		s.isWritten[d.Head] = true
	}
	hasRule, stays, isCut := l.defined(), map[grammar.Word]bool{}, false
	seen := map[grammar.Symbol]bool{g.Start: true}
	for todo := []grammar.Symbol{g.Start}; len(todo) > 0; todo = todo[1:] {
		w, spelt := g.Word(todo[0]), s.of(todo[0])
		if isCut = isCut || hasRule[w]; hasRule[w] {
			continue
		}
		if todo[0] != g.Start && spelt != nil && spelt.isWord {
			l.Spec.Rules, n.words, isCut = append(l.Spec.Rules, emit(spelt.pattern, w)), append(n.words, w.Text), true
			continue
		}
		stays[w] = true
		for _, p := range g.ProductionsOf(todo[0]) {
			for _, symbol := range g.Productions[p].Body {
				if !seen[symbol] && !g.IsTerminal(symbol) {
					seen[symbol], todo = true, append(todo, symbol)
				}
			}
		}
	}
	for _, symbol := range g.Unreachable() {
		if name := g.Name(symbol); strings.HasSuffix(strings.ToLower(name), "comment") && s.of(symbol) != nil {
			l.Spec.Rules, n.skipped, isCut = append(l.Spec.Rules, s.comment(symbol)), append(n.skipped, name), true
		}
	}
	if spec := g.Spec(); isCut {
		spec.Rules = slices.DeleteFunc(slices.Clone(spec.Rules), func(r grammar.Rule) bool { return !stays[r.Head] })
		spec.Barren = slices.DeleteFunc(slices.Clone(spec.Barren), func(w grammar.Word) bool { return !stays[w] })
		spec.Definitions = slices.DeleteFunc(slices.Clone(spec.Definitions),
			func(d grammar.Definition) bool { return !stays[d.Head] })
		l.Grammar = grammar.New(spec)
	}
}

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
	if _, ok := s.known[symbol]; !ok {
		if s.known[symbol] = nil; s.IsTerminal(symbol) {
			s.known[symbol] = s.terminal(s.Word(symbol))
		} else {
			s.known[symbol] = s.rule(symbol)
		}
	}
	return s.known[symbol]
}

var (
	anyCharacter = lazy.Regexp(`(?i)^(any|all)\b|char|ascii|printable`)
	wideClass    = lazy.Regexp(`^\[(\^.+|.+-.+)\]$`)
	w3cCharacter = lazy.Regexp(`#x([[:xdigit:]]+)`)
)

// class returns the pattern of a class that the reader kept as one terminal, as too large to list, or nil.
func class(w grammar.Word) automata.Expr {
	if !wideClass().MatchString(w.Text) {
		return nil
	}
	return pattern(w3cCharacter().ReplaceAllString(w.Text, `\x{$1}`))
}

func (s *speller) terminal(w grammar.Word) *spelling {
	k, e := s.kindOf(w.Text), class(w)
	switch {
	case e != nil, w.Quote != 0 && !strings.Contains(w.Text, " "):
	case k >= 0 && (kinds[k].names == "letter" || kinds[k].names == "digit"):
		e = pattern(kinds[k].pattern)
	case anyCharacter().MatchString(w.Text):
		e = automata.CharSet{}.Complement()
	case k >= 0 && strings.Contains(kinds[k].names, "newline"):
		return &spelling{pattern: automata.Single('\n'), isCharacter: true, literals: []string{"\n"}}
	}
	if e != nil {
		return &spelling{pattern: e, isCharacter: true, isAlphabet: true}
	}
	return &spelling{pattern: automata.Literal(w.Text, false), literals: []string{w.Text},
		isCharacter: utf8.RuneCountInString(w.Text) == 1}
}

// rule solves A = x A | A y | z as x* z y*.
func (s *speller) rule(head grammar.Symbol) *spelling {
	var before, middle, after automata.Choice
	all := &spelling{isCharacter: true}
	for _, p := range s.ProductionsOf(head) {
		body, choice := s.Productions[p].Body, &middle
		for i := 1; i < len(body); i++ {
			all.isJoined = all.isJoined || s.joins(head, body[i-1], body[i])
		}
		if all.isCharacter = all.isCharacter && len(body) == 1; len(body) > 1 && body[0] == head {
			body, choice = body[1:], &after
		} else if len(body) > 1 && body[len(body)-1] == head {
			body, choice = body[:len(body)-1], &before
		}
		var parts automata.Sequence
		for _, symbol := range body {
			part := s.of(symbol)
			if part == nil {
				return nil
			}
			parts, all.isCharacter = append(parts, part.pattern), all.isCharacter && part.isCharacter
			all.hasString = all.hasString || part.hasString || part.isWord && s.starts(symbol, isQuote)
			if !part.isAlphabet && !part.isWord {
				all.literals, all.isJoined = append(all.literals, part.literals...), all.isJoined || part.isJoined
			}
		}
		*choice = append(*choice, parts)
	}
	slices.Sort(all.literals)
	all.literals = slices.Compact(all.literals)
	all.pattern = &automata.Definition{Name: s.Name(head), Body: slices.Concat(star(before), automata.Sequence{middle}, star(after))}
	characters := automata.Characters(all.pattern)
	if all.isCharacter {
		few := 2
		if scan.IsShortHead(s.Name(head)) { // in a course on theory, A → a | b is no alphabet
			few = 8
		}
		all.pattern, all.isAlphabet = characters, count(characters, isAlphanumeric) >= few
		return all
	}
	all.isWord = s.isWritten[s.Word(head)] && !s.sets.Nullable[head] && s.spellsWord(head, all, characters)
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
	glue = lazy.Regexp(`^[-+_.'$#@%&?!\d]?\pL?$`)
	// Those of a number that is made of smaller numbers, sorted: it has a point or a letter, and a sign only with that.
	numberGlue = lazy.Regexp(`^(\.[\d_]*|[-+.\d_]*\pL+[\pL_]*)$`)
)

func (s *speller) spellsWord(head grammar.Symbol, all *spelling, characters automata.CharSet) bool {
	isOther := func(c rune) bool { return !isQuote(c) }
	switch {
	case all.hasString || count(characters, isAlphanumeric) < 2:
		return false
	case !s.starts(head, isOther):
		return true
	case slices.ContainsFunc(all.literals, func(text string) bool { return !glue().MatchString(text) }):
		return false
	}
	return all.isJoined || !s.starts(head, func(c rune) bool { return !unicode.IsDigit(c) && c != '.' }) &&
		count(characters, unicode.IsDigit) >= 8 && numberGlue().MatchString(strings.Join(all.literals, ""))
}

// starts reports whether a text of the symbol may start with a character that passes a test.
func (s *speller) starts(symbol grammar.Symbol, test func(rune) bool) bool {
	for t := range s.Terminals() {
		if t != symbol && (s.IsTerminal(symbol) || !s.sets.First[symbol].Has(t)) {
			continue
		}
		first := automata.Single(scan.FirstRune(s.Word(t).Text))
		if s.of(t).isAlphabet {
			first = automata.Characters(s.of(t).pattern)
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

func isQuote(c rune) bool        { return c == '"' || c == '\'' }
func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }
