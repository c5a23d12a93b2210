package flex

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// A value is what is known of an expression: an int, a string, one of the types below, or nil for nothing.
// As in C, characters, tokens and start conditions are ints.
type value any

type (
	someText      struct{} // yytext, when it is none of the words that it is compared with
	someCharacter struct{} // a character of that
	length        int      // yyleng plus a number
	stranger      string   // a constant from another file, such as a token that the grammar never uses
	nothing       struct{} // what a bare return gives
)

// firstToken is the number of the grammar's first terminal, past all characters.
const firstToken = unicode.MaxRune + 1

// operators go from the loosest to the tightest.
var operators = [][]string{
	{","}, {"=", "+=", "-="}, {"?"}, {"||"}, {"&&"}, {"==", "!=", "===", "!=="}, {"<", ">", "<=", ">="}, {"<<"},
	{"+", "-"},
}

// value works out an expression, by splitting it at its loosest operator. What it cannot read is not known.
func (r *run) value(c code) value {
	if r.steps += len(c); len(c) == 0 || r.steps > maxSteps {
		return nil
	}
	for _, level := range operators {
		i := 1 + c[1:].index(level...)
		if i == len(c) {
			continue
		}
		left, operator, right := c[:i], c[i].text, c[i+1:]
		switch operator {
		case "=":
			return r.assign(left, r.value(right))
		case "+=", "-=":
			return r.assign(left, r.operate(r.value(left), operator[:1], r.value(right)))
		case "?":
			if colon := right.index(":"); r.test(left) {
				return r.value(right[:colon])
			}
			return r.value(right.from(right.index(":") + 1))
		case "||", "&&":
			if isTrue := r.test(left); isTrue == (operator == "||") {
				return number(isTrue)
			}
			return number(r.test(right))
		}
		return r.operate(r.value(left), operator, r.value(right))
	}
	return r.operand(c)
}

func (r *run) operand(c code) value {
	first, last := c.at(0), c[len(c)-1]
	before := c[:len(c)-1]
	switch {
	case first == "!":
		return number(!r.test(c[1:]))
	case first == "-":
		return r.operate(0, "-", r.value(c[1:]))
	case first == "*":
		return character(r.value(c[1:]), 0)
	case first == "++", first == "--":
		return r.assign(c[1:], r.operate(r.value(c[1:]), first[:1], 1))
	case last.text == "++", last.text == "--":
		old := r.value(before)
		r.assign(before, r.operate(old, last.text[:1], 1))
		return old
	case first == "(" && len(c) == 1:
		return r.value(last.inner)
	case first == "(" && c.at(1) != "." && c.at(1) != "->": // a cast
		return r.value(c[1:])
	case last.text == "(":
		r.value(before[:max(len(before)-2, 0)]) // JavaScript's statements may run together
		return r.call(before.lastWord(), last.inner)
	case last.text == "[":
		return character(r.value(before), r.value(last.inner))
	case last.text[0] == '"', last.text[0] == '\'':
		text := unquote(last.text)
		if last.text[0] == '\'' && !r.lex.IsJison {
			return int(scan.FirstRune(text))
		}
		r.hasComplained = r.hasComplained || complaint.MatchString(text)
		r.hasPrinted = r.hasPrinted || scan.Run(strings.TrimLeft(text, " \t\n"), unicode.IsLetter) > 1
		return text
	}
	return r.named(last.text)
}

// named returns the value of a number or a name.
func (r *run) named(name string) value {
	if n, err := strconv.ParseInt(name, 0, 32); err == nil {
		return int(n)
	}
	if t, ok := r.terminals[name]; ok && !r.lex.IsJison {
		return firstToken + int(t)
	}
	if v, ok := r.variables[name]; ok || r.globals[name] != nil {
		r.read[name] = true
		return v
	}
	switch name {
	case "YY_START", "YYSTATE":
		return r.condition
	case "true", "TRUE":
		return 1
	case "false", "FALSE", "NULL", "EOF", "YYEOF", "YY_NULL", r.tokenPrefix + r.Grammar.Spec().End.Text:
		return 0
	}
	if i := slices.Index(r.conditions, name); i >= 0 {
		return i
	}
	if strings.ToLower(name[1:]) != name[1:] {
		return stranger(name)
	}
	return nil
}

func (r *run) assign(to code, v value) value {
	if name := to.at(len(to) - 1); scan.StartsWord(name) && name != "yytext" {
		r.variables[name], r.written[name] = v, true
	}
	return v
}

func character(text, index value) value {
	s, isKnown := text.(string)
	if i, ok := index.(int); ok && isKnown && i >= 0 && i < len(s) {
		return int(scan.FirstRune(s[i:]))
	}
	if text == (someText{}) {
		return someCharacter{}
	}
	return nil
}

func (r *run) operate(left value, operator string, right value) value {
	a, isNumber := left.(int)
	b, areNumbers := right.(int)
	switch n, isLength := left.(length); {
	case operator == ",":
		return right
	case isLength && areNumbers && operator == "-":
		return n - length(b)
	case !isNumber || !areNumbers:
		if a, areNumbers = r.compare(left, right, false).(int); !areNumbers || operator[0] != '=' && operator[0] != '!' {
			return nil
		}
		b = 0
	}
	switch operator {
	case "+":
		return a + b
	case "-":
		return a - b
	case "<<":
		return nil
	case "!=", "!==":
		return number(a != b)
	}
	return number(a < b && operator[0] == '<' || a > b && operator[0] == '>' || a == b && strings.Contains(operator, "="))
}

// compare is strcmp.
func (r *run) compare(left, right value, anyCase bool) value {
	if right == (someText{}) {
		left, right = right, left
	}
	a, isKnown := left.(string)
	b, ok := right.(string)
	switch {
	case ok && isKnown:
		return number(a != b && (!anyCase || !strings.EqualFold(a, b)))
	case ok && left == someText{}:
		*r.compared = append(*r.compared, b)
		return 1
	}
	return nil
}

func number(b bool) int {
	if b {
		return 1
	}
	return 0
}
