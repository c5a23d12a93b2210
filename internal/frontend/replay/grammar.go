package replay

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch"
)

// These rules say what the methods do where that is not how munch.ebnf puts it.
// Above all, one Expression stands for all the levels of operators.
const ownRules = `
Snippet = { Declaration | Statement } .
Declaration = Type Declarator ( Block | { "," Declarator } ";" ) .
Parameters = "(" [ "void" | Parameter { "," Parameter } ] ")" .
For = "for" "(" ( Variables | Simple | ";" ) [ Expression ] ";" [ Expression ] ")" Statement .
Expression = Operand { operator Expression | "?" Expression ":" Conditional } .`

// choices are the rules that only choose. The trace may have just what was chosen, with no call for the choice.
var choices = []string{"Statement", "Declarator", "Initializer", "Primary", "Argument"}

// A Grammar is the rules that the parser's methods follow.
type Grammar struct {
	Levels []Level             // from the loosest, which has precedence 1
	rules  map[string][]string // the words of each: its name, "=", and so on
}

// A Level is a row of the table of operators.
type Level struct {
	Name      string `json:"name"` // of its rule
	Operators string `json:"operators"`
	Right     bool   `json:"right"` // it groups to the right
}

// Load reads munch.ebnf. That file has white space between any two words, and none inside one.
func Load() *Grammar {
	text, _ := munch.Texts.ReadFile("parser/munch.ebnf") // it is part of the program
	g := &Grammar{rules: map[string][]string{}}
	names := g.read(string(text))
	for _, name := range names[slices.Index(names, "Expression") : slices.Index(names, "Power")+1] {
		g.Levels = append(g.Levels, g.level(name))
	}
	g.read(ownRules)
	return g
}

// read adds the rules of a text, and returns their names.
func (g *Grammar) read(text string) (names []string) {
	var words []string
	inComment := false
	for word := range strings.FieldsSeq(text) {
		switch {
		case word == "(*" || word == "*)":
			inComment = word == "(*"
		case inComment:
		case word == ".":
			g.rules[words[0]] = words
			names, words = append(names, words[0]), nil
		default:
			words = append(words, word)
		}
	}
	return names
}

// level describes a rule such as Sum. One that loops groups to the left, and one that recurses to the right.
func (g *Grammar) level(name string) Level {
	words := g.rules[name]
	if name == "Prefixed" {
		words = g.rules["Unary"]
	}
	var operators []string
	for _, word := range words {
		if strings.HasPrefix(word, `"`) {
			operators = append(operators, strings.Trim(word, `"`))
		}
	}
	return Level{name, strings.Join(operators, " "), !slices.Contains(words, "{")}
}

// precedence returns that of a level, and 0 for any other symbol.
func (g *Grammar) precedence(symbol string) int {
	return 1 + slices.IndexFunc(g.Levels, func(l Level) bool { return l.Name == symbol })
}

// body returns the words of a rule after its "=", or none if there is no such rule.
func (g *Grammar) body(name string) []string { return g.rules[name][min(2, len(g.rules[name])):] }

// Rule returns the words of a production's rule, from its name on.
func (g *Grammar) Rule(production string) []string { return g.rules[production] }
