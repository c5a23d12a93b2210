package flex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// A run is one way through an action.
type run struct {
	*file
	variables map[string]value
	condition int             // the start condition
	guess     func(int) bool  // what the nth condition that is not known is taken to be
	guesses   int             // how many there were
	read      map[string]bool // the variables that any run of the action has looked at
	written   map[string]bool // and those that it has set
	compared  *[]string       // the words that the text was compared with
	calls     []string        // the functions that it is inside of

	jump   string // return, break or exit, while that skips statements
	result value

	moves                     []move
	kept                      int // how many characters yyless keeps: whole, or if negative that many fewer
	isMore, isPassed          bool
	hasPrinted, hasComplained bool
}

const whole = 1 << 20

// A move is a scanner's move, to a start condition.
type move struct {
	kind      scanner.MoveKind
	condition int
}

// statements follows code until it ends or jumps.
func (r *run) statements(c code) {
	for len(c) > 0 && r.jump == "" {
		c = r.statement(c, true)
	}
}

// statement follows the first statement if it is live, and returns what comes after it. A loop goes round once.
func (r *run) statement(c code, isLive bool) code {
	if r.steps++; r.steps > maxSteps || len(c) == 0 {
		return nil
	}
	word, end := c.at(0), c.index(";")
	switch {
	case word == "{":
		if isLive {
			r.statements(c[0].inner)
		}
		return c[1:]
	case word == "if" && c.at(1) == "(":
		isTrue := isLive && r.test(c[1].inner)
		if c = r.statement(c[2:], isTrue); c.at(0) == "else" {
			c = r.statement(c[1:], isLive && !isTrue)
		}
		return c
	case word == "switch" && c.at(2) == "{":
		if isLive {
			r.statements(r.chosenCase(r.value(c[1].inner), c[2].inner))
		}
		c = c[3:]
	case word == "while" && c.at(1) == "(":
		c = r.statement(c[2:], isLive && r.test(c[1].inner))
	case (word == "for" || word == "catch") && c.at(1) == "(":
		c = r.statement(c[2:], isLive && word == "for")
	case word == "do", word == "try":
		c = r.statement(c[1:], isLive)
	case word == "case", c.at(1) == ":":
		return c.from(c.index(":") + 1)
	default:
		// JavaScript needs no semicolon, so a statement also ends where the next one clearly starts.
		end = min(end, 1+c[1:].index("return", "if", "else"))
		if isLive {
			r.simpleStatement(c[:end])
		}
		if c.at(end) == ";" {
			end++
		}
		return c[end:]
	}
	if isLive && r.jump == "break" {
		r.jump = ""
	}
	return c
}

func (r *run) simpleStatement(c code) {
	switch c.at(0) {
	case "return":
		if result := r.value(c[1:]); r.jump == "" {
			r.result, r.jump = result, "return"
		}
		if len(c) == 1 {
			r.result = nothing{}
		}
	case "break", "continue", "goto":
		r.jump = "break"
	case "throw":
		r.jump, r.hasComplained = "exit", true
	case "REJECT":
		r.jump, r.isPassed = "exit", true
	case "BEGIN":
		r.call("BEGIN", c[1:])
	default:
		r.value(c)
	}
}

// chosenCase returns the body of a switch from the label that a value goes to.
func (r *run) chosenCase(v value, body code) (chosen code) {
	for i, it := range body {
		if label := body[i:]; it.text == "default" {
			chosen = label
		} else if it.text == "case" && r.truth(r.operate(v, "==", r.value(label[:label.index(":")][1:]))) {
			return label
		}
	}
	return chosen
}

func (r *run) test(c code) bool { return r.truth(r.value(c)) }

func (r *run) truth(v value) bool {
	if n, ok := v.(int); ok {
		return n != 0
	}
	r.guesses++
	return r.guess(r.guesses)
}

// complaint matches the message of a mistake, or the name of a function that gives one.
var complaint = regexp.MustCompile(`(?i)erro|erreur|\berr|err$|fehler|fatal|panic|ill?egal|inv[aá]lid|myster|` +
	`unknown|un(recogni|expect|terminat|match|clos|defin|support|identif)|not (allow|recogni|valid)|\bbad|wrong|` +
	`desconoc|desconhec|inconnu|ошибк|错误`)

// call does what one of flex's or Jison's own functions does, or else follows one of the file's.
func (r *run) call(name string, list code) value {
	var arguments []value
	for _, argument := range list.split(",") {
		arguments = append(arguments, r.value(argument))
	}
	n, isNumber := arguments[0].(int)
	function, isDefined := r.functions[name]
	switch name {
	case "BEGIN", "yy_push_state", "begin", "pushState":
		r.begin(name, list.split(",")[0], arguments[0])
	case "yy_pop_state", "popState":
		r.moves = append(r.moves, move{kind: scanner.Pop})
	case "yymore", "more":
		r.isMore = true
	case "yyless", "less":
		if back, ok := arguments[0].(length); ok && back < 0 {
			r.kept = int(back)
		} else if isNumber {
			r.kept = n
		}
	case "unput", "yyunput":
		r.kept = min(r.kept, 0) - 1
	case "yyterminate", "exit", "abort":
		r.jump, r.hasComplained = "exit", r.hasComplained || name != "yyterminate" && arguments[0] != 0
	case "strcmp", "strcasecmp", "stricmp":
		return r.compare(arguments[0], arguments[len(arguments)-1], name != "strcmp")
	case "strdup", "string", "String", "int", "token_type":
		return arguments[0]
	case "YYText":
		return r.variables["yytext"]
	default:
		r.hasComplained = r.hasComplained || complaint.MatchString(name)
		if isDefined && !slices.Contains(r.calls, name) && len(r.calls) < 8 {
			return r.enter(name, function, arguments)
		}
		return r.foreignCall(name, arguments)
	}
	return nil
}

func (r *run) begin(how string, argument code, v value) {
	name, _ := v.(string)
	to := slices.IndexFunc(r.conditions, func(c string) bool { return c == name || slices.Contains(argument.tokens(), c) })
	if n, ok := v.(int); to < 0 && ok && n < len(r.conditions) {
		to = n
	}
	m := move{scanner.Push, max(to, 0)}
	if how == "BEGIN" {
		m.kind = scanner.Begin
	}
	r.moves, r.condition = append(r.moves, m), m.condition
}

func (r *run) enter(name string, function routine, arguments []value) (result value) {
	for i, parameter := range function.parameters[:min(len(arguments), len(function.parameters))] {
		if parameter != "yytext" {
			r.variables[parameter] = arguments[i]
		}
	}
	r.calls = append(r.calls, name)
	if r.statements(function.body); r.jump != "exit" {
		result, r.result, r.jump = r.result, nil, ""
	}
	r.calls = r.calls[:len(r.calls)-1]
	return result
}

// foreignCall guesses what a function from another file returns: make_X(…) and token(X) give X.
func (r *run) foreignCall(name string, arguments []value) value {
	if token, ok := strings.CutPrefix(name, "make_"); ok {
		return r.named(r.tokenPrefix + token)
	}
	for _, v := range arguments {
		if n, ok := v.(int); ok && n >= firstToken {
			return v
		}
	}
	if _, isCharacter := arguments[0].(int); isCharacter && strings.Contains(strings.ToLower(name), "tok") {
		return arguments[0]
	}
	return nil
}
