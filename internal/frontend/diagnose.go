package frontend

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// largeText is the size from which a second core saves more than it costs.
const largeText = 256 << 10

// Diagnose returns the same diagnostics as Check, but holds only a little of the tree at a time,
// which is checked while its nodes are still in the cache.
//
// A large file is first tried in batches, on several cores (parallel.go). If it has a lexical or syntax
// error it is read again from the start, since recovery needs to see the tokens around the error.
func Diagnose(file *source.File, mode Mode) []source.Diagnostic {
	return review(file, mode, checkEach(file, mode, nil))
}

// checkEach returns the diagnostics before their review. It shows visit, if there is one, each part of the tree.
func checkEach(file *source.File, mode Mode, visit func(ast.Node)) []source.Diagnostic {
	if mode&Snippet != 0 {
		u := parse(file, mode, false)
		u.check()
		if visit != nil {
			visit(u.Tree)
		}
		return u.Diagnostics
	}
	isLarge := len(file.Text()) >= largeText
	if isLarge && visit == nil {
		if diagnostics, ok := diagnoseInBatches(file, batchSize); ok {
			return diagnostics
		}
	}
	scanner := lexer.New(file)
	if isLarge {
		defer scanner.RunAhead()()
	}
	p, checker := newParser(scanner, mode), sema.NewChecker(file)
	var arena parser.Arena
	for decl := p.Next(&arena); decl != nil; decl = p.Next(&arena) {
		checker.Decl(decl)
		if visit != nil {
			visit(decl)
		}
		arena.Reset()
	}
	if p.Refusal() != nil {
		return p.Diagnostics()
	}
	return merge(scanner, p.Diagnostics(), checker.Finish())
}
