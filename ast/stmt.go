package ast

// A Stmt is a statement, or a declaration where it stands among statements.
type Stmt interface {
	Node
	stmt()
}

// An ExprStmt is X;.
type ExprStmt struct {
	Base
	X Expr
}

// An Empty statement is a lone semicolon.
type Empty struct {
	Base
}

// A Block is {Stmts}.
type Block struct {
	Base
	Stmts []Stmt
}

// An If is if (Cond) Then else Else.
type If struct {
	Base
	Cond Expr
	Then Stmt
	Else Stmt // optional
}

// A While is while (Cond) Body.
type While struct {
	Base
	Cond Expr
	Body Stmt
}

// A DoWhile is do Body while (Cond);.
type DoWhile struct {
	Base
	Body Stmt
	Cond Expr
}

// A For is for (Init Cond; Post) Body.
type For struct {
	Base
	Init Stmt // optional: a *Declaration or an *ExprStmt
	Cond Expr // optional
	Post Expr // optional
	Body Stmt
}

// A Switch is switch (Tag) Body.
type Switch struct {
	Base
	Tag  Expr
	Body Stmt
}

// A Case is case Value: Body, or default: Body.
type Case struct {
	Base
	Value Expr // optional: default has none
	Body  Stmt
}

// A Labeled statement is Label: Body.
type Labeled struct {
	Base
	Label *Ident
	Body  Stmt
}

// A Goto is goto Label;.
type Goto struct {
	Base
	Label *Ident
}

// A Break is break;.
type Break struct {
	Base
}

// A Continue is continue;.
type Continue struct {
	Base
}

// A Return is return X;.
type Return struct {
	Base
	X Expr // optional
}

func (*Bad) stmt()         {}
func (*Declaration) stmt() {}
func (*Function) stmt()    {}
func (*ExprStmt) stmt()    {}
func (*Empty) stmt()       {}
func (*Block) stmt()       {}
func (*If) stmt()          {}
func (*While) stmt()       {}
func (*DoWhile) stmt()     {}
func (*For) stmt()         {}
func (*Switch) stmt()      {}
func (*Case) stmt()        {}
func (*Labeled) stmt()     {}
func (*Goto) stmt()        {}
func (*Break) stmt()       {}
func (*Continue) stmt()    {}
func (*Return) stmt()      {}
