package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
)

// excused holds the mistakes that are reported only once in a file, since
// whoever makes one will make it again until told.
type excused struct {
	reported     map[string]bool
	keywordNames set // the keywords that have been declared as names
}

// excuse reports whether a mistake has been met before.
func (p *Parser) excuse(mistake string) bool {
	if p.reported == nil {
		p.reported = map[string]bool{}
	}
	before := p.reported[mistake]
	p.reported[mistake] = true
	return before
}

// foreign looks for a feature of C that Munch lacks. Its repair reads the
// nearest thing that Munch has, so that the rest of the statement can be parsed.
func (p *Parser) foreign(u unit) *repair {
	at := p.failure.at
	for i := max(u.start, at-3); i <= at; i++ {
		if r := p.foreignWord(u.start, i); r != nil {
			return r
		}
	}
	before, after := p.tokens[at-1].Kind, p.token(at+1).Kind
	switch found := p.tokens[at].Kind; {
	case found == lexer.Dot && after == lexer.Name && at > u.start:
		return p.member(p.edit(at, 2))
	case found == lexer.Greater && before == lexer.Minus && after == lexer.Name && at > u.start+1:
		return p.member(p.edit(at-1, 3))
	case p.isPointer(u.start, at):
		for i := at; i >= max(u.start, at-lookAhead); i-- {
			if p.word(i) == "scanf" {
				r := p.lacking("scanf", p.edit(at, 1))
				r.diagnostic.Span = p.tokens[i].Span
				return r
			}
		}
		return p.lacking("pointers", p.edit(at, 1))
	}
	return nil
}

// member is for a.b and a->b, which say nothing new after the declaration of a.
func (p *Parser) member(r *repair) *repair {
	r = p.lacking("struct", r)
	r.silent = r.silent || p.reported["union"] || p.reported["pointers"]
	return r
}

// isPointer tells *p and &x from an operator that has lost its left operand.
func (p *Parser) isPointer(start, at int) bool {
	t, before, after := p.tokens[at], p.tokens[at-1], p.token(at+1)
	if t.Kind != lexer.Star && t.Kind != lexer.Power && t.Kind != lexer.And {
		return false
	}
	if at > start && firstOfType.has(before.Kind) {
		return true
	}
	hasOperand := after.Kind == lexer.Name || after.Kind == lexer.LeftParen || after.Kind == lexer.Star || after.Kind == lexer.Increment
	return hasOperand && (t.Span.End == after.Span.Start || p.failure.expected == aName || p.reported["pointers"])
}

// foreignWord returns a repair if token i is one of C's keywords, used as one.
// They are not reserved, so it may also be an ordinary name.
func (p *Parser) foreignWord(start, i int) *repair {
	word, after := p.word(i), p.token(i+1).Kind
	feature, ok := wording.Lacking(word)
	if !ok {
		return nil
	}
	isCast := p.tokens[i-1].Kind == lexer.LeftParen && after == lexer.RightParen
	isFollowed := (after == lexer.Name || firstOfType.has(after) || after == lexer.Star) && !p.startsLine(i+1)

	switch word {
	case "struct", "union", "enum":
		if !isFollowed && after != lexer.LeftBrace {
			return nil
		}
		return p.taggedType(i)
	case "sizeof":
		end := i + 1
		switch after {
		case lexer.LeftParen:
			end = p.afterBrackets(i+1, lexer.RightParen)
		case lexer.Name:
			end++
		}
		if end <= p.failure.at {
			return nil
		}
		return p.lacking(word, p.edit(i, end-i, lexer.Name))
	case "typedef":
		if !isFollowed {
			return nil
		}
		return p.typedef(i)
	}
	switch {
	case !isFollowed && !isCast || after == lexer.Star && i != p.failure.at && i+1 != p.failure.at:
		return nil
	case feature.IsType:
		return p.foreignType(start, i)
	case feature.IsQualifier:
		r := p.lacking(word, p.edit(i, 1))
		if word != "static" || p.atTop() {
			p.offer(r, "remove it", "", false)
		}
		return r
	}
	return nil
}

// foreignType reads a run such as "unsigned long int" as one type.
func (p *Parser) foreignType(start, first int) *repair {
	kind, from, to := lexer.Int, first, first
	if typeNames.has(p.tokens[first-1].Kind) && first > start {
		from--
	}
	for ; ; to++ {
		feature, _ := wording.Lacking(p.word(to))
		switch found := p.token(to).Kind; {
		case p.word(to) == "double":
			kind = lexer.Float
		case found == lexer.Char || found == lexer.Float:
			kind = found
		case !feature.IsType && found != lexer.Int:
			r := p.lacking(p.word(first), p.edit(from, to-from, kind))
			p.offer(r, "write `"+kind.String()+"`", kind.String(), false)
			return r
		}
	}
}

// taggedType reads "struct name { ... }" as int.
func (p *Parser) taggedType(first int) *repair {
	end := first + 1
	if p.token(end).Kind == lexer.Name {
		end++
	}
	var names []*ast.Ident
	if p.token(end).Kind == lexer.LeftBrace {
		open := end
		end = p.afterBrackets(open, lexer.RightBrace)
		for i := open; i < end && p.word(first) == "enum"; i++ {
			if p.word(i) != "" {
				names = append(names, p.ident(p.tokens[i]))
			}
		}
	}
	kinds := []lexer.Kind{lexer.Int}
	if p.token(end).Kind == lexer.Semicolon {
		kinds = append(kinds, lexer.Name)
	}
	r := p.lacking(p.word(first), p.edit(first, end-first, kinds...))
	r.names = names
	return r
}

// typedef reads the declaration without its keyword, and excuses the type that it names.
func (p *Parser) typedef(first int) *repair {
	end := p.headerEnd(first)
	if p.token(end).Kind == lexer.LeftBrace {
		end = p.headerEnd(p.afterBrackets(end, lexer.RightBrace))
	}
	for i := first + 1; i < end; i++ {
		if word := p.word(i); word != "" {
			p.excuse("type " + word)
			p.excuse(word) // one error is enough for typedef struct
		}
	}
	return p.lacking("typedef", p.edit(first, 1))
}

// afterBrackets returns the index after the partner of the bracket at open. If it
// has none nearby, it returns the index after the bracket itself.
func (p *Parser) afterBrackets(open int, closer lexer.Kind) int {
	const furthest = 10_000
	for i, depth := open, 0; i < open+furthest && p.token(i).Kind != lexer.EOF && p.canAfford(); i++ {
		p.spent++
		switch p.tokens[i].Kind {
		case p.tokens[open].Kind:
			depth++
		case closer:
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return open + 1
}

// lacking gives r the error for a feature of C.
func (p *Parser) lacking(word string, r *repair) *repair {
	feature, _ := wording.Lacking(word)
	r.diagnostic = errorAt(p.tokens[r.from].Span, "unsupported-feature", "%s", feature.Message)
	if feature.IsType {
		r.diagnostic.Span = p.spanOf(r.from, r.to)
	}
	r.diagnostic.Label = feature.Advice
	r.silent = p.excuse(word)
	return r
}
