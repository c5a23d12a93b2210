// Package parser builds a syntax tree from tokens.
//
// # Recursive descent
//
// The grammar is in munch.ebnf. Each production is a method, with its rule above
// it, in stmt.go, decl.go and expr.go, written in the few verbs of verbs.go. A
// method looks at the next token, or at most the next three, to predict which
// alternative applies, and never backtracks. Binary operators share one method,
// which climbs through their precedences in the table of operator.go.
//
// # Errors
//
// A production that meets the wrong token calls fail. The parser then sees only
// the end of the file, so every method returns at once, with no test for errors.
// The top-level declaration is parsed again with recovery on (recover.go). Now a
// failure ends only the innermost statement, and panic mode skips to a
// synchronising token (panic.go).
//
// That is the whole of the textbook's method, and [Parser.UsePanicMode] leaves it
// at that. Otherwise a repairer is asked first: it changes a few tokens to what was
// most likely meant, and the same methods parse the statement again. Either way the
// statement comes back in an [ast.Bad], which tells the checker not to trust it.
// C that Munch lacks, such as a pointer, is no mistake: a filter steps over it before the
// productions see it (internal/syntax/lacking).
package parser

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/internal/syntax/repair"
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
	in    syntax.Cursor
	arena *Arena
	done  []ast.Stmt // the finished items of all the open blocks
	trace *tracer    // optional

	longLinks int                // in this declaration, past the start of each chain
	longSkips int                // in the file, by panic mode
	passed    *source.Diagnostic // the error for the limit that was passed, if any

	placeholder ast.Bad          // what productions return after a failure; it is in no finished tree
	units       int              // how many recovery has started, which tells a unit whether it holds others
	repairer    *repair.Repairer // nil for panic mode alone
	scratch     *Parser          // runs the repairer's trials
	isScratch   bool
}

// New returns a parser for the tokens of a scanner that has not been used yet.
func New(scanner *lexer.Scanner) *Parser {
	p := &Parser{arena: new(Arena)}
	p.Reset(scanner)
	return p
}

// Reset makes p a new parser for another scanner, but keeps its buffers.
func (p *Parser) Reset(scanner *lexer.Scanner) {
	first := &syntax.FirstSets{
		Type: firstOfType, Primary: firstOfPrimary, Expression: firstOfExpr, Statement: firstOfStatement,
		TypeName: typeNames, StatementWord: statementWords, Synchronizing: synchronizing,
	}
	in := syntax.Cursor{Scanner: scanner, First: first, Tokens: p.in.Tokens}
	*p = Parser{in: in, arena: p.arena, done: p.done[:0]}
	p.in.Start()
	p.repairer = repair.New(repairView{p})
}

// UsePanicMode makes the parser recover by panic mode alone, with no repairs. Call it before parsing.
func (p *Parser) UsePanicMode() { p.repairer = nil }

// Consult gives the repairer a judge, to choose among repairs that all parse. The judge counts the faults
// that the file would have after an edit, or declines. Call it before parsing.
func (p *Parser) Consult(judge func(source.Edit) (faults int, ok bool)) {
	if p.repairer != nil {
		p.repairer.Judge = judge
	}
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
		p.dropTaken()
	}
	if p.lookahead() == lexer.EOF {
		return nil
	}
	switch item := p.topLevel().(type) {
	case ast.Decl:
		return item
	default: // recovery made a statement of it
		return &ast.Bad{Base: p.span(item.Span().Start), Guess: item}
	}
}

// Snippet parses the file as an expression, statements or a whole program.
// Functions, and the declarations before them, are the tree's Decls. Whatever
// would have to stand in a main function is its Script.
func (p *Parser) Snippet() *ast.File {
	p.in.Snippet = true
	p.begin("Snippet")
	for p.lookahead() != lexer.EOF {
		item := p.topLevel()
		p.done = append(p.done, item)
	}
	file := new(ast.File)
	decls, items := splitSnippet(p.done)
	file.Decls = decls
	if len(items) > 0 {
		script := &ast.Script{Base: p.span(items[0].Span().Start), Stmts: items}
		if last, ok := items[len(items)-1].(*ast.ExprStmt); ok && p.in.Previous().Kind != lexer.Semicolon {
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
	p.end()
	base := p.span(0)
	base.End = source.Pos(len(p.in.Scanner.File().Text()))
	return base
}

// dropTaken lets the cursor forget the tokens of earlier declarations.
func (p *Parser) dropTaken() {
	mark := p.trace.mark()
	p.in.DropTaken()
	p.trace.rewind(mark) // the indexes have changed
}

// Refusal returns the error that has made the scanner or the parser give up, or nil:
// the file is not text, or is past a limit.
func (p *Parser) Refusal() *source.Diagnostic {
	if refusal := p.in.Scanner.Refusal(); refusal != nil {
		return refusal
	}
	return p.passed
}

// Diagnostics returns the lexical and syntax diagnostics so far, in source order.
// If the file is refused, that is the only one.
func (p *Parser) Diagnostics() []source.Diagnostic {
	if refusal := p.Refusal(); refusal != nil {
		return []source.Diagnostic{*refusal}
	}
	lexical := p.in.Scanner.Diagnostics()
	all := slices.Concat(lexical, p.in.Lacking, p.in.Diagnostics)
	p.in.Scanner.NoteMacros(all[len(lexical):])
	source.Sort(all)
	return wording.OncePerFeature(all)
}
