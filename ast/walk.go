package ast

import (
	"iter"
	"slices"
)

// Children returns the nodes directly below n, in source order.
func Children(n Node) []Node { return appendChildren(nil, n) }

func appendChildren(list []Node, n Node) []Node {
	switch n := n.(type) {
	case *File:
		list = appendAll(list, n.Decls)
		if n.Script != nil {
			list = append(list, n.Script)
		}
		return list
	case *Script:
		return appendPresent(appendAll(list, n.Stmts), n.Result)
	case *Bad:
		return appendPresent(list, n.Guess)

	case *Declaration:
		return appendAll(append(list, n.Type), n.Declarators)
	case *Variable:
		return appendPresent(appendAll(append(list, n.Name), n.Dims), n.Init)
	case *Dim:
		return appendPresent(list, n.Size)
	case *Prototype:
		return appendAll(append(list, n.Name), n.Params)
	case *Param:
		list = append(list, n.Type)
		if n.Name != nil {
			list = append(list, n.Name)
		}
		return appendAll(list, n.Dims)
	case *Function:
		return append(appendAll(append(list, n.Result, n.Name), n.Params), n.Body)

	case *ExprStmt:
		return append(list, n.X)
	case *Block:
		return appendAll(list, n.Stmts)
	case *If:
		return appendPresent(list, n.Cond, n.Then, n.Else)
	case *While:
		return append(list, n.Cond, n.Body)
	case *DoWhile:
		return append(list, n.Body, n.Cond)
	case *For:
		return appendPresent(list, n.Init, n.Cond, n.Post, n.Body)
	case *Switch:
		return append(list, n.Tag, n.Body)
	case *Case:
		return appendPresent(list, n.Value, n.Body)
	case *Labeled:
		return append(list, n.Label, n.Body)
	case *Goto:
		return append(list, n.Label)
	case *Return:
		return appendPresent(list, n.X)

	case *Paren:
		return append(list, n.X)
	case *Unary:
		return append(list, n.X)
	case *Postfix:
		return append(list, n.X)
	case *Cast:
		return append(list, n.Type, n.X)
	case *Binary:
		return append(list, n.X, n.Y)
	case *Assign:
		return append(list, n.X, n.Y)
	case *Conditional:
		return append(list, n.Cond, n.Then, n.Else)
	case *Call:
		return appendAll(append(list, n.Func), n.Args)
	case *Index:
		return append(list, n.X, n.Index)
	case *InitList:
		return appendAll(list, n.Items)
	}
	return list
}

func appendAll[N Node](list []Node, nodes []N) []Node {
	for _, n := range nodes {
		list = append(list, n)
	}
	return list
}

func appendPresent(list []Node, nodes ...Node) []Node {
	for _, n := range nodes {
		if n != nil {
			list = append(list, n)
		}
	}
	return list
}

// Preorder yields each node before its children.
func Preorder(root Node) iter.Seq[Node] {
	return traverse(root, func(Node, int) int { return 0 })
}

// Inorder yields each node after its first child and before the others, which
// puts an operator where it is written. A prefix operator comes before its operand.
func Inorder(root Node) iter.Seq[Node] {
	return traverse(root, func(n Node, children int) int {
		if _, isPrefix := n.(*Unary); isPrefix {
			return 0
		}
		return min(1, children)
	})
}

// Postorder yields each node after its children.
func Postorder(root Node) iter.Seq[Node] {
	return traverse(root, func(_ Node, children int) int { return children })
}

// traverse yields each node after as many of its children as before says.
func traverse(root Node, before func(n Node, children int) int) iter.Seq[Node] {
	type task struct {
		node   Node
		opened bool // its children are already on the stack, or done
	}
	return func(yield func(Node) bool) {
		var children []Node
		for stack := []task{{node: root}}; len(stack) > 0; {
			top := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if top.opened {
				if !yield(top.node) {
					return
				}
				continue
			}
			children = appendChildren(children[:0], top.node)
			first := len(stack)
			for _, child := range children {
				stack = append(stack, task{node: child})
			}
			stack = slices.Insert(stack, first+before(top.node, len(children)), task{top.node, true})
			slices.Reverse(stack[first:])
		}
	}
}
