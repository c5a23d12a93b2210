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
	const end = "the end of the file"
	taken := descent.Namespace{end: 1, "(skip)": 1, "(more)": 1, "(illegal)": 1, "an unfinished token": 1} // the templates have these
	for t := range b.g.Terminals() {
		b.kinds = append(b.kinds, taken.Claim(pick(b.IsSpelt(t), b.Terminals[t].Spelling(), escape.Controls(b.Terminals[t].String()))))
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
	all := slices.SortedFunc(b.g.Lookaheads(), func(s, t grammar.Symbol) int { return cmp.Compare(b.kinds[s], b.kinds[t]) })
	return slices.DeleteFunc(all, func(t grammar.Symbol) bool {
		class, text := b.Terminals[t].Class, b.Terminals[t].Spelling()
		stops := class == lexicon.Keyword || class == lexicon.Closer || class == lexicon.Separator && text != "," || text == "{"
		return which == "named" && b.IsSpelt(t) || which == "synchronising" && !stops
	})
}

func (b *builder) scanner() {
	s, symbol := &b.Scanner, b.Symbols()
	var rules []scanner.Rule // a choice of spellings is one rule for each
	var exprs []automata.Expr
	var initial, open []int // the rules of the first mode, and those of them that are sure to stay patterns
	for _, r := range b.Spec.Rules {
		pattern := b.simplify(r.Pattern, map[*automata.Definition]int{})
		t := symbol(r.Token)
		isFixed := r.Action == scanner.Emit && t != grammar.None && b.Terminals[t].Class != lexicon.Operand &&
			r.Moves == nil && r.Before == nil && !r.AtLineStart && !b.Spec.FirstWins && automata.Spellings(pattern) != nil
		parts, isChoice := pattern.(automata.Choice)
		for _, r.Pattern = range pick(isFixed && isChoice, parts, automata.Choice{pattern}) {
			if slices.Contains(r.Modes, scanner.InitialMode) && r.Pattern != nil && r.Before == nil && !r.AtLineStart {
				initial, open = append(initial, len(rules)), append(open, pick(isFixed, nil, []int{len(rules)})...)
			}
			rules, exprs = append(rules, r), append(exprs, pick[expr](r.Pattern == nil, charSet{}, r.Pattern))
		}
	}
	m, err := automata.NewMatcher(exprs)
	if err != nil {
		b.refuse("%v", err)
	}
	winner := func(start int32, text string) int {
		rule, end, _ := m.Longest(start, text, 0)
		return pick(end == len(text), rule, -1)
	}
	all, patterns := m.Start(initial), m.Start(open)
	var anyCase []descent.Spelling
	for i, r := range rules {
		texts, t, modes := automata.Spellings(r.Pattern), symbol(r.Token), r.Modes
		isFixed := slices.Contains(initial, i) && !slices.Contains(open, i) && isVisible(strings.Join(texts, ""))
		isExact := isFixed && slices.Equal(automata.Characters(r.Pattern),
			automata.Characters(automata.Literal(strings.Join(texts, ""), false))) && (len(texts) == 1 || !hasCase(texts))
		switch {
		case isExact:
			for _, text := range texts {
				if list := pick(hasCase([]string{text}) && winner(patterns, text) >= 0, &s.Keywords, &s.Operators); winner(all, text) == i {
					*list = append(*list, descent.Spelling{Text: text, Terminal: t})
				}
			}
		case isFixed && len(texts) == 1 && b.regexp(r.Pattern) == b.regexp(automata.Literal(texts[0], true)) &&
			!slices.ContainsFunc([]string{texts[0], strings.ToUpper(texts[0])}, func(text string) bool {
				return winner(all, text) != i || winner(patterns, text) < 0 || len(text) != len([]rune(text))
			}):
			anyCase = append(anyCase, descent.Spelling{Text: texts[0], Terminal: t})
		default:
			isFixed = false
		}
		for _, mode := range modes {
			if !isFixed || mode != scanner.InitialMode {
				b.addRow(r, t, mode)
			}
		}
	}
	if s.IgnoresCase = anyCase != nil; s.IgnoresCase {
		s.Keywords, s.Operators = anyCase, append(s.Operators, s.Keywords...)
	}
}

func hasCase(texts []string) bool {
	all := strings.Join(texts, "")
	return strings.ToLower(all) != strings.ToUpper(all)
}

func (b *builder) addRow(r scanner.Rule, t grammar.Symbol, mode string) {
	name := func(mode string) string { return cmp.Or(mode, "INITIAL") }
	next := row{Token: t, Mode: name(mode), AtLineStart: r.AtLineStart}
	switch {
	case r.Pattern == nil && r.Action != scanner.Reject && (r.Action != scanner.Emit || t == grammar.None || b.isEnd(t)):
		return // the text just ends
	case r.Action != scanner.Emit || t == grammar.None:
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
