package sema

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/source"
)

// This part of the warning pass finds statements that look as if an if or a loop controlled them, but that it does not.

func (w *warningPass) list(stmts []ast.Stmt) {
	for i := 1; i < len(stmts); i++ {
		switch s, next := stmts[i-1], stmts[i]; next.(type) {
		case *ast.Empty, *ast.Labeled, *ast.Case:
		case *ast.Block:
			w.emptyBody(s)
		default:
			w.indentation(s, next)
		}
	}
}

// emptyBody warns of if (c); { ... } and for (...); { ... }
func (w *warningPass) emptyBody(s ast.Stmt) {
	word, body := lastBody(s)
	if body == nil || w.file.Slice(body.Span()) != ";" || word != "if" && w.margin(body) != "" {
		return
	}
	runs := "runs just once"
	if is[*ast.If](s) {
		runs = "always runs"
	}
	w.holdf(body.Span(), "empty-body", "this `;` ends the `%s`, so the block after it %s", word, runs).
		fix("remove it", replace(body.Span(), ""))
}

// indentation warns if next is indented as a body of s is, or stands where a stray ; has taken the body's place.
func (w *warningPass) indentation(s, next ast.Stmt) {
	word, body := lastBody(s)
	if body == nil || is[*ast.Block](body) || next.Span().Start < s.Span().End { // the last, if they are in one macro
		return
	}
	outer, inner := w.margin(s), w.margin(next)
	if outer == "" || len(inner) <= len(outer) || !strings.HasPrefix(inner, outer) {
		return
	}
	for ; body != nil && !is[*ast.Block](body); word, body = lastBody(body) {
		at, isStray := body.Span(), w.file.Slice(body.Span()) == ";" && w.margin(body) == ""
		if !isStray && w.margin(body) != inner {
			continue
		}
		m := w.holdf(next.Span(), "misleading-indentation",
			"this is indented as if the `%s` controlled it, but it does not", word)
		if isStray {
			m.note(at, "this `;` is its whole body").fix("remove the `;`", replace(at, ""))
		} else {
			m.note(at, "its body is only this statement").note(source.Span{}, "to give it more, put them in `{ }`")
		}
		return
	}
}

// lastBody returns the body with which s ends, if there is one, and the keyword that leads to it.
func lastBody(s ast.Stmt) (word string, body ast.Stmt) {
	switch s := s.(type) {
	case *ast.If:
		if s.Else != nil {
			return "else", s.Else
		}
		return "if", s.Then
	case *ast.While:
		return "while", s.Body
	case *ast.For:
		return "for", s.Body
	}
	return "", nil
}

// margin returns the line break and the blanks before a statement, or "" if it does not start a line.
func (w *warningPass) margin(s ast.Stmt) string {
	text, at := w.file.Text(), s.Span().Start
	start := at
	for start > 0 && (text[start-1] == ' ' || text[start-1] == '\t') {
		start--
	}
	switch {
	case start == 0:
		return "\n" + text[:at]
	case text[start-1] == '\n':
		return text[start-1 : at]
	}
	return ""
}
