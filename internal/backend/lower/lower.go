// Package lower translates a checked syntax tree into three-address code.
//
// It is the textbook's syntax-directed translation: an expression yields the operand that holds
// its value, a condition becomes jumps, and a statement becomes labels around its parts. The
// translation is literal, so that a reader can find each operator again: improving it is left to opt.
package lower

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A unit is the translation of one file.
type unit struct {
	info     *sema.Info
	program  *ir.Program
	bindings []binding // by the index of a symbol
	strings  map[string]ir.Operand

	library   *library // nil until it is needed
	isLibrary bool

	// Each function is built in the same space, and then copied to its exact size.
	codeBuffer []ir.Instr
	varsBuffer []ir.Var
}

// A binding is what a symbol has become.
type binding struct {
	operand ir.Operand
	length  ir.Operand // of an array: its first dimension
	code    *ir.Func   // of a function
	write   *ast.Ident // of a scalar: where the latest full expression to assign it does so last
}

func newUnit(info *sema.Info, program *ir.Program) *unit {
	u := &unit{info: info, program: program, strings: map[string]ir.Operand{}}
	u.bindings = make([]binding, len(info.Symbols))
	for _, symbol := range info.Scopes[0].Symbols {
		u.bindConstant(symbol)
	}
	return u
}

// File translates a file in which the checker found no error.
func File(file *ast.File, info *sema.Info) *ir.Program {
	u := newUnit(info, &ir.Program{})
	functions := u.declarations(file)
	for _, decl := range functions {
		u.declareFunc(decl)
	}
	for _, decl := range functions {
		u.defineFunc(decl)
	}
	if info.Main != nil {
		u.program.Main = u.bindings[info.Main.Index].code
	}
	if script := file.Script; script != nil {
		name := "main"
		if info.Main != nil {
			name = "main.2"
		}
		u.program.Main = u.addFunc(name, ir.Int, script.Span())
		u.newFunction(u.program.Main, &sema.Type{Kind: sema.Int}).script(script)
	}
	if u.library != nil {
		u.library.finish()
	}
	return u.program
}

// declarations makes the global variables of a file, and returns its functions.
func (u *unit) declarations(file *ast.File) (functions []*ast.Function) {
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.Function:
			functions = append(functions, decl)
		case *ast.Declaration:
			for _, declarator := range decl.Declarators {
				if variable, ok := declarator.(*ast.Variable); ok {
					u.global(u.info.SymbolOf(variable.Name), variable.Name.Name)
				}
			}
		}
	}
	return functions
}

func (u *unit) declareFunc(decl *ast.Function) *ir.Func {
	symbol := u.info.SymbolOf(decl.Name)
	code := u.addFunc(symbol.Name, typeOf(symbol.Type.Result), decl.Name.Span())
	u.bindings[symbol.Index].code = code
	return code
}

func (u *unit) defineFunc(decl *ast.Function) {
	symbol := u.info.SymbolOf(decl.Name)
	u.newFunction(u.bindings[symbol.Index].code, symbol.Type.Result).definition(decl)
}

func (u *unit) addFunc(name string, result ir.Type, span source.Span) *ir.Func {
	f := &ir.Func{Name: name, Span: span, Index: len(u.program.Funcs), Result: result, Library: u.isLibrary}
	u.program.Funcs = append(u.program.Funcs, f)
	return f
}

func (u *unit) global(symbol *sema.Symbol, name string) {
	b := &u.bindings[symbol.Index]
	if b.operand.Kind != ir.None || u.bindConstant(symbol) {
		return
	}
	v := variableFor(symbol)
	v.Name = name
	for _, element := range symbol.Init {
		if value := constant(element.Value, symbol.Type.Scalar()); value.N != 0 {
			v.Init = append(v.Init, ir.Item{Offset: int64(element.Offset), Value: value})
		}
	}
	b.operand, b.length = u.addGlobal(v), ir.IntConst(int32(symbol.Type.Len))
}

// bindConstant makes a const scalar stand for its value, if that is known. It then needs no variable.
func (u *unit) bindConstant(symbol *sema.Symbol) bool {
	known := symbol.Const && symbol.Type.IsScalar() && len(symbol.Init) == 1 && symbol.Init[0].Value.Known()
	if known {
		u.bindings[symbol.Index].operand = constant(symbol.Init[0].Value, symbol.Type)
	}
	return known
}

func (u *unit) addGlobal(v ir.Var) ir.Operand {
	v.Library = u.isLibrary
	u.program.Globals = append(u.program.Globals, v)
	return ir.Operand{Kind: ir.Global, Type: v.Type, N: int32(len(u.program.Globals) - 1)}
}

// literal returns the global that holds a string. Nothing ever changes it.
func (u *unit) literal(text string, span source.Span) array {
	length := len(text) + 1
	if _, found := u.strings[text]; !found {
		v := ir.Var{Span: span, Type: ir.CharArray, Length: int64(length)}
		for i := range len(text) {
			v.Init = append(v.Init, ir.Item{Offset: int64(i), Value: ir.IntConst(int32(int8(text[i])))})
		}
		u.strings[text] = u.addGlobal(v)
	}
	return array{u.strings[text], ir.IntConst(int32(length))}
}

func variableFor(symbol *sema.Symbol) ir.Var {
	v := ir.Var{Name: symbol.Name, Span: symbol.Span, Type: typeOf(symbol.Type)}
	if v.Type.IsArray() && symbol.Kind == sema.Variable {
		v.Length = int64(symbol.Type.Count())
	}
	return v
}

func typeOf(t *sema.Type) ir.Type {
	if t.Kind == sema.Array {
		return [...]ir.Type{sema.Char: ir.CharArray, sema.Int: ir.IntArray, sema.Float: ir.FloatArray}[t.Scalar().Kind]
	}
	return [...]ir.Type{sema.Char: ir.Int, sema.Int: ir.Int, sema.Float: ir.Float, sema.Void: ir.Void}[t.Kind]
}

func constant(v sema.Value, t *sema.Type) ir.Operand {
	if t.Kind == sema.Float {
		return ir.FloatConst(v.Float())
	}
	return ir.IntConst(v.Int())
}
