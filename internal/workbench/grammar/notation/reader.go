package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// A reader is one try at a text, in one style. It holds what the notations have in common.
type reader struct {
	Reading
	*draft
	style       style
	pos         int
	options     Options
	spec        grammar.Spec
	diagnostics []source.Diagnostic
	health      health
	lines       *textbook // what the textbook reader found, if that is the one that ran

	defined   map[grammar.Word]source.Span // each non-terminal's first head
	used      map[grammar.Word]source.Span // each symbol's first use in a body
	ranked    map[grammar.Word]source.Span // its place on a precedence line
	declared  map[grammar.Word]bool        // it is said to be a terminal, or was warned about already
	generated map[grammar.Word]bool        // it stands for a bracket or an action
	literals  map[string]byte              // for a literal's text, the quote that it first had
	precs     []mention                    // the symbols after %prec
	strays    []mention                    // the symbols that should have had rules or a declaration
	heads     []source.Span                // by rule
	bodies    [][]mention                  // by rule
	start     mention

	unmarked    map[string]bool // the words outside comments and action marks, found on first use
	imports     bool            // it takes rules from other files, which are not read
	actionMarks int             // how many were stepped over
	inLexerRule bool            // of an ANTLR grammar, where [ starts a set
}

// A mention is a symbol at a place in the text.
type mention struct {
	grammar.Word
	span source.Span
}

// read reads a draft in one style, and examines the result.
func read(d *draft, s style, options Options) *reader {
	r := &reader{
		Reading: Reading{Notation: s.notation, Guesses: slices.Clone(d.steps)}, draft: d, style: s, options: options,
		defined: map[grammar.Word]source.Span{}, used: map[grammar.Word]source.Span{},
		ranked: map[grammar.Word]source.Span{}, declared: map[grammar.Word]bool{},
		generated: map[grammar.Word]bool{}, literals: map[string]byte{},
	}
	switch s.notation {
	case Yacc:
		readYacc(r)
	case ANTLR:
		readANTLR(r)
	case EBNF:
		readEBNF(r)
	default:
		readTextbook(r)
	}
	if !source.HasErrors(r.diagnostics) {
		r.check()
	}
	if !source.HasErrors(r.diagnostics) {
		r.Grammar = grammar.New(r.spec)
	}
	r.examine()
	return r
}

// guess notes what was decided at a place, unless the same kind of thing was noted before.
func (r *reader) guess(at source.Span, code string, o override, format string, args ...any) {
	same := func(g Guess) bool { return g.Code == code && g.Override == o.setting }
	if !slices.ContainsFunc(r.Guesses[len(r.steps):], same) {
		r.Guesses = append(r.Guesses, newGuess(r.origin(at), code, o, format, args...))
	}
}

// quoteAt returns the text at a place, for a message.
func (r *reader) quoteAt(at source.Span) string { return quote(r.text[at.Start:at.End]) }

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
	d := source.Diagnostic{Severity: severity, Phase: source.Syntax, Code: code, Message: message, Span: at}
	r.diagnostics = append(r.diagnostics, d)
	return &r.diagnostics[len(r.diagnostics)-1]
}

func (r *reader) errorf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	return r.report(source.Error, at, code, fmt.Sprintf(format, args...))
}

func (r *reader) warnf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	return r.report(source.Warning, at, code, fmt.Sprintf(format, args...))
}

// advise adds a note that belongs to no place, unless it is empty.
func advise(d *source.Diagnostic, note string) {
	if note != "" {
		d.WithNote(source.Span{}, note)
	}
}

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
	r.spec.Rules, r.heads, r.bodies = append(r.spec.Rules, rule), append(r.heads, head.span), append(r.bodies, body)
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
			r.errorf(m.span, "repeated-precedence", "%s has a precedence already", quote(m.Text)).
				WithNote(first, "given here")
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
