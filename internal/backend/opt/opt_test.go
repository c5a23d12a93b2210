package opt

import (
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/source"
)

// These say what is improved and what must be left alone. internal/backend checks that behaviour stays the same.
func TestImprovements(t *testing.T) {
	for _, c := range []struct{ name, body, want string }{
		{"folding", "int k = 2 * 3; return (k + 4) ** 2 / 8.0;", "return 12"},
		{"identities", "return (x + 0) * 1 + (y - y) + x * 0 + y % 1;", "return x"},
		{"a shift", "return 8 * x;", "t1 = x << 3; return t1"},
		{"copies", "int p = x, q = p; return q + p;", "t1 = x + x; return t1"},
		{"a copy whose source changes", "int p = x; x = y / 3; return p - x;",
			"p = x; x = y / 3; t1 = p - x; return t1"},
		{"a constant on both paths", "int k; if (x) k = 5; else k = 5; return k;", "return 5"},
		{"a constant through a loop", "int k = 2; while (x) { if (k != 2) k++; x -= k; } return k;",
			"L1:; if x == 0 goto L2; x = x - 2; goto L1; L2:; return 2"},
		{"a constant switch", "switch (2) { case 1: return x; case 2: return y; } return 0;", "return y"},
		{"a constant ?:", "return 1 < 2 ? x + y : 0;", "t1 = x + y; return t1"},
		{"dead code", "int unused = x * y + 1; x = y; return 1; putint(x);", "return 1"},
		{"jumps", "goto p; q: goto r; p: goto q; r: if (x) {} else {} return x;", "return x"},
		{"a branch round a jump", "for (;;) { if (x > y) break; x += 3; } return x;",
			"L1:; if x > y goto L2; x = x + 3; goto L1; L2:; return x"},
		{"an empty loop stays", "p: goto q; q: goto p;", "L1:; goto L1"},
		{"what can fail stays", "x / y; x / 2; a[x]; 1 / 0; return 0;", "t1 = x / y; t2 = a[x]; t3 = 1 / 0; return 0"},
		{"floats are not ints", "return z * 0 + 0 + z * 1;",
			"t1 = z * 0.0; t2 = t1 + 0.0; t3 = t2 + z; t4 = (int) t3; return t4"},
		{"a call may change a global", "int p = g; f(1, 2, 3, a); return p;",
			"p = g; call f(1, 2, 3.0, a, a.length); return p"},
	} {
		unit := frontend.Check(source.New("", []byte("int g; int f(int x, int y, float z, int a[]) {"+c.body+"}")),
			frontend.Program)
		if source.HasErrors(unit.Diagnostics) {
			t.Fatalf("%s: %v", c.name, unit.Diagnostics)
		}
		program := lower.File(unit.Tree, unit.Info)
		Program(program)
		var lines []string
		program.List(func(line ir.Line) { lines = append(lines, strings.TrimSpace(line.Text)) })
		const heading = 3 // the global, a blank line and the signature
		if got := strings.Join(lines[heading:], "; "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}
