package frontend

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

const (
	// batchText is how much of a file goes from the parser to the checker at a time:
	// enough to make the handover cheap, and little enough for the nodes to stay in the cache.
	batchText = 32 << 10

	// batches is how many are in use at once.
	batches = 6
)

// A batch is some top-level declarations, and the memory that holds them.
type batch struct {
	decls []ast.Decl
	arena parser.Arena
}

// Diagnose returns the same diagnostics as Check, but never holds the whole tree of a
// program. The parser and the checker run side by side, and pass batches back and forth.
func Diagnose(file *source.File, form Form) []source.Diagnostic {
	if form == Snippet {
		return Check(file, form).Diagnostics
	}
	scanner := lexer.New(file)
	p, checker := parser.New(scanner), sema.NewChecker(file)
	if len(file.Text()) <= batchText {
		for b := new(batch); b.fill(p); {
			b.check(checker)
		}
		return merge(scanner, p.Diagnostics(), checker.Finish())
	}

	empty, full := make(chan *batch, batches), make(chan *batch, batches)
	for range batches {
		empty <- new(batch)
	}
	go func() {
		defer close(full)
		for b := <-empty; b.fill(p); b = <-empty {
			full <- b
		}
	}()
	for b := range full {
		b.check(checker)
		empty <- b
	}
	return merge(scanner, p.Diagnostics(), checker.Finish())
}

// fill parses the next declarations into b, and reports whether there were any.
func (b *batch) fill(p *parser.Parser) bool {
	b.arena.Reset()
	b.decls = b.decls[:0]
	for decl := p.Next(&b.arena); decl != nil; decl = p.Next(&b.arena) {
		if b.decls = append(b.decls, decl); decl.Span().End-b.decls[0].Span().Start >= batchText {
			break
		}
	}
	return len(b.decls) > 0
}

func (b *batch) check(checker *sema.Checker) {
	for _, decl := range b.decls {
		checker.Decl(decl)
	}
}
