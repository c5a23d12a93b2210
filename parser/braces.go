package parser

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A wrong brace is noticed long after it is passed, so braces are put right
// before a broken declaration is parsed again. That is done for one region at a
// time: from the declaration up to the next function header, which no mistake gets past.

type braces struct {
	declarationStart source.Pos
	regionEnd        source.Pos
	lookedUpTo       source.Pos // for a closing brace too many
	unclosed         bool       // the region still lacks a closing brace, and that is yet to be reported
	counted          bool
	neverEnded       []source.Pos // the opening braces that the whole file leaves open
}

// atWall reports whether recovery has come to the end of its region.
func (p *Parser) atWall() bool {
	return p.recovering && p.tok.Span.Start >= p.regionEnd && p.blockStart < p.regionEnd
}

// closeBlock takes the closing brace of the block that opened at start.
func (p *Parser) closeBlock(start source.Pos) {
	if !p.recovering || p.failed() || p.tok.Kind == lexer.RightBrace {
		p.want(lexer.RightBrace)
		return
	}
	if p.unclosed || len(p.diagnostics) == 0 && !p.isCutOff() {
		r := p.edit(p.at, 0, lexer.RightBrace)
		p.explainBrace(r, source.Span{Start: start, End: start + 1})
		p.diagnostics, p.unclosed = append(p.diagnostics, r.diagnostic), false
	}
	p.behind = append(p.behind, flaw{at: start})
}

// isCutOff reports whether an unclosed comment has swallowed the end of the file.
func (p *Parser) isCutOff() bool {
	found := p.scanner.Diagnostics()
	return p.tokens[len(p.tokens)-1].Kind == lexer.EOF &&
		slices.ContainsFunc(found[max(len(found)-8, 0):], func(d source.Diagnostic) bool { return d.Code == "unclosed-comment" })
}

// doubtInnerFunction fails at a function inside a block that is never closed:
// it is the next function, and the brace is missing before it.
func (p *Parser) doubtInnerFunction() {
	if p.blocks > 0 && (p.isTrial || !p.recovering && p.isLeftOpen(p.declarationStart, p.tok.Span.Start)) {
		p.fail(";")
	}
}

// isLeftOpen reports whether a brace between two places has no partner in the whole file.
func (p *Parser) isLeftOpen(from, to source.Pos) bool {
	if !p.counted {
		p.counted = true
		scout := lexer.New(p.scanner.File())
		for t := scout.Next(); t.Kind != lexer.EOF; t = scout.Next() {
			if t.Kind == lexer.LeftBrace {
				p.neverEnded = append(p.neverEnded, t.Span.Start)
			} else if t.Kind == lexer.RightBrace && len(p.neverEnded) > 0 {
				p.neverEnded = p.neverEnded[:len(p.neverEnded)-1]
			}
		}
	}
	i, _ := slices.BinarySearch(p.neverEnded, from)
	return i < len(p.neverEnded) && p.neverEnded[i] < to
}

// isFunctionHeader reports whether token i starts "type name(...) {".
func (p *Parser) isFunctionHeader(i int) bool {
	if !typeNames.has(p.token(i).Kind) || p.token(i+1).Kind != lexer.Name || p.token(i+2).Kind != lexer.LeftParen ||
		!endsItem(p.tokens[i-1].Kind) && !p.startsLine(i) {
		return false
	}
	for i += 3; p.token(i).Kind != lexer.LeftParen; i++ {
		if kind := p.token(i).Kind; kind == lexer.RightParen || kind == lexer.EOF || endsItem(kind) {
			return kind == lexer.RightParen && p.token(i+1).Kind == lexer.LeftBrace
		}
	}
	return false
}

func braceCount(k lexer.Kind) int {
	switch k {
	case lexer.LeftBrace:
		return 1
	case lexer.RightBrace:
		return -1
	}
	return 0
}

// closesTooMany reports whether a brace closes nothing between here and the next function.
func (p *Parser) closesTooMany() bool {
	if p.tok.Span.Start <= p.lookedUpTo {
		return false
	}
	depth := 0
	for i := p.at; depth >= 0 && p.token(i).Kind != lexer.EOF && !p.isFunctionHeader(i); i++ {
		depth += braceCount(p.tokens[i].Kind)
		p.lookedUpTo = p.tokens[i].Span.Start
	}
	return depth < 0
}

// region returns the end of the region that starts at the current token, and how many more braces it opens than closes.
func (p *Parser) region() (end, excess int) {
	inFunction := p.snippet || p.peek(1) == lexer.LeftParen || p.peek(2) == lexer.LeftParen
	for end = p.at; p.token(end).Kind != lexer.EOF; end++ {
		kind, before := p.tokens[end].Kind, p.tokens[end-1].Kind
		switch {
		case end == p.at:
		case p.isFunctionHeader(end):
			if excess <= 0 || p.startsNewItem(p.at, end) || p.isLeftOpen(p.tok.Span.Start, p.tokens[end].Span.Start) {
				return end, excess
			}
		case p.atMargin(end) && (p.looksLikeHeader(end) || !inFunction && before == lexer.Semicolon && firstOfType.has(kind)):
			return end, excess
		}
		inFunction = inFunction || before == lexer.RightParen && kind == lexer.LeftBrace
		excess += braceCount(kind)
	}
	return end, excess
}

// looksLikeHeader reports whether the line that starts at token i is laid out as the header of
// a function, which may have a mistake of its own: it has a parenthesis, and an indented body follows.
func (p *Parser) looksLikeHeader(i int) bool {
	first := p.tokens[i].Kind
	if p.snippet || statementWords.has(first) && p.token(i+1).Kind == lexer.LeftParen || first == lexer.Else ||
		first == lexer.RightBrace && p.token(i+1).Kind == lexer.Else || first == lexer.RightBrace && p.token(i+1).Kind == lexer.While {
		return false
	}
	hasParen, end := false, i+1
	for ; !p.startsLine(end) && p.token(end).Kind != lexer.EOF; end++ {
		hasParen = hasParen || p.tokens[end].Kind == lexer.LeftParen || p.tokens[end].Kind == lexer.RightParen
	}
	if p.token(end).Kind == lexer.LeftBrace {
		end++
	}
	return hasParen && (typeNames.has(first) || p.tokens[end-1].Kind == lexer.LeftBrace) && p.token(end).Kind != lexer.EOF && p.indentation(end) > slack
}

// balanceBraces repairs the braces of the region that starts at the current token, if they do not balance.
func (p *Parser) balanceBraces() {
	if p.tok.Span.Start < p.regionEnd {
		return
	}
	end, excess := p.region()
	p.regionEnd = p.token(end).Span.Start
	if excess > 0 && p.token(end).Kind == lexer.EOF && p.isCutOff() {
		excess = 0
	}
	for repairs := 0; excess != 0 && repairs < maxRepairs; repairs++ {
		r := p.bestBrace(end, excess)
		if r == nil {
			break
		}
		excess += p.braceChange(r)
		end += len(r.tokens) - (r.to - r.from)
		p.applyBrace(r, excess == 0 && repairs == 0)
	}
	p.unclosed = excess > 0
}

func (p *Parser) braceChange(r *repair) (change int) {
	for _, t := range r.tokens {
		change += braceCount(t.Kind)
	}
	for _, t := range p.tokens[r.from:r.to] {
		change -= braceCount(t.Kind)
	}
	return change
}

func (p *Parser) applyBrace(r *repair, isOnly bool) {
	start := r.from
	for start > p.at && !endsItem(p.tokens[start-1].Kind) {
		start--
	}
	var names []*ast.Ident
	if r.from < r.to && p.token(r.to).Kind != lexer.RightBrace {
		names = p.mayDeclare(start, r.from, p.headerEnd(r.to))
		if firstOfType.has(p.tokens[r.from-1].Kind) || p.tokens[r.from-1].Kind == lexer.Comma {
			names = append(names, p.unknownName(r.from))
		}
	}
	for i := range r.diagnostic.Fixes {
		r.diagnostic.Fixes[i].Certain = r.diagnostic.Fixes[i].Certain && isOnly
	}
	isEcho := r.from < r.to && p.tokens[r.from].Kind == lexer.Illegal || p.tokens[r.from-1].Kind == lexer.Illegal
	if n := len(p.diagnostics); n > 0 && r.from == r.to && p.diagnostics[n-1].Span == r.diagnostic.Span {
		isEcho = true // several are missing in one place
	}
	if !isEcho {
		p.diagnostics = append(p.diagnostics, r.diagnostic)
	}
	p.traceRepair(r)

	at := p.tokens[max(r.from-1, start)].Span.Start
	if start == r.from && r.from < r.to {
		at = p.token(r.to).Span.Start
	}
	p.tokens = slices.Replace(p.tokens, r.from, r.to, r.tokens...)
	p.seek(p.at)
	if start < r.from || r.from < r.to {
		p.addFlaw(flaw{at, names})
	}
	p.addFlaw(flaw{at: p.tok.Span.Start}) // its scopes are now a guess
}
