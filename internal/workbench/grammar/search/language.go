package search

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A word is a string of terminals with one rune for each, so that it can be a map's key.
type word = string

// An alphabet numbers terminals by their text, so that two grammars can share one.
type alphabet struct {
	letters map[string]word
	names   map[rune]string
}

func newAlphabet() alphabet {
	return alphabet{map[string]word{"": end}, map[rune]string{0: grammar.EndMarker}}
}

// end is the letter of the end marker, which a body may ask for.
const end = "\x00"

// letter returns the rune for a terminal's text. Runes are given out in ascending order.
func (a alphabet) letter(text, name string) word {
	if a.letters[text] == "" {
		const firstSurrogate, surrogates = 0xD800, 0x800 // which a string cannot hold
		r := rune(len(a.letters))
		if r >= firstSurrogate {
			r += surrogates
		}
		a.letters[text], a.names[r] = string(r), name
	}
	return a.letters[text]
}

func (a alphabet) spell(w word) []string {
	names := []string{}
	for _, r := range w {
		names = append(names, a.names[r])
	}
	return names
}

// A language lists the words of a grammar by length.
//
// It works on a copy of the grammar with no body longer than two symbols: the tail of a longer
// one becomes a non-terminal, so its words are worked out once. The copy has the same trees but
// for those nodes. Sets are made on demand, so a symbol's are never longer than a sentence can use.
type language struct {
	g        *grammar.Grammar // the copy, which has only useful productions, and letters for terminals
	shortest []int            // by symbol: the length of its shortest word
	longest  []int            // by symbol: a bound on the length of its words, or Huge
	keep     int              // how many words of each set to keep, the first in order
	meter    *limit.Meter
	sets     map[[2]int][]word // by symbol and length
}

func newLanguage(g *grammar.Grammar, letters alphabet, keep int, meter *limit.Meter) *language {
	texts := map[string]int{}
	for t := range g.Terminals() {
		texts[g.Word(t).Text]++
	}
	words := plainWords(g)
	for t := range g.Lookaheads() {
		text := g.Word(t).Text
		if t == g.End {
			text = ""
		} else if texts[text] > 1 {
			text = g.Name(t)
		}
		words[t] = terminal(letters.letter(text, g.Name(t)))
	}
	l := &language{g: binarize(usefulPart(g, words)), keep: keep, meter: meter, sets: map[[2]int][]word{}}
	l.shortest = l.g.Shortest().Cost
	l.longest = make([]int, l.g.NumSymbols())
	l.measure(l.g.Start, make([]bool, l.g.NumSymbols()))
	return l
}

// terminal returns a letter as the copy has it. Its quotes keep it apart from the names, and from the error token.
func terminal(letter word) grammar.Word { return grammar.Word{Text: letter, Quote: '"'} }

// binarize makes the copy. The name of a tail has other quotes.
func binarize(useful grammar.Spec) *grammar.Grammar {
	spec := grammar.Spec{Start: useful.Start}
	for _, rule := range useful.Rules {
		for len(rule.Body) > 2 {
			tail := grammar.Word{Text: strconv.Itoa(len(spec.Rules)), Quote: '\''}
			spec.Rules = append(spec.Rules, grammar.Rule{Head: rule.Head, Body: []grammar.Word{rule.Body[0], tail}})
			rule = grammar.Rule{Head: tail, Body: rule.Body[1:]}
		}
		spec.Rules = append(spec.Rules, rule)
	}
	return grammar.New(spec)
}

// measure fills longest. Any recursion counts as having no bound.
func (l *language) measure(s grammar.Symbol, seen []bool) int {
	if l.g.IsTerminal(s) {
		l.longest[s] = 1
	} else if !seen[s] {
		seen[s], l.longest[s] = true, grammar.Huge
		longest := 0
		for _, body := range l.g.Bodies(s) {
			length := 0
			for _, x := range body {
				length += l.measure(x, seen)
			}
			longest = max(longest, length)
		}
		l.longest[s] = min(longest, grammar.Huge)
	}
	return l.longest[s]
}

func (l *language) sentences(n int) []word { return l.words(l.g.Start, n) }

// words returns the words of length n that s derives, in order.
// Once the meter has stopped they may be too few.
func (l *language) words(s grammar.Symbol, n int) []word {
	switch {
	case n < l.shortest[s] || n > l.longest[s]:
		return nil
	case n == 0:
		return []word{""}
	case l.g.IsTerminal(s):
		return []word{l.g.Word(s).Text}
	}
	key := [2]int{int(s), n}
	if set, ok := l.sets[key]; ok {
		return set
	}
	// Where one child takes the whole word the recursion would not shrink, and may be a cycle.
	// So gather all the symbols that s can become, and take from each only its true splits.
	var set []word
	for _, x := range grammar.Reachable(l.units, s) {
		if l.g.IsTerminal(x) && n == 1 {
			set = append(set, l.g.Word(x).Text)
		}
		for _, body := range l.g.Bodies(x) {
			if len(body) == 2 {
				l.join(body[0], body[1], n, 1, func(w word) { set = append(set, w) })
			}
		}
	}
	slices.Sort(set)
	set = slices.Compact(set)
	l.sets[key] = slices.Clone(set[:min(len(set), l.keep)])
	return l.sets[key]
}

// units lists the symbols that a body of s can be, with nothing beside them.
func (l *language) units(s grammar.Symbol) (units []grammar.Symbol) {
	for _, body := range l.g.Bodies(s) {
		for i, x := range body {
			if len(body) == 1 || l.shortest[body[1-i]] == 0 {
				units = append(units, x)
			}
		}
	}
	if !l.meter.Spend(1) {
		return nil
	}
	return units
}

// join emits each word of length n that is one of left's and then one of right's, where each of
// the two has at least the given length. A word comes once for each way to split it.
func (l *language) join(left, right grammar.Symbol, n, least int, emit func(word)) {
	from := max(least, l.shortest[left], n-l.longest[right])
	to := min(n-least, n-l.shortest[right], l.longest[left])
	for i := from; i <= to && l.meter.Spend(1); i++ {
		// The shorter side is the cheaper, and if it has no words the other is not needed.
		if i <= n-i && len(l.words(left, i)) == 0 || len(l.words(right, n-i)) == 0 {
			continue
		}
		ends, emitted := l.words(right, n-i), 0
		for _, start := range l.words(left, i) {
			if emitted >= l.keep || !l.meter.Spend(len(ends)*(1+n/64)) {
				break
			}
			for _, rest := range ends {
				// Nothing follows the end.
				if !strings.HasSuffix(start, end) || rest == "" || strings.HasPrefix(rest, end) {
					emit(start + rest)
				}
			}
			emitted += len(ends)
		}
	}
}

// settings returns a shortest way for each non-terminal to be part of a sentence, the shortest first.
func (l *language) settings() []*grammar.Setting { return l.g.Settings(grammar.None, false) }

// embed returns the sentence that has w in a setting.
func (l *language) embed(w word, at *grammar.Setting) word {
	before, after := at.Around()
	l.meter.Spend(1 + len(before) + len(after))
	return l.shortestWord(before) + w + l.shortestWord(after)
}

// shortestWord returns a shortest word of the symbols.
func (l *language) shortestWord(symbols []grammar.Symbol) word {
	var w strings.Builder
	for _, x := range symbols {
		if words := l.words(x, l.shortest[x]); len(words) > 0 {
			w.WriteString(words[0])
		}
	}
	return w.String()
}
