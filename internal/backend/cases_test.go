package backend

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/vm"
	"github.com/munch-lang/munch/internal/testkit/testenv"
)

var (
	seeds       = flag.Int("seeds", 300, "how many random programs to run on the machine")
	nativeSeeds = flag.Int("native-seeds", 8, "how many of them to build too")
)

// TestCases runs each NAME.mc in testdata with the input NAME.in, and expects the transcript NAME.out.
func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	cases := 0
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files := map[string]string{}
		for _, file := range archive.Files {
			files[file.Name] = string(file.Data)
		}
		for _, file := range archive.Files {
			if name, isProgram := strings.CutSuffix(file.Name, ".mc"); isProgram {
				cases++
				t.Run(name, func(t *testing.T) {
					s, want := newSubject(file.Name, files[file.Name], files[name+".in"]), files[name+".out"]
					expect(t, "run", s.run(t, false, vm.Config{}), want)
					expect(t, "run -O", s.run(t, true, vm.Config{}), want)
					expect(t, "run --interpret", s.run(t, false, vm.Config{Interpret: true}), want)
					t.Run("build", func(t *testing.T) {
						expect(t, "build", s.runNative(t, false, clangFor(cases)),
							want)
					})
				})
			}
		}
	}
}

func TestRandomProgramsAgree(t *testing.T) {
	failed, programs := 0, testenv.Draws(*seeds)
	for seed := range programs {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			s := newSubject("random.mc", generate(uint64(seed)), "3 -40 500 0")
			plain, optimised := s.compile(t, false), s.compile(t, true)
			want := s.runCompiled(t, plain, vm.Config{})
			if strings.Contains(want, ": error: ") {
				failed++
			}
			expect(t, "run -O", s.runCompiled(t, optimised, vm.Config{}), want)
			expect(t, "run --interpret", s.runCompiled(t, []*ir.Program{optimised, plain}[seed%2], vm.Config{Interpret: true}), want)
			// Counting steps keeps instructions of different blocks apart, so this is different code again.
			expect(t, "run with a limit", s.runCompiled(t, plain, vm.Config{Steps: 1e9}), want)
			if seed < *nativeSeeds {
				t.Run("build", func(t *testing.T) {
					expect(t, "build", s.runNative(t, seed%4 >= 2, clangFor(seed)),
						want)
				})
			}
			if t.Failed() {
				t.Log(s.file.Text())
			}
		})
	}
	if failed > programs/2 {
		t.Errorf("%d of %d programs ended in a run-time error, so little of them was tested", failed, programs)
	}
}

// A native program hands its conversions to the C library, so this holds the machine's printf to C's.
func TestPrintfIsThatOfC(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	var text strings.Builder
	text.WriteString(`int ints[] = {0, 1, -1, 8, 65, 255, -4096, 2147483647, -2147483648};
		float floats[] = {0, -0.0, 1, 0.5, 1.5, 2.5, -0.1, 9.9999, 100000, 1e6, 123456789, 1e-4, 9.99999e-5, 0x1.f8p0, 3.4e38, 1e-45, 1 / 0.0, 0 / 0.0};
		int main(void) {
			int first = getint(); // it is 0, but clang cannot know, and so spends no time on unrolling
		`)
	for range 600 {
		verb, format, stars := pick(strings.Split("d i u o x X c s f e g g a a", " ")...), "%", ""
		for range random.IntN(3) {
			format += pick("-", "+", " ", "#", "0")
		}
		format += pick("", "", "1", "9", "20", "*") + pick("", "", ".", ".0", ".1", ".3", ".12", ".170", ".*") + verb
		for range strings.Count(format, "*") {
			stars += pick("-12, ", "0, ", "2, ", "11, ")
		}
		count, value := 9, "ints[i]"
		if verb == "s" {
			count, value = 1, `"seventeen"`
		} else if strings.Contains("fega", verb) {
			count, value = 18, "floats[i]"
		}
		fmt.Fprintf(&text, "for (int i = first; i < %d; i++) println(printf(\"%%%s [%[2]s] \", %s%s));\n", count, format,
			stars, value)
	}
	s := newSubject("printf.mc", text.String()+"}", "0")
	expect(t, "run", s.run(t, false, vm.Config{}), s.runNative(t, false, "clang"))
}

func TestFloatPowersAgree(t *testing.T) {
	s := newSubject("power.mc", `
		int seed = 1;
		float draw(void) { return (seed = seed * 1664525 + 1013904223) / 2147483648.0; }
		int main(void) {
			for (int i = 0; i < 20000; i++) printf("%a %a\n", (draw() * 50 + 50) ** (draw() * 20), (draw() * 2) ** (int)(draw() * 99));
		}`, "")
	expect(t, "run", s.run(t, false, vm.Config{}), s.runNative(t, false, "clang"))
}

// A call saves many registers in another way than a few.
func TestNestedSelfCallsWithManyLiveVariables(t *testing.T) {
	for n := 55; n < 75; n++ {
		var declarations, sum string
		for i := range n {
			declarations, sum = declarations+fmt.Sprintf("int v%d = x + %[1]d; ", i), sum+fmt.Sprintf(" + v%d", i)
		}
		s := newSubject("nested.mc", `int pick(int x, int y, int z) { if (!x) return z; `+declarations+
			`return pick(y, x, pick(0, 0, 9)) + y * (0`+sum+`); } int main(void) { output(pick(5, 0, 0)); }`, "")
		expect(t, fmt.Sprint(n, " variables"), s.run(t, false, vm.Config{}), "9\n")
	}
}
