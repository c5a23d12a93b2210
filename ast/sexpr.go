package ast

import (
	"bufio"
	"io"
	"strconv"
	"strings"
)

// Sexpr returns a tree as an S-expression on one line: (+ 1 (* 2 3)). It has no positions
// and no nodes for parentheses, so two trees of one shape give the same text.
func Sexpr(root Node) string {
	var text strings.Builder
	out := bufio.NewWriter(&text)
	Printer{}.sexpr(out, root, false)
	_ = out.Flush() // a Builder never fails
	return text.String()
}

// Sexpr writes what the function [Sexpr] returns, with each statement on a line of its own.
// An annotated node is wrapped with its type and value: (: (+ 1 2) int 3).
func (p Printer) Sexpr(w io.Writer, root Node) error {
	out := bufio.NewWriter(w)
	p.sexpr(out, root, true)
	out.WriteByte('\n')
	return out.Flush()
}

func (p Printer) sexpr(out *bufio.Writer, root Node, breakLines bool) {
	type openNode struct {
		node   Node
		closer string
	}
	var open []openNode
	closeTo := func(depth int) {
		for ; len(open) > depth; open = open[:len(open)-1] {
			out.WriteString(open[len(open)-1].closer)
		}
	}
	for item := range Outline(root) {
		closeTo(item.Depth)
		if item.Depth > 0 {
			parent := open[item.Depth-1].node
			if loop, ok := parent.(*For); ok {
				out.WriteString(omittedBefore(loop, item.Role))
			}
			if breakLines && startsLine(parent, item) {
				out.WriteByte('\n')
				writeIndent(out, "  ", item.Depth)
			} else {
				out.WriteByte(' ')
			}
		}
		opener, closer := brackets(item.Node)
		if a := p.annotation(item.Node); a.Type != "" {
			opener, closer = "(: "+opener, closer+" "+strings.TrimSpace(atom(a.Type)+" "+a.Value)+")"
		}
		out.WriteString(opener)
		open = append(open, openNode{item.Node, closer})
	}
	closeTo(0)
}

// brackets returns what goes before and after a node's children.
func brackets(n Node) (opener, closer string) {
	switch n := n.(type) {
	case *Ident, *IntLit, *FloatLit, *CharLit, *StringLit:
		return Label(n), ""
	case *Type:
		if !n.Const {
			return Label(n), ""
		}
	}
	return "(" + Label(n), ")"
}

func atom(text string) string {
	if strings.ContainsAny(text, "( ") {
		return strconv.Quote(text)
	}
	return text
}

// omittedBefore returns () for each part of a loop's header that is missing just before
// the one with the given role. Without them, for (;x;) and for (;;x) would look the same.
func omittedBefore(loop *For, role string) string {
	omitted := ""
	for i, present := range []bool{loop.Init != nil, loop.Cond != nil, loop.Post != nil} {
		if role == [...]string{"init", "condition", "step"}[i] {
			break
		}
		omitted += " ()"
		if present {
			omitted = ""
		}
	}
	return omitted
}

func startsLine(parent Node, item Item) bool {
	switch parent.(type) {
	case *File, *Script, *Block:
		return true
	}
	_, isStmt := item.Node.(Stmt)
	_, isBad := item.Node.(*Bad) // it may stand for an expression
	return isStmt && !isBad && item.Role != "init"
}
