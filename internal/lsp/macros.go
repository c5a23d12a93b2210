package lsp

import (
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/frontend/colour"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A macroDefinition is a #define, or with no macro an #undef, that the scanner has carried out.
type macroDefinition struct {
	macro *entity
	at    source.Pos
	body  []source.Span // its names
}

// readDirectives enters the macros, and notes the directives that an #ifdef leaves out.
func (p *program) readDirectives() {
	var directives [][]colour.Piece
	for _, piece := range p.pieces {
		if piece.StartsDirective {
			directives = append(directives, nil)
		}
		if last := len(directives) - 1; piece.Directive != "" {
			directives[last] = append(directives[last], piece)
		}
	}
	for i, isLive := range p.liveness(directives) {
		if words := directives[i]; len(words) > 1 && words[1].Class == colour.Macro && words[1].Kind == lexer.Name {
			p.readDirective(words[0].Directive, words[1].Span, words[2:], isLive)
		}
	}
}

// liveness asks the scanner which directives stand in text that counts. It puts a number before each, and sees
// which numbers come through.
func (p *program) liveness(directives [][]colour.Piece) []bool {
	var probe []byte
	for i, words := range directives {
		name := words[min(1, len(words)-1)] // what follows decides nothing
		probe = fmt.Appendf(probe, "%d\n%s\n", i, p.File.Text()[words[0].Span.Start:name.Span.End])
	}
	live, scanner := make([]bool, len(directives)), lexer.New(source.New("", probe))
	for t := scanner.Next(); t.Kind != lexer.EOF; t = scanner.Next() {
		if i, err := strconv.Atoi(scanner.Text(t)); err == nil && i < len(live) {
			live[i] = true
		}
	}
	return live
}

func (p *program) readDirective(word string, at source.Span, rest []colour.Piece, isLive bool) {
	name, d := p.File.Slice(at), macroDefinition{at: at.End}
	m := mention{entity: p.macroAt(name, at.Start).macro, span: at}
	if word == "define" {
		d.macro = &entity{name: name, isMacro: true, at: at}
		m.entity, m.declares = d.macro, true
		for _, piece := range rest {
			if piece.Kind == lexer.Name {
				d.body = append(d.body, piece.Span)
			}
		}
	}
	if m.entity != nil {
		p.mentions = append(p.mentions, m)
	}
	if !isLive {
		p.deadBodies = append(p.deadBodies, d.body...)
	} else if word == "define" || word == "undef" {
		p.macros[name] = append(p.macros[name], d)
	}
}

// macroAt returns the definition that is in force at a place. Its macro is nil if there is none.
func (p *program) macroAt(name string, at source.Pos) macroDefinition {
	all := p.macros[name]
	next := sort.Search(len(all), func(i int) bool { return all[i].at >= at })
	if next == 0 {
		return macroDefinition{}
	}
	return all[next-1]
}

// resolveBodies finds what the names in the macros' bodies stand for. That is decided where a macro is used,
// so one name may be a mention of several entities. A macro that is never used is read as at the end of the file.
func (p *program) resolveBodies() {
	type useOfName struct {
		use  source.Pos
		name string
	}
	symbols, seen, used := map[useOfName]*sema.Symbol{}, map[mention]bool{}, map[*entity]source.Pos{}
	for n := range ast.Preorder(p.Tree) {
		if id, ok := n.(*ast.Ident); ok && p.macros[p.File.Slice(id.Span())] != nil {
			symbols[useOfName{id.Span().Start, id.Name}] = p.Info.SymbolOf(id)
		}
	}
	var expand func(macroDefinition, source.Pos)
	expand = func(d macroDefinition, use source.Pos) {
		if d.macro == nil || used[d.macro] == use {
			return
		}
		used[d.macro] = use
		for _, at := range d.body {
			name := p.File.Slice(at)
			inner := p.macroAt(name, use)
			m := mention{entity: inner.macro, span: at}
			if symbol := symbols[useOfName{use, name}]; symbol != nil {
				m.entity = p.entityOf(symbol)
			} else if expand(inner, use); inner.macro == nil {
				m.entity = p.lookup(name, false, use)
			}
			if m.entity != nil && !seen[m] {
				p.mentions, seen[m] = append(p.mentions, m), true
			}
		}
	}
	for _, t := range p.tokens {
		if t.FromMacro {
			expand(p.macroAt(p.File.Slice(t.Span), t.Span.Start), t.Span.Start)
		}
	}
	for _, definitions := range p.macros {
		for _, d := range definitions {
			if used[d.macro] == 0 {
				expand(d, source.Pos(len(p.File.Text())+1))
			}
		}
	}
}

// leftOutMention returns a place where an entity may be named in text that an #ifdef leaves out.
func (p *program) leftOutMention(e *entity) (at source.Pos, found bool) {
	texts, scope := slices.Clone(p.deadBodies), p.scopeAt(e.at.Start)
	if e.symbol != nil {
		scope = e.symbol.Scope
	}
	for _, piece := range p.pieces {
		isInScope := scope.Kind == sema.GlobalScope ||
			scope.Span.Start <= piece.Span.Start && piece.Span.End <= scope.Span.End
		if piece.Class == colour.Comment && isInScope && strings.Contains(p.File.Slice(piece.Span), e.name) {
			texts = append(texts, piece.Span)
		}
	}
	for _, text := range texts { // a real comment has no tokens
		scanner := lexer.New(source.New("", []byte(p.File.Slice(text))))
		for t := scanner.Next(); t.Kind != lexer.EOF; t = scanner.Next() {
			if t.Kind == lexer.Name && scanner.Text(t) == e.name {
				return text.Start, true
			}
		}
	}
	return 0, false
}
