package unwrap

import (
	"html"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// MaxPage is the largest text that is taken for Markdown, where some marks take quadratic time, or given remedies.
const MaxPage = 256 << 10

// indentedParagraphs keeps indented lines from being code: in a grammar they go on with a rule.
type indentedParagraphs struct{ parser.BlockParser }

func (indentedParagraphs) CanAcceptIndentedLine() bool { return true }

// walkMarkdown visits the nodes of a page. It knows no underlined headings and no blocks of HTML, since a
// rule above a line, or a <name> at the start of one, would pass for those.
func walkMarkdown(page string, visit func(ast.Node)) {
	p := parser.NewParser(parser.WithInlineParsers(parser.DefaultInlineParsers()...), parser.WithBlockParsers(
		util.Prioritized(parser.NewListParser(), 0), util.Prioritized(parser.NewListItemParser(), 1),
		util.Prioritized(parser.NewATXHeadingParser(), 2), util.Prioritized(parser.NewFencedCodeBlockParser(), 3),
		util.Prioritized(parser.NewBlockquoteParser(), 4),
		util.Prioritized(indentedParagraphs{parser.NewParagraphParser()}, 5)))
	_ = ast.Walk(p.Parse(text.NewReader([]byte(page))), func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if entering {
			visit(n)
		}
		return ast.WalkContinue, nil
	})
}

// unfenced keeps only the fenced blocks that have the grammar, and not those with examples. If the rules
// are in the text between the blocks, it keeps that.
func (d *Draft) unfenced() *Draft {
	page := d.Text
	if !strings.Contains(page, "```") && !strings.Contains(page, "~~~") || len(page) > MaxPage {
		return d
	}
	var fences []Edit // each drops a block
	var outlines []*outline
	best := outlineOf("")
	walkMarkdown(page, func(n ast.Node) {
		if fence, ok := n.(*ast.FencedCodeBlock); ok && n.Lines().Len() > 0 {
			from, to := n.Lines().At(0).Start, n.Lines().At(n.Lines().Len()-1).Stop
			from = strings.LastIndex(page[:from], "\n") + 1
			o := outlineOf(page[from:to])
			if isToolFile(page[from:to]) || o.weight == 0 && isLaTeX(page[from:to]) {
				o.weight, o.arrow = certain, "tool"
			}
			isDiagram := fence.Info != nil && strings.HasPrefix(page[fence.Info.Segment.Start:], "mermaid")
			if o.weight > best.weight && !isDiagram {
				best = o
			}
			fences, outlines = append(fences, Replace(from, to, "\n")), append(outlines, o)
		}
	})
	if len(fences) == 0 || isToolFile(page[:fences[0].from]) {
		return d // a fence in the code of a yacc file is none
	}
	isKin, weight := best.kin(outlines)
	outside := d.without(fences, best, "the fenced blocks of the Markdown page are left out")
	if weight == 0 || outlineOf(outside.Edited(unmark(outside.Text), "").Text).weight > max(weight, 2*weight-4) {
		return outside
	}
	var edits []Edit
	done := 0
	for i, fence := range fences {
		if isKin[outlines[i]] {
			edits, done = append(edits, Replace(done, fence.from, "\n")), fence.to
		}
	}
	edits = append(edits, Replace(done, len(page), ""))
	return d.without(edits, best, "only the fenced blocks that have the rules are read")
}

// unmark rewrites Markdown and HTML as the text that they show.
func unmark(page string) (edits []Edit) {
	if !strings.ContainsAny(page, "#*_`\\&<>[|") || len(page) > MaxPage {
		return nil
	}
	tagEnd := -1
	walkMarkdown(page, func(node ast.Node) {
		at := node.Pos()
		switch n := node.(type) {
		case *ast.CodeSpan:
			edits = append(edits, unwrapped(page, at, scan.Find("^`+", page[at:]))...)
		case *ast.Emphasis:
			// After a symbol or a quote, a * is the grammar's own.
			before := scan.LastRune(page[:at])
			if scan.IsSpace(before) || strings.ContainsRune("([{|*_;", before) || at == tagEnd {
				edits = append(edits, unwrapped(page, at, page[at:at+n.Level])...)
			}
		case *ast.RawHTML: // which may be a <name>, if the page has no closing tag for it
			end, name := n.Segments.At(n.Segments.Len()-1).Stop, scan.Groups(`^</?(\w*)`, page[at:])[1]
			if name == "br" && strings.TrimSpace(scan.FirstLine(page[end:])) != "" {
				edits = append(edits, Replace(at, end, "\n"))
			} else if name == "br" || strings.Contains(page, "</"+name+">") {
				edits, tagEnd = append(edits, Replace(at, end, "")), end
			}
		}
	})
	const linkOrComment = `(\[)[^\]\n]+(\]\([^)\s]*#[^)\s]*\))|(<!--(?s:.*?)-->)` // but not the [x](y) of EBNF
	// A row of a table has a rule in one cell, or in three with the arrow between. The other cells are left out.
	const row = `^(\|.*\n\|[-:| ]+)$|^(\|(?:[ \d.]*\|)?)(?:[ \x60*]*(?:\w+|\\?<[^<>\n]+>)['\x60* \t]*(?:→|->|::=)|` +
		`[^|\n]*(\|) *(?:→|->|::=|&rarr;|\\\|) *(\|))(?:\\\||\x60[^\x60\n]*\x60|[^|\n])*(\|.*)`
	const escapes = "(?m)^>|&#?\\w+;|\\\\(?:[-\\\\|<>*_\\[\\]{}()#+.!~$`]|[ \t]*$)"
	edits = slices.Concat(edits, replaceGroups(page, row), replaceGroups(page, linkOrComment))
	return append(edits, rewrite(page, escapes, func(mark string) string {
		if mark[0] == '&' {
			return html.UnescapeString(mark)
		}
		return strings.Replace(mark[1:], `\`, `\\`, 1)
	})...)
}

// unwrapped takes a mark off both ends of a stretch of one line, or of code. A sign that was marked is a terminal.
func unwrapped(page string, at int, mark string) []Edit {
	escaped := scan.Find(`^\\[*_]`, page[at+len(mark):])
	inside, _, closed := strings.Cut(page[at+len(mark)+len(escaped):], mark)
	inside = escaped + inside
	switch end := at + len(inside) + 2*len(mark); {
	case !closed, mark[0] != '`' && strings.Contains(inside, "\n"):
		return nil
	case isSign(inside):
		return []Edit{Replace(at, end, asTerminal(html.UnescapeString(strings.TrimPrefix(inside, `\`))))}
	default:
		return []Edit{Replace(at, at+len(mark), ""), Replace(end-len(mark), end, "")}
	}
}

// isSign reports whether a text is punctuation that has no quotes yet, and is no arrow of a rule.
func isSign(text string) bool {
	return text != "" && !strings.ContainsFunc(text, scan.IsWordRune) && !strings.ContainsAny(text, ` '"→`) &&
		text != "::=" && text != `\`
}

func asTerminal(text string) string { return " " + grammar.Word{Text: text}.Quoted() + " " }
