package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

// stmts checks a list of statements. The one before them, if there is any, is previous.
func (c *Checker) stmts(previous ast.Stmt, list []ast.Stmt) {
	for _, s := range list {
		if c.flow.isUnreachable() {
			c.warnUnreachable(previous, s)
		}
		if _, isBlock := s.(*ast.Block); isBlock {
			c.warnEmptyBody(previous)
		}
		c.stmt(s)
		previous = s
	}
}

// stmt checks a statement. Its errors are reported even if the statement around it is Bad.
func (c *Checker) stmt(s ast.Stmt) {
	if !c.quiet {
		c.dispatch(s)
		return
	}
	typesUnknown := c.typesUnknown
	c.quiet, c.typesUnknown = false, false
	c.dispatch(s)
	c.quiet, c.typesUnknown = true, typesUnknown
}

// dispatch has a case for each kind of statement.
func (c *Checker) dispatch(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.ExprStmt:
		c.effect(s.X)
	case *ast.Empty:
	case *ast.Declaration:
		c.declaration(s)
	case *ast.Function:
		c.define(s)
	case *ast.Block:
		mark := c.openScope(BlockScope, s.Span())
		c.stmts(nil, s.Stmts)
		c.closeScope(mark)
	case *ast.If:
		c.ifStmt(s)
	case *ast.While:
		c.loop(s.Cond, nil, s.Body)
	case *ast.DoWhile:
		c.doWhile(s)
	case *ast.For:
		mark := c.openScope(BlockScope, s.Span())
		if s.Init != nil {
			c.dispatch(s.Init)
		}
		c.loop(s.Cond, s.Post, s.Body)
		c.closeScope(mark)
	case *ast.Switch:
		c.switchStmt(s)
	case *ast.Case:
		c.caseLabel(s)
		c.stmt(s.Body)
	case *ast.Labeled:
		c.defineLabel(s.Label)
		c.stmt(s.Body)
	case *ast.Goto:
		label := c.label(s.Label)
		label.used = true
		c.flow.jump(label.flow.block)
	case *ast.Break:
		c.breakOrContinue(s, c.function.breakTo, "`break` is not inside a loop or a `switch`")
	case *ast.Continue:
		c.breakOrContinue(s, c.function.continueTo, "`continue` is not inside a loop")
	case *ast.Return:
		c.returnStmt(s)
	case *ast.Bad:
		c.bad(s)
	}
}

func (c *Checker) ifStmt(s *ast.If) {
	then, otherwise := c.condition(s.Cond, false)
	guard := c.flow.enterGuarded(then)
	c.stmt(s.Then)
	afterThen := c.flow.here
	c.flow.enterGuarded(otherwise)
	if s.Else != nil {
		c.stmt(s.Else)
	}
	c.flow.here, c.flow.guard = c.flow.join(afterThen, c.flow.here), guard
}

// loop checks a while or a for statement. Both cond and post may be nil.
func (c *Checker) loop(cond, post ast.Expr, body ast.Stmt) {
	f := &c.flow
	// A loop that surely runs is entered at its body, so that what it sets is set after it.
	before, test := f.here, f.newBlock(f.reach[f.here])
	surelyRuns := len(f.watched) > 0 && cond != nil && c.firstValue(cond).isTrue()
	if !surelyRuns {
		f.link(before, test)
	}
	f.here = test
	enter, exit := test, f.newBlock(unreachable)
	if cond != nil {
		var done block
		enter, done = c.condition(cond, true)
		f.exitLoop(done, exit)
	}

	// The step is checked before the body, where it is written, though it runs after it.
	step := f.newBlock(f.reach[enter])
	f.here = step
	if post != nil {
		c.effect(post)
	}
	f.link(f.here, test)

	f.here = f.follow(enter)
	if surelyRuns {
		f.link(before, f.here)
	}
	c.loopBody(body, exit, step)
	f.here = exit
}

func (c *Checker) doWhile(s *ast.DoWhile) {
	f := &c.flow
	top, test, exit := f.follow(f.here), f.newBlock(unreachable), f.newBlock(unreachable)
	f.here = top
	c.loopBody(s.Body, exit, test)
	f.here = test
	again, done := c.condition(s.Cond, true)
	f.link(again, top)
	f.exitLoop(done, exit)
	f.here = exit
}

func (c *Checker) loopBody(body ast.Stmt, exit, next block) {
	j := &c.function.jumps
	breakTo, continueTo := j.breakTo, j.continueTo
	j.breakTo, j.continueTo = exit, next
	c.stmt(body)
	c.flow.link(c.flow.here, next)
	j.breakTo, j.continueTo = breakTo, continueTo
}

func (c *Checker) returnStmt(s *ast.Return) {
	var d *source.Diagnostic
	switch result := c.function.result; {
	case s.X == nil && result.IsScalar():
		d = c.errorf(s.Span(), "bad-return", "this `return` needs a value")
	case s.X == nil:
	case result.IsScalar():
		c.value(s.X)
	default:
		x := c.expr(s.X)
		if x.typ.Kind != Invalid && result == voidType {
			d = c.errorf(s.X.Span(), "bad-return", "a `void` function cannot return a value")
		}
	}
	if f := c.function.symbol; d != nil && f != nil {
		d.WithNote(f.Span, wording.Quote(f.Name)+" is declared to return "+quoteType(c.function.result))
	}
	c.flow.stop()
}
