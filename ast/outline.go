package ast

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An Item is one line of an outline.
type Item struct {
	Node  Node
	Role  string // what the node is to its parent, such as "condition"; empty where that is plain
	Depth int    // 0 for the root
	Last  bool   // no sibling follows
}

// Outline yields the nodes that a dump or a picture shows, in preorder. It leaves out what
// only wraps another node: parentheses, and the file and script around a lone expression.
func Outline(root Node) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		var children []Node
		for stack := []Item{{Node: unwrap(root), Last: true}}; len(stack) > 0; {
			top := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if !yield(top) {
				return
			}
			children = appendChildren(children[:0], top.Node)
			for i, child := range slices.Backward(children) {
				stack = append(stack, Item{unwrap(child), roleOf(top.Node, child), top.Depth + 1, i == len(children)-1})
			}
		}
	}
}

func unwrap(n Node) Node {
	if file, ok := n.(*File); ok && len(file.Decls) == 0 && file.Script != nil {
		n = file.Script
		if len(file.Script.Stmts) == 0 && file.Script.Result != nil {
			n = file.Script.Result
		}
	}
	if e, ok := n.(Expr); ok {
		return Unparen(e)
	}
	return n
}

// roleOf names a child where its parent has several that look alike.
func roleOf(parent, child Node) string {
	// among takes a word for each field, and returns the word of the field that holds the child.
	among := func(roles string, fields ...Node) string {
		i := 0
		for role := range strings.FieldsSeq(roles) {
			if fields[i] == child {
				return role
			}
			i++
		}
		return ""
	}
	switch n := parent.(type) {
	case *Script:
		return among("result", n.Result)
	case *Bad:
		return "repaired"
	case *Variable:
		return among("init", n.Init)
	case *If:
		return among("condition then else", n.Cond, n.Then, n.Else)
	case *While:
		return among("condition body", n.Cond, n.Body)
	case *DoWhile:
		return among("body condition", n.Body, n.Cond)
	case *For:
		return among("init condition step body", n.Init, n.Cond, n.Post, n.Body)
	}
	return ""
}

// Label returns what a dump calls a node: an operator, name, literal or type as it is
// written, and a word for anything else. It has no control characters.
func Label(n Node) string {
	kind, text := describe(n)
	switch {
	case text == "":
		return kind
	case kind == "postfix":
		return "post" + text
	}
	return text
}

// describe returns a node's kind, and its text if that says more.
func describe(n Node) (kind, text string) {
	switch n := n.(type) {
	case *File:
		return "program", ""
	case *Script:
		return "script", ""
	case *Type:
		if n.Const {
			return "type", "const " + n.Kind.String()
		}
		return "type", n.Kind.String()
	case *Declaration:
		return "declaration", ""
	case *Variable:
		return "variable", ""
	case *Dim:
		return "dimension", ""
	case *Prototype:
		return "prototype", ""
	case *Param:
		return "parameter", ""
	case *Function:
		return "function", ""

	case *ExprStmt:
		return "statement", ""
	case *Empty:
		return "empty", ""
	case *Block:
		return "block", ""
	case *If:
		return "if", ""
	case *While:
		return "while", ""
	case *DoWhile:
		return "do", ""
	case *For:
		return "for", ""
	case *Switch:
		return "switch", ""
	case *Case:
		if n.Value == nil {
			return "default", ""
		}
		return "case", ""
	case *Labeled:
		return "label", ""
	case *Goto:
		return "goto", ""
	case *Break:
		return "break", ""
	case *Continue:
		return "continue", ""
	case *Return:
		return "return", ""

	case *Ident:
		return "name", n.Name
	case *IntLit:
		return "integer", n.Text
	case *FloatLit:
		return "floating", n.Text
	case *CharLit:
		if strings.ContainsFunc(n.Text, unicode.IsControl) {
			return "character", quote(string([]byte{byte(n.Value)}), '\'')
		}
		return "character", n.Text
	case *StringLit:
		return "string", quote(n.Value, '"')
	case *Paren:
		return "parentheses", ""
	case *Unary:
		return "unary", n.Op.String()
	case *Postfix:
		return "postfix", n.Op.String()
	case *Cast:
		return "cast", ""
	case *Binary:
		return "binary", n.Op.String()
	case *Assign:
		return "assignment", n.Op.String()
	case *Conditional:
		return "conditional", "?:"
	case *Call:
		return "call", ""
	case *Index:
		return "index", ""
	case *InitList:
		return "list", ""
	}
	return "error", ""
}

// quote spells bytes as a literal. It uses octal escapes, which end after three digits,
// where a hexadecimal one would swallow a digit that follows it.
func quote(value string, mark rune) string {
	const meanings, letters = "\a\b\f\n\r\t\v\\", `abfnrtv\`
	text := []byte{byte(mark)}
	for value != "" {
		r, size := utf8.DecodeRuneInString(value)
		switch i := strings.IndexRune(meanings, r); {
		case i >= 0:
			text = append(text, '\\', letters[i])
		case r == mark:
			text = append(text, '\\', byte(mark))
		case unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1):
			text = append(text, value[:size]...)
		default:
			text, size = fmt.Appendf(text, `\%03o`, value[0]), 1
		}
		value = value[size:]
	}
	return string(append(text, byte(mark)))
}
