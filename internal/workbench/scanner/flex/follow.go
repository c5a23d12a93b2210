package flex

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/lazy"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// A value is an int for a number or a character, a string for a text or for the name of a token or a start
// condition, or nil for what is not known.
type value any

// These stand for each yytext that the code does not single out, and for its characters.
const otherText, otherCharacter = "\uFFFF", 0xFFFF

func isOther(v value) bool { return v == otherText || v == otherCharacter }

// A run is one way through an action.
type run struct {
	*file
	state
	guess   func(n int) bool // what the nth condition that is not known is taken to be
	guesses int
	calls   []string // the routines that it is inside of
	places  []int    // and where they were called

	mayRead, hasRead bool   // with input(). Only then do its loops go round as they would
	read             int    // how many characters input() has given, less those that unput took back
	waitsAt          string // the call of input() that found no more of them

	jump   string // return, break, a goto's label or the like, while that skips statements
	result value
	moves  []scanner.Move
	less   value // what yyless was given, with 0 for yyleng; unput counts down from there

	unset, asked                   []string // the variables that had no value, and those of them that decided something
	isTextual                      bool     // the text matters to it
	isLost                         bool     // it goes to a start condition that is not known
	isMore, isPassed               bool     // by yymore and by REJECT
	hasPrintedWords, hasComplained bool
}

// statements follows code until it ends or jumps, and returns the value of its last expression.
func (r *run) statements(c code) (last value) {
	for rest, again := c, r.rounds(); len(rest) > 0 && r.jump == ""; {
		if rest = r.statement(rest, true, &last); r.jump != "" && c.at(c.index(r.jump)+1) == ":" && again() {
			rest, r.jump = c[c.index(r.jump):], "" // by goto
		}
	}
	return last
}

// rounds returns a function that tells whether a loop may go round. It does once, and as long as it reads on.
func (r *run) rounds() func() bool {
	n, start := 0, r.read
	return func() bool { n++; return n == 1 || r.mayRead && n <= 3*(1+r.read-start) }
}

// loop follows a while, a for or a do. Unless the action reads on, the head is left to a guess.
func (r *run) loop(word string, head, body code, last *value) {
	parts := head.split(";")
	if len(parts) != 3 {
		parts = []code{nil, head, nil}
	}
	if !r.mayRead {
		parts = []code{nil, {{text: "?"}}, nil}
	}
	r.value(parts[0])
	for again := r.rounds(); r.jump == "" && again(); word = "" {
		if word != "do" && len(parts[1]) > 0 && !r.truth(r.decide(parts[1])) || r.jump != "" {
			return
		}
		if r.statement(body, true, last); r.jump == "continue" || r.jump == "" {
			r.jump = ""
			r.value(parts[2])
		}
	}
}

// statement follows the first statement if it is live, and returns what comes after it.
func (r *run) statement(c code, isLive bool, last *value) code {
	if r.steps++; r.steps > maxSteps || len(c) == 0 {
		return nil
	}
	switch word := c.at(0); {
	case word == "try":
		return c[1:]
	case word == "{":
		if isLive {
			r.statements(c[0].inner)
		}
		return c[1:]
	case word == "if" && c.at(1) == "(":
		isTrue := isLive && r.truth(r.decide(c[1].inner))
		if c = r.statement(c[2:], isTrue, last); c.at(0) == "else" {
			c = r.statement(c[1:], isLive && !isTrue, last)
		}
		return c
	case word == "switch" && c.at(2) == "{":
		if isLive {
			r.statements(r.chosenCase(r.decide(c[1].inner), c[2].inner))
		}
		c = c[3:]
	case (word == "while" || word == "for" || word == "catch") && c.at(1) == "(":
		if isLive {
			r.loop(word, c[1].inner, c[2:], last)
		}
		c = r.statement(c[2:], false, last)
	case word == "do":
		rest := r.statement(c[1:], false, last)
		if isLive && len(rest) > 1 {
			r.loop(word, rest[1].inner, c[1:], last)
		}
		c = r.statement(rest, false, last)
	case word == "case", c.at(1) == ":":
		return c.from(c.index(":") + 1)
	default:
		return r.simpleStatement(c, isLive, last)
	}
	if isLive && r.jump == "break" {
		r.jump = ""
	}
	return c
}

func (r *run) simpleStatement(c code, isLive bool, last *value) code {
	// JavaScript and macros need no semicolon, so a statement also ends where the next one clearly starts.
	word, end := c.at(0), 1+c[1:].index(";", "return", "if", "else")
	switch {
	case word == ";":
		return c[1:]
	case !isLive, r.jump != "":
	case word == "return" && end > 1:
		if result := r.value(c[1:end]); r.jump == "" {
			r.result, r.jump = result, word
		}
	case word == "return":
		r.jump = "leave"
	case word == "break", word == "continue", word == "goto":
		r.jump = c.at(end - 1)
	case word == "BEGIN", word == "throw", word == "REJECT":
		r.call(word, c[1:end])
	default:
		*last = r.value(c[:end])
	}
	if c.at(end) == ";" {
		end++
	}
	return c[end:]
}

// chosenCase returns the body of a switch from the label that a value goes to.
func (r *run) chosenCase(v value, body code) (chosen code) {
	for i, it := range body {
		if label := body[i:]; it.text == "default" {
			chosen = label
		} else if it.text == "case" && r.truth(r.operate(v, "==", r.value(label[1:label.index(":")]))) {
			return label
		}
	}
	return chosen
}

// decide works out an expression that decides what happens next.
func (r *run) decide(c code) value {
	before := len(r.unset)
	v := r.value(c)
	r.asked = append(r.asked, r.unset[before:]...)
	return v
}

func (r *run) truth(v value) bool {
	if n, ok := v.(int); ok {
		return n != 0
	}
	r.guesses += number(r.jump == "")
	return r.guess(r.guesses)
}

// operators go from the loosest to the tightest.
var operators = [][]string{
	{","}, {"=", "+=", "-="}, {"?"}, {"||"}, {"&&"}, {"==", "!=", "===", "!=="}, {"<", ">", "<=", ">="},
	{"<<", "&", "|", "/", "%"}, {"+", "-"},
}

// value works out an expression, by splitting it at its loosest operator.
func (r *run) value(c code) value {
	if r.steps += len(c); len(c) == 0 || r.steps > maxSteps || r.jump != "" {
		return nil
	}
	for _, level := range operators {
		i := 1 + c[1:].index(level...)
		switch left, operator, right := c[:i], c.at(i), c.from(i+1); operator {
		case "":
		case ",":
			r.value(left)
			return r.value(right)
		case "=":
			return r.assign(left.at(i-1), r.value(right))
		case "+=", "-=":
			return r.assign(left.at(i-1), r.operate(r.value(left), operator[:1], r.value(right)))
		case "?":
			if r.truth(r.decide(left)) {
				return r.value(right[:right.index(":")])
			}
			return r.value(right.from(right.index(":") + 1))
		case "||", "&&":
			if isTrue := r.truth(r.value(left)); isTrue == (operator == "||") {
				return number(isTrue)
			}
			return number(r.truth(r.value(right)))
		default:
			return r.operate(r.value(left), operator, r.value(right))
		}
	}
	return r.operand(c)
}

// operand returns the value of the last thing in a row, which sees through (int) x, a::x and a.x.
func (r *run) operand(c code) (v value) {
	for i, it := range c {
		switch token := it.text; {
		case token == "!":
			return number(!r.truth(r.value(c[i+1:])))
		case token == "-":
			return r.operate(0, "-", r.value(c[i+1:]))
		case token == "*":
			return r.operate(r.value(c[i+1:]), "[", 0)
		case token == "[":
			v = r.operate(v, "[", r.value(it.inner))
		case (token == "++" || token == "--") && i == 0:
			return r.assign(c.at(len(c)-1), r.operate(r.value(c[1:]), token[:1], 1))
		case token == "++", token == "--":
			r.assign(c.at(i-1), r.operate(v, token[:1], 1))
		case token == "(" && scan.StartsWord(c.at(i-1)):
			r.places = append(r.places, it.place)
			v = r.call(c.at(i-1), it.inner)
			r.places = r.places[:len(r.places)-1]
		case token == "(":
			v = r.value(it.inner)
		case isLiteral(token) && token[0] == '\'' && !r.lex.IsJison:
			v = int(scan.FirstRune(unquote(token)))
		case isLiteral(token):
			v = unquote(token)
			r.hasComplained = r.hasComplained || r.complains(token)
			r.hasPrintedWords = r.hasPrintedWords || prose().MatchString(unquote(token))
		case scan.StartsWord(token) && c.at(i+1) != "(":
			v = r.named(token)
		}
	}
	return v
}

var (
	prose = lazy.Regexp(`\pL{3}`)
	// complaint matches the message of a mistake, or the name of a function that gives one.
	complaint = lazy.Regexp(`(?i)erro|erreur|\berr|_err|err\b|fehler|fatal|panic|ill?egal|inv[aá]lid|myster|\bbad|` +
		`wrong|unknown|un(recogni|expect|terminat|match|clos|defin|support|identif)|not (allow|recogni|valid)|` +
		`desconoc|desconhec|inconnu|ошибк|错误`)
	// sameText matches the functions that give back the text or the token that they were given.
	sameText = lazy.Regexp(`(?i)^(strn?dup|string|c_str|int|token_type|.*(lower|upper|lwr|upr).*)$`)
)

func (f *file) complains(text string) bool {
	if _, ok := f.complaints[text]; !ok {
		f.complaints[text] = complaint().MatchString(text)
	}
	return f.complaints[text]
}

// named returns the value of a number or a name.
func (r *run) named(name string) value {
	_, isTerminal := r.terminals[name]
	if n, err := strconv.ParseInt(name, 0, 32); err == nil {
		return int(n)
	}
	switch {
	case (isTerminal || r.isDeclared[name]) && !r.lex.IsJison, slices.Contains(r.conditions, name):
		return name
	case r.variables[name] != nil:
		return r.variables[name]
	case r.routines[name].isMacro:
		return r.call(name, nil)
	}
	switch name {
	case "YY_START", "YYSTATE":
		return r.condition
	case "true", "TRUE":
		return 1
	case "false", "FALSE", "NULL", "EOF", "YYEOF", "YY_NULL", "EXIT_SUCCESS",
		r.tokenPrefix + r.Grammar.Spec().End.Text:
		return 0
	}
	if r.unset = append(r.unset, name); name[1:] == strings.ToUpper(name[1:]) && len(name) > 1 {
		return name // a constant, such as a token that the grammar never uses
	}
	return nil
}

func (r *run) assign(name string, v value) value {
	if name != "yytext" {
		r.variables[name], r.isAssigned[name] = v, true
	}
	return v
}

func (r *run) operate(left value, operator string, right value) value {
	if operator == "[" && left == otherText {
		return otherCharacter
	}
	r.isTextual = r.isTextual || operator != "<<" && (isOther(left) || isOther(right))
	a, isNumber := left.(int)
	b, byNumber := right.(int)
	text, isText := left.(string)
	_, byText := right.(string)
	switch {
	case operator == "[" && isText && byNumber && 0 <= b && b < len(text):
		return int(scan.FirstRune(text[b:]))
	case (isNumber && byNumber || isText && byText) && strings.ContainsAny(operator[:1], "=!"):
		return number((left == right) == (operator[0] == '='))
	case isNumber && byNumber:
	case r.hasRead && operator == "!=", r.mayRead && operator == "<": // the first guess lets a loop go on
		return number(!r.truth(nil))
	default:
		return nil
	}
	return map[string]value{
		"+": a + b, "-": a - b, "<": number(a < b), "<=": number(a <= b), ">": number(a > b), ">=": number(a >= b),
	}[operator]
}

func number(b bool) int {
	if b {
		return 1
	}
	return 0
}

// call does what one of flex's or Jison's own functions does, or else follows one of the file's.
func (r *run) call(name string, list code) value {
	switch name {
	case "BEGIN":
		r.begin(scanner.Begin, list)
	case "yy_push_state", "begin", "pushState":
		if list != nil { // not C++'s text.begin()
			r.begin(scanner.Push, list)
		}
	case "yy_pop_state", "popState":
		r.moves = append(r.moves, scanner.Move{Kind: scanner.Pop})
	case "yymore", "more":
		r.isMore = true
	case "yyless", "less":
		r.variables["yyleng"] = 0
		r.less = cmp.Or[value](r.value(list), name)
	case "input", "yyinput":
		if r.hasRead = true; r.read < len([]rune(r.ahead)) {
			r.read++
			return int([]rune(r.ahead)[r.read-1])
		}
		r.jump, r.waitsAt = "exit", fmt.Sprint(r.places)
	case "unput", "yyunput":
		if r.value(list); r.read > 0 {
			r.read--
		} else {
			r.less = r.operate(cmp.Or[value](r.less, 0), "-", 1)
		}
	case "yylex": // the next token is this one's
		r.jump = "again"
	case "REJECT":
		r.jump, r.isPassed = "exit", true
	case "yyterminate", "exit", "abort", "throw":
		r.jump, r.hasComplained = "exit", r.hasComplained || name != "yyterminate" && r.value(list) != 0
	case "YYText":
		return r.variables["yytext"]
	default:
		r.hasComplained = r.hasComplained || r.complains(name)
		if routine, ok := r.routines[name]; ok && !slices.Contains(r.calls, name) && len(r.calls) < maxDepth {
			return r.enter(name, routine, list.split(","))
		}
		return r.foreignCall(name, list.split(","))
	}
	return nil
}

func (r *run) begin(kind scanner.MoveKind, list code) {
	v := r.decide(list.split(",")[0])
	to, _ := v.(string)
	if r.condition = initial; slices.Contains(r.conditions, to) {
		r.condition = to
	} else {
		r.isLost = v != 0
	}
	r.moves = append(r.moves, scanner.Move{Kind: kind, Mode: r.condition})
}

func (r *run) enter(name string, routine routine, arguments []code) value {
	bound := map[string]code{}
	for i, parameter := range routine.parameters.split(",") {
		if parameter = parameter[:parameter.index("=", "[")]; i < len(arguments) && routine.isMacro {
			bound[parameter.at(0)] = arguments[i]
		} else if i < len(arguments) {
			r.assign(parameter.at(len(parameter)-1), r.value(arguments[i]))
		}
	}
	r.calls, r.steps = append(r.calls, name), r.steps+10+len(routine.body.tokens())
	result := r.statements(routine.body.substitute(bound))
	if r.calls = r.calls[:len(r.calls)-1]; !routine.isMacro && r.jump != "exit" {
		result, r.result, r.jump = r.result, nil, ""
	}
	return result
}

// foreignCall guesses what a function from another file returns. Both make_X(…) and token(X) give X.
func (r *run) foreignCall(name string, list []code) value {
	var arguments []value
	for _, argument := range list {
		arguments = append(arguments, r.value(argument))
	}
	switch token, makes := strings.CutPrefix(name, "make_"); {
	case makes:
		return cmp.Or[value](r.named(r.tokenPrefix+token), token)
	case sameText().MatchString(name):
		return arguments[0]
	case name == "strcasecmp", name == "stricmp", name == "strcmpi":
		r.variables[anyCase] = 1
		fallthrough
	case name == "strcmp":
		return r.operate(arguments[0], "!=", arguments[len(arguments)-1])
	}
	for _, v := range arguments {
		text, _ := v.(string)
		if v != r.variables["yytext"] && (r.word(v).Text != "" || r.isDeclared[text]) || v == otherCharacter {
			return v
		}
	}
	return nil
}
