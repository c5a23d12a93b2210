package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/arena"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// topLevel is where the core starts on a declaration or a script.
func (c *checker) topLevel(n ast.Node) {
	c.declStart = n.Span().Start
	c.checked.reset()
	arena.Reset(&c.locals)
	if s, ok := n.(*ast.Script); ok {
		c.script(s)
	} else {
		c.stmt(n.(ast.Stmt))
	}
}

// stmts checks the list of statements in a block or a script.
func (c *checker) stmts(list []ast.Stmt) {
	enlist(c, &c.checked.blocks, list)
	for _, s := range list {
		c.stmt(s)
	}
}

func (c *checker) stmt(s ast.Stmt) {
	outer := c.trustAgain()
	c.dispatch(s)
	c.doubt = outer
}

// dispatch has a case for each kind of statement.
func (c *checker) dispatch(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.ExprStmt:
		c.discard(s.X)
	case *ast.Empty:
	case *ast.Declaration:
		c.declaration(s)
	case *ast.Function:
		if c.depth == 0 {
			c.define(s)
		} else {
			c.nestedFunction(s)
		}
	case *ast.Block:
		outer := c.openScope(BlockScope, s.Span())
		c.stmts(s.Stmts)
		c.closeScope(outer)
	case *ast.If:
		c.condition(s.Cond, &c.checked.ifTests)
		c.stmt(s.Then)
		if s.Else != nil {
			c.stmt(s.Else)
		}
	case *ast.While:
		c.condition(s.Cond, &c.checked.loopTests)
		c.loopBody(s.Body)
	case *ast.DoWhile:
		c.loopBody(s.Body)
		c.condition(s.Cond, &c.checked.loopTests)
	case *ast.For:
		c.forStmt(s)
	case *ast.Switch:
		c.integer(s.Tag, "the value in a `switch`")
		outer := c.function.cases
		c.function.cases = map[Value]source.Span{}
		c.stmt(s.Body)
		c.function.cases = outer
	case *ast.Case:
		c.caseLabel(s)
		c.stmt(s.Body)
	case *ast.Labeled:
		c.defineLabel(s.Label)
		c.stmt(s.Body)
	case *ast.Goto:
		c.label(s.Label).used = true
	case *ast.Break:
		if c.function.loops == 0 && c.function.cases == nil {
			c.misplaced(s.Span(), "misplaced-jump", "`break` is not inside a loop or a `switch`")
		}
	case *ast.Continue:
		if c.function.loops == 0 {
			c.misplaced(s.Span(), "misplaced-jump", "`continue` is not inside a loop")
		}
	case *ast.Return:
		c.returnStmt(s)
	case *ast.Bad:
		c.badStmt(s)
	}
}

func (c *checker) forStmt(s *ast.For) {
	outer := c.openScope(BlockScope, s.Span())
	if s.Init != nil {
		c.dispatch(s.Init)
	}
	if s.Cond != nil {
		c.condition(s.Cond, &c.checked.loopTests)
	}
	if s.Post != nil {
		c.discard(s.Post)
	}
	c.loopBody(s.Body)
	c.closeScope(outer)
}

func (c *checker) condition(cond ast.Expr, list *[]ast.Expr) {
	enlist(c, list, cond)
	c.truth(cond)
}

// discard checks an expression that stands as a statement, or as the step of a for.
func (c *checker) discard(e ast.Expr) {
	enlist(c, &c.checked.discarded, e)
	c.effect(e)
}

func (c *checker) loopBody(body ast.Stmt) {
	c.function.loops++
	c.stmt(body)
	c.function.loops--
}

func (c *checker) returnStmt(s *ast.Return) {
	switch result := c.function.result; {
	case s.X == nil && result.IsScalar():
		c.badReturn(s, "this `return` needs a value")
	case s.X == nil:
	case result.IsScalar():
		c.value(s.X)
	case !c.argument(s.X).typ.isBad() && result == voidType:
		c.valueInVoid(s.X)
	}
}

func (c *checker) caseLabel(s *ast.Case) {
	at, value := source.Span{Start: s.Start, End: min(s.Start+source.Pos(len("default")), s.End)}, Value{}
	if s.Value != nil {
		at, value = s.Value.Span(), c.integerConstant(s.Value, "a `case` label")
	}
	switch first, seen := c.function.cases[value]; {
	case c.function.cases == nil:
		c.misplaced(at, "misplaced-case", "this label is not inside a `switch`")
	case s.Value != nil && !value.Known(): // it has had its error
	case !seen:
		c.function.cases[value] = at
	case s.Value == nil:
		c.errorf(at, "duplicate-case", "this `switch` already has a `default`").note(first, "the first one")
	default:
		c.errorf(at, "duplicate-case", "this `switch` already has a case for %s", value).note(first, "the first one")
	}
}

// label returns the symbol of a label, which may be used before it is defined.
func (c *checker) label(id *ast.Ident) *Symbol {
	f := &c.function
	if f.labels == nil {
		f.labels = map[lexer.Lexeme]*Symbol{}
	}
	s := f.labels[id.Lexeme]
	if s == nil {
		s = c.newSymbol(Label, id, voidType)
		f.labels[id.Lexeme], f.labelsInText = s, append(f.labelsInText, s)
		c.recordSymbol(s, f.scope)
	}
	c.recordName(id, s)
	return s
}

func (c *checker) defineLabel(id *ast.Ident) {
	enlist(c, &c.checked.labels, id)
	if s := c.label(id); s.defined {
		c.errorf(id.Span(), "duplicate-label", "this function already has a label %s", id).note(s.Span, "the first one")
	} else {
		s.defined, s.Span, s.inSwitch = true, id.Span(), c.function.cases != nil
	}
}
