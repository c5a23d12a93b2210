package frontend

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// nonsense returns the places in a tree that are legal, but that nobody is likely to have meant.
// A user may write them freely. Munch must not propose them.
func nonsense(file *source.File, root ast.Node) []source.Pos {
	s := senseChecker{file: file}
	for node := range ast.Preorder(root) {
		switch n := node.(type) {
		case *ast.ExprStmt:
			s.effect(n.X)
		case *ast.Binary:
			if n.Op == lexer.Comma {
				s.effect(n.X)
			}
		case *ast.Block:
			s.list(n.Stmts)
		case *ast.Script:
			s.list(n.Stmts)
		case *ast.If:
			s.controlled(n.Cond, n.Then)
			// An else that starts a line to the left of its if was meant for another.
			if n.Else != nil && s.indentation(s.elsePlace(n)) < s.indentation(n.Start) {
				s.add(n.Else)
			}
		case *ast.While:
			s.controlled(n.Cond, n.Body)
		case *ast.DoWhile:
			s.controlled(n.Cond, n.Body)
		case *ast.For:
			s.controlled(n.Cond, n.Body)
			s.effect(n.Post)
		}
	}
	return s.found
}

type senseChecker struct {
	file  *source.File
	found []source.Pos
}

func (s *senseChecker) add(n ast.Node) { s.found = append(s.found, n.Span().Start) }

// effect is for an expression whose value is thrown away. It may be nil.
func (s *senseChecker) effect(x ast.Expr) {
	for x != nil {
		switch e := ast.Unparen(x).(type) {
		case *ast.Assign, *ast.Call, *ast.Postfix, *ast.Cast, *ast.Conditional, *ast.Bad:
			return
		case *ast.Unary:
			if e.Op == lexer.Increment || e.Op == lexer.Decrement {
				return
			}
		case *ast.Binary:
			if e.Op == lexer.Comma || e.Op == lexer.AndAnd || e.Op == lexer.OrOr {
				x = e.Y
				continue
			}
		}
		s.add(x)
		return
	}
}

// controlled is for a condition, which may be nil, and the body that it controls.
func (s *senseChecker) controlled(cond ast.Expr, body ast.Stmt) {
	_, assigns := cond.(*ast.Assign)
	if list, ok := cond.(*ast.Binary); assigns || ok && list.Op == lexer.Comma {
		s.add(cond)
	}
	if empty, ok := body.(*ast.Empty); ok { // on a line of its own, it is meant
		if place := s.file.Position(empty.Start); place.Column > s.indentation(empty.Start)+1 {
			s.add(body)
		}
	}
}

// list finds a statement that is followed by one indented as if it were inside.
func (s *senseChecker) list(stmts []ast.Stmt) {
	for i := 1; i < len(stmts); i++ {
		switch before := stmts[i-1]; before.(type) {
		case *ast.If, *ast.While, *ast.For:
			start, end := before.Span().Start, before.Span().End
			if s.file.Text()[max(end, 1)-1] == ';' && s.indentation(stmts[i].Span().Start) > s.indentation(start)+1 {
				s.add(before)
			}
		}
	}
}

// elsePlace returns a place on the line of the else of n.
func (s *senseChecker) elsePlace(n *ast.If) source.Pos {
	to := n.Else.Span().Start
	from := min(n.Then.Span().End, to)
	return from + source.Pos(max(strings.LastIndex(s.file.Text()[from:to], "else"), 0))
}

// indentation returns the width of the blanks that start the line of a place.
func (s *senseChecker) indentation(at source.Pos) int {
	const widest = 1000
	line := s.file.Slice(s.file.Line(s.file.Position(at).Line))
	line = line[:min(len(line), widest)]
	return len(strings.ReplaceAll(line[:len(line)-len(strings.TrimLeft(line, " \t"))], "\t", "    "))
}
