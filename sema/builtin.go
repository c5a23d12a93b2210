package sema

// A builtin is a function that every program has.
type builtin struct {
	name   string
	result *Type
	params []*Type
	format bool // its first argument is a format, which says what others follow
	writes bool // it changes the array that it is given
}

var (
	charsType  = arrayOf(charType, 0)
	intsType   = arrayOf(intType, 0)
	floatsType = arrayOf(floatType, 0)
)

var builtins = [...]builtin{
	// C
	{name: "printf", result: intType, params: []*Type{charsType}, format: true},
	{name: "puts", result: intType, params: []*Type{charsType}},
	{name: "putchar", result: intType, params: []*Type{intType}},
	{name: "getchar", result: intType},

	// C-Minus
	{name: "input", result: intType},
	{name: "output", result: voidType, params: []*Type{intType}},
	{name: "println", result: voidType, params: []*Type{intType}},

	// SysY
	{name: "getint", result: intType},
	{name: "getch", result: intType},
	{name: "getfloat", result: floatType},
	{name: "getarray", result: intType, params: []*Type{intsType}, writes: true},
	{name: "getfarray", result: intType, params: []*Type{floatsType}, writes: true},
	{name: "putint", result: voidType, params: []*Type{intType}},
	{name: "putch", result: voidType, params: []*Type{intType}},
	{name: "putfloat", result: voidType, params: []*Type{floatType}},
	{name: "putarray", result: voidType, params: []*Type{intType, intsType}},
	{name: "putfarray", result: voidType, params: []*Type{intType, floatsType}},
	{name: "putf", result: voidType, params: []*Type{charsType}, format: true},
	{name: "starttime", result: voidType},
	{name: "stoptime", result: voidType},
}

func findBuiltin(name string) *builtin {
	for i := range builtins {
		if builtins[i].name == name {
			return &builtins[i]
		}
	}
	return nil
}

func (b *builtin) signature() *Type { return &Type{Kind: Func, Params: b.params, Result: b.result} }
