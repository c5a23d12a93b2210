package parser

import "github.com/munch-lang/munch/ast"

// An Arena is the memory that nodes are taken from. The zero Arena is ready to use.
type Arena struct {
	idents       slab[ast.Ident]
	ints         slab[ast.IntLit]
	floats       slab[ast.FloatLit]
	chars        slab[ast.CharLit]
	strings      slab[ast.StringLit]
	parens       slab[ast.Paren]
	unaries      slab[ast.Unary]
	postfixes    slab[ast.Postfix]
	casts        slab[ast.Cast]
	binaries     slab[ast.Binary]
	assigns      slab[ast.Assign]
	conditionals slab[ast.Conditional]
	calls        slab[ast.Call]
	indexes      slab[ast.Index]
	initLists    slab[ast.InitList]

	exprStmts slab[ast.ExprStmt]
	blocks    slab[ast.Block]
	ifs       slab[ast.If]
	whiles    slab[ast.While]
	fors      slab[ast.For]
	cases     slab[ast.Case]
	returns   slab[ast.Return]

	types        slab[ast.Type]
	declarations slab[ast.Declaration]
	variables    slab[ast.Variable]
	dims         slab[ast.Dim]
	prototypes   slab[ast.Prototype]
	params       slab[ast.Param]
	functions    slab[ast.Function]

	exprList       lists[ast.Expr]
	stmtList       lists[ast.Stmt]
	declaratorList lists[ast.Declarator]
	dimList        lists[*ast.Dim]
	paramList      lists[*ast.Param]

	placeholder ast.Bad // what productions return after a failure; it is in no finished tree
}

// Reset lets the arena's memory be used again. Every node taken from it is invalid afterwards.
func (a *Arena) Reset() {
	for _, s := range [...]interface{ reset() }{
		&a.idents, &a.ints, &a.floats, &a.chars, &a.strings, &a.parens, &a.unaries, &a.postfixes, &a.casts,
		&a.binaries, &a.assigns, &a.conditionals, &a.calls, &a.indexes, &a.initLists,
		&a.exprStmts, &a.blocks, &a.ifs, &a.whiles, &a.fors, &a.cases, &a.returns,
		&a.types, &a.declarations, &a.variables, &a.dims, &a.prototypes, &a.params, &a.functions,
		&a.exprList.done, &a.stmtList.done, &a.declaratorList.done, &a.dimList.done, &a.paramList.done,
	} {
		s.reset()
	}
}

// A slab hands out the items of one array, so that a node costs no allocation of its own.
type slab[T any] struct {
	items []T
	used  int
}

// add returns a pointer to a copy of item.
func (s *slab[T]) add(item T) *T {
	if s.used == len(s.items) {
		s.grow(1)
	}
	slot := &s.items[s.used]
	s.used++
	*slot = item
	return slot
}

// grow moves on to a new array. The old one lives as long as its nodes do.
func (s *slab[T]) grow(need int) {
	const first, largest = 4, 8192
	s.items, s.used = make([]T, max(need, first, min(2*len(s.items), largest))), 0
}

func (s *slab[T]) reset() { s.used = 0 }

// A lists builds slices whose length is not known in advance. Lists nest, so
// the unfinished ones share a stack.
type lists[T any] struct {
	stack []T
	done  slab[T]
}

func (l *lists[T]) open() int   { return len(l.stack) }
func (l *lists[T]) push(item T) { l.stack = append(l.stack, item) }

// close returns the items pushed since the call of open that returned mark.
func (l *lists[T]) close(mark int) []T {
	n := len(l.stack) - mark
	if n == 0 {
		return nil
	}
	if l.done.used+n > len(l.done.items) {
		l.done.grow(n)
	}
	list := l.done.items[l.done.used : l.done.used+n : l.done.used+n]
	l.done.used += copy(list, l.stack[mark:])
	l.stack = l.stack[:mark]
	return list
}
