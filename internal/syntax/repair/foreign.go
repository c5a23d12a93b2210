package repair

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

// foreign looks for a feature of C that Munch lacks. Its repair reads the
// nearest thing that Munch has, so that the rest of the statement can be parsed.
func (r *Repairer) foreign(u Unit) *edit {
	at := r.Failure.At
	for i := max(u.Start, at-3); i <= at; i++ {
		if e := r.foreignWord(u.Start, i); e != nil {
			return e
		}
	}
	before, after := r.Kind(at-1), r.Kind(at+1)
	switch found := r.Kind(at); {
	case found == lexer.Dot && after == lexer.Name && at > u.Start:
		if r.isCommaMeant(at) {
			return nil
		}
		return r.member(r.replace(at, 2))
	case found == lexer.Greater && before == lexer.Minus && after == lexer.Name && at > u.Start+1:
		return r.member(r.replace(at-1, 3))
	case r.isPointer(u.Start, at):
		return r.lacking("pointers", r.replace(at, 1))
	}
	return nil
}

// isCommaMeant reports whether the full stop at token at is better read as the key beside it.
func (r *Repairer) isCommaMeant(at int) bool {
	if r.HasHabit("struct") || r.HasHabit("union") || r.HasHabit("typedef") {
		return false
	}
	readings := []*edit{r.replace(at, 2), r.replace(at, 1, lexer.Comma)}
	r.rank(readings)
	return readings[0].added() == lexer.Comma || r.Token(at).Span.End < r.Token(at+1).Span.Start
}

// member is for a.b and a->b, which say nothing new after the declaration of a.
func (r *Repairer) member(e *edit) *edit {
	e = r.lacking("struct", e)
	e.isRepeat = e.isRepeat || r.HasHabit("union") || r.HasHabit("pointers")
	return e
}

// isPointer tells *p and &x from an operator that has lost its left operand.
func (r *Repairer) isPointer(start, at int) bool {
	t, before, after := r.Tokens[at], r.Tokens[at-1], r.Token(at+1)
	if t.Kind != lexer.Star && t.Kind != lexer.Power && t.Kind != lexer.And {
		return false
	}
	if at > start && r.First.Type.Has(before.Kind) {
		return true
	}
	if t.Kind == lexer.And && at > start && (before.Kind == lexer.Name || before.Kind == lexer.RightBracket) {
		return false // scanf("%d%d", &a &b) lacks a comma
	}
	hasOperand := after.Kind == lexer.Name || after.Kind == lexer.LeftParen ||
		after.Kind == lexer.Star || after.Kind == lexer.Increment
	isTight := t.Span.End == after.Span.Start
	return hasOperand && (isTight || r.Failure.Expected == syntax.AName || r.HasHabit("pointers"))
}

// foreignWord returns a repair if token i is one of C's keywords, used as one.
// They are not reserved, so it may also be an ordinary name.
func (r *Repairer) foreignWord(start, i int) *edit {
	word, after := r.word(i), r.Kind(i+1)
	feature, ok := wording.Lacking(word)
	if !ok {
		return nil
	}
	isCast := r.Kind(i-1) == lexer.LeftParen && after == lexer.RightParen
	isFollowed := (after == lexer.Name || r.First.Type.Has(after) || after == lexer.Star) && !r.StartsLine(i+1)

	switch word {
	case "struct", "union", "enum":
		if !isFollowed && after != lexer.LeftBrace {
			return nil
		}
		return r.taggedType(i)
	case "sizeof":
		end := i + 1
		switch after {
		case lexer.LeftParen:
			end = r.afterBrackets(i+1, lexer.RightParen)
		case lexer.Name:
			end++
		}
		if end <= r.Failure.At {
			return nil
		}
		return r.lacking(word, r.replace(i, end-i, lexer.Name))
	case "typedef":
		if !isFollowed {
			return nil
		}
		return r.typedef(i)
	}
	switch {
	case !isFollowed && !isCast || after == lexer.Star && i != r.Failure.At && i+1 != r.Failure.At:
		return nil
	case feature.IsType:
		return r.foreignType(start, i)
	case feature.IsQualifier:
		e := r.lacking(word, r.replace(i, 1))
		if word != "static" || r.AtTop() {
			r.offer(e, "remove it", "", false)
		}
		return e
	}
	return nil
}

// foreignType reads a run such as "unsigned long int" as one type.
func (r *Repairer) foreignType(start, first int) *edit {
	kind, from, to := lexer.Int, first, first
	if r.First.TypeName.Has(r.Kind(first-1)) && first > start {
		from--
	}
	for ; ; to++ {
		feature, _ := wording.Lacking(r.word(to))
		switch found := r.Kind(to); {
		case r.word(to) == "double":
			kind = lexer.Float
		case found == lexer.Char || found == lexer.Float:
			kind = found
		case !feature.IsType && found != lexer.Int:
			e := r.lacking(r.word(first), r.replace(from, to-from, kind))
			r.offer(e, "write `"+kind.String()+"`", kind.String(), false)
			return e
		}
	}
}

// taggedType reads "struct name { ... }" as int.
func (r *Repairer) taggedType(first int) *edit {
	end := first + 1
	if r.Kind(end) == lexer.Name {
		end++
	}
	var names []*ast.Ident
	if r.Kind(end) == lexer.LeftBrace {
		open := end
		end = r.afterBrackets(open, lexer.RightBrace)
		for i := open; i < end && r.word(first) == "enum"; i++ {
			if r.word(i) != "" {
				names = append(names, r.Ident(r.Tokens[i]))
			}
		}
	}
	kinds := []lexer.Kind{lexer.Int}
	if r.Kind(end) == lexer.Semicolon {
		kinds = append(kinds, lexer.Name)
	}
	e := r.lacking(r.word(first), r.replace(first, end-first, kinds...))
	e.names = names
	return e
}

// typedef reads the declaration without its keyword, and asks for no more errors about the type that it names.
func (r *Repairer) typedef(first int) *edit {
	end := r.headerEnd(first)
	if r.Kind(end) == lexer.LeftBrace {
		end = r.headerEnd(r.afterBrackets(end, lexer.RightBrace))
	}
	for i := first + 1; i < end; i++ {
		if word := r.word(i); word != "" {
			r.NoteHabit("type " + word)
			r.NoteHabit(word) // one error is minProgress for typedef struct
		}
	}
	return r.lacking("typedef", r.replace(first, 1))
}

// afterBrackets returns the index after the partner of the bracket at open. If it
// has none nearby, it returns the index after the bracket itself.
func (r *Repairer) afterBrackets(open int, closer lexer.Kind) int {
	const furthest = 10_000
	for i, depth := open, 0; i < open+furthest && r.Kind(i) != lexer.EOF && r.hasBudget(); i++ {
		r.spent++
		switch r.Kind(i) {
		case r.Kind(open):
			depth++
		case closer:
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return open + 1
}

// lacking gives e the error for a feature of C.
func (r *Repairer) lacking(word string, e *edit) *edit {
	feature, _ := wording.Lacking(word)
	e.errorf(r.Tokens[e.from].Span, "unsupported-feature", "%s", feature.Message)
	if feature.IsType {
		e.diagnostic.Span = r.SpanOf(e.from, e.to)
	}
	e.diagnostic.Label = feature.Advice
	e.isRepeat = r.NoteHabit(word)
	return e
}
