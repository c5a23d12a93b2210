package backend

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/munch-lang/munch/internal/backend/vm"
)

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		body   string
		config vm.Config
		want   string
	}{
		{"while (1);", vm.Config{Steps: 1000}, "limit of 1000 steps [step-limit]"},
		{"again: goto again;", vm.Config{Steps: 1000}, "[step-limit]"},
		{"for (;;) { int a[10000000]; }", vm.Config{Steps: 1e6}, "[step-limit]"},
		{"for (int i = 0; i < 100; i++); return 3;", vm.Config{Steps: 1000}, "exit 3"},
		{`for (;;) putchar('x');`, vm.Config{Output: 5},
			"xxxxxlimit.mc:1:27: error: the program was stopped at the limit of 5 bytes of output"},
		{`printf("%2000000000d", 1);`, vm.Config{Output: 1 << 10}, "[output-limit]"},
		{`puts("four"); return 3;`, vm.Config{Output: 5}, "four\nexit 3"},
		{"return main();", vm.Config{Memory: 1 << 20}, "memory limit of 1 MiB [stack-overflow]"},
		{"char a[2000000];", vm.Config{Memory: 1 << 20}, "[out-of-memory]"},
		{"char a[1000000]; return a[999999] + 3;", vm.Config{Memory: 1 << 20}, "exit 3"},
	} {
		for _, optimise := range []bool{false, true} {
			if got := newSubject("limit.mc", "int main(void) { "+c.body+" }", "").run(t, optimise,
				c.config); !strings.Contains(got, c.want) {
				t.Errorf("%s gave\n%s\nwant %q", c.body, got, c.want)
			}
		}
	}
}

func TestAContextStopsTheMachine(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	_, err := vm.Run(ctx, newSubject("spin.mc", "int main(void) { while (1); }", "").compile(t, false), vm.Config{})
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v, want the context's error", err)
	}
}

// A dialogue notes each read and write.
type dialogue struct{ events []string }

func (d *dialogue) Write(p []byte) (int, error) {
	d.events = append(d.events, string(p))
	return len(p), nil
}

func (d *dialogue) Read(p []byte) (int, error) {
	d.events = append(d.events, "READ")
	return copy(p, "5\n"), nil
}

func TestWhenOutputIsFlushed(t *testing.T) {
	s := newSubject("ask.mc", `int main(void) { puts("a"); printf("n? "); putint(getint()); putch(10); puts("b"); }`,
		"")
	for byLine, want := range map[bool]string{false: "a\nn? |READ|5\nb\n", true: "a\n|n? |READ|5\n|b\n"} {
		var d dialogue
		_, err := vm.Run(context.Background(), s.compile(t, false),
			vm.Config{Stdin: &d, Stdout: &d, LineBuffered: byLine})
		if got := strings.Join(d.events, "|"); got != want || err != nil {
			t.Errorf("by line %t: got %q, %v; want %q", byLine, got, err, want)
		}
	}
}

func TestAFailedWriteEndsTheProgram(t *testing.T) {
	reader, writer := io.Pipe()
	reader.Close()
	_, err := vm.Run(context.Background(), newSubject("yes.mc", `int main(void) { for (;;) puts("y"); }`, "").compile(t,
		false), vm.Config{Stdout: writer})
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want the writer's error", err)
	}
}

// Anything quadratic would take minutes here.
func TestHugeFunctions(t *testing.T) {
	const n = 20_000
	each := func(format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, strings.ReplaceAll(format, "#", "%[1]d")+"%.0[2]s", i, "")
		}
		return text.String()
	}
	for _, c := range []struct {
		name, body string
		want       int
	}{
		{"sum", "return 0" + each(" + x") + ";", 7 * n},
		{"conjunction", "return 1" + each(" && x"), 1},
		{"else-if", each("if (x * 2000 == #) return #; else ") + "return 0;", 14000},
		{"cases", "switch (x * 2000) {" + each("case #: return #;") + "}", 14000},
		{"sparse cases", "switch (x * 100) {" + each("case # * 100: return #;") + "}", 7},
		{"skipped variables", "switch (x) {" + each("case #:; int v# = 1; x += v#;") + "} return x;", n},
		{"live variables", each("int v# = x;") + each("if (x == -#) x += f(v#);") + "return v0 + v19999;", 14},
		{"backward gotos", "goto l19999; m: return x;" + each("l#: x++; if (x) goto m;"), 8},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newSubject("huge.mc", "int f(int x) {"+c.body+";}\nint main(void) { println(f(getint())); }", "7")
			expect(t, "run", s.run(t, false, vm.Config{}), fmt.Sprintln(c.want))
			expect(t, "run -O", s.run(t, true, vm.Config{}), fmt.Sprintln(c.want))
		})
	}
}
