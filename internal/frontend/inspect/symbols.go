package inspect

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/internal/render/jsonout"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// Tables are the symbol table and the literal table.
type Tables struct {
	Scopes   []Scope   `json:"scopes"`
	Symbols  []Symbol  `json:"symbols"`  // scope by scope
	Builtins []string  `json:"builtins"` // the built-in names that are used without a declaration
	Literals []Literal `json:"literals"`
}

// A Scope is called "global", or after its function: main, and main.1 for the first block in that.
type Scope struct {
	Name   string `json:"name"`
	Parent string `json:"parent,omitempty"`
	report.Range
	Span source.Span `json:"-"`
}

// A Symbol is one row of the symbol table.
type Symbol struct {
	Name  string `json:"name"`
	Kind  string `json:"kind"`
	Type  string `json:"type"`
	Const bool   `json:"const"`
	Scope string `json:"scope"`
	report.Range
	Span source.Span `json:"-"`
}

// A Literal is one row of the literal table.
type Literal struct {
	Type  string `json:"type"`  // int, float, char or string
	Value any    `json:"value"` // a number or a string
	Text  string `json:"text"`  // one way to write it
	Uses  int    `json:"uses"`

	Span source.Span `json:"-"` // of the first use
}

// NewTables lists what the checker and the scanner enter in their tables.
func NewTables(file *source.File, info *sema.Info) Tables {
	t := Tables{[]Scope{}, []Symbol{}, []string{}, literals(file, func(source.Pos) bool { return true })}
	names, function, blocks := map[*sema.Scope]string{}, "", 0
	end := endOf(file).End
	for _, scope := range info.Scopes {
		switch scope.Kind {
		case sema.BuiltinScope:
			for _, symbol := range scope.Symbols {
				t.Builtins = append(t.Builtins, symbol.Name)
			}
			continue
		case sema.GlobalScope:
			names[scope] = "global"
		case sema.FunctionScope:
			function, blocks = functionScopeName(scope), 0
			names[scope] = function
		default:
			blocks++
			names[scope] = function + "." + strconv.Itoa(blocks)
		}
		span := source.Span{Start: min(scope.Span.Start, end), End: min(scope.Span.End, end)}
		t.Scopes = append(t.Scopes, Scope{names[scope], names[scope.Parent], report.RangeOf(file, span), span})
		for _, s := range scope.Symbols {
			t.Symbols = append(t.Symbols,
				Symbol{s.Name, s.Kind.String(), s.Type.String(), s.Const, names[scope],
					report.RangeOf(file, s.Span), s.Span})
		}
	}
	return t
}

func functionScopeName(scope *sema.Scope) string {
	switch {
	case scope.Function == nil:
		return "script"
	case scope.Function.Name == "global" || scope.Function.Name == "script":
		return scope.Function.Name + "()"
	}
	return scope.Function.Name
}

// literals returns a row for each distinct value at the places that count, in order of first use.
func literals(file *source.File, counts func(source.Pos) bool) []Literal {
	rows, rowOf, scanner := []Literal{}, map[lexer.Literal]int{}, lexer.New(file)
	for t := scanner.Next(); t.Kind != lexer.EOF; t = scanner.Next() {
		if !t.Kind.IsLiteral() || !counts(t.Span.Start) {
			continue
		}
		l := scanner.Literal(t)
		if _, seen := rowOf[l]; !seen {
			typ, value, text := describeLiteral(l)
			rowOf[l], rows = len(rows), append(rows, Literal{typ, value, text, 0, t.Span})
		}
		rows[rowOf[l]].Uses++
	}
	return rows
}

func describeLiteral(l lexer.Literal) (typ string, value any, text string) {
	switch {
	case l.Kind == lexer.StringLiteral:
		return "string", l.String, ast.Label(&ast.StringLit{Value: l.String})
	case l.Kind == lexer.CharLiteral && l.Int < 0:
		return "char", l.Int, fmt.Sprintf(`'\x%02x'`, byte(l.Int))
	case l.Kind == lexer.CharLiteral:
		return "char", l.Int, strconv.QuoteRune(l.Int)
	case l.Kind == lexer.IntLiteral:
		return "int", l.Int, strconv.Itoa(int(l.Int))
	case math.IsInf(float64(l.Float), 0):
		return "float", "inf", "inf"
	}
	if text = strconv.FormatFloat(float64(l.Float), 'g', -1, 32); !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return "float", json.Number(text), text
}

// Write writes the two tables as "json" or "text". The text leaves out the scopes that declare nothing.
func (t Tables) Write(w io.Writer, format string) error {
	if format == "json" {
		return jsonout.Write(w, t)
	}
	symbols := table.New("Scope", "Name", "Kind", "Type", "Declared")
	for _, name := range t.Builtins {
		kind := sema.Variable
		if builtin.Find(name).IsFunction() {
			kind = sema.Function
		}
		symbols.Add("built-in", name, kind.String())
	}
	for _, s := range t.Symbols {
		switch {
		case s.Kind == sema.Label.String():
			s.Type = ""
		case s.Const:
			s.Type = "const " + s.Type
		}
		symbols.Add(s.Scope, s.Name, s.Kind, s.Type, place(s.Line, s.Column))
	}
	literals := table.New("Type", "Uses", "Literal").AlignRight(1)
	for _, l := range t.Literals {
		literals.Add(l.Type, strconv.Itoa(l.Uses), l.Text)
	}
	return table.WriteSections(w, "text", []table.Section{{Table: symbols}, {Table: literals}})
}
