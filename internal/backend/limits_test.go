package backend

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/vm"
	"github.com/munch-lang/munch/internal/testkit/testenv"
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
		{"for (;;);", vm.Config{Time: time.Millisecond}, "limit of 0.001 s [time-limit]"},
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

// A stopper ends a run when the program first prints.
type stopper struct {
	strings.Builder
	stop func()
}

func (s *stopper) Write(p []byte) (int, error) {
	time.AfterFunc(5*time.Millisecond, s.stop)
	return s.Builder.Write(p)
}

// In each program, all that can go on for ever is on line 2.
func TestAStoppedRunKeepsItsOutputAndNamesTheLine(t *testing.T) {
	const head = `int f(int n); int main(void) { puts("a"); putchar('b'); return f(60); } int f(int n) {` + "\n"
	silent, _ := io.Pipe()
	defer silent.Close()
	for _, body := range []string{
		"while (1);", "for (;;) {}", "again: goto again;", "do n++; while (n || 1);", "while (n) n = n ** 1;",
		"for (;;) { int a[100000] = {}; }", "return n ? f(n - 1) + f(n - 1) : 0;", "for (;;) n = abs(n);", "n = getint();",
	} {
		for _, config := range []vm.Config{{}, {Interpret: true}, {Steps: 1 << 60}} {
			for _, optimise := range []bool{false, true} {
				ctx, cancel := context.WithCancel(t.Context())
				out, text := &stopper{stop: cancel}, head+body+"\nreturn n; }"
				config.Stdin, config.Stdout, config.LineBuffered = silent, out, true
				_, err := vm.Run(ctx, newSubject("spin.mc", text, "").compile(t, optimise), config)
				fault, ok := errors.AsType[*ir.Fault](err)
				if !ok || fault.Code != "interrupted" {
					t.Fatalf("%s: got %v", body, err)
				}
				line := 1 + strings.Count(text[:fault.Span.Start], "\n")
				if len(fault.Calls) > 0 && (line != 2 || out.String() != "a\nb") { // else it was stopped before f
					t.Errorf("%s with %v, -O %t: line %d, output %q", body, config, optimise, line, out.String())
				}
			}
		}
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
	testenv.Large(t)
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
