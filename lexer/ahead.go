package lexer

import (
	"sync"

	"github.com/munch-lang/munch/source"
)

// This file is only for speed. It lets other goroutines scan a large file ahead of its reader.

const (
	batchSize   = 8 << 10 // tokens: enough to make turns rare, and few enough to stay in the cache
	queueLength = 16
)

// A batch is some tokens, and the tables as they stood after the last of them.
// What a reader needs in the tables is only ever added to, so a view of them stays valid.
type batch struct {
	tokens []Token
	home   chan *batch // where it goes when it has been read

	lexemes     []lexemeEntry
	literals    []Literal
	macroUses   []macroUse
	diagnostics []source.Diagnostic
	refusal     *source.Diagnostic
}

// newBatches returns the home of some empty batches.
func newBatches(count, size int) chan *batch {
	home := make(chan *batch, count)
	for range count {
		home <- &batch{tokens: make([]Token, size), home: home}
	}
	return home
}

// A feed is a queue of batches for a scanner whose work is done by a copy of it.
type feed struct {
	scanning sync.Mutex // guards worker, and the sending to full
	worker   *Scanner
	full     chan *batch

	spare   chan *batch // a small one, for when nobody has scanned ahead
	current *batch
	unread  []Token
}

func (s *Scanner) useFeed() *feed {
	if s.feed == nil {
		s.feed = &feed{worker: new(*s), full: make(chan *batch, queueLength), spare: newBatches(1, 128)}
	}
	return s.feed
}

// fill scans the next tokens into b. The caller has locked f.scanning.
func (f *feed) fill(b *batch) *batch {
	w := f.worker
	b.tokens = b.tokens[:w.Read(b.tokens[:cap(b.tokens)])]
	b.lexemes, b.literals, b.macroUses, b.diagnostics = w.lexemes.entries, w.literals, w.uses, w.diagnostics
	b.refusal = w.refusal
	return b
}

// Scout returns a function that scans some more of the file, and says how far the scanning has come. The tokens
// wait for the reader of s. One goroutine may call the function while others read, or call theirs.
// That pays for a large file. Call Scout before reading any token.
func (s *Scanner) Scout() (scan func() source.Pos) {
	f, empty := s.useFeed(), newBatches(2, batchSize)
	return func() source.Pos {
		f.scanning.Lock()
		defer f.scanning.Unlock()
		if len(empty) > 0 && len(f.full) < queueLength {
			f.full <- f.fill(<-empty)
		}
		return source.Pos(f.worker.at)
	}
}

// RunAhead moves the work of s to a goroutine of its own, which scans ahead of
// the reader. That pays for a large file. Call it before reading any token, and
// call stop when done. After that s reads no more.
func (s *Scanner) RunAhead() (stop func()) {
	f, empty := s.useFeed(), newBatches(2, batchSize)
	var running sync.WaitGroup
	running.Go(func() {
		for b := range empty {
			f.scanning.Lock()
			f.full <- f.fill(b)
			f.scanning.Unlock()
		}
	})
	return sync.OnceFunc(func() {
		close(empty)
		running.Wait()
		f.unread = []Token{s.token(EOF, s.at)}
	})
}

// Replay returns a scanner that gives the tokens again, which s has read and which must end in [EOF].
// Another goroutine may use it while s reads on. It has no diagnostics.
func (s *Scanner) Replay(tokens []Token) *Scanner {
	return &Scanner{
		file: s.file, text: s.text, lexemes: lexemeTable{entries: s.lexemes.entries}, literals: s.literals,
		feed: &feed{unread: tokens},
	}
}

// next returns the next batch. If none is on its way, the reader scans a little by itself.
func (f *feed) next() *batch {
	if len(f.full) == 0 {
		f.scanning.Lock()
		defer f.scanning.Unlock()
	}
	if len(f.full) == 0 {
		return f.fill(<-f.spare)
	}
	return <-f.full
}

// receive is Read for a scanner that runs ahead.
func (s *Scanner) receive(tokens []Token) int {
	f := s.feed
	if len(f.unread) == 0 {
		if f.current != nil {
			f.current.home <- f.current
		}
		b := f.next()
		f.current, f.unread = b, b.tokens
		s.lexemes.entries, s.literals, s.uses, s.diagnostics = b.lexemes, b.literals, b.macroUses, b.diagnostics
		s.refusal = b.refusal
	}
	n := copy(tokens, f.unread)
	if tokens[n-1].Kind == EOF {
		f.unread = f.unread[n-1:] // EOF stays, for every later call
	} else {
		f.unread = f.unread[n:]
	}
	return n
}
