package search

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/earley"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// A Verdict says what is known of a grammar's ambiguity. It has a witness, a proof or neither.
type Verdict struct {
	Witness  *grammar.Witness
	Shortest bool         // no shorter sentence than the witness's has two trees
	Proof    lr.Method    // the table that has no conflict, or ""
	Unbuilt  *limit.Error // why there was no table to look at, if so
	Extent                // of the search; if it is Exhausted with no witness, that is a proof too
}

// Ambiguity looks for a sentence with two trees, or for a proof that there is none.
// It is about the productions alone: precedence picks a tree, but does not make the others go away.
func Ambiguity(ctx context.Context, g *grammar.Grammar, maxLength int, limits grammar.Limits) (*Verdict, error) {
	v := &Verdict{}
	bare := grammar.New(usefulPart(g, plainWords(g)))
	var lalr *lr.Table
	for _, method := range []lr.Method{lr.LALR, lr.LR1} {
		table, err := lr.Build(ctx, bare, method, limits)
		if passed, ok := errors.AsType[*limit.Error](err); ok {
			v.Unbuilt = passed
			break // the search may still settle it
		} else if err != nil {
			return nil, err
		}
		if len(table.Conflicts) == 0 {
			v.Proof = method
			return v, nil
		}
		if lalr == nil {
			lalr = table
		}
		if table.ShiftReduce() > 0 {
			break
		}
	}

	// The conflicts lead to witnesses that are far too long for a sweep by length. The sweep then finds the shortest.
	var sentence []string
	if lalr != nil {
		witnesses, err := Witnesses(ctx, lalr, limits)
		if err != nil {
			return nil, err
		}
		for _, w := range witnesses {
			if w != nil && (sentence == nil || len(w[0].Yield()) < len(sentence)) {
				sentence = bare.Names(w[0].Yield())
			}
		}
	}
	letters := newAlphabet()
	meter := limits.Strings.Meter(ctx, "the search for an ambiguous sentence")
	l := newLanguage(bare, letters, math.MaxInt, meter)
	settings := l.settings()
	var err error
	v.Extent, err = eachLength(maxLength, meter, []*language{l}, func(n int) bool {
		if w, ok := l.ambiguous(settings, n); ok {
			sentence = letters.spell(w)
		}
		return sentence != nil && len(sentence) <= n+1
	})
	if err != nil || sentence == nil {
		return v, err
	}
	v.Shortest = len(sentence) <= v.Length+1
	v.Witness, err = twoTrees(ctx, g, sentence, limits)
	return v, err
}

// plainWords returns a word for each symbol, whose text is the symbol's name.
func plainWords(g *grammar.Grammar) (words []grammar.Word) {
	for s := range g.Accept {
		words = append(words, grammar.Word{Text: g.Name(s)})
	}
	return words
}

// usefulPart returns g without its useless productions and its precedence, and with the given word for each symbol.
func usefulPart(g *grammar.Grammar, words []grammar.Word) grammar.Spec {
	spec := grammar.Spec{Start: words[g.Start], End: words[g.End]}
	for p, useful := range g.Useful() {
		if useful && p > 0 {
			rule := grammar.Rule{Head: words[g.Productions[p].Head]}
			for _, x := range g.Productions[p].Body {
				rule.Body = append(rule.Body, words[x])
			}
			spec.Rules = append(spec.Rules, rule)
		}
	}
	return spec
}

// Witnesses looks for two trees behind each of a table's first conflicts, as many as the limit on
// searches allows. The result has a witness or nil for each one that was looked at.
func Witnesses(ctx context.Context, t *lr.Table, limits grammar.Limits) ([]*grammar.Witness, error) {
	if len(t.Conflicts) == 0 {
		return nil, nil
	}
	reacher := lr.NewReacher(t)
	witnesses := make([]*grammar.Witness, min(len(t.Conflicts), limits.Searches.Max))
	for i := range witnesses {
		var err error
		witnesses[i], err = reacher.Witness(ctx, t.Conflicts[i], limits)
		if err != nil {
			return nil, err
		}
	}
	return witnesses, nil
}

// ambiguous returns a sentence of length n with two trees, given that no shorter one has two.
// Two trees differ at some node, whose word then comes about in two ways; and it may as well
// stand in its symbol's shortest setting.
func (l *language) ambiguous(settings []*grammar.Setting, n int) (word, bool) {
	for _, at := range settings {
		var words []word
		length, emit := n-at.Cost, func(w word) { words = append(words, w) }
		for _, body := range l.g.Bodies(at.Symbol) {
			switch {
			case len(body) == 2:
				l.join(body[0], body[1], length, 0, emit)
			case len(body) == 1:
				words = append(words, l.words(body[0], length)...)
			case length == 0:
				emit("")
			}
		}
		if !l.meter.Spend(1 + len(words)/4) {
			break
		}
		slices.Sort(words)
		for i := 1; i < len(words); i++ {
			if words[i] == words[i-1] {
				w := l.embed(words[i], at)
				return w, l.meter.Err() == nil
			}
		}
	}
	return "", false
}

func twoTrees(
	ctx context.Context, g *grammar.Grammar, sentence []string, limits grammar.Limits,
) (*grammar.Witness, error) {
	input := make([]grammar.Token, len(sentence))
	for i, name := range sentence {
		input[i] = grammar.Token{Symbol: g.Lookup(name), Text: name}
	}
	chart, err := earley.Parse(ctx, g, input, limits)
	if err != nil {
		return nil, err
	}
	trees, err := chart.Trees(ctx, 2, limits)
	if err != nil || len(trees) < 2 { // as when the sentence was put together across an end marker
		return nil, err
	}
	return (*grammar.Witness)(trees), nil
}
