package lexer

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

// The limits on tokens from macros. Macros that expand to nothing can take as
// long as any, so the steps from one macro into another are bounded too.
const (
	maxTokensPerUse  = 1_000_000
	maxTokensPerFile = 20_000_000
	stepsPerToken    = 4
)

type macro struct {
	name   Token // in the definition
	body   []Token
	active bool // it is being expanded, so its name is only a name
}

// An expander is the stack of the macros that are being expanded.
type expander struct {
	expanding     []expansion
	uses          []macroUse // in the text itself, in order; the last is being expanded
	inUse, inFile expansionCount
	lookedAhead   bool // the whole file has been scanned once, to count its tokens
}

type expansion struct {
	macro *macro
	next  int // in its body
}

type macroUse struct {
	at    source.Span
	macro *macro
}

type expansionCount struct{ tokens, steps int }

func (e expansionCount) exceeds(tokens int) bool {
	return e.tokens > tokens || e.steps > stepsPerToken*tokens
}

// expand starts on a macro whose name stands in the text.
func (s *Scanner) expand(m *macro, at source.Span) {
	if len(s.uses) == cap(s.uses) {
		s.uses = slices.Grow(s.uses, len(s.uses)) // append alone adds a quarter, and copies five times as much
	}
	s.uses, s.inUse = append(s.uses, macroUse{at, m}), expansionCount{}
	s.push(m)
}

func (s *Scanner) push(m *macro) {
	m.active = true
	s.expanding = append(s.expanding, expansion{macro: m})
	s.inUse.steps++
	s.inFile.steps++
}

// readMacro stores the next tokens of the expansion, and returns how many.
func (s *Scanner) readMacro(tokens []Token) (count int) {
	for len(s.expanding) > 0 && count < len(tokens) {
		top := &s.expanding[len(s.expanding)-1]
		if top.next == len(top.macro.body) {
			top.macro.active = false
			s.expanding = s.expanding[:len(s.expanding)-1]
			continue
		}
		t := top.macro.body[top.next]
		top.next++
		if inner := s.lexemes.entries[t.Lexeme].macro; inner != nil && !inner.active {
			s.push(inner)
			s.checkMacroLimits()
			continue
		}
		s.inUse.tokens++
		s.inFile.tokens++
		s.checkMacroLimits()
		t.Span, t.FromMacro = s.uses[len(s.uses)-1].at, true
		tokens[count] = t
		count++
	}
	return count
}

func (s *Scanner) checkMacroLimits() {
	switch use := s.uses[len(s.uses)-1]; {
	case s.inUse.exceeds(maxTokensPerUse):
		s.errorf(use.at, "limit", "this macro expands past the limit of 1,000,000 tokens for one use")
		s.stop(s.diagnostics[len(s.diagnostics)-1])
	case s.inFile.exceeds(maxTokensPerFile):
		s.errorf(use.at, "limit", "macros expand past the limit of 20,000,000 tokens for one file")
		s.stop(s.diagnostics[len(s.diagnostics)-1])
	case s.inFile.exceeds(maxTokensPerUse) && !s.lookedAhead:
		// Counting is far cheaper than parsing, so find out now whether the file passes a limit.
		counter := New(s.file)
		s.lookedAhead, counter.lookedAhead = true, true
		for t := counter.Next(); t.Kind != EOF; {
			t = counter.Next()
		}
		if counter.refusal != nil {
			s.stop(*counter.refusal)
		}
	}
}

// limitMistakes gives up on a text that is no program.
func (s *Scanner) limitMistakes() {
	const most = 200_000
	if n := len(s.diagnostics); n > most && s.diagnostics[n-1].Severity == source.Error {
		s.stop(*s.errorf(s.diagnostics[n-1].Span, "limit",
			"this does not look like a program: its lexical errors are past the limit of 200,000"))
	}
}

// stop ends the file, with why as its only diagnostic.
func (s *Scanner) stop(why source.Diagnostic) {
	s.refusal, s.diagnostics = &why, []source.Diagnostic{why}
	s.at, s.expanding, s.conditions = len(s.text), nil, nil
}

// NoteMacros adds a note with the macro's definition to each diagnostic, of any
// phase, whose span holds the use of a macro.
func (s *Scanner) NoteMacros(diagnostics []source.Diagnostic) {
	for i := range diagnostics {
		d := &diagnostics[i]
		n, _ := slices.BinarySearchFunc(s.uses, d.Span.Start,
			func(u macroUse, p source.Pos) int { return cmp.Compare(u.at.Start, p) })
		if n < len(s.uses) && s.uses[n].at.End <= d.Span.End {
			name := s.uses[n].macro.name
			d.WithNote(name.Span, "the macro "+wording.Quote(s.Text(name))+" is defined here")
		}
	}
}
