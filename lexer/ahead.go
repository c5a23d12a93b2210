package lexer

import "github.com/munch-lang/munch/source"

// Tokens cross from one core to another in batches: large enough to make the
// handover cheap, and small enough to stay in the cache.
const (
	batchSize = 8192
	batches   = 8
)

// A batch is some tokens, and the tables as they stood after the last of them.
// What a reader needs in the tables is only ever added to, so a view of them stays valid.
type batch struct {
	tokens []Token

	lexemes     []lexemeEntry
	literals    []Literal
	macroUses   []macroUse
	diagnostics []source.Diagnostic
	refusal     *source.Diagnostic
}

// A feed is the receiving end of a scanner that runs ahead.
type feed struct {
	worker      *Scanner
	full, empty chan *batch
	current     *batch
	unread      []Token
}

// RunAhead moves the work of s to a goroutine of its own, which scans ahead of
// the reader. That pays for a large file. Call it before reading any token, and
// call stop when done. After that s reads no more.
func (s *Scanner) RunAhead() (stop func()) {
	worker := *s
	f := &feed{worker: &worker, full: make(chan *batch, batches), empty: make(chan *batch, batches)}
	for range batches {
		f.empty <- &batch{tokens: make([]Token, batchSize)}
	}
	s.feed = f
	go f.work()
	return func() {
		close(f.empty)
		for range f.full {
			continue
		}
		f.current, f.unread = nil, []Token{s.token(EOF, s.at)}
	}
}

// Replay returns a scanner that gives the tokens again, which s has read and which must end in [EOF].
// Another goroutine may use it while s reads on. It has no diagnostics.
func (s *Scanner) Replay(tokens []Token) *Scanner {
	return &Scanner{
		file: s.file, text: s.text, lexemes: lexemeTable{entries: s.lexemes.entries}, literals: s.literals,
		feed: &feed{unread: tokens},
	}
}

func (f *feed) work() {
	defer close(f.full)
	for b := range f.empty {
		w := f.worker
		b.tokens = b.tokens[:w.Read(b.tokens)]
		b.lexemes, b.literals, b.macroUses, b.diagnostics = w.lexemes.entries, w.literals, w.uses, w.diagnostics
		b.refusal = w.refusal
		isLast := b.tokens[len(b.tokens)-1].Kind == EOF
		f.full <- b
		if isLast {
			return
		}
	}
}

// receive is Read for a scanner that runs ahead.
func (s *Scanner) receive(tokens []Token) int {
	f := s.feed
	if len(f.unread) == 0 {
		if f.current != nil {
			f.empty <- f.current
		}
		b := <-f.full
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
