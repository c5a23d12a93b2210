// Package lacking steps over the C that Munch lacks, so that the parser need not know it.
//
// It is a filter between the scanner and the parser, switched on by the first syntax error in a file. It knows
// just enough of C's grammar to see where such a thing starts and ends. It gives the feature's error, once in a
// file, and puts something of Munch in its place:
//
//	unsigned long *p = &a->x;      int p = +a;
//	n = sizeof(struct point);      n = name;
//
// The stand-in only has to parse. It is marked as a flaw, so its statement becomes Bad, and all that the statement
// declares has the invalid type. Any other token passes unchanged: a mistake is left to the parser.
package lacking

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

type filter struct {
	syntax.Cursor                // over the tokens as they are written
	parser        *syntax.Cursor // gets the errors and the flaws
	out           []lexer.Token  // what the parser is to read
	isFlawed      bool           // something in the current statement has been stepped over

	said     map[string]bool       // the features that have had their error
	typedefs map[lexer.Lexeme]bool // the names of types, in whatever scope
	header   wording.Feature       // one that may declare more types, if it has a name
}

// Filter makes a parser's tokens pass through the filter, from the current one on.
func Filter(parser *syntax.Cursor) {
	f := &filter{parser: parser, said: map[string]bool{}, typedefs: map[lexer.Lexeme]bool{}}
	f.Scanner, f.First, f.Tokens = parser.Scanner, parser.First, slices.Clone(parser.Tokens[parser.At-1:])
	f.header, _ = wording.UnknownHeader(f.Scanner.File().Text())
	f.Seek(1)
	parser.Tokens = parser.Tokens[:parser.At]
	parser.Filter = func(tokens []lexer.Token) []lexer.Token {
		f.DropTaken()
		f.out, f.isFlawed = tokens, false
		for len(f.out) == len(tokens) {
			f.statement()
		}
		return f.out
	}
	parser.Seek(parser.At)
}

// statement passes on a declaration, an expression, the header of a statement, or else one token.
func (f *filter) statement() {
	start := f.At
	switch kind := f.Current.Kind; {
	case kind == lexer.Return || kind == lexer.Case:
		f.pass()
		f.expressions()
	case kind == lexer.If || kind == lexer.While || kind == lexer.Switch || kind == lexer.For:
		f.pass()
		if !f.got(lexer.LeftParen) {
			return
		}
		if kind == lexer.For {
			f.declaration()
		}
		f.expressions()
		for parts := 1; kind == lexer.For && parts < 3 && f.got(lexer.Semicolon); parts++ {
			f.expressions()
		}
		f.got(lexer.RightParen)
	case f.isMacroCall():
		f.macroStatement()
	default:
		f.declaration()
		f.expressions()
	}
	if f.At == start {
		f.pass()
	}
}

// pass hands the current token to the parser.
func (f *filter) pass() {
	f.out = append(f.out, f.Current)
	if f.Current.Kind != lexer.EOF {
		f.Advance()
	}
}

func (f *filter) got(kind lexer.Kind) bool {
	isNext := f.Current.Kind == kind
	if isNext {
		f.pass()
	}
	return isNext
}

// passGroup passes an opening bracket and all up to its partner. If that is missing, it
// stops at what cannot be inside: a semicolon in parentheses, or the body of a function.
func (f *filter) passGroup() {
	inBraces := f.Current.Kind == lexer.LeftBrace
	for depth := 0; ; {
		depth += nesting(f.Current.Kind)
		f.pass()
		kind := f.Current.Kind
		startsBody := kind == lexer.LeftBrace && f.Previous().Kind == lexer.RightParen && depth == 1
		if depth == 0 || kind == lexer.EOF || inBraces && startsBody || !inBraces && kind == lexer.Semicolon {
			return
		}
	}
}

func (f *filter) passGroups() {
	for f.Current.Kind == lexer.LeftParen || f.Current.Kind == lexer.LeftBracket {
		f.passGroup()
	}
}

func nesting(k lexer.Kind) int {
	switch k {
	case lexer.LeftParen, lexer.LeftBracket, lexer.LeftBrace:
		return 1
	case lexer.RightParen, lexer.RightBracket, lexer.RightBrace:
		return -1
	}
	return 0
}

// since returns the text of the tokens passed since there were mark of them.
func (f *filter) since(mark int) source.Span {
	return source.Span{Start: f.out[mark].Span.Start, End: f.Previous().Span.End}
}

// stepOver takes back the tokens passed since there were mark of them, and passes a stand-in, which may be empty.
func (f *filter) stepOver(mark int, standIn ...lexer.Kind) {
	at := f.since(mark)
	f.out = f.out[:mark]
	for _, kind := range standIn {
		f.out = append(f.out, lexer.Token{Kind: kind, Span: at})
	}
	f.flaw()
}

// flaw makes the current statement Bad. With names, it declares those, and all that it declares has no type.
func (f *filter) flaw(names ...*ast.Ident) {
	f.isFlawed = true
	f.parser.AddFlaw(f.out[len(f.out)-1].Span.Start, names...)
}

// report gives the error for a feature, unless it has had one.
func (f *filter) report(feature wording.Feature, at source.Span) {
	if !f.said[feature.Name] {
		f.said[feature.Name] = true
		f.parser.Lacking = append(f.parser.Lacking, feature.At(at, source.Syntax))
	}
}

// reject is report and stepOver for the same tokens.
func (f *filter) reject(feature wording.Feature, mark int, standIn ...lexer.Kind) {
	f.report(feature, f.since(mark))
	f.stepOver(mark, standIn...)
}
