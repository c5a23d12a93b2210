package parser

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A repair puts other tokens in place of those with indexes from <= i < to.
type repair struct {
	from, to int
	tokens   []lexer.Token
	reach    int // how far it let a trial parse
	cost     int

	diagnostic source.Diagnostic
	silent     bool         // it only deals with what follows from an error already reported
	hopeless   bool         // it is only a diagnosis, and panic mode must do the rest
	names      []*ast.Ident // declared by what it removes
}

// edit returns a repair that puts tokens of the given kinds in place of count tokens at from.
func (p *Parser) edit(from, count int, kinds ...lexer.Kind) *repair {
	at := p.gapBefore(from)
	if count > 0 {
		at = p.spanOf(from, from+count)
	} else if len(kinds) > 0 && (startsItem(kinds[0]) || kinds[0] == lexer.Name && endsItem(p.token(from-1).Kind)) {
		at.Start = p.token(from).Span.Start
		at.End = at.Start
	}
	r := &repair{from: from, to: from + count}
	for _, kind := range kinds {
		r.tokens = append(r.tokens, lexer.Token{Kind: kind, Span: at})
	}
	return r
}

// startsItem reports whether an inserted token belongs with the token after it rather than the one before.
func startsItem(k lexer.Kind) bool { return k.IsKeyword() || k == lexer.LeftParen }

// gapBefore returns the empty span at the end of the token before token i.
func (p *Parser) gapBefore(i int) source.Span {
	end := min(p.token(i-1).Span.End, p.token(i).Span.End)
	return source.Span{Start: end, End: end}
}

func (p *Parser) spanOf(from, to int) source.Span {
	return source.Span{Start: p.token(from).Span.Start, End: p.token(to - 1).Span.End}
}

// report gives the error of a repair in the unit that starts at token start.
func (p *Parser) report(start int, r *repair) {
	first := min(r.from, p.failure.at)
	if r.from == r.to && first > start && !r.hopeless {
		first-- // what is missing belongs to the line before
	}
	if t := p.tokens[p.failure.at]; t.FromMacro && p.excuse("macro "+p.scanner.File().Slice(t.Span)) {
		r.silent = true // the mistake is likely in its definition
	}
	if isEcho := r.silent && p.hasErrors() || p.followsError(first, max(r.from, p.failure.at)); !isEcho {
		p.diagnostics = append(p.diagnostics, r.diagnostic)
	}
}

// apply makes a repair in the unit that starts at token start, and returns where the unit starts now.
func (p *Parser) apply(start int, r *repair) int {
	f := flaw{names: r.names}
	isSure := len(r.diagnostic.Fixes) > 0 && r.diagnostic.Fixes[0].Certain && r.diagnostic.Code != "missing-closer"
	spills := !isSure && !p.startsLine(r.to) && (endsItem(p.tokens[r.from-1].Kind) || len(r.tokens) > 0 && endsItem(r.tokens[0].Kind))
	if !isSure {
		f.names = append(f.names, p.mayDeclare(start, r.from, p.headerEnd(max(r.to, p.failure.at)))...)
		gainsName := len(r.tokens) > 0 && r.tokens[0].Kind == lexer.Name || p.token(r.to).Kind != lexer.Name || p.tokens[r.from].Kind == lexer.Comma
		if p.failure.expected == aName && gainsName || p.failure.expected == aDeclaration && p.token(r.from).Kind == lexer.LeftParen {
			f.names = append(f.names, p.unknownName(r.from))
		}
	}
	p.traceRepair(r)

	// The tokens before the unit are spent, so it is the short way to make room or close a gap.
	growth := len(r.tokens) - (r.to - r.from)
	if growth < start {
		copy(p.tokens[start-1-growth:], p.tokens[start-1:r.from])
		copy(p.tokens[r.from-growth:], r.tokens)
		start, r.from = start-growth, r.from-growth
	} else {
		p.tokens = slices.Replace(p.tokens, r.from, r.to, r.tokens...)
	}

	// The flaw is put on a token of the statement that was repaired.
	f.at = p.tokens[r.from-1].Span.Start
	if r.from == start {
		f.at = p.tokens[start].Span.Start
	}
	p.addFlaw(f)
	if spills && r.from > start { // the statement has been cut in two
		p.addFlaw(flaw{at: p.tokens[r.from+len(r.tokens)].Span.Start})
	}
	return start
}

func (p *Parser) traceRepair(r *repair) {
	if p.trace == nil {
		return
	}
	old, added := p.tokens[r.from:r.to], r.tokens
	dropped := slices.DeleteFunc(slices.Clone(old), func(t lexer.Token) bool { return len(old) > 1 && slices.Contains(added, t) })
	var words []string
	for _, t := range added {
		if !slices.Contains(old, t) {
			words = append(words, p.describe(t))
		}
	}
	how := "insert " + strings.Join(words, " and ")
	switch {
	case len(words) == 0:
		how = "delete " + wording.Quote(p.scanner.File().Slice(p.spanOf(r.from, r.to)))
	case len(dropped) > 0:
		how = "replace " + p.describe(dropped[0]) + " with " + strings.Join(words, " and ")
	}
	found := p.token(r.from)
	at := found.Span.Start
	if len(added) > 0 {
		at = added[0].Span.Start
	}
	p.trace.repaired(at, found, &Recovery{Message: r.diagnostic.Message, Repair: how, Synchronizing: synchronizing.kinds()}, dropped)
}
