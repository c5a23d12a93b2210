package lower

import (
	"embed"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/semantics/cformat"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// Most built-in functions are written once, in Munch, and translated along with the program that calls them.
// The rest are primitives, which each back end supplies.

//go:embed library
var libraryFiles embed.FS

// A library is the translation of those functions of the library that a program needs.
type library struct {
	*unit
	definitions map[string]*ast.Function
	pending     []*ast.Function // that have been called, but not yet translated
}

// libraryText joins the files. Each uses only what comes before it.
func libraryText() string {
	var text strings.Builder
	for _, name := range [...]string{"ctype", "math", "string", "output", "input", "scanf"} {
		part, _ := libraryFiles.ReadFile("library/" + name + ".mc") // it is in the executable
		text.Write(part)
	}
	return text.String()
}

func loadLibrary(program *ir.Program) *library {
	file := source.New("library", []byte(libraryText()))
	tree, _ := parser.Parse(file)
	info, _ := sema.Check(file, tree) // a test shows that it only misses the bodies of the primitives
	l := &library{unit: newUnit(info, program), definitions: map[string]*ast.Function{}}
	l.isLibrary, l.library = true, l
	for _, decl := range l.declarations(tree) {
		l.definitions[decl.Name.Name] = decl
	}
	return l
}

// builtinCall returns a call of a built-in function.
func (u *unit) builtinCall(name string, args ...ir.Operand) *ir.CallInfo {
	if ir.Primitives[name] == "" {
		return &ir.CallInfo{Name: name, Func: u.libraryFunc(name), Args: args}
	}
	pieces, _ := cformat.Parse(ir.Formats[name])
	return &ir.CallInfo{Name: name, Pieces: pieces, Args: args}
}

func (u *unit) libraryFunc(name string) *ir.Func {
	if u.library == nil {
		u.library = loadLibrary(u.program)
	}
	l := u.library
	decl := l.definitions[name]
	code := l.bindings[l.info.SymbolOf(decl.Name).Index].code
	if code == nil {
		code, l.pending = l.declareFunc(decl), append(l.pending, decl)
	}
	return code
}

// finish translates the functions that have been called, and those that they call.
func (l *library) finish() {
	for i := 0; i < len(l.pending); i++ {
		l.defineFunc(l.pending[i])
	}
}
