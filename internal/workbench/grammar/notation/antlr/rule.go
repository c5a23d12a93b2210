package antlr

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/internal/workbench/scanner/g4"
)

func isTokenName(name string) bool { return unicode.IsUpper(scan.FirstRune(name)) }

// rule reads a rule after its name. It is dropped if a file that imports this one has a rule of that name.
func (f *file) rule(name ebnf.Token) {
	before := f.until(":", name) // arguments, returns, locals, throws, options and @init
	f.inLexerRule = isTokenName(name.Text)
	body := f.until(";", name)
	switch f.ruleIn[name.Text] = cmp.Or(f.ruleIn[name.Text], f); {
	case f.ruleIn[name.Text] != f:
	case f.inLexerRule:
		f.lexerRule(&g4.Rule{
			Name: name.Word, Mode: f.mode, IsFragment: f.isFragment, Text: f.Text, File: f.source,
			AnyCase: isCaseInsensitive(f.wordsIn(before), f.anyCase), Body: f.withoutCode(body[:len(body)-1]),
		})
	default:
		f.parserRules = append(f.parserRules, parserRule{f, name, f.withoutCode(body)})
	}
	f.inLexerRule, f.isFragment = false, false
}

func (f *file) lexerRule(r *g4.Rule) {
	if arrow := slices.IndexFunc(r.Body, func(t ebnf.Token) bool { return t.Operator == "->" }); arrow >= 0 {
		r.Body, r.Commands = r.Body[:arrow], r.Body[arrow+1:]
	}
	if effect, _ := r.Effect(); effect.Action == scanner.Emit && !r.IsFragment {
		f.tokens = append(f.tokens, effect.Token.Text)
	}
	f.lexerRules = append(f.lexerRules, r)
}

// withoutCode returns the tokens of a body that bear on the language or on the tree.
func (f *file) withoutCode(body []ebnf.Token) (kept []ebnf.Token) {
	is := (&ebnf.Parser{Tokens: body}).Is
	for i := 0; i < len(body); i++ {
		switch t := body[i]; {
		case t.Operator == "" && is(i+1, "=", "+="): // the label of an element
			i++
		case t.Operator == "#" && is(i+1, ""):
			i++
			t.Operator, t.Text = ebnf.Label, body[i].Text
			kept = append(kept, t)
		case t.Text == "options" && is(i+1, "{}"), t.Operator == "@" && is(i+2, "{}"):
			for i+1 < len(body) && !is(i, ":") { // what a block says before its colon
				i++
			}
		case t.Operator == "{}" && is(i+1, "?"):
			i++
			t.Span.End = body[i].Span.End
			f.noteCode("the predicate", t)
		case t.Operator == "{}" && f.inLexerRule:
			f.noteCode("the action", t)
		case t.Operator == "?" && is(i-1, "?", "*", "+") && !f.inLexerRule:
			kept = append(kept, ebnf.Sign(ebnf.Lazy, t.Span))
		case t.Operator == "<>" && option(f.wordsIn(body[i:i+1]), "assoc").Text == "right" && !f.inLexerRule:
			if i == 0 || is(i-1, "|") { // ANTLR heeds it nowhere else
				kept = append(kept, ebnf.Sign(ebnf.Right, t.Span))
			}
		case scan.Among(t.Operator, "{} <> ^ !"), t.Operator == "[]" && !f.inLexerRule,
			t.Operator == ":" && is(i-1, "("), t.Operator == "" && t.Text == "": // the last is '', which is nothing
		case t.Operator == ":" && i > 0:
			f.Errorf(body[i-1].Span, "missing-closer", "expected ';' before the rule %s", f.QuoteAt(body[i-1].Span))
			return nil
		default:
			kept = append(kept, t)
		}
	}
	return kept
}
