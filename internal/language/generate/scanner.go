package generate

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// The scanTables are the token rules as a person would list them.
type scanTables struct {
	Keywords    []descent.Spelling // looked up after a pattern has matched
	Operators   []descent.Spelling // tried beside the patterns, over which they win a tie
	Patterns    []row
	IgnoresCase bool // of the keywords
	HasModes    bool // some row needs more than a kind and a pattern
}

type row struct {
	Token           grammar.Symbol
	Action          string // the constant that stands in place of a token, or ""
	Pattern, Before string
	AtLineStart     bool
	Mode            string
	Pops            int    // how many modes it leaves
	Push            string // the mode that it enters then, or ""
}

// isEnd reports whether a symbol is the end marker, or a token such as Jison's EOF that is only ever given there.
func (b *builder) isEnd(s grammar.Symbol) bool {
	return s == b.g.End || b.g.IsTerminal(s) && b.Terminals[s].Pattern == nil &&
		slices.ContainsFunc(b.Spec.Rules, func(r scanner.Rule) bool { return r.Token == b.g.Word(s) })
}

// nameKinds gives each terminal its kind: its spelling if it has just one, and else its name.
func (b *builder) nameKinds() {
	const end = "the end of the file" // the templates have this kind, and four more
	taken := descent.Namespace{end: 1, "(skip)": 1, "(more)": 1, "(illegal)": 1, "an unfinished token": 1}
	for t := range b.g.Terminals() {
		kind := pick(b.IsSpelt(t), b.Terminals[t].Spelling(), escape.Controls(b.Terminals[t].String()))
		b.kinds = append(b.kinds, taken.Claim(kind))
	}
	b.kinds = append(b.kinds, end)
}

// IsSpelt reports whether a terminal's kind is its text.
func (b *builder) IsSpelt(t grammar.Symbol) bool {
	return t != b.g.End && isVisible(b.Terminals[t].Spelling())
}

func isVisible(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(c rune) bool { return !unicode.IsGraphic(c) })
}

// Kind returns what the code calls a terminal.
func (b *builder) Kind(t grammar.Symbol) string { return b.kinds[t] }

// Kinds lists the terminals that are "named", the "synchronising" ones, or "all".
func (b *builder) Kinds(which string) []grammar.Symbol {
	byKind := func(s, t grammar.Symbol) int { return cmp.Compare(b.kinds[s], b.kinds[t]) }
	return slices.DeleteFunc(slices.SortedFunc(b.g.Lookaheads(), byKind), func(t grammar.Symbol) bool {
		class, text := b.Terminals[t].Class, b.Terminals[t].Spelling()
		stops := class == lexicon.Keyword || class == lexicon.Closer || text == "{" ||
			class == lexicon.Separator && text != ","
		return which == "named" && b.IsSpelt(t) || which == "synchronising" && !stops
	})
}

// scanner sorts the token rules into the tables. A rule for a few texts goes into Keywords or Operators, where its
// place in the order is lost, so only those of its texts go there that it wins.
func (b *builder) scanner() {
	s, symbol := &b.Scanner, b.Symbols()
	var rules []scanner.Rule
	var fixed, open []expr // the patterns of the first mode for a few texts, and the others; nil in between
	for _, r := range b.Spec.Rules {
		pattern, t := b.simplify(r.Pattern, map[*automata.Definition]int{}), symbol(r.Token)
		counts := slices.Contains(r.Modes, scanner.InitialMode) && r.Pattern != nil && r.Before == nil && !r.AtLineStart
		isFixed := counts && r.Action == scanner.Emit && t != grammar.None && b.Terminals[t].Class != lexicon.Operand &&
			r.Moves == nil && !b.Spec.FirstWins && isVisible(strings.Join(automata.Spellings(pattern), ""))
		parts, isChoice := pattern.(automata.Choice)
		for _, r.Pattern = range pick(isFixed && isChoice, parts, automata.Choice{pattern}) {
			rules = append(rules, r)
			fixed = append(fixed, pick(isFixed, r.Pattern, nil))
			open = append(open, pick(counts && !isFixed, r.Pattern, nil))
		}
	}
	fixedWinner, openWinner := b.matcher(fixed), b.matcher(open)
	isWord := func(text string) bool {
		return strings.ContainsFunc(text, unicode.IsLetter) && openWinner(text) < len(rules)
	}
	var anyCase []descent.Spelling
	var taken charSet
	for i, r := range rules {
		texts, t, isListed := automata.Spellings(fixed[i]), symbol(r.Token), fixed[i] != nil
		wins := func(text string) bool { return fixedWinner(text) == i && openWinner(text) > i }
		switch all := strings.Join(texts, ""); {
		case !isListed: // a last rule for any one character is left out if earlier ones take them all
			repeated, _ := open[i].(automata.Repetition)
			set, isSet := open[i].(charSet)
			more, _ := pick(repeated.Min <= 1, repeated.Body, nil).(charSet)
			before := taken
			taken = automata.Union(slices.Concat(taken, set, more))
			isListed = isSet && slices.Equal(before, taken)
		case slices.Equal(automata.Characters(r.Pattern), automata.Characters(automata.Literal(all, false))) &&
			(len(texts) == 1 || all == strings.ToUpper(all)): // it has no more texts, in another case
			for _, text := range texts {
				if list := pick(isWord(text), &s.Keywords, &s.Operators); wins(text) {
					*list = append(*list, descent.Spelling{Text: text, Terminal: t})
				}
			}
		case b.regexp(r.Pattern) == b.regexp(automata.Literal(all, true)) && len(all) == len([]rune(all)) &&
			wins(all) && wins(strings.ToUpper(all)) && isWord(all) && isWord(strings.ToUpper(all)):
			anyCase = append(anyCase, descent.Spelling{Text: all, Terminal: t})
		default:
			isListed = false
		}
		for _, mode := range r.Modes {
			if !isListed || mode != scanner.InitialMode {
				b.addRow(r, t, mode)
			}
		}
	}
	if s.IgnoresCase = anyCase != nil; s.IgnoresCase {
		s.Keywords, s.Operators = anyCase, append(s.Operators, s.Keywords...)
	}
}

// matcher returns a function that finds the first of the patterns to match a whole text, or else their number.
func (b *builder) matcher(patterns []expr) func(text string) int {
	var all []int
	patterns = slices.Clone(patterns)
	for i, e := range patterns {
		all, patterns[i] = append(all, i), pick[expr](e == nil, charSet{}, e)
	}
	m, err := automata.NewMatcher(patterns)
	if err != nil {
		b.refuse("%v", err)
	}
	start := m.Start(all)
	return func(text string) int {
		i, end, _ := m.Longest(start, text, 0)
		return pick(i >= 0 && end == len(text), i, len(patterns))
	}
}

func (b *builder) addRow(r scanner.Rule, t grammar.Symbol, mode string) {
	name := func(mode string) string { return cmp.Or(mode, "INITIAL") }
	next := row{Token: t, Mode: name(mode), AtLineStart: r.AtLineStart}
	switch isToken := r.Action == scanner.Emit && t != grammar.None; {
	case r.Pattern == nil && r.Action != scanner.Reject && (!isToken || b.isEnd(t)):
		return // the text just ends
	case !isToken:
		next.Action = [...]string{"ILLEGAL", "SKIP", "MORE", "ILLEGAL", "END"}[r.Action]
	}
	for _, move := range r.Moves {
		if move.Kind != scanner.Push && next.Push == "" {
			next.Pops++
		} else if move.Kind == scanner.Push && next.Push != "" {
			b.refuse("a token rule enters two modes at once, which the generated scanner cannot do")
		}
		next.Push = pick(move.Kind == scanner.Pop, "", name(move.Mode))
	}
	if r.Pattern != nil {
		next.Pattern = b.literal(r.Pattern)
	}
	if r.Before != nil {
		next.Before = b.literal(b.simplify(r.Before, map[*automata.Definition]int{}))
	}
	b.Scanner.Patterns = append(b.Scanner.Patterns, next)
	b.Scanner.HasModes = b.Scanner.HasModes || r.Moves != nil || r.Before != nil || r.AtLineStart || r.Pattern == nil ||
		mode != scanner.InitialMode || r.Action == scanner.More
}
