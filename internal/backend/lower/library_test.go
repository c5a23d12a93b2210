package lower

import (
	"testing"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

func TestTheLibraryIsSound(t *testing.T) {
	file := source.New("library", []byte(libraryText()))
	tree, problems := parser.Parse(file)
	_, semantic := sema.Check(file, tree)
	for _, d := range append(problems, semantic...) {
		if d.Code != "undefined-function" || ir.Primitives[file.Slice(d.Span)] == "" {
			t.Errorf("%s: %s", file.Slice(file.Line(file.Position(d.Span.Start).Line)), d.Message)
		}
	}

	program := &ir.Program{}
	l := loadLibrary(program)
	for b := range builtin.All() {
		if b.IsFunction() && b.Name != "scanf" && (ir.Primitives[b.Name] != "") == (l.definitions[b.Name] != nil) {
			t.Errorf("%s must be either a primitive or in the library", b.Name)
		}
	}
	for name := range l.definitions {
		l.libraryFunc(name)
	}
	l.finish()
	// A call of the library takes none of the memory limit, so it must need no memory.
	components := program.Components()
	for _, f := range program.Funcs {
		for _, v := range f.Vars {
			if v.Length > 0 {
				t.Errorf("%s has an array", f.Name)
			}
		}
		for _, in := range f.Code {
			if in.Op == ir.Call && in.Call.Func != nil && components[in.Call.Func.Index] == components[f.Index] {
				t.Errorf("%s is recursive", f.Name)
			}
		}
	}
}

func TestAProgramHasOnlyWhatItCalls(t *testing.T) {
	for text, want := range map[string]int{"output(getint());": 1, `output(strlen("a"));`: 2, "toupper(1);": 3} {
		file := source.New("", []byte("int main(void) { "+text+" }"))
		tree, _ := parser.Parse(file)
		info, _ := sema.Check(file, tree)
		if got := len(File(tree, info).Funcs); got != want {
			t.Errorf("%s has %d functions, want %d", text, got, want)
		}
	}
}
