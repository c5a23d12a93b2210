package generate

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

// Grammar returns parser/munch.ebnf, as the workbench reads it. Each kind of token is a
// terminal with the name that Kind.String gives. It panics if the file cannot be read.
func Grammar() *grammar.Grammar { return language().Grammar }

// Operators returns each terminal that makes an expression when it takes the place of the
// "op" in a pattern, such as "name op name".
func Operators(pattern string) (operators []string) {
	d := language()
	first := func(choices []int) int { return choices[0] }
	for p := 1; p < len(d.Productions); p++ {
		expression := d.Lookup("Expression")
		if _, reaches := d.paths[expression][d.Productions[p].Head]; !reaches {
			continue
		}
		words := d.Names(d.finish(d.apply(form{expression}, 0, p), first))
		for _, word := range words {
			if strings.Join(words, " ") == strings.Replace(pattern, "op", word, 1) {
				operators = append(operators, word)
			}
		}
	}
	slices.Sort(operators)
	return slices.Compact(operators)
}

// A form is a sentential form: terminals, and non-terminals that are still to be expanded.
type form []grammar.Symbol

// A path is a shortest way to derive one non-terminal from another: A ⇒* before B after.
type path struct {
	before, after form
	cost          int // how many tokens it adds at least
}

// A deriver makes sentences.
type deriver struct {
	*grammar.Grammar
	shortest *grammar.Shortest
	paths    map[grammar.Symbol]map[grammar.Symbol]path // from, then to
}

var language = sync.OnceValue(func() *deriver {
	root, rootErr := testenv.Root()
	data, readErr := os.ReadFile(filepath.Join(root, "parser", "munch.ebnf"))
	reading, problems := notation.Read(source.New("munch.ebnf", data), notation.Options{})
	if err := errors.Join(rootErr, readErr); err != nil || len(problems) > 0 {
		panic(fmt.Sprintln("parser/munch.ebnf:", err, problems))
	}
	g := reading.Grammar
	d := &deriver{Grammar: g, shortest: g.Shortest(), paths: map[grammar.Symbol]map[grammar.Symbol]path{}}
	for from := range g.Nonterminals() {
		d.paths[from] = d.pathsFrom(from)
	}
	return d
})

func (d *deriver) isShortest(p int) bool {
	return d.shortest.CostOf(d.Productions[p].Body) == d.shortest.Cost[d.Productions[p].Head]
}

// pathsFrom finds the cheapest path to each non-terminal that can be derived from one.
func (d *deriver) pathsFrom(from grammar.Symbol) map[grammar.Symbol]path {
	paths := map[grammar.Symbol]path{from: {}}
	for queue := []grammar.Symbol{from}; len(queue) > 0; queue = queue[1:] {
		outer := paths[queue[0]]
		for _, p := range d.ProductionsOf(queue[0]) {
			body := form(d.Productions[p].Body)
			for i, s := range body {
				cost := outer.cost + d.shortest.CostOf(body) - d.shortest.Cost[s]
				if known, found := paths[s]; !d.IsTerminal(s) && (!found || cost < known.cost) {
					paths[s] = path{slices.Concat(outer.before, body[:i]), slices.Concat(body[i+1:], outer.after), cost}
					queue = append(queue, s)
				}
			}
		}
	}
	return paths
}

// apply expands the symbol f[i] as far as the head of production p, and then by p.
func (d *deriver) apply(f form, i, p int) form {
	way := d.paths[f[i]][d.Productions[p].Head]
	return slices.Concat(f[:i], way.before, d.Productions[p].Body, way.after, f[i+1:])
}

// using returns a shortest form of a program that uses production p.
func (d *deriver) using(p int) form { return d.apply(form{d.Start}, 0, p) }

// grow applies random productions to a form. It draws the production first and its place second, so that one
// deep in the grammar is as likely as any. Of a few places it takes the nearest, which keeps parentheses rare.
func (d *deriver) grow(t *rapid.T, f form, steps int) form {
	for range steps {
		p := 1 + below(t, len(d.Productions)-1)
		head := d.Productions[p].Head
		var places []int
		for i, s := range f {
			if _, reaches := d.paths[s][head]; reaches {
				places = append(places, i)
			}
		}
		if len(places) > 0 && len(d.Productions[p].Body) > 0 {
			drawn := []int{oneOf(t, places), oneOf(t, places), oneOf(t, places)}
			nearer := func(i, j int) int { return d.paths[f[i]][head].cost - d.paths[f[j]][head].cost }
			f = d.apply(f, slices.MinFunc(drawn, nearer), p)
		}
	}
	return f
}

// finish expands a form to terminals by the shortest productions. Where there are several, choose picks one.
func (d *deriver) finish(f form, choose func(productions []int) int) (terminals form) {
	for _, s := range f {
		if d.IsTerminal(s) {
			terminals = append(terminals, s)
			continue
		}
		choices := slices.DeleteFunc(slices.Clone(d.ProductionsOf(s)), func(p int) bool { return !d.isShortest(p) })
		terminals = append(terminals, d.finish(d.Productions[choose(choices)].Body, choose)...)
	}
	return terminals
}
