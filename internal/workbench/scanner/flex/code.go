package flex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// Code is C, C++ or JavaScript as a row of items.
type code []item

// An item is a token, or an opening bracket with all up to its partner.
type item struct {
	text  string
	inner code
}

// A routine is a macro or a function.
type routine struct {
	parameters []string // nil for a macro without brackets
	body       code
}

// A program is what the code outside the actions declares.
type program struct {
	macros, functions map[string]routine
	globals           map[string]code   // the variables, with their first values
	keywords          map[string]string // from a table such as {"if", IF}: for a word, the name of its token
	steps             int               // how much work has gone into all the code
}

// Past these limits, code is left unread.
const (
	maxDepth = 100
	maxSteps = 30_000_000
)

var (
	codeToken = regexp.MustCompile(`(?m)^[ \t]*#(?:\\\n|.)*|/\*(?s:.*?)\*/|//.*|\w+_cast\s*<[^>]*>|` +
		`"(?:\\(?s:.)|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\w$]+|[=!]==|[-+<>=!]=|\+\+|--|&&|\|\||<<|->|::|##|\S`)
	directive = regexp.MustCompile(`^\s*#\s*(\w*)\s*(!?)\s*(?:defined[\s(]*)?(\w*)(\([^)]*\))?((?s:.*))`)
)

// parse makes a tree of some code, and obeys #define, #ifdef and #else on the way.
func (f *file) parse(text string) code {
	open := []item{{}}
	var isOn []bool // for each #if that is open
	for _, token := range codeToken.FindAllString(text, -1) {
		isLive, last := !slices.Contains(isOn, false), len(open)-1
		switch {
		case strings.HasPrefix(strings.TrimSpace(token), "#") && len(token) > len("##"):
			isOn = f.preprocess(directive.FindStringSubmatch(token), isOn)
		case !isLive, strings.HasPrefix(token, "/*"), strings.HasPrefix(token, "//"), token == `\`,
			strings.HasSuffix(token, ">") && scan.StartsWord(token):
		case scan.IsOpener(token) && last < maxDepth:
			open = append(open, item{text: token})
		case scan.IsCloser(token) && last > 0:
			open[last-1].inner, open = append(open[last-1].inner, open[last]), open[:last]
		default:
			open[last].inner = append(open[last].inner, item{text: token})
		}
	}
	return open[0].inner
}

func (f *file) preprocess(parts []string, isOn []bool) []bool {
	name, last := parts[3], len(isOn)-1
	macro, isDefined := f.macros[name]
	switch parts[1] {
	case "if", "ifdef", "ifndef":
		isTrue := name == "1" || isDefined && (parts[1] != "if" || macro.body.at(0) != "0")
		return append(isOn, isTrue != (parts[1] == "ifndef" || parts[2] == "!"))
	case "else", "endif":
		if last >= 0 && parts[1] == "else" {
			return append(isOn[:last], !isOn[last])
		}
		return isOn[:max(last, 0)]
	case "define":
		if _, isTerminal := f.terminals[name]; !slices.Contains(isOn, false) && !isTerminal && name != "yyterminate" {
			macro = routine{body: f.parse(";" + strings.ReplaceAll(parts[5], "\\\n", " "))}
			if macro.body = macro.body[min(1, len(macro.body)):]; parts[4] != "" {
				macro.parameters = parameters(f.parse(parts[4])[0].inner)
			}
			f.macros[name] = macro
		}
	}
	return isOn
}

func parameters(list code) []string {
	names := []string{}
	for _, parameter := range list.split(",") {
		names = append(names, parameter.split("=")[0].lastWord())
	}
	return names
}

// readProgram notes the macros, functions, variables and keywords of the code outside the actions.
func (f *file) readProgram(text string) {
	f.program = program{macros: map[string]routine{}, functions: map[string]routine{}, globals: map[string]code{},
		keywords: map[string]string{}}
	all := f.expand(f.parse(text), nil)
	var declarations code
	for i, it := range all {
		if declarations = append(declarations, it); it.text == "{" && all.at(i-1) == "(" {
			f.functions[all.at(i-2)] = routine{parameters(all[i-1].inner), it.inner}
			declarations = append(declarations, item{text: ";"})
		}
	}
	for _, declaration := range declarations.split(";") {
		for _, variable := range declaration.split(",") {
			sides := append(variable.split("="), code{{text: "0"}})
			if declaration.at(0) != "extern" && scan.StartsWord(sides[0].at(len(sides[0])-1)) {
				f.globals[sides[0].lastWord()] = sides[1]
			}
		}
	}
	words := slices.DeleteFunc(all.tokens(), func(token string) bool { return len(token) == 1 && token != ";" })
	for i, word := range words[:max(len(words)-1, 0)] {
		for _, pair := range [...][2]string{{word, words[i+1]}, {words[i+1], word}} {
			if _, ok := f.terminals[pair[1]]; ok && pair[0][0] == '"' && f.keywords[unquote(pair[0])] == "" {
				f.keywords[unquote(pair[0])], words[i+1] = pair[1], ";"
			}
		}
	}
}

// expand replaces the macros in c, but for those that are being replaced already.
func (f *file) expand(c code, open []string) (expanded code) {
	for i := 0; i < len(c) && f.steps < maxSteps; i++ {
		f.steps += 20
		name := c[i].text
		macro, ok := f.macros[name]
		if !ok || macro.parameters != nil && c.at(i+1) != "(" || slices.Contains(open, name) || len(open) > maxDepth {
			expanded = append(expanded, item{name, f.expand(c[i].inner, open)})
			continue
		}
		if macro.parameters != nil {
			i++
			macro.body = macro.body.substitute(macro.parameters, c[i].inner.split(","))
		}
		expanded = append(expanded, f.expand(macro.body, append(open, name))...)
	}
	return expanded
}

func (c code) substitute(parameters []string, arguments []code) (result code) {
	for i, it := range c {
		items := code{{it.text, it.inner.substitute(parameters, arguments)}}
		if k := slices.Index(parameters, it.text); k >= 0 && k < len(arguments) {
			items = arguments[k]
		}
		if c.at(i-1) == "##" && len(result) > 0 && len(items) > 0 {
			result[len(result)-1].text, items = result[len(result)-1].text+items[0].text, items[1:]
		}
		if it.text != "##" {
			result = append(result, items...)
		}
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
func (c code) index(tokens ...string) int {
	i := 0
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

// lastWord returns the name in `int x`, `a.x`, `a::x` or `char x[]`.
func (c code) lastWord() string {
	for _, it := range slices.Backward(c) {
		if scan.StartsWord(it.text) {
			return it.text
		}
	}
	return ""
}

func (c code) tokens() (all []string) {
	for _, it := range c {
		all = append(append(all, it.text), it.inner.tokens()...)
	}
	return all
}

func unquote(literal string) string {
	var text []rune
	for rest := literal[1:max(len(literal)-1, 1)]; rest != ""; {
		r := scan.FirstRune(rest)
		n := len(string(r))
		if r == '\\' && len(rest) > 1 {
			r, n = scan.EscapeAt(rest)
		}
		text, rest = append(text, r), rest[min(n, len(rest)):]
	}
	return string(text)
}
