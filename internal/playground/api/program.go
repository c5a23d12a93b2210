package api

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/llvm"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/backend/opt"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/colour"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A program is the text of the editor, scanned.
type program struct {
	*document
	tokens []inspect.Token
	mode   frontend.Mode
}

// readProgram reads a text without main as -e reads it, so that a lone expression can be tried.
func readProgram(_ context.Context, q question) (*program, error) {
	p := &program{document: newDocument(q.Source), mode: frontend.Snippet}
	for t := range inspect.Tokens(lexer.New(p.File), true) {
		n := len(p.tokens)
		if n == maxTokens { // a few macros can make millions
			return nil, fmt.Errorf("the program passes the playground’s limit of %d tokens", maxTokens)
		}
		if n > 0 && p.tokens[n-1].Text == "main" {
			p.mode = frontend.Program
		}
		p.tokens = append(p.tokens, t)
	}
	if q.Panic {
		p.mode |= frontend.PanicMode
	}
	return p, nil
}

func (p *program) isEmpty() bool { return len(p.tokens) == 1 }

const errEmpty = notice("Type a program, some statements or just an expression, or pick an example.")

func checkProgram(_ context.Context, p *program, _ question) (any, error) {
	c := p.check(frontend.Check(p.File, p.mode).Diagnostics, "No problems.")
	pieces := colour.Pieces(p.File)
	for i, piece := range pieces {
		if kind := kindOf(piece, pieces[min(i+1, len(pieces)-1)]); kind != "" {
			c.Highlights = append(c.Highlights, highlight{p.span(piece.Span), kind})
		}
	}
	return c, nil
}

// kindOf returns the page's name for the colour of a piece, or "".
func kindOf(piece, next colour.Piece) string {
	switch {
	case piece.FromMacro || piece.Directive != "":
		return "directive"
	case piece.Class == colour.Name && next.Kind == lexer.LeftParen:
		return "defined"
	case piece.Class == colour.Name:
		return ""
	case piece.Class == colour.Type:
		return "keyword"
	}
	return string(piece.Class)
}

func listTokens(_ context.Context, p *program, _ question) (any, error) {
	return p.listTokens(p.tokens, "Longest match"), nil
}

// listTokens has a last column, for remarks, if that is given a title.
func (doc *document) listTokens(tokens []inspect.Token, remarks ...string) report {
	t := table.New(append([]string{"Place", "Kind", "Text"}, remarks...)...)
	var spans []span
	for _, token := range tokens {
		row := []string{doc.place(token.Span), token.Kind, token.Text, token.Explanation}
		if token.Macro != "" {
			row[3] = "from the macro " + token.Macro
		}
		t.Add(row[:len(t.Columns())]...)
		spans = append(spans, doc.span(token.Span))
	}
	write := func(w io.Writer, format string) error { return inspect.WriteTokens(w, format, slices.Values(tokens)) }
	return blocks(tableBlock("Tokens", "tokens", t, "", spans...).offering("tokens", "text json", write))
}

func listSymbols(_ context.Context, p *program, _ question) (any, error) {
	tables := inspect.NewTables(p.File, frontend.Check(p.File, p.mode).Info)
	list := func(title string, t *table.Table, spans []span) block {
		if spans == nil {
			return hint("None.").titled(title)
		}
		name := strings.ToLower(title)
		return tableBlock(title, name, t, "", spans...).offering(name, "text json", tables.Write)
	}
	var declared, used []span
	symbols := table.New("Scope", "Name", "Kind", "Type", "Declared")
	for _, s := range tables.Symbols {
		if s.Const {
			s.Type = "const " + s.Type
		}
		symbols.Add(s.Scope, s.Name, s.Kind, s.Type, p.place(s.Span))
		declared = append(declared, p.span(s.Span))
	}
	literals := table.New("Type", "Value", "Uses")
	for _, l := range tables.Literals {
		literals.Add(l.Type, l.Text, strconv.Itoa(l.Uses))
		used = append(used, p.span(l.Span))
	}
	r := blocks(list("Symbols", symbols, declared), list("Literals", literals, used))
	if len(tables.Builtins) > 0 {
		r = r.with(block{Title: "Built-in functions in use", Code: strings.Join(tables.Builtins, "  ")})
	}
	return r, nil
}

func (p *program) compile() (*ir.Program, error) {
	unit := frontend.Check(p.File, p.mode)
	switch {
	case source.HasErrors(unit.Diagnostics):
		return nil, notice("A program with errors is not translated. Mend them first.")
	case p.isEmpty():
		return nil, errEmpty
	}
	return lower.File(unit.Tree, unit.Info), nil
}

func listCode(_ context.Context, p *program, _ question) (any, error) {
	plain, err := p.compile()
	if err != nil {
		return nil, err
	}
	optimized, _ := p.compile() // a second copy, since either may be saved
	opt.Program(optimized)
	list := func(title, name string, code *ir.Program) block {
		t := table.New("Instruction")
		var spans []span
		code.List(func(line ir.Line) {
			t.Add(line.Text)
			spans = append(spans, p.span(line.Span))
		})
		b := block{Title: title, Grid: tableBlock(title, name, t, listing, spans...).Grid}
		return b.offering(name, "text llvm dot", func(w io.Writer, format string) error {
			switch format {
			case "llvm":
				return llvm.Write(w, code, p.File, ir.DefaultMemory)
			case "dot":
				return code.Drawing().WriteDOT(w)
			}
			return code.WriteText(w)
		})
	}
	both := []block{list("As translated", "code", plain), list("Optimised", "optimised", optimized)}
	return blocks(block{Beside: both}), nil
}
