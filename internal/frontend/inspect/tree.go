package inspect

import (
	"bufio"
	"io"
	"iter"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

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

// SyntaxTree returns a tree for drawing, with the same nodes and labels as the dumps.
func SyntaxTree(root ast.Node, annotate func(ast.Node) ast.Annotation) *draw.Tree {
	var path []*draw.Tree // from the root to the node before
	for item := range ast.Outline(root) {
		n := item.Node
		t := &draw.Tree{Label: ast.Label(n), Role: item.Role, Note: annotate(n).String(),
			Style: styleOf(n), Span: n.Span()}
		if item.Depth > 0 {
			path[item.Depth-1].Add(t)
		}
		path = append(path[:item.Depth], t)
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

// Traversal yields the nodes that the dumps show, in the order "pre", "in" or "post".
func Traversal(file *source.File, root ast.Node, order string, annotate func(ast.Node) ast.Annotation) iter.Seq[Visit] {
	for top := range ast.Outline(root) {
		root = top.Node
		break
	}
	walks := map[string]func(ast.Node) iter.Seq[ast.Node]{"pre": ast.Preorder, "in": ast.Inorder, "post": ast.Postorder}
	return func(yield func(Visit) bool) {
		for n := range walks[order](root) {
			if _, hidden := n.(*ast.Paren); hidden {
				continue
			}
			at := file.Position(n.Span().Start)
			if !yield(Visit{ast.Label(n), at.Line, at.Column, annotate(n).String()}) {
				return
			}
		}
	}
}

// WriteTraversal writes a node on each line.
func WriteTraversal(w io.Writer, visits iter.Seq[Visit]) error {
	out := bufio.NewWriter(w)
	for v := range visits {
		if out.WriteString(v.Label); v.Annotation != "" {
			out.WriteString("  : " + v.Annotation)
		}
		out.WriteByte('\n')
	}
	return out.Flush()
}
