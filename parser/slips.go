package parser

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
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

// bareCondition: if x > 0 {
func (p *Parser) bareCondition(u unit) *repair {
	keyword, first := p.tokens[u.start], u.start+1
	if keyword.Kind != lexer.If && keyword.Kind != lexer.While && keyword.Kind != lexer.Switch && keyword.Kind != lexer.For {
		return nil
	}
	end := first
	for !p.startsLine(end) && !p.endsCondition(keyword.Kind, end) {
		end++
	}
	// Without a brace or a new line, it ends where no operator joins two operands.
	if keyword.Kind != lexer.For && p.token(end).Kind == lexer.Semicolon {
		for i := first + 1; i < end; i++ {
			if before := p.tokens[i-1].Kind; p.tokens[i].Kind == lexer.Name && !before.IsOperator() && before != lexer.LeftParen && before != lexer.LeftBracket {
				end = i
			}
		}
	}
	after := end
	if p.tokens[end-1].Kind == lexer.Colon { // as in Python
		end--
	}
	if end == first || end < p.failure.at || p.tokens[first].FromMacro && p.tokens[first].Span == keyword.Span {
		return nil
	}
	open, closer := p.edit(first, 0, lexer.LeftParen).tokens[0], p.edit(end, 0, lexer.RightParen).tokens[0]
	r := &repair{from: first, to: after, tokens: slices.Concat([]lexer.Token{open}, p.tokens[first:end], []lexer.Token{closer})}
	r.diagnostic = errorAt(p.spanOf(first, end), "missing-parentheses", "the condition of %s must be in parentheses", p.describe(keyword))
	if keyword.Kind == lexer.For {
		r.diagnostic.Message = "the header of `for` must be in parentheses"
	}
	if p.tokens[first].Kind == lexer.LeftParen {
		r.diagnostic.Message = "the whole of " + r.diagnostic.Message
	}
	closer.Span.End = p.tokens[after-1].Span.End
	r.diagnostic.WithFix("add them", after == end, source.Edit{Span: open.Span, Text: "("}, source.Edit{Span: closer.Span, Text: ")"})
	return r
}

func (p *Parser) endsCondition(keyword lexer.Kind, i int) bool {
	switch kind := p.token(i).Kind; {
	case keyword == lexer.For && (kind == lexer.Semicolon || typeNames.has(kind)):
		return i > p.failure.at+lookAhead
	case typeNames.has(kind):
		return false
	default:
		return synchronizing.has(kind)
	}
}

// commasInFor: for (i = 0, i < n, i++)
func (p *Parser) commasInFor(u unit) *repair {
	if p.tokens[u.start].Kind != lexer.For {
		return nil
	}
	var commas []int
	for i, depth, end := u.start+1, 0, p.headerEnd(u.start); i < end && (depth > 0 || i == u.start+1); i++ {
		switch kind := p.tokens[i].Kind; {
		case kind == lexer.LeftParen || kind == lexer.LeftBracket:
			depth++
		case kind == lexer.RightParen || kind == lexer.RightBracket:
			depth--
		case kind == lexer.Comma && depth == 1:
			commas = append(commas, i)
		}
	}
	if len(commas) != 2 {
		return nil
	}
	r := &repair{from: commas[0], to: commas[1] + 1, tokens: slices.Clone(p.tokens[commas[0] : commas[1]+1])}
	first, second := &r.tokens[0], &r.tokens[len(r.tokens)-1]
	first.Kind, second.Kind = lexer.Semicolon, lexer.Semicolon
	r.diagnostic = errorAt(first.Span, "missing-semicolon", "the three parts of a `for` header are separated by `;`, not `,`")
	if !first.FromMacro && !second.FromMacro {
		r.diagnostic.WithFix("use semicolons", true, source.Edit{Span: first.Span, Text: ";"}, source.Edit{Span: second.Span, Text: ";"})
	}
	return r
}

// commaInDimension: int a[3, 4];
func (p *Parser) commaInDimension(unit) *repair {
	at := p.failure.at
	if p.failure.expected != "]" || p.tokens[at].Kind != lexer.Comma {
		return nil
	}
	r := p.edit(at, 1, lexer.RightBracket, lexer.LeftBracket)
	r.diagnostic = errorAt(p.tokens[at].Span, "comma-in-index", "each dimension of an array needs brackets of its own")
	p.offer(r, "write `][`", "][", true)
	for i := range r.diagnostic.Fixes {
		if !p.startsLine(at + 1) {
			r.diagnostic.Fixes[i].Edits[0].Span.End = p.tokens[at+1].Span.Start
		}
	}
	return r
}

// declarationAsBody: case 1: int x;
func (p *Parser) declarationAsBody(unit) *repair {
	at := p.failure.at
	if p.failure.expected != aStatement || !firstOfType.has(p.tokens[at].Kind) {
		return nil
	}
	r := p.edit(at, 0, lexer.Semicolon)
	if p.tokens[at-1].Kind == lexer.Colon {
		r.diagnostic = errorAt(p.tokens[at].Span, "misplaced-declaration", "a label must be followed by a statement, not a declaration")
		p.offer(r, "put an empty statement first", ";", true)
		return r
	}
	r.diagnostic = errorAt(p.tokens[at].Span, "misplaced-declaration", "a declaration cannot be the whole body of a statement")
	r.diagnostic.Label = "put braces around the body"
	r.names = p.mayDeclare(at, at, p.headerEnd(at))
	return r
}

// semicolonBeforeBody: int f(void); {
func (p *Parser) semicolonBeforeBody(u unit) *repair {
	at := p.failure.at
	if p.tokens[at].Kind != lexer.LeftBrace || at == u.start || p.tokens[at-1].Kind != lexer.Semicolon {
		return nil
	}
	r := p.edit(at-1, 1)
	r.diagnostic = errorAt(p.tokens[at-1].Span, "unexpected-token", "this `;` cuts the function's header off from its body")
	p.offer(r, "remove it", "", true)
	return r
}

// statementOutsideFunction: printf("hello");
func (p *Parser) statementOutsideFunction(u unit) *repair {
	at := p.failure.at
	if p.failure.expected != aDeclaration || at > u.start || p.word(at) != "" && p.token(at+1).Kind != lexer.LeftParen {
		return nil
	}
	asStatement := unit{parse: (*Parser).statement, start: at}
	if p.reach(asStatement, p.edit(at, 0), at+lookAhead) <= p.headerEnd(at) || !statementWords.has(p.tokens[at].Kind) && p.word(at) == "" {
		return nil
	}
	r := &repair{from: at, to: at, hopeless: true, silent: p.excuse("statements outside")}
	r.diagnostic = errorAt(p.tokens[at].Span, "outside-function", "a statement must be inside a function")
	r.diagnostic.Label = "a program starts at `int main(void) { ... }`"
	return r
}
