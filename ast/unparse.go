package ast

import (
	"bufio"
	"io"
	"slices"
	"strings"

	"github.com/munch-lang/munch/lexer"
)

// Source returns what [Printer.Source] writes.
func Source(root Node) string {
	var text strings.Builder
	_ = Printer{}.Source(&text, root) // a Builder never fails
	return text.String()
}

// Source writes a tree as a program, in one layout and without the comments. Parentheses
// and braces stand exactly where the tree has a [Paren] or a [Block], so the text of a tree
// that was parsed parses to the same tree. The annotations of whole expressions become comments.
func (p Printer) Source(w io.Writer, root Node) error {
	u := unparser{Printer: p, stack: []piece{root}}
	out, level := bufio.NewWriter(w), 0
	for len(u.stack) > 0 {
		last := len(u.stack) - 1
		top := u.stack[last]
		u.stack = u.stack[:last]
		switch top := top.(type) {
		case string:
			out.WriteString(top)
		case shift:
			level += int(top)
		case lineBreak:
			out.WriteByte('\n')
			writeIndent(out, "    ", level+int(top))
		case Node:
			u.node(top)
			slices.Reverse(u.stack[last:])
		}
	}
	out.WriteByte('\n')
	return out.Flush()
}

// An unparser replaces the node on top of its stack by the pieces of its text, much as a
// predictive parser expands a non-terminal.
type unparser struct {
	Printer
	stack []piece
}

// A piece is a string, a Node, a shift or a lineBreak. Nil is passed over.
type piece any

type (
	shift     int // changes the indentation of the lines to come
	lineBreak int // starts a line, with this much added to its indentation
)

const (
	indent  = shift(1)
	outdent = shift(-1)
	newLine = lineBreak(0)
)

func (u *unparser) add(pieces ...piece) { u.stack = append(u.stack, pieces...) }

func addList[N Node](u *unparser, nodes []N, separator string) {
	for i, n := range nodes {
		if i > 0 {
			u.add(separator)
		}
		u.add(n)
	}
}

// fullExpr adds an expression that is not inside another, between two strings, and with its annotation.
func (u *unparser) fullExpr(before string, e Expr, after string) {
	u.add(before, e)
	if e != nil {
		if a := u.annotation(Unparen(e)); a.Type != "" {
			u.add(" /* " + Annotation{Type: a.Type, Value: a.Value}.String() + " */")
		}
	}
	u.add(after)
}

func (u *unparser) node(n Node) {
	switch n := n.(type) {
	case *File, *Script:
		u.topLevel(n)
	case *Bad:
		if n.Guess != nil {
			u.add("/* repaired */ ", n.Guess)
		} else {
			u.add("/* error */")
		}
	case *Variable:
		u.add(n.Name)
		addList(u, n.Dims, "")
		if n.Init != nil {
			u.fullExpr(" = ", n.Init, "")
		}
	case *Dim:
		u.fullExpr("[", n.Size, "]")
	case *Prototype:
		u.signature(n.Name, n.Params)
	case *Param:
		u.add(n.Type)
		if n.Name != nil {
			u.add(" ", n.Name)
		}
		addList(u, n.Dims, "")
	case Stmt:
		u.statement(n)
	default:
		u.expression(n)
	}
}

// topLevel sets each function apart with empty lines.
func (u *unparser) topLevel(n Node) {
	children := Children(n)
	isFunction := func(i int) bool { _, ok := children[i].(*Function); return ok }
	for i, child := range children {
		if i > 0 {
			if isFunction(i-1) || isFunction(i) {
				u.add("\n")
			}
			u.add(newLine)
		}
		if result, ok := child.(Expr); ok {
			u.fullExpr("", result, "")
		} else {
			u.add(child)
		}
	}
}

func (u *unparser) signature(name *Ident, params []*Param) {
	u.add(name, "(")
	if len(params) == 0 {
		u.add("void")
	}
	addList(u, params, ", ")
	u.add(")")
}

func (u *unparser) statement(s Stmt) {
	switch s := s.(type) {
	case *Declaration:
		u.add(s.Type, " ")
		addList(u, s.Declarators, ", ")
		u.add(";")
	case *Function:
		u.add(s.Result, " ")
		u.signature(s.Name, s.Params)
		u.add(" ", s.Body)
	case *ExprStmt:
		u.fullExpr("", s.X, ";")
	case *Empty:
		u.add(";")
	case *Block:
		u.block(s)
	case *If:
		u.fullExpr("if (", s.Cond, ")")
		gap := u.body(s.Then)
		if _, isChain := s.Else.(*If); isChain {
			u.add(gap, "else ", s.Else)
		} else if s.Else != nil {
			u.add(gap, "else")
			u.body(s.Else)
		}
	case *While:
		u.fullExpr("while (", s.Cond, ")")
		u.body(s.Body)
	case *DoWhile:
		u.add("do")
		gap := u.body(s.Body)
		u.add(gap)
		u.fullExpr("while (", s.Cond, ");")
	case *For:
		u.forHeader(s)
		u.body(s.Body)
	case *Switch:
		u.fullExpr("switch (", s.Tag, ")")
		u.body(s.Body)
	case *Case:
		if s.Value != nil {
			u.fullExpr("case ", s.Value, ":")
		} else {
			u.add("default:")
		}
		u.add(lineFor(s.Body), s.Body)
	case *Labeled:
		u.add(s.Label, ":", lineFor(s.Body), s.Body)
	case *Goto:
		u.add("goto ", s.Label, ";")
	case *Return:
		if s.X != nil {
			u.fullExpr("return ", s.X, ";")
		} else {
			u.add("return;")
		}
	case *Break, *Continue:
		u.add(Label(s), ";")
	}
}

// lineFor starts the line of a statement. A label stands out to the left.
func lineFor(s Stmt) lineBreak {
	switch s.(type) {
	case *Case, *Labeled:
		return -1
	}
	return newLine
}

func (u *unparser) block(b *Block) {
	if len(b.Stmts) == 0 {
		u.add("{}")
		return
	}
	u.add("{", indent)
	for _, s := range b.Stmts {
		u.add(lineFor(s), s)
	}
	u.add(outdent, newLine, "}")
}

// body adds the statement that another controls, and returns the space or line break
// that must come before an else or a while after it.
func (u *unparser) body(s Stmt) piece {
	if _, ok := s.(*Block); ok {
		u.add(" ", s)
		return " "
	}
	u.add(indent, lineFor(s), s, outdent)
	return newLine
}

func (u *unparser) forHeader(s *For) {
	u.add("for (", s.Init)
	if s.Init == nil {
		u.add(";")
	}
	if s.Cond != nil {
		u.fullExpr(" ", s.Cond, "")
	}
	u.add(";")
	if s.Post != nil {
		u.fullExpr(" ", s.Post, "")
	}
	u.add(")")
}

func (u *unparser) expression(e Node) {
	switch e := e.(type) {
	case *Paren:
		u.add("(", e.X, ")")
	case *Unary:
		u.add(e.Op.String())
		if inner, ok := e.X.(*Unary); ok && isSign(e.Op) && isSign(inner.Op) {
			u.add(" ") // or the longest match would make - -x into --x
		}
		u.add(e.X)
	case *Postfix:
		u.add(e.X)
		if _, ok := e.X.(*IntLit); ok {
			u.add(" ") // or 0xe++ would start like a number with an exponent
		}
		u.add(e.Op.String())
	case *Cast:
		u.add("(", e.Type, ") ", e.X)
	case *Binary:
		if e.Op == lexer.Comma {
			u.add(e.X, ", ", e.Y)
		} else {
			u.add(e.X, " ", e.Op.String(), " ", e.Y)
		}
	case *Assign:
		u.add(e.X, " ", e.Op.String(), " ", e.Y)
	case *Conditional:
		u.add(e.Cond, " ? ", e.Then, " : ", e.Else)
	case *Call:
		u.add(e.Func, "(")
		addList(u, e.Args, ", ")
		u.add(")")
	case *Index:
		u.add(e.X, "[", e.Index, "]")
	case *InitList:
		u.add("{")
		addList(u, e.Items, ", ")
		u.add("}")
	default: // a name, a literal or a type
		u.add(Label(e))
	}
}

func isSign(op lexer.Kind) bool { return op != lexer.Not && op != lexer.Tilde }
