package descent

import (
	"embed"
	"fmt"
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

// A style is how a language spells things.
type style struct {
	indent   string
	isLetter func(rune) bool       // of an identifier
	join     func([]string) string // the words of an identifier
	quote    func(string) string
	numbered bool // terminals are named numbers, where otherwise they are strings
}

func styleOf(language string) (style, error) {
	switch language {
	case C:
		return style{"    ", isASCIILetter, snakeCase, quoteC, true}, nil
	case Go:
		return style{"\t", isCommonLetter, camelCase, strconv.QuoteToGraphic, false}, nil
	case Python:
		return style{"    ", isCommonLetter, snakeCase, strconv.QuoteToGraphic, false}, nil
	}
	return style{}, fmt.Errorf("there is no template for the language %q", language)
}

// Code writes the parser as a whole program.
func (p *Parser) Code(language string) (string, error) {
	style, err := styleOf(language)
	if err != nil {
		return "", err
	}
	spellings := Spellings(p.Grammar)
	w := &codeWriter{Parser: p, spellings: spellings, identifiers: style.identifiers(p, spellings)}
	w.template, err = template.New(language+".tmpl").Funcs(template.FuncMap{
		"id":    func(s grammar.Symbol) string { return w.identifiers[s] },
		"label": func(s grammar.Symbol) string { return style.quote(w.label(s)) },
		"list":  w.list,
		"body":  w.body,
	}).ParseFS(templates, "templates/"+language+".tmpl")
	if err != nil {
		return "", err
	}
	var code strings.Builder
	err = w.template.Execute(&code, w)
	// The templates are indented with tabs, and no symbol brings one in.
	return strings.ReplaceAll(code.String(), "\t", style.indent), err
}

// identifiers returns what stands for each symbol in the code. The prefixes keep them apart from the
// language's keywords and from the names in the template.
func (s style) identifiers(p *Parser, spellings []string) []string {
	g, taken := p.Grammar, namespace{}
	identifiers := make([]string, g.NumSymbols())
	for t, spelling := range spellings {
		identifiers[t] = s.quote(spelling)
		if s.numbered {
			identifiers[t] = taken.claim("T_" + strings.ToUpper(s.join(wordsOf(spelling, s.isLetter))))
		}
	}
	identifiers[g.End] = "END"
	for _, procedure := range p.Procedures {
		words := append([]string{"parse"}, wordsOf(g.Word(procedure.Nonterminal).Text, s.isLetter)...)
		identifiers[procedure.Nonterminal] = taken.claim(s.join(words))
	}
	return identifiers
}

// A codeWriter is what a template sees.
type codeWriter struct {
	*Parser
	spellings   []string
	identifiers []string
	template    *template.Template
}

// Terminals lists the grammar's own terminals.
func (w *codeWriter) Terminals() (all []grammar.Symbol) {
	for t := range w.Grammar.Terminals() {
		all = append(all, t)
	}
	return all
}

// LongestWord is where the scanner in C cuts a word. What it cuts off there is longer than any terminal.
func (w *codeWriter) LongestWord() int {
	longest := 100
	for _, spelling := range w.spellings {
		longest = max(longest, len("\uFEFF"+spelling)+1)
	}
	return longest
}

// label is the name of a symbol in the input and in the tree.
func (w *codeWriter) label(s grammar.Symbol) string {
	if w.Grammar.IsTerminal(s) {
		return w.spellings[s]
	}
	return w.Grammar.Name(s)
}

// list puts each terminal in place of the %s of a format, and joins the results. A long list goes on in
// the next line, after the separator and the margin.
func (w *codeWriter) list(format, separator, margin string, terminals []grammar.Symbol) string {
	var b strings.Builder
	width := 0
	for i, t := range terminals {
		item := fmt.Sprintf(format, w.identifiers[t])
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
func (w *codeWriter) body(levels int, statements []Statement) (string, error) {
	var b strings.Builder
	for _, s := range statements {
		b.WriteByte('\n')
		if err := w.template.ExecuteTemplate(&b, "statement", s); err != nil {
			return "", err
		}
	}
	return strings.ReplaceAll(b.String(), "\n", "\n"+strings.Repeat("\t", levels)), nil
}
