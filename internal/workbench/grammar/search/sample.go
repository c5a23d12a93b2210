package search

import (
	"context"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/earley"
)

// sample looks further than a sweep of a large grammar can: for each production of one grammar it
// takes a shortest sentence that uses it, and asks an Earley parser for the other's verdict.
// It is an extra, so it just stops at the limit.
func (d *Difference) sample(ctx context.Context, pair [2]*grammar.Grammar, limits grammar.Limits) error {
	meter := limits.Strings.Meter(ctx, "trying a sentence for each production")
	var letters alphabet
	languages := [2]*language{newLanguage(pair[0], &letters, 1, meter), newLanguage(pair[1], &letters, 1, meter)}
	limits.Items.Max = limits.Strings.Max
	for side, l := range languages {
		other := languages[1-side]
		terminals := map[rune]grammar.Symbol{}
		for t, letter := range other.letters {
			terminals[[]rune(letter)[0]] = grammar.Symbol(t)
		}
		for sentence := range l.samples {
			if n := utf8.RuneCountInString(sentence); n <= d.Length || d.Sentence != nil && n >= len(d.Sentence) {
				continue
			}
			chart, err := earley.Parse(ctx, other.g, tokens(sentence, terminals), limits)
			if err != nil || !meter.Spend(chart.Work) {
				return ctx.Err()
			}
			if !chart.Accepted() {
				d.Sentence, d.Only = letters.spell(sentence), side
			}
		}
	}
	return ctx.Err()
}

// samples yields for each production a shortest sentence that uses it.
func (l *language) samples(yield func(word) bool) {
	seen := map[word]bool{}
	for _, at := range l.settings() {
		for _, p := range l.g.ProductionsOf(at.symbol) {
			sentence := l.embed(l.shortestWord(l.g.Productions[p].Body), at)
			if !l.meter.Spend(len(sentence)) || !seen[sentence] && !yield(sentence) {
				return
			}
			seen[sentence] = true
		}
	}
}

func tokens(sentence word, terminals map[rune]grammar.Symbol) []grammar.Token {
	var input []grammar.Token
	for _, letter := range sentence {
		t, ok := terminals[letter]
		if !ok {
			t = grammar.None
		}
		input = append(input, grammar.Token{Symbol: t})
	}
	return input
}
