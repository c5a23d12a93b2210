// Package parser builds a syntax tree from tokens.
//
// # Recursive descent
//
// The grammar is in munch.ebnf. Each production is a method, with its rule above
// it, in decl.go, stmt.go and expr.go. A method looks at the next token, or at
// most the next three, to predict which alternative applies, and on valid input
// nothing is ever read twice. Binary operators share one method, which climbs
// through their precedences.
//
// # Errors
//
// The productions know almost nothing about errors. One that meets the wrong
// token calls fail, after which the parser sees only the end of the file, so every
// method returns at once. The top-level declaration is then parsed again with
// recovery on, which tries these in turn:
//
//   - If the braces do not balance, indentation says which one is missing or
//     extra (braces.go).
//   - A statement that fails is compared with the C that Munch lacks (foreign.go)
//     and with the usual slips (slips.go, punctuation.go, else.go).
//   - Each insertion, deletion and replacement of one token is tried, and the one
//     that parses furthest is kept (search.go).
//   - Panic mode skips to a synchronising token (panic.go).
//
// A repair changes the buffer of tokens, and the statement is parsed again by the
// same methods. It comes back wrapped in an [ast.Bad], which tells the checker not
// to trust it.
package parser

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// Parse parses a program. It always returns a tree, and the lexical and syntax
// diagnostics in source order.
func Parse(file *source.File) (*ast.File, []source.Diagnostic) {
	p := New(lexer.New(file))
	return p.Program(), p.Diagnostics()
}

// A Parser parses one file. Call Program or Snippet once, or Next until it returns nil.
type Parser struct {
	scanner *lexer.Scanner

	// The tokens of the current top-level declaration are kept, so that recovery can go back.
	// There is always one before the current one.
	tokens []lexer.Token
	at     int
	tok    lexer.Token // tokens[at], or EOF after a failure

	arena   *Arena
	nodes   ast.ID
	snippet bool
	failure failure
	trace   *tracer

	depths
	recovery
}

// New returns a parser for the tokens of a scanner that has not been used yet.
func New(scanner *lexer.Scanner) *Parser {
	p := &Parser{scanner: scanner, arena: new(Arena)}
	p.tokens = append(make([]lexer.Token, 0, 2*readAhead), lexer.Token{Kind: lexer.Semicolon})
	p.seek(1)
	return p
}

// Program parses the file as a list of declarations.
//
//	Program = { Declaration | ";" } .
func (p *Parser) Program() *ast.File {
	p.begin("Program")
	file := new(ast.File)
	for decl := p.Next(p.arena); decl != nil; decl = p.Next(p.arena) {
		file.Decls = append(file.Decls, decl)
	}
	file.Base = p.finishFile()
	return file
}

// Next parses one top-level declaration, with nodes from arena. It returns nil
// at the end of the file.
func (p *Parser) Next(arena *Arena) ast.Decl {
	p.arena = arena
	for p.got(lexer.Semicolon) {
		p.forget()
	}
	if p.tok.Kind == lexer.EOF {
		return nil
	}
	switch item := p.topLevel().(type) {
	case ast.Decl:
		return item
	default: // recovery made a statement of it
		return &ast.Bad{Base: p.node(item.Span().Start), Guess: item}
	}
}

// Snippet parses the file as an expression, statements or a whole program.
// Functions, and the declarations before them, are the tree's Decls. Whatever
// would have to stand in a main function is its Script.
func (p *Parser) Snippet() *ast.File {
	p.snippet = true
	p.begin("Snippet")
	list := &p.arena.stmtList
	for p.tok.Kind != lexer.EOF {
		list.push(p.topLevel())
	}
	items := list.close(0)
	file := new(ast.File)
	file.Decls, items = splitSnippet(items)
	if len(items) > 0 {
		script := &ast.Script{Base: p.node(items[0].Span().Start), Stmts: items}
		if last, ok := items[len(items)-1].(*ast.ExprStmt); ok && p.previous().Kind != lexer.Semicolon {
			script.Stmts, script.Result = items[:len(items)-1], last.X
		}
		file.Script = script
	}
	file.Base = p.finishFile()
	return file
}

// splitSnippet parts the items that stand at file level from those of the script.
func splitSnippet(items []ast.Stmt) (decls []ast.Decl, script []ast.Stmt) {
	functions, length := 0, 0 // how many decls and items there are up to the last function
	for i, item := range items {
		guess := item
		if bad, ok := item.(*ast.Bad); ok && bad.Guess != nil {
			guess = bad.Guess
		}
		switch guess.(type) {
		case *ast.Empty:
		case *ast.Function:
			decls = append(decls, item.(ast.Decl))
			functions, length = len(decls), i+1
		case ast.Decl:
			decls = append(decls, item.(ast.Decl))
		default:
			return decls[:functions], items[length:]
		}
	}
	if functions == 0 {
		return nil, items
	}
	return decls, nil
}

func (p *Parser) finishFile() ast.Base {
	base := p.finish(0)
	base.End = source.Pos(len(p.scanner.File().Text()))
	return base
}

// Diagnostics returns the lexical and syntax diagnostics so far, in source order.
// If the file is past a limit, that is the only one.
func (p *Parser) Diagnostics() []source.Diagnostic {
	if limit := p.passedLimit(); limit != nil {
		return []source.Diagnostic{*limit}
	}
	all := slices.Concat(p.scanner.Diagnostics(), p.diagnostics)
	p.scanner.NoteMacros(all[len(all)-len(p.diagnostics):])
	source.Sort(all)
	return all
}
