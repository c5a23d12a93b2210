package shape

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A sample is one way through an alternative: its atoms and marks.
type sample struct {
	label  string
	events []event
}

type event struct {
	*expr
	isAbsent bool // it is a rule that has matched nothing
}

// tellApart keeps the tokens that a tree needs. It takes samples of each rule, with the options in and out
// and the loops turned a few times, and builds their trees. Where two come out alike, what parts them is kept.
func (p *planner) tellApart() {
	const rounds = 8
	samples := map[*rules.Rule][]sample{}
	kin := kinship{}
	for _, rule := range p.List {
		for _, a := range rule.Alternatives {
			for _, events := range p.samplesOf(a.Factors, 2) {
				samples[rule] = append(samples[rule], sample{a.Label, events})
				shown := slices.DeleteFunc(slices.Clone(events), func(e event) bool {
					use := p.Steps[e.expr].Use
					return use == Drop || use == Open || use == Close || e.isAbsent
				})
				if len(shown) == 1 && p.spelling(shown[0].expr) == "" {
					kin.join(rule.Symbol, shown[0].Symbol)
				}
			}
		}
	}
	for _, rule := range p.List {
		for round, changed := 0, !p.tails[rule.Symbol]; changed && round < rounds; round++ {
			changed = false
			seen := map[string]sample{}
			for _, s := range samples[rule] {
				tree := p.outline(s, kin)
				if other, ok := seen[tree]; ok && p.outline(other, kin) == tree {
					changed = p.part(s.events, other.events) || changed
				} else {
					seen[tree] = s
				}
			}
		}
	}
}

// A kinship joins the symbols whose trees can look alike, since a rule with one child is that child.
type kinship map[grammar.Symbol]grammar.Symbol

func (k kinship) find(s grammar.Symbol) grammar.Symbol {
	if parent, ok := k[s]; ok {
		k[s] = k.find(parent)
		return k[s]
	}
	return s
}

func (k kinship) join(a, b grammar.Symbol) {
	if a, b = k.find(a), k.find(b); a != b {
		k[a] = b
	}
}

// samplesOf returns some ways through the factors. It follows tails to the given depth.
func (p *planner) samplesOf(fs factors, depth int) [][]event {
	const enough, most = 64, 1000
	all := [][]event{nil}
	for _, x := range fs {
		ways, before := p.waysThrough(x, depth), all
		all = nil
		for i, way := range ways {
			for j, start := range before {
				if len(all) < most && (i == 0 || j == 0 || len(ways)*len(before) <= enough) {
					all = append(all, slices.Concat(start, way))
				}
			}
		}
	}
	return all
}

func (p *planner) waysThrough(x *expr, depth int) (ways [][]event) {
	switch use := p.Steps[x].Use; {
	case use == Inline && depth == 0, x.Symbol == p.Grammar.End:
		return [][]event{nil}
	case use == Inline:
		depth--
	case len(x.Parts) == 0 && x.Op == grammar.Atom && p.nullable[x.Symbol] && p.class(x) != separator:
		return [][]event{{{x, false}}, {{x, true}}}
	case len(x.Parts) == 0:
		return [][]event{{{x, false}}}
	}
	if x.Op == grammar.Option || x.Op == grammar.Star {
		ways = append(ways, nil)
	}
	for _, fs := range p.alternativesOf(x) {
		ways = append(ways, p.samplesOf(fs, depth)...)
	}
	if x.IsLoop() {
		last := ways[len(ways)-1]
		ways = append(ways, slices.Concat(last, last))
	}
	return ways
}

// outline builds a sample's tree, with one leaf for all the symbols that are kin, and spells it out.
func (p *planner) outline(s sample, kin kinship) string {
	var b builder
	b.push(s.label, 0)
	for _, e := range s.events {
		switch step := p.Steps[e.expr]; {
		case step.Use == Open:
			b.push(s.label, 0)
		case step.Use == Close:
			b.close(true, false)
		case e.isAbsent && step.Keeps:
			b.take(Step{Use: Child}, &draw.Tree{Label: "ε"})
		case e.isAbsent, p.class(e.expr) == separator && !step.Keeps:
		case p.spelling(e.expr) != "":
			b.take(step, &draw.Tree{Label: "'" + p.spelling(e.expr)})
		default:
			if step.Use == Spread {
				step.Use = Child
			}
			b.take(step, &draw.Tree{Label: strconv.Itoa(int(kin.find(e.Symbol)))})
		}
	}
	b.close(false, false)
	var text strings.Builder
	for todo := b.children; len(todo) > 0; todo = append(todo[1:], todo[0].Children...) {
		text.WriteString(todo[0].Label + " " + strconv.Itoa(len(todo[0].Children)) + " ")
	}
	return text.String()
}

// part keeps something in which two samples differ, and reports whether it found anything.
func (p *planner) part(a, b []event) bool {
	isMark := func(e event) bool { return e.Op != grammar.Atom || p.grouping[e.expr] }
	a, b = slices.DeleteFunc(slices.Clone(a), isMark), slices.DeleteFunc(slices.Clone(b), isMark)
	same := func(x, y event) bool { return x.Symbol == y.Symbol && x.isAbsent == y.isAbsent }
	for len(a) > 0 && len(b) > 0 && same(a[0], b[0]) {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && same(a[len(a)-1], b[len(b)-1]) {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	isFiller := func(e event) bool { return e.isAbsent || p.class(e.expr) == separator }
	if !slices.ContainsFunc(slices.Concat(a, b), func(e event) bool { return !isFiller(e) }) {
		return false
	}
	isHidden := func(e event) bool {
		use := p.Steps[e.expr].Use
		return use == Drop || use == Name || use == Hold || use == Suffix
	}
	isSeparator := func(e event) bool { return p.class(e.expr) == separator }
	for _, tells := range []func(event) bool{ // from the least in the way to the most
		func(e event) bool { return e.isAbsent && p.Steps[e.expr].Use == Child && !p.isItem[e.expr] },
		func(e event) bool {
			return isHidden(e) && !isSeparator(e) && p.class(e.expr) != closer && p.spelling(e.expr) != "("
		},
		func(e event) bool { return isHidden(e) && p.class(e.expr) == opener },
		func(e event) bool { // only the place of a separator tells, as in for (;x;) and for (;;x)
			return isHidden(e) && p.spelling(e.expr) == ";" && len(a) == len(b) && len(a) > 1 &&
				slices.ContainsFunc(a, isSeparator) && slices.ContainsFunc(b, isSeparator) &&
				slices.ContainsFunc(a, func(e event) bool { return !isSeparator(e) && !e.isAbsent }) &&
				isSeparator(a[0]) != isSeparator(b[0])
		},
	} {
		if keptA, keptB := p.keepFirst(a, tells), p.keepFirst(b, tells); keptA || keptB {
			return true
		}
	}
	return false
}

// keepFirst keeps the first event that tells and is not kept yet. With an opener it keeps the closer.
func (p *planner) keepFirst(events []event, tells func(event) bool) bool {
	i := slices.IndexFunc(events, func(e event) bool { return tells(e) && !p.Steps[e.expr].Keeps })
	if i < 0 {
		return false
	}
	var fs factors
	for _, e := range events[i:] {
		fs = append(fs, e.expr)
	}
	kept := fs[:1:1]
	if last := fs[p.closerOf(fs, 0)]; p.class(fs[0]) == opener && p.class(last) == closer {
		kept = append(kept, last)
	}
	for _, x := range kept {
		p.Steps[x] = Step{Use: p.Steps[x].Use, Keeps: true}
	}
	return true
}
