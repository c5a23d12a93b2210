// Package reader has what the readers of all notations share. Each fills in one grammar.Spec through a
// [Reader], and notes where each symbol stood, so that a message can point at it.
package reader

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// A Reader is a place in a text, and the grammar that has been read up to there.
type Reader struct {
	Reading
	Text        string
	Pos         int
	Options     Options
	Spec        grammar.Spec
	Diagnostics []source.Diagnostic
	Misread     int // the weight of the signs that the text is in another notation

	Defined   map[grammar.Word]source.Span // each non-terminal's first head
	Used      map[grammar.Word]source.Span // each symbol's first use in a body
	Ranked    map[grammar.Word]source.Span // its place on a precedence line
	Declared  map[grammar.Word]bool        // it is said to be a terminal
	Generated map[grammar.Word]bool        // it stands for a bracket or an action
	Literals  map[string]byte              // for a literal's text, the quote that it first had
	Precs     []Mention                    // the symbols after %prec
	Strays    map[grammar.Word]bool        // terminals that should have had rules, unless they are declared
	Heads     []source.Span                // by rule
	Start     Mention
	Imports   bool // it takes rules from other files, which are not read
}

// A Mention is a symbol at a place in the text, or a piece of text that may still be parted into symbols.
type Mention struct {
	grammar.Word
	Span   source.Span
	Angled bool // it was in <>
	Spaced bool // a space comes before it
}

// Bare reports whether it has neither quotes nor <>.
func (m Mention) Bare() bool { return m.Quote == 0 && !m.Angled }

// New returns a reader at the start of a text.
func New(text, notation string, options Options) *Reader {
	return &Reader{
		Reading: Reading{Notation: notation}, Text: text, Options: options,
		Defined: map[grammar.Word]source.Span{}, Used: map[grammar.Word]source.Span{},
		Ranked: map[grammar.Word]source.Span{}, Declared: map[grammar.Word]bool{},
		Generated: map[grammar.Word]bool{}, Literals: map[string]byte{}, Strays: map[grammar.Word]bool{},
	}
}

// Guess notes what was decided at a place, unless the same kind of thing was noted before.
func (r *Reader) Guess(at source.Span, code string, o Override, format string, args ...any) {
	if !slices.ContainsFunc(r.Guesses, func(g Guess) bool { return g.Code == code && g.Override == o.Setting }) {
		r.Guesses = append(r.Guesses, NewGuess(at, code, o, format, args...))
	}
}

// QuoteAt returns the text at a place, for a message.
func (r *Reader) QuoteAt(at source.Span) string { return wording.Quote(r.Text[at.Start:at.End]) }

// Rest returns the text that is still to be read.
func (r *Reader) Rest() string { return r.Text[r.Pos:] }

// At reports whether some text comes next.
func (r *Reader) At(text string) bool { return strings.HasPrefix(r.Rest(), text) }

// Skip steps over the characters that pass a test.
func (r *Reader) Skip(test func(rune) bool) { r.Pos += scan.Run(r.Rest(), test) }

// Next returns the span of the next n bytes.
func (r *Reader) Next(n int) source.Span { return SpanOf(r.Pos, r.Pos+n) }

// SpanOf returns the span between two offsets.
func SpanOf(i, j int) source.Span { return source.Span{Start: source.Pos(i), End: source.Pos(j)} }

// Errorf reports an error, to which the caller may add notes.
func (r *Reader) Errorf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	r.Diagnostics = append(r.Diagnostics, source.Diagnostic{
		Severity: source.Error, Phase: source.Syntax, Code: code, Message: fmt.Sprintf(format, args...), Span: at,
	})
	return &r.Diagnostics[len(r.Diagnostics)-1]
}

// Warnf is Errorf for a warning.
func (r *Reader) Warnf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	d := r.Errorf(at, code, format, args...)
	d.Severity = source.Warning
	return d
}

// Advise adds a note that belongs to no place, unless it is empty.
func Advise(d *source.Diagnostic, note string) {
	if note != "" {
		d.WithNote(source.Span{}, note)
	}
}

// Use returns the clause that names a setting, or "" if the user has no control for it.
func (r *Reader) Use(format, name, value string) string {
	return advice.Say(format, advice.Setting{Name: name, Value: value}).Words(r.Options.Controls)
}

func remember(places map[grammar.Word]source.Span, m Mention) grammar.Word {
	if _, ok := places[m.Word]; !ok {
		places[m.Word] = m.Span
	}
	return m.Word
}

// AddRule adds a production. The zero mention stands for no %prec.
func (r *Reader) AddRule(head Mention, body []Mention, prec Mention) {
	rule := grammar.Rule{Head: remember(r.Defined, head), Prec: prec.Word}
	for _, m := range body {
		rule.Body = append(rule.Body, remember(r.Used, m))
	}
	if prec.Text != "" {
		r.Precs = append(r.Precs, prec)
	}
	r.Spec.Start = cmp.Or(r.Spec.Start, head.Word)
	r.Spec.Rules, r.Heads = append(r.Spec.Rules, rule), append(r.Heads, head.Span)
}

// AddBarren declares non-terminals, which need have no rules. It comes after all the rules.
func (r *Reader) AddBarren(symbols ...Mention) {
	for _, m := range symbols {
		if _, ok := r.Defined[m.Word]; !ok {
			r.Spec.Barren, r.Spec.Start = append(r.Spec.Barren, remember(r.Defined, m)), cmp.Or(r.Spec.Start, m.Word)
		}
	}
}

// AddLevel adds a level of precedence, above the earlier ones.
func (r *Reader) AddLevel(associativity grammar.Associativity, symbols []Mention) {
	level := grammar.Level{Associativity: associativity}
	for _, m := range symbols {
		if first, ok := r.Ranked[m.Word]; ok {
			r.Errorf(m.Span, "repeated-precedence", "%s has a precedence already", wording.Quote(m.Text)).
				WithNote(first, "given here")
		}
		r.Declared[m.Word] = true
		level.Words = append(level.Words, remember(r.Ranked, m))
	}
	r.Spec.Levels = append(r.Spec.Levels, level)
}

// AssociativityOf reports whether a directive starts a precedence line.
func AssociativityOf(directive string) (grammar.Associativity, bool) {
	for a := grammar.Unspecified; a <= grammar.Nonassoc; a++ {
		if directive == a.String() {
			return a, true
		}
	}
	return grammar.Nonassoc, directive == "%binary" // yacc's old name for it
}

// NoteComment says that a marker, which could be a terminal, was taken to start a comment.
func (r *Reader) NoteComment(at source.Span) {
	r.Guess(at, "looks-like-comment", Use("comments", Never, "if it is a terminal"), "%s starts a comment",
		r.QuoteAt(at))
}

// The weights of the faults.
const (
	Slight  = 1 // a healthy grammar may well have it
	Serious = 2
	Grave   = 4
)

// QuotesPunctuation reports whether some terminal that is no word has quotes that a textbook
// grammar could do without. Who quotes one would have quoted EBNF's signs too, if they were terminals.
func (r *Reader) QuotesPunctuation() bool {
	for text := range r.Literals {
		comment, _ := scan.CommentAt(text, false)
		if !scan.StartsWord(text) && !scan.NeedsQuotes(text) && comment == 0 && !scan.IsTrueArrow(scan.ArrowAt(text)) {
			return true
		}
	}
	return false
}

// Weigh counts a fault against this reading of the text.
func (r *Reader) Weigh(weight int, isFault bool) {
	if isFault {
		r.Misread += weight
	}
}

// SkipComment steps over a comment, and reports whether there was one.
func (r *Reader) SkipComment(lineStart bool) bool {
	n, closed := scan.CommentAt(r.Rest(), lineStart)
	if !closed {
		r.Errorf(r.Next(2), "unclosed-comment", "this comment is never closed")
	} else if _, below, ok := strings.Cut(r.Rest()[:n], "\n"); ok && strings.Contains(below, r.Rest()[:2]) {
		r.Warnf(r.Next(2), "unclosed-comment", "this comment runs on into the next one, so all between is left out")
	}
	r.Pos += n
	return n > 0
}

// SkipBlank steps over the spaces and the comments of a tool's file.
func (r *Reader) SkipBlank() {
	for r.Skip(scan.IsSpace); (r.At("/") || r.At("#line ") && r.Notation == Yacc) && r.SkipComment(false); {
		r.Skip(scan.IsSpace)
	}
}

// Literal reads the literal at the reader's position. One that its line does not close is an error in a tool's file.
// Elsewhere it ends at the next space, and a quote that stands alone is the terminal.
func (r *Reader) Literal() grammar.Word {
	word, n := scan.LiteralAt(r.Rest())
	// BNF has no escapes, so it writes a backslash as "\" and a quote as """.
	const unescaped = `^(?:"[\\"]"[^\s|"]*|'[\\']'[^\s|']*)(?:[\s|]|$)`
	isForTool := r.Notation == Yacc || r.Notation == ANTLR
	if !isForTool && scan.Find(unescaped, r.Rest()) != "" {
		word, n = grammar.Word{Text: r.Rest()[1:2], Quote: r.Rest()[0]}, 3
	}
	if n == 0 {
		n = len(scan.FirstLine(r.Rest()))
		d := r.Errorf(r.Next(n), "unclosed-quote", "this quote is not closed on its line")
		if first := scan.Find(`^.[^\s|)]*`, r.Rest()); !isForTool {
			n, word.Text = len(first), cmp.Or(strings.TrimLeftFunc(first, scan.IsQuote), first)
			r.Misread += Grave
			d.Severity, d.Message = source.Warning, d.Message+", so the terminal is "+wording.Quote(word.Text)
		}
		Advise(d, `a quote that is itself a terminal goes inside the other kind: '"' or "'"`)
	}
	r.Pos += n
	return word
}
