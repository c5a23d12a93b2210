package frontend

import (
	"iter"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A relay diagnoses a large file on several cores, provided that it has no lexical or syntax error.
//
// Each worker scans a batch, parses it and checks it, so tokens and trees stay in one core's cache. There is one
// scanner and one checker, and the workers take turns at them in the order of the file. So the diagnostics are
// those of one pass, while the three stages run side by side:
//
//	worker 1:  scan 1  parse 1  check 1  scan 3   parse 3  check 3
//	worker 2:          scan 2   parse 2  check 2  scan 4   parse 4
type relay struct {
	failed atomic.Bool

	scanning sync.Mutex // guards the fields of this group
	cutter   cutter
	atEnd    bool
	lexical  int           // how many of the scanner's diagnostics have been looked at
	latest   chan struct{} // is closed when the batch that was cut last has been checked

	// The checker is a coroutine, since it may run out of input in the middle of a declaration.
	resume  func() (struct{}, bool)
	waiting []ast.Decl
	isOpen  bool // of the batch that those are from
}

const (
	batchSize  = 65536 // tokens: enough to make turns rare, and to even out the lengths of the stages
	maxWorkers = 4     // more would only wait for their turns
)

// diagnoseInBatches is Diagnose for a program. It gives up at the first lexical or syntax error,
// and at a statement that is too long for a batch.
func diagnoseInBatches(file *source.File, size int) (diagnostics []source.Diagnostic, ok bool) {
	scanner, checker := lexer.New(file), sema.NewChecker(file)
	r := &relay{cutter: cutter{scanner: scanner, size: size}, latest: make(chan struct{})}
	close(r.latest)
	resume, stop := iter.Pull(func(pause func(struct{}) bool) { r.check(checker, pause) })
	r.resume = resume
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0)+1, maxWorkers) { // one more, to use a core whose worker waits for its turn
		workers.Go(r.work)
	}
	workers.Wait()
	stop()
	if r.failed.Load() {
		return nil, false
	}
	return merge(scanner, scanner.Diagnostics(), checker.Finish()), true
}

func (r *relay) work() {
	var b batch
	var decls []ast.Decl
	var p parser.Parser
	for arena, other := new(parser.Arena), new(parser.Arena); ; arena.Reset() {
		r.scanning.Lock()
		if r.atEnd || r.failed.Load() {
			r.scanning.Unlock()
			return
		}
		goesOn, myTurn, nextTurn := r.cutter.goesOn, r.latest, make(chan struct{})
		b = r.scan(b.tokens)
		tokens := r.cutter.scanner.Replay(b.tokens)
		r.latest = nextTurn
		r.scanning.Unlock()

		p.Reset(tokens)
		decls = r.parse(&p, arena, decls[:0])

		<-myTurn
		if !r.failed.Load() {
			r.waiting, r.isOpen = decls, b.isOpen
			r.resume()
		}
		close(nextTurn)
		if b.isOpen && !goesOn {
			arena, other = other, arena // the checker holds on to the first part of a declaration
		}
	}
}

func (r *relay) scan(buffer []lexer.Token) batch {
	b := r.cutter.next(buffer)
	found := r.cutter.scanner.Diagnostics()
	if b.isTooLong || r.cutter.scanner.Refusal() != nil || source.HasErrors(found[r.lexical:]) {
		r.failed.Store(true)
	}
	r.atEnd, r.lexical = b.isLast, len(found)
	return b
}

func (r *relay) parse(p *parser.Parser, arena *parser.Arena, decls []ast.Decl) []ast.Decl {
	p.UsePanicMode() // repairs would be wasted
	for !r.failed.Load() {
		decl := p.Next(arena)
		if _, isBad := decl.(*ast.Bad); isBad || len(p.Diagnostics()) > 0 {
			r.failed.Store(true)
		}
		if decl == nil {
			break
		}
		decls = append(decls, decl)
	}
	return decls
}

// check gives the checker each declaration, and pauses when it needs another batch.
func (r *relay) check(checker *sema.Checker, pause func(struct{}) bool) {
	next := func() (decl ast.Decl) {
		for len(r.waiting) == 0 {
			if !pause(struct{}{}) {
				return nil
			}
		}
		decl, r.waiting = r.waiting[0], r.waiting[1:]
		return decl
	}
	nextPart := func() ast.Decl {
		if !r.isOpen {
			return nil
		}
		return next()
	}
	for decl := next(); decl != nil; decl = next() {
		if !r.isOpen {
			checker.Decl(decl)
			continue
		}
		ok := checker.DeclInParts(decl, nextPart)
		if !ok {
			r.failed.Store(true)
			return
		}
	}
}
