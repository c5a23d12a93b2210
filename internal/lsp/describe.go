package lsp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// signature returns the declaration of an entity on one line, such as "const int n = 3" or "int f(int a)".
func (p *program) signature(e *entity) string {
	text := func(n ast.Node) string { return strings.TrimSpace(ast.Source(n)) }
	switch {
	case e.builtin != nil:
		return e.builtin.Signature
	case e.isMacro:
		return strings.TrimSpace(p.File.Slice(p.File.Line(p.File.Position(e.at.Start).Line)))
	case e.kind == sema.Label:
		return e.name + ":"
	}
	switch n := e.node.(type) {
	case *ast.Function:
		return text(e.typ) + " " + text(&ast.Prototype{Name: n.Name, Params: n.Params})
	case *ast.Prototype:
		return text(e.typ) + " " + text(n)
	case *ast.Param:
		return text(n)
	case *ast.Variable:
		s := e.symbol
		if s == nil || s.Type.Kind == sema.Invalid {
			return text(e.typ) + " " + text(&ast.Variable{Name: n.Name, Dims: n.Dims})
		}
		signature := text(e.typ) + " " + e.name + strings.TrimPrefix(s.Type.String(), s.Type.Scalar().String())
		if s.Const && s.Type.IsScalar() && len(s.Init) == 1 && s.Init[0].Value.Known() {
			signature += " = " + s.Init[0].Value.String()
		}
		return signature
	}
	return e.name
}

// remark returns what is said below a signature.
func (p *program) remark(e *entity) string {
	switch {
	case e.builtin != nil:
		return e.builtin.Purpose
	case e.at.End == 0:
		return e.kindName()
	}
	return fmt.Sprintf("%s, declared on line %d", e.kindName(), p.File.Position(e.at.Start).Line)
}

func hover(d *document, params *params) (any, error) {
	p, at := d.program(), d.pos(*params.Position)
	m, token := p.mentionAt(at), p.tokenAfter(at)
	onToken := token < len(p.tokens) && p.tokens[token].Span.Start <= at
	if m.entity != nil && (at < m.span.End || !onToken) {
		return d.hoverOf(m.span, p.signature(m.entity), p.remark(m.entity)), nil
	}
	path := inspect.PathTo(p.Tree, at)
	if len(path) == 0 || !onToken {
		return nil, nil
	}
	n := path[len(path)-1]
	if _, isType := n.(*ast.Type); isType && len(path) > 1 {
		n = path[len(path)-2] // which may be a cast
	}
	if found := inspect.Annotator(p.File, p.Info)(n); found.Type != "" {
		return d.hoverOf(n.Span(), ast.Annotation{Type: found.Type, Value: found.Value}.String(), ""), nil
	}
	return nil, nil
}

// hoverOf shows code, which may hold any of the user's text, above a remark, which must not.
func (d *document) hoverOf(at source.Span, code, remark string) object {
	kind := "plaintext"
	if slices.Contains(d.TextDocument.Hover.ContentFormat, "markdown") {
		fence := "```"
		for strings.Contains(code, fence) {
			fence += "`"
		}
		language := "munch"
		if d.isGrammar {
			language = "text"
		}
		kind, code = "markdown", fence+language+"\n"+code+"\n"+fence
	}
	value := strings.TrimSpace(code + "\n\n" + remark)
	return object{"range": d.rangeOf(at), "contents": object{"kind": kind, "value": value}}
}

func (e *entity) isConstant() bool {
	return e.isMacro || e.kind != sema.Function && (e.builtin != nil || e.typ != nil && e.typ.Const)
}

func signatureHelp(d *document, params *params) (any, error) {
	p := d.program()
	function, argument := p.callAround(d.pos(*params.Position))
	if function == nil {
		return nil, nil
	}
	label, parameters := p.signature(function), []object{}
	head, list, _ := strings.Cut(strings.TrimSuffix(label, ")"), "(")
	start := len(head) + 1
	for parameter := range strings.SplitSeq(list, ", ") {
		switch {
		case list == "void" || list == "":
		case d.TextDocument.SignatureHelp.SignatureInformation.ParameterInformation.LabelOffsetSupport:
			before := d.encoding.Count(label[:start])
			parameters = append(parameters, object{"label": []int{before, before + d.encoding.Count(parameter)}})
		default:
			parameters = append(parameters, object{"label": parameter})
		}
		start += len(parameter) + len(", ")
	}
	argument = max(min(argument, len(parameters)-1), 0)
	signature := object{"label": label, "parameters": parameters}
	if function.builtin != nil {
		signature["documentation"] = function.builtin.Purpose
	}
	return object{"signatures": []object{signature}, "activeSignature": 0, "activeParameter": argument}, nil
}

// callAround returns the function whose arguments a place is among, and the index of that argument.
// It reads the tokens backwards, since a call that is being typed has no tree yet.
func (p *program) callAround(at source.Pos) (function *entity, argument int) {
	depth := 0
	for i := p.tokenAfter(at) - 1; i > 0; i-- {
		switch p.tokens[i].Kind {
		case lexer.Semicolon, lexer.LeftBrace, lexer.RightBrace:
			return nil, 0
		case lexer.RightParen, lexer.RightBracket:
			depth++
		case lexer.Comma:
			if depth == 0 {
				argument++
			}
		case lexer.LeftParen, lexer.LeftBracket:
			if depth > 0 {
				depth--
				continue
			}
			m := p.mentionAt(p.tokens[i-1].Span.Start)
			if m.span == p.tokens[i-1].Span && m.kind == sema.Function && !m.declares {
				return m.entity, argument
			}
			argument = 0
		}
	}
	return nil, 0
}
