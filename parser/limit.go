package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

// A limit keeps recursion within bounds, here and in every pass over the tree.
type limit struct {
	most    int
	message string
}

var (
	nestingLimit = &limit{2_000, "this is nested past the limit of 2,000 levels"}
	chainLimit   = &limit{100_000, "this chain is longer than the limit of 100,000 links"}
	heightLimit  = &limit{500_000, "chains inside chains make this tree taller than the limit of 500,000 levels"}
	skipLimit    = &limit{10_000, "this does not look like a program: it is past the limit of 10,000 unreadable parts"}
)

// Chains no longer than shortChain cannot make up half of the height limit, however they are nested.
const shortChain = 4

func (p *Parser) limitLong(count int, l *limit) {
	p.longLinks++
	if count > l.most {
		p.giveUp(l)
	}
}

// limitSkips counts the places where panic mode skips more than a token or two, unless that ends a statement.
// In a program, however broken, that is rare. In prose it is every line.
func (p *Parser) limitSkips(skipped int) {
	endsStatement := p.in.NextItem() == syntax.AStatement && p.in.Previous().Kind == lexer.Semicolon
	if skipped > 2 && !endsStatement {
		p.longSkips++
	}
	if p.longSkips > skipLimit.most {
		p.giveUp(skipLimit)
	}
}

// giveUp ends the parse for good.
func (p *Parser) giveUp(l *limit) {
	if !p.in.Failed() {
		p.passed = new(syntax.ErrorAt(p.in.Previous().Span, "limit", "%s", l.message))
		p.fail(syntax.AStatement)
	}
}

// enterStatement counts a step into a statement. Whoever calls it puts the outer depths back afterwards.
func (p *Parser) enterStatement() (outer syntax.Depths) {
	if p.in.Statements > nestingLimit.most { // before counting this one, since a function's body is free
		p.giveUp(nestingLimit)
	}
	outer = p.in.Depths
	p.in.Statements, p.in.Links = outer.Statements+1, 0
	return outer
}

// link parses the next statement of a chain: the one after a label, or the if after an else.
func (p *Parser) link() ast.Stmt {
	p.in.Links++
	p.in.AllLinks++
	p.limit(p.in.Links, chainLimit)
	if p.in.AllLinks > heightLimit.most {
		p.giveUp(heightLimit)
	}
	s := p.guard(syntax.Statement)
	p.in.Links--
	p.in.AllLinks--
	return s
}

// limitHeight measures a declaration's tree, if it has the chains to be too tall.
func (p *Parser) limitHeight(root ast.Node) {
	if p.longLinks < heightLimit.most/2 {
		return
	}
	level := []ast.Node{root}
	for height := 1; len(level) > 0; height++ {
		if height > heightLimit.most {
			p.giveUp(heightLimit)
			p.passed.Span = level[0].Span()
			return
		}
		var below []ast.Node
		for _, n := range level {
			below = append(below, ast.Children(n)...)
		}
		level = below
	}
}
