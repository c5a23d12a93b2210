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
	letters := newAlphabet()
	languages := [2]*language{newLanguage(pair[0], letters, 1, meter), newLanguage(pair[1], letters, 1, meter)}
	limits.Items.Max = limits.Strings.Max
	for side, l := range languages {
		other := languages[1-side].g
		for sentence := range l.samples {
			if n := utf8.RuneCountInString(sentence); n <= d.Length || d.Sentence != nil && n >= len(d.Sentence) {
				continue
			}
			var input []grammar.Token
			for _, letter := range sentence {
				input = append(input, grammar.Token{Symbol: other.SymbolOf(terminal(string(letter)))})
			}
			chart, err := earley.Parse(ctx, other, input, limits)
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
		for _, body := range l.g.Bodies(at.Symbol) {
			sentence := l.embed(l.shortestWord(body), at)
			if !l.meter.Spend(len(sentence)) || !seen[sentence] && !yield(sentence) {
				return
			}
			seen[sentence] = true
		}
	}
}
