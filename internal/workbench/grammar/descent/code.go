package descent

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// The languages. Each has a template of its name.
const (
	C      = "c"
	Go     = "go"
	Python = "python"
)

//go:embed templates
var templates embed.FS

// lineWidth is where a rule or a list of terminals goes on to the next line.
const lineWidth = 72

// A Writer spells a model in one language.
type Writer struct {
	Quote func(string) string // makes a string literal

	indent      string
	isLetter    func(rune) bool       // of an identifier
	join        func([]string) string // the words of an identifier
	language    string
	identifiers map[grammar.Symbol]string
	taken       Namespace
	template    *template.Template
}

// NewWriter returns a writer for a parser that knows the terminals by the given words.
func NewWriter(language string, terminals []string) (*Writer, error) {
	w := &Writer{Quote: strconv.QuoteToGraphic, indent: "    ", isLetter: isCommonLetter, join: snakeCase}
	switch language {
	case C:
		w.Quote, w.isLetter = quoteC, isASCIILetter
	case Go:
		w.indent, w.join = "\t", camelCase
	case Python:
	default:
		return nil, fmt.Errorf("there is no template for the language %q", language)
	}
	w.language, w.taken = language, Namespace{}
	w.identifiers = map[grammar.Symbol]string{grammar.Symbol(len(terminals)): "END"}
	for t, word := range terminals { // in C they are named numbers, and elsewhere strings
		identifier := w.Quote(word)
		if language == C {
			identifier = w.taken.Claim("T_" + strings.ToUpper(w.join(wordsOf(word, w.isLetter))))
		}
		w.identifiers[grammar.Symbol(t)] = identifier
	}
	return w, nil
}

// ProcedureName returns a new identifier for a procedure. Its prefix keeps it apart from the language's
// keywords and from the names in the template.
func (w *Writer) ProcedureName(rule string) string {
	return w.taken.Claim(w.join(append([]string{"parse"}, wordsOf(rule, w.isLetter)...)))
}

// Write fills in the language's template, from the folder templates of the files.
func (w *Writer) Write(files fs.FS, data any) (_ string, err error) {
	w.template, err = template.New(w.language+".tmpl").Funcs(template.FuncMap{
		"id":    func(s grammar.Symbol) string { return w.identifiers[s] },
		"quote": w.Quote,
		"list":  w.list,
		"pairs": w.pairs,
		"join":  func(separator string, items []string) string { return strings.Join(items, separator) },
		"body":  w.body,
	}).ParseFS(files, "templates/"+w.language+".tmpl")
	if err != nil {
		return "", err
	}
	var code strings.Builder
	err = w.template.Execute(&code, data)
	// The templates are indented with tabs, and no symbol brings one in.
	return strings.ReplaceAll(code.String(), "\t", w.indent), err
}

// Code writes the parser as a whole program.
func (p *Parser) Code(language string) (string, error) {
	spellings := Spellings(p.Grammar)
	w, err := NewWriter(language, spellings)
	if err != nil {
		return "", err
	}
	numbers := map[grammar.Symbol]int{}
	for i, procedure := range p.Procedures {
		numbers[procedure.Nonterminal] = i
		w.identifiers[procedure.Nonterminal] = w.ProcedureName(p.Grammar.Word(procedure.Nonterminal).Text)
	}
	return w.Write(templates, &program{p, numbers, spellings})
}

// A program is what a template sees.
type program struct {
	*Parser
	Numbers   map[grammar.Symbol]int // of the procedures
	spellings []string
}

// Terminals lists the grammar's own terminals.
func (p *program) Terminals() []grammar.Symbol { return slices.Collect(p.Grammar.Terminals()) }

// LongestWord is where the scanner in C cuts a word. What it cuts off there is longer than any terminal.
func (p *program) LongestWord() int {
	longest := 100
	for s := range p.Grammar.Accept {
		longest = max(longest, len("\uFEFF"+p.Label(s))+1)
	}
	return longest
}

// Label is the name of a symbol in the input and in the tree.
func (p *program) Label(s grammar.Symbol) string {
	if s < p.Grammar.End {
		return p.spellings[s]
	}
	return p.Grammar.Name(s)
}

// list puts each terminal in place of the %s of a format, and joins the results. A long list goes on in
// the next line, after the separator and the margin.
func (w *Writer) list(format, separator, margin string, terminals []grammar.Symbol) string {
	var items []string
	for _, t := range terminals {
		items = append(items, fmt.Sprintf(format, w.identifiers[t]))
	}
	return fill(items, separator, margin)
}

// A Spelling is a text that gives a terminal.
type Spelling struct {
	Text     string
	Terminal grammar.Symbol
}

// pairs is list for the rows of a table of spellings.
func (w *Writer) pairs(format string, spellings []Spelling) string {
	var items []string
	for _, s := range spellings {
		items = append(items, fmt.Sprintf(format, w.Quote(s.Text), w.identifiers[s.Terminal]))
	}
	return fill(items, ", ", "\t")
}

func fill(items []string, separator, margin string) string {
	var b strings.Builder
	width := 0
	for i, item := range items {
		switch {
		case i == 0:
		case width+escape.Width(item) > lineWidth:
			b.WriteString(strings.TrimRight(separator, " ") + "\n" + margin)
			width = 0
		default:
			b.WriteString(separator)
		}
		b.WriteString(item)
		width += escape.Width(item) + len(separator)
	}
	return b.String()
}

// body writes statements by the template "statement", each on a new line and indented by so many levels.
func (w *Writer) body(levels int, statements []Statement) (string, error) {
	var b strings.Builder
	for _, s := range statements {
		b.WriteByte('\n')
		if err := w.template.ExecuteTemplate(&b, "statement", s); err != nil {
			return "", err
		}
	}
	return strings.ReplaceAll(b.String(), "\n", "\n"+strings.Repeat("\t", levels)), nil
}
