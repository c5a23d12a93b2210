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
		Nodes: []Node{{Label: `"`, Circle: true, Start: true},
			{Label: `\N`, Lines: []string{"<b>", "&lt;"}, Accepting: true}},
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
	for range 60 {
		g := &Graph{Nodes: make([]Node, 1+random.IntN(12))}
		for i := range g.Nodes {
			g.Nodes[i].Lines = slices.Repeat([]string{strings.Repeat("x", random.IntN(20))}, random.IntN(4))
		}
		for range random.IntN(25) {
			g.Edges = append(g.Edges, Edge{From: random.IntN(len(g.Nodes)), To: random.IntN(len(g.Nodes))})
		}
		l := g.layOut()
		checkCurves(t, g, l)
		for i, a := range l.nodes {
			if inside := a.x > a.width/2 && a.x+a.width/2 < l.width && a.y > a.height/2 &&
				a.y+a.height/2 < l.height; !inside {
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

// The minimal DFA of (a|b)*abb can be drawn with no crossing.
func TestSketchUntangles(t *testing.T) {
	g := &Graph{Nodes: slices.Repeat([]Node{{Circle: true}}, 4)}
	for from, targets := range [][]int{{0, 1}, {1, 2}, {1, 3}, {0, 1}} {
		for _, to := range targets {
			g.Edges = append(g.Edges, Edge{From: from, To: to, Label: "a"})
		}
	}
	l := g.layOut()
	if l.crossings() > 0 {
		t.Errorf("%d edges cross", l.crossings())
	}
	for i, v := range l.nodes {
		if math.Abs(v.y-l.nodes[0].y) > 2 {
			t.Errorf("state %d is at %.0f, out of line with the start at %.0f", i, v.y, l.nodes[0].y)
		}
	}
}

// Between its ends, an edge keeps out of every other box.
func checkCurves(t *testing.T, g *Graph, l *layers) {
	t.Helper()
	for i, e := range g.Edges {
		if e.From == e.To {
			continue
		}
		for _, p := range g.curve(e, l.routes[i]) {
			for n, v := range l.nodes {
				isOutside := math.Abs(p.x-v.x) >= v.width/2 || math.Abs(p.y-v.y) >= v.height/2 // and no NaN
				if n != e.From && n != e.To && !isOutside {
					t.Fatalf("edge %d of %+v runs through node %d", i, g, n)
				}
			}
		}
	}
}
