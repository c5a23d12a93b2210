package notation

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// check reports what no grammar can have, whatever its notation, and returns whether there was none of that.
func (r *attempt) check() bool {
	if len(r.Defined) == 0 {
		reader.Advise(r.Errorf(source.Span{}, "no-rules", "the grammar has no rules"), "a rule looks like A -> b C | d")
		return false
	}
	for w, at := range r.Defined {
		isOdd := w.Text == grammar.Epsilon || w.Text == grammar.EndMarker || scan.Matches(`[<>\pC]`, w.Text)
		if !r.Generated[w] && (w.Quote != 0 || isOdd) {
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
	for w, at := range r.Ranked {
		if head, ok := r.Defined[w]; ok {
			r.Errorf(at, "rule-for-token", "%s is a non-terminal, so it cannot have a precedence", r.QuoteAt(at)).
				WithNote(head, "it has a rule here")
		}
	}
	for _, m := range r.Precs {
		if _, ok := r.Ranked[m.Word]; !ok {
			r.Warnf(m.Span, "no-precedence", "%s is on no precedence line, so this %%prec gives the rule none",
				wording.Quote(m.Text))
		}
	}
	return !source.HasErrors(r.Diagnostics)
}

// checkEncoding warns of a file in a code page, if that may have garbled an arrow or a symbol.
// UTF-16, which has zero bytes, is decoded for certain.
func (r *attempt) checkEncoding(file *source.File) {
	isForeign := func(c rune) bool { return c >= utf8.RuneSelf }
	at := strings.IndexFunc(r.Text, isForeign)
	if at < 0 || utf8.Valid(file.Apply(nil)) || slices.Contains(file.Apply(nil), 0) {
		return
	}
	if r.Grammar == nil || strings.ContainsFunc(fmt.Sprint(r.Spec.Rules), isForeign) {
		r.Warnf(reader.SpanOf(at, at+utf8.RuneLen(scan.FirstRune(r.Text[at:]))), "not-utf8",
			"this file is not in UTF-8, so characters like this one may be misread; save it as UTF-8")
	}
}

// fold gives one cause one message. Of a kind of problem that is likely to have one cause, or that comes
// often, it keeps the first, with a note on the rest.
func (r *attempt) fold(diagnostics []source.Diagnostic) []source.Diagnostic {
	const often = 4
	const aboutSymbols = "unreachable unproductive undefined-symbol left-over-notation defined-twice"
	hasRules := len(r.Defined) > 0 || r.lines == nil
	kind := func(d source.Diagnostic) string {
		if !hasRules && d.Severity == source.Error {
			return "no rule"
		}
		return d.Severity.String() + d.Code
	}
	var folded []source.Diagnostic
	for _, alike := range grammar.GroupBy(diagnostics, kind) {
		switch d, rest := &alike[0], alike[1:]; {
		case len(rest) > 0 && scan.Among(d.Code, aboutSymbols):
			var names []string
			for _, other := range rest {
				names = append(names, r.QuoteAt(other.Span))
			}
			d.Notes = slices.Insert(d.Notes, 0, source.Note{Message: "the same goes for " + firstFew(names)})
			alike = alike[:1]
		case len(alike) >= often && d.Code != "misspelt-nonterminal", len(rest) > 0 && !hasRules:
			reader.Advise(d, "there is the same trouble in "+wording.Count(len(rest), "more place"))
			alike = alike[:1]
		}
		folded = append(folded, alike...)
	}
	source.Sort(folded)
	return folded
}

func firstFew(names []string) string { return strings.Join(wording.FirstFew(names, 8), ", ") }
