// Package lacking steps over the C that Munch lacks, so that the parser need not know it.
//
// It is a filter between the scanner and the parser, switched on by the first syntax error in a file. It cuts the
// tokens into clauses: declarations, the headers of functions, and whole expressions. If a clause shows a sign of
// something lacking (clause.go, declaration.go), that gets its error, once in a file, and the parser gets a stand-in:
//
//	unsigned long *p = &a->x;          int _;                    which declares p
//	if (n > sizeof(struct point))      if (_)
//	double mean(double *row, int n)    int mean(int row, int n)
//
// The stand-in is marked as a flaw. So its statement becomes Bad, and all that it declares has the invalid type,
// of which the checker says no more. Any other clause passes unchanged, and a mistake in it is left to the parser.
package lacking

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

type filter struct {
	syntax.Cursor                // over the tokens as they are written
	parser        *syntax.Cursor // gets the tokens, the errors and the flaws
	out           []lexer.Token
	blocks        int // how many are open

	said     map[string]bool       // the features that have had their error
	typedefs map[lexer.Lexeme]bool // the names of types, in whatever scope
	header   wording.Feature       // one that may declare more types, if it has a name
}

// Filter makes a parser's tokens pass through the filter, from the current one on.
func Filter(parser *syntax.Cursor) {
	f := &filter{parser: parser, said: map[string]bool{}, typedefs: map[lexer.Lexeme]bool{}}
	f.Scanner, f.First, f.Tokens = parser.Scanner, parser.First, slices.Clone(parser.Tokens[parser.At-1:])
	f.header = wording.UnknownHeader(f.Scanner.File().Text())
	f.Seek(1)
	parser.Tokens = parser.Tokens[:parser.At]
	parser.Filter = func(tokens []lexer.Token) []lexer.Token {
		f.DropTaken()
		f.out = tokens
		f.statement()
		return f.out
	}
	parser.Seek(parser.At)
}

// statement passes on a clause, or the header of a statement, or else one token.
func (f *filter) statement() {
	start := f.At
	switch kind := f.Current.Kind; kind {
	case lexer.Return, lexer.Case:
		f.got(kind)
		f.clause(false)
	case lexer.If, lexer.While, lexer.Switch, lexer.For:
		if f.got(kind) && f.got(lexer.LeftParen) {
			f.clause(kind == lexer.For)
			for parts := 1; kind == lexer.For && parts < 3 && f.got(lexer.Semicolon); parts++ {
				f.clause(false)
			}
			f.got(lexer.RightParen)
		}
	default:
		f.clause(true)
		if f.At == start {
			f.got(kind)
			f.blocks = max(f.blocks+syntax.BraceNesting(kind), 0)
		}
	}
}

// got passes on the current token if it is of the given kind.
func (f *filter) got(kind lexer.Kind) bool {
	if f.Current.Kind != kind {
		return false
	}
	if f.out = append(f.out, f.Current); kind != lexer.EOF {
		f.Advance()
	}
	return true
}

// clause passes on the clause that starts here, which may be empty, or its stand-in.
func (f *filter) clause(startsStatement bool) {
	c := clause{filter: f, start: f.At, isDeclaration: startsStatement && f.startsType(f.At, false)}
	c.isMacro = startsStatement && f.Current.Kind == lexer.Illegal && f.Current.FromMacro
	if startsStatement && !c.isMacro {
		c.implicitInt()
	}
	c.read()
	if !c.isLacking {
		f.out = append(f.out, f.Tokens[c.start:f.At]...)
		return
	}
	at := f.SpanOf(c.start, f.At)
	add := func(kinds ...lexer.Kind) {
		for _, kind := range kinds {
			f.out = append(f.out, lexer.Token{Kind: kind, Span: at})
		}
	}
	switch next := f.Current.Kind; {
	case c.isDeclaration && next == lexer.LeftBrace && len(c.declared) > 0:
		add(lexer.Int)
		f.out = append(f.out, c.declared[0])
		add(lexer.LeftParen)
		for _, name := range c.parameters {
			add(lexer.Int)
			f.out = append(f.out, name)
			add(lexer.Comma)
		}
		add(lexer.Int, lexer.Name, lexer.RightParen)
	case c.isDeclaration:
		add(lexer.Int, lexer.Name)
	case !c.isMacro || next == lexer.Semicolon:
		add(lexer.Name)
	case next == lexer.RightBrace || next == lexer.Else || f.startsType(f.At, false): // the macro has the semicolon
		add(lexer.Name, lexer.Semicolon)
	default: // the macro is the header of a loop
		add(lexer.While, lexer.LeftParen, lexer.Name, lexer.RightParen)
	}
	var names []*ast.Ident
	for i, name := range slices.Concat(c.declared, c.constants) {
		names = append(names, f.Ident(name))
		if f.Word(c.start) == "typedef" && i < len(c.declared) {
			f.typedefs[name.Lexeme] = true
		}
	}
	f.parser.AddFlaw(at.Start, names...)
}
