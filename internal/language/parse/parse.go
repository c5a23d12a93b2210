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
//	tree.go     the parse tree, and its builder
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
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

// A Parser builds its tables as texts need them, so it is for one goroutine.
type Parser struct {
	*lexicon.Lexicon
	scanner            *scanner.Table
	rules              *rules.Set
	nullable           []bool
	likeliest          []grammar.Symbol
	isBison, isOrdered bool

	table      *lr.Table
	isTooLarge bool // to have a table
	diagrams   *network
}

// New returns the parser of a language. It fails if the token rules pass a limit.
func New(l *lexicon.Lexicon) (*Parser, error) {
	g := l.Grammar
	compiled, err := scanner.Compile(l.Spec, l.Symbols())
	return &Parser{
		Lexicon: l, scanner: compiled, rules: rules.New(g), nullable: g.Nullable(), likeliest: likeliestFirst(l),
		isBison: g.Spec().Yacc && !g.Spec().Bison.IsGLR, isOrdered: g.Spec().IsOrdered,
	}, err
}

// Scan calls yield with each token of a text, the end too. It returns the scanner's errors: the first of each line,
// since a scanner that is out of step finds many.
func (p *Parser) Scan(text string, yield func(scanner.Token)) (diagnostics []source.Diagnostic) {
	s, lastMistake := p.scanner.Scan(text, p.Grammar.End), source.Pos(0)
	for {
		t := s.Next()
		switch {
		case t.Terminal == grammar.None && len(diagnostics) == maxErrors:
			diagnostics = append(diagnostics, tooMany(t.Span))
			t.Terminal, t.Rule, t.Span.End = p.Grammar.End, scanner.AtEnd, t.Span.Start
		case t.Terminal == grammar.None:
			if diagnostics == nil || strings.Contains(text[lastMistake:t.Span.Start], "\n") {
				diagnostics = append(diagnostics, p.scanError(t, text))
			}
			lastMistake = t.Span.Start
		case t.Terminal == p.Grammar.End && s.Err() != nil:
			diagnostics = append(diagnostics, errorf(t.Span, "limit", "%v", s.Err()))
		case t.Terminal == p.Grammar.End: // it is shown after the last visible character
			t.Span.Start = source.Pos(len(strings.TrimRight(text[:t.Span.Start], " \t\n")))
			t.Span.End = t.Span.Start
		}
		if yield(t); t.Terminal == p.Grammar.End {
			return diagnostics
		}
	}
}

func tooMany(at source.Span) source.Diagnostic {
	return errorf(at, "limit", "this passes the limit of %d errors, so the rest is not checked", maxErrors)
}

// mender scans a text.
func (p *Parser) mender(text string) *mender {
	m, end := &mender{parser: p, text: text}, source.Pos(0)
	m.diagnostics = p.Scan(text, func(t scanner.Token) {
		t.Span = source.Span{Start: max(t.Span.Start, end), End: max(t.Span.End, end)}
		m.tokens, end = append(m.tokens, Node{Symbol: t.Terminal, Span: t.Span}), t.Span.End
	})
	return m
}

// Parse returns the errors of a text, and its tree if that is wanted. Past a limit the tree is just the tokens.
func (p *Parser) Parse(ctx context.Context, text string, wantsTree bool) (tree Tree, _ []source.Diagnostic) {
	const short = 100_000 // ANTLR's grammars are large, so for less the table takes longer than it saves
	verdict, shifted := int32(undecided), 0
	if (!p.isOrdered || len(text) > short) && p.hasTable(ctx) {
		s := p.scanner.Scan(text, p.Grammar.End)
		guesses := p.isBison || p.isOrdered // for ANTLR the table only tells quickly that a text is right
		verdict, shifted = p.shiftReduce(func() grammar.Symbol { return s.Next().Terminal }, guesses, nil)
		if verdict == accept && s.Err() == nil && !wantsTree {
			return nil, nil
		}
	}
	m := p.mender(text)
	if wantsTree && m.diagnostics == nil {
		if tree = p.quickTree(ctx, m.tokens); tree != nil {
			return tree, nil
		}
	}
	if !slices.ContainsFunc(m.diagnostics, func(d source.Diagnostic) bool { return d.Code == "limit" }) {
		m.run(ctx, len(m.tokens))
		if verdict == refuse && !p.isOrdered {
			m.heedTable(shifted)
		}
		if mayBeAmbiguous := m.hasMerged && !p.isOrdered && m.diagnostics == nil; m.meter.Err() != nil {
			tree = m.guess(ctx, m.tokens, m.at)
		} else if m.at == len(m.tokens) && (wantsTree || mayBeAmbiguous) {
			tree = m.tree(ctx)
		}
	}
	if last := len(m.tokens) - 1; tree == nil && wantsTree {
		for i := range last {
			m.tokens[i].Mending = Skipped
		}
		tree = Tree(m.tokens[:last]).under(p.Grammar.Start, 0, m.tokens[last].Span.End)
	}
	source.Sort(m.diagnostics)
	return tree, m.diagnostics
}

// heedTable reports the token that the table refused, if the general parser had no error up to there.
func (m *mender) heedTable(refused int) {
	isHeeded := m.parser.isBison || m.grammar.Spec().Levels != nil || refused >= m.at
	if isHeeded && refused < m.firstError && m.tokens[refused].Symbol != grammar.None {
		d := errorf(m.tokens[refused].Span, "unexpected-token", "%s cannot come here", m.name(refused))
		if refused < m.at {
			d.WithNote(source.Span{}, "the rules allow it, but a precedence or a conflict of the grammar rules it out")
		}
		m.diagnostics = append(m.diagnostics, d)
	}
}

// quickTree returns the tree of some tokens if it can do without the general parser, or else nil.
func (p *Parser) quickTree(ctx context.Context, tokens []Node) Tree {
	if p.isOrdered {
		return p.descend(ctx, tokens)
	}
	return p.tableTree(ctx, tokens, p.isBison)
}

// tree returns the tree of the mended tokens, and warns if they have others.
func (m *mender) tree(ctx context.Context) Tree {
	p, tokens := m.parser, m.mended
	if m.diagnostics != nil { // or else they have been tried as they are
		if tree := p.quickTree(ctx, tokens); tree != nil {
			return tree
		}
	}
	m.earley = p.general(ctx, len(tokens))
	root, ambiguous := p.choose(m.earley, tokens)
	if root == nil {
		return m.guess(ctx, tokens, 0)
	}
	if ambiguous != nil {
		m.warn(ambiguous.Span, "it has two trees or more as "+p.Grammar.Name(ambiguous.Symbol),
			"the tree in which each part is as long as it can be, from the left, is taken")
	}
	return root
}

// guess is for tokens with so many readings that the general parser passed its limit at one. A table that settles
// each conflict may still find a tree.
func (m *mender) guess(ctx context.Context, tokens []Node, at int) (root Tree) {
	if root = m.parser.descend(ctx, tokens); root != nil {
		return root
	}
	if root = m.parser.tableTree(ctx, tokens, true); root != nil {
		m.warn(tokens[at].Span, "it has too many trees to compare", "the tree that Bison would find is taken")
	} else {
		d := errorf(tokens[at].Span, "limit", "%v", m.meter.Err())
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
	m := p.mender(text)
	if m.run(ctx, len(m.tokens)-1); m.at < len(m.tokens)-1 {
		return nil
	}
	before := unskipped(m.mended)
	return slices.DeleteFunc(m.next(m.at), func(t grammar.Symbol) bool { // only the table knows of %nonassoc
		if _, associativity := p.Grammar.Precedence(t); associativity != grammar.Nonassoc || !p.hasTable(ctx) {
			return false
		}
		verdict, shifted := p.shiftReduce(each(append(before, t, grammar.None)), p.isBison, nil)
		return verdict == refuse && shifted == len(before)
	})
}
