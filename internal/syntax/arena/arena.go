// Package arena is the memory that the parser takes its nodes from.
//
// Each common kind of node has a slab: an array that is handed out one item at a time. So a node costs
// no allocation of its own, and the memory can serve again for the next declaration. Any other kind of
// node comes from Go's heap, so a new kind needs nothing here.
package arena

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

	exprLists       slab[ast.Expr]
	stmtLists       slab[ast.Stmt]
	declaratorLists slab[ast.Declarator]
	dimLists        slab[*ast.Dim]
	paramLists      slab[*ast.Param]
}

// Reset lets the arena's memory be used again. Every node taken from it is invalid afterwards.
func (a *Arena) Reset() {
	for _, s := range [...]interface{ reset() }{
		&a.idents, &a.ints, &a.floats, &a.chars, &a.strings, &a.parens, &a.unaries, &a.postfixes, &a.casts,
		&a.binaries, &a.assigns, &a.conditionals, &a.calls, &a.indexes, &a.initLists,
		&a.exprStmts, &a.blocks, &a.ifs, &a.whiles, &a.fors, &a.cases, &a.returns,
		&a.types, &a.declarations, &a.variables, &a.dims, &a.prototypes, &a.params, &a.functions,
		&a.exprLists, &a.stmtLists, &a.declaratorLists, &a.dimLists, &a.paramLists,
	} {
		s.reset()
	}
}

// New returns the memory for a node, which may still hold an old one.
func New[T any](a *Arena) *T {
	var from any
	switch any((*T)(nil)).(type) {
	case *ast.Ident:
		from = &a.idents
	case *ast.IntLit:
		from = &a.ints
	case *ast.FloatLit:
		from = &a.floats
	case *ast.CharLit:
		from = &a.chars
	case *ast.StringLit:
		from = &a.strings
	case *ast.Paren:
		from = &a.parens
	case *ast.Unary:
		from = &a.unaries
	case *ast.Postfix:
		from = &a.postfixes
	case *ast.Cast:
		from = &a.casts
	case *ast.Binary:
		from = &a.binaries
	case *ast.Assign:
		from = &a.assigns
	case *ast.Conditional:
		from = &a.conditionals
	case *ast.Call:
		from = &a.calls
	case *ast.Index:
		from = &a.indexes
	case *ast.InitList:
		from = &a.initLists
	case *ast.ExprStmt:
		from = &a.exprStmts
	case *ast.Block:
		from = &a.blocks
	case *ast.If:
		from = &a.ifs
	case *ast.While:
		from = &a.whiles
	case *ast.For:
		from = &a.fors
	case *ast.Case:
		from = &a.cases
	case *ast.Return:
		from = &a.returns
	case *ast.Type:
		from = &a.types
	case *ast.Declaration:
		from = &a.declarations
	case *ast.Variable:
		from = &a.variables
	case *ast.Dim:
		from = &a.dims
	case *ast.Prototype:
		from = &a.prototypes
	case *ast.Param:
		from = &a.params
	case *ast.Function:
		from = &a.functions
	default:
		return new(T)
	}
	s := from.(*slab[T])
	if s.used == len(s.items) {
		s.grow(1)
	}
	s.used++
	return &s.items[s.used-1]
}

// List returns a copy of items, or nil if there are none.
func List[T any](a *Arena, items []T) []T {
	if len(items) == 0 {
		return nil
	}
	var from any
	switch any((*T)(nil)).(type) {
	case *ast.Expr:
		from = &a.exprLists
	case *ast.Stmt:
		from = &a.stmtLists
	case *ast.Declarator:
		from = &a.declaratorLists
	case **ast.Dim:
		from = &a.dimLists
	case **ast.Param:
		from = &a.paramLists
	default:
		from = new(slab[T])
	}
	list := from.(*slab[T]).take(len(items))
	copy(list, items)
	return list
}

// A slab hands out the items of one array, and then of the next.
type slab[T any] struct {
	items  []T
	used   int
	arrays [][]T // all that it has, to be used again after a reset
	next   int   // in arrays
}

func (s *slab[T]) take(n int) []T {
	if s.used+n > len(s.items) {
		s.grow(n)
	}
	s.used += n
	return s.items[s.used-n : s.used : s.used]
}

// grow moves on to another array.
func (s *slab[T]) grow(need int) {
	const first, largest = 4, 8192
	if s.next == len(s.arrays) {
		s.arrays = append(s.arrays, nil)
	}
	if len(s.arrays[s.next]) < need {
		s.arrays[s.next] = make([]T, max(need, first, min(2*len(s.items), largest)))
	}
	s.items, s.used = s.arrays[s.next], 0
	s.next++
}

func (s *slab[T]) reset() { s.items, s.used, s.next = nil, 0, 0 }
