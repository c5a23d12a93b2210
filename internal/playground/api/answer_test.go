package api

import (
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const expressionGrammar = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"

func TestSpansCountAsJavaScriptDoes(t *testing.T) {
	c := askFor[check](t, "check", question{Source: "\uFEFF/*é😀*/ missing"})
	if len(c.Problems) != 1 || *c.Problems[0].Span != (span{9, 16}) {
		t.Errorf("got %+v", c)
	}
}

func TestEveryExampleWorks(t *testing.T) {
	for _, e := range askFor[struct{ Examples []example }](t, "examples", question{}).Examples {
		q := question{Source: e.Fields[e.Source], Method: "any", Rules: e.Fields["rules"] != "",
			Theory: e.Fields["theory"] != ""}
		q.Input = e.Fields["input"] + e.Fields["sentence"] + e.Fields["text"]
		route := map[string]string{"program": "run", "grammar": "grammar/parse", "regex": "regex/walk"}[e.Source]
		if q.Scanner = e.Fields["scanner"]; e.Fields["sample"] != "" {
			c := askFor[map[string]check](t, "language/check",
				question{Source: q.Source, Scanner: q.Scanner, Input: e.Fields["sample"]})
			isClean := c["sample"].Summary == "No problems."
			if c["grammar"].Problems != nil || c["scanner"].Problems != nil ||
				isClean == strings.Contains(e.Title, "mistakes") {
				t.Errorf("%s: %+v", e.Title, c)
			}
		}
		if e.Group == "With mistakes" || e.Source == "grammar" && q.Input == "" {
			continue
		}
		if answer := ask(t, route, q); !strings.Contains(answer, `"tone":"good"`) ||
			strings.Contains(answer, `"tone":"bad"`) {
			t.Errorf("%s: %.300s", e.Title, answer)
		}
	}
}

// Whatever is half typed, each route gives an answer.
func TestEveryRouteTakesAnyText(t *testing.T) {
	texts := []string{"", "\x00", "(", "S -> S", "S -> ε", "∅", "S -> S S | a | ε", "int main(void) { if (x {", "}",
		"A a*\nB", expressionGrammar}
	for name := range routes() {
		methods := []string{""}
		if name == "grammar/parse" || name == "grammar/table" || name == "grammar/states" {
			methods = []string{"", "ll1", "lr0", "lalr", "backtrack", "any"}
		}
		for _, text := range texts {
			for _, method := range methods {
				for i, input := range []string{"", "a ? a", "id + + id"} {
					askFor[report](t, name, question{Source: text, Input: input, Method: method, Stage: "minimal",
						Rules: i == 1, Scanner: []string{"", text, "ID id"}[i],
						Recover: i == 2, Concrete: i == 1, Types: i == 2})
				}
			}
		}
	}
}

func TestSentenceLightsItsCells(t *testing.T) {
	p := askFor[parse](t, "grammar/parse", question{Source: expressionGrammar, Method: "slr", Input: "id"})
	var lit, made []string
	for _, step := range p.Steps {
		for _, at := range step.Cells {
			lit = append(lit, p.Table[0].Grid.Rows[at[0]][at[1]])
		}
		if step.Node >= 0 {
			made = append(made, p.Trees[0].Tree.Nodes[step.Node].Label)
		}
	}
	if diff := cmp.Diff([]string{"s5 r6 3 r4 2 r2 1 acc", "id F T E"},
		[]string{strings.Join(lit, " "), strings.Join(made, " ")}); diff != "" {
		t.Error(diff)
	}
}

func TestTopDownTreeGrowsFromTheRoot(t *testing.T) {
	p := askFor[parse](t, "grammar/parse", question{Source: "S -> a S | ε", Method: "ll1", Input: "a"})
	var born []int
	for _, node := range p.Trees[0].Tree.Nodes { // S a S ε
		born = append(born, node.Born)
	}
	if diff := cmp.Diff([]int{0, 0, 0, 2}, born); diff != "" {
		t.Error(diff)
	}
}

func TestPicturesKeepOnlyGeometryAndText(t *testing.T) {
	got, err := readSVG(func(w io.Writer) error {
		_, err := io.WriteString(w, `<svg onload="f()"><script>f()</script><a href="x"/>`+
			`<text id="n1" x="1" style="a">&lt;b&gt;</text></svg>`)
		return err
	})
	want := &shape{Tag: "svg", Attributes: map[string]string{}, Children: []*shape{
		{Tag: "text", Attributes: map[string]string{"data-name": "n1", "x": "1"}, Text: "<b>"},
	}}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestDiagramsNeedNoGraphviz(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for route, q := range map[string]question{
		"regex/diagram":  {Source: "(a|b)*abb", Stage: "nfa"},
		"grammar/states": {Source: expressionGrammar, Method: "slr"},
	} {
		if answer := ask(t, route, q); !strings.Contains(answer, `"data-name":"n10"`) {
			t.Errorf("%s: %.200s", route, answer)
		}
	}
}

func TestAnSLRConflictShowsItsFollowSet(t *testing.T) {
	q := question{Source: "S -> L = R | R\nL -> * R | id\nR -> L", Method: "slr"}
	if got := ask(t, "grammar/table", q); !strings.Contains(got, "= is in FOLLOW(R) = { = $ }") {
		t.Errorf("got %s", got)
	}
}
