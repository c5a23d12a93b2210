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
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// A parser reads a yacc or Bison file. Of the declarations it keeps those that bear on the grammar,
// and of the actions only the places of those in the middle of a rule.
type parser struct {
	*reader.Reader
	tokens          []token
	next            int
	aliases         map[grammar.Word]grammar.Word // for a string, the token that it stands for
	nterms          []reader.Mention
	levels          []level
	rules           []production
	isJison, isEBNF bool
	actions         int // in the middle of a rule, so far
}

type level struct {
	associativity grammar.Associativity
	symbols       []reader.Mention
}

type production struct {
	head reader.Mention
	ebnf.Lowered
}

// Read reads a file into r.
func Read(r *reader.Reader) {
	y := &parser{Reader: r, aliases: map[grammar.Word]grammar.Word{}}
	y.tokens = y.scan()
	r.Spec.Yacc, r.Spec.Aliases, r.Spec.Tokens = true, map[grammar.Word]grammar.Word{}, r.Declared
	r.Declared[grammar.Word{Text: "error"}] = true
	r.Spec.End, y.aliases[grammar.Word{Text: "YYerror"}] = grammar.Word{Text: "YYEOF"}, grammar.Word{Text: "error"}
	y.mergeJisonSymbols()
	if source.HasErrors(r.Diagnostics) {
		return // past an unclosed brace or quote, the tokens mean nothing
	}
	if slices.ContainsFunc(y.tokens, token.isSeparator) {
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
		r.AddRule(rule.head, y.resolve(rule.Body...), y.resolve(rule.Prec)[0])
	}
	for _, level := range y.levels {
		r.AddLevel(level.associativity, y.resolve(level.symbols...))
	}
	for _, m := range y.nterms {
		r.AddBarren(m)
	}
	y.checkDefined()
}

func (t token) isSeparator() bool { return t.kind == yaccDirective && t.Text == "%%" }

func (t token) is(other string) bool { return t.kind == yaccOther && t.Text == other }

func (y *parser) peek() token { return y.tokens[y.next] }

func (y *parser) take() token {
	t := y.peek()
	if t.kind != yaccEnd {
		y.next++
	}
	return t
}

func (y *parser) resolve(symbols ...reader.Mention) []reader.Mention {
	for i, m := range symbols {
		symbols[i].Word = cmp.Or(y.aliases[m.Word], m.Word)
	}
	return symbols
}

func (y *parser) unexpected(t token, where string) *source.Diagnostic {
	return y.Errorf(t.Span, "unexpected-token", "unexpected %s %s", y.QuoteAt(t.Span), where)
}

func (y *parser) declarations() {
	for t := y.take(); !t.isSeparator(); t = y.take() {
		switch {
		case t.kind == yaccDirective:
			y.declaration(t)
		case t.kind != yaccCode && !t.is(";"):
			reader.Advise(y.unexpected(t, "among the declarations"), "the rules come after the first %%")
			for !y.peek().isSeparator() {
				y.next++
			}
		}
	}
}

// declaration reads what follows a directive, up to a ; or the next directive or rule.
func (y *parser) declaration(directive token) {
	var symbols []reader.Mention
	var value string // the last number, name or { value }
	for t := y.peek(); t.kind != yaccEnd && t.kind != yaccDirective && t.kind != yaccHead && !t.is(";"); t = y.peek() {
		if y.next++; t.kind == yaccSymbol && t.Text != "" {
			symbols = append(symbols, t.Mention)
		}
		value = strings.Trim(t.Text, "{} \t\n")
		if t.kind == yaccNumber && number(t.Text) == 0 && len(symbols) > 0 && directive.Text != "%define" {
			y.Spec.End = symbols[len(symbols)-1].Word // the token with the number 0
		}
	}
	name := strings.ReplaceAll(directive.Text, "_", "-")
	if associativity, ok := reader.AssociativityOf(name); ok {
		y.levels = append(y.levels, level{associativity, symbols})
		return
	}
	switch name {
	case "%token", "%term":
		y.declareTokens(symbols)
	case "%nterm":
		y.nterms = append(y.nterms, symbols...)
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
		y.Spec.Bison.Expects, y.Spec.Bison.ShiftReduce = true, number(value)
	case "%expect-rr":
		y.Spec.Bison.Expects, y.Spec.Bison.ReduceReduce = true, number(value)
	case "%glr-parser":
		y.Spec.Bison.IsGLR = true
	default:
		y.checkDirective(directive)
	}
}

// number reads a number in decimal or hexadecimal. A leading 0 does not make it octal.
func number(text string) int {
	decimal, _ := strconv.Atoi(text)
	hexadecimal, _ := strconv.ParseInt(text, 0, 32)
	return cmp.Or(decimal, int(hexadecimal))
}

// checkDirective warns of what is nearly a directive that matters. Any other is for the generated
// parser, and the many yaccs have many.
func (y *parser) checkDirective(directive token) {
	if near, ok := spell.Nearest(directive.Text, strings.Fields(reader.YaccDirectives)); ok {
		y.Warnf(directive.Span, "unknown-directive", "unknown directive %s is ignored", wording.Quote(directive.Text)).
			WithFix("did you mean "+near+"?", false, source.Edit{Span: directive.Span, Text: near})
	}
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
	var head reader.Mention
	for t := y.take(); t.kind != yaccEnd; t = y.take() {
		switch {
		case t.kind == yaccHead:
			head = t.Mention
			y.Spec.Start = cmp.Or(y.Spec.Start, head.Word)
			y.alternative(head)
		case t.is("|") && head.Text != "":
			y.alternative(head)
		case t.kind == yaccDirective:
			y.declaration(t)
		case t.is(";"), t.kind == yaccCode && strings.HasPrefix(y.Text[t.Span.Start:], "%{"):
		default:
			if t.kind == yaccSymbol && t.Quote == 0 {
				y.Errorf(t.Span, "missing-arrow", "expected ':' after %s", wording.Quote(t.Text))
			} else {
				y.unexpected(t, "where a rule should start")
			}
			for y.peek().kind != yaccEnd && y.peek().kind != yaccHead {
				y.next++
			}
		}
	}
}

const inQuotes = "in a yacc file, a terminal that is not a name goes in quotes"

// alternative reads one body. An action with more after it becomes an empty non-terminal, whose
// production comes first, as in Bison.
func (y *parser) alternative(head reader.Mention) {
	rule := production{head: head}
	var action, empty *token
	for {
		t := y.peek()
		if (t.kind == yaccSymbol || t.kind == yaccCode) && action != nil {
			y.actions++
			marker := reader.Mention{Word: grammar.Word{Text: "$@" + strconv.Itoa(y.actions)}, Span: action.Span}
			y.Generated[marker.Word] = true
			y.rules, rule.Body, action = append(y.rules, production{head: marker}), append(rule.Body, marker), nil
		}
		switch {
		case t.kind == yaccSymbol:
			if t.Text == "" && !y.isJison {
				y.Errorf(t.Span, "empty-literal", "a literal cannot be empty; an empty body is written %%empty")
			} else if t.Text != "" {
				rule.Body = append(rule.Body, t.Mention)
			}
		case t.kind == yaccCode:
			action = &t
			y.noteVerdicts(t.Text)
		case t.kind == yaccTag, t.kind == yaccReference, t.is("=") && y.tokens[y.next+1].kind == yaccCode:
		case t.Text == "%empty", t.Text == "%epsilon":
			empty = &t
		case t.Text == "%prec":
			if y.tokens[y.next+1].kind != yaccSymbol {
				y.Errorf(t.Span, "bad-directive", "%%prec needs a symbol after it")
				break
			}
			y.next++
			rule.Prec = y.peek().Mention
		case t.kind == yaccDirective && scan.Among(t.Text, "%dprec %merge %expect %expect-rr"):
			if kind := y.tokens[y.next+1].kind; kind == yaccNumber || kind == yaccTag {
				y.next++
			}
			if strings.HasPrefix(t.Text, "%expect") { // Bison counts these in its own way, so the sum says nothing
				y.Spec.Bison.Expects = false
			}
		case t.is(","):
			reader.Advise(y.Warnf(t.Span, "unexpected-token", "this `,` is ignored, as in Bison"), inQuotes)
		case t.kind == yaccNumber, t.kind == yaccOther && !t.is("|") && !t.is(";"):
			reader.Advise(y.unexpected(t, "in a rule"), inQuotes)
		default:
			if empty != nil && len(rule.Body) > 0 {
				y.Errorf(empty.Span, "bad-directive", "%%empty in a body that is not empty")
			}
			y.rules = append(y.rules, rule)
			return
		}
		y.next++
	}
}

// noteVerdicts notes the macros by which an action ends a parse.
func (y *parser) noteVerdicts(action string) {
	for _, macro := range [...]string{"YYACCEPT", "YYABORT", "YYERROR"} {
		if strings.Contains(action, macro) && !slices.Contains(y.Code, macro) {
			y.Code = append(y.Code, macro)
		}
	}
}

// checkDefined warns of the names that Bison would refuse. A fragment of a grammar is still worth reading.
func (y *parser) checkDefined() {
	for _, rule := range y.rules {
		for _, m := range rule.Body {
			_, defined := y.Defined[m.Word]
			if !defined && m.Quote == 0 && !strings.HasPrefix(m.Text, "YY") && !y.isJison {
				y.Undefined(m)
			}
		}
	}
}
