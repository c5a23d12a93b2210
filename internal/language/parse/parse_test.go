package parse

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

func parserOf(t *testing.T, text string) *Parser {
	t.Helper()
	file := source.New("grammar", []byte(text))
	reading, diagnostics := notation.Read(file, notation.Options{})
	if reading == nil {
		t.Fatalf("%s\n%v", text, diagnostics)
	}
	l, problems := lexicon.New(reading, file, nil)
	if l == nil {
		t.Fatal(problems)
	}
	p, err := New(l)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func (p *Parser) spell(tree Tree, node int, text string) string {
	n := tree[node]
	if n.Mending != AsWritten || p.Grammar.IsTerminal(n.Symbol) {
		return [...]string{"", "+", "-"}[n.Mending] + text[n.Span.Start:n.Span.End]
	}
	parts := []string{p.Grammar.Name(n.Symbol)}
	for _, child := range tree.Children(node) {
		parts = append(parts, p.spell(tree, child, text))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

const tokenRules = " N : [0-9]+ ; W : [ \\n] -> skip ;"

func TestChoiceOfTree(t *testing.T) {
	for _, test := range []struct{ name, grammar, text, want, code string }{
		{"no helpers", `s = "a" { "b" | "c" } [ "d" ] .`, "a b c d", "(s a b c d)", ""},
		{"the longest child", "E -> E - E | num", "1-2-3", "(E (E (E 1) - (E 2)) - (E 3))", "ambiguous-program"},
		{"only the program counts", "E -> E - E | num", "1-2", "(E (E 1) - (E 2))", ""},
		{"a cycle", "S -> S | A | num\nA -> S", "1", "(S 1)", "ambiguous-program"},
		{
			"else, where no table fits", "S -> if S | if S else S | A x y | B x z\nA -> num\nB -> num",
			"if if 1 x y else 2 x z", "(S if (S if (S (A 1) x y) else (S (B 2) x z)))", "",
		},
		{"Bison shifts", "%token NUM\n%%\ne : e '-' e | NUM ;", "1-2-3", "(e (e 1) - (e (e 2) - (e 3)))", ""},
		{"%nonassoc", "%token NUM\n%nonassoc '<'\n%%\ne : e '<' e | NUM ;", "1<2<3", "", "unexpected-token"},
		{
			"Bison loses a sentence", "%token NUM\n%%\ns : a '+' '-' | b '+' '*' ; a : NUM ; b : NUM ;",
			"1+*", "", "unexpected-token",
		},
		{
			"the first alternative that leads to a parse",
			"grammar G; s : a '+' EOF ; a : N | b | N N ; b : N N ;" + tokenRules,
			"1 2 +", "(s (a (b 1 2)) +)", "",
		},
		{"greedy loops", "grammar G; s : a b ; a : N* ; b : N+ ;" + tokenRules, "1 2 3", "(s (a 1 2) (b 3))", ""},
		{"lazy loops", "grammar G; s : a b ; a : N*? ; b : N+ ;" + tokenRules, "1 2 3", "(s (a) (b 1 2 3))", ""},
		{
			"order is precedence", "grammar G; e : e '!' | <assoc=right> e '^' e | '-' e | e '+' e | N ;" + tokenRules,
			"-1^2^3!+4", "(e (e - (e (e 1) ^ (e (e 2) ^ (e (e 3) !)))) + (e 4))", "",
		},
		{"EOF twice", "grammar G; s : a+ EOF ; a : N (';' | EOF) ;" + tokenRules, "1;2", "(s (a 1 ;) (a 2))", ""},
	} {
		t.Run(test.name, func(t *testing.T) {
			p := parserOf(t, test.grammar)
			root, diagnostics := p.Parse(t.Context(), test.text, true)
			if got := p.spell(root, len(root)-1, test.text); test.want != "" && got != test.want {
				t.Errorf("got %s, want %s", got, test.want)
			}
			_, checked := p.Parse(t.Context(), test.text, false)
			if codes(diagnostics) != test.code || codes(checked) != test.code {
				t.Errorf("got %v, and without a tree %v; want %q", diagnostics, checked, test.code)
			}
		})
	}
}

func codes(diagnostics []source.Diagnostic) string {
	var all []string
	for _, d := range diagnostics {
		all = append(all, d.Code)
	}
	return strings.Join(all, " ")
}

// derives is the slow and plain way to count trees, up to two, of a grammar with no ε and no cycle.
func derives(g *grammar.Grammar, body []grammar.Symbol, words []string) (trees int) {
	switch {
	case len(body) == 0 && len(words) == 0:
		return 1
	case len(body) == 0 || len(words) < len(body):
	case g.IsTerminal(body[0]) && g.Word(body[0]).Text == words[0]:
		return derives(g, body[1:], words[1:])
	case !g.IsTerminal(body[0]):
		for cut := 1; cut <= len(words)-len(body)+1; cut++ {
			if rest := derives(g, body[1:], words[cut:]); rest > 0 {
				for _, p := range g.ProductionsOf(body[0]) {
					trees += rest * derives(g, g.Productions[p].Body, words[:cut])
				}
			}
		}
	}
	return min(trees, 2)
}

// checkTree tests that each node fits a production, and returns the tokens that are in the text.
func checkTree(t *testing.T, g *grammar.Grammar, tree Tree, node int, text string) (words []string) {
	n := tree[node]
	if n.Mending == Skipped || g.IsTerminal(n.Symbol) {
		return strings.Fields(text[n.Span.Start:n.Span.End])
	}
	var body []grammar.Symbol
	for _, child := range tree.Children(node) {
		if words = append(words, checkTree(t, g, tree, child, text)...); tree[child].Mending != Skipped {
			body = append(body, tree[child].Symbol)
		}
	}
	fits := func(p int) bool { return slices.Equal(g.Productions[p].Body, body) }
	if !slices.ContainsFunc(g.ProductionsOf(n.Symbol), fits) {
		t.Errorf("%q: no production is %s → %s", text, g.Name(n.Symbol), g.Phrase(body))
	}
	return words
}

// On any grammar, a sentence parses and has a tree of its own words. So has any other text, after an error.
func TestRandomGrammars(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 400 {
		text := ""
		for _, head := range "SAB" {
			text += fmt.Sprintf("%c -> '%c'", head, "+-*"[random.IntN(3)])
			for range 1 + random.IntN(3) {
				text += " |"
				for range random.IntN(3) + round%2 {
					text += " " + []string{"S", "A", "B", "'+'", "'-'"}[random.IntN(5)]
				}
			}
			text += "\n"
		}
		p := parserOf(t, text)
		g, isPlain := p.Grammar, round%2 == 1 && !p.Grammar.IsCyclic()
		p.isOrdered = round%4 < 2 && !isPlain
		for try := range 12 {
			terminals, _ := p.Random(random, try/2)
			var words []string
			for _, terminal := range terminals {
				words = append(words, g.Word(terminal).Text)
			}
			isChanged := try%2 == 1 && len(words) > 0
			if isChanged {
				words[random.IntN(len(words))] = []string{"+", "-", "*"}[random.IntN(3)]
			}
			program := strings.Join(words, " ")
			root, diagnostics := p.Parse(t.Context(), program, true)
			if got := checkTree(t, g, root, len(root)-1, program); !slices.Equal(got, words) {
				t.Errorf("the tree has %v", got)
			}
			if isWrong := source.HasErrors(diagnostics); isWrong && !isChanged {
				t.Errorf("a sentence draws %v", diagnostics)
			} else if isPlain && len(words) < 8 {
				trees := derives(g, []grammar.Symbol{g.Start}, words)
				if isWrong != (trees == 0) || (codes(diagnostics) == "ambiguous-program") != (trees == 2) {
					t.Errorf("it has %d trees, and draws %v", trees, diagnostics)
				}
			}
			if t.Failed() {
				t.Fatalf("on %q by\n%s", program, text)
			}
		}
	}
}

// The general parser's work grows with the length of a list, however the list is written.
func TestListsAreLinear(t *testing.T) {
	for _, test := range []struct{ grammar, item, end string }{
		{"L -> num , L | num", "1,", "1"},
		{"L -> L , num | num", "1,", "1"},
		{"L -> S L | ε\nS -> num x | + x | - x", "1 x + x - x ", ""},
		{"L -> S L | ε\nS -> A x y | B x z\nA -> num\nB -> num", "1 x y 2 x z ", ""},
		{"grammar G; e : <assoc=right> e '^' e | e '*' e | e '+' e | N ;" + tokenRules, "1^", "1"},
		{"grammar G; e : e '*' e | e '+' e | N ;" + tokenRules, "1+2*", "1"},
	} {
		p := parserOf(t, test.grammar)
		work := func(items int) int {
			tokens := p.mender(strings.Repeat(test.item, items) + test.end).tokens
			e := p.general(t.Context(), len(tokens))
			if root, _ := p.choose(e, tokens); root == nil {
				t.Fatalf("%s: no tree", test.grammar)
			}
			return e.work + int(e.lastPoint)
		}
		if small, large := work(200), work(2000); large > 11*small {
			t.Errorf("%s: %d steps grow to %d", test.grammar, small, large)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, test := range []struct{ name, grammar, text, lastCode string }{
		{"deep", "E -> ( E ) | num", strings.Repeat("(", 50_000) + "1" + strings.Repeat(")", 50_000), ""},
		{"too many trees", "E -> E + E | num", strings.Repeat("1+", 1000) + "1", "ambiguous-program"},
		{"too many mistakes", "L -> L num + num ; | ε", strings.Repeat("1 + 2; 3 + ;", 2*maxErrors), "limit"},
		{"too many stray characters", "L -> L num | ε", strings.Repeat("1 @\n", 2*maxErrors), "limit"},
	} {
		root, diagnostics := parserOf(t, test.grammar).Parse(t.Context(), test.text, true)
		if got := codes(diagnostics[max(len(diagnostics)-1, 0):]); got != test.lastCode || len(root) < 2 {
			t.Errorf("%s: the last code is %q, and the tree has %d nodes", test.name, got, len(root))
		}
	}
}
