package notation

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/spell"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// A yacc reads a yacc or Bison file. Of the declarations it keeps those that bear on the grammar,
// and of the actions only the places of those in the middle of a rule.
type yacc struct {
	*reader
	tokens          []yaccToken
	next            int
	aliases         map[grammar.Word]grammar.Word // for a string, the token that it stands for
	nterms          []mention
	levels          []yaccLevel
	rules           []yaccRule
	isJison, isEBNF bool
	actions         int // in the middle of a rule, so far
}

type yaccLevel struct {
	associativity grammar.Associativity
	symbols       []mention
}

type yaccRule struct {
	head mention
	lowered
}

func readYacc(r *reader) {
	y := &yacc{reader: r, tokens: scanYacc(r), aliases: map[grammar.Word]grammar.Word{}}
	r.spec.Yacc, r.spec.Aliases = true, map[grammar.Word]grammar.Word{}
	r.declared[grammar.Word{Text: "error"}] = true
	r.spec.End, y.aliases[grammar.Word{Text: "YYerror"}] = grammar.Word{Text: "YYEOF"}, grammar.Word{Text: "error"}
	y.mergeJisonSymbols()
	if source.HasErrors(r.diagnostics) {
		return // past an unclosed brace or quote, the tokens mean nothing
	}
	if slices.ContainsFunc(y.tokens, yaccToken.isSeparator) {
		y.declarations()
	}
	if y.isEBNF {
		y.ebnfSection()
	} else {
		y.ruleSection()
	}

	y.aliases[grammar.Word{Text: "YYEOF"}] = r.spec.End
	// An alias may be declared after its first use, so symbols are looked up last.
	for _, rule := range y.rules {
		if r.declared[rule.head.Word] {
			r.errorf(rule.head.span, "rule-for-token", "%s is declared as a token, so it cannot have rules",
				quote(rule.head.Text))
			delete(r.declared, rule.head.Word)
		}
		r.addRule(rule.head, y.resolve(rule.body...), y.resolve(rule.prec)[0])
	}
	for _, level := range y.levels {
		r.addLevel(level.associativity, y.resolve(level.symbols...))
	}
	for _, m := range y.nterms {
		r.addBarren(m)
	}
	y.checkDefined()
}

func (t yaccToken) isSeparator() bool    { return t.kind == yaccDirective && t.Text == "%%" }
func (t yaccToken) is(other string) bool { return t.kind == yaccOther && t.Text == other }

func (y *yacc) peek() yaccToken { return y.tokens[y.next] }

func (y *yacc) take() yaccToken {
	t := y.peek()
	if t.kind != yaccEnd {
		y.next++
	}
	return t
}

func (y *yacc) resolve(symbols ...mention) []mention {
	for i, m := range symbols {
		symbols[i].Word = cmp.Or(y.aliases[m.Word], m.Word)
	}
	return symbols
}

func (y *yacc) unexpected(t yaccToken, where string) *source.Diagnostic {
	return y.errorf(t.span, "unexpected-token", "unexpected %s %s", quote(y.text[t.span.Start:t.span.End]), where)
}

func (y *yacc) declarations() {
	for t := y.take(); !t.isSeparator(); t = y.take() {
		switch {
		case t.kind == yaccDirective:
			y.declaration(t)
		case t.kind != yaccCode && !t.is(";"):
			advise(y.unexpected(t, "among the declarations"), "the rules come after the first %%")
			for !y.peek().isSeparator() {
				y.next++
			}
		}
	}
}

// declaration reads what follows a directive, up to a ; or the next directive or rule.
func (y *yacc) declaration(directive yaccToken) {
	var symbols []mention
	var value string // the last number, name or { value }
	for t := y.peek(); t.kind != yaccEnd && t.kind != yaccDirective && t.kind != yaccHead && !t.is(";"); t = y.peek() {
		if y.next++; t.kind == yaccSymbol && t.Text != "" {
			symbols = append(symbols, t.mention)
		}
		value = strings.Trim(t.Text, "{} \t\n")
		if t.kind == yaccNumber && strings.Trim(t.Text, "0xX") == "" && len(symbols) > 0 &&
			directive.Text != "%define" {
			y.spec.End = symbols[len(symbols)-1].Word // the token with the number 0
		}
	}
	name := strings.ReplaceAll(directive.Text, "_", "-")
	if associativity, ok := associativityOf(name); ok {
		y.levels = append(y.levels, yaccLevel{associativity, symbols})
		return
	}
	switch name {
	case "%token", "%term":
		y.declareTokens(symbols)
	case "%nterm":
		y.nterms = append(y.nterms, symbols...)
	case "%start":
		if len(symbols) == 0 {
			y.errorf(directive.span, "bad-directive", "%%start needs a symbol after it")
			return
		}
		if y.start = symbols[0]; len(symbols) > 1 {
			y.warnf(symbols[1].span, "bad-directive", "only the first start symbol is used%s",
				y.use("; choose another with %v", "start", ""))
		}
	case "%no-default-prec", "%default-prec":
		y.spec.NoDefaultPrec = name == "%no-default-prec"
	case "%define":
		if len(symbols) > 0 && strings.HasPrefix(symbols[0].Text, "lr.keep") {
			y.spec.KeepUnreachable = value != "false"
		} else if len(symbols) > 0 && symbols[0].Text == "lr.type" {
			y.spec.Bison.TableType = value
		}
	case "%expect", "%expect-rr":
		y.expect(name, value)
	case "%glr-parser":
		y.spec.Bison.IsGLR = true
	case "%lex": // which is no slip for %left
	case "%ebnf":
		y.isEBNF = true
	default:
		y.checkDirective(directive)
	}
}

// expect notes the number of conflicts that the file says it has.
func (y *yacc) expect(directive, number string) {
	n, _ := strconv.Atoi(number)
	y.spec.Bison.Expects = true
	if directive == "%expect" {
		y.spec.Bison.ShiftReduce = n
	} else {
		y.spec.Bison.ReduceReduce = n
	}
}

// checkDirective warns of what is nearly a directive that matters. Any other is for the generated
// parser, and the many yaccs have many.
func (y *yacc) checkDirective(directive yaccToken) {
	if near, ok := spell.Nearest(directive.Text, directives()); ok && near != "%end" && near != "%spacing" {
		y.warnf(directive.span, "unknown-directive", "unknown directive %s is ignored", quote(directive.Text)).
			WithFix("did you mean "+near+"?", false, source.Edit{Span: directive.span, Text: near})
	}
}

func (y *yacc) declareTokens(symbols []mention) {
	for i, m := range symbols {
		if m.Quote == '"' && i > 0 && symbols[i-1].Quote != '"' {
			y.aliases[m.Word], y.spec.Aliases[symbols[i-1].Word] = symbols[i-1].Word, m.Word
		} else {
			y.declared[m.Word] = true
		}
	}
}

func (y *yacc) ruleSection() {
	var head mention
	for t := y.take(); t.kind != yaccEnd; t = y.take() {
		switch {
		case t.kind == yaccHead:
			head = t.mention
			y.spec.Start = cmp.Or(y.spec.Start, head.Word)
			y.alternative(head)
		case t.is("|") && head.Text != "":
			y.alternative(head)
		case t.kind == yaccDirective:
			y.declaration(t)
		case t.is(";"), t.kind == yaccCode && strings.HasPrefix(y.text[t.span.Start:], "%{"):
		default:
			if t.kind == yaccSymbol && t.Quote == 0 {
				y.errorf(t.span, "missing-arrow", "expected ':' after %s", quote(t.Text))
			} else {
				y.unexpected(t, "where a rule should start")
			}
			for y.peek().kind != yaccEnd && y.peek().kind != yaccHead {
				y.next++
			}
		}
	}
}

// alternative reads one body. An action with more after it becomes an empty non-terminal, whose
// production comes first, as in Bison.
func (y *yacc) alternative(head mention) {
	rule := yaccRule{head: head}
	var action, empty *yaccToken
	for {
		t := y.peek()
		if (t.kind == yaccSymbol || t.kind == yaccCode) && action != nil {
			y.actions++
			marker := mention{grammar.Word{Text: "$@" + strconv.Itoa(y.actions)}, action.span}
			y.generated[marker.Word] = true
			y.rules, rule.body, action = append(y.rules, yaccRule{head: marker}), append(rule.body, marker), nil
		}
		switch {
		case t.kind == yaccSymbol:
			if t.Text == "" && !y.isJison {
				y.errorf(t.span, "empty-literal", "a literal cannot be empty; an empty body is written %%empty")
			} else if t.Text != "" {
				rule.body = append(rule.body, t.mention)
			}
		case t.kind == yaccCode:
			action = &t
		case t.kind == yaccTag, t.kind == yaccReference, t.is("=") && y.tokens[y.next+1].kind == yaccCode:
		case t.Text == "%empty", t.Text == "%epsilon":
			empty = &t
		case t.Text == "%prec":
			if y.tokens[y.next+1].kind != yaccSymbol {
				y.errorf(t.span, "bad-directive", "%%prec needs a symbol after it")
				break
			}
			y.next++
			rule.prec = y.peek().mention
		case slices.Contains([]string{"%dprec", "%merge", "%expect", "%expect-rr"}, t.Text):
			if kind := y.tokens[y.next+1].kind; kind == yaccNumber || kind == yaccTag {
				y.next++
			}
			if strings.HasPrefix(t.Text, "%expect") { // Bison counts these in its own way, so the sum says nothing
				y.spec.Bison.Expects = false
			}
		case t.kind == yaccNumber, t.kind == yaccOther && !t.is("|") && !t.is(";"):
			advise(y.unexpected(t, "in a rule"), "in a yacc file, a terminal that is not a name goes in quotes")
		default:
			if empty != nil && len(rule.body) > 0 {
				y.errorf(empty.span, "bad-directive", "%%empty in a body that is not empty")
			}
			y.rules = append(y.rules, rule)
			return
		}
		y.next++
	}
}

// checkDefined warns of the names that Bison would refuse. A fragment of a grammar is still worth reading.
func (y *yacc) checkDefined() {
	for _, rule := range y.rules {
		for _, m := range rule.body {
			_, defined := y.defined[m.Word]
			if !defined && m.Quote == 0 && !strings.HasPrefix(m.Text, "YY") && !y.isJison {
				y.undefined(m)
			}
		}
	}
}
