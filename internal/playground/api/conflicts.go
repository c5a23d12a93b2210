package api

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

// A parseTable is an LL(1) or LR table with its conflicts marked.
type parseTable struct {
	g *grammar.Grammar
	block
	topDown   bool // its rows are non-terminals, not states
	conflicts []view.Conflict
	settled   int
}

func buildTable(ctx context.Context, g *grammar.Grammar, q question, limits grammar.Limits) (*parseTable, error) {
	result, err := view.Table(ctx, g, view.TableOptions{Method: q.Method, Synch: q.Recover}, limits)
	if err != nil {
		return nil, err
	}
	t := &parseTable{
		g: g, block: reportBlock("Parsing table", "table", result, matrix), topDown: q.Method == view.LL1,
		conflicts: result.Conflicts(), settled: result.Settled,
	}
	for _, c := range t.conflicts {
		if at := t.cell(c.State, c.Nonterminal, c.Terminal); at[0] < len(t.Grid.Rows) {
			t.Grid.Marked = append(t.Grid.Marked, at)
		}
	}
	return t, nil
}

// cell finds a symbol's column in the row of a state, or in an LL(1) table of a non-terminal.
func (t *parseTable) cell(state int, nonterminal, symbol grammar.Symbol) cell {
	if t.topDown {
		return cell{int(nonterminal) - t.g.NumTerminals(), 1 + int(symbol)}
	}
	return cell{state, 1 + int(symbol)}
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
	if len(t.conflicts) > 0 {
		summary = bad(wording.Count(len(t.conflicts), "conflict") + ", marked in the table and explained under it.")
	}
	if t.settled > 0 {
		summary.Text += " Precedence has settled " + wording.Count(t.settled, "conflict") + "."
	}
	r := blocks(summary, t.block)
	for i, c := range t.conflicts[:min(len(t.conflicts), maxExplained)] {
		b := explainConflict(g, c)
		if lr.Method(q.Method) == lr.SLR {
			b.Code += followSets(g, c)
		}
		r.Blocks = append(r.Blocks, b)
		if c.Trees != nil && i < maxWithTrees {
			r.Blocks = append(r.Blocks, sideBySide(c.Trees))
		}
	}
	if len(t.conflicts) > maxExplained {
		r.Blocks = append(r.Blocks,
			hint(fmt.Sprintf("These are the first %d. The munch command explains all.", maxExplained)))
	}
	return r, nil
}

func explainConflict(g *grammar.Grammar, c view.Conflict) block {
	terminal, input := g.Name(c.Terminal), g.Names(c.Input)
	b := block{
		Title: fmt.Sprintf("A %s conflict in state %d on %s: %s", c.Kind, c.State, terminal,
			strings.Join(c.Actions, " or ")),
		Code: strings.Join(c.Items, "\n"),
	}
	if c.Nonterminal != grammar.None {
		b.Title = fmt.Sprintf("A %s conflict for %s on %s", c.Kind, g.Name(c.Nonterminal), terminal)
		for _, p := range c.Productions {
			b.Code += g.ProductionString(p) + "\n"
		}
	}
	if n := len(input) - 1; n >= 0 {
		shortest := strings.TrimSpace(strings.Join(input[:n], " ") + " • " + input[n])
		b.Code = strings.TrimSpace(b.Code) + "\n\nshortest input:  " + shortest
	}
	if c.Trees != nil {
		b.Code += "\ntwo trees for:   " + strings.Join(g.Names(c.Sentence), " ")
	}
	return b
}

// followSets gives the reason for each reduction in a conflict of an SLR table.
func followSets(g *grammar.Grammar, c view.Conflict) (text string) {
	follow := g.Sets().Follow
	for _, action := range c.Actions {
		if p, err := strconv.Atoi(strings.TrimPrefix(action, "r")); err == nil {
			head := g.Productions[p].Head
			text += fmt.Sprintf("\n%-17s%s is in FOLLOW(%s) = { %s }", action+" because:", g.Name(c.Terminal),
				g.Name(head), strings.Join(g.Names(follow[head].Members()), " "))
		}
	}
	return text
}

func sideBySide(trees []*draw.Tree) block {
	var b block
	for i, t := range trees {
		b.Beside = append(b.Beside, treeBlock(t, nil).titled(fmt.Sprintf("Tree %d", i+1)))
	}
	return b
}
