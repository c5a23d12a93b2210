// Package parse parses a text by any context-free grammar, and mends it where it is wrong.
//
// There are two parsers. An LALR(1) table goes first, since it is fast. If it meets a conflict or a mistake, the
// general parser starts again. That one also repairs the tokens, and the tree is then made from the repaired ones.
// So neither parser has to build a tree and recover at once.
//
// How a choice is settled is data in the grammar. For Bison the table decides. For ANTLR the first alternative
// that leads to a parse wins. Otherwise the longest child does, with a warning unless an else or a precedence
// was the cause.
//
//	table.go    the shift-reduce parser
//	network.go  the rules as syntax diagrams, with precedence built in
//	earley.go   the general parser, one token at a time
//	forest.go   all the trees that it finds
//	choose.go   takes one of them
//	recover.go  repairs and synchronises
//	message.go  puts a mistake into words
//	random.go   walks the diagrams by chance
package parse

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

// A Parser builds its tables as texts need them, so it is for one goroutine.
type Parser struct {
	*lexicon.Lexicon
	grammar            *grammar.Grammar
	scanner            *scanner.Table
	rules              *rules.Set
	nullable           []bool
	likeliest          []grammar.Symbol
	isBison, isOrdered bool

	table   *table // with no LALR table in it, if that was too large
	network *network
}

// New returns the parser of a language. It fails if the token rules pass a limit.
func New(l *lexicon.Lexicon) (*Parser, error) {
	g := l.Grammar
	compiled, err := scanner.Compile(l.Spec, l.Symbols())
	return &Parser{
		Lexicon: l, grammar: g, scanner: compiled, rules: rules.New(g), nullable: g.Nullable(),
		likeliest: likeliestFirst(l), isBison: g.Spec().Yacc && !g.Spec().Bison.IsGLR, isOrdered: g.Spec().IsOrdered,
	}, err
}

// Scan calls yield with each token of a text, the end too. It returns the scanner's errors.
func (p *Parser) Scan(text string, yield func(scanner.Token)) (diagnostics []source.Diagnostic) {
	s := p.scanner.Scan(text, p.grammar.End)
	for {
		t := s.Next()
		if t.Terminal == grammar.None && len(diagnostics) < maxErrors {
			diagnostics = append(diagnostics, p.scanError(t, text))
		} else if t.Terminal == grammar.None {
			diagnostics = append(diagnostics, tooMany(t.Span))
			t.Terminal, t.Rule, t.Span.End = p.grammar.End, scanner.AtEnd, t.Span.Start
		} else if t.Terminal == p.grammar.End && s.Err() != nil {
			diagnostics = append(diagnostics, errorf(t.Span, "limit", "%v", s.Err()))
		} else if t.Terminal == p.grammar.End { // it is shown after the last visible character
			t.Span.Start = source.Pos(len(strings.TrimRight(text[:t.Span.Start], " \t\n")))
			t.Span.End = t.Span.Start
		}
		if yield(t); t.Terminal == p.grammar.End {
			return diagnostics
		}
	}
}

func tooMany(at source.Span) source.Diagnostic {
	return errorf(at, "limit", "this passes the limit of %d errors, so the rest is not checked", maxErrors)
}

func (p *Parser) tokens(text string) (tokens []token, diagnostics []source.Diagnostic) {
	var end source.Pos
	diagnostics = p.Scan(text, func(t scanner.Token) {
		t.Span = source.Span{Start: max(t.Span.Start, end), End: max(t.Span.End, end)}
		tokens, end = append(tokens, token{symbol: t.Terminal, span: t.Span}), t.Span.End
	})
	return tokens, diagnostics
}

// tableFor returns the table, or nil if there is none or it is not worth building for so short a text.
func (p *Parser) tableFor(ctx context.Context, text string) *table {
	const short = 100_000
	if p.table == nil && (!p.isOrdered || len(text) > short) {
		method := lr.LALR
		if kind := p.grammar.Spec().Bison.TableType; kind == "ielr" || kind == "canonical-lr" {
			method = lr.LR1
		}
		if lalr, err := lr.Build(ctx, p.grammar, method, grammar.DefaultLimits()); err == nil {
			p.table = &table{p, lalr, make([][]int32, len(lalr.States))}
		} else if ctx.Err() == nil {
			p.table = &table{}
		}
	}
	if p.table == nil || p.table.lalr == nil {
		return nil
	}
	return p.table
}

// general returns the general parser, with work for a text of so many tokens.
func (p *Parser) general(ctx context.Context, tokens, base int) *earley {
	const perToken = 500
	if p.network == nil {
		p.network = newNetwork(p.Lexicon, p.rules)
	}
	steps := limit.Limit{Max: base + perToken*tokens, Unit: "steps"}
	return newEarley(p.network, steps.Meter(ctx, "parsing"))
}

// Parse returns the errors of a text, and its tree if that is wanted. Past a limit the tree is just the tokens.
func (p *Parser) Parse(ctx context.Context, text string, wantsTree bool) (*Node, []source.Diagnostic) {
	table, verdict, shifted := p.tableFor(ctx, text), int32(undecided), 0
	if table != nil {
		s := p.scanner.Scan(text, p.grammar.End)
		verdict, shifted = table.run(func() grammar.Symbol { return s.Next().Terminal }, nil)
		if verdict == accept && s.Err() == nil && !wantsTree {
			return nil, nil
		}
	}
	tokens, diagnostics := p.tokens(text)
	m := &mender{parser: p, text: text, tokens: tokens, mended: tokens, firstError: -1}
	mayBeAmbiguous := false
	switch {
	case slices.ContainsFunc(diagnostics, func(d source.Diagnostic) bool { return d.Code == "limit" }):
		m.mended = nil
	case verdict != accept:
		m.earley, m.mended = p.general(ctx, len(tokens), 5*effort), make([]token, 0, len(tokens))
		m.run(len(tokens))
		diagnostics = append(diagnostics, m.conclude(verdict == refuse && !p.isOrdered, shifted)...)
		mayBeAmbiguous = m.hasMerged && !p.isOrdered && diagnostics == nil
	}
	var root *Node
	if len(m.mended) > 0 && (wantsTree || mayBeAmbiguous) {
		var more []source.Diagnostic
		root, more = p.build(ctx, table, m.mended)
		if diagnostics == nil || root == nil {
			diagnostics = append(diagnostics, more...)
		}
	}
	if root == nil && wantsTree {
		root = &Node{Symbol: p.grammar.Start, Span: source.Span{End: tokens[len(tokens)-1].span.End}}
		for _, t := range tokens[:len(tokens)-1] {
			root.Children = append(root.Children, &Node{Symbol: t.symbol, Mending: Skipped, Span: t.span})
		}
	}
	source.Sort(diagnostics)
	return root, diagnostics
}

// conclude returns the errors of a run. The table may have refused a token that the rules alone allow.
func (m *mender) conclude(wasRefused bool, refused int) []source.Diagnostic {
	if wasRefused && refused < m.at && (m.firstError < 0 || refused < m.firstError) {
		d := errorf(m.tokens[refused].span, "unexpected-token", "%s cannot come here", m.name(refused))
		d.WithNote(source.Span{}, "the rules allow it, but the table does not, because of a precedence or a conflict")
		if m.parser.isBison || m.parser.grammar.Spec().Levels != nil {
			m.diagnostics = append(m.diagnostics, d)
		}
	}
	if m.at < len(m.tokens) {
		if m.mended = nil; m.meter.Err() != nil {
			return append(m.diagnostics, tooHard(m.tokens[m.at].span, m.meter.Err()))
		} else if len(m.diagnostics) >= maxErrors {
			return append(m.diagnostics, tooMany(m.tokens[m.at].span))
		}
	}
	return m.diagnostics
}

func tooHard(at source.Span, err error) source.Diagnostic {
	d := errorf(at, "limit", "%v", err)
	return *d.WithNote(source.Span{}, "a long text is quick only if the grammar reads it in few ways")
}

// build makes the tree of tokens that are a program. It may give a warning, or an error and no tree.
func (p *Parser) build(ctx context.Context, table *table, tokens []token) (*Node, []source.Diagnostic) {
	if table != nil && !p.isOrdered {
		b, terminals, at := &builder{tokens: tokens}, unskipped(tokens), 0
		if verdict, _ := table.run(func() grammar.Symbol { at++; return terminals[at-1] }, b); verdict == accept {
			return b.root(), nil
		}
	}
	e := p.general(ctx, len(tokens), effort)
	root, node := p.tree(e, tokens)
	if root == nil {
		return nil, []source.Diagnostic{tooHard(tokens[0].span, e.meter.Err())}
	} else if node == nil {
		return root, nil
	}
	d := source.Diagnostic{
		Severity: source.Warning, Phase: source.Syntax, Code: "ambiguous-program", Span: node.Span,
		Message: fmt.Sprintf("this is ambiguous: it has two trees or more as %s", p.grammar.Name(node.Symbol)),
	}
	d.WithNote(source.Span{}, "the tree in which each part is as long as it can be, from the left, is taken")
	return root, []source.Diagnostic{d}
}

// Next returns the terminals that may come after a text, which may have mistakes.
func (p *Parser) Next(ctx context.Context, text string) []grammar.Symbol {
	tokens, _ := p.tokens(text)
	m := &mender{earley: p.general(ctx, len(tokens), 5*effort), parser: p, text: text, tokens: tokens}
	if m.run(len(tokens) - 1); m.at < len(tokens)-1 {
		return nil
	}
	return m.next(m.at)
}
