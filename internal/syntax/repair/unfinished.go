package repair

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

// A line that is still being typed lacks more than one token, so no small edit can mend it. But it is a good
// start of a statement, and the lines after it are sound. It is given up, and a stand-in takes its place.

// lostNames is how many names the missing part of a declaration is taken to have declared.
const lostNames = 32

// unfinishedLine returns the edit that gives up the unit's last line before the failure, or nil.
func (r *Repairer) unfinishedLine(u Unit, horizon int) (best *edit) {
	ends := 0
	for end := r.Failure.At + 1; end > max(u.Start, r.Failure.At-longestUnit) && ends < 3 && r.hasBudget(); end-- {
		if !r.endsLine(end - 1) {
			continue
		}
		ends++
		e := r.giveUp(u, end, false)
		if e == nil {
			continue
		}
		e.reach = r.reach(u, e, horizon)
		isClear := r.finishesStatement(e) || r.Kind(end).IsKeyword() && e.reach > end+1
		if isClear && (best == nil || e.reach > best.reach) {
			best = e
		}
	}
	return best
}

func (r *Repairer) endsLine(i int) bool {
	return r.Kind(i) != lexer.EOF && (r.StartsLine(i+1) || r.Kind(i+1) == lexer.EOF)
}

// giveUp returns the edit that puts a stand-in for the tokens of u up to end, if they are the start of
// a statement. With opensBlock, the missing part is taken to end in a brace.
func (r *Repairer) giveUp(u Unit, end int, opensBlock bool) *edit {
	start := u.Start
	failure, _ := r.trial(u, r.replace(end, 0, lexer.Illegal), end)
	isHalfWord := failure.At == end-1 && (r.Word(end-1) != "" || r.Kind(end-1) == lexer.Illegal)
	if failure.At < end && !isHalfWord || r.Kind(end-1) == lexer.Semicolon && r.Kind(start) != lexer.For {
		return nil
	}
	hasBody := opensBlock || r.Kind(end) == lexer.LeftBrace
	inFile := u.Rule == syntax.FileItem && !r.Snippet

	e := r.replace(start, end-start, lexer.Name, lexer.Semicolon)
	switch {
	case inFile && hasBody:
		e = r.replace(start, end-start, lexer.Int, lexer.Name, lexer.LeftParen, lexer.RightParen)
	case inFile:
		e = r.replace(start, end-start, lexer.Int, lexer.Name, lexer.Semicolon)
	case hasBody || r.Kind(end) != lexer.EOF && !r.StartsNewItem(start, end):
		e = r.replace(start, end-start, lexer.If, lexer.LeftParen, lexer.Name, lexer.RightParen)
	}
	if opensBlock {
		e.tokens = append(e.tokens, lexer.Token{Kind: lexer.LeftBrace, Span: r.GapBefore(end)})
	}
	e.givesUp = true

	last := r.Before(end)
	e.errorf(r.GapBefore(end), "unfinished-line", "expected %s after %s", failure.Expected, last)
	if isHalfWord || end == start+1 && r.Word(start) != "" {
		e.errorf(r.Tokens[end-1].Span, "unfinished-line", "this line stops after %s", last)
	} else {
		r.NoteOpener(&e.Diagnostic, start, end)
	}
	e.Diagnostic.Label = "the line seems to be unfinished"

	if inFile || r.startsDeclaration(start, end) {
		e.Names = r.MayDeclare(start, start, end)
		for range lostNames {
			e.Names = append(e.Names, r.UnknownName(start))
		}
	}
	return e
}

// startsDeclaration reports whether the tokens from start up to end are, or may grow into, a declaration.
func (r *Repairer) startsDeclaration(start, end int) bool {
	if r.Kind(start) == lexer.For {
		start += 2
	}
	return r.First.Type.Has(r.Kind(start)) || end == start+1 && r.isHalfType(start)
}

// isHalfType reports whether token i is a name such as "flo", the first letters of a type.
func (r *Repairer) isHalfType(i int) bool {
	return r.Word(i) != "" && slices.ContainsFunc(r.First.Type.Kinds(), func(k lexer.Kind) bool {
		return strings.HasPrefix(k.String(), r.Word(i))
	})
}

// unfinishedBraces lists the edits that give up a line near token at, where that brings the braces nearer to balance.
func (r *Repairer) unfinishedBraces(at, regionEnd, excess int) (edits []*edit) {
	for end := min(at+1, regionEnd); end > max(r.At, at-longestUnit) && len(edits) < 3; end-- {
		if !r.endsLine(end - 1) {
			continue
		}
		u := Unit{Rule: syntax.BlockItem, Start: r.statementStart(end)}
		if u.Start == r.At {
			u.Rule = syntax.FileItem
		}
		opensBlock := r.Kind(end) != lexer.EOF && !r.StartsNewItem(u.Start, end)
		if u.Start == end || r.AtMargin(u.Start) && u.Start > r.At {
			continue
		}
		e := r.giveUp(u, end, opensBlock)
		if e != nil && end == regionEnd && excess > 0 { // the function stops in the middle of this line
			e.tokens = append(e.tokens, r.replace(end, 0, lexer.RightBrace).tokens...)
		}
		if e != nil && r.braceChange(e)*excess < 0 {
			edits = append(edits, e)
		}
		if end <= at {
			break
		}
	}
	return edits
}

// statementStart returns the first token of the last statement on the line that ends before token end.
func (r *Repairer) statementStart(end int) int {
	start := end - 1
	for start > r.At && !r.StartsLine(start) {
		start--
	}
	for i := start; i < end; i++ {
		switch kind := r.Kind(i); {
		case kind == lexer.For || kind == lexer.LeftBrace && r.Kind(i-1) == lexer.Assign:
			return start
		case syntax.EndsItem(kind) || kind == lexer.Else && i+1 < end:
			start = i + 1
		}
	}
	return start
}
