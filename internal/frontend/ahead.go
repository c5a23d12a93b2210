package frontend

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/parser"
)

// This file is only for speed. The parser and the checker know nothing of it.

const (
	largeText = 256 << 10 // the size from which a second core saves more than it costs
	batchText = 64 << 10  // enough to make handovers rare, and little enough to stay in the cache
	batches   = 8
)

// A batch is some whole declarations, and the memory of their nodes.
type batch struct {
	decls []ast.Decl
	arena parser.Arena
}

// fill parses the next declarations, and reports whether more may follow.
func (b *batch) fill(p *parser.Parser) bool {
	b.arena.Reset()
	b.decls = b.decls[:0]
	for decl := p.Next(&b.arena); decl != nil; decl = p.Next(&b.arena) {
		if b.decls = append(b.decls, decl); decl.Span().End-b.decls[0].Span().Start > batchText {
			return true
		}
	}
	return false
}

// eachDecl gives visit each declaration. With ahead, another goroutine meanwhile parses those after it.
func eachDecl(p *parser.Parser, ahead bool, visit func(ast.Node)) {
	if !ahead {
		var arena parser.Arena
		for decl := p.Next(&arena); decl != nil; decl = p.Next(&arena) {
			visit(decl)
			arena.Reset()
		}
		return
	}
	full, empty := make(chan *batch, batches), make(chan *batch, batches)
	for range batches {
		empty <- new(batch)
	}
	go func() {
		defer close(full)
		for more := true; more; {
			b := <-empty
			more = b.fill(p)
			full <- b
		}
	}()
	for b := range full {
		for _, decl := range b.decls {
			visit(decl)
		}
		empty <- b
	}
}
