package automata

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/lazy"
	"github.com/munch-lang/munch/source"
)

// A Rule is a named expression.
type Rule struct {
	Name string
	Span source.Span // of the name
	Expr Expr
}

// ParseRules reads a file with a name and an expression on each line. Blank lines and those
// that start with # or // are skipped. If a diagnostic is an error there are no rules.
func (s Syntax) ParseRules(file *source.File) ([]Rule, []source.Diagnostic) {
	if problem := file.Problem(); problem != nil {
		return nil, []source.Diagnostic{*problem}
	}
	var rules []Rule
	var diagnostics []source.Diagnostic
	start := 0
	for line := range strings.Lines(file.Text()) {
		p := &parser{Syntax: s, text: file.Text()[:start+len(trimEnd(line))], pos: start, inRule: true}
		start += len(line)
		if p.run(unicode.IsSpace); p.peek() == endOfText || p.at("#") || p.at("//") {
			continue
		}
		rules = append(rules, p.rule())
		diagnostics = append(diagnostics, p.diagnostics...)
	}
	if len(rules) == 0 {
		diagnostics = append(diagnostics,
			diagnose(source.Error, source.Span{}, "malformed-regex", "there are no rules", ruleAdvice))
	}
	if source.HasErrors(diagnostics) {
		return nil, diagnostics
	}
	return rules, diagnostics
}

const ruleAdvice = "a rule is a name, a space and an expression, as in: NUMBER [0-9]+"

// trimEnd drops the spaces at the end of a line, but for one that is escaped.
func trimEnd(line string) string {
	trimmed := strings.TrimRightFunc(line, unicode.IsSpace)
	backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`))
	if backslashes%2 == 1 && strings.HasPrefix(line[len(trimmed):], " ") {
		return trimmed + " "
	}
	return trimmed
}

var ruleSeparator = lazy.Regexp(`^(=|:|->|→|::=)[\s\v\x85\pZ]+`)

// rule = name [ separator ] expression . A separator has a space after it, so "ASSIGN =" has none.
func (p *parser) rule() Rule {
	start := p.pos
	name := p.run(func(r rune) bool { return !unicode.IsSpace(r) })
	rule := Rule{Name: name, Span: span(start, p.pos)}
	if len(name) > 1 && strings.ContainsAny(name, `[\`) {
		p.fail(start, "a rule must start with its name", ruleAdvice)
	}
	if p.peek() == endOfText {
		p.fail(start, "this rule has no expression", ruleAdvice)
	}
	p.run(unicode.IsSpace)
	if bare := strings.TrimSuffix(name, ":"); bare != name && strings.Trim(bare, ":") != "" {
		rule.Name = bare
	} else {
		p.take(ruleSeparator())
	}
	rule.Expr = p.expression()
	return rule
}

// UnusedRules warns of each rule that can never give a token. It needs the DFA.
func (a *Automata) UnusedRules() []source.Diagnostic {
	wins := make([]bool, len(a.Rules))
	beatenBy := make([]*Rule, len(a.Rules))
	for state := 1; state < len(a.DFA.rule); state++ { // nothing leads back to the start, and no token is empty
		for i, rule := range a.NFA.accepted(a.DFA.sets[state]) {
			wins[rule], beatenBy[rule] = wins[rule] || i == 0, &a.Rules[a.DFA.rule[state]]
		}
	}
	var warnings []source.Diagnostic
	for i, rule := range a.Rules {
		if wins[i] {
			continue
		}
		d := diagnose(source.Warning, rule.Span, "unused-rule",
			fmt.Sprintf("the rule %s can never give a token", rule.Name), "")
		d.Phase = source.Semantic
		if winner := beatenBy[i]; winner != nil {
			d.WithNote(winner.Span, winner.Name+" matches the same text, and a tie goes to the earlier rule")
		}
		warnings = append(warnings, d)
	}
	return warnings
}
