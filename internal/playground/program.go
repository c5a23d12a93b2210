package playground

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/backend/opt"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A program is the text of the editor, scanned.
type program struct {
	*document
	tokens []inspect.Token
	form   frontend.Mode
}

// onProgram makes a route of a function of the program. A text without main is read as -e reads it,
// so that a lone expression can be tried.
func onProgram(answer func(context.Context, *program, question) (any, error)) route {
	return func(ctx context.Context, q question) (any, error) {
		p := &program{document: newDocument(q.Source), form: frontend.Snippet}
		for t := range inspect.Tokens(lexer.New(p.File), true) {
			n := len(p.tokens)
			if n == maxTokens { // a few macros can make millions
				return nil, fmt.Errorf("the program passes the playground’s limit of %d tokens", maxTokens)
			}
			if n > 0 && p.tokens[n-1].Text == "main" {
				p.form = frontend.Program
			}
			p.tokens = append(p.tokens, t)
		}
		return answer(ctx, p, q)
	}
}

func (p *program) isEmpty() bool { return len(p.tokens) == 1 }

const errEmpty = notice("Type a program, some statements or just an expression, or pick an example.")

func checkProgram(_ context.Context, p *program, _ question) (any, error) {
	c := p.check(frontend.Check(p.File, p.form).Diagnostics, "No problems.")
	var done source.Pos
	for i, t := range p.tokens {
		if t.Span.Start < done { // a later token of the same use of a macro
			continue
		}
		c.Highlights = append(c.Highlights, p.between(done, t.Span.Start)...)
		if kind := colourOf(t, p.tokens[min(i+1, len(p.tokens)-1)]); kind != "" {
			c.Highlights = append(c.Highlights, highlight{p.span(t.Span), kind})
		}
		done = t.Span.End
	}
	return c, nil
}

func colourOf(t, next inspect.Token) string {
	switch {
	case t.Macro != "":
		return "directive"
	case t.Kind == "keyword" || t.Kind == "operator":
		return t.Kind
	case t.Kind == lexer.IntLiteral.String() || t.Kind == lexer.FloatLiteral.String():
		return "number"
	case t.Kind == lexer.CharLiteral.String() || t.Kind == lexer.StringLiteral.String():
		return "string"
	case t.Kind == lexer.Name.String() && next.Text == "(":
		return "defined"
	}
	return ""
}

// between colours what the scanner has passed over: comments, directives, and text that a directive left out.
func (p *program) between(start, end source.Pos) (highlights []highlight) {
	for line := range strings.Lines(p.Text()[start:end]) {
		at := p.span(source.Span{Start: start, End: start + source.Pos(len(line))})
		if text := strings.TrimSpace(line); strings.HasPrefix(text, "#") {
			highlights = append(highlights, highlight{at, "directive"})
		} else if text != "" {
			highlights = append(highlights, highlight{at, "comment"})
		}
		start += source.Pos(len(line))
	}
	return highlights
}

func listTokens(_ context.Context, p *program, _ question) (any, error) {
	g := newGrid("Place", "Kind", "Text", "Longest match")
	for _, t := range p.tokens {
		remark := t.Explanation
		if t.Macro != "" {
			remark = "from the macro " + t.Macro
		}
		if !g.addAt(p.span(t.Span), p.place(t.Span), t.Kind, t.Text, remark) {
			break
		}
	}
	return blocks(block{Grid: g}), nil
}

func drawTree(_ context.Context, p *program, q question) (any, error) {
	if p.isEmpty() {
		return nil, errEmpty
	}
	if q.Concrete {
		unit := frontend.Trace(p.File, p.form)
		return blocks(treeBlock(inspect.ParseTree(inspect.Steps(unit.Scanner, unit.Steps)), p.document)), nil
	}
	read := frontend.Parse
	if q.Types {
		read = frontend.Check
	}
	unit := read(p.File, p.form)
	return blocks(treeBlock(inspect.SyntaxTree(unit.Tree, inspect.Annotator(p.File, unit.Info)), p.document)), nil
}

func listSymbols(_ context.Context, p *program, _ question) (any, error) {
	unit := frontend.Check(p.File, p.form)
	tables := inspect.NewTables(p.File, unit.Info, unit.Scanner.Literals())
	symbols := newGrid("Scope", "Name", "Kind", "Type", "Declared")
	for _, s := range tables.Symbols {
		if s.Const {
			s.Type = "const " + s.Type
		}
		symbols.addAt(p.span(s.Span), s.Scope, s.Name, s.Kind, s.Type, p.place(s.Span))
	}
	literals, firstUse := newGrid("Type", "Value", "Uses"), p.firstUses()
	for i, row := range unit.Scanner.Literals() {
		l := tables.Literals[i]
		literals.addAt(p.span(firstUse[row.Literal]), l.Type, l.Text, strconv.Itoa(l.Uses))
	}
	r := blocks(gridOrNone(symbols).titled("Symbols"), gridOrNone(literals).titled("Literals"))
	if len(tables.Builtins) > 0 {
		r.Blocks = append(r.Blocks, block{Title: "Built-in functions in use", Code: strings.Join(tables.Builtins, "  ")})
	}
	return r, nil
}

func (p *program) firstUses() map[lexer.Literal]source.Span {
	first, scanner := map[lexer.Literal]source.Span{}, lexer.New(p.File)
	for t := scanner.Next(); t.Kind != lexer.EOF; t = scanner.Next() {
		if t.Kind.IsLiteral() && first[scanner.Literal(t)] == (source.Span{}) {
			first[scanner.Literal(t)] = t.Span
		}
	}
	return first
}

func gridOrNone(g *grid) block {
	if len(g.Rows) == 0 {
		return hint("None.")
	}
	return block{Grid: g}
}

func (p *program) compile() (*ir.Program, error) {
	unit := frontend.Check(p.File, p.form)
	switch {
	case source.HasErrors(unit.Diagnostics):
		return nil, notice("A program with errors is not translated. Mend them first.")
	case p.isEmpty():
		return nil, errEmpty
	}
	return lower.File(unit.Tree, unit.Info), nil
}

func listCode(_ context.Context, p *program, _ question) (any, error) {
	code, err := p.compile()
	if err != nil {
		return nil, err
	}
	list := func(title string) block {
		g := newGrid("Instruction")
		for line := range code.Listing() {
			if !g.addAt(p.span(line.Span), line.Text) {
				break
			}
		}
		g.Look = listing
		return block{Title: title, Grid: g}
	}
	plain := list("As translated")
	opt.Program(code)
	return blocks(block{Beside: []block{plain, list("With -O")}}), nil
}
