package lsp

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/frontend/colour"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

func completions(d *document, params *params) (any, error) {
	p, at, items := d.program(), d.pos(*params.Position), []object{}
	if !p.takesWord(at) {
		return items, nil
	}
	at = wordStart(p.File, at) // the word that is being typed is not what comes before, and does not declare itself
	wantsLabel := p.kindAt(p.tokenAfter(at)-1) == lexer.Goto

	visible := p.visibleAt(at, wantsLabel)
	for _, name := range slices.Sorted(maps.Keys(visible)) {
		e := visible[name]
		kind, _ := d.iconsOf(e)
		item := object{"label": name, "kind": kind, "detail": p.signature(e), "sortText": "1" + name}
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

func isWordPart(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func wordStart(file *source.File, at source.Pos) source.Pos {
	return source.Pos(len(strings.TrimRightFunc(file.Text()[:at], isWordPart)))
}

// takesWord is false in or just after a number, and in a string, a comment or an #include, closed or not.
func (p *program) takesWord(at source.Pos) bool {
	line := p.File.Line(p.File.Position(at).Line)
	return !slices.ContainsFunc(p.pieces, func(piece colour.Piece) bool {
		text, isOnLine := p.File.Slice(piece.Span), line.Start <= piece.Span.End
		switch {
		case piece.Span.Start >= at || text == "":
			return false
		case piece.Directive == "include":
			return isOnLine
		case strings.HasPrefix(text, "/*"):
			return at < piece.Span.End || !strings.HasSuffix(text[2:], "*/")
		case text[0] == '"' || text[0] == '\'':
			return at < piece.Span.End || isOnLine && !isClosed(text)
		}
		isNumber := strings.IndexAny(strings.TrimPrefix(text, "."), "0123456789") == 0
		return at <= piece.Span.End && (piece.Class == colour.Comment || isNumber)
	})
}

func isClosed(quoted string) bool {
	quote := quoted[:1]
	return strings.HasSuffix(strings.NewReplacer(`\\`, " ", `\`+quote, " ").Replace(quoted[1:]), quote)
}

// visibleAt returns the labels, or else all the other names, that can be used at a place.
func (p *program) visibleAt(at source.Pos, labels bool) map[string]*entity {
	visible, around := map[string]*entity{}, map[*sema.Scope]bool{}
	for scope := p.scopeAt(at); scope != nil; scope = scope.Parent {
		around[scope] = true
	}
	if !labels {
		maps.Copy(visible, p.builtins)
	}
	for key, m := range p.declared {
		if around[key.scope] && key.isLabel == labels && m.span.End <= at {
			visible[key.name] = p.lookup(key.name, labels, at)
		}
	}
	for name := range p.macros {
		if macro := p.macroAt(name, at).macro; macro != nil && !labels {
			visible[name] = macro
		}
	}
	return visible
}
