package ast

// A Decl is a *Declaration, a *Function or a *Bad.
type Decl interface {
	Stmt
	decl()
}

// A Declaration is a type and the names that it applies to: int a, b[3], f(void);.
type Declaration struct {
	Base
	Type        *Type
	Declarators []Declarator
}

// A Declarator is one name in a declaration: a *Variable or a *Prototype.
type Declarator interface {
	Node
	declarator()
}

// A Variable is Name Dims = Init.
type Variable struct {
	Base
	Name *Ident
	Dims []*Dim
	Init Expr // optional
}

// A Dim is [Size], one dimension of an array.
type Dim struct {
	Base
	Size Expr // optional
}

// A Prototype is Name(Params). Both () and (void) give no Params.
type Prototype struct {
	Base
	Name   *Ident
	Params []*Param
}

// A Param is Type Name Dims.
type Param struct {
	Base
	Type *Type
	Name *Ident // optional
	Dims []*Dim
}

// A Function is the definition of a function: Result Name(Params) Body.
type Function struct {
	Base
	Result *Type
	Name   *Ident
	Params []*Param
	Body   *Block
}

func (*Bad) decl()         {}
func (*Declaration) decl() {}
func (*Function) decl()    {}

func (*Variable) declarator()  {}
func (*Prototype) declarator() {}
