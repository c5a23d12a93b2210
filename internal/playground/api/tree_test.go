package api

import (
	"slices"
	"strings"
	"testing"

	"github.com/munch-lang/munch/examples"
)

func TestEachNodeHasAReadablePart(t *testing.T) {
	text := read(examples.Programs, "queens.mc") + "void wide(void) {" + strings.Repeat(";", 40) + "}"
	for id, item := range askFor[outline](t, "outline", question{Source: text}).Items {
		part := askFor[report](t, "part", question{Source: text, Node: id}).Blocks[0].Tree
		at := slices.IndexFunc(part.Nodes, func(n treeNode) bool { return n.ID == id })
		if at < 0 || part.Nodes[at].Label != item.Label || part.Width > maxPartWidth+200 {
			t.Fatalf("node %d, %s, is at %d of a part %d wide", id, item.Label, at, part.Width)
		}
	}
}

func TestSyntaxTreeGrowsAsCallsReturn(t *testing.T) {
	trace := askFor[trace](t, "trace", question{Source: "1 - 2 * 3 - 4"})
	var got []string
	for i, step := range trace.Steps {
		for _, node := range trace.Blocks[0].Tree.Nodes {
			if node.Born == i {
				got = append(got, node.Label+" at "+step.Text)
			}
		}
	}
	const want = "1 at Take `1`; 2 at Take `2`; 3 at Take `3`; * at Leave Expression = `3`; " +
		"- at Leave Expression = `2 * 3`; 4 at Take `4`; - at Leave Expression = `4`"
	if strings.Join(got, "; ") != want {
		t.Errorf("got %q", got)
	}
}
