package vm

import (
	"testing"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/source"
)

// Without its pauses, a program that never ends would hold up Go's collector for ever.
func TestTranslatedCodePauses(t *testing.T) {
	for _, text := range []string{
		"int main(void) { for (;;); }",
		"void f(int n) { if (n) f(n - 1), f(n - 1); } int main(void) { f(99); }",
	} {
		unit := frontend.Check(source.New("", []byte(text)), frontend.Program)
		image := compile(lower.File(unit.Tree, unit.Info), false)
		m, err := newMachine(t.Context(), image, 1<<20, Config{Memory: ir.DefaultMemory})
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(m.release)
		t.Cleanup(m.goNative())
		code, isNative := m.engine.(*native)
		if !isNative {
			t.Skip("this system will not run new code")
		}
		if index := code.run(1); index >= 0 {
			t.Errorf("%s stops at instruction %d, want a pause", text, index)
		}
	}
}
