package repair

import (
	"slices"
	"strings"
	"sync"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// Many edits parse equally far, and most of those are nonsense: 2 = (x), or a comma in a condition.
// The grammar cannot tell, and there are no rules for it here. The judge, who has a checker, is asked.

// A Judge counts the faults that the file would have after an edit to its text. It may decline.
type Judge func(source.Edit) (faults int, ok bool)

// rank puts the edits with the fewest faults first, if the judge gives a verdict on them all.
// The judge sees the text as it is written, so its counts mean nothing while a brace there is wrong.
func (r *Repairer) rank(edits []*edit) {
	if r.Judge == nil || len(edits) < 2 || r.hasGuessedBrace {
		return
	}
	faults := make([]int, len(edits))
	for i, e := range edits {
		var ok bool
		if faults[i], ok = r.verdict(e); !ok {
			return
		}
	}
	for i, e := range edits {
		e.faults = faults[i]
	}
	slices.SortStableFunc(edits, func(a, b *edit) int { return a.faults - b.faults })
}

// outdoes reports whether an edit is better than a guess at a slip. If it is as good, the guess is not certain.
func (r *Repairer) outdoes(e, guess *edit) bool {
	if e.reach != guess.reach || r.removesOperand(e) || r.Judge == nil || len(guess.Diagnostic.Fixes) == 0 {
		return e.reach > guess.reach && !r.removesOperand(e)
	}
	withGuess, ok := r.Judge(guess.Diagnostic.Fixes[0].Edits[0])
	withEdit, alsoOK := r.verdict(e)
	if ok && alsoOK && withEdit == withGuess {
		guess.distrust()
	}
	return ok && alsoOK && withEdit < withGuess
}

func (r *Repairer) verdict(e *edit) (faults int, ok bool) {
	at, inText := r.placeOf(e)
	if !inText || e.givesUp {
		return 0, false
	}
	return r.Judge(source.Edit{Span: at, Text: " " + r.sampleText(e) + " "})
}

// sampleText spells what an edit adds, with an example where that is any name or operand.
func (r *Repairer) sampleText(e *edit) string {
	switch {
	case len(e.tokens) == 0:
		return ""
	case e.added() != lexer.Name:
		return e.added().String()
	case r.Failure.Expected == syntax.AName || r.First.Type.Has(r.Kind(e.from-1)):
		return "_"
	}
	return "1"
}

// isCertain reports whether best adds a mark that every sensible reading of the statement has.
func (s *search) isCertain(best *edit, others []*edit) bool {
	if best.from < best.to || !best.isNatural() || best.reach < s.furthest {
		return false
	}
	switch best.added() {
	case lexer.Semicolon:
		if !s.isSemicolonEnough(best.from) {
			return false
		}
	case lexer.Comma, lexer.LeftParen, lexer.RightParen, lexer.LeftBracket, lexer.RightBracket:
		if s.Kind(best.from-1) == lexer.Semicolon { // it would leave a part of a for header empty, or start a statement
			return false
		}
	default:
		return false
	}
	meaning := sync.OnceValue(func() string { return s.meaning(best) })
	return !slices.ContainsFunc(others, func(e *edit) bool {
		// A semicolon ends the unit, so the trees would not show what follows.
		return e.faults <= best.faults && s.isRival(best, e) &&
			(best.added() == lexer.Semicolon || s.meaning(e) != meaning())
	})
}

// isRival reports whether a person could have meant e instead of best.
func (s *search) isRival(best, e *edit) bool {
	if !e.isNatural() { // the layout may be careless, but a semicolon at the end of a line is beyond doubt
		return e.from == e.to && best.added() != lexer.Semicolon
	}
	removesWord := s.removesOperand(e) || e.from < e.to && s.Kind(e.from).IsKeyword()
	return !removesWord || len(e.tokens) == 0 || e.added() == best.added()
}

// meaning spells the tree of the unit after an edit. Parentheses that change nothing do not show in it.
func (s *search) meaning(e *edit) string {
	_, tree := s.trial(s.unit, e, s.horizon)
	return ast.Sexpr(tree)
}

// isSemicolonEnough is false if more than a semicolon may be missing before token i:
// a part of a for header, or the body of a function.
func (s *search) isSemicolonEnough(i int) bool {
	before, after := s.Kind(i-1), s.Kind(i)
	if before == lexer.LeftParen || before == lexer.Semicolon || after == lexer.RightParen || after == lexer.Semicolon {
		return false
	}
	if s.Failure.Expected == syntax.AStatement || after == lexer.LeftBrace {
		return false
	}
	return !s.isHeader(s.unit.Start, i) || s.outline().defined[s.Word(s.unit.Start+1)]
}

// isHeader reports whether the tokens from start up to end look like "type name(...)".
func (r *Repairer) isHeader(start, end int) bool {
	return r.First.TypeName.Has(r.Kind(start)) && r.Kind(start+2) == lexer.LeftParen &&
		r.Kind(end-1) == lexer.RightParen
}

// checkComment deals with a token that is missing before a // comment. In Python that is integer
// division, so the comment may be the rest of the statement.
func (r *Repairer) checkComment(e *edit) {
	file, gap := r.Scanner.File(), r.GapBefore(e.from).End
	if e.from < e.to || !r.StartsLine(e.from) && r.Kind(e.from) != lexer.EOF {
		return
	}
	lineEnd := file.Line(file.Position(gap).Line).End
	comment, ok := strings.CutPrefix(strings.TrimLeft(file.Text()[gap:lineEnd], " \t"), "//")
	if !ok {
		return
	}
	slashes := source.Span{Start: lineEnd - source.Pos(len(comment)) - 2, End: lineEnd - source.Pos(len(comment))}
	if strings.HasSuffix(strings.TrimSpace(comment), ";") {
		e.distrust()
	}
	if r.Judge == nil {
		return
	}
	asComment, ok := r.verdict(e)
	for _, rest := range [...]string{"", ";"} {
		division := source.Edit{Span: source.Span{Start: slashes.Start, End: lineEnd}, Text: "/" + comment + rest}
		if faults, judged := r.Judge(division); ok && judged && faults <= asComment {
			e.distrust()
			e.Diagnostic.WithNote(slashes, "this starts a comment; `/` divides, and on integers drops the fraction")
			return
		}
	}
}
