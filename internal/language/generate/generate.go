// Package generate writes the whole front end of a language in C, Go or Python: a scanner, a recursive-descent
// parser and a syntax tree, in one file that reads as if it were written by hand.
//
// The parser does the steps of the [shape.Plan], so its tree is the one that [shape.Plan.Tree] gives. Each step
// stays with its symbol while the rules are rewritten for one token of lookahead.
//
//	item.go       the rules, with their steps
//	recursion.go  left recursion and lists become loops, and precedence becomes a table
//	factor.go     common prefixes are factored, through other rules too
//	statement.go  the rules become the procedures of package descent
//	conflict.go   what is still undecided is refused, with an example
//	scanner.go    the token rules become tables of keywords, operators and patterns (pattern.go)
//	templates     the rest of the program, for each language
package generate

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	gotoken "go/token"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/language/shape"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
)

//go:embed templates
var templates embed.FS

// maxWork bounds the steps of the rewriting to a few seconds.
const maxWork = 30_000_000

// Options say what to write.
type Options struct {
	Language   string // descent.C, descent.Go or descent.Python
	Package    string // makes the Go a library
	NoRecovery bool   // the parser stops at the first error
}

// Check reports an option that cannot be used.
func (o Options) Check() error {
	switch {
	case o.Package != "" && o.Language != descent.Go:
		return errors.New("only Go has packages")
	case o.Package != "" && (!gotoken.IsIdentifier(o.Package) || o.Package == "_"):
		return fmt.Errorf("%q cannot be the name of a Go package", o.Package)
	}
	return nil
}

// A builder makes the model of a front end. The templates see what it exports.
type builder struct {
	Options
	*lexicon.Lexicon
	Scanner    scanTables
	Procedures []*rule
	Start      *rule
	Tables     []*table
	Uses       map[string]bool // the steps, and other parts of a template, that the procedures need

	g           *grammar.Grammar
	writer      *descent.Writer
	plan        *shape.Plan
	kinds       []string                // what the code calls each terminal
	writable    *grammar.Grammar        // g without yacc's error, which no program has
	isRecursive map[grammar.Symbol]bool // on the left
	isSpread    map[grammar.Symbol]bool // it is a list for some caller

	rules       []*rule
	bySymbol    map[ruleKey]*rule
	isUnwinding map[*rule]bool
	climbers    []climber
	rests       map[string]*rule
	decisions   []decision
	needFollow  []place
	isSaid      map[string]bool
	warnings    []advice.Message
	work        int
}

// FrontEnd returns the code. A language that can have no such front end gets a [*descent.Refusal].
func FrontEnd(l *lexicon.Lexicon, o Options) (code string, warnings []advice.Message, err error) {
	if err := o.Check(); err != nil {
		return "", nil, err
	}
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case *descent.Refusal:
			err = problem
		default:
			panic(problem)
		}
	}()
	o.Package = cmp.Or(o.Package, "main")
	b := &builder{
		Options: o, Lexicon: l, Uses: map[string]bool{}, g: l.Grammar, plan: shape.New(l),
		bySymbol: map[ruleKey]*rule{}, isUnwinding: map[*rule]bool{}, rests: map[string]*rule{},
		isSaid: map[string]bool{}, isRecursive: map[grammar.Symbol]bool{}, isSpread: map[grammar.Symbol]bool{},
	}
	b.nameKinds()
	if b.writer, err = descent.NewWriter(o.Language, b.kinds[:b.g.End]); err != nil {
		return "", nil, err
	}
	b.parser()
	b.scanner()
	b.nameProcedures()
	code, err = b.writer.Write(templates, b)
	return code, b.warnings, err
}

// refuse ends the work, from however deep in it.
func (b *builder) refuse(format string, args ...any) {
	panic(&descent.Refusal{Reason: advice.Say(format, args...)})
}

func (b *builder) warn(format string, args ...any) {
	if m := advice.Say(format, args...); !b.isSaid[m.Words(nil)] {
		b.isSaid[m.Words(nil)], b.warnings = true, append(b.warnings, m)
	}
}

func (b *builder) spend(steps int) {
	if b.work += steps; b.work > maxWork {
		b.refuse("rewriting the grammar passes the limit of %d million steps", maxWork/1_000_000)
	}
}

func (b *builder) parser() {
	b.survey()
	b.Start = b.ruleFor(b.g.Start, false)
	for i := 0; i < len(b.rules); i++ {
		b.read(b.rules[i])
	}
	for _, r := range b.rules {
		b.unwind(r)
	}
	for _, r := range b.climbers {
		b.climb(r)
	}
	for _, r := range b.rules {
		b.repeat(r)
	}
	b.Procedures = []*rule{b.Start}
	b.Start.sites = []place{{next: &sequel{items: way{{tokens: []grammar.Symbol{b.g.End}}}}}}
	for i := 0; i < len(b.Procedures); i++ {
		r := b.Procedures[i]
		r.Body = b.body(r, place{rule: r})
	}
	for _, d := range b.decisions {
		b.check(d)
	}
	for _, at := range b.needFollow {
		passFollow(at)
	}
}

// survey sorts the symbols. No program has yacc's error, nor the rules that never end without it.
func (b *builder) survey() {
	spec := b.g.Spec()
	if b.g.Error != grammar.None && b.Terminals[b.g.Error].Pattern == nil {
		spec.Barren = append(slices.Clip(spec.Barren), b.g.Word(b.g.Error))
	}
	b.writable = grammar.New(spec)
	if b.isUseless(b.g.Start) {
		b.refuse("the grammar has no programs: no alternative of %s ever ends", b.g.Name(b.g.Start))
	}
	for _, s := range b.g.LeftRecursive() {
		b.isRecursive[s] = true
	}
	for x, step := range b.plan.Steps {
		b.isSpread[x.Symbol] = b.isSpread[x.Symbol] || step.Use == shape.Spread
	}
}

func (b *builder) isUseless(s grammar.Symbol) bool {
	return b.writable.Shortest().Tree[b.writable.SymbolOf(b.g.Word(s))] == nil
}

// nameProcedures puts them in the order of the grammar. One for the rest of a rule has the rule's own name, if it can.
func (b *builder) nameProcedures() {
	slices.SortStableFunc(b.Procedures, func(x, y *rule) int {
		return cmp.Or(cmp.Compare(x.Nonterminal, y.Nonterminal), cmp.Compare(len(x.Read), len(y.Read)))
	})
	for i, r := range b.Procedures {
		name := b.g.Word(r.Nonterminal).Text
		if i > 0 && b.Procedures[i-1].Nonterminal == r.Nonterminal && r.Read != "" {
			name += " after " + strings.ReplaceAll(r.Read, "`", "")
		}
		r.Name = b.writer.ProcedureName(name)
	}
}

// Nodes lists the parameters that are nodes.
func (r *rule) Nodes() []string {
	return slices.Concat(pick(r.IsInline, []string{"node"}, nil), r.Saved)
}

// OnlyToken returns the tokens of a rule that is just one of them, whose procedure needs no node.
func (r *rule) OnlyToken() []grammar.Symbol {
	if len(r.Body) != 1 || r.Body[0].Kind != descent.Match || r.IsInline || r.Body[0].Detail.(*detail).Step != "add" {
		return nil
	}
	return r.Body[0].On
}
