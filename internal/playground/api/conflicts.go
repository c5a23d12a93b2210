package api

import (
	"context"
	"fmt"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

// markConflicts shows an LL(1) or LR table with its conflicts marked.
func markConflicts(result *view.Report) block {
	b := reportBlock("Parsing table", "table", result, matrix)
	for _, c := range result.Conflicts {
		if c.Row < len(b.Grid.Rows) {
			b.Grid.Marked = append(b.Grid.Marked, cellOf(c.Row, c.Terminal))
		}
	}
	return b
}

func cellOf(row int, column grammar.Symbol) cell { return cell{row, 1 + int(column)} }

func hasTable(method string) bool { return method == view.LL1 || isLR(method) }

func buildTable(ctx context.Context, j view.Job) (*view.Report, error) {
	if !hasTable(j.Method) {
		return nil, notice("This method needs no table. Pick another from the menu above.")
	}
	return view.Table(ctx, j)
}

func showTable(t *view.Report) report {
	const maxExplained, maxWithTrees = 30, 4
	summary := good("No conflicts.")
	if len(t.Conflicts) > 0 {
		summary = bad(wording.Count(len(t.Conflicts), "conflict") + ", marked in the table and explained under it.")
	}
	if t.Settled > 0 {
		summary.Text += " Precedence has settled " + wording.Count(t.Settled, "conflict") + "."
	}
	r := blocks(summary, markConflicts(t))
	for i, c := range t.Conflicts[:min(len(t.Conflicts), maxExplained)] {
		title, text, trees := c.Explain()
		if r = r.with(block{Title: "A " + title, Code: text}); trees != nil && i < maxWithTrees {
			r = r.with(sideBySide(trees))
		}
	}
	if len(t.Conflicts) > maxExplained {
		r = r.with(hint(fmt.Sprintf("These are the first %d. The munch command explains all.", maxExplained)))
	}
	return r
}

func sideBySide(trees []*draw.Tree) block {
	var b block
	for i, t := range trees {
		b.Beside = append(b.Beside, treeBlock(t, nil).titled(fmt.Sprintf("Tree %d", i+1)))
	}
	return b
}
