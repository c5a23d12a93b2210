package notation

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

func quote(text string) string { return wording.Quote(text) }

// check reports what no grammar can have, whatever its notation.
func (r *reader) check() {
	if len(r.defined) == 0 {
		d := r.errorf(spanOf(0, 0), "no-rules", "the grammar has no rules")
		advise(d, "a rule looks like A -> b C | d")
		return
	}
	for w, at := range r.defined {
		if r.generated[w] {
			continue
		}
		odd := func(r rune) bool { return r == '<' || r == '>' || !unicode.IsGraphic(r) }
		if w.Quote != 0 || w.Text == grammar.Epsilon || w.Text == grammar.EndMarker ||
			strings.ContainsFunc(w.Text, odd) {
			r.errorf(at, "bad-head", "%s cannot be a non-terminal", quote(r.text[at.Start:at.End]))
		}
	}
	if r.options.Start != "" {
		r.start = mention{Word: grammar.Word{Text: plainPrimes(strings.Trim(r.options.Start, "<>"))}}
	}
	if _, ok := r.defined[r.start.Word]; ok {
		r.spec.Start = r.start.Word
	} else if r.start.Text != "" {
		r.errorf(r.start.span, "undefined-start", "the start symbol %s has no rules", quote(r.start.Text))
	}
	for _, level := range r.spec.Levels {
		for _, w := range level.Words {
			if head, ok := r.defined[w]; ok {
				r.errorf(r.ranked[w], "rule-for-token", "%s is a non-terminal, so it cannot have a precedence",
					quote(w.Text)).
					WithNote(head, "it has a rule here")
			}
		}
	}
	for _, m := range r.precs {
		if _, ok := r.ranked[m.Word]; !ok {
			r.warnf(m.span, "no-precedence", "%s is on no precedence line, so this %%prec gives the rule none",
				quote(m.Text))
		}
	}
}

// checkEncoding warns of a file in a code page, if that may have garbled an arrow or a symbol.
// UTF-16, which has zero bytes, is decoded for certain.
func (r *reader) checkEncoding(saved []byte) []source.Diagnostic {
	if utf8.Valid(saved) || slices.Contains(saved, 0) {
		return nil
	}
	foreign := func(r rune) bool { return r >= utf8.RuneSelf }
	matters := r.Grammar == nil
	for _, places := range []map[grammar.Word]source.Span{r.defined, r.used} {
		for w := range places {
			matters = matters || strings.ContainsFunc(w.Text, foreign)
		}
	}
	if at := strings.IndexFunc(r.text, foreign); matters && at >= 0 {
		_, size := utf8.DecodeRuneInString(r.text[at:])
		return []source.Diagnostic{{
			Severity: source.Warning, Phase: source.Syntax, Code: "not-utf8", Span: spanOf(at, at+size),
			Message: "this file is not in UTF-8, so characters like this one may be misread; save it as UTF-8",
		}}
	}
	return nil
}

// fold gives one cause one message. Of a kind of problem that is likely to have one cause, or that comes
// often, it keeps the first, with a note on the rest.
func (r *reader) fold(diagnostics []source.Diagnostic) []source.Diagnostic {
	const often, listed = 4, 8
	hasRules := len(r.defined) > 0 || r.lines == nil
	kind := func(d source.Diagnostic) string {
		if !hasRules && d.Severity == source.Error {
			return "no rule"
		}
		return d.Code
	}
	alike := map[string][]source.Span{}
	for _, d := range diagnostics {
		alike[kind(d)] = append(alike[kind(d)], d.Span)
	}
	var folded []source.Diagnostic
	for _, d := range diagnostics {
		spans, namesSymbols := alike[kind(d)],
			slices.Contains([]string{"unreachable", "unproductive", "undefined-symbol"}, d.Code)
		switch {
		case spans == nil: // it is in the note on the first
			continue
		case len(spans) > 1 && namesSymbols:
			var names []string
			for _, at := range spans[1:min(len(spans), 1+listed)] {
				names = append(names, r.quoteAt(at))
			}
			if more := len(spans) - 1 - listed; more > 0 {
				names = append(names, fmt.Sprintf("and %d more", more))
			}
			d.Notes = slices.Insert(d.Notes, 0, source.Note{Message: "the same goes for " + strings.Join(names, ", ")})
			delete(alike, kind(d))
		case len(spans) >= often && d.Code != "misspelt-nonterminal", len(spans) > 1 && !hasRules:
			advise(&d, "there is the same trouble in "+wording.Count(len(spans)-1, "more place"))
			delete(alike, kind(d))
		}
		folded = append(folded, d)
	}
	return folded
}
