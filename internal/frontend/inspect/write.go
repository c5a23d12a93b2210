package inspect

import (
	"io"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/render/jsonout"
	"github.com/munch-lang/munch/source"
)

// WriteSyntaxTree writes a tree as "tree", "sexpr", "source" or "json", or as one of the pictures of package draw.
func WriteSyntaxTree(
	w io.Writer, file *source.File, root ast.Node, annotate func(ast.Node) ast.Annotation, format string,
) error {
	printer := ast.Printer{File: file, Annotate: annotate}
	switch format {
	case "tree":
		return printer.Tree(w, root)
	case "sexpr":
		return printer.Sexpr(w, root)
	case "source":
		return printer.Source(w, root)
	case "json":
		return jsonout.Result(w, func(out *jsonout.Writer) error { return printer.JSON(out.Key("tree"), root) })
	}
	return SyntaxTree(root, annotate).Write(w, format)
}

// Write is [WriteSyntaxTree] for a parse tree, which has no format "source".
// A picture needs all of the tree at once, so for that it must come from [Lazy].
func (t LazyTree) Write(w io.Writer, file *source.File, format string) error {
	switch format {
	case "tree":
		return t.Root.WriteTextWith(w, t.Children)
	case "sexpr":
		return t.WriteSexpr(w)
	case "json":
		return jsonout.Result(w, func(out *jsonout.Writer) error {
			t.WriteJSON(out.Key("tree"), file)
			return nil
		})
	}
	return t.Root.Write(w, format)
}
