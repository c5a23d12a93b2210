package notation

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// check reports what no grammar can have, whatever its notation.
func (r *attempt) check() {
	if len(r.Defined) == 0 {
		d := r.Errorf(reader.SpanOf(0, 0), "no-rules", "the grammar has no rules")
		reader.Advise(d, "a rule looks like A -> b C | d")
		return
	}
	for w, at := range r.Defined {
		if r.Generated[w] {
			continue
		}
		odd := func(r rune) bool { return r == '<' || r == '>' || !unicode.IsGraphic(r) }
		if w.Quote != 0 || w.Text == grammar.Epsilon || w.Text == grammar.EndMarker ||
			strings.ContainsFunc(w.Text, odd) {
			r.Errorf(at, "bad-head", "%s cannot be a non-terminal", r.QuoteAt(at))
		}
	}
	if r.Options.Start != "" {
		r.Start = reader.Mention{Word: grammar.Word{Text: scan.PlainPrimes(strings.Trim(r.Options.Start, "<>"))}}
	}
	if _, ok := r.Defined[r.Start.Word]; ok {
		r.Spec.Start = r.Start.Word
	} else if r.Start.Text != "" {
		r.Errorf(r.Start.Span, "undefined-start", "the start symbol %s has no rules", wording.Quote(r.Start.Text))
	}
	for _, level := range r.Spec.Levels {
		for _, w := range level.Words {
			if head, ok := r.Defined[w]; ok {
				r.Errorf(r.Ranked[w], "rule-for-token", "%s is a non-terminal, so it cannot have a precedence",
					wording.Quote(w.Text)).
					WithNote(head, "it has a rule here")
			}
		}
	}
	for _, m := range r.Precs {
		if _, ok := r.Ranked[m.Word]; !ok {
			r.Warnf(m.Span, "no-precedence", "%s is on no precedence line, so this %%prec gives the rule none",
				wording.Quote(m.Text))
		}
	}
}

// checkEncoding warns of a file in a code page, if that may have garbled an arrow or a symbol.
// UTF-16, which has zero bytes, is decoded for certain.
func (r *attempt) checkEncoding(saved []byte) []source.Diagnostic {
	if utf8.Valid(saved) || slices.Contains(saved, 0) {
		return nil
	}
	foreign := func(r rune) bool { return r >= utf8.RuneSelf }
	matters := r.Grammar == nil
	for _, places := range []map[grammar.Word]source.Span{r.Defined, r.Used} {
		for w := range places {
			matters = matters || strings.ContainsFunc(w.Text, foreign)
		}
	}
	if at := strings.IndexFunc(r.Text, foreign); matters && at >= 0 {
		_, size := utf8.DecodeRuneInString(r.Text[at:])
		return []source.Diagnostic{{
			Severity: source.Warning, Phase: source.Syntax, Code: "not-utf8", Span: reader.SpanOf(at, at+size),
			Message: "this file is not in UTF-8, so characters like this one may be misread; save it as UTF-8",
		}}
	}
	return nil
}

// fold gives one cause one message. Of a kind of problem that is likely to have one cause, or that comes
// often, it keeps the first, with a note on the rest.
func (r *attempt) fold(diagnostics []source.Diagnostic) []source.Diagnostic {
	const often, listed = 4, 8
	hasRules := len(r.Defined) > 0 || r.lines == nil
	kind := func(d source.Diagnostic) string {
		if !hasRules && d.Severity == source.Error {
			return "no rule"
		}
		return d.Severity.String() + d.Code
	}
	alike := map[string][]source.Span{}
	for _, d := range diagnostics {
		alike[kind(d)] = append(alike[kind(d)], d.Span)
	}
	var folded []source.Diagnostic
	for _, d := range diagnostics {
		spans, namesSymbols := alike[kind(d)],
			slices.Contains([]string{"unreachable", "unproductive", "undefined-symbol", "left-over-notation"}, d.Code)
		switch {
		case spans == nil: // it is in the note on the first
			continue
		case len(spans) > 1 && namesSymbols:
			var names []string
			for _, at := range spans[1:min(len(spans), 1+listed)] {
				names = append(names, r.QuoteAt(at))
			}
			if more := len(spans) - 1 - listed; more > 0 {
				names = append(names, fmt.Sprintf("and %d more", more))
			}
			d.Notes = slices.Insert(d.Notes, 0, source.Note{Message: "the same goes for " + strings.Join(names, ", ")})
			delete(alike, kind(d))
		case len(spans) >= often && d.Code != "misspelt-nonterminal", len(spans) > 1 && !hasRules:
			reader.Advise(&d, "there is the same trouble in "+wording.Count(len(spans)-1, "more place"))
			delete(alike, kind(d))
		}
		folded = append(folded, d)
	}
	return folded
}
