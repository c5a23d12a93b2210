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
	*ebnf.Parser // which has no tokens for a tool's file
	habits
	draft  *unwrap.Draft
	lines  *textbook.Lines // what the textbook reader found, if that is the one that ran
	health health

	otherStart string // the advice to start from another rule, if one leads further
}

// read reads a draft in one notation, and examines the result. Only the textbook reader heeds the style.
func read(d *unwrap.Draft, notation string, s textbook.Style, options Options) *attempt {
	r := &attempt{Parser: ebnf.NewParser(reader.New(d.Text, notation, options)), draft: d}
	switch notation {
	case reader.Yacc:
		yacc.Read(r.Reader)
	case reader.ANTLR:
		antlr.Read(r.Reader)
	case reader.EBNF:
		r.ReadEBNF()
	default:
		r.lines = textbook.Read(r.Parser, s)
	}
	for i, g := range r.Guesses {
		r.Guesses[i].Span = d.Origin(g.Span)
	}
	r.Guesses = slices.Concat(d.Steps, r.Guesses)
	if !source.HasErrors(r.Diagnostics) && r.check() {
		r.Grammar = grammar.New(r.Spec)
	}
	r.examine()
	return r
}

// choose reads a text in each way that could fit, and returns the healthiest reading.
func choose(text string, options Options) *attempt {
	drafts, isInformal := unwrap.Drafts(text, options.Verbatim)
	if !isInformal {
		return chooseMended(drafts[0], options)
	}
	best, chosen := (*attempt)(nil), drafts[0]
	try := func(d *unwrap.Draft) {
		for _, rules := range d.Rules() {
			r := chooseMended(rules, options)
			if best == nil || !best.health.isAsGoodAs(r.health, reader.Serious*(r.health.doubts-best.health.doubts)) {
				best, chosen = r, d
			}
		}
	}
	if try(drafts[0]); len(drafts) > 1 && !best.isWell() {
		try(drafts[1])
	}
	for i := 0; i < len(unwrap.Remedies) && len(text) <= unwrap.MaxPage && !best.isWell(); i++ {
		if d := chosen.Respelt(unwrap.Remedies[i]); d != chosen {
			try(d)
		}
	}
	return best
}

func (r *attempt) isWell() bool { return r.health.faults()+r.health.doubts == 0 }

// chooseMended reads a draft, casts the net, and reads again if that has mended something.
func chooseMended(d *unwrap.Draft, options Options) *attempt {
	r := chooseNotation(d, options)
	if mended := r.castNet(); mended != r.draft && !options.Verbatim {
		r = chooseNotation(mended, options)
		r.castNet()
	}
	return r
}

// chooseNotation returns the healthiest reading of one draft.
func chooseNotation(d *unwrap.Draft, options Options) *attempt {
	first := firstLook(d.Text, options)
	if first == reader.Textbook || first == reader.BNF {
		return chooseAmong(nil, readLines(d, options))
	}
	best := read(d, first, textbook.Style{}, options)
	switch {
	case options.Notation == reader.EBNF && best.Grammar == nil:
		return healthier(best, read(d, reader.Textbook, textbook.Style{Signs: true, Brackets: "{["}, options))
	case reader.IsSet(options.Notation), yacc.HasSeparator(d.Text), antlr.HasHeader(d.Text):
		return best
	case first == reader.EBNF && (best.Evidence > 0 || best.health.errors+best.Misread == 0):
		return best // most of its terminals have quotes, or nothing speaks against it
	case first != reader.EBNF:
		best.Guess(d.Origin(source.Span{}), "looks-like-ebnf", reader.Use("notation", reader.Textbook, "if it is not"),
			"this is read as the rules of a file for %s", strings.Replace(first, reader.ANTLR, "ANTLR", 1))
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
		return reader.ANTLR
	case yacc.HasSeparator(text), arrow == ":" && scan.Matches(yaccSigns, text):
		return reader.Yacc
	case arrow == ":" && scan.Matches(antlrSigns, text):
		return reader.ANTLR
	case arrow == "=":
		return reader.EBNF
	}
	return reader.Textbook
}

// readLines returns the healthiest reading in which no sign is EBNF's. It tries one layout after
// another, and keeps each that does no harm.
func readLines(d *unwrap.Draft, options Options) *attempt {
	best := read(d, reader.Textbook, textbook.Style{}, options)
	for i := 0; i < len(unwrap.Layouts) && !options.Verbatim && !reader.IsSet(options.Notation); i++ {
		if d, evidence := unwrap.Layouts[i](unwrap.Page{Lines: best.lines, Draft: best.draft}); d != best.draft {
			if r := read(d, reader.Textbook, textbook.Style{}, options); r.health.isAsGoodAs(best.health, evidence) {
				best = r
			}
		}
	}
	if best.Compact && best.health.misread > 0 && !reader.IsSet(best.lines.Spacing) {
		best = healthier(best, read(best.draft, reader.Textbook, textbook.Style{Words: true}, options))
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
	isAllWords := h.errors == 0 && !plain.Compact && scan.Matches(`\)[*+]`, plain.Text) &&
		!slices.ContainsFunc(plain.Tokens, func(t ebnf.Token) bool { return scan.Matches(`[^\w()*+?]`, t.Text) })
	if first == nil && (len(plain.Literals) > 0 || plain.lines.IsW3C || isAllWords) && (h.errors > 0 || h.sign != nil) {
		d := plain.draft
		if d.HasLostMarks { // which this reader knows
			d = d.Before
		}
		quoted = read(d, reader.EBNF, textbook.Style{}, plain.Options)
		best = healthier(best, quoted)
	}
	for _, brackets := range []string{"", "{[", "{", "["} { // those that are EBNF's
		isCalledFor := h.errors == 0 && (h.sign != nil || h.bracket != nil && brackets == "{[")
		if !isCalledFor || best != plain && best.health.faults() == 0 {
			continue
		}
		s := textbook.Style{Words: plain.lines.Style.Words, Signs: true, Brackets: brackets}
		r := read(plain.draft, reader.Textbook, s, plain.Options)
		if brackets == "{[" {
			plain.health.isCloseCall = len(r.Generated) > 0 && r.health.misread <= h.misread
		}
		best = healthier(best, r)
	}
	// Quoted terminals beside EBNF's signs make a poor grammar in any other notation. If the EBNF reader
	// failed on them, its error helps more than that grammar would.
	isBrokenEBNF := quoted != nil && quoted.Grammar == nil && h.sign != nil && plain.quotesSigns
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
	lookedLikeEBNF := first != nil && first.Notation == reader.EBNF
	switch {
	case r.Notation == reader.EBNF && !lookedLikeEBNF:
		at := plain.draft.Origin(cmp.Or(plain.health.sign, plain.health.bracket, &reader.Mention{}).Span)
		r.Guess(at, "looks-like-ebnf", reader.Use("notation", reader.Textbook, "if those are terminals"),
			"this is read as EBNF, where brackets and * + ? are operators")
	case r.Notation != reader.EBNF && lookedLikeEBNF && (first.Grammar != nil || !r.Compact):
		r.Guess(r.draft.Origin(r.Heads[0]), "looks-like-textbook",
			reader.Use("notation", reader.EBNF, "if they are EBNF's"),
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

// noteSigns says where the chosen reading left a sign as a terminal that may be EBNF's.
func (r *attempt) noteSigns() {
	h, sign := r.health, cmp.Or(r.health.sign, r.health.bracket)
	if sign != nil && (h.sign != nil || h.isCloseCall) && !reader.IsSet(r.Options.Notation) {
		r.Guess(r.draft.Origin(sign.Span), "looks-like-ebnf", reader.Use("notation", reader.EBNF, "if it is EBNF"),
			"%s is read as a terminal", wording.Quote(sign.Text))
	}
}
