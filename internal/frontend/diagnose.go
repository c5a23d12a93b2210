package frontend

import (
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// largeText is the size from which a second core saves more than it costs.
const largeText = 256 << 10

// Diagnose returns the same diagnostics as Check, but holds the tree of only one
// declaration at a time, which is checked while its nodes are still in the cache.
// For a large file the scanner runs on another core. The cut is made there because
// tokens are far cheaper to move between cores than trees are.
func Diagnose(file *source.File, mode Mode) []source.Diagnostic {
	if mode&Snippet != 0 {
		return Check(file, mode).Diagnostics
	}
	scanner := lexer.New(file)
	if len(file.Text()) >= largeText {
		defer scanner.RunAhead()()
	}
	p, checker := newParser(scanner, mode), sema.NewChecker(file)
	var arena parser.Arena
	for decl := p.Next(&arena); decl != nil; decl = p.Next(&arena) {
		checker.Decl(decl)
		arena.Reset()
	}
	if p.Refusal() != nil {
		return p.Diagnostics()
	}
	return merge(scanner, p.Diagnostics(), checker.Finish())
}
