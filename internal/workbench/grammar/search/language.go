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
	letters map[string]rune
	names   map[rune]string
}

// letter returns the rune for a terminal's text. Runes are given out in ascending order.
func (a *alphabet) letter(text, name string) rune {
	if a.letters == nil {
		a.letters, a.names = map[string]rune{}, map[rune]string{}
	}
	r, ok := a.letters[text]
	if !ok {
		const firstSurrogate, surrogates = 0xD800, 0x800 // which a string cannot hold
		r = rune(len(a.letters))
		if r >= firstSurrogate {
			r += surrogates
		}
		a.letters[text], a.names[r] = r, name
	}
	return r
}

func (a *alphabet) spell(w word) []string {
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
	g        *grammar.Grammar // the copy, which has only useful productions
	letters  []word           // by terminal
	end      word             // the end marker, which a body may ask for
	shortest []int            // by symbol: the length of its shortest word
	longest  []int            // by symbol: a bound on the length of its words, or Huge
	keep     int              // how many words of each set to keep, the first in order
	meter    *limit.Meter
	sets     map[[2]int][]word // by symbol and length
}

func newLanguage(g *grammar.Grammar, letters *alphabet, keep int, meter *limit.Meter) *language {
	l := &language{g: binarize(g), keep: keep, meter: meter, sets: map[[2]int][]word{}}
	texts := map[string]int{}
	for t := range g.Terminals() {
		texts[g.Word(t).Text]++
	}
	byName := map[string]rune{grammar.EndMarker: letters.letter("", grammar.EndMarker)}
	l.end = string(byName[grammar.EndMarker])
	for t := range g.Terminals() {
		text := g.Word(t).Text
		if texts[text] > 1 {
			text = g.Name(t)
		}
		byName[g.Name(t)] = letters.letter(text, g.Name(t))
	}
	for t := range l.g.Terminals() {
		l.letters = append(l.letters, string(byName[l.g.Word(t).Text[1:]]))
	}
	l.shortest = l.g.Shortest().Cost
	l.longest = make([]int, l.g.NumSymbols())
	l.measure(l.g.Start, make([]bool, l.g.NumSymbols()))
	return l
}

// binarize makes the copy. A terminal there is named by a dot and its name, so that no tail's name
// can clash with it, and so that the error token is a terminal like any other.
func binarize(g *grammar.Grammar) *grammar.Grammar {
	useful := usefulPart(g, ".")
	spec := grammar.Spec{Start: useful.Start}
	for _, rule := range useful.Rules {
		for len(rule.Body) > 2 {
			tail := grammar.Word{Text: strconv.Itoa(len(spec.Rules))}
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
		for _, p := range l.g.ProductionsOf(s) {
			length := 0
			for _, x := range l.g.Productions[p].Body {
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
		return l.letters[s : s+1]
	}
	key := [2]int{int(s), n}
	if set, ok := l.sets[key]; ok {
		return set
	}
	// Where one child takes the whole word the recursion would not shrink, and may be a cycle.
	// So gather all the symbols that s can become, and take from each only its true splits.
	var set []word
	for _, x := range l.units(s) {
		if l.g.IsTerminal(x) && n == 1 {
			set = append(set, l.letters[x])
		}
		for _, p := range l.g.ProductionsOf(x) {
			if body := l.g.Productions[p].Body; len(body) == 2 {
				l.join(body[0], body[1], n, 1, func(w word) { set = append(set, w) })
			}
		}
	}
	slices.Sort(set)
	set = slices.Compact(set)
	l.sets[key] = slices.Clone(set[:min(len(set), l.keep)])
	return l.sets[key]
}

// units lists s and the symbols that it derives with nothing beside them.
func (l *language) units(s grammar.Symbol) []grammar.Symbol {
	units, seen := []grammar.Symbol{s}, map[grammar.Symbol]bool{s: true}
	for i := 0; i < len(units) && l.meter.Spend(1); i++ {
		for _, p := range l.g.ProductionsOf(units[i]) {
			body := l.g.Productions[p].Body
			for j, x := range body {
				if !seen[x] && (len(body) == 1 || l.shortest[body[1-j]] == 0) {
					seen[x] = true
					units = append(units, x)
				}
			}
		}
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
			for _, end := range ends {
				// Nothing follows the end.
				if !strings.HasSuffix(start, l.end) || end == "" || strings.HasPrefix(end, l.end) {
					emit(start + end)
				}
			}
			emitted += len(ends)
		}
	}
}

// A setting is a shortest way for a symbol to be part of a sentence.
type setting struct {
	symbol        grammar.Symbol
	outer         *setting
	before, after []grammar.Symbol
	length        int // of the sentence, not counting the symbol's own word
}

// settings finds a setting for each non-terminal by Dijkstra's algorithm, the shortest first.
func (l *language) settings() []*setting {
	var (
		found []*setting
		queue grammar.Queue[*setting]
		done  = make([]bool, l.g.NumSymbols())
	)
	queue.Push(&setting{symbol: l.g.Start}, 0)
	for at := range queue.Drain {
		if done[at.symbol] || l.g.IsTerminal(at.symbol) {
			continue
		}
		done[at.symbol], found = true, append(found, at)
		for _, p := range l.g.ProductionsOf(at.symbol) {
			body := l.g.Productions[p].Body
			for i, x := range body {
				inner := &setting{x, at, body[:i], body[i+1:], at.length}
				if len(body) == 2 {
					inner.length = min(at.length+l.shortest[body[1-i]], grammar.Huge)
				}
				queue.Push(inner, inner.length)
			}
		}
	}
	return found
}

// embed returns the sentence that has w in a setting.
func (l *language) embed(w word, at *setting) word {
	var before, after []word
	for ; at != nil && l.meter.Spend(1); at = at.outer {
		before, after = append(before, l.shortestWord(at.before)), append(after, l.shortestWord(at.after))
	}
	slices.Reverse(before)
	return strings.Join(before, "") + w + strings.Join(after, "")
}

// shortestWord returns a shortest word of the symbols.
func (l *language) shortestWord(symbols []grammar.Symbol) word {
	var w word
	for _, x := range symbols {
		if words := l.words(x, l.shortest[x]); len(words) > 0 {
			w += words[0]
		}
	}
	return w
}
