// Package yacc reads the files of yacc, Bison and Jison.
package yacc

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/spell"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/source"
)

// A parser reads a yacc or Bison file. Of the declarations it keeps those that bear on the grammar,
// and of the actions only the places of those in the middle of a rule.
type parser struct {
	*ebnf.Parser    // for its tokens; it parses only the rules of a Jison file with %ebnf
	hasSeparator    bool
	next            int
	aliases         map[grammar.Word]grammar.Word // for a string, the token that it stands for
	last            []func()                      // what the declarations add once the rules and the aliases are known
	rules           []production
	isJison, isEBNF bool
	actions         int // in the middle of a rule, so far
}

type production struct {
	head, prec reader.Mention
	body       []reader.Mention
}

// Read reads a file into r.
func Read(r *reader.Reader) {
	y := &parser{Parser: ebnf.NewParser(r), aliases: map[grammar.Word]grammar.Word{}}
	y.scan()
	r.Spec.Yacc, r.Spec.Aliases, r.Spec.Tokens = true, map[grammar.Word]grammar.Word{}, r.Declared
	r.Declared[grammar.Word{Text: "error"}] = true
	r.Spec.End, y.aliases[grammar.Word{Text: "YYerror"}] = grammar.Word{Text: "YYEOF"}, grammar.Word{Text: "error"}
	if y.mergeJisonSymbols(); source.HasErrors(r.Diagnostics) {
		return // past an unclosed brace or quote, the tokens mean nothing
	}
	if y.hasSeparator {
		y.declarations()
	}
	if y.isEBNF {
		y.ebnfSection()
	} else {
		y.ruleSection()
	}

	y.aliases[grammar.Word{Text: "YYEOF"}] = r.Spec.End
	// An alias may be declared after its first use, so symbols are looked up last.
	for _, rule := range y.rules {
		if r.Declared[rule.head.Word] {
			r.Errorf(rule.head.Span, "rule-for-token", "%s is declared as a token, so it cannot have rules",
				wording.Quote(rule.head.Text))
			delete(r.Declared, rule.head.Word)
		}
		r.AddRule(rule.head, y.resolve(rule.body...), y.resolve(rule.prec)[0])
	}
	for _, add := range y.last {
		add()
	}
	for w := range r.Used { // Bison would refuse these, but a fragment of a grammar is still worth reading
		if _, defined := r.Defined[w]; !defined && w.Quote == 0 && !strings.HasPrefix(w.Text, "YY") && !y.isJison {
			r.Strays[w] = true
		}
	}
}

// at reports whether the next token has one of some operators.
func (y *parser) at(operators ...string) bool { return y.Is(y.next, operators...) }

func (y *parser) take() ebnf.Token {
	t := y.Tokens[y.next]
	y.next = min(y.next+1, len(y.Tokens)-1)
	return t
}

func (y *parser) skipTo(operator string) {
	for !y.at(operator, end) {
		y.next++
	}
}

func (y *parser) resolve(symbols ...reader.Mention) []reader.Mention {
	for i, m := range symbols {
		symbols[i].Word = cmp.Or(y.aliases[m.Word], m.Word)
	}
	return symbols
}

func (y *parser) unexpected(t ebnf.Token, where string) *source.Diagnostic {
	return y.Errorf(t.Span, "unexpected-token", "unexpected %s %s", y.QuoteAt(t.Span), where)
}

func (y *parser) declarations() {
	for t := y.take(); t.Operator != "%%"; t = y.take() {
		if isDirective(t) {
			y.declaration(t)
		} else if t.Operator != code && t.Operator != ";" {
			reader.Advise(y.unexpected(t, "among the declarations"), "the rules come after the first %%")
			y.skipTo("%%")
		}
	}
}

// declaration reads what follows a directive, up to a ; or the next directive or rule.
func (y *parser) declaration(directive ebnf.Token) {
	var symbols []reader.Mention
	var value string // the last number, name or { value }
	for !y.at(end, head, ";") && !isDirective(y.Tokens[y.next]) {
		t := y.take()
		if value = strings.Trim(t.Text, "{} \t\n"); t.Operator == "" && t.Text != "" {
			symbols = append(symbols, t.Mention)
		} else if t.Operator == number && valueOf(t.Text) == 0 && len(symbols) > 0 && directive.Text != "%define" {
			y.Spec.End = symbols[len(symbols)-1].Word // the token with the number 0
		}
	}
	name := strings.ReplaceAll(directive.Text, "_", "-")
	if associativity, ok := reader.AssociativityOf(name); ok {
		y.last = append(y.last, func() { y.AddLevel(associativity, y.resolve(symbols...)) })
		return
	}
	switch name {
	case "%token", "%term":
		y.declareTokens(symbols)
	case "%nterm":
		y.last = append(y.last, func() { y.AddBarren(symbols...) })
	case "%start":
		if len(symbols) == 0 {
			y.Errorf(directive.Span, "bad-directive", "%%start needs a symbol after it")
			return
		}
		if y.Start = symbols[0]; len(symbols) > 1 {
			y.Warnf(symbols[1].Span, "bad-directive", "only the first start symbol is used%s",
				y.Use("; choose another with %v", "start", ""))
		}
	case "%no-default-prec", "%default-prec":
		y.Spec.NoDefaultPrec = name == "%no-default-prec"
	case "%define":
		if len(symbols) > 0 && strings.HasPrefix(symbols[0].Text, "lr.keep") {
			y.Spec.KeepUnreachable = value != "false"
		} else if len(symbols) > 0 && symbols[0].Text == "lr.type" {
			y.Spec.Bison.TableType = value
		}
	case "%expect":
		y.Spec.Bison.Expects, y.Spec.Bison.ShiftReduce = true, valueOf(value)
	case "%expect-rr":
		y.Spec.Bison.Expects, y.Spec.Bison.ReduceReduce = true, valueOf(value)
	case "%glr-parser":
		y.Spec.Bison.IsGLR = true
	default: // it is for the generated parser, and the many yaccs have many; but it may be a slip for one that matters
		if near, ok := spell.Nearest(directive.Text, strings.Fields(reader.YaccDirectives)); ok {
			y.Warnf(directive.Span, "unknown-directive", "unknown directive %s is ignored", y.QuoteAt(directive.Span)).
				WithFix("did you mean "+near+"?", false, source.Edit{Span: directive.Span, Text: near})
		}
	}
}

// valueOf reads a number in decimal or hexadecimal. A leading 0 does not make it octal.
func valueOf(text string) int {
	decimal, _ := strconv.Atoi(text)
	hexadecimal, _ := strconv.ParseInt(text, 0, 32)
	return cmp.Or(decimal, int(hexadecimal))
}

func (y *parser) declareTokens(symbols []reader.Mention) {
	for i, m := range symbols {
		if m.Quote == '"' && i > 0 && symbols[i-1].Quote != '"' {
			y.aliases[m.Word], y.Spec.Aliases[symbols[i-1].Word] = symbols[i-1].Word, m.Word
		} else {
			y.Declared[m.Word] = true
		}
	}
}

func (y *parser) ruleSection() {
	var name reader.Mention
	for t := y.take(); t.Operator != end; t = y.take() {
		switch {
		case t.Operator == head:
			name, y.Spec.Start = t.Mention, cmp.Or(y.Spec.Start, t.Word)
			y.alternative(name)
		case t.Operator == "|" && name.Text != "":
			y.alternative(name)
		case isDirective(t):
			y.declaration(t)
		case t.Operator == ";", t.Operator == code && strings.HasPrefix(t.Text, "%{"):
		case t.Operator == "" && t.Quote == 0:
			y.Errorf(t.Span, "missing-arrow", "expected ':' after %s", wording.Quote(t.Text))
			y.skipTo(head)
		default:
			y.unexpected(t, "where a rule should start")
			y.skipTo(head)
		}
	}
}

const inQuotes = "in a yacc file, a terminal that is not a name goes in quotes"

// alternative reads one body. An action with more after it becomes an empty non-terminal, whose
// production comes first, as in Bison.
func (y *parser) alternative(name reader.Mention) {
	rule := production{head: name}
	var action, empty *ebnf.Token
	for ; ; y.next++ {
		t := y.Tokens[y.next]
		if y.at("", code) && action != nil {
			y.actions++
			marker := reader.Mention{Word: grammar.Word{Text: "$@" + strconv.Itoa(y.actions)}, Span: action.Span}
			y.Generated[marker.Word] = true
			y.rules, rule.body, action = append(y.rules, production{head: marker}), append(rule.body, marker), nil
		}
		switch {
		case y.at("") && t.Text != "":
			rule.body = append(rule.body, t.Mention)
		case y.at("") && !y.isJison:
			y.Errorf(t.Span, "empty-literal", "a literal cannot be empty; an empty body is written %%empty")
		case y.at(code):
			action = &t
			for _, macro := range [...]string{"YYACCEPT", "YYABORT", "YYERROR"} { // by which an action ends a parse
				if strings.Contains(t.Text, macro) && !slices.Contains(y.Code, macro) {
					y.Code = append(y.Code, macro)
				}
			}
		case y.at("", tag, reference), y.at("=") && y.Is(y.next+1, code):
		case y.at("%empty", "%epsilon"):
			empty = &t
		case y.at("%prec") && y.Is(y.next+1, ""):
			y.next++
			rule.prec = y.Tokens[y.next].Mention
		case y.at("%prec"):
			y.Errorf(t.Span, "bad-directive", "%%prec needs a symbol after it")
		case y.at("%expect", "%expect-rr"): // Bison counts these in its own way, so the sum says nothing
			y.Spec.Bison.Expects = false
		case y.at("%dprec", "%merge"), y.at(number) && y.Is(y.next-1, "%dprec", "%expect", "%expect-rr"):
		case y.at(","):
			reader.Advise(y.Warnf(t.Span, "unexpected-token", "this `,` is ignored, as in Bison"), inQuotes)
		case !y.at(end, head, "|", ";") && !isDirective(t):
			reader.Advise(y.unexpected(t, "in a rule"), inQuotes)
		default:
			if y.rules = append(y.rules, rule); empty != nil && len(rule.body) > 0 {
				y.Errorf(empty.Span, "bad-directive", "%%empty in a body that is not empty")
			}
			return
		}
	}
}
