package notation

import (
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

const howToDeclare = "put it in quotes or declare it with %token"

// lint warns of what is allowed but probably not meant.
func (r *attempt) lint() {
	g, first := r.Grammar, len(r.Diagnostics)
	r.lintTerminals()
	for _, a := range g.Unproductive() {
		if w := g.Word(a); !r.Generated[w] {
			d := r.Warnf(r.Defined[w], "unproductive", "%s derives no string of terminals", wording.Quote(w.Text))
			if a == g.Start {
				reader.Advise(d, "it is the start symbol, so the language is empty")
			}
		}
	}
	for _, a := range g.Unreachable() {
		if w := g.Word(a); !r.Generated[w] {
			d := r.Warnf(r.Defined[w], "unreachable", "%s cannot be reached from the start symbol %s",
				wording.Quote(w.Text), wording.Quote(g.Name(g.Start)))
			reader.Advise(d, r.otherStart)
			reader.Advise(d, r.Use("such rules still count in FOLLOW sets and can cause conflicts; "+
				"transform drops them with %v", "remove-useless", ""))
		}
	}
	r.lintRepeats()
	r.lintLevels()
	for i := first; i < len(r.Diagnostics); i++ {
		r.Diagnostics[i].Phase = source.Semantic
	}
}

// chooseStart starts from another rule than the first, where that is only a small part of the grammar.
func (r *attempt) chooseStart() {
	g, isOpen := r.Grammar, r.Tokens != nil && r.Start.Text == "" // neither a tool nor the user has settled it
	main, isClear := mainRule(g)
	switch first, name := g.Word(g.Start).Text, g.Word(main).Text; {
	case main == g.Start:
	case isClear && isOpen:
		r.Spec.Start = g.Word(main)
		r.Guess(r.draft.Origin(r.Defined[r.Spec.Start]), "start-symbol", reader.Use("start", first, "if it is not"),
			"the start symbol is taken to be %s", wording.Quote(name))
		r.Grammar = grammar.New(r.Spec)
	case len(g.Unreachable()) == 0 && isOpen:
		r.Guess(r.draft.Origin(r.Heads[0]), "start-symbol", reader.Use("start", name, "if it is "+wording.Quote(name)),
			"the start symbol is the first head, %s", wording.Quote(first))
	default:
		r.otherStart = r.Use("if the grammar starts from another rule, use %v", "start", name)
	}
}

// mainRule returns the non-terminal that leads to most others, and whether that is clearly the start.
// An exercise with one-letter heads may be about useless rules, so there it never is.
func mainRule(g *grammar.Grammar) (main grammar.Symbol, isClear bool) {
	const budget = 100_000 // of productions to look at
	all, spec := slices.Collect(g.Nonterminals()), g.Spec()
	first := len(all) - len(g.Unreachable())
	main, most := g.Start, first
	isNamedStart := func(a grammar.Symbol) bool { return a != g.Start && g.Name(a) != "S" && startRank(g.Name(a)) > 0 }
	for _, a := range all[:min(len(all), budget/len(g.Productions))] {
		odds := startRank(g.Name(a)) - startRank(g.Name(main))
		winsTie := odds > 0 || odds == 0 && main != g.Start && scan.Among(strings.ToLower(g.Name(a)), "expr expression")
		if spec.Start = g.Word(a); (most < len(all) || winsTie) && (!isNamedStart(main) || isNamedStart(a)) {
			n := len(all) - len(grammar.New(spec).Unreachable())
			if n > most || n == most && winsTie || n > first && isNamedStart(a) && !isNamedStart(main) {
				main, most = a, n
			}
		}
	}
	rank, isMost := startRank(g.Name(g.Start)), most > first && (2*most > len(all) || isNamedStart(main))
	isLikelier := startRank(g.Name(main)) > rank || 2*first+2 < most && rank < 1
	return main, isMost && len(all) > 2 && !scan.IsShortHead(g.Name(g.Start)) && isLikelier
}

// startRank says how much a name is like that of a start symbol: 1, 0 or -1.
func startRank(name string) int {
	const parts = `^(?i:factor|primary|atom\w*|digit|letter|number|ident\w*|id|name|literal|string|operator|variable)$`
	const starts = `^(?:S|(?i:start|goal|root|prog(?:ram\w{0,2})?|file|module|script|(?:trans|comp).*unit))$`
	return min(len(scan.Find(starts, name)), 1) - min(len(scan.Find(parts, name)), 1)
}

// lintTerminals warns of those that should have had rules.
func (r *attempt) lintTerminals() {
	const maxComparisons = 2_000_000
	g, heads := r.Grammar, []string{}
	capitals := true // every head starts with a capital, as in the textbooks
	for a := range g.Nonterminals() {
		if w := g.Word(a); !r.Generated[w] {
			heads, capitals = append(heads, w.Text), capitals && unicode.IsUpper(scan.FirstRune(w.Text))
			if r.Compact && scan.Matches(`^[a-z](?:[A-Z].?|.[A-Z])$`, w.Text) {
				d := r.Warnf(r.Defined[w], "bad-head", "%s is read as one non-terminal", wording.Quote(w.Text))
				reader.Advise(d, "a rule with several symbols before its arrow is not context-free")
			}
		}
	}
	for t := range g.Terminals() {
		w, near := g.Word(t), ""
		isStray, name := r.Strays[w] && !r.Declared[w], wording.Quote(w.Text)
		if !isStray && (w.Quote != 0 || r.Declared[w] || !scan.Matches(`^\pL`, w.Text) || r.keywords[w.Text]) {
			continue // the last as in Number → number, or If → if E then S
		}
		if int(t)*len(heads) < maxComparisons && !r.Imports {
			near = misspelt(w.Text, heads)
		}
		startsRange := r.Used[w] == r.Used[grammar.Word{Text: string(scan.FirstRune(w.Text) + 1)}]
		switch isLetter := len(w.Text) == 1 && r.QuoteAt(r.Used[w]) == name && !startsRange; {
		case near != "":
			d := r.Warnf(r.Used[w], "misspelt-nonterminal", "%s has no rules, so it is a terminal; did you mean %s?",
				name, wording.Quote(near))
			reader.Advise(d, "if it is a terminal, "+howToDeclare)
		case isStray, strings.HasSuffix(w.Text, "'"), capitals && isLetter && scan.IsCapitals(w.Text):
			d := r.Warnf(r.Used[w], "undefined-symbol", "%s has no rules, so it is read as a terminal", name)
			if reader.Advise(d, "if it is one, "+howToDeclare); r.Imports {
				d.Notes[0].Message = "an imported grammar is missing; put it in the same folder as this one"
			}
		}
	}
}

// misspelt returns the non-terminal that a terminal's name is close to, or "". Short names are
// all close to one another, and NUMBER beside number is a convention.
func misspelt(name string, heads []string) string {
	isUnlike := func(head string) bool { // number is no slip for member
		return !strings.EqualFold(head[:1], name[:1]) && head[1:] != name || utf8.RuneCountInString(name) < 3 ||
			utf8.RuneCountInString(head) < 3 || scan.IsCapitals(head) != scan.IsCapitals(name)
	}
	return wording.Closest(name, slices.DeleteFunc(slices.Clone(heads), isUnlike))
}

// lintRepeats warns of a production that is there twice, which makes any grammar ambiguous. It also warns of a
// head that comes back, if two of three signs of a second grammar are there: other rules between, a gap, and bars.
func (r *attempt) lintRepeats() {
	g, seen, latest := r.Grammar, map[string]int{}, 0 // the latest rule that the user wrote
	hasBars := r.Notation == reader.EBNF || strings.Contains(r.Text, "|")
	for i, rule := range r.Spec.Rules {
		if r.Generated[rule.Head] {
			continue
		}
		text, at := g.ProductionString(i+1), r.Heads[i]
		if seen[text]++; seen[text] == 2 {
			r.Warnf(at, "repeated-production", "the production %s is given twice", wording.Quote(text))
		}
		// A tool's file may well have a head twice. But one that ends a body comes from a : that was typed for a |.
		endsBody := scan.Matches(`[\w'"][ \t]+$`, r.Text[max(at.Start, 9)-9:at.Start])
		isAgain := (r.Tokens != nil || endsBody) && at != r.Defined[rule.Head] && at.Start > r.Heads[latest].Start
		isApart := isAgain && scan.Matches(`\n\s*[\n#/]`, r.Text[r.Heads[latest].Start:at.Start])
		if isAgain && r.Spec.Rules[latest].Head != rule.Head && (isApart || hasBars) || isApart && hasBars {
			r.Warnf(at, "defined-twice", "%s has rules further up too, and these are added to them", r.QuoteAt(at)).
				WithNote(r.Defined[rule.Head], "if the text has two grammars, keep only one")
		}
		latest = i
	}
}

// lintLevels warns of a symbol on a precedence line that no rule has. In a yacc file such a line
// declares a token, and real ones have unused tokens.
func (r *attempt) lintLevels() {
	for w, at := range r.Ranked {
		isPrec := func(m reader.Mention) bool { return m.Word == w }
		if _, used := r.Used[w]; !used && !r.Spec.Yacc && !slices.ContainsFunc(r.Precs, isPrec) {
			r.Warnf(at, "unused-precedence", "%s has a precedence, but is in no rule", wording.Quote(w.Text))
		}
	}
}
