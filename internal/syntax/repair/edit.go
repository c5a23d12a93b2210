package repair

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// An edit puts other tokens in place of those with indexes from <= i < to.
type edit struct {
	from, to int
	tokens   []lexer.Token
	reach    int // how far it let a trial parse
	cost     int
	faults   int // the judge's count; zero if there is no verdict

	syntax.Mistake // that it mends; Repair fills in its place

	onlyDiagnosis bool // it changes nothing, and panic mode must do the rest
	isGuess       bool // it counts only if no other edit is better
	oftenRecurs   bool // the same slip is likely to come again in its line
	recursInList  bool // likewise, but only after the name that it declares
	givesUp       bool // its tokens stand in for an unfinished line
}

// added returns the kind of the first token that e adds, or EOF.
func (e *edit) added() lexer.Kind {
	if len(e.tokens) == 0 {
		return lexer.EOF
	}
	return e.tokens[0].Kind
}

func (e *edit) inserts(kind lexer.Kind) bool { return e.from == e.to && e.added() == kind }

func (e *edit) errorf(at source.Span, code, format string, args ...any) {
	e.Diagnostic = syntax.ErrorAt(at, code, format, args...)
}

func (e *edit) isCertain() bool { return len(e.Diagnostic.Fixes) > 0 && e.Diagnostic.Fixes[0].Certain }

// distrust leaves the fixes of e to the user.
func (e *edit) distrust() {
	for i := range e.Diagnostic.Fixes {
		e.Diagnostic.Fixes[i].Certain = false
	}
}

// replace returns an edit that puts tokens of the given kinds in place of count tokens at from.
func (r *Repairer) replace(from, count int, kinds ...lexer.Kind) *edit {
	at := r.GapBefore(from)
	if count > 0 {
		at = r.SpanOf(from, from+count)
	} else if len(kinds) > 0 && (startsItem(kinds[0]) || kinds[0] == lexer.Name && syntax.EndsItem(r.Kind(from-1))) {
		at.Start = r.Token(from).Span.Start
		at.End = at.Start
	}
	e := &edit{from: from, to: from + count}
	for _, kind := range kinds {
		e.tokens = append(e.tokens, lexer.Token{Kind: kind, Span: at})
	}
	return e
}

// startsItem reports whether an inserted token belongs with the token after it rather than the one before.
func startsItem(k lexer.Kind) bool { return k.IsKeyword() || k == lexer.LeftParen }

// apply makes a repair in the unit that starts at token start, and returns where the unit starts now.
func (r *Repairer) apply(start int, e *edit) int {
	names, cutsInTwo := e.Names, false
	// Where a bracket closes may change which names are declared.
	isSure := e.isCertain() && !e.inserts(lexer.RightParen) && !e.inserts(lexer.RightBracket)
	if !isSure && !e.givesUp {
		cutsInTwo = !r.StartsLine(e.to) && (syntax.EndsItem(r.Kind(e.from-1)) || syntax.EndsItem(e.added()))
		names = append(names, r.MayDeclare(start, e.from, r.headerEnd(max(e.to, r.Failure.At)))...)
		gainsName := e.added() == lexer.Name || r.Kind(e.to) != lexer.Name || r.Kind(e.from) == lexer.Comma
		lacksHeader := r.Failure.Expected == syntax.ADeclaration && r.Kind(e.from) == lexer.LeftParen
		if r.Failure.Expected == syntax.AName && gainsName || lacksHeader {
			names = append(names, r.UnknownName(e.from))
		}
	}
	r.traceRepair(e)

	// The tokens before the unit are spent, so it is the short way to make room or close a gap.
	growth := len(e.tokens) - (e.to - e.from)
	if growth < start {
		copy(r.Tokens[start-1-growth:], r.Tokens[start-1:e.from])
		copy(r.Tokens[e.from-growth:], e.tokens)
		start, e.from = start-growth, e.from-growth
	} else {
		r.Tokens = slices.Replace(r.Tokens, e.from, e.to, e.tokens...)
	}

	// The flaw is put on a token of the statement that was repaired.
	at := r.Tokens[e.from-1].Span.Start
	if e.from == start {
		at = r.Tokens[start].Span.Start
	}
	r.AddFlaw(at, names...)
	if cutsInTwo && e.from > start { // the statement has been cut in two
		r.AddFlaw(r.Tokens[e.from+len(e.tokens)].Span.Start)
	}
	return start
}

func (r *Repairer) traceRepair(e *edit) {
	if r.OnRepair == nil {
		return
	}
	old, added := r.Tokens[e.from:e.to], e.tokens
	isKept := func(t lexer.Token) bool { return len(old) > 1 && slices.Contains(added, t) }
	dropped := slices.DeleteFunc(slices.Clone(old), isKept)
	var words []string
	for _, t := range added {
		if !slices.Contains(old, t) {
			words = append(words, r.Describe(t))
		}
	}
	how := "insert " + strings.Join(words, " and ")
	switch {
	case e.givesUp:
		how = "give up the line"
	case len(words) == 0:
		how = "delete " + wording.Quote(r.Scanner.File().Slice(r.SpanOf(e.from, e.to)))
	case len(dropped) > 0:
		how = "replace " + r.Describe(dropped[0]) + " with " + strings.Join(words, " and ")
	}
	found := r.Token(e.from)
	at := found.Span.Start
	if len(added) > 0 {
		at = added[0].Span.Start
	}
	r.OnRepair(Change{At: at, Found: found, Message: e.Diagnostic.Message, How: how, Dropped: dropped})
}
