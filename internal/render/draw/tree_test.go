package draw

import (
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/munch-lang/munch/internal/testkit/testenv"
)

func written(t *testing.T, tree *Tree, format string) string {
	t.Helper()
	var b strings.Builder
	if err := tree.Write(&b, format); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func sample() *Tree {
	less := &Tree{Label: "<", Role: "test", Note: "int"}
	less.Add(&Tree{Label: "a_1", Style: Token}, &Tree{Label: `"]"`, Style: Token})
	return (&Tree{Label: "if"}).Add(less, &Tree{Label: "x\n", Style: Marked})
}

func TestTreeFormats(t *testing.T) {
	for format, want := range map[string]string{
		"text": `
if
├─ test: <  int
│  ├─ a_1
│  └─ "]"
└─ x\n
`,
		"mermaid": `
flowchart TD
  n["if"]
  n ---|"test"| n_1["#60;<br>int"]
  n_1 --- n_1_1("a#95;1")
  n_1 --- n_1_2("#34;#93;#34;")
  n --- n_2["x#92;n"]
`,
		"latex": `
% Needs \usepackage{forest}.
\begin{forest}
for tree={align=center, parent anchor=south, child anchor=north}
[{if}
  [{{\scriptsize\itshape test}\\\textless{}\\{\scriptsize int}}
    [{\texttt{a\_1}}]
    [{\texttt{\texttt{\char34}{]}\texttt{\char34}}}]]
  [{x\textbackslash{}n}]]
\end{forest}
`,
	} {
		if diff := cmp.Diff(want[1:], written(t, sample(), format)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", format, diff)
		}
	}
}

func TestWalksOfAWholeTreeAndOfALazyOne(t *testing.T) {
	lazy := &Tree{Label: "if", Children: make([]*Tree, 2), Lazy: slices.Values(sample().Children)}
	for order, want := range map[string][]int{"pre": {0, 1, 2, 3, 4}, "in": {2, 1, 3, 0, 4}, "post": {2, 3, 1, 4, 0}} {
		for _, tree := range []*Tree{sample(), lazy} {
			var got []int
			for v := range tree.Walk(order) {
				got = append(got, v.Index)
			}
			if !slices.Equal(got, want) {
				t.Errorf("%sorder is %v, want %v", order, got, want)
			}
		}
	}
	if got, want := written(t, lazy, "svg"), written(t, sample(), "svg"); got != want {
		t.Errorf("the lazy tree is drawn as\n%s", got)
	}
}

// svgTexts returns what the text elements of a well-formed picture say, sorted.
func svgTexts(t *testing.T, svg string) []string {
	t.Helper()
	var texts []string
	decoder := xml.NewDecoder(strings.NewReader(svg))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			slices.Sort(texts)
			return texts
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			var text string
			err = decoder.DecodeElement(&text, &start)
			texts = append(texts, strings.TrimSpace(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestTreeSVGKeepsLabels(t *testing.T) {
	want := []string{`"]"`, "<", "a_1", "if", "int", "test", `x\n`}
	if diff := cmp.Diff(want, svgTexts(t, written(t, sample(), "svg"))); diff != "" {
		t.Error(diff)
	}
}

func TestDeepTreeHasLinearOutput(t *testing.T) {
	testenv.Large(t)
	const depth = 100_000
	tree := &Tree{Label: "1"}
	for range depth {
		tree = (&Tree{Label: "+"}).Add(tree, &Tree{Label: "1"})
	}
	for _, format := range []string{"text", "svg", "dot", "mermaid", "latex"} {
		if size := len(written(t, tree, format)); size < depth || size > 500*depth {
			t.Errorf("%s has %d bytes", format, size)
		}
	}
}

func TestLayoutIsTidy(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		nodes := []*Tree{{}}
		reach := 1 + random.IntN(30)
		for range random.IntN(80) {
			child := &Tree{Label: strings.Repeat("x", random.IntN(4)*random.IntN(8))}
			nodes[max(0, len(nodes)-1-random.IntN(reach))].Add(child)
			nodes = append(nodes, child)
		}
		picture := nodes[0].Layout()
		rightEdge := map[int]int{} // of each level so far; preorder meets a level from left to right
		xOf := map[*Tree]int{}
		for _, box := range picture.Boxes {
			if box.X-box.Width/2 < rightEdge[box.Y]+siblingGap-1 || box.X+box.Width/2 > picture.Width {
				t.Fatalf("%+v overlaps its neighbour or the edge in\n%s", box, written(t, nodes[0], "text"))
			}
			rightEdge[box.Y], xOf[box.Tree] = box.X+box.Width/2, box.X
		}
		for _, n := range nodes {
			if len(n.Children) == 0 {
				continue
			}
			if off := xOf[n.Children[0]] + xOf[n.Children[len(n.Children)-1]] - 2*xOf[n]; off < -2 || off > 2 {
				t.Fatalf("a parent is not centred in\n%s", written(t, nodes[0], "text"))
			}
		}
	}
}

func TestAnInsertionChangesOnlyItsOwnLines(t *testing.T) {
	first, deep := &Tree{Label: "first"}, &Tree{Label: "leaf"}
	for range 100 {
		deep = (&Tree{Label: "deep"}).Add(deep, &Tree{Label: "leaf"})
	}
	root := (&Tree{Label: "root"}).Add(first, deep)
	for _, format := range []string{"dot", "mermaid"} {
		var before, after strings.Builder
		_ = root.Write(&before, format)
		first.Add(&Tree{Label: "new"})
		_ = root.Write(&after, format)
		seen := map[string]bool{}
		for line := range strings.Lines(before.String()) {
			if seen[line] || len(line) > 150 || !strings.Contains(after.String(), line) {
				t.Fatalf("%s: this line is repeated, too long or changed: %s", format, line)
			}
			seen[line] = true
		}
	}
}
