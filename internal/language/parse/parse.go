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
//	descent.go  for ANTLR, a quick way to the tree of a right text
//	earley.go   the general parser, one token at a time
//	forest.go   all the trees that it finds
//	choose.go   takes one of them
//	recover.go  repairs and synchronises
//	message.go  puts a mistake into words
//	random.go   walks the diagrams by chance
package parse

import (
	"context"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/workbench/grammar"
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

// Scan calls yield with each token of a text, the end too. It returns the scanner's errors: the first of each line,
// since a scanner that is out of step finds many.
func (p *Parser) Scan(text string, yield func(scanner.Token)) (diagnostics []source.Diagnostic) {
	s, lastMistake := p.scanner.Scan(text, p.grammar.End), source.Pos(0)
	for {
		t := s.Next()
		switch {
		case t.Terminal == grammar.None && len(diagnostics) == maxErrors:
			diagnostics = append(diagnostics, tooMany(t.Span))
			t.Terminal, t.Rule, t.Span.End = p.grammar.End, scanner.AtEnd, t.Span.Start
		case t.Terminal == grammar.None:
			if diagnostics == nil || strings.Contains(text[lastMistake:t.Span.Start], "\n") {
				diagnostics = append(diagnostics, p.scanError(t, text))
			}
			lastMistake = t.Span.Start
		case t.Terminal == p.grammar.End && s.Err() != nil:
			diagnostics = append(diagnostics, errorf(t.Span, "limit", "%v", s.Err()))
		case t.Terminal == p.grammar.End: // it is shown after the last visible character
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

// general returns the general parser, with the work that it may do on so many tokens.
func (p *Parser) general(ctx context.Context, tokens int) *earley {
	const base, perToken = 10_000_000, 300
	if p.network == nil {
		p.network = newNetwork(p.Lexicon, p.rules)
	}
	return newEarley(ctx, p.network, base+perToken*tokens)
}

// Parse returns the errors of a text, and its tree if that is wanted. Past a limit the tree is just the tokens.
func (p *Parser) Parse(ctx context.Context, text string, wantsTree bool) (*Node, []source.Diagnostic) {
	const short = 100_000 // ANTLR's grammars are large, so for less the table takes longer than it saves
	verdict, shifted := int32(undecided), 0
	if (!p.isOrdered || len(text) > short) && p.tableFor(ctx) != nil {
		s := p.scanner.Scan(text, p.grammar.End)
		verdict, shifted = p.table.run(func() grammar.Symbol { return s.Next().Terminal }, nil)
		if verdict == accept && s.Err() == nil && !wantsTree {
			return nil, nil
		}
	}
	tokens, diagnostics := p.tokens(text)
	if wantsTree && diagnostics == nil {
		if root := p.descend(ctx, tokens); root != nil {
			return root, nil
		}
	}
	m := &mender{parser: p, text: text, tokens: tokens, mended: tokens, diagnostics: diagnostics}
	var root *Node
	switch {
	case slices.ContainsFunc(diagnostics, func(d source.Diagnostic) bool { return d.Code == "limit" }):
	case verdict == accept:
		root = m.tree(ctx)
	default:
		m.earley = p.general(ctx, len(tokens))
		m.run(len(tokens))
		if verdict == refuse && !p.isOrdered {
			m.heedTable(shifted)
		}
		if mayBeAmbiguous := m.hasMerged && !p.isOrdered && m.diagnostics == nil; m.meter.Err() != nil {
			root = m.guess(ctx, tokens, m.at)
		} else if m.at == len(tokens) && (wantsTree || mayBeAmbiguous) {
			root = m.tree(ctx)
		}
	}
	if root == nil && wantsTree {
		root = &Node{Symbol: p.grammar.Start, Span: source.Span{End: tokens[len(tokens)-1].span.End}}
		for _, t := range tokens[:len(tokens)-1] {
			root.Children = append(root.Children, &Node{Symbol: t.symbol, Mending: Skipped, Span: t.span})
		}
	}
	source.Sort(m.diagnostics)
	return root, m.diagnostics
}

// heedTable reports the token that the table refused, if the general parser had no error up to there.
func (m *mender) heedTable(refused int) {
	isHeeded := m.parser.isBison || m.grammar.Spec().Levels != nil || refused >= m.at
	if isHeeded && refused < m.firstError && m.tokens[refused].symbol != grammar.None {
		d := errorf(m.tokens[refused].span, "unexpected-token", "%s cannot come here", m.name(refused))
		if refused < m.at {
			d.WithNote(source.Span{}, "the rules allow it, but a precedence or a conflict of the grammar rules it out")
		}
		m.diagnostics = append(m.diagnostics, d)
	}
}

// tree returns the tree of the mended tokens, and warns if they have others.
func (m *mender) tree(ctx context.Context) *Node {
	p := m.parser
	if !p.isOrdered && p.tableFor(ctx) != nil {
		if root := p.table.tree(m.mended); root != nil {
			return root
		}
	}
	m.earley = p.general(ctx, len(m.mended))
	root, ambiguous := p.choose(m.earley, m.mended)
	if root == nil {
		return m.guess(ctx, m.mended, 0)
	}
	if ambiguous != nil {
		m.warn(ambiguous.Span, "it has two trees or more as "+p.grammar.Name(ambiguous.Symbol),
			"the tree in which each part is as long as it can be, from the left, is taken")
	}
	return root
}

// guess is for tokens with so many readings that the general parser passed its limit at one. A table that settles
// each conflict may still find a tree.
func (m *mender) guess(ctx context.Context, tokens []token, at int) (root *Node) {
	if root = m.parser.descend(ctx, tokens); root != nil {
		return root
	}
	if ctx.Err() == nil && m.parser.tableFor(ctx) != nil {
		root = newTable(m.parser, m.parser.table.lalr, true).tree(tokens)
	}
	if root != nil {
		m.warn(tokens[at].span, "it has too many trees to compare", "the tree that Bison would find is taken")
	} else {
		d := errorf(tokens[at].span, "limit", "%v", m.meter.Err())
		d.WithNote(source.Span{}, "a long text is quick only if the grammar reads it in few ways")
		m.diagnostics = append(m.diagnostics, d)
	}
	return root
}

// warn reports an ambiguity, unless the text has errors, whose repairs may be the cause.
func (m *mender) warn(at source.Span, why, note string) {
	if d := errorf(at, "ambiguous-program", "this is ambiguous: %s", why); m.diagnostics == nil {
		d.Severity = source.Warning
		m.diagnostics = append(m.diagnostics, *d.WithNote(source.Span{}, note))
	}
}

// Next returns the terminals that may come after a text, which may have mistakes.
func (p *Parser) Next(ctx context.Context, text string) []grammar.Symbol {
	tokens, _ := p.tokens(text)
	m := &mender{earley: p.general(ctx, len(tokens)), parser: p, text: text, tokens: tokens}
	if m.run(len(tokens) - 1); m.at < len(tokens)-1 {
		return nil
	}
	return m.next(m.at)
}
