package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/internal/syntax/lacking"
	"github.com/munch-lang/munch/internal/syntax/repair"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A unit is a declaration or a statement that recovery can go back to the start of.
type unit struct {
	repair.Unit
	trace traceMark
}

func (p *Parser) startUnit(rule syntax.Rule) unit {
	return unit{repair.Unit{Rule: rule, Start: p.in.At}, p.trace.mark()}
}

func (p *Parser) restart(u unit) {
	p.in.Failure = syntax.Failure{}
	p.in.Seek(u.Start)
	p.trace.rewind(u.trace)
}

// parse calls the method for a rule.
func (p *Parser) parse(rule syntax.Rule) ast.Stmt {
	switch {
	case rule == syntax.Statement:
		return p.statement()
	case rule == syntax.DoTail:
		return p.doTail()
	case rule == syntax.FileItem && !p.in.Snippet && !firstOfType.Has(p.lookahead()):
		return p.fail(syntax.ADeclaration)
	}
	return p.item()
}

// topLevel parses a declaration as if it were correct, and again with recovery if it is not.
func (p *Parser) topLevel() ast.Stmt {
	p.dropTaken()
	u, start, nodes := p.startUnit(syntax.FileItem), p.in.Current.Span.Start, p.in.Nodes
	p.in.DeclarationStart, p.longLinks = start, 0
	item := p.parse(u.Rule)
	isMistaken := p.in.Failed() || p.repairer != nil && p.repairer.EndsTooSoon()
	if p.Refusal() == nil && (isMistaken || p.in.HasFlaw(item.Span())) {
		p.in.Nodes = nodes
		p.restart(u)
		if p.repairer != nil && p.in.Filter == nil { // it may be no mistake, but C that Munch lacks
			lacking.Filter(&p.in)
			return p.topLevel()
		}
		item = p.recoverTopLevel(start, isMistaken)
	}
	if p.Refusal() == nil {
		p.limitHeight(item)
	}
	if p.Refusal() != nil {
		return p.skipRest(u, start)
	}
	return item
}

func (p *Parser) recoverTopLevel(start source.Pos, isMistaken bool) ast.Stmt {
	if p.repairer != nil && isMistaken {
		p.repairer.BalanceBraces()
	}
	if p.atListEnd() { // it was only a stray brace
		return &ast.Bad{Base: p.span(start)}
	}
	p.in.Recovering = true
	item := p.guardItem(syntax.FileItem)
	p.in.Recovering = false
	return item
}

// skipRest makes one Bad node of the rest of a file that is past a limit.
func (p *Parser) skipRest(u unit, start source.Pos) ast.Stmt {
	end := source.Pos(len(p.in.Scanner.File().Text()))
	p.restart(u)
	p.in.Tokens = append(p.in.Tokens[:p.in.At], lexer.Token{Span: source.Span{Start: end, End: end}})
	p.in.Seek(p.in.At)
	p.trace.panicked(u.trace, &Recovery{Message: p.Refusal().Message})
	bad := &ast.Bad{Base: p.span(start)}
	bad.End = end
	return bad
}

// recover parses a rule. If that fails, it has the tokens repaired and parses it again, or else panics.
func (p *Parser) recover(rule syntax.Rule) ast.Stmt {
	if p.in.Failed() {
		return p.parse(rule)
	}
	u, start := p.startUnit(rule), p.in.Current.Span.Start
	for {
		p.units++
		before := p.units
		s := p.parse(rule)
		if isInnermost := p.units == before; isInnermost && p.repairer != nil && p.repairer.IsSemicolonSuspect() {
			p.fail(p.in.NextItem())
		}
		if !p.in.Failed() || p.passed != nil {
			return p.in.MarkIfFlawed(start, s)
		}
		if p.repairer == nil {
			return p.in.MarkIfFlawed(start, p.panicMode(u, nil))
		}
		repaired, diagnosis := p.repairer.Repair(&u.Unit)
		if !repaired {
			return p.in.MarkIfFlawed(start, p.panicMode(u, diagnosis))
		}
		p.restart(u)
		if p.atListEnd() { // the unit was one token too many
			return p.in.MarkIfFlawed(start, &ast.Bad{Base: p.span(start)})
		}
	}
}

// guardItem is guard for an item of a block or of the file. It always advances, so the loop around it ends.
func (p *Parser) guardItem(rule syntax.Rule) ast.Stmt {
	before := p.in.At
	item := p.guard(rule)
	if p.in.At == before && p.lookahead() != lexer.EOF && (p.lookahead() != lexer.RightBrace || p.in.Blocks == 0) {
		p.next()
	}
	return item
}

// guardBody is guard for a body that is not a block.
func (p *Parser) guardBody() ast.Stmt {
	if p.in.Recovering && p.repairer != nil && p.repairer.MayContinueHeader() {
		start := p.in.Current.Span.Start
		return p.in.MarkIfFlawed(start, p.statement())
	}
	return p.guard(syntax.Statement)
}

func (p *Parser) atListEnd() bool {
	return p.lookahead() == lexer.EOF || p.lookahead() == lexer.RightBrace && p.in.Blocks > 0 ||
		p.lookahead() == lexer.Semicolon && p.in.NextItem() == syntax.ADeclaration
}

// atNextFunction reports whether a block that lacks its closing brace must end here.
func (p *Parser) atNextFunction() bool {
	return p.in.Recovering && p.in.Current.Span.Start >= p.in.RegionEnd && p.in.BlockStart < p.in.RegionEnd
}

// closeBlock takes the closing brace of the block that opened at start. Recovery goes on without one.
func (p *Parser) closeBlock(start source.Pos) {
	if !p.in.Recovering || p.in.Failed() || p.lookahead() == lexer.RightBrace {
		p.want(lexer.RightBrace)
		return
	}
	if p.repairer == nil || p.repairer.OwesBrace() {
		p.in.ReportUnclosed(start)
	}
	p.in.AddPassedFlaw(start)
}

// A repairView is the parser as the repairer sees it.
type repairView struct{ *Parser }

func (g repairView) Cursor() *syntax.Cursor          { return &g.in }
func (g repairView) Parse(rule syntax.Rule) ast.Stmt { return g.parse(rule) }

func (g repairView) Before(n int) ast.Stmt {
	if len(g.done) < n || g.done[len(g.done)-n].Span().Start < g.in.BlockStart {
		return nil
	}
	return g.done[len(g.done)-n]
}

func (g repairView) Scratch() repair.Parser {
	if g.scratch == nil {
		g.scratch = &Parser{in: syntax.Cursor{Scanner: g.in.Scanner}, arena: new(Arena), isScratch: true}
	}
	g.scratch.arena.Reset()
	return repairView{g.scratch}
}
