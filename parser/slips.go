package parser

import (
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
)

// slip looks for a mistake that people often make. Each function here knows one,
// and its repair counts only if a trial bears it out.
func (p *Parser) slip(u unit) *repair {
	for _, guess := range [...]func(*Parser, unit) *repair{
		(*Parser).keywordAsName,
		(*Parser).wordForOperator,
		(*Parser).garbledOperator,
		(*Parser).elif,
		(*Parser).misspeltKeyword,
		(*Parser).unknownType,
		(*Parser).bareCondition,
		(*Parser).commasInFor,
		(*Parser).commaInDimension,
		(*Parser).listInBrackets,
		(*Parser).noParameters,
		(*Parser).declarationAsBody,
		(*Parser).semicolonBeforeBody,
		(*Parser).statementOutsideFunction,
	} {
		if r := guess(p, u); r != nil && (r.hopeless || p.bearsOut(u, r)) {
			return r
		}
	}
	return nil
}

// bearsOut reports whether r parses to the end of its line or statement. For a
// slip that is apt to come several times in one line, any progress will do.
func (p *Parser) bearsOut(u unit, r *repair) bool {
	last := max(p.failure.at, r.to)
	reach := p.reach(u, r, last+lookAhead)
	if r.reach = reach; reach <= p.failure.at {
		return false
	}
	for i := p.failure.at; i < reach && i < last+lookAhead; i++ {
		if isBoundary(p.token(i)) || p.startsLine(i+1) {
			return true
		}
	}
	isRepeated := r.silent || r.diagnostic.Code == "wrong-operator" || r.diagnostic.Code == "unknown-type" && reach > r.to+1
	return reach == allTheWay || isRepeated && reach > last
}

// word returns the spelling of token i if it is a name, or else "".
func (p *Parser) word(i int) string {
	if t := p.token(i); t.Kind == lexer.Name && t.Lexeme != 0 {
		return p.scanner.Text(t)
	}
	return ""
}

// keywordAsName: int default = 1;
func (p *Parser) keywordAsName(u unit) *repair {
	at := p.failure.at
	for i := at; i >= max(u.start, at-2); i-- {
		t := p.tokens[i]
		isDeclared := i == at && typeNames.has(p.tokens[i-1].Kind) || i == at && p.failure.expected == aName && !p.startsLine(i)
		if t.Kind.IsKeyword() && (isDeclared || p.keywordNames.has(t.Kind)) {
			r := p.edit(i, 1, lexer.Name)
			r.diagnostic = errorAt(t.Span, "keyword-as-name", "%s is a keyword, so it cannot be a name", p.describe(t))
			p.offer(r, "choose another name", t.Kind.String()+"_", false)
			if r.silent = !isDeclared; isDeclared {
				r.names = append(r.names, p.unknownName(i))
			}
			if isDeclared && p.bearsOut(u, r) {
				p.keywordNames = p.keywordNames.with(t.Kind)
			}
			return r
		}
	}
	return nil
}

// wordForOperator: a and b
func (p *Parser) wordForOperator(u unit) *repair {
	at, kind := p.failure.at, lexer.EOF
	switch strings.ToLower(p.word(at)) {
	case "and":
		kind = lexer.AndAnd
	case "or":
		kind = lexer.OrOr
	case "xor":
		kind = lexer.Xor
	case "mod":
		kind = lexer.Percent
	case "div":
		kind = lexer.Slash
	}
	if kind == lexer.EOF && at > u.start && strings.EqualFold(p.word(at-1), "not") {
		at, kind = at-1, lexer.Not
	}
	if kind == lexer.EOF {
		return nil
	}
	// Where `not` comes from, it binds more loosely than a comparison.
	return p.wrongOperator(p.edit(at, 1, kind), kind != lexer.Not && kind != lexer.Xor)
}

// garbledOperator: a =< b
func (p *Parser) garbledOperator(u unit) *repair {
	for from := max(p.failure.at-1, u.start); from <= p.failure.at; from++ {
		first, second := p.token(from), p.token(from+1)
		if !first.Kind.IsOperator() || !second.Kind.IsOperator() {
			continue
		}
		text, certain := first.Kind.String()+second.Kind.String(), true
		switch text {
		case "=<", "=>":
			text = text[1:] + "="
		case "=*", "=/", "=%":
			if first.Span.End == second.Span.Start {
				text, certain = text[1:]+"=", false
			}
		case "<>", "!==":
			text = "!="
		case "===":
			text = "=="
		case ":=":
			text = "="
		case "++", "--":
			certain = false
		}
		for kind := lexer.Comma; kind.IsOperator(); kind++ {
			if kind.String() == text {
				return p.wrongOperator(p.edit(from, 2, kind), certain)
			}
		}
	}
	return nil
}

func (p *Parser) wrongOperator(r *repair, certain bool) *repair {
	at, meant := p.spanOf(r.from, r.to), r.tokens[0]
	r.diagnostic = errorAt(at, "wrong-operator", "%s is not an operator; Munch writes %s", wording.Quote(p.scanner.File().Slice(at)), p.describe(meant))
	p.offer(r, "write "+p.describe(meant), meant.Kind.String(), certain)
	return r
}

// elif: if (a) {...} elif (b) {...}
func (p *Parser) elif(u unit) *repair {
	switch strings.ToLower(p.word(u.start)) {
	case "elif", "elsif", "elseif":
		r := p.edit(u.start, 1, lexer.If) // the if before it is finished, so this one stands alone
		r.diagnostic = errorAt(p.tokens[u.start].Span, "misspelt-keyword", "Munch has no %s; it writes `else if`", p.describe(p.tokens[u.start]))
		p.offer(r, "write `else if`", "else if", p.openIf(1) != nil)
		if p.token(u.start+1).Kind != lexer.LeftParen {
			r.hopeless, r.diagnostic.Fixes = true, nil
		}
		return r
	}
	return nil
}

// misspeltKeyword: retrun 0;
func (p *Parser) misspeltKeyword(u unit) *repair {
	at := p.failure.at
	if p.startsNewItem(u.start, at) && p.tokens[at].Kind != lexer.LeftBrace && p.openIf(1) == nil {
		return nil // more likely a missing semicolon
	}
	for _, i := range [...]int{u.start, max(at-1, u.start), at} {
		for kind := lexer.Break; kind.IsKeyword(); kind++ {
			word := p.word(i)
			if !wording.Resembles(word, kind.String()) || kind == lexer.For && p.startsNewItem(u.start, at+1) || kind == lexer.Else && (i > u.start || p.openIf(1) == nil) {
				continue
			}
			r := p.edit(i, 1, kind)
			r.diagnostic = errorAt(p.tokens[i].Span, "misspelt-keyword", "%s is not a keyword; did you mean `%s`?", wording.Quote(word), kind)
			p.offer(r, "write `"+kind.String()+"`", kind.String(), len(word) > 3 || len(word) == len(kind.String()))
			if kind == lexer.Else {
				r.tokens = nil // as for elif
			}
			if p.bearsOut(u, r) {
				return r
			}
		}
	}
	return nil
}

// unknownType: string s;
func (p *Parser) unknownType(u unit) *repair {
	at := p.failure.at
	if p.failure.expected != aType && p.failure.expected != aDeclaration {
		at--
	}
	if at < u.start || p.word(at) == "" || p.word(at+1) == "" || p.startsLine(at+1) ||
		at > u.start && p.failure.expected != aType && p.tokens[u.start].Kind != lexer.For {
		return nil
	}
	r := p.edit(at, 1, lexer.Int)
	r.diagnostic = errorAt(p.tokens[at].Span, "unknown-type", "%s is not a type", p.describe(p.tokens[at]))
	r.diagnostic.Label = "the types are `int`, `float`, `char` and `void`"
	if p.bearsOut(u, r) {
		r.silent = p.excuse("type " + p.word(at))
	}
	return r
}
