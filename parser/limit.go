package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The limits keep recursion within bounds, here and in every pass over the tree.
const (
	maxNesting = 2_000
	maxChain   = 100_000
	maxHeight  = 500_000 // chains inside chains add up
	shortChain = 4       // chains no longer than this cannot make up half of maxHeight

	tooDeep = "this is nested past the limit of 2,000 levels"
	tooLong = "this chain is longer than the limit of 100,000 links"
	tooTall = "chains inside chains make this tree taller than the limit of 500,000 levels"
)

// depths says how far inside the program the parser is.
type depths struct {
	brackets   int // and the operators that nest like them
	statements int // a block that is the body of a statement counts with it, as one
	blocks     int
	blockStart source.Pos // of the innermost block
	links      int        // in the innermost chain of statements
	allLinks   int
	longLinks  int // in this declaration, past the start of each chain

	limit *source.Diagnostic // the one that was passed, if any
}

func (p *Parser) atTop() bool { return p.statements == 0 && p.allLinks == 0 }

// inner parses an expression that is nested in another.
func (p *Parser) inner(minimum precedence) ast.Expr {
	p.enterBrackets()
	x := p.expression(minimum)
	p.leaveBrackets()
	return x
}

func (p *Parser) enterBrackets() {
	p.brackets++
	p.limitNesting(p.brackets)
}

func (p *Parser) leaveBrackets() { p.brackets-- }

// body parses a statement that is nested in another.
func (p *Parser) body() ast.Stmt {
	if p.tok.Kind == lexer.LeftBrace {
		return p.guarded((*Parser).statement)
	}
	outer := p.enterStatement()
	s := p.guardedBody()
	p.leaveStatement(outer)
	return s
}

func (p *Parser) enterStatement() (outerLinks int) {
	p.limitNesting(p.statements) // before counting this one, since a function's body is free
	p.statements++
	outerLinks, p.links = p.links, 0
	return outerLinks
}

func (p *Parser) leaveStatement(outerLinks int) {
	p.statements--
	p.links = outerLinks
}

// outerBlock is what must be put back at the end of a block.
type outerBlock struct {
	start source.Pos
	links int
}

func (p *Parser) enterBlock(start source.Pos) outerBlock {
	outer := outerBlock{p.blockStart, p.enterStatement()}
	p.blocks++
	p.blockStart = start
	return outer
}

func (p *Parser) leaveBlock(outer outerBlock) {
	p.blocks--
	p.blockStart = outer.start
	p.leaveStatement(outer.links)
}

// chained parses the statement after a label, or the if after an else. The tree
// nests it, but a reader does not.
func (p *Parser) chained() ast.Stmt {
	p.links++
	p.limitChain(p.links)
	if p.allLinks++; p.allLinks > maxHeight {
		p.giveUp(tooTall)
	}
	s := p.guarded((*Parser).statement)
	p.links--
	p.allLinks--
	return s
}

func (p *Parser) limitNesting(depth int) {
	if depth > maxNesting {
		p.giveUp(tooDeep)
	}
}

func (p *Parser) limitChain(length int) {
	if length > shortChain {
		p.longChain(length)
	}
}

func (p *Parser) longChain(length int) {
	if p.longLinks++; length > maxChain {
		p.giveUp(tooLong)
	}
}

// limitHeight measures a declaration's tree, if it has the chains to be too tall.
func (p *Parser) limitHeight(root ast.Node) {
	if p.longLinks < maxHeight/2 {
		return
	}
	level := []ast.Node{root}
	for height := 1; len(level) > 0; height++ {
		if height > maxHeight {
			p.giveUp(tooTall)
			p.limit.Span = level[0].Span()
			return
		}
		var below []ast.Node
		for _, n := range level {
			below = append(below, ast.Children(n)...)
		}
		level = below
	}
}

// giveUp ends the parse for good.
func (p *Parser) giveUp(message string) {
	if !p.failed() {
		p.limit = &source.Diagnostic{Phase: source.Syntax, Code: "limit", Span: p.previous().Span, Message: message}
		p.fail(aStatement)
	}
}

// passedLimit returns the error for the limit that the scanner or the parser has met, or nil.
func (p *Parser) passedLimit() *source.Diagnostic {
	if found := p.scanner.Diagnostics(); len(found) == 1 && found[0].Code == "limit" {
		return &found[0]
	}
	return p.limit
}
