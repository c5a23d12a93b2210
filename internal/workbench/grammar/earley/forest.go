package earley

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// Count returns the number of parse trees, or nil if there are infinitely many. The limit on
// items bounds the size of the number too, which a few empty productions can square many times.
func (c *Chart) Count(ctx context.Context, limits grammar.Limits) (*big.Int, error) {
	if c.root == nil {
		return new(big.Int), nil
	}
	k := counter{limits.Items.Meter(ctx, "counting the trees"), map[*node]*big.Int{}, big.NewInt(1)}
	return k.count(c.root), k.meter.Err()
}

// A counter counts the trees of each node of the forest once. Every node has a tree, so a cycle
// means infinitely many; nil stands for that, and for a count that is under way.
type counter struct {
	meter  *limit.Meter
	counts map[*node]*big.Int
	one    *big.Int
}

func (k *counter) count(n *node) *big.Int {
	if n == nil || n.links == nil {
		return k.one
	}
	if count, seen := k.counts[n]; seen {
		return count
	}
	k.counts[n] = nil
	sum, product := new(big.Int), new(big.Int)
	for _, l := range n.links {
		before, over := k.count(l.before), k.count(l.over)
		if before == nil || over == nil || !k.meter.Spend(1+len(before.Bits())*len(over.Bits())/256) {
			return nil
		}
		sum.Add(sum, product.Mul(before, over))
	}
	k.counts[n] = sum
	return sum
}

// Trees returns n different parse trees, or all if there are fewer.
//
// A tree is a list of choices, one for each packed node that building it meets. The first choice
// at a node is the one that made the node, so taking it from some point on always ends. The
// first tree takes it everywhere; each later one differs from an earlier one in one more place.
func (c *Chart) Trees(ctx context.Context, n int, limits grammar.Limits) ([]*grammar.Tree, error) {
	if c.root == nil {
		return nil, nil
	}
	var trees []*grammar.Tree
	for plans := [][]int{nil}; len(trees) < min(n, len(plans)); {
		plan := plans[len(trees)]
		b := builder{g: c.grammar, meter: limits.Steps.Meter(ctx, "building a tree"), plan: plan}
		trees = append(trees, b.tree(c.root))
		if err := b.meter.Err(); err != nil {
			return nil, err
		}
		for at := len(plan); at < len(b.options); at++ {
			for choice := 1; choice < b.options[at] && len(plans) < n; choice++ {
				plans = append(plans, slices.Concat(plan, make([]int, at-len(plan)), []int{choice}))
			}
		}
	}
	return trees, nil
}

type builder struct {
	g       *grammar.Grammar
	meter   *limit.Meter
	plan    []int // the first choices to make
	options []int // how many there were to choose from, each time
}

func (b *builder) choose(n *node) link {
	if len(n.links) > 1 {
		b.options = append(b.options, len(n.links))
	}
	if len(n.links) > 1 && len(b.options) <= len(b.plan) {
		return n.links[b.plan[len(b.options)-1]]
	}
	return n.links[0]
}

func (b *builder) tree(span *node) *grammar.Tree {
	it := b.choose(span).before
	production := int(it.Production)
	children := make([]*grammar.Tree, it.Dot)
	for i, x := range slices.Backward(b.g.Productions[production].Body) {
		l := b.choose(it)
		if b.meter.Spend(1) && l.over != nil {
			children[i] = b.tree(l.over)
		} else {
			children[i] = grammar.Leaf(x)
		}
		it = l.before
	}
	return b.g.Node(production, children)
}

// Trace returns the verdict as a trace. Earley's parser has no stack, so the steps are those by
// which a top-down parser that always guessed right would build the given tree, if there is one.
func (c *Chart) Trace(ctx context.Context, tree *grammar.Tree) *grammar.Trace {
	unlimited := limit.Limit{Max: math.MaxInt}.Meter(ctx, "tracing the tree") // which has been counted
	run := c.grammar.NewRun(c.input, unlimited, c.grammar.Start)
	if run.Accepted = c.Accepted(); !run.Accepted {
		run.Position = c.Reached()
		run.Fail(c.Expected())
	}
	if tree == nil {
		return run.Trace
	}
	for _, node := range tree.Nodes() {
		if node.Production != 0 {
			run.Expand("expand", node.Production)
		} else {
			run.Match()
		}
	}
	run.Finish()
	return run.Trace
}
