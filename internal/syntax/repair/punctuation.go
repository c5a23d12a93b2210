package repair

import (
	"slices"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The slips here are in the punctuation of a declaration, or in where it stands.

// commaInDimension: int a[3, 4];
func (r *Repairer) commaInDimension(Unit) *edit {
	at := r.Failure.At
	if !r.Wanted(lexer.RightBracket) || r.Kind(at) != lexer.Comma {
		return nil
	}
	e := r.replace(at, 1, lexer.RightBracket, lexer.LeftBracket)
	e.errorf(r.Tokens[at].Span, "comma-in-index", "each dimension of an array needs brackets of its own")
	r.offer(e, "write `][`", "][", true)
	if fixes := e.Diagnostic.Fixes; len(fixes) > 0 && !r.StartsLine(at+1) { // the blank after the comma goes too
		fixes[0].Edits[0].Span.End = r.Tokens[at+1].Span.Start
	}
	return e
}

// missingEquals: int side 2, height 3;
func (r *Repairer) missingEquals(u Unit) *edit {
	at := r.Failure.At
	isAfterName := r.Word(at-1) != "" && r.Wanted(lexer.Semicolon) && r.First.Type.Has(r.Kind(u.Start))
	isDeclared := isAfterName && (r.Kind(at-2) == lexer.Comma || r.First.Type.Has(r.Kind(at-2)))
	if !isDeclared || !r.Kind(at).IsLiteral() || r.Kind(at+1) != lexer.Comma && r.Kind(at+1) != lexer.Semicolon {
		return nil
	}
	e := r.replace(at, 0, lexer.Assign)
	e.recursInList, e.IsApart = true, true
	r.explainInsertion(u.Start, e)
	return e
}

// bracketsBeforeName: int[] row
func (r *Repairer) bracketsBeforeName(u Unit) *edit {
	first := r.Failure.At
	for first > u.Start && first > r.Failure.At-syntax.LookAhead && !r.First.TypeName.Has(r.Kind(first-1)) {
		first--
	}
	if r.Kind(first) != lexer.LeftBracket || !r.First.TypeName.Has(r.Kind(first-1)) || first == u.Start {
		return nil
	}
	name := first
	for r.Kind(name) == lexer.LeftBracket {
		name = r.afterBrackets(name)
	}
	if r.Word(name) == "" || r.Kind(name-1) != lexer.RightBracket || name < r.Failure.At {
		return nil
	}
	e := r.replace(first, name+1-first, lexer.Name)
	e.tokens[0], e.oftenRecurs = r.Tokens[name], true
	e.Names = append(e.Names, r.Ident(r.Tokens[name]))
	brackets := r.SpanOf(first, name)
	e.errorf(brackets, "unexpected-token", "an array's brackets go after the name")
	r.offer(e, "move them", " "+r.Word(name)+r.Scanner.File().Slice(brackets), false)
	return e
}

// listInBrackets: int a[2] = [1, 2];
func (r *Repairer) listInBrackets(Unit) *edit {
	at := r.Failure.At
	if r.Kind(at) != lexer.LeftBracket || r.Kind(at-1) != lexer.Assign {
		return nil
	}
	end := r.afterBrackets(at)
	e := &edit{from: at, to: end, tokens: slices.Clone(r.Tokens[at:end])}
	e.errorf(r.Tokens[at].Span, "unexpected-token", "a list of values goes in braces, not in `[ ]`")
	var edits []source.Edit
	for i, t := range e.tokens {
		switch t.Kind {
		case lexer.LeftBracket:
			e.tokens[i].Kind = lexer.LeftBrace
		case lexer.RightBracket:
			e.tokens[i].Kind = lexer.RightBrace
		default:
			continue
		}
		edits = append(edits, source.Edit{Span: t.Span, Text: e.tokens[i].Kind.String()})
	}
	if !slices.ContainsFunc(e.tokens, func(t lexer.Token) bool { return t.FromMacro }) {
		e.Diagnostic.WithFix("use braces", false, edits...)
	}
	return e
}

// missingBody: if (a) int x; or what only C23 allows: case 1: int x; and default: }
func (r *Repairer) missingBody(Unit) *edit {
	at := r.Failure.At
	isDeclaration, afterLabel := r.First.Type.Has(r.Kind(at)), r.Kind(at-1) == lexer.Colon
	if r.Failure.Expected != syntax.AStatement || !isDeclaration && (!afterLabel || r.Kind(at) != lexer.RightBrace) {
		return nil
	}
	e := r.replace(at, 0, lexer.Semicolon)
	if afterLabel {
		feature := wording.No("labels without a statement", "a declaration or a `}` is no statement")
		e.Diagnostic = feature.At(r.Tokens[at].Span, source.Syntax)
		r.offer(e, "put an empty statement first", ";", isDeclaration)
		return e
	}
	e.errorf(r.Tokens[at].Span, "misplaced-declaration", "a declaration cannot be the whole body of a statement")
	e.Diagnostic.Label = "put braces around the body"
	e.Names = r.MayDeclare(at, at, r.headerEnd(at))
	return e
}

// statementOutsideFunction: printf("hello");
func (r *Repairer) statementOutsideFunction(u Unit) *edit {
	at := r.Failure.At
	isCall := r.Word(at) != "" && r.Kind(at+1) == lexer.LeftParen
	if r.Failure.Expected != syntax.ADeclaration || at > u.Start || !isCall && !r.First.StatementWord.Has(r.Kind(at)) {
		return nil
	}
	asStatement := Unit{Rule: syntax.Statement, Start: at}
	if r.reach(asStatement, r.replace(at, 0), at+syntax.LookAhead) <= r.headerEnd(at) {
		return nil
	}
	e := r.replace(at, 0)
	e.onlyDiagnosis, e.IsRepeat = true, r.NoteHabit("statements outside")
	e.errorf(r.Tokens[at].Span, "outside-function", "a statement must be inside a function")
	e.Diagnostic.Label = "a program starts at `int main(void) { ... }`"
	return e
}

// afterBrackets returns the index after the partner of the bracket at open, or if it has none, after the bracket.
func (r *Repairer) afterBrackets(open int) int {
	end, isClosed := r.Closer(open)
	if r.spent += end - open; isClosed {
		return end + 1
	}
	return open + 1
}
