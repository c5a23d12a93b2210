package frontend

import (
	"runtime"
	"sync"
	"sync/atomic"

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
//
// A worker that finds the checker busy does not wait. It leaves its stretch to the other, and scans on.

const (
	largeText = 256 << 10 // the size from which a second core saves more than it costs
	stages    = 3         // more workers than this would only wait
	mostAhead = 8         // stretches that one worker may leave for the checker
	margin    = 2 << 10   // a worker stops this far before the end of its tokens, so that it seldom needs the next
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
	t := turns{parser: newParser(scanner, mode), visit: visit, parsed: make(chan *batch, stages*mostAhead)}
	var others sync.WaitGroup
	for _, scan := range scouts[1:] {
		others.Go(func() { t.work(scan) })
	}
	t.work(scouts[0])
	others.Wait()
	return t.parser
}

// turns is what the workers share.
type turns struct {
	parsing sync.Mutex // guards parser, and the sending to parsed
	parser  *parser.Parser
	parsed  chan *batch // in the order of the text

	unvisited atomic.Int32 // batches; the worker that raises this from zero visits them, until it is zero again
	visit     func(ast.Node)
}

func (t *turns) work(scan func() source.Pos) {
	home := make(chan *batch, mostAhead)
	var empty []*batch // a stack, since the batch that was used last is still in the cache
	for range mostAhead {
		empty = append(empty, &batch{home: home})
	}
	for more := true; more; empty = empty[:len(empty)-1] {
		scanned := scan()
		for len(empty) == 0 || len(home) > 0 {
			empty = append(empty, <-home)
		}
		b := empty[len(empty)-1]
		t.parsing.Lock()
		more = b.fill(t.parser, scanned)
		t.parsed <- b
		t.parsing.Unlock()
		if t.unvisited.Add(1) == 1 { // if not, another worker is visiting, and will come to b
			t.visitAll()
		}
	}
}

func (t *turns) visitAll() {
	for more := true; more; more = t.unvisited.Add(-1) > 0 {
		b := <-t.parsed
		for _, decl := range b.decls {
			t.visit(decl)
		}
		b.home <- b
	}
}

// A batch is some whole declarations, and the memory of their nodes.
type batch struct {
	decls []ast.Decl
	arena parser.Arena
	home  chan *batch // where it goes when it has been visited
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
