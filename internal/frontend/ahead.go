package frontend

import (
	"runtime"
	"sync"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

// This file is only for speed. The parser and the checker know nothing of it.
//
// In a large file, workers take turns at the one scanner, the one parser and the one checker. Each takes its
// stretch of text through all three, since tokens and nodes are slow to move from one core's cache to another's.
//
//	worker 1:  scan 1  parse 1  check 1  scan 3   parse 3  check 3
//	worker 2:          scan 2   parse 2  check 2  scan 4   parse 4

const (
	largeText = 256 << 10 // the size from which a second core saves more than it costs
	stages    = 3         // more workers than this would only wait
	margin    = 4 << 10   // a worker stops this far before the end of its tokens, so that it seldom needs the next
)

// eachDecl parses what scanner reads, and gives visit each declaration in order. It returns the parser.
func eachDecl(scanner *lexer.Scanner, mode Mode, visit func(ast.Node)) *parser.Parser {
	scouts := []func() source.Pos{func() source.Pos { return 0 }} // one worker, with one declaration at a time
	if len(scanner.File().Text()) >= largeText {
		scouts = nil
		for range min(runtime.GOMAXPROCS(0), stages) {
			scouts = append(scouts, scanner.Scout())
		}
	}
	p := newParser(scanner, mode)
	var parsing, visiting sync.Mutex
	work := func(scan func() source.Pos) {
		var b batch
		for more := true; more; {
			scanned := scan()
			parsing.Lock()
			more = b.fill(p, scanned)
			visiting.Lock() // before the next worker may parse, so the order is kept
			parsing.Unlock()
			for _, decl := range b.decls {
				visit(decl)
			}
			visiting.Unlock()
		}
	}
	var others sync.WaitGroup
	for _, scan := range scouts[1:] {
		others.Go(func() { work(scan) })
	}
	work(scouts[0])
	others.Wait()
	return p
}

// A batch is some whole declarations, and the memory of their nodes.
type batch struct {
	decls []ast.Decl
	arena parser.Arena
}

// fill parses the declarations up to about end, and reports whether more may follow.
func (b *batch) fill(p *parser.Parser, end source.Pos) bool {
	b.arena.Reset()
	b.decls = b.decls[:0]
	for decl := p.Next(&b.arena); decl != nil; decl = p.Next(&b.arena) {
		if b.decls = append(b.decls, decl); decl.Span().End+margin >= end {
			return true
		}
	}
	return false
}
