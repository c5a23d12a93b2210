package draw

import (
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/munch-lang/munch/internal/testkit/testenv"
)

func awkwardGraph() (g *Graph, texts []string) {
	g = &Graph{
		Nodes: []Node{{Label: `"`, Circle: true, Start: true}, {Label: `\N`, Lines: []string{"<b>", "&lt;"}, Accepting: true}},
		Edges: []Edge{{From: 0, To: 1, Label: "|"}, {From: 1, To: 0, Label: "ε"}, {From: 1, To: 1, Label: "\n"}},
	}
	return g, slices.Sorted(slices.Values([]string{`"`, `\N`, "<b>", "&lt;", "|", "ε", `\n`}))
}

func TestGraphvizKeepsLabels(t *testing.T) {
	testenv.Need(t, "dot")
	g, want := awkwardGraph()
	var svg strings.Builder
	if err := g.WriteSVG(t.Context(), &svg); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, svgTexts(t, svg.String())); diff != "" {
		t.Error(diff)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := g.WriteSVG(ctx, io.Discard); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestMissingGraphviz(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if err := new(Graph).WriteSVG(t.Context(), io.Discard); !errors.Is(err, ErrNoGraphviz) {
		t.Errorf("got %v", err)
	}
}

func TestSketchKeepsLabels(t *testing.T) {
	g, want := awkwardGraph()
	var svg strings.Builder
	if err := g.Sketch(&svg); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, svgTexts(t, svg.String())); diff != "" {
		t.Error(diff)
	}
}

func TestSketchedNodesStayApart(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		g := &Graph{Nodes: make([]Node, 1+random.IntN(12))}
		for i := range g.Nodes {
			g.Nodes[i].Lines = slices.Repeat([]string{strings.Repeat("x", random.IntN(20))}, random.IntN(4))
		}
		for range random.IntN(25) {
			g.Edges = append(g.Edges, Edge{From: random.IntN(len(g.Nodes)), To: random.IntN(len(g.Nodes))})
		}
		l := g.layOut()
		for i, a := range l.nodes {
			if inside := a.x > a.width/2 && a.x+a.width/2 < l.width && a.y > a.height/2 && a.y+a.height/2 < l.height; !inside {
				t.Fatalf("node %d of %+v is outside the picture", i, g)
			}
			for _, b := range l.nodes[:i] {
				if math.Abs(a.x-b.x) < (a.width+b.width)/2 && math.Abs(a.y-b.y) < (a.height+b.height)/2 {
					t.Fatalf("node %d of %+v overlaps another", i, g)
				}
			}
		}
	}
}
