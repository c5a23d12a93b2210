// Package g4 turns the lexer rules of an ANTLR 4 grammar into a [scanner.Spec].
//
// Package notation/antlr finds the rules, in one file or several, and cuts them into tokens. Their bodies are
// parsed only here, and only when a text is to be scanned, so a mistake in one does not stop the workbench.
package g4

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

// A Rule is a lexer rule, or a literal of the parser rules that needs one.
type Rule struct {
	Name                grammar.Word
	Mode                string
	IsFragment, AnyCase bool
	Body, Commands      []ebnf.Token // before and after the arrow
	Text                string       // that the tokens' spans are in
	File                *source.File // nil for the grammar's own
}

// Effect returns what the rule's commands do, and the index of the first that ANTLR does not have, or -1.
func (r *Rule) Effect() (effect scanner.Rule, wrong int) {
	effect.Token, effect.Modes = r.Name, []string{modeOf(r.Mode)}
	isHidden := false
	for i := 0; i < len(r.Commands); i += 2 { // a comma follows each
		at, argument := i, ""
		if i+3 < len(r.Commands) && r.Commands[i+1].Operator == "(" {
			argument, i = r.Commands[i+2].Text, i+3
		}
		switch name := r.Commands[at].Text; {
		case name == "skip":
			effect.Action = scanner.Skip
		case name == "more":
			effect.Action = scanner.More
		case name == "popMode":
			effect.Moves = append(effect.Moves, scanner.Move{Kind: scanner.Pop})
		case name == "pushMode" && argument != "":
			effect.Moves = append(effect.Moves, scanner.Move{Kind: scanner.Push, Mode: modeOf(argument)})
		case name == "mode" && argument != "":
			effect.Moves = append(effect.Moves, scanner.Move{Kind: scanner.Begin, Mode: modeOf(argument)})
		case name == "type" && argument != "":
			effect.Action, effect.Token = scanner.Emit, grammar.Word{Text: argument}
		case name == "channel" && argument != "":
			isHidden = argument != "DEFAULT_TOKEN_CHANNEL" && argument != "0"
		default:
			return effect, at
		}
	}
	if isHidden && effect.Action == scanner.Emit {
		effect.Action = scanner.Skip
	}
	return effect, -1
}

func modeOf(name string) string {
	if name == "DEFAULT_MODE" || name == "0" {
		return scanner.InitialMode
	}
	return name
}

// A compiler makes the patterns of some rules. It keeps the first error.
type compiler struct {
	reader.Lexer
	rules    map[grammar.Word]*Rule
	patterns map[*Rule]*automata.Definition
	hasCRLF  bool // some rule has "\r\n"
	dropsCR  bool // it is read as "\n"
}

// Compile returns the scanner of the rules. The function gives the grammar's word for a token.
func Compile(rules []*Rule, terminal func(grammar.Word) grammar.Word) reader.Lexer {
	c := &compiler{rules: map[grammar.Word]*Rule{}, patterns: map[*Rule]*automata.Definition{}}
	modes := map[string]bool{scanner.InitialMode: true}
	for _, r := range slices.Backward(rules) {
		c.rules[r.Name], modes[r.Mode] = r, true
	}
	rules = slices.DeleteFunc(slices.Clone(rules), func(r *Rule) bool { return r.IsFragment })
	for _, r := range rules {
		rule, wrong := r.Effect()
		if wrong >= 0 {
			c.report(source.Error, r, r.Commands[wrong].Span,
				"expected skip, more, type(T), channel(C), mode(M), pushMode(M) or popMode")
		}
		for _, move := range rule.Moves {
			if !modes[move.Mode] {
				c.report(source.Error, r, r.Commands[0].Span, "there is no mode %s", wording.Quote(move.Mode))
			}
		}
		rule.Pattern, rule.Token = c.pattern(r), terminal(rule.Token)
		c.Rules = append(c.Rules, rule)
	}
	// However a file was saved, its lines now end in "\n". So a rule that asks for "\r\n" gets a twin that does not.
	// The twins come last, where they take nothing from a rule that was written for "\n".
	if c.hasCRLF {
		twins := &compiler{rules: c.rules, patterns: map[*Rule]*automata.Definition{}, dropsCR: true}
		for i, r := range rules {
			twin := c.Rules[i]
			if twin.Pattern = twins.pattern(r); !reflect.DeepEqual(twin.Pattern, c.Rules[i].Pattern) {
				c.Rules = append(c.Rules, twin)
			}
		}
	}
	return c.Lexer
}

// pattern returns the expression for a rule, which may have itself inside it.
func (c *compiler) pattern(r *Rule) automata.Expr {
	d := c.patterns[r]
	if d == nil {
		d = &automata.Definition{Name: r.Name.Text}
		c.patterns[r] = d
		p := parser{compiler: c, Rule: r}
		if d.Body = p.choice(); p.next < len(r.Body) {
			p.expected("the end of the rule")
		}
	}
	if set, ok := d.Body.(automata.CharSet); ok {
		return set
	}
	return d
}

// report keeps the first error, or else the first warning.
func (c *compiler) report(severity source.Severity, r *Rule, at source.Span, format string, args ...any) {
	if c.Diagnostics == nil || severity == source.Error && !source.HasErrors(c.Diagnostics) {
		c.File, c.Diagnostics = r.File, []source.Diagnostic{{
			Severity: severity, Phase: source.Syntax, Code: "bad-lexer-rule", Span: at,
			Message: fmt.Sprintf(format, args...),
		}}
	}
}
