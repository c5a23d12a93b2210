package search

import (
	"context"
	"errors"

	"github.com/munch-lang/munch/internal/grammar"
	"github.com/munch-lang/munch/internal/grammar/earley"
)

// sample looks further than a sweep of a large grammar can: for each production of one grammar it
// takes a shortest sentence that uses it, and asks an Earley parser for the other's verdict.
func (d *Difference) sample(ctx context.Context, pair [2]*grammar.Grammar, limits grammar.Limits) error {
	meter := limits.Strings.Meter(ctx, "trying a sentence for each production")
	var letters alphabet
	languages := [2]*language{newLanguage(pair[0], &letters, 1, meter), newLanguage(pair[1], &letters, 1, meter)}
	for side, l := range languages {
		other := languages[1-side]
		terminals := other.terminals()
		for _, at := range l.settings() {
			for _, p := range l.g.ProductionsOf(at.symbol) {
				sentence := l.embed(l.least(l.g.Productions[p].Body), at)
				var input []grammar.Token
				for _, r := range sentence {
					input = append(input, grammar.Token{Symbol: terminals[r] - 1})
				}
				// The parser's own work is about that of looking at the grammar once for each token.
				if !meter.Spend(len(input) * len(other.g.Productions) / 8) {
					return ctx.Err()
				}
				if len(input) <= d.Length || d.Sentence != nil && len(input) >= len(d.Sentence) {
					continue
				}
				chart, err := earley.Parse(ctx, other.g, input, limits)
				if _, isLimit := errors.AsType[*grammar.LimitError](err); err != nil && !isLimit {
					return err
				}
				if err == nil && !chart.Accepted() {
					d.Sentence, d.Only = letters.spell(sentence), side
				}
			}
		}
	}
	return nil
}

// terminals returns for each letter one more than its terminal, so that a missing one gives None.
func (l *language) terminals() map[rune]grammar.Symbol {
	terminals := map[rune]grammar.Symbol{}
	for t, letter := range l.letters {
		terminals[[]rune(letter)[0]] = grammar.Symbol(t) + 1
	}
	return terminals
}
