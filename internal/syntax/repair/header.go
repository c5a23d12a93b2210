package repair

import (
	"slices"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The slips here are in the header of a statement or of a function.

// bareCondition: if x > 0 {
func (r *Repairer) bareCondition(u Unit) *edit {
	keyword, first := r.Tokens[u.Start], u.Start+1
	if !slices.Contains([]lexer.Kind{lexer.If, lexer.While, lexer.Switch, lexer.For}, keyword.Kind) {
		return nil
	}
	end, depth := first, 0
	for ; !r.StartsLine(end) && !r.endsCondition(keyword.Kind, end); end++ {
		depth += syntax.Nesting(r.Kind(end))
	}
	after := end
	if r.Kind(end-1) == lexer.Colon { // as in Python
		end--
	}
	if end == first || end < r.Failure.At || r.Tokens[first].FromMacro && r.Tokens[first].Span == keyword.Span {
		return nil
	}
	open, closer := r.replace(first, 0, lexer.LeftParen).tokens, r.replace(end, 0, lexer.RightParen).tokens
	e := &edit{from: first, to: after, tokens: slices.Concat(open, r.Tokens[first:end], closer)}
	what := "the condition of " + r.Describe(keyword)
	if keyword.Kind == lexer.For {
		what = "the header of `for`"
	}
	if r.Kind(first) == lexer.LeftParen {
		what = "the whole of " + what
	}
	e.errorf(r.SpanOf(first, end), "missing-parentheses", "%s must be in parentheses", what)
	closing := source.Span{Start: closer[0].Span.Start, End: r.Tokens[after-1].Span.End}
	e.Diagnostic.WithFix("add them", after == end && depth == 0,
		source.Edit{Span: open[0].Span, Text: "("}, source.Edit{Span: closing, Text: ")"})
	return e
}

func (r *Repairer) endsCondition(keyword lexer.Kind, i int) bool {
	if kind := r.Kind(i); keyword == lexer.For && kind == lexer.Semicolon || r.First.TypeName.Has(kind) {
		return i > r.Failure.At+syntax.LookAhead
	}
	return r.First.Synchronizing.Has(r.Kind(i))
}

// separators returns the tokens of a kind that stand directly in the header of a for statement, and the
// parenthesis that closes it. If u is no such statement, or that is not near, it returns none.
func (r *Repairer) separators(u Unit, kind lexer.Kind) (found []int, closer int) {
	isFor := r.Kind(u.Start) == lexer.For && r.Kind(u.Start+1) == lexer.LeftParen
	for i, depth := u.Start+1, 0; isFor && i < u.Start+longestUnit && syntax.BraceNesting(r.Kind(i)) == 0; i++ {
		if depth += syntax.Nesting(r.Kind(i)); depth == 0 {
			return found, i
		}
		if depth == 1 && r.Kind(i) == kind {
			found = append(found, i)
		}
	}
	return nil, 0
}

// commasInFor: for (i = 0, i < n, i++)
func (r *Repairer) commasInFor(u Unit) *edit {
	commas, _ := r.separators(u, lexer.Comma)
	if len(commas) != 2 {
		return nil
	}
	e := &edit{from: commas[0], to: commas[1] + 1, tokens: slices.Clone(r.Tokens[commas[0] : commas[1]+1])}
	first, second := &e.tokens[0], &e.tokens[len(e.tokens)-1]
	first.Kind, second.Kind = lexer.Semicolon, lexer.Semicolon
	e.errorf(first.Span, "missing-semicolon", "the three parts of a `for` header are separated by `;`, not `,`")
	if !first.FromMacro && !second.FromMacro {
		e.Diagnostic.WithFix("use semicolons", true,
			source.Edit{Span: first.Span, Text: ";"}, source.Edit{Span: second.Span, Text: ";"})
	}
	return e
}

// longFor: for (i = 0; j = 9; i < j; i++; j--)
func (r *Repairer) longFor(u Unit) *edit {
	semicolons, closer := r.separators(u, lexer.Semicolon)
	if len(semicolons) < 3 || r.Failure.At != semicolons[2] || len(semicolons) == 3 && closer == semicolons[2]+1 {
		return nil
	}
	e := r.replace(semicolons[2], closer-semicolons[2])
	e.errorf(r.Tokens[semicolons[2]].Span, "unexpected-token",
		"a `for` header has three parts, but this one has %d", len(semicolons)+1)
	e.Diagnostic.Label = "within a part, join expressions with `,` and conditions with `&&`"
	return e
}

// noParameters: int main {
func (r *Repairer) noParameters(u Unit) *edit {
	at := r.Failure.At
	isHeader := at == u.Start+2 && r.First.TypeName.Has(r.Kind(u.Start)) && r.Word(at-1) != ""
	if !isHeader || !r.AtTop() || r.Kind(at) != lexer.LeftBrace {
		return nil
	}
	e := r.replace(at, 0, lexer.LeftParen, lexer.RightParen)
	e.tokens[0].Span, e.tokens[1].Span = r.GapBefore(at), r.GapBefore(at)
	e.errorf(r.GapBefore(at), "missing-parentheses", "a function's name is followed by its parameters, in parentheses")
	r.offer(e, "if it has none, add `(void)`", "(void)", r.Word(at-1) == "main")
	return e
}

// untypedParameter: int larger(a, b)
func (r *Repairer) untypedParameter(u Unit) *edit {
	at := r.Failure.At
	if r.Failure.Expected != syntax.AType || r.Word(at) == "" || !r.First.Type.Has(r.Kind(u.Start)) {
		return nil
	}
	if next := r.Kind(at + 1); next != lexer.Comma && next != lexer.RightParen && next != lexer.LeftBracket {
		return nil
	}
	e := r.replace(at, 0, lexer.Int)
	e.oftenRecurs = true
	e.errorf(r.Tokens[at].Span, "missing-token", "the parameter %s has no type", r.Found(at))
	e.Diagnostic.Label = "each parameter needs a type of its own"
	r.offer(e, "add one, such as `int`", "int ", false)
	return e
}

// semicolonBeforeBody: int f(void); {
func (r *Repairer) semicolonBeforeBody(u Unit) *edit {
	at := r.Failure.At
	if r.Kind(at) != lexer.LeftBrace || at == u.Start || r.Kind(at-1) != lexer.Semicolon {
		return nil
	}
	e := r.replace(at-1, 1)
	e.errorf(r.Tokens[at-1].Span, "unexpected-token", "this `;` cuts the function's header off from its body")
	r.offer(e, "remove it", "", true)
	return e
}
