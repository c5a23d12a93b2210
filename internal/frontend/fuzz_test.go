package frontend_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/testkit/generate"
	"github.com/munch-lang/munch/internal/testkit/invariant"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

func FuzzChecker(f *testing.F) {
	invariant.Seed(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		holdCheck(t, source.New("", data), frontend.Program)
		holdCheck(t, source.New("", data), frontend.Snippet)
	})
}

func FuzzFix(f *testing.F) {
	invariant.Seed(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		holdFix(t, source.New("", data), frontend.Program)
		holdFix(t, source.New("", data), frontend.Snippet)
	})
}

// Random bytes seldom get past the parser. These programs do, or miss by one token.
func TestGeneratedPrograms(t *testing.T) {
	testenv.SeedRapid(t)
	rapid.Check(t, func(t *rapid.T) {
		program, snippet := generate.Program(t), generate.Snippet(t)
		for range 3 {
			for _, hold := range []func(rapid.TB, *source.File, frontend.Mode){holdCheck, holdFix} {
				hold(t, source.New("", []byte(strings.Join(program, " "))), frontend.Program)
				hold(t, source.New("", []byte(generate.Layout(t, snippet))), frontend.Snippet)
			}
			program, snippet = generate.Mutate(t, program), generate.Mutate(t, snippet)
		}
	})
}

func holdCheck(t rapid.TB, file *source.File, mode frontend.Mode) {
	t.Logf("checking %q", file.Text())
	unit := frontend.Check(file, mode)
	invariant.Tree(t, file, unit.Tree)
	invariant.Diagnostics(t, file, unit.Diagnostics)
	if !slices.IsSortedFunc(unit.Diagnostics, func(a, b source.Diagnostic) int { return int(a.Span.Start) - int(b.Span.Start) }) {
		t.Fatalf("out of order: %v", unit.Diagnostics)
	}
	if diff := cmp.Diff(unit.Diagnostics, frontend.Diagnose(file, mode), cmpopts.EquateEmpty()); diff != "" {
		t.Fatalf("(-Check +Diagnose):\n%s", diff)
	}
	for _, symbol := range unit.Info.Symbols {
		invariant.Span(t, file, symbol.Span, symbol.Name)
	}
	if source.HasErrors(unit.Diagnostics) {
		return
	}

	// What passes the checker is fully typed, and the next stage can take it.
	for node := range ast.Preorder(unit.Tree) {
		switch node.(type) {
		case *ast.Binary, *ast.Unary, *ast.Postfix, *ast.Assign, *ast.Conditional, *ast.Cast, *ast.Call, *ast.Index:
			if unit.Info.TypeOf(node.(ast.Expr)).Kind == sema.Invalid {
				t.Fatalf("%s has neither a type nor an error", file.Slice(node.Span()))
			}
		}
	}
	lower.File(unit.Tree, unit.Info)
}

func holdFix(t rapid.TB, file *source.File, mode frontend.Mode) {
	t.Logf("fixing %q", file.Text())
	fixed := frontend.Fix(file, mode)
	if fixed.Count == 0 {
		return
	}
	before, after := errorsOf(file, mode), errorsOf(source.New("", fixed.Saved), mode)
	if len(after) > len(before) {
		t.Fatalf("the fix to %q adds an error:\nbefore %v\nafter %v", fixed.Saved, before, after)
	}
}

func errorsOf(file *source.File, mode frontend.Mode) []source.Diagnostic {
	return slices.DeleteFunc(frontend.Check(file, mode).Diagnostics, func(d source.Diagnostic) bool { return d.Severity != source.Error })
}
