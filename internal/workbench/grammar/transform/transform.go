// Package transform rewrites grammars without changing their language.
//
// Each transformation edits a draft, in which a non-terminal has a list of bodies. Those that it
// does not touch come out as they went in and where they were; a new non-terminal follows the one
// that it was made for, and is named by adding a prime. A [Log] can collect the steps on the way.
package transform

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// RemoveUseless drops the productions that no sentence uses.
func RemoveUseless(g *grammar.Grammar) *grammar.Grammar {
	spec := g.Spec()
	rules, useful := spec.Rules, g.Useful()
	spec.Rules, spec.Barren, spec.Definitions = nil, nil, nil
	for i, rule := range rules {
		if useful[i+1] {
			spec.Rules = append(spec.Rules, rule)
		}
	}
	return grammar.New(spec)
}

type (
	symbol = grammar.Symbol
	body   = []grammar.Symbol
)

// A draft is a grammar being rewritten. Its symbols are those of g, and then the new ones.
type draft struct {
	g       *grammar.Grammar
	words   []grammar.Word
	taken   map[string]bool
	stems   map[symbol]string   // for a new non-terminal, the name that its own was made from
	tried   map[string]int      // for a stem, how many names were made from it
	changed map[symbol][]body   // the non-terminals that have new bodies
	made    map[symbol][]symbol // for a non-terminal, the new ones that were made for it
	meter   *limit.Meter
	log     *Log
	edits   []edit // of the step in hand
}

func newDraft(g *grammar.Grammar, meter *limit.Meter, log *Log) *draft {
	d := &draft{
		g: g, meter: meter, log: log,
		taken: map[string]bool{}, stems: map[symbol]string{}, tried: map[string]int{},
		changed: map[symbol][]body{}, made: map[symbol][]symbol{},
	}
	for s := range symbol(g.NumSymbols()) {
		d.words = append(d.words, g.Word(s))
		d.taken[g.Word(s).Text] = true
	}
	for _, level := range g.Spec().Levels {
		for _, w := range level.Words {
			d.taken[w.Text] = true
		}
	}
	return d
}

// bodies returns the present bodies of a non-terminal.
func (d *draft) bodies(a symbol) []body {
	if bodies, ok := d.changed[a]; ok {
		return bodies
	}
	return d.original(a)
}

func (d *draft) original(a symbol) []body {
	var bodies []body
	for _, p := range d.g.ProductionsOf(a) {
		bodies = append(bodies, d.g.Productions[p].Body)
	}
	return bodies
}

// set gives a non-terminal its bodies, each just once.
func (d *draft) set(a symbol, bodies []body) {
	if d.log.isOpen() {
		d.edits = append(d.edits, edit{a, d.bodies(a)})
	}
	if old := int(a) < d.g.NumSymbols(); old && slices.EqualFunc(bodies, d.original(a), slices.Equal) {
		delete(d.changed, a)
		return
	}
	d.changed[a] = distinct(bodies)
}

func distinct(bodies []body) []body {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(bodies), func(b body) bool {
		k := key(b)
		again := seen[k]
		seen[k] = true
		return again
	})
}

// key turns a body into something that a map can take.
func key(b body) string {
	bytes := make([]byte, 0, 4*len(b))
	for _, x := range b {
		bytes = append(bytes, byte(x), byte(x>>8), byte(x>>16), byte(x>>24))
	}
	return string(bytes)
}

// fresh makes a non-terminal for a, with no bodies yet.
func (d *draft) fresh(a symbol) symbol {
	const mostPrimes = 4 // more would be hard to count
	stem, text := strings.TrimRight(d.words[a].Text, "'"), d.words[a].Text
	if root, ok := d.stems[a]; ok {
		stem = root
	}
	for d.taken[text] {
		d.tried[stem]++
		if d.tried[stem] <= mostPrimes {
			text = stem + strings.Repeat("'", d.tried[stem])
		} else {
			text = stem + "_" + strconv.Itoa(d.tried[stem])
		}
	}
	s := symbol(len(d.words))
	d.words, d.taken[text] = append(d.words, grammar.Word{Text: text}), true
	d.made[a], d.changed[s], d.stems[s] = append(d.made[a], s), nil, stem
	return s
}

// join makes a body of two parts, and counts it. A long one counts for more.
func (d *draft) join(first, second body) body {
	d.meter.Spend(1 + (len(first)+len(second))/16)
	return slices.Concat(first, second)
}

// expand returns the bodies with each first symbol that is one of the leads replaced by its own bodies.
func (d *draft) expand(bodies []body, leads []symbol, bodiesOf func(symbol) []body) []body {
	var result []body
	for _, b := range bodies {
		if len(b) == 0 || !slices.Contains(leads, b[0]) {
			result = append(result, b)
			continue
		}
		for _, start := range bodiesOf(b[0]) {
			if d.meter.Err() == nil {
				result = append(result, d.join(start, b[1:]))
			}
		}
	}
	return result
}

// finish returns the grammar that the draft has become.
func (d *draft) finish() *grammar.Grammar {
	spec := d.g.Spec()
	rules := spec.Rules
	spec.Rules, spec.Barren, spec.Definitions = nil, slices.Clone(spec.Barren), nil
	var write func(a symbol)
	write = func(a symbol) {
		bodies, changed := d.changed[a]
		if changed && len(bodies) == 0 {
			spec.Barren = append(spec.Barren, d.words[a])
		}
		for _, b := range bodies {
			spec.Rules = append(spec.Rules, d.rule(a, b))
		}
		for _, made := range d.made[a] {
			write(made)
		}
	}
	for i, rule := range rules {
		a := d.g.Productions[i+1].Head
		if _, changed := d.changed[a]; !changed {
			spec.Rules = append(spec.Rules, rule)
		}
		if all := d.g.ProductionsOf(a); i+1 == all[len(all)-1] {
			write(a)
		}
	}
	return grammar.New(spec)
}

// rule returns a production by name. One that the grammar had before keeps its %prec.
func (d *draft) rule(a symbol, b body) grammar.Rule {
	rule := grammar.Rule{Head: d.words[a]}
	for _, x := range b {
		rule.Body = append(rule.Body, d.words[x])
	}
	if int(a) < d.g.NumSymbols() && len(d.g.Spec().Levels) > 0 {
		for _, p := range d.g.ProductionsOf(a) {
			if slices.Equal(d.g.Productions[p].Body, b) {
				return d.g.Spec().Rules[p-1]
			}
		}
	}
	return rule
}

// dropBarren removes the non-terminals that a transformation has left with no productions, and
// with them the productions that use them. Those of the grammar before it stay.
func dropBarren(g, before *grammar.Grammar) *grammar.Grammar {
	for {
		spec, gone := g.Spec(), map[grammar.Word]bool{}
		for _, w := range spec.Barren {
			gone[w] = !slices.Contains(before.Spec().Barren, w)
		}
		var kept []grammar.Rule
		heads := map[grammar.Word]bool{}
		for _, rule := range spec.Rules {
			dead := slices.ContainsFunc(rule.Body, func(w grammar.Word) bool { return gone[w] })
			heads[rule.Head] = heads[rule.Head] || !dead
			if !dead {
				kept = append(kept, rule)
			}
		}
		if len(kept) == len(spec.Rules) {
			spec.Barren = before.Spec().Barren
			return grammar.New(spec)
		}
		spec.Rules, spec.Barren = kept, slices.Clone(spec.Barren)
		for head, alive := range heads {
			if !alive {
				spec.Barren = append(spec.Barren, head)
			}
		}
		g = grammar.New(spec)
	}
}
