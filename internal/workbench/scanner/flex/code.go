package flex

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/lazy"
)

// Code is C, C++ or JavaScript as a row of items.
type code []item

// An item is a token, or an opening bracket with all up to its partner.
type item struct {
	text  string
	inner code
	place int // tells one bracket from all others
}

// A routine is a macro or a function. Only from a macro does a return end the action.
type routine struct {
	parameters, body code
	isMacro          bool
}

// A program is what is known of all the code in a file.
type program struct {
	routines   map[string]routine
	globals    code            // what is outside all actions and routines
	words      []string        // the strings that it has, any of which an action may compare with yytext
	isAssigned map[string]bool // which variables some run has set
	complaints map[string]bool // which texts sound like a mistake
	steps      int             // how much work has gone into it
}

const (
	maxDepth = 100 // of brackets, and of calls
	maxSteps = 4_000_000
)

var (
	codeToken = lazy.Regexp(`(?m)^[ \t]*#\s*\w(?:\\\n|.)*|/\*(?s:.*?)(?:\*/|\z)|//.*|\w+_cast\s*<[^>]*>|` +
		`"(?:\\(?s:.)|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\w$]+|[=!]==|[-+<>=!]=|\+\+|--|&&|\|\||<<|->|::|##|[^\s\\]`)
	directive = lazy.Regexp(`^\s*#\s*(\w+)\s*(!?)\s*(?:defined[\s(]*)?(\w*)(?:\(([^)]*)\))?((?s:.*))`)
)

// parse makes a tree of some code, and obeys #define, #ifdef and #else on the way.
func (f *file) parse(text string) code {
	open := []item{{}}
	var isOn []bool // for each #if that is open
	for _, token := range codeToken().FindAllString(text, -1) {
		switch parts, last := directive().FindStringSubmatch(token), len(open)-1; {
		case parts != nil && len(isOn) < maxDepth:
			isOn = f.preprocess(parts, isOn)
		case slices.Contains(isOn, false), strings.HasPrefix(token, "/*"), strings.HasPrefix(token, "//"),
			strings.HasSuffix(token, ">") && scan.StartsWord(token):
		case scan.IsOpener(token) && last < maxDepth:
			f.steps++
			open = append(open, item{text: token, place: f.steps})
		case scan.IsCloser(token) && last > 0:
			open[last-1].inner, open = append(open[last-1].inner, open[last]), open[:last]
		default:
			if open[last].inner = append(open[last].inner, item{text: token}); isLiteral(token) {
				f.words = append(f.words, unquote(token))
			}
		}
	}
	return open[0].inner
}

func (f *file) preprocess(parts []string, isOn []bool) []bool {
	name, last := parts[3], len(isOn)-1
	macro := f.routines[name]
	switch _, isTerminal := f.terminals[name]; {
	case strings.HasPrefix(parts[1], "if"):
		isTrue := name == "1" || macro.isMacro && (parts[1] != "if" || macro.body.at(0) != "0")
		return append(isOn, isTrue != (parts[1] == "ifndef" || parts[2] == "!"))
	case parts[1] == "else" && last >= 0:
		return append(isOn[:last], !isOn[last])
	case parts[1] == "endif" && last >= 0:
		return isOn[:last]
	case parts[1] == "define" && !slices.Contains(isOn, false) && !isTerminal:
		body := f.parse(";" + strings.ReplaceAll(parts[5], "\\\n", " ")) // so that #x is not at the start of a line
		f.routines[name] = routine{f.parse(parts[4]), body.from(1), true}
	}
	return isOn
}

// readProgram reads the code outside the actions.
func (f *file) readProgram(text string) {
	f.routines, f.complaints, f.isAssigned = map[string]routine{}, map[string]bool{}, map[string]bool{}
	all := f.parse(text)
	for i, it := range all {
		if it.text == "{" && all.at(i-1) == "(" {
			f.routines[all.at(i-2)], it = routine{all[i-1].inner, it.inner, false}, item{text: ";"}
		}
		f.globals = append(f.globals, it)
	}
}

// substitute puts arguments in the place of parameters, and joins what has ## between it.
func (c code) substitute(arguments map[string]code) (result code) {
	for i, it := range c {
		items, ok := arguments[it.text]
		if !ok {
			items = code{{it.text, it.inner.substitute(arguments), it.place}}
		}
		if c.at(i-1) == "##" && len(result) > 1 && len(items) > 0 {
			result = result[:len(result)-1]
			result[len(result)-1].text, items = result[len(result)-1].text+items[0].text, items[1:]
		}
		result = append(result, items...)
	}
	return result
}

// at returns the text of an item, or "" if there is none.
func (c code) at(i int) string {
	if i < 0 || i >= len(c) {
		return ""
	}
	return c[i].text
}

// index returns the place of the first of some tokens, or the length of c.
func (c code) index(tokens ...string) (i int) {
	for i < len(c) && !slices.Contains(tokens, c[i].text) {
		i++
	}
	return i
}

// from returns what is left from a place on, which may be past the end.
func (c code) from(i int) code { return c[min(i, len(c)):] }

func (c code) split(separator string) (parts []code) {
	for i := c.index(separator); i < len(c); i = c.index(separator) {
		parts, c = append(parts, c[:i]), c[i+1:]
	}
	return append(parts, c)
}

func (c code) tokens() (all []string) {
	for _, it := range c {
		all = append(append(all, it.text), it.inner.tokens()...)
	}
	return all
}

func isLiteral(token string) bool { return len(token) > 1 && (token[0] == '"' || token[0] == '\'') }

func unquote(literal string) string {
	if text, err := strconv.Unquote(strings.Replace(literal, `\0`, `\000`, 1)); err == nil {
		return text
	}
	return strings.ReplaceAll(literal[1:len(literal)-1], `\`, "")
}
