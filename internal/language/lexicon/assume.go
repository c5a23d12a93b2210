package lexicon

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

// A guess is what a terminal without a rule is taken to be.
type guess struct {
	grammar.Word
	kind      int      // its index in kinds, or -1 if it stands for itself or is a keyword
	spellings []string // the likeliest first
	isSure    bool     // it stands for itself
}

// assume gives a rule to each terminal that has none. Fixed texts go before the other rules, and patterns after.
func (l *Lexicon) assume(n *note) {
	guesses := l.guesses()
	shareOut(guesses)
	var fixed []scanner.Rule
	for _, g := range guesses {
		for _, text := range g.spellings {
			fixed = append(fixed, emit(automata.Literal(text, false), g.Word))
		}
		switch {
		case class(g.Word) != nil:
			l.Spec.Rules = append(l.Spec.Rules, emit(class(g.Word), g.Word))
		case g.isSure || g.kind < 0 && g.spellings == nil:
		case g.kind < 0:
			n.keywords = append(n.keywords, g.Text)
		case kinds[g.kind].meaning == endOfFile:
			l.Spec.Rules = append(l.Spec.Rules, emit(nil, g.Word))
		case kinds[g.kind].pattern != "":
			l.Spec.Rules = append(l.Spec.Rules, emit(pattern(kinds[g.kind].pattern), g.Word))
			n.meanings = append(n.meanings, g.Text+" is "+kinds[g.kind].meaning)
		case g.spellings != nil:
			n.signs = append(n.signs, g.Text+" is "+wording.Quote(strings.Join(g.spellings, " ")))
		}
	}
	l.Spec.Rules = append(fixed, l.Spec.Rules...)
}

// defined returns the symbols that have a token rule.
func (l *Lexicon) defined() map[grammar.Word]bool {
	defined := map[grammar.Word]bool{}
	for _, rule := range l.Spec.Rules {
		defined[rule.Token] = true
	}
	return defined
}

// guesses returns one for each terminal that has no rule, in the order of their kinds.
func (l *Lexicon) guesses() (all []guess) {
	defined := l.defined()
	for t := range l.Grammar.Terminals() {
		w := l.Grammar.Word(t)
		if defined[w] || t == l.Grammar.Error && l.Grammar.Spec().Yacc {
			continue
		}
		g, alias := guess{Word: w, kind: kindOf(w.Text)}, l.Grammar.Spec().Aliases[w].Text
		if k := kindOf(alias); k >= 0 && g.kind < 0 && kinds[k].pattern != "" && !isTypeName(alias) {
			g.kind = k // as in %token N "number"
		}
		hasPattern := g.kind >= 0 && kinds[g.kind].pattern != ""
		switch {
		case w.Quote != 0 || len(w.Text) == 1 && alias == "" || !strings.ContainsFunc(w.Text, unicode.IsLetter):
			g.kind, g.spellings, g.isSure = -1, []string{w.Text}, true
		case alias != "" && !hasPattern:
			g.kind, g.spellings, g.isSure = -1, []string{alias}, true
		case g.kind < 0:
			g.spellings = keyword(w.Text)
		case !hasPattern:
			g.spellings = strings.Fields(kinds[g.kind].meaning)
			if slices.Contains(g.spellings, w.Text) { // such as `and`
				g.kind, g.spellings = -1, []string{w.Text}
			}
		case isTypeName(w.Text) && l.isAmongTypes(t):
			g.spellings = keyword(w.Text)
		}
		all = append(all, g)
	}
	integer, number := kindOf("integer"), kindOf("num")
	for i, g := range all { // beside num or STRING_LITERAL, integer and STRING are the names of types
		if g.kind >= 0 && isTypeName(g.Text) && slices.ContainsFunc(all, func(other guess) bool {
			return other.Word != g.Word &&
				(other.kind == g.kind || g.kind == integer && other.kind == number)
		}) {
			all[i].kind, all[i].spellings = -1, keyword(g.Text)
		}
	}
	slices.SortStableFunc(all, func(a, b guess) int { return cmp.Compare(a.kind, b.kind) })
	return all
}

func isTypeName(name string) bool {
	return slices.Contains([]string{"integer", "string", "str"}, strings.ToLower(stem(name)))
}

// isAmongTypes reports whether a rule such as `type` has the terminal.
func (l *Lexicon) isAmongTypes(t grammar.Symbol) bool {
	return slices.ContainsFunc(l.Grammar.Productions, func(p grammar.Production) bool {
		return slices.Contains(p.Body, t) && strings.Contains(strings.ToLower(l.Grammar.Name(p.Head)), "type")
	})
}

// keyword returns the spellings of a keyword: IF and T_IF may be written `if` or `IF`.
func keyword(name string) []string {
	if name == strings.ToLower(name) && !strings.HasSuffix(name, "sym") {
		return []string{name}
	}
	return slices.Compact([]string{strings.ToLower(stem(name)), stem(name)})
}

// shareOut leaves each spelling to one terminal. All get their first choice before any gets its second, so
// beside ASSIGN, EQ is just `==`, and alone it is `=` too.
func shareOut(guesses []guess) {
	type claim struct{ rank, guess int }
	claims := map[string]claim{}
	for i, g := range guesses {
		for rank, text := range g.spellings {
			if g.isSure {
				rank = -1
			}
			if best, ok := claims[text]; !ok || rank < best.rank {
				claims[text] = claim{rank, i}
			}
		}
	}
	for i, g := range guesses {
		guesses[i].spellings = nil
		for _, text := range g.spellings {
			if claims[text].guess == i {
				guesses[i].spellings = append(guesses[i].spellings, text)
			}
		}
	}
}

func emit(pattern automata.Expr, token grammar.Word) scanner.Rule {
	return scanner.Rule{Pattern: pattern, Modes: []string{scanner.InitialMode}, Token: token}
}

// pattern reads a regular expression, or returns nil.
func pattern(text string) automata.Expr {
	if rules, _ := (automata.Syntax{}).Parse(source.New("", []byte(text))); rules != nil {
		return rules[0].Expr
	}
	return nil
}
