package lsp

import (
	"slices"
	"sort"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/colour"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A program is a checked text, with an index of its names.
//
// The checker says what most names stand for. It says nothing of those in text that the parser has skipped,
// or that a broken statement declares. The index looks those up in the checker's scopes.
type program struct {
	*frontend.Unit
	pieces   []colour.Piece
	tokens   []lexer.Token // those of the pieces that the parser gets
	mentions []mention     // in order

	entities map[*sema.Symbol]*entity
	builtins map[string]*entity
	declared map[scopedName]mention

	macros     map[string][]macroDefinition // in order
	deadBodies []source.Span                // the names in the bodies of macros that an #ifdef leaves out
}

// An entity is what a name stands for.
type entity struct {
	name    string
	kind    sema.SymbolKind
	isMacro bool
	builtin *builtin.Entry // or nil
	symbol  *sema.Symbol   // nil for a macro, and where the declaration is broken
	at      source.Span    // its name where it is defined; empty if it is not
	declaration
}

func (e *entity) kindName() string {
	if e.isMacro {
		return "macro"
	}
	return e.kind.String()
}

// A declaration is the part of the tree that declares a name.
type declaration struct {
	typ  *ast.Type // nil for a label, and for a name in text that did not parse
	node ast.Node  // a *Variable, *Param, *Prototype, *Function, *Labeled or *Bad
}

// A mention is one place where the name of an entity stands.
type mention struct {
	*entity
	span             source.Span
	declares, writes bool
}

type scopedName struct {
	scope   *sema.Scope
	name    string
	isLabel bool
}

// A treeName is what the tree knows of a name.
type treeName struct {
	declaration // empty where the name is used
	symbol      *sema.Symbol
	writes      bool
}

func (d *document) program() *program {
	if d.indexed == nil {
		d.indexed = newProgram(d.file)
	}
	return d.indexed
}

func newProgram(file *source.File) *program {
	p := &program{entities: map[*sema.Symbol]*entity{}, builtins: map[string]*entity{},
		declared: map[scopedName]mention{}, macros: map[string][]macroDefinition{}}
	for entry := range builtin.All() {
		p.builtins[entry.Name] = &entity{name: entry.Name, builtin: entry}
		if entry.IsFunction() {
			p.builtins[entry.Name].kind = sema.Function
		}
	}
	p.Unit, p.pieces = frontend.Check(file, frontend.Program), colour.Pieces(file)
	for _, piece := range p.pieces {
		if piece.IsScanned() {
			p.tokens = append(p.tokens, piece.Token)
		}
	}
	p.readDirectives()
	names := p.namesInTree()
	for i, t := range p.tokens {
		var m mention
		switch {
		case t.FromMacro:
			m.entity = p.macroAt(file.Slice(t.Span), t.Span.Start).macro
		case t.Kind == lexer.Name:
			m = p.resolve(i, names[t.Span])
		}
		if m.entity != nil {
			m.span = t.Span
			p.mentions = append(p.mentions, m)
		}
	}
	if len(p.macros) > 0 {
		p.resolveBodies()
	}
	sort.SliceStable(p.mentions, func(i, j int) bool { return p.mentions[i].span.Start < p.mentions[j].span.Start })
	return p
}

func (p *program) namesInTree() map[source.Span]treeName {
	names := map[source.Span]treeName{}
	update := func(e ast.Expr, change func(*treeName)) {
		if id, ok := ast.Unparen(e).(*ast.Ident); ok && id != nil {
			name := names[id.Span()]
			change(&name)
			names[id.Span()] = name
		}
	}
	declare := func(id *ast.Ident, typ *ast.Type, node ast.Node) {
		update(id, func(name *treeName) { name.declaration = declaration{typ, node} })
	}
	write := func(e ast.Expr) {
		for index, ok := e.(*ast.Index); ok; index, ok = e.(*ast.Index) {
			e = index.X
		}
		update(e, func(name *treeName) { name.writes = true })
	}
	for n := range ast.Preorder(p.Tree) {
		switch n := n.(type) {
		case *ast.Ident:
			update(n, func(name *treeName) { name.symbol = p.Info.SymbolOf(n) })
		case *ast.Bad:
			for _, id := range n.Names {
				declare(id, nil, n)
			}
		case *ast.Declaration:
			for _, declarator := range n.Declarators {
				declare(ast.Children(declarator)[0].(*ast.Ident), n.Type, declarator)
			}
		case *ast.Function:
			declare(n.Name, n.Result, n)
		case *ast.Param:
			declare(n.Name, n.Type, n)
		case *ast.Labeled:
			declare(n.Label, nil, n)
			if symbol := p.Info.SymbolOf(n.Label); symbol != nil { // a goto may come first
				p.declared[scopedName{symbol.Scope, symbol.Name, true}] = mention{entity: p.entityOf(symbol)}
			}
		case *ast.Assign:
			write(n.X)
		case *ast.Postfix:
			write(n.X)
		case *ast.Unary:
			if n.Op == lexer.Increment || n.Op == lexer.Decrement {
				write(n.X)
			}
		}
	}
	return names
}

// resolve finds what the name in token i stands for. The names before it have been resolved.
func (p *program) resolve(i int, known treeName) mention {
	at := p.tokens[i].Span
	name, before := p.File.Slice(at), p.kindAt(i-1)
	m := mention{span: at, writes: known.writes}
	if known.symbol != nil {
		m.entity = p.entityOf(known.symbol)
	} else if before != lexer.Dot {
		m.entity = p.lookup(name, before == lexer.Goto, at.Start)
	}
	// In text that did not parse, a name is declared if a type stands before it, or if it is new and
	// the parser guesses so.
	_, isGuess := known.node.(*ast.Bad)
	switch {
	case (known.node == nil || isGuess) && isType(before) && p.kindAt(i+1) != lexer.LeftParen:
		variable := &ast.Variable{Base: ast.Base{Start: at.Start, End: at.End}, Name: &ast.Ident{Name: name}}
		known.declaration = declaration{&ast.Type{Kind: before}, variable}
	case known.node == nil, isGuess && m.entity != nil && !isType(before):
		return m
	}
	return p.declare(i, m, known)
}

// declare enters the name in token i in its scope. If the checker has no symbol for it, it gets an entity here.
func (p *program) declare(i int, m mention, known treeName) mention {
	at, name := m.span, p.File.Slice(m.span)
	key, kind := scopedName{scope: p.scopeAt(at.Start), name: name}, sema.Variable
	switch known.node.(type) {
	case *ast.Function:
		key.scope, kind = p.Info.Scopes[1], sema.Function
	case *ast.Prototype:
		kind = sema.Function
	case *ast.Labeled:
		key.scope, kind = nil, sema.Label // namesInTree has declared it
	case *ast.Param:
		kind = sema.Parameter
		if key.scope.Kind != sema.FunctionScope || known.symbol == nil && p.isInBody(key.scope, i) {
			key.scope = nil // that of a prototype is in no scope
		}
	}
	earlier, isRepeated := p.declared[key]
	switch {
	case known.symbol != nil:
	case isRepeated:
		m.entity = earlier.entity
	default:
		m.entity = &entity{name: name, kind: kind, at: at}
	}
	if !isRepeated && key.scope != nil {
		p.declared[key] = m
	}
	if m.node == nil || m.symbol != nil && m.symbol.Span == at {
		m.at, m.declaration = at, known.declaration
	}
	m.declares = true
	return m
}

// isInBody reports whether token i comes after the opening brace of the function that has the given scope.
func (p *program) isInBody(function *sema.Scope, i int) bool {
	before := p.tokens[min(p.tokenAfter(function.Span.Start), i):i]
	return slices.ContainsFunc(before, func(t lexer.Token) bool { return t.Kind == lexer.LeftBrace })
}

func isType(kind lexer.Kind) bool { return colour.ClassOf(kind) == colour.Type }

func (p *program) entityOf(symbol *sema.Symbol) *entity {
	if symbol.Builtin {
		return p.builtins[symbol.Name]
	}
	if p.entities[symbol] == nil {
		p.entities[symbol] = &entity{name: symbol.Name, kind: symbol.Kind, symbol: symbol}
	}
	return p.entities[symbol]
}

// lookup returns what a name would stand for at a place, or nil.
func (p *program) lookup(name string, isLabel bool, at source.Pos) *entity {
	for scope := p.scopeAt(at); scope != nil; scope = scope.Parent {
		if m, ok := p.declared[scopedName{scope, name, isLabel}]; ok && m.span.End <= at {
			return m.entity
		}
	}
	if isLabel {
		return nil
	}
	return p.builtins[name]
}

// scopeAt returns the innermost scope around a place.
func (p *program) scopeAt(at source.Pos) *sema.Scope {
	scopes := p.Info.Scopes[1:] // from the global one on
	scope := scopes[max(sort.Search(len(scopes), func(i int) bool { return scopes[i].Span.Start > at })-1, 0)]
	for scope.Kind != sema.GlobalScope && at >= scope.Span.End && !p.isUnfinished(scope, at) {
		scope = scope.Parent
	}
	return scope
}

// isUnfinished reports whether a scope still waits for its end at a place after its last token.
func (p *program) isUnfinished(scope *sema.Scope, at source.Pos) bool {
	first, end := p.tokenAfter(scope.Span.Start), p.tokenAfter(scope.Span.End)
	if end < len(p.tokens) && p.tokens[end].Span.End <= at {
		return false
	}
	open := 0
	for _, t := range p.tokens[first:end] {
		switch t.Kind {
		case lexer.LeftBrace, lexer.LeftParen:
			open++
		case lexer.RightBrace, lexer.RightParen:
			open--
		}
	}
	last := p.kindAt(end - 1)
	return open > 0 && p.kindAt(end) == lexer.EOF || last != lexer.RightBrace && last != lexer.Semicolon
}

// tokenAfter returns the index of the first token that ends after a place.
func (p *program) tokenAfter(at source.Pos) int {
	return sort.Search(len(p.tokens), func(i int) bool { return p.tokens[i].Span.End > at })
}

func (p *program) kindAt(i int) lexer.Kind {
	if i < 0 || i >= len(p.tokens) {
		return lexer.EOF
	}
	return p.tokens[i].Kind
}

// mentionAt returns the name that a place is in or just after. Its entity is nil if there is none.
func (p *program) mentionAt(at source.Pos) mention {
	i := sort.Search(len(p.mentions), func(i int) bool { return p.mentions[i].span.Start > at }) - 1
	if i < 0 || p.mentions[i].span.End < at {
		return mention{}
	}
	return p.mentions[i]
}

func (p *program) mentionsOf(e *entity) (mentions []mention) {
	for _, m := range p.mentions {
		if m.entity == e {
			mentions = append(mentions, m)
		}
	}
	return mentions
}
