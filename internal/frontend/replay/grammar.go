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

// A Grammar is the rules that the parser's methods follow.
type Grammar struct {
	Levels []Level // from the loosest, which has precedence 1
	rules  map[string]rule
}

// A Level is a row of the table of operators.
type Level struct {
	Name      string `json:"name"` // of its rule
	Operators string `json:"operators"`
	Right     bool   `json:"right"` // it groups to the right
}

type rule struct {
	words []string // its name, "=", and so on up to the "."
	body  *term
}

// A term is a symbol, or terms in a row, or a choice among rows.
type term struct {
	symbol string
	word   int // the index of the symbol among the rule's words

	rows             [][]*term
	optional, repeat bool
}

// Load reads munch.ebnf. That file has white space between any two words, and none inside one.
func Load() *Grammar {
	text, _ := munch.Texts.ReadFile("parser/munch.ebnf") // it is part of the program
	g := &Grammar{rules: map[string]rule{}}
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
			body, _ := readChoice(append(words, word), 2)
			g.rules[words[0]] = rule{words, body}
			names, words = append(names, words[0]), nil
		default:
			words = append(words, word)
		}
	}
	return names
}

// readChoice reads from a word up to the bracket or full stop that ends it, and returns the index of that.
func readChoice(words []string, at int) (*term, int) {
	choice := &term{}
	var row []*term
	for ; ; at++ {
		switch word := words[at]; word {
		case ")", "]", "}", ".":
			choice.rows = append(choice.rows, row)
			return choice, at
		case "|":
			choice.rows, row = append(choice.rows, row), nil
		case "(", "[", "{":
			var inner *term
			inner, at = readChoice(words, at+1)
			inner.optional, inner.repeat = word != "(", word == "{"
			row = append(row, inner)
		default:
			row = append(row, &term{symbol: word, word: at})
		}
	}
}

// level describes a rule such as Sum. One that loops groups to the left, and one that recurses to the right.
func (g *Grammar) level(name string) Level {
	words := g.rules[name].words
	if name == "Prefixed" {
		words = g.rules["Unary"].words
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

// Rule returns the words of a production's rule, from its name on.
func (g *Grammar) Rule(production string) []string { return g.rules[production].words }
