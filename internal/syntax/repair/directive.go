package repair

import (
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The slips here are in a directive. The scanner cannot see them: they show only when the tokens do not parse.

// missingHash: include <stdio.h>
func (r *Repairer) missingHash(u Unit) *edit {
	first, word := u.Start, strings.ToLower(r.Word(u.Start))
	isInclude := word == "include" && (r.Kind(first+1) == lexer.Less || r.Kind(first+1) == lexer.StringLiteral)
	if !r.StartsLine(first) || !isInclude && (word != "define" || r.Word(first+1) == "") {
		return nil
	}
	end := first + 2
	for !r.endsLine(end-1) && r.Kind(end) != lexer.EOF {
		end++
	}
	e := r.replace(first, end-first, lexer.Int, lexer.Name, lexer.Semicolon)
	if !isInclude {
		e.Names = append(e.Names, r.Ident(r.Tokens[first+1]))
	}
	at := r.Tokens[first].Span
	e.errorf(at, "bad-directive", "a directive starts with `#`, as in `#%s`", word)
	e.Diagnostic.WithFix("add `#`", !r.Tokens[first].FromMacro, source.Edit{Span: at, Text: "#" + word})
	return e
}

// badMacro looks at the definition of each macro that the unit has used before it failed.
func (r *Repairer) badMacro(u Unit) *edit {
	for to := r.Failure.At; to >= max(u.Start-1, r.Failure.At-lookBack); to-- {
		use, from := r.Tokens[to], to
		if !use.FromMacro {
			continue
		}
		for from > u.Start && r.Tokens[from-1].Span == use.Span {
			from--
		}
		end := to + 1
		for end < to+longestUnit && r.Token(end).Span == use.Span {
			end++
		}
		if e := r.slipInMacro(from, end); from >= u.Start && e != nil {
			e.Diagnostic.WithNote(use.Span, "it is used here")
			e.IsRepeat = r.NoteHabit("slip in " + r.Scanner.File().Slice(use.Span))
			return e
		}
		to = from
	}
	return nil
}

// slipInMacro is for the use of a macro that has given the tokens from <= i < to.
func (r *Repairer) slipInMacro(from, to int) *edit {
	name, body := r.definition(r.Tokens[from].Span)
	if len(body) < 2 {
		return nil
	}
	first, last := body[0], body[len(body)-1]
	quoted := wording.Quote(r.Scanner.File().Slice(name))
	remove := func(e *edit, at source.Span, format string) *edit {
		e.errorf(at, "bad-directive", format, quoted)
		e.Diagnostic.WithFix("remove it", false, source.Edit{Span: at})
		return e
	}
	switch {
	case first.Kind == lexer.Assign && r.Kind(from) == lexer.Assign:
		return remove(r.replace(from, to-from, lexer.Name), first.Span,
			"a `#define` has no `=`; this one is part of %s")
	case last.Kind == lexer.Semicolon && r.Kind(to-1) == lexer.Semicolon && r.Failure.At >= to-1 &&
		(r.Failure.At <= to || r.Kind(to) == lexer.Semicolon):
		return remove(r.replace(to-1, 1), last.Span, "a `#define` does not end with `;`; this one is part of %s")
	case first.Kind == lexer.LeftParen && body[1].Kind == lexer.Name && r.Kind(to) == lexer.LeftParen:
		e := r.replace(from, r.afterBrackets(to)-from, lexer.Name)
		e.errorf(source.Span{Start: name.End, End: first.Span.Start}, "bad-directive",
			"after this space, the parentheses are part of the text of %s, and not its parameters", quoted)
		e.Diagnostic.Label = "Munch's macros cannot have parameters; write a function instead"
		return e
	}
	return nil
}

// definition returns the name in the #define of the macro that is used at a place, and the tokens after it.
func (r *Repairer) definition(use source.Span) (name source.Span, body []lexer.Token) {
	noted, file := []source.Diagnostic{{Span: use}}, r.Scanner.File()
	if r.Scanner.NoteMacros(noted); len(noted[0].Notes) == 0 {
		return name, nil
	}
	name = noted[0].Notes[0].Span
	line, _, _ := strings.Cut(file.Text()[name.End:min(int(name.End)+longestUnit, len(file.Text()))], "\n")
	s := lexer.New(source.New("", []byte(line)))
	for t := s.Next(); t.Kind != lexer.EOF; t = s.Next() {
		t.Span = source.Span{Start: name.End + t.Span.Start, End: name.End + t.Span.End}
		body = append(body, t)
	}
	return name, body
}
