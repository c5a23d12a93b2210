package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/arena"
)

// An Arena is the memory that nodes are taken from. The zero Arena is ready to use.
type Arena struct {
	functions    arena.Slab[ast.Function]
	declarations arena.Slab[ast.Declaration]
	prototypes   arena.Slab[ast.Prototype]
	variables    arena.Slab[ast.Variable]
	types        arena.Slab[ast.Type]
	dims         arena.Slab[ast.Dim]
	params       arena.Slab[ast.Param]

	blocks    arena.Slab[ast.Block]
	ifs       arena.Slab[ast.If]
	whiles    arena.Slab[ast.While]
	doWhiles  arena.Slab[ast.DoWhile]
	fors      arena.Slab[ast.For]
	switches  arena.Slab[ast.Switch]
	cases     arena.Slab[ast.Case]
	labels    arena.Slab[ast.Labeled]
	gotos     arena.Slab[ast.Goto]
	returns   arena.Slab[ast.Return]
	exprStmts arena.Slab[ast.ExprStmt]
	empties   arena.Slab[ast.Empty]

	idents       arena.Slab[ast.Ident]
	intLits      arena.Slab[ast.IntLit]
	floatLits    arena.Slab[ast.FloatLit]
	charLits     arena.Slab[ast.CharLit]
	stringLits   arena.Slab[ast.StringLit]
	parens       arena.Slab[ast.Paren]
	unaries      arena.Slab[ast.Unary]
	postfixes    arena.Slab[ast.Postfix]
	casts        arena.Slab[ast.Cast]
	binaries     arena.Slab[ast.Binary]
	assigns      arena.Slab[ast.Assign]
	conditionals arena.Slab[ast.Conditional]
	calls        arena.Slab[ast.Call]
	indexes      arena.Slab[ast.Index]
	initLists    arena.Slab[ast.InitList]

	declaratorLists arena.Slab[ast.Declarator]
	dimLists        arena.Slab[*ast.Dim]
	paramLists      arena.Slab[*ast.Param]
	stmtLists       arena.Slab[ast.Stmt]
	exprLists       arena.Slab[ast.Expr]
}

// Reset lets the arena's memory be used again. Every node taken from it is invalid afterwards.
func (a *Arena) Reset() {
	arena.Reset(
		&a.functions, &a.declarations, &a.prototypes, &a.variables, &a.types, &a.dims, &a.params,
		&a.blocks, &a.ifs, &a.whiles, &a.doWhiles, &a.fors, &a.switches, &a.cases, &a.labels, &a.gotos, &a.returns,
		&a.exprStmts, &a.empties,
		&a.idents, &a.intLits, &a.floatLits, &a.charLits, &a.stringLits, &a.parens, &a.unaries, &a.postfixes,
		&a.casts, &a.binaries, &a.assigns, &a.conditionals, &a.calls, &a.indexes, &a.initLists,
		&a.declaratorLists, &a.dimLists, &a.paramLists, &a.stmtLists, &a.exprLists,
	)
}
