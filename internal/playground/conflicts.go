package playground

import (
	"context"
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

// A parseTable is an LL(1) or LR table with its conflicts marked.
type parseTable struct {
	g    *grammar.Grammar
	grid *grid

	// From the workbench's JSON.
	Conflicts []conflict
	Resolved  []struct{}
}

// A conflict has a non-terminal and productions in an LL(1) table, and otherwise a state and items.
type conflict struct {
	Kind, Terminal, Nonterminal string
	Productions                 []int
	State                       int
	Actions, Items              []string
	Input, Sentence             []string
	Parses                      [][]struct {
		Symbol     string
		Parent     *int
		Production int
	}
}

func buildTable(ctx context.Context, g *grammar.Grammar, q question, limits grammar.Limits) (*parseTable, error) {
	result, err := view.Table(ctx, g, view.TableOptions{Method: q.Method, Synch: q.Recover}, limits)
	if err != nil {
		return nil, err
	}
	t := &parseTable{g: g, grid: gridOf(result.Table(), matrix)}
	if err := decode(result, t); err != nil {
		return nil, err
	}
	for _, c := range t.Conflicts {
		if at := t.cell(c.State, c.Nonterminal, c.Terminal); at[0] < len(t.grid.Rows) {
			t.grid.Marked = append(t.grid.Marked, at)
		}
	}
	return t, nil
}

// cell finds a symbol's column in the row of a non-terminal if one is given, and else of a state.
func (t *parseTable) cell(state int, nonterminal, symbol string) cell {
	if nonterminal != "" {
		state = int(t.g.Lookup(nonterminal)) - t.g.NumTerminals()
	}
	return cell{state, 1 + int(t.g.Lookup(symbol))}
}

func hasTable(method string) bool { return method == view.LL1 || isLR(method) }

func showTable(ctx context.Context, g *grammar.Grammar, q question) (any, error) {
	const maxExplained, maxWithTrees = 30, 4
	if !hasTable(q.Method) {
		return nil, notice("This method needs no table. Pick another from the menu above.")
	}
	t, err := buildTable(ctx, g, q, grammarLimits())
	if err != nil {
		return nil, err
	}
	summary := good("No conflicts.")
	if len(t.Conflicts) > 0 {
		summary = bad(wording.Count(len(t.Conflicts), "conflict") + ", marked in the table and explained under it.")
	}
	if len(t.Resolved) > 0 {
		summary.Text += " Precedence has settled " + wording.Count(len(t.Resolved), "conflict") + "."
	}
	r := blocks(summary, block{Grid: t.grid})
	for i, c := range t.Conflicts[:min(len(t.Conflicts), maxExplained)] {
		r.Blocks = append(r.Blocks, c.explain(g))
		if c.Parses != nil && i < maxWithTrees {
			r.Blocks = append(r.Blocks, sideBySide(c.trees()))
		}
	}
	if len(t.Conflicts) > maxExplained {
		r.Blocks = append(r.Blocks, hint(fmt.Sprintf("These are the first %d. The munch command explains all.", maxExplained)))
	}
	return r, nil
}

func (c conflict) explain(g *grammar.Grammar) block {
	b := block{
		Title: fmt.Sprintf("A %s conflict in state %d on %s: %s", c.Kind, c.State, c.Terminal, strings.Join(c.Actions, " or ")),
		Code:  strings.Join(c.Items, "\n"),
	}
	if c.Nonterminal != "" {
		b.Title = fmt.Sprintf("A %s conflict for %s on %s", c.Kind, c.Nonterminal, c.Terminal)
		for _, p := range c.Productions {
			b.Code += g.ProductionString(p) + "\n"
		}
	}
	if n := len(c.Input) - 1; n >= 0 {
		b.Code = strings.TrimSpace(b.Code) + "\n\nshortest input:  " + strings.TrimSpace(strings.Join(c.Input[:n], " ")+" • "+c.Input[n])
	}
	if c.Parses != nil {
		b.Code += "\ntwo trees for:   " + strings.Join(c.Sentence, " ")
	}
	return b
}

func (c conflict) trees() (roots []*draw.Tree) {
	for _, parse := range c.Parses {
		nodes := make([]draw.Tree, len(parse))
		for i, n := range parse {
			if nodes[i].Label = n.Symbol; n.Production == 0 {
				nodes[i].Style = draw.Token
			}
			if n.Parent != nil {
				nodes[*n.Parent].Add(&nodes[i])
			}
		}
		roots = append(roots, &nodes[0])
	}
	return roots
}

func sideBySide(trees []*draw.Tree) block {
	var b block
	for i, t := range trees {
		b.Beside = append(b.Beside, treeBlock(t, nil).titled(fmt.Sprintf("Tree %d", i+1)))
	}
	return b
}
