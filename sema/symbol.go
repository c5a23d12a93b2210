package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/source"
)

// A SymbolKind says what a name stands for.
type SymbolKind uint8

// The kinds of symbol.
const (
	Variable SymbolKind = iota
	Parameter
	Function
	Label
)

func (k SymbolKind) String() string {
	return [...]string{Variable: "variable", Parameter: "parameter", Function: "function", Label: "label"}[k]
}

// A Symbol is a thing that has a name. All the declarations of one function or
// global variable share one Symbol.
type Symbol struct {
	Name  string
	Kind  SymbolKind
	Const bool  // it cannot be assigned to
	Type  *Type // void for a label
	Scope *Scope
	Span  source.Span // its name where it is defined, or else first declared
	Index int         // its place in Info.Symbols

	// Builtin says that the function or the constant is the built-in one of this name.
	// It is false for one that the program defines.
	Builtin bool

	// Init is the initialiser, flattened, in ascending order of offset.
	// Every scalar that it leaves out is zero.
	Init []Element

	constant            bool // its scalars may be used in constant expressions
	defined             bool // a function has its body, a variable its initialiser, a label its statement
	guessed             bool // it comes from broken text, and gives way to any real declaration
	used                bool
	isLocal             bool // it is known only inside a function
	inSwitch            bool // a label stands inside a switch
	reportedNotConstant bool // an error has said that it is not constant, so its other uses get none

	calls  *callRecord // of a function
	access *access     // of an array parameter
	flow   flowState   // room for the notes of the flow pass
}

// An Element is the first value of one scalar in a variable.
type Element struct {
	Offset int      // in scalars, row by row; 0 for a variable that is no array
	Expr   ast.Expr // nil for a character of a string
	Value  Value    // converted to the scalar's type; not known if Expr is not constant
}

// A ScopeKind says what opens a scope.
type ScopeKind uint8

// The kinds of scope.
const (
	BuiltinScope  ScopeKind = iota // around the file
	GlobalScope                    // the file
	FunctionScope                  // a function's parameters, labels and outermost block; or a script
	BlockScope                     // an inner block, or a for statement
	headerScope                    // the parameters while a function's type is worked out; it is not recorded
)

// A Scope is a region of the text with names of its own.
type Scope struct {
	Kind     ScopeKind
	Span     source.Span
	Parent   *Scope    // nil for the built-in scope
	Function *Symbol   // the function that it lies in, or nil
	Symbols  []*Symbol // in order of declaration; of the built-in names, those that are used
}
