package replay

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/munch-lang/munch/examples"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

func trace(text string, mode frontend.Mode) *frontend.Unit {
	return frontend.Trace(source.New("test", []byte(text)), mode)
}

func TestStackAtEachOperator(t *testing.T) {
	unit := trace("1 - 2 * 3 - f(x = 4) ? -a ** 2 : 6, 7", frontend.Snippet)
	var got []string
	for i, top := range Load().Stacks(unit.Scanner, unit.Steps) {
		if unit.Steps[i].Event == parser.Climb {
			got = append(got, fmt.Sprintf("%d: %s", top.Minimum, top.Left))
		}
	}
	want := []string{
		"1: 1", "13: 2", "14: 3", "13: 2 * 3", "1: 1 - (2 * 3)", "2: x", "13: f(x = 4)", "1: (1 - (2 * 3)) - f(x = 4)",
		"14: a", "3: 6", "1: ((1 - (2 * 3)) - f(x = 4)) ? -a ** 2 : 6",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestLaterTokensSettleThePlace(t *testing.T) {
	g, unit := Load(), trace("int a[] = {1, 2,};", frontend.Program)
	var got []string
	for i, top := range g.Stacks(unit.Scanner, unit.Steps) {
		if top.Production == "Initializer" && unit.Steps[i].Event == parser.Take {
			got = append(got, strings.Join(g.Rule("Initializer")[top.Word-1:top.Word+1], " "))
		}
	}
	if diff := cmp.Diff([]string{`| "{"`, `{ ","`, `[ ","`, `] "}"`}, got); diff != "" {
		t.Error(diff)
	}
}

// What is worked out from munch.ebnf must be what the parser really did.
func TestAgreesWithTheParser(t *testing.T) {
	g := Load()
	texts := []string{"int a[2 + 1] = {1 + 2, {3},}; l: switch (a) { case 1 + 1: goto l; default: ; } (int)1 ** 2 + 1;"}
	for _, level := range g.Levels {
		for operator := range strings.FieldsSeq(level.Operators) {
			if level.Name != "Prefixed" && level.Name != "Conditional" {
				texts = append(texts, fmt.Sprintf("a %s b %[1]s c ? d : e, f;", operator))
			}
		}
	}
	names, _ := fs.Glob(examples.Programs, "*.mc")
	for _, name := range names {
		text, _ := examples.Programs.ReadFile(name)
		texts = append(texts, string(text))
	}
	for _, text := range texts {
		unit := trace(text, frontend.Snippet)
		places := g.places(unit.Steps)
		for i, top := range g.Stacks(unit.Scanner, unit.Steps) {
			step := unit.Steps[i]
			if i > 0 && (step.Event == parser.Enter || step.Event == parser.Take) && places[i] == nil {
				t.Fatalf("%.30q: step %d, %+v, has no place in a rule", text, i, step)
			}
			if step.Event != parser.Climb {
				continue
			}
			level := g.Levels[step.Precedence-1]
			isListed := slices.Contains(strings.Fields(level.Operators), step.Token.Kind.String())
			if top.Minimum != int(step.Minimum) || level.Right != step.RightAssociative || !isListed {
				t.Fatalf("%.30q: step %d is %+v, but the minimum is %d and the level %+v", text, i, step, top.Minimum,
					level)
			}
		}
	}
}

func TestEveryPrefixOfABrokenProgramHasAStack(t *testing.T) {
	const text = "int f(int a[, {) { for (;; x ? ) if (a + * 2 else } do 1 ? 2 3; case } @ int = ;"
	g := Load()
	for end := range len(text) {
		for _, mode := range []frontend.Mode{frontend.Snippet, frontend.Program,
			frontend.Snippet | frontend.PanicMode} {
			unit := trace(text[:end], mode)
			if stacks := g.Stacks(unit.Scanner, unit.Steps); slices.Contains(stacks, nil) {
				t.Fatalf("%q has a step with no call", text[:end])
			}
		}
	}
}
