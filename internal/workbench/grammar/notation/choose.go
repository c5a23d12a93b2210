package notation

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/antlr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/textbook"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/unwrap"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/yacc"
	"github.com/munch-lang/munch/source"
)

// An attempt is one reading of one draft.
type attempt struct {
	*reader.Reader
	draft  *unwrap.Draft
	lines  *textbook.Lines // what the textbook reader found, if that is the one that ran
	health health
}

// read reads a draft in one notation, and examines the result. Only the textbook reader heeds the style.
func read(d *unwrap.Draft, notation string, s textbook.Style, options Options) *attempt {
	r := &attempt{Reader: reader.New(d.Text, notation, options), draft: d}
	switch notation {
	case Yacc:
		yacc.Read(r.Reader)
	case ANTLR:
		antlr.Read(r.Reader)
	case EBNF:
		ebnf.Read(r.Reader)
	default:
		r.lines = textbook.Read(r.Reader, s)
	}
	for i, g := range r.Guesses {
		r.Guesses[i].Span = d.Origin(g.Span)
	}
	r.Guesses = slices.Concat(d.Steps, r.Guesses)
	if !source.HasErrors(r.Diagnostics) {
		r.check()
	}
	if !source.HasErrors(r.Diagnostics) {
		r.Grammar = grammar.New(r.Spec)
	}
	r.examine()
	return r
}

// choose reads a text in each way that could fit, and returns the healthiest reading.
func choose(text string, options Options) *attempt {
	if options.Verbatim {
		return chooseNotation(&unwrap.Draft{Text: text, IsWhole: true}, options)
	}
	var best *attempt
	for _, d := range unwrap.Drafts(text) {
		if r := chooseNotation(d, options); best == nil || r.health.isBetterUnwrapped(best.health) {
			best = r
		}
		if best.health.faults()+len(best.health.leftovers) == 0 {
			break
		}
	}
	return best
}

// chooseNotation returns the healthiest reading of one draft.
func chooseNotation(d *unwrap.Draft, options Options) *attempt {
	first := firstLook(d.Text, options)
	if first == Textbook || first == BNF {
		return chooseAmong(nil, readLines(d, options))
	}
	best := read(d, first, textbook.Style{}, options)
	switch {
	case options.Notation == EBNF && best.Grammar == nil:
		return healthier(best, read(d, Textbook, textbook.Style{Signs: true, Brackets: "{["}, options))
	case reader.IsSet(options.Notation), yacc.HasSeparator(d.Text), antlr.HasHeader(d.Text):
		return best
	case first == EBNF && (len(best.Literals) > 0 || best.health.errors+best.health.misread == 0):
		return best // it has quoted terminals after =, or nothing speaks against it
	case first != EBNF:
		best.Guess(d.Origin(reader.SpanOf(0, 0)), "looks-like-ebnf", reader.Use("notation", Textbook, "if it is not"),
			"this is read as the rules of a file for %s", map[string]string{Yacc: "yacc", ANTLR: "ANTLR"}[first])
	}
	return chooseAmong(best, readLines(d, options))
}

// firstLook returns the notation that the text seems to be in, which wins a tie.
func firstLook(text string, options Options) string {
	const ( // of rules that were copied from a tool's file without its header
		yaccSigns  = `\$\$ *=|\{[^{}]*\$1|\); ?\}|(?m:^%(?:type|union|\{))|'.*\s\{(?:[^{}'"]*;\s*)?\}`
		antlrSigns = `(?m)-> ?(?:skip|channel)|^\s*fragment \w|^\s*[A-Z_]+\s*:\s*\[\w-\w.*;|[ (]~\(?'.*;`
	)
	arrow := scan.FirstArrow(text)
	switch {
	case reader.IsSet(options.Notation):
		return options.Notation
	case antlr.HasHeader(text):
		return ANTLR
	case yacc.HasSeparator(text), arrow == ":" && scan.Matches(yaccSigns, text):
		return Yacc
	case arrow == ":" && scan.Matches(antlrSigns, text):
		return ANTLR
	case arrow == "=":
		return EBNF
	}
	return Textbook
}

// readLines returns the healthiest reading in which no sign is EBNF's. It tries one layout after
// another, and keeps each that does no harm.
func readLines(d *unwrap.Draft, options Options) *attempt {
	notation := Textbook
	if options.Notation == BNF {
		notation = BNF
	}
	best := read(d, notation, textbook.Style{}, options)
	for _, layout := range unwrap.Layouts {
		if options.Verbatim || reader.IsSet(options.Notation) {
			break
		}
		if other, evidence := layout(unwrap.Page{Lines: best.lines, Draft: best.draft}); other != best.draft {
			if r := read(other, notation, textbook.Style{}, options); r.health.isAsGoodAs(best.health, evidence) {
				best = r
			}
		}
	}
	if best.Compact && best.health.misread > 0 && !reader.IsSet(best.lines.Spacing) {
		best = healthier(best, read(best.draft, notation, textbook.Style{Words: true}, options))
	}
	return best
}

// chooseAmong returns the healthiest of the reading that the first look called for, which may be nil,
// the plain reading, and those in which some signs are EBNF's.
func chooseAmong(first, plain *attempt) *attempt {
	if reader.IsSet(plain.Options.Notation) {
		return plain
	}
	best, h := healthier(cmp.Or(first, plain), plain), plain.health
	var quoted *attempt
	mayQuoteAll := len(plain.Literals) > 0 || h.hasClass || plain.lines.IsW3C
	if first == nil && mayQuoteAll && (h.errors > 0 || h.sign != nil) {
		d := plain.draft
		if d.HasLostMarks { // which this reader knows
			d = d.Before
		}
		quoted = read(d, EBNF, textbook.Style{}, plain.Options)
		best = healthier(best, quoted)
	}
	for _, brackets := range h.bracketsToTry() {
		if best != plain && best.health.faults() == 0 {
			break // no reading is healthier
		}
		s := plain.lines.Style
		s.Signs, s.Brackets = true, brackets
		r := read(plain.draft, Textbook, s, plain.Options)
		if brackets == "{[" {
			plain.health.isCloseCall = len(r.Generated) > 0 && r.health.isAsGoodAs(h, 0)
		}
		best = healthier(best, r)
	}
	// Quoted terminals beside EBNF's signs make a poor grammar in any other notation. If the EBNF reader
	// failed on them, its error helps more than that grammar would.
	isBrokenEBNF := quoted != nil && quoted.Grammar == nil && h.sign != nil && plain.QuotesPunctuation()
	if isBrokenEBNF && best.health.misread >= reader.Grave {
		return quoted
	}
	if best != first && best.Grammar != nil {
		best.noteNotation(first, plain)
	}
	return best
}

// noteNotation tells the user where the signs are not read as the first look at the text would have them.
func (r *attempt) noteNotation(first, plain *attempt) {
	lookedLikeEBNF := first != nil && first.Notation == EBNF
	switch {
	case r.Notation == EBNF && !lookedLikeEBNF:
		at := plain.draft.Origin(cmp.Or(plain.health.sign, plain.health.bracket, &reader.Mention{}).Span)
		r.Guess(at, "looks-like-ebnf", reader.Use("notation", Textbook, "if those are terminals"),
			"this is read as EBNF, where brackets and * + ? are operators")
	case r.Notation != EBNF && lookedLikeEBNF && (first.Grammar != nil || !r.Compact):
		r.Guess(r.draft.Origin(r.Heads[0]), "looks-like-textbook", reader.Use("notation", EBNF, "if they are EBNF's"),
			"signs without quotes are read as terminals, although the rules have =")
	}
}

// healthier returns the second reading if it is healthier than the first, or else the first.
func healthier(a, b *attempt) *attempt {
	if b.health.isBetterThan(a.health) {
		return b
	}
	return a
}

// noteCloseCalls says where the chosen reading left something as it stood that may be meant otherwise.
func (r *attempt) noteCloseCalls() {
	if r.Notation == Yacc || r.Notation == ANTLR {
		return
	}
	if word := r.doubtfulEmpty(); word != nil {
		r.Guess(r.draft.Origin(word.Span), "empty-word", reader.Use("empty", word.Text, "if it is the empty string"),
			"%s is read as a terminal, not as ε", wording.Quote(word.Text))
	}
	if r.lines == nil {
		return
	}
	h := r.health
	sign := cmp.Or(h.sign, h.bracket)
	if sign != nil && (h.sign != nil || h.isCloseCall) && !reader.IsSet(r.Options.Notation) {
		r.Guess(r.draft.Origin(sign.Span), "looks-like-ebnf", reader.Use("notation", EBNF, "if it is EBNF"),
			"%s is read as a terminal", wording.Quote(sign.Text))
	}
	if word := r.lines.DoubtfulWord; word != nil {
		r.Guess(r.draft.Origin(word.Span), "joined-symbols", reader.Use("spacing", Letters, "if each letter is one"),
			"%s is read as one terminal", wording.Quote(word.Text))
	}
	if r.lines.SecondArrow != nil && !r.Options.Verbatim {
		d := r.Warnf(*r.lines.SecondArrow, "second-arrow", "this arrow is read as part of the body")
		reader.Advise(d, "if it starts a rule, give that a line of its own; if it is a terminal, put it in quotes")
	}
}

// doubtfulEmpty returns a terminal such as # or e that stands as ε would, in a grammar with no ε. It is only
// ever alone, as one of a few bodies, and it comes twice, beside a longer body, or as all of a rule.
func (r *attempt) doubtfulEmpty() *reader.Mention {
	const few = 4
	g := r.Grammar
	bodies, longest, weight := map[grammar.Symbol]int{}, map[grammar.Symbol]int{}, map[grammar.Symbol]int{}
	for _, p := range g.Productions {
		if len(p.Body) == 0 && !r.Generated[g.Word(p.Head)] {
			return nil
		}
		bodies[p.Head], longest[p.Head] = bodies[p.Head]+1, max(longest[p.Head], len(p.Body))
	}
	isUsual := map[grammar.Symbol]bool{}
	for _, p := range g.Productions {
		for _, x := range p.Body {
			isUsual[x] = isUsual[x] || len(p.Body) > 1 || bodies[p.Head] > few
			if weight[x] += longest[p.Head]; bodies[p.Head] == 1 && !strings.Contains("#$&@_", g.Word(x).Text) {
				weight[x]++
			}
		}
	}
	for t := range g.Terminals() {
		w := g.Word(t)
		if scan.StandsInForEmpty(w.Text) && !isUsual[t] && weight[t] > 1 && r.Literals[w.Text] == 0 && !r.Declared[w] {
			return &reader.Mention{Word: w, Span: r.Used[w]}
		}
	}
	return nil
}
