package inspect

import (
	"io"
	"iter"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/render/jsonout"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A Tree is a syntax tree or a parse tree, in Munch's language or in another.
type Tree interface {
	// Write writes it as "tree", "sexpr" or "json", or as one of the pictures of package draw.
	// A syntax tree of Munch's also has the format "source".
	Write(w io.Writer, format string) error
	// Traversal yields its nodes in the order "pre", "in" or "post".
	Traversal(order string) iter.Seq[Visit]
	// Drawing returns it as package draw has it.
	Drawing() *draw.Tree
}

// Annotator returns what the checker found out about each node: an expression's type, its
// value if it is constant, and a name's symbol. Without info it finds nothing.
func Annotator(file *source.File, info *sema.Info) func(ast.Node) ast.Annotation {
	return func(n ast.Node) (a ast.Annotation) {
		e, ok := n.(ast.Expr)
		if !ok || info == nil {
			return a
		}
		typ, value := info.TypeOf(e), info.ValueOf(e)
		if name, ok := e.(*ast.Ident); ok {
			if symbol := info.SymbolOf(name); symbol != nil {
				if a.Symbol = symbol.Kind.String(); symbol.Builtin {
					a.Symbol = "built-in " + a.Symbol
				}
				if symbol.Kind != sema.Label {
					typ = symbol.Type
				}
				if symbol.Scope.Kind != sema.BuiltinScope {
					a.Declared = file.Position(symbol.Span.Start)
				}
			}
		}
		if typ.Kind != sema.Invalid {
			a.Type = typ.String()
		}
		if value.Known() {
			a.Value = value.String()
		}
		return a
	}
}

type syntaxTree struct {
	ast.Printer
	root ast.Node
}

// SyntaxTree returns a unit's tree or a part of it, with what the checker has found, if it has run.
func SyntaxTree(u *frontend.Unit, root ast.Node) Tree {
	return syntaxTree{ast.Printer{File: u.File, Annotate: Annotator(u.File, u.Info)}, root}
}

func (t syntaxTree) Write(w io.Writer, format string) error {
	switch format {
	case "tree":
		return t.Tree(w, t.root)
	case "sexpr":
		return t.Sexpr(w, t.root)
	case "source":
		return t.Source(w, t.root)
	case "json":
		return jsonout.WriteTree(w, func(out jsonout.Writer) error { return t.JSON(out, t.root) })
	}
	return t.Drawing().Write(w, format)
}

func (t syntaxTree) Drawing() *draw.Tree {
	var path []*draw.Tree // from the root to the node before
	for item := range ast.Outline(t.root) {
		n := item.Node
		drawn := &draw.Tree{Label: ast.Label(n), Role: item.Role, Note: t.Annotate(n).String(),
			Style: styleOf(n), Span: n.Span()}
		if item.Depth > 0 {
			path[item.Depth-1].Add(drawn)
		}
		path = append(path[:item.Depth], drawn)
	}
	return path[0]
}

func styleOf(n ast.Node) draw.Style {
	switch n.(type) {
	case *ast.Bad:
		return draw.Marked
	case *ast.Ident, *ast.IntLit, *ast.FloatLit, *ast.CharLit, *ast.StringLit, *ast.Type:
		return draw.Token
	}
	return draw.Plain
}

// A Visit is one node in a traversal.
type Visit struct {
	Label      string `json:"label"`
	Line       int    `json:"line"`
	Column     int    `json:"column"`
	Annotation string `json:"annotation,omitempty"`
}

func (t syntaxTree) Traversal(order string) iter.Seq[Visit] {
	for top := range ast.Outline(t.root) { // without what the dumps leave out around it
		t.root = top.Node
		break
	}
	walks := map[string]func(ast.Node) iter.Seq[ast.Node]{"pre": ast.Preorder, "in": ast.Inorder, "post": ast.Postorder}
	return func(yield func(Visit) bool) {
		for n := range walks[order](t.root) {
			if _, hidden := n.(*ast.Paren); hidden {
				continue
			}
			at := t.File.Position(n.Span().Start)
			if !yield(Visit{ast.Label(n), at.Line, at.Column, t.Annotate(n).String()}) {
				return
			}
		}
	}
}

// WriteTraversal writes a node on each line.
func WriteTraversal(w io.Writer, format string, visits iter.Seq[Visit]) error {
	return writeList(w, format, "nodes", visits, func(v Visit) string {
		if v.Annotation == "" {
			return v.Label + "\n"
		}
		return v.Label + "  : " + v.Annotation + "\n"
	})
}
