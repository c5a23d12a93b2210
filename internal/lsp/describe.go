package lsp

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/semantics/builtin"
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
	kind := e.kind.String()
	switch {
	case e.builtin != nil:
		return e.builtin.Purpose
	case e.isMacro:
		kind = "macro"
	case e.at.End == 0:
		return kind
	}
	return fmt.Sprintf("%s, declared on line %d", kind, p.File.Position(e.at.Start).Line)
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
	if d.markdown {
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

func completions(d *document, params *params) (any, error) {
	p, at, items := d.program(), d.pos(*params.Position), []object{}
	next := p.tokenAfter(at)
	if p.isInComment(at) || p.kindAt(next).IsLiteral() && p.tokens[next].Span.Start < at {
		return items, nil
	}
	// The word that is being typed is not what comes before, and does not declare itself.
	if word := p.tokenAfter(max(at, 1) - 1); p.kindAt(word) == lexer.Name || p.kindAt(word).IsKeyword() {
		at = min(at, p.tokens[word].Span.Start)
	}
	wantsLabel := p.kindAt(p.tokenAfter(at)-1) == lexer.Goto

	visible := p.visibleAt(at, wantsLabel)
	for _, name := range slices.Sorted(maps.Keys(visible)) {
		e := visible[name]
		item := object{"label": name, "kind": completionKind(e), "detail": p.signature(e), "sortText": "1" + name}
		if e.builtin != nil {
			item["documentation"], item["sortText"] = e.builtin.Purpose, "3"+name
		}
		items = append(items, item)
	}
	for keyword := lexer.Break; keyword.IsKeyword() && !wantsLabel; keyword++ {
		word := keyword.String()
		items = append(items, object{"label": word, "kind": completeKeyword, "sortText": "2" + word})
	}
	return items, nil
}

// visibleAt returns the labels, or else all the other names, that can be used at a place.
func (p *program) visibleAt(at source.Pos, labels bool) map[string]*entity {
	visible, around := map[string]*entity{}, map[*sema.Scope]bool{}
	for scope := p.scopeAt(at); scope != nil; scope = scope.Parent {
		around[scope] = true
	}
	for entry := range builtin.All() {
		if !labels {
			visible[entry.Name] = p.builtinEntity(entry)
		}
	}
	for key, m := range p.declared {
		if around[key.scope] && key.isLabel == labels && m.span.End <= at {
			visible[key.name] = p.lookup(key.name, labels, at)
		}
	}
	for _, m := range p.mentions {
		if m.isMacro && m.declares && m.span.End <= at && !labels {
			visible[m.name] = m.entity
		}
	}
	return visible
}

func completionKind(e *entity) int {
	switch {
	case e.kind == sema.Function:
		return completeFunction
	case e.kind == sema.Label:
		return completeText
	case e.isConstant():
		return completeConstant
	}
	return completeVariable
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
		case d.offsetsInLabels:
			before := d.encoding.Count(label[:start])
			parameters = append(parameters, object{"label": []int{before, before + d.encoding.Count(parameter)}})
		default:
			parameters = append(parameters, object{"label": parameter})
		}
		start += len(parameter) + len(", ")
	}
	if strings.HasSuffix(list, "...") {
		argument = min(argument, len(parameters)-1)
	}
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
