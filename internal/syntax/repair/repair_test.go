package repair_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

// A repairer works for a parser, which asks it after each failure. The parser's trace shows what it has done.
func repairs(text string, judge func(source.Edit) (int, bool)) (made []string) {
	p := parser.New(lexer.New(source.New("", []byte(text))))
	p.Consult(judge)
	p.Trace()
	p.Program()
	for _, step := range p.Steps() {
		if step.Event == parser.Error {
			made = append(made, step.Recovery.Repair)
		}
	}
	return made
}

func Example() {
	for _, repair := range repairs("int main(void) {\n    int n = 1\n    retrun n;\n", nil) {
		fmt.Println(repair)
	}
	// Output:
	// insert `;`
	// replace `retrun` with `return`
	// insert `}`
}

func TestEachMeans(t *testing.T) {
	for _, c := range []struct{ means, body, want string }{
		{"indentation", "if (a) {\n        a--;\n    return a;", "insert `}`"},
		{"a known slip", "return a =< 1;", "replace `=` with `<=`"},
		{"an insertion", "return f(a;", "insert `)`"},
		{"a deletion", "return a];", "delete `]`"},
		{"an unfinished line", "a = f((a +\n    return a;", "give up the line"},
		{"panic mode", "a = ) ] ) ] ) ];", ""},
	} {
		if got := repairs("int f(int a) {\n    "+c.body+"\n}\n", nil); !slices.Equal(got, []string{c.want}) {
			t.Errorf("%s: got %q, want %q", c.means, got, c.want)
		}
	}
}

// Once the budget is spent, not even a known slip is looked for. It grows again with the tokens that are read.
func TestTheBudgetBoundsSlipsToo(t *testing.T) {
	made := repairs("int main(void) {\n"+strings.Repeat("    retrun 0;\n", 5_000)+"}\n", nil)
	if first, last := made[0], made[len(made)-10:]; first == "" || !slices.Contains(last, "") {
		t.Errorf("the first repair is %q and the last are %q; want some left to panic mode", first, last)
	}
}

// Both f(a, 1) and f(a = 1) parse. The grammar cannot choose, so the edit with the fewest faults wins.
func TestTheJudgeChooses(t *testing.T) {
	for _, mark := range []string{",", "="} {
		got := repairs("int main(void) { f(a 1); }", func(e source.Edit) (faults int, ok bool) {
			if strings.TrimSpace(e.Text) == mark && e.Span.Start == e.Span.End {
				return 0, true
			}
			return 1, true
		})
		if want := "insert `" + mark + "`"; !slices.Equal(got, []string{want}) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
