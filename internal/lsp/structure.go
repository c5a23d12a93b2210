package lsp

import (
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// outline lists the macros, globals and functions, and below each function its variables and labels.
func outline(d *document, _ *params) (any, error) {
	p, nested, flat := d.program(), []documentSymbol{}, []object{}
	var function mention // the latest
	for _, m := range p.mentions {
		if !m.declares || m.span != m.at || m.kind == sema.Parameter {
			continue
		}
		whole := m.span
		if m.node != nil {
			whole = source.Span{Start: min(m.node.Span().Start, whole.Start), End: max(m.node.Span().End, whole.End)}
		}
		_, kind := d.iconsOf(m.entity)
		symbol := documentSymbol{
			Name: m.name, Detail: p.signature(m.entity), Kind: kind,
			Range: d.rangeOf(whole), SelectionRange: d.rangeOf(m.span),
		}
		flat = append(flat, object{"name": m.name, "kind": kind, "location": location{d.uri, symbol.Range}})
		if function.entity != nil && whole.End <= function.node.Span().End {
			last := &nested[len(nested)-1]
			last.Children = append(last.Children, symbol)
			flat[len(flat)-1]["containerName"] = function.name
			continue
		}
		nested, function = append(nested, symbol), mention{}
		if m.kind == sema.Function {
			function = m
		}
	}
	if d.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return nested, nil
	}
	return flat, nil
}

// maxSelections bounds the ranges around one place. A long sum is a very tall tree, and JSON must not nest so deep.
const maxSelections = 100

// selectionRanges gives, for each place, its token and the nodes around that.
func selectionRanges(d *document, params *params) (any, error) {
	p, results := d.program(), []*selectionRange{}
	for _, position := range params.Positions {
		at := d.pos(position)
		spans := []source.Span{p.Tree.Span()}
		add := func(inner source.Span) {
			outer := spans[len(spans)-1]
			if inner != outer && outer.Start <= inner.Start && inner.Start <= at && inner.End <= outer.End {
				spans = append(spans, inner)
			}
		}
		for _, n := range inspect.PathTo(p.Tree, at) {
			add(n.Span())
		}
		if i := p.tokenAfter(at); i < len(p.tokens) {
			add(p.tokens[i].Span)
		}
		var innermost *selectionRange
		for i, span := range spans {
			if i < maxSelections/2 || i >= len(spans)-maxSelections/2 {
				innermost = &selectionRange{d.rangeOf(span), innermost}
			}
		}
		results = append(results, innermost)
	}
	return results, nil
}
