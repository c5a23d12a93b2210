package reference

import (
	"slices"

	"github.com/munch-lang/munch/ast"
)

type program struct {
	Declarations []*declaration `parser:"( @@ | ';' )*"`
}

func (r program) fill(b *builder, file *ast.File) {
	for _, d := range r.Declarations {
		file.Decls = append(file.Decls, d.decl(b))
	}
}

type snippet struct {
	Items []*snippetItem `parser:"@@*"`
}

// Only what follows an expression tells whether it is a statement or the result.
type snippetItem struct {
	covered
	X         *expression `parser:"  (?! Name ':') @@"`
	Semicolon bool        `parser:"    ( @';' | EOF )"`
	Other     *item       `parser:"| @@"`
}

func (r snippet) fill(b *builder, file *ast.File) {
	var items []ast.Stmt
	var result ast.Expr
	for _, item := range r.Items {
		switch {
		case item.Other != nil:
			items = append(items, item.Other.stmt(b))
		case item.Semicolon:
			items = append(items, &ast.ExprStmt{Base: b.base(item.span()), X: item.X.expr(b)})
		default:
			result = item.X.expr(b)
		}
	}

	n := fileLevel(items, result != nil)
	for _, item := range items[:n] {
		if decl, ok := item.(ast.Decl); ok {
			file.Decls = append(file.Decls, decl)
		}
	}
	if n < len(items) || result != nil {
		at := r.Items[n].span()
		file.Script = &ast.Script{Base: b.between(at, r.Items[len(r.Items)-1].span()), Stmts: items[n:], Result: result}
	}
}

// fileLevel returns how many of a snippet's items stand outside its script: all of
// them if it is a whole program, or else up to the last function before any statement.
func fileLevel(items []ast.Stmt, hasResult bool) int {
	firstStatement := slices.IndexFunc(items, func(s ast.Stmt) bool {
		switch s.(type) {
		case ast.Decl, *ast.Empty:
			return false
		}
		return true
	})
	leading := items
	if firstStatement >= 0 {
		leading = items[:firstStatement]
	}
	for i, item := range slices.Backward(leading) {
		if _, ok := item.(*ast.Function); ok {
			if firstStatement < 0 && !hasResult {
				return len(items)
			}
			return i + 1
		}
	}
	return 0
}
