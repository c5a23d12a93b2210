package automata

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/lazy"
	"github.com/munch-lang/munch/source"
)

const (
	maxNesting = 1000 // of groups
	endOfText  = rune(-1)
)

// A Syntax is a way to write expressions. The zero Syntax is that of programmers' tools.
type Syntax struct {
	Theory   bool            // that of a course in theory, which theory.go reads
	Controls advice.Controls // how the user chooses the setting "syntax"
}

// Parse reads a file that is one expression, as a single rule without a name.
// If a diagnostic is an error there are no rules.
func (s Syntax) Parse(file *source.File) ([]Rule, []source.Diagnostic) {
	if problem := file.Problem(); problem != nil {
		return nil, []source.Diagnostic{*problem}
	}
	p := &parser{Syntax: s, text: file.Text()}
	e := p.expression()
	if p.failed {
		return nil, p.diagnostics
	}
	return []Rule{{Expr: e}}, p.diagnostics
}

// A parser reads text[pos:] by recursive descent. The first error moves it to the end.
type parser struct {
	Syntax
	text        string
	pos, depth  int
	closer      string // of the [ or { in hand, in the syntax of theory
	uIsUnion    bool   // in that syntax, since U is the only capital
	inRule      bool
	lex         *Lex // nil but for the patterns of flex and Jison
	failed      bool
	diagnostics []source.Diagnostic
}

func (p *parser) peek() rune {
	if p.pos == len(p.text) {
		return endOfText
	}
	r, _ := utf8.DecodeRuneInString(p.text[p.pos:])
	return r
}

func (p *parser) next() rune {
	r := p.peek()
	if r != endOfText {
		p.pos += utf8.RuneLen(r)
	}
	return r
}

func (p *parser) at(prefix string) bool { return strings.HasPrefix(p.text[p.pos:], prefix) }

func (p *parser) accept(prefix string) bool {
	found := p.at(prefix)
	if found {
		p.pos += len(prefix)
	}
	return found
}

func span(start, end int) source.Span {
	return source.Span{Start: source.Pos(start), End: source.Pos(end)}
}

func diagnose(severity source.Severity, at source.Span, code, message, hint string) source.Diagnostic {
	d := source.Diagnostic{Severity: severity, Phase: source.Syntax, Code: code, Message: message, Span: at}
	if hint != "" {
		d.WithNote(source.Span{}, hint)
	}
	return d
}

// fail reports an error in the text from start to the parser's place.
func (p *parser) fail(start int, message, hint string) {
	if !p.failed {
		p.diagnostics = append(p.diagnostics,
			diagnose(source.Error, span(start, p.pos), "malformed-regex", message, hint))
	}
	p.failed, p.pos = true, len(p.text)
}

// warn reports, once for an expression, something that may not mean what its writer thinks.
func (p *parser) warn(at source.Span, message, hint string) {
	if len(p.diagnostics) == 0 {
		p.diagnostics = append(p.diagnostics, diagnose(source.Warning, at, "suspicious-regex", message, hint))
	}
}

func asCharacter(r rune) string { return fmt.Sprintf(`for the character itself, write \%c`, r) }

func (p *parser) expression() Expr {
	if !p.Theory {
		p.noteTheory()
	}
	e := p.choice()
	if p.accept(")") {
		p.fail(p.pos-1, "this ')' closes no group", asCharacter(')'))
	}
	return e
}

// choice = sequence { "|" sequence } .
func (p *parser) choice() Expr {
	if p.Theory {
		return p.union()
	}
	alternatives := Choice{p.sequence()}
	for p.accept("|") {
		if p.at(" ") && strings.HasSuffix(p.text[:p.pos], " |") {
			p.warn(span(p.pos-2, p.pos+1), "the spaces around '|' are part of the expression",
				"remove them, or write [ ] where a space is meant")
		}
		alternatives = append(alternatives, p.sequence())
	}
	return alternatives
}

// sequence = [ "^" ] { repetition } [ "$" ] .
// An expression always matches a whole text, so anchors at its two ends change nothing.
func (p *parser) sequence() Expr {
	outermost := p.depth == 0 && !p.inRule
	if outermost {
		p.accept("^")
	}
	var items Sequence
	for r := p.peek(); r != endOfText && r != '|' && r != ')'; r = p.peek() {
		if outermost && (p.text[p.pos:] == "$" || p.at("$|")) {
			p.next()
			break
		}
		items = append(items, p.repetition(p.atom, p.repeater))
	}
	return items
}

// repetition = atom { repeater } . Each syntax has its own atoms and repeaters.
func (p *parser) repetition(atom func() Expr, repeater func() (Repetition, bool)) Expr {
	e := atom()
	for stacked := 0; ; stacked++ {
		start := p.pos
		r, ok := repeater()
		if !ok {
			return e
		}
		if inner, _ := e.(Repetition); stacked > 0 && inner.Min > 0 && p.text[start] == '?' && !p.Theory {
			p.warn(span(start, p.pos), "this '?' makes the repetition optional", "an automaton has no lazy repetition")
		}
		if stacked > 2 {
			p.fail(start, "too many repetitions in a row", "put the inner ones in a group")
		}
		r.Body = e
		e = r
	}
}

// repeater = "*" | "+" | "?" | count .
func (p *parser) repeater() (Repetition, bool) {
	switch {
	case p.accept("*"):
		return Repetition{Max: Unbounded}, true
	case p.accept("+"):
		return Repetition{Min: 1, Max: Unbounded}, true
	case p.accept("?"):
		return Repetition{Max: 1}, true
	}
	return p.count()
}

var count = lazy.Regexp(`^\{(\d+)(,?)(\d*)\}`)

// count = "{" number [ "," [ number ] ] "}" . Any other "{" is an ordinary character.
func (p *parser) count() (r Repetition, ok bool) {
	start := p.pos
	parts := p.take(count())
	if parts == nil {
		return r, false
	}
	r.Min, r.Max = number(parts[1]), number(cmp.Or(parts[3], parts[1]))
	if parts[2] == "," && parts[3] == "" {
		r.Max = Unbounded
	} else if r.Max < r.Min {
		p.fail(start, "the smaller count must come first", "")
	}
	return r, true
}

func number(digits string) int {
	n, _ := strconv.ParseInt(digits, 10, 32) // too large a count saturates, and meets the limit on states
	return int(n)
}

// take steps over a match of a pattern, and returns its groups or nil.
func (p *parser) take(pattern *regexp.Regexp) []string {
	groups := pattern.FindStringSubmatch(p.text[p.pos:])
	if groups != nil {
		p.pos += len(groups[0])
	}
	return groups
}

// run takes the longest run of characters that pass the test.
func (p *parser) run(test func(rune) bool) string {
	start := p.pos
	for p.peek() != endOfText && test(p.peek()) {
		p.next()
	}
	return p.text[start:p.pos]
}

// atom = character | escape | class | "." | "ε" | "∅" | "(" choice ")" .
func (p *parser) atom() Expr {
	start := p.pos
	if _, ok := p.repeater(); ok {
		p.fail(start, fmt.Sprintf("'%s' has nothing before it to repeat", p.text[start:p.pos]),
			asCharacter(rune(p.text[start])))
	}
	r := p.next()
	switch r {
	case '(':
		return p.group(start)
	case '[':
		return p.class(start, false)
	case '\\':
		return p.escape(start)
	case '.':
		return Single('\n').Complement()
	case 'ε', 'ϵ':
		return Sequence{}
	case '∅':
		return CharSet{}
	case '^', '$':
		p.fail(start, fmt.Sprintf("an automaton has no anchor '%c' here", r), asCharacter(r))
	case '{':
		if name := p.run(unicode.IsLetter); name != "" && p.at("}") {
			p.warn(span(start, p.pos+1),
				"this matches a name in braces, and is not replaced by a definition", asCharacter(r))
		}
		p.pos = start + 1
	case '∗', '∣', '｜':
		p.warn(span(start, p.pos), fmt.Sprintf("'%c' (%U) is an ordinary character", r, r),
			"the operators are the ASCII * and |")
	}
	return Single(r)
}

func (p *parser) group(start int) Expr {
	if !p.accept("?:") && p.accept("?") {
		p.fail(start, "a group can start with '(' or '(?:' only", "there are no flags, names or lookarounds")
	}
	return p.nested(start, ")", asCharacter('('), p.choice)
}

// nested reads the inside of the bracket at start, and its closer.
func (p *parser) nested(start int, closer, hint string, inside func() Expr) Expr {
	if p.depth++; p.depth > maxNesting {
		p.fail(start, fmt.Sprintf("groups are nested deeper than the limit of %d", maxNesting), "")
	}
	e := inside()
	if p.depth--; !p.accept(closer) {
		p.pos = start + 1
		p.fail(start, fmt.Sprintf("this '%c' is never closed", p.text[start]), hint)
	}
	return e
}
