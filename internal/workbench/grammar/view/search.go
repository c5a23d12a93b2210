package view

import (
	"context"
	"fmt"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
)

// Ambiguity shows a shortest sentence with two trees, or a proof that there is none, or how far it
// looked.
func Ambiguity(ctx context.Context, j Job) (*Report, error) {
	g := j.Grammar
	v, err := search.Ambiguity(ctx, g, j.MaxLength, j.Limits)
	if err != nil {
		return nil, err
	}
	r := &Report{g: g}
	var ambiguous, sentence, proof any // for the JSON, where each may be null
	var more advice.Message
	switch {
	case v.Witness != nil:
		ambiguous, sentence, r.trees = true, v.Witness[0].Yield(), v.Witness[:]
		r.Verdict = "ambiguous: a shortest sentence with two trees is " + g.Phrase(v.Witness[0].Yield())
		if !v.Shortest {
			r.Verdict = "ambiguous: a sentence with two trees is " + g.Phrase(v.Witness[0].Yield())
			more = further(advice.Say("There is none up to length %d, but there may be a shorter one: ", v.Length),
				v.Extent).Then(".")
		}
		if len(g.Spec().Levels) > 0 {
			r.Warnings = append(r.Warnings,
				advice.Say("precedence was not looked at: it may pick one of the trees, as `table` will show"))
		}
	case v.Proof != "":
		ambiguous, proof = false, string(v.Proof)
		r.Verdict = "unambiguous: the LR(1) table has no conflicts, so no sentence has two trees"
	case v.Exhausted:
		ambiguous, proof = false, "finite"
		r.Verdict = "unambiguous: the language is finite, and each of its sentences has one tree"
	default:
		r.Verdict = fmt.Sprintf("unknown up to length %d: no sentence that short has two trees, "+
			"and no LR(1) table proves that none has", v.Length)
		more = further(advice.Say("To look further, "), v.Extent).Then(".")
		if v.Unbuilt != nil {
			r.Warnings = append(r.Warnings, v.Unbuilt.Message())
		}
	}
	r.text = func(p *page) {
		p.heading("%s", r.Verdict)
		if v.Witness != nil {
			p.section()
			p.witness("  ", *v.Witness)
		}
		if more != nil {
			p.heading("%s", more.Words(p.controls))
		}
	}
	r.fields = func() object {
		return object{
			{"ambiguous", ambiguous}, {"sentence", sentence}, {"message", r.Verdict}, {"proof", proof},
			{"length", when(v.Proof == "", v.Length)}, {"shortest", when(v.Witness != nil, v.Shortest)},
			{"parses", when(v.Witness != nil, each(r.trees, treeJSON))},
		}
	}
	return r, nil
}

// further adds to a message what would let a search go on.
func further(m advice.Message, extent search.Extent) advice.Message {
	if extent.Stopped == nil {
		return m.Then("raise the limit on length").Then(" with %v", advice.Setting{Name: "max-length"})
	}
	l := extent.Stopped.Limit
	return m.Then("raise the limit of %d %s", l.Max, l.Unit).Then(" with %v", l.Setting())
}

// Sentences lists sentences, the shortest first.
func Sentences(ctx context.Context, j Job) (*Report, error) {
	sentences, extent, err := search.Sentences(ctx, j.Grammar, j.Count, j.MaxLength, j.Limits)
	if err != nil {
		return nil, err
	}
	r := &Report{g: j.Grammar}
	if len(sentences) < j.Count && !extent.Exhausted && j.MaxLength == search.AnyLength {
		r.Warnings = append(r.Warnings,
			further(advice.Say("these are all up to length %d; for longer ones, ", extent.Length), extent))
	}
	r.text = func(p *page) {
		for _, sentence := range sentences {
			p.line("%s", grammar.Phrase(sentence))
		}
	}
	r.fields = func() object {
		return object{{"sentences", each(sentences, same)}, {"complete", extent.Exhausted}}
	}
	return r, nil
}

// Compare shows a shortest sentence that only one of two grammars has. The names are for the text.
func Compare(ctx context.Context, j Job, other *grammar.Grammar, names [2]string) (*Report, error) {
	d, err := search.Compare(ctx, j.Grammar, other, j.MaxLength, j.Limits)
	if err != nil {
		return nil, err
	}
	differs, shortest := d.Sentence != nil, len(d.Sentence) <= d.Length+1
	var message string
	var more advice.Message
	switch {
	case differs:
		message = fmt.Sprintf("different: %s has this sentence, and %s does not: %s",
			names[d.Only], names[1-d.Only], grammar.Phrase(d.Sentence))
		if !shortest {
			more = further(advice.Say("They agree up to length %d, but there may be a shorter one: ", d.Length),
				d.Extent).Then(".")
		}
	case d.Exhausted:
		message = "the same: both languages are finite, and have the same sentences"
	default:
		message = fmt.Sprintf("the same up to length %d", d.Length)
		more = further(advice.Say("To look further, "), d.Extent).Then(".")
	}
	r := &Report{g: j.Grammar}
	r.text = func(p *page) {
		p.line("%s", message)
		if more != nil {
			p.line("%s", more.Words(p.controls))
		}
	}
	r.fields = func() object {
		return object{
			{"sentence", orNull(differs, d.Sentence)}, {"length", d.Length}, {"complete", d.Exhausted},
			{"only", when(differs, [...]string{"first", "second"}[d.Only])}, {"shortest", when(differs, shortest)},
			{"message", message},
		}
	}
	return r, nil
}
