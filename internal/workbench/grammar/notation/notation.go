// Package notation reads grammars as people write them, and writes them so that they read back.
//
// There are three readers. The textbook reader takes arrows, BNF's <names> and bodies with or
// without spaces; the EBNF reader turns brackets and repetition into plain productions; the yacc
// reader takes Bison's files and steps over their code. Which one runs, and how the textbook
// reader parts symbols, is guessed from the text unless [Options] say. All three fill in one
// grammar.Spec and note where each symbol stood, so that the checks at the end can point at it.
package notation

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// Auto leaves an option to be guessed, as "" does.
const Auto = "auto"

// The values of the options.
const (
	Textbook = "textbook" // Notation
	BNF      = "bnf"      // the same reader as Textbook; guessed where a head is in <>
	EBNF     = "ebnf"
	Yacc     = "yacc"

	Spaced  = "spaced" // Spacing: only spaces and quotes part symbols
	Compact = "compact"

	Always = "always" // Comments
	Never  = "never"
)

// Options override the guesses.
type Options struct {
	Notation string
	Spacing  string // of a textbook grammar
	Comments string // whether #, // and (* start a comment after a textbook rule's symbols
	Start    string // the start symbol, in place of the first head or %start

	// Controls are how the user sets these options, which advice calls notation, spacing, comments and
	// start. Advice to use a control that is not there is left out.
	Controls advice.Controls
}

// A Reading is a grammar and what was understood of how it was written.
type Reading struct {
	Grammar  *grammar.Grammar
	Notation string
	Compact  bool
}

// Read reads a grammar. If any of the diagnostics is an error, the reading is nil.
func Read(file *source.File, options Options) (*Reading, []source.Diagnostic) {
	if problem := file.Problem(); problem != nil {
		return nil, []source.Diagnostic{*problem}
	}
	r := newReader(file.Text(), options)
	if r.read(); !source.HasErrors(r.diagnostics) {
		r.Grammar = grammar.New(r.spec)
		r.lint()
	}
	r.checkEncoding(file.Apply(nil))
	source.Sort(r.diagnostics)
	if r.Grammar == nil {
		return nil, r.diagnostics
	}
	return &r.Reading, r.diagnostics
}

// A reader holds what the three notations have in common.
type reader struct {
	Reading
	text        string
	pos         int
	options     Options
	spec        grammar.Spec
	diagnostics []source.Diagnostic

	defined   map[grammar.Word]source.Span // each non-terminal's first head
	used      map[grammar.Word]source.Span // each symbol's first use in a body
	ranked    map[grammar.Word]source.Span // its place on a precedence line
	declared  map[grammar.Word]bool        // it is said to be a terminal, or was warned about already
	generated map[grammar.Word]bool        // it stands for a bracket or an action
	precs     []mention                    // the symbols after %prec
	strays    []mention                    // the symbols that should have had rules or a declaration
	heads     []source.Span                // by rule
	start     mention
}

// A mention is a symbol at a place in the text.
type mention struct {
	grammar.Word
	span source.Span
}

func newReader(text string, options Options) *reader {
	return &reader{
		text: text, options: options,
		defined: map[grammar.Word]source.Span{}, used: map[grammar.Word]source.Span{},
		ranked: map[grammar.Word]source.Span{}, declared: map[grammar.Word]bool{}, generated: map[grammar.Word]bool{},
	}
}

func (r *reader) read() {
	if r.Notation = r.options.Notation; r.Notation == "" || r.Notation == Auto {
		r.Notation = guess(r.text)
	}
	switch r.Notation {
	case Yacc:
		readYacc(r)
	case EBNF:
		readEBNF(r)
	default:
		readTextbook(r)
	}
	if !source.HasErrors(r.diagnostics) {
		r.check()
	}
}

// guess tells the notations apart: by a line that starts with %%, or else by the first rule's arrow.
func guess(text string) string {
	for line := range strings.Lines(text) {
		if strings.HasPrefix(strings.TrimLeftFunc(line, isSpace), "%%") {
			return Yacc
		}
	}
	for text = skipBlank(text); strings.HasPrefix(text, "%"); text = skipBlank(text) {
		_, text, _ = strings.Cut(text, "\n")
	}
	if start, ok := ruleStart(text); ok {
		text = start.arrow
	}
	for i := range text {
		if arrow := arrowAt(text[i:]); arrow == "=" {
			return EBNF
		} else if arrow != "" {
			break
		}
	}
	return Textbook
}

// skipBlank skips spaces, line ends and comments.
func skipBlank(text string) string {
	for {
		text = strings.TrimLeftFunc(text, isSpace)
		n, _ := commentAt(text, true)
		if n == 0 {
			return text
		}
		text = text[n:]
	}
}

func (r *reader) rest() string { return r.text[r.pos:] }

func spanOf(start, end int) source.Span {
	return source.Span{Start: source.Pos(start), End: source.Pos(end)}
}

func (r *reader) report(severity source.Severity, at source.Span, code, message string) *source.Diagnostic {
	r.diagnostics = append(r.diagnostics, source.Diagnostic{Severity: severity, Phase: source.Syntax, Code: code, Message: message, Span: at})
	return &r.diagnostics[len(r.diagnostics)-1]
}

func (r *reader) errorf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	return r.report(source.Error, at, code, fmt.Sprintf(format, args...))
}

func (r *reader) warnf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	return r.report(source.Warning, at, code, fmt.Sprintf(format, args...))
}

// advise adds a note that belongs to no place.
func advise(d *source.Diagnostic, advice string) { d.WithNote(source.Span{}, advice) }

// use returns the clause that names a setting, or "" if the user has no control for it.
func (r *reader) use(format, name, value string) string {
	return advice.Say(format, advice.Setting{Name: name, Value: value}).Words(r.options.Controls)
}

func remember(places map[grammar.Word]source.Span, m mention) grammar.Word {
	if _, ok := places[m.Word]; !ok {
		places[m.Word] = m.span
	}
	return m.Word
}

// addRule adds a production. The zero mention stands for no %prec.
func (r *reader) addRule(head mention, body []mention, prec mention) {
	rule := grammar.Rule{Head: remember(r.defined, head), Prec: prec.Word}
	for _, m := range body {
		rule.Body = append(rule.Body, remember(r.used, m))
	}
	if prec.Text != "" {
		r.precs = append(r.precs, prec)
	}
	r.spec.Start = cmp.Or(r.spec.Start, head.Word)
	r.spec.Rules, r.heads = append(r.spec.Rules, rule), append(r.heads, head.span)
}

// addBarren declares a non-terminal, which need have no rules. It comes after all the rules.
func (r *reader) addBarren(m mention) {
	if _, ok := r.defined[m.Word]; !ok {
		r.spec.Barren = append(r.spec.Barren, remember(r.defined, m))
		r.spec.Start = cmp.Or(r.spec.Start, m.Word)
	}
}

func (r *reader) addLevel(associativity grammar.Associativity, symbols []mention) {
	level := grammar.Level{Associativity: associativity}
	for _, m := range symbols {
		if first, ok := r.ranked[m.Word]; ok {
			r.errorf(m.span, "repeated-precedence", "%s has a precedence already", quote(m.Text)).WithNote(first, "given here")
		}
		r.declared[m.Word] = true
		level.Words = append(level.Words, remember(r.ranked, m))
	}
	r.spec.Levels = append(r.spec.Levels, level)
}

// associativityOf reports whether a directive starts a precedence line.
func associativityOf(directive string) (grammar.Associativity, bool) {
	for a := grammar.Unspecified; a <= grammar.Nonassoc; a++ {
		if directive == a.String() {
			return a, true
		}
	}
	return grammar.Nonassoc, directive == "%binary" // yacc's old name for it
}
