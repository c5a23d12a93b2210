package explain_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/message/explain"
)

// TestEveryCodeIsExplained reads the project's own source. A code is a string literal
// that is given to a field named Code, or to a parameter or variable named code, or is wording.Unsupported.
func TestEveryCodeIsExplained(t *testing.T) {
	positions := token.NewFileSet()
	unused := map[string]bool{}
	for _, entry := range explain.All() {
		unused[entry.Code] = true
	}
	packages := readPackages(t, positions)
	for _, files := range packages {
		for _, literal := range codesIn(files, importedBy(files, packages)) {
			code, _ := strconv.Unquote(literal.Value)
			if _, known := unused[code]; !known && code != "" {
				t.Errorf("%s: %s has no entry in internal/message/explain/texts", positions.Position(literal.Pos()), code)
			}
			unused[code] = false
		}
	}
	// This also shows that the search finds what it should.
	for code, isUnused := range unused {
		if isUnused {
			t.Errorf("%s has an entry, but is not in the source", code)
		}
	}
}

// readPackages parses all but the tests, folder by folder.
func readPackages(t *testing.T, positions *token.FileSet) map[string][]*ast.File {
	packages := map[string][]*ast.File{}
	err := filepath.WalkDir("../../..", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "node_modules" || entry.Name() == "testdata" || entry.Name() == ".git" && entry.IsDir():
			return filepath.SkipDir
		case !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
		packages[filepath.Dir(path)] = append(packages[filepath.Dir(path)], file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return packages
}

// importedBy returns the files of the project's packages that some files import.
func importedBy(files []*ast.File, packages map[string][]*ast.File) (imported []*ast.File) {
	for _, file := range files {
		for _, spec := range file.Imports {
			if folder, ok := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "github.com/munch-lang/munch/"); ok {
				imported = append(imported, packages[filepath.Join("../../..", folder)]...)
			}
		}
	}
	return imported
}

func codesIn(files, imported []*ast.File) (codes []*ast.BasicLit) {
	found := func(e ast.Expr) {
		if literal, ok := e.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			codes = append(codes, literal)
		}
	}
	places := codeParameters(imported) // but explain.Lookup reports nothing, and has a namesake in grammar
	maps.DeleteFunc(places, func(name string, _ int) bool { return !token.IsExported(name) || name == "Lookup" })
	maps.Copy(places, codeParameters(files))
	for _, file := range files {
		for node := range ast.Preorder(file) {
			switch n := node.(type) {
			case *ast.KeyValueExpr:
				if field, ok := n.Key.(*ast.Ident); ok && field.Name == "Code" {
					found(n.Value)
				}
			case *ast.AssignStmt:
				for i, value := range n.Rhs {
					if strings.EqualFold(lastName(n.Lhs[i]), "code") {
						found(value)
					}
				}
			case *ast.ValueSpec:
				if n.Names[0].Name == "Unsupported" {
					found(n.Values[0])
				}
			case *ast.CallExpr:
				if i, ok := places[lastName(n.Fun)]; ok && i < len(n.Args) {
					found(n.Args[i])
				}
			}
		}
	}
	return codes
}

// codeParameters returns, for each function that has a parameter named code, its place.
func codeParameters(files []*ast.File) map[string]int {
	places := map[string]int{}
	note := func(name string, signature *ast.FuncType) {
		var names []*ast.Ident
		for _, field := range signature.Params.List {
			names = append(names, field.Names...)
		}
		if i := slices.IndexFunc(names, func(n *ast.Ident) bool { return n.Name == "code" }); i >= 0 {
			places[name] = i
		}
	}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			switch n := node.(type) {
			case *ast.FuncDecl:
				note(n.Name.Name, n.Type)
			case *ast.AssignStmt:
				if closure, ok := n.Rhs[0].(*ast.FuncLit); ok {
					note(lastName(n.Lhs[0]), closure.Type)
				}
			}
		}
	}
	return places
}

// lastName returns the x of x or of a.b.x.
func lastName(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	}
	return ""
}
