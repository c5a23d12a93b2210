package inspect

import (
	"cmp"
	"iter"
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// This file finds a part of a program, to be shown by itself.

func contains(span source.Span, at source.Pos) bool { return span.Start <= at && at < span.End }

// PathTo returns the nodes around a place, from the root to the innermost.
func PathTo(root ast.Node, at source.Pos) (path []ast.Node) {
	for nodes := []ast.Node{root}; ; nodes = ast.Children(path[len(path)-1]) {
		i := slices.IndexFunc(nodes, func(n ast.Node) bool { return contains(n.Span(), at) })
		if i < 0 {
			return path
		}
		path = append(path, nodes[i])
	}
}

// StatementAt returns the innermost statement or declaration around a place, or nil.
// A broken one comes with its error node.
func StatementAt(tree *ast.File, at source.Pos) (found ast.Node) {
	for _, n := range PathTo(tree, at) {
		bad, inBad := found.(*ast.Bad)
		if _, isStatement := n.(ast.Stmt); isStatement && (!inBad || bad.Guess != n) {
			found = n
		}
	}
	return found
}

// TopLevel returns the top-level declaration of each name. Of several, it has the one with a body or an
// initialiser, or else the first. The declarations among a snippet's statements count too.
func TopLevel(tree *ast.File) map[string]ast.Node {
	declarations, defined := map[string]ast.Node{}, map[string]bool{}
	items := ast.Children(tree)
	if tree.Script != nil {
		items = append(items, ast.Children(tree.Script)...)
	}
	for _, item := range items {
		add := func(name *ast.Ident, defines bool) {
			if name.Lexeme != 0 && (declarations[name.Name] == nil || defines && !defined[name.Name]) {
				declarations[name.Name], defined[name.Name] = item, defines
			}
		}
		n := item
		if bad, ok := item.(*ast.Bad); ok {
			n = bad.Guess
			if _, isDecl := n.(ast.Decl); !isDecl && len(bad.Names) > 0 {
				add(bad.Names[0], n != nil)
			}
		}
		switch n := n.(type) {
		case *ast.Function:
			add(n.Name, true)
		case *ast.Declaration:
			for _, declarator := range n.Declarators {
				variable, isVariable := declarator.(*ast.Variable)
				add(ast.Children(declarator)[0].(*ast.Ident), isVariable && variable.Init != nil)
			}
		}
	}
	return declarations
}

// Excerpt returns the declaration of some names, or if there are several, a file that has just those, in order.
func Excerpt(declarations map[string]ast.Node, names []string) ast.Node {
	var chosen []ast.Decl
	for _, name := range names {
		chosen = append(chosen, declarations[name].(ast.Decl))
	}
	slices.SortFunc(chosen, func(a, b ast.Decl) int { return cmp.Compare(a.Span().Start, b.Span().Start) })
	if chosen = slices.Compact(chosen); len(chosen) == 1 {
		return chosen[0]
	}
	whole := ast.Base{Start: chosen[0].Span().Start, End: chosen[len(chosen)-1].Span().End}
	return &ast.File{Base: whole, Decls: chosen}
}

// StepsOf yields the steps that parse a whole tree, or else a statement, a declaration or an [Excerpt] of it,
// with their depths counted from there.
// Each loop over them parses the file again, and holds the steps of only one declaration.
func StepsOf(u *frontend.Unit, mode frontend.Mode, root ast.Node) iter.Seq[Step] {
	steps := func(yield func(Step) bool) { Steps(frontend.StreamSteps(u.File, mode))(yield) }
	if root == u.Tree {
		return steps
	}
	return func(yield func(Step) bool) {
		for _, part := range partsOf(root) {
			base := 0 // the depth of its first step, once that has come
			for s := range steps {
				isLeave := s.Event == parser.Leave.String()
				if base == 0 && contains(part.Span(), s.Span.Start) && !isLeave && !s.Inserted {
					base = s.Depth
				}
				if base == 0 {
					continue
				}
				if s.Depth < base || s.Depth == base && !isLeave && s.Span.Start >= part.Span().End {
					break
				}
				if s.Depth -= base; !yield(s) {
					return
				}
			}
		}
	}
}

func partsOf(excerpt ast.Node) []ast.Node {
	if _, several := excerpt.(*ast.File); several {
		return ast.Children(excerpt)
	}
	return []ast.Node{excerpt}
}

// Only keeps just the rows for the [Excerpt] of some names: for what it declares, and the built-in
// names and the literals that it uses.
func (t *Tables) Only(u *frontend.Unit, names []string, excerpt ast.Node) {
	parts := partsOf(excerpt)
	isInside := func(at source.Pos) bool {
		return slices.ContainsFunc(parts, func(part ast.Node) bool { return contains(part.Span(), at) })
	}
	t.Scopes = slices.DeleteFunc(t.Scopes, func(s Scope) bool {
		isAround := func(part ast.Node) bool { return contains(s.Span, part.Span().Start) }
		return !slices.ContainsFunc(parts, isAround) && !isInside(s.Span.Start)
	})
	t.Symbols = slices.DeleteFunc(t.Symbols, func(s Symbol) bool {
		return !isInside(s.Span.Start) && (s.Scope != "global" || !slices.Contains(names, s.Name))
	})
	t.Builtins, t.Literals = []string{}, literals(u.File, isInside)
	for n := range ast.Preorder(excerpt) {
		if id, ok := n.(*ast.Ident); ok {
			symbol := u.Info.SymbolOf(id)
			if symbol != nil && symbol.Scope.Kind == sema.BuiltinScope && !slices.Contains(t.Builtins, id.Name) {
				t.Builtins = append(t.Builtins, id.Name)
			}
		}
	}
}
