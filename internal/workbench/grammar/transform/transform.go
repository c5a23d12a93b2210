// Package transform rewrites grammars without changing their language.
//
// Each transformation edits a draft, in which a non-terminal has a list of bodies. Those that it
// does not touch come out as they went in and where they were; a new non-terminal follows the one
// that it was made for, and is named by adding a prime. A [Log] can collect the steps on the way.
package transform

import (
	"cmp"
	"encoding/binary"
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
	added   []string            // the names of the new symbols
	taken   map[string]bool     // all the names
	stems   map[symbol]string   // for a new non-terminal, the name that its own was made from
	tried   map[string]int      // for a stem, how many names were made from it
	changed map[symbol][]body   // the non-terminals that have new bodies
	made    map[symbol][]symbol // for a non-terminal, the new ones that were made for it
	meter   *limit.Meter
	log     *Log
	edits   []edit // of the step in hand
}

// newTrial returns a draft that will be thrown away, so that its names may clash.
func newTrial(g *grammar.Grammar, meter *limit.Meter) *draft {
	return &draft{
		g: g, meter: meter, taken: map[string]bool{}, stems: map[symbol]string{}, tried: map[string]int{},
		changed: map[symbol][]body{}, made: map[symbol][]symbol{},
	}
}

func newDraft(g *grammar.Grammar, meter *limit.Meter, log *Log) *draft {
	d := newTrial(g, meter)
	d.log = log
	for s := range symbol(g.NumSymbols()) {
		d.taken[g.Word(s).Text] = true
	}
	for _, level := range g.Spec().Levels {
		for _, w := range level.Words {
			d.taken[w.Text] = true
		}
	}
	return d
}

func (d *draft) isNew(x symbol) bool { return x > d.g.Accept }

func (d *draft) word(x symbol) grammar.Word {
	if d.isNew(x) {
		return grammar.Word{Text: d.added[x-d.g.Accept-1]}
	}
	return d.g.Word(x)
}

// bodies returns the present bodies of a non-terminal.
func (d *draft) bodies(a symbol) []body {
	if bodies, ok := d.changed[a]; ok {
		return bodies
	}
	return d.g.Bodies(a)
}

// set gives a non-terminal its bodies, each just once.
func (d *draft) set(a symbol, bodies []body) {
	if d.log.isOpen() {
		d.edits = append(d.edits, edit{a, d.bodies(a)})
	}
	if !d.isNew(a) && slices.EqualFunc(bodies, d.g.Bodies(a), slices.Equal) {
		delete(d.changed, a)
		return
	}
	d.changed[a] = distinct(bodies)
}

func distinct(bodies []body) (kept []body) {
	seen := map[string]bool{}
	for _, b := range bodies {
		if k := key(b); !seen[k] {
			seen[k], kept = true, append(kept, b)
		}
	}
	return kept
}

// key turns a body into something that a map can take.
func key(b body) string {
	bytes := make([]byte, 0, 4*len(b))
	for _, x := range b {
		bytes = binary.LittleEndian.AppendUint32(bytes, uint32(x))
	}
	return string(bytes)
}

// fresh makes a non-terminal for a, with no bodies yet.
func (d *draft) fresh(a symbol) symbol {
	const mostPrimes = 4 // more would be hard to count
	text := d.word(a).Text
	stem := cmp.Or(d.stems[a], strings.TrimRight(text, "'"))
	for d.taken[text] {
		d.tried[stem]++
		if d.tried[stem] <= mostPrimes {
			text = stem + strings.Repeat("'", d.tried[stem])
		} else {
			text = stem + "_" + strconv.Itoa(d.tried[stem])
		}
	}
	d.added, d.taken[text] = append(d.added, text), true
	s := d.g.Accept + symbol(len(d.added))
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
		if !slices.Contains(leads, firstSymbol(b)) {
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
			spec.Barren = append(spec.Barren, d.word(a))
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
	rule := grammar.Rule{Head: d.word(a)}
	for _, x := range b {
		rule.Body = append(rule.Body, d.word(x))
	}
	if !d.isNew(a) && len(d.g.Spec().Levels) > 0 {
		if i := slices.IndexFunc(d.g.Bodies(a), func(old body) bool { return slices.Equal(old, b) }); i >= 0 {
			return d.g.Spec().Rules[d.g.ProductionsOf(a)[i]-1]
		}
	}
	return rule
}

// dropBarren removes the non-terminals that a transformation has left with no productions, and
// with them the productions that use them. Those of the grammar before it stay.
func dropBarren(g, before *grammar.Grammar) *grammar.Grammar {
	spec := g.Spec()
	spec.Barren = before.Spec().Barren
	for count := -1; count != len(spec.Rules); {
		count = len(spec.Rules)
		stays := map[grammar.Word]bool{}
		for _, w := range spec.Barren {
			stays[w] = true
		}
		for _, rule := range spec.Rules {
			stays[rule.Head] = true
		}
		isGone := func(w grammar.Word) bool { return !stays[w] && !g.IsTerminal(g.SymbolOf(w)) }
		usesGone := func(rule grammar.Rule) bool { return slices.ContainsFunc(rule.Body, isGone) }
		spec.Rules = slices.DeleteFunc(slices.Clone(spec.Rules), usesGone)
	}
	return grammar.New(spec)
}
