package backend

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/llvm"
	"github.com/munch-lang/munch/internal/backend/vm"
)

// Each loop is run with bounds at and just past the ends of its array and of int.
// A guard that lets one too many through would miss an error that the machine reports.
func TestGuardedLoopsFailWhereTheMachineDoes(t *testing.T) {
	loops := []string{
		"for (int i = low; i < high; i++) sum += a[i];",
		"for (int i = low; high >= i; i += 3) sum += a[i - low];",
		"for (int i = high; i > low; i--) a[7 - i] = twice(i);",
		"for (int i = high; i >= low; i -= 2) if (i > 0) sum += a[i - 1];",
		"for (int i = low; i < high; i++) sum += a[i * 536870912];",
		"for (at = low; at < high - 1; at++) sum += m[low + 1][at + 1];",
	}
	text := "int at, sum, m[2][8];\nint twice(int x) { return x + x; }\n" +
		"void loop(int which, int a[], int low, int high) {\n"
	for i, loop := range loops {
		text += fmt.Sprintf("if (which == %d) %s\n", i, loop)
	}
	s := newSubject("loops.mc", text+`}
		int main(void) {
			int a[8] = {1, 2, 3, 4, 5, 6, 7, 8};
			loop(getint(), a, getint(), getint());
			putarray(8, a);
			output(sum);
		}`, "")

	var module strings.Builder
	if err := llvm.Write(&module, s.compile(t, false), s.file, ir.DefaultMemory); err != nil {
		t.Fatal(err)
	}
	own, _, _ := strings.Cut(module.String(), "define internal void @library.")
	if got := len(regexp.MustCompile(`\.fast, label %B\d+\.checked`).FindAllString(own, -1)); got != len(loops) {
		t.Errorf("%d loops have a guard, want %d", got, len(loops))
	}
	executable := s.build(t, false, "clang")
	for which := range loops {
		for _, bounds := range []string{"0 7", "0 8", "0 9", "-1 7", "-2 3", "1 2", "5 5", "0 1",
			"2147483645 2147483647"} {
			s.input = fmt.Sprint(which, " ", bounds)
			expect(t, s.input, s.execute(t, executable), s.run(t, false, vm.Config{}))
		}
	}
}
