package checklist

import (
	"fmt"
	goast "go/ast"
	goparser "go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

func kindOf(n ast.Node) string { return reflect.TypeOf(n).Elem().Name() }

// fields returns the nodes in the fields of n. It uses reflection, and so cannot forget one as ast.Children can.
func fields(n ast.Node) (nodes []ast.Node) {
	var add func(v reflect.Value)
	add = func(v reflect.Value) {
		if v.Kind() == reflect.Slice {
			for i := range v.Len() {
				add(v.Index(i))
			}
		} else if child, ok := reflect.TypeAssert[ast.Node](v); ok && !v.IsNil() {
			nodes = append(nodes, child)
		}
	}
	for _, field := range reflect.ValueOf(n).Elem().Fields() {
		add(field)
	}
	slices.SortStableFunc(nodes, func(a, b ast.Node) int { return int(a.Span().Start) - int(b.Span().Start) })
	return nodes
}

// descendants returns the nodes of a tree, each after those below it.
func descendants(n ast.Node) (nodes []ast.Node) {
	for _, child := range fields(n) {
		nodes = append(nodes, descendants(child)...)
	}
	return append(nodes, n)
}

// shape spells a tree without the help of package ast.
func shape(n ast.Node) string {
	text := "(" + kindOf(n)
	for _, child := range fields(n) {
		text += " " + shape(child)
	}
	return text + ")"
}

// goFiles parses the source of one of the project's packages, and returns its files by their paths.
func goFiles(t *testing.T, folder string) map[string]*goast.File {
	paths, _ := filepath.Glob("../../../" + folder + "/*.go")
	files := map[string]*goast.File{}
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := goparser.ParseFile(token.NewFileSet(), path, nil, goparser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		files[folder+"/"+filepath.Base(path)] = file
	}
	return files
}

// declaredKinds returns the types in package ast that have a method of the given name,
// or for "Base", those that embed it.
func declaredKinds(t *testing.T, mark string) (kinds []string) {
	for _, file := range goFiles(t, "ast") {
		for n := range goast.Preorder(file) {
			switch n := n.(type) {
			case *goast.FuncDecl:
				if n.Recv != nil && n.Name.Name == mark {
					kinds = append(kinds, strings.TrimPrefix(types.ExprString(n.Recv.List[0].Type), "*"))
				}
			case *goast.TypeSpec:
				if strings.HasPrefix(types.ExprString(n.Type), "struct{"+mark) {
					kinds = append(kinds, n.Name.Name)
				}
			}
		}
	}
	if len(kinds) == 0 {
		t.Fatalf("package ast has no type with %s", mark)
	}
	slices.Sort(kinds)
	return kinds
}

func TestEveryKindOfNodeIsParsed(t *testing.T) {
	seen := map[string]bool{"Bad": true, "Script": true} // no correct program has these
	for _, tree := range trees() {
		for _, n := range descendants(tree) {
			seen[kindOf(n)] = true
		}
	}
	for _, kind := range declaredKinds(t, "Base") {
		if !seen[kind] {
			t.Errorf("no sentence gives an ast.%s: it needs a production in parser/munch.ebnf, and a method in parser/", kind)
		}
	}
}

func TestEveryNodeIsWalkedAndNamed(t *testing.T) {
	todo := newTodo(t)
	for file, tree := range trees() {
		for _, n := range descendants(tree) {
			if !slices.Equal(ast.Children(n), fields(n)) {
				todo.add("ast/walk.go: appendChildren must give the children of *ast."+kindOf(n)+", in source order", file.Text())
			}
			if ast.Label(n) == ast.Label(&ast.Bad{}) {
				todo.add("ast/outline.go: describe needs a case for *ast."+kindOf(n), file.Text())
			}
		}
	}
}

func tokensOf(text string) (tokens []string) {
	scanner := lexer.New(fileOf(text))
	for t := scanner.Next(); t.Kind != lexer.EOF; t = scanner.Next() {
		tokens = append(tokens, scanner.Text(t))
	}
	return tokens
}

func TestEveryNodeIsUnparsed(t *testing.T) {
	todo := newTodo(t)
	for file, tree := range trees() {
		printed := ast.Source(tree)
		again, problems := parser.Parse(fileOf(printed))
		if !source.HasErrors(problems) && shape(again) == shape(tree) || len(ast.Children(tree)) == 0 {
			continue
		}
		// The innermost node whose text has changed is the one to blame.
		for _, n := range descendants(tree) {
			_, isType := n.(*ast.Type) // const may have moved
			if n == tree || !isType && !slices.Equal(tokensOf(ast.Source(n)), tokensOf(file.Slice(n.Span()))) {
				todo.add("ast/unparse.go: the text of *ast."+kindOf(n)+" must parse to the same tree", file.Text()+" is printed as\n"+printed)
				break
			}
		}
	}
}

// A statement that does nothing cannot be told from one that was forgotten, so this test reads the type switches.
func TestEveryStageHasACaseForEveryNode(t *testing.T) {
	for _, stage := range []struct {
		folder, mark string
		functions    []string // the first is where a new case belongs
		elsewhere    []string // the kinds that never come to those functions
	}{
		{"sema", "stmt", []string{"dispatch"}, nil},
		{"sema", "expr", []string{"expr"}, nil},
		{"sema", "stmt", []string{"walkStmt"}, nil},
		{"sema", "expr", []string{"walkExpr"}, nil},
		{"internal/backend/lower", "stmt", []string{"stmt", "labels"}, []string{"Bad", "Function"}},
		{"internal/backend/lower", "expr", []string{"value"}, []string{"Bad", "Paren", "InitList", "StringLit"}},
	} {
		handled, place := stage.elsewhere, ""
		for _, function := range slices.Backward(stage.functions) {
			var cases []string
			cases, place = casesIn(t, stage.folder, function)
			handled = append(handled, cases...)
		}
		for _, kind := range declaredKinds(t, stage.mark) {
			if !slices.Contains(handled, kind) {
				t.Errorf("%s: %s needs a case for *ast.%s", place, stage.functions[0], kind)
			}
		}
	}
}

// casesIn returns the kinds of node that have a case in a function, and the file that the function is in.
func casesIn(t *testing.T, folder, function string) (kinds []string, path string) {
	for path, file := range goFiles(t, folder) {
		for _, decl := range file.Decls {
			if f, ok := decl.(*goast.FuncDecl); !ok || f.Name.Name != function {
				continue
			}
			for n := range goast.Preorder(decl) {
				if clause, ok := n.(*goast.CaseClause); ok {
					for _, e := range clause.List {
						kinds = append(kinds, strings.TrimPrefix(types.ExprString(e), "*ast."))
					}
				}
			}
			if len(kinds) > 0 {
				return kinds, path
			}
		}
	}
	t.Fatalf("%s has no function %s with a switch; if it was renamed, rename it in this test too", folder, function)
	return nil, ""
}

func TestEveryPartOfANodeIsChecked(t *testing.T) {
	todo := newTodo(t)
	for file, tree := range trees() {
		info, problems := sema.Check(file, tree)
		if source.HasErrors(problems) {
			continue
		}
		for _, n := range descendants(tree) {
			for _, child := range fields(n) {
				if number, ok := child.(*ast.IntLit); ok && info.TypeOf(number).Kind == sema.Invalid {
					todo.add(fmt.Sprintf("sema/: the checker skips an expression in *ast.%s", kindOf(n)), file.Text())
				}
			}
		}
	}
}
