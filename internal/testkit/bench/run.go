package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

func (b *bench) run() error {
	header("Program", "`lua5.4`", "`luajit`", "`tcc -run`", "`munch run`", "To Lua", "To LuaJIT", "To tcc",
		"`--interpret`", "To Lua")
	return b.eachProgram(func(source, asC string) ([]any, error) {
		name := strings.TrimSuffix(source, ".mc")
		forJIT := name + ".jit.lua" // LuaJIT lacks some operators of Lua 5.4
		if _, err := os.Stat(forJIT); err != nil {
			forJIT = name + ".lua"
		}
		r, err := b.race(b.fewerRuns(), []string{"lua5.4", name + ".lua"}, []string{"luajit", forJIT},
			[]string{"tcc", "-run", asC}, []string{b.munch, "run", source},
			[]string{b.munch, "run", "--interpret", source})
		if err != nil {
			return nil, err
		}
		lua, jit, tcc, own, plain := r[0], r[1], r[2], r[3], r[4]
		return []any{lua, jit, tcc, own, own.over(lua), own.over(jit), own.over(tcc), plain, plain.over(lua)}, nil
	})
}

func (b *bench) build() error {
	peer, native := b.path("c.exe"), b.path("native.exe")
	clang := func(source string) []string { return []string{"clang", "-O2", "-o", peer, source} }
	build := func(source string) []string { return []string{b.munch, "build", "-o", native, source} }

	header("Program", "`clang -O2`", "`munch build`", "Ratio")
	err := b.eachProgram(func(source, asC string) ([]any, error) {
		for _, command := range [][]string{clang(asC), build(source)} {
			if err := tool(command[0], command[1:]...); err != nil {
				return nil, err
			}
		}
		r, err := b.race(b.runs, []string{peer}, []string{native})
		if err != nil {
			return nil, err
		}
		return []any{r[0], r[1], r[1].over(r[0])}, nil
	})
	if err != nil {
		return err
	}

	const functions = 1500
	chain := b.path("chain.c")
	if err := os.WriteFile(chain, []byte(chainOfCalls(functions)), 0o600); err != nil {
		return err
	}
	r, err := b.race(b.fewerRuns(), clang(chain), build(chain))
	if err != nil {
		return err
	}
	fmt.Println()
	header("Time to compile", "`clang -O2`", "`munch build`", "Ratio")
	row(fmt.Sprintf("A chain of %d calls", functions), milliseconds(r[0]), milliseconds(r[1]), ratio(r[1].over(r[0])))
	return nil
}

// chainOfCalls returns a program in which each function calls the one before, all of which clang would like to inline.
func chainOfCalls(functions int) string {
	var text strings.Builder
	text.WriteString("int link0(int n) { return n; }\n")
	for i := 1; i < functions; i++ {
		fmt.Fprintf(&text, "int link%d(int n) { return %d + link%d(n); }\n", i, i%97, i-1)
	}
	fmt.Fprintf(&text, "int main(void) { return link%d(2) < 0; }\n", functions-1)
	return text.String()
}

// fewerRuns is for commands that take a second or so.
func (b *bench) fewerRuns() int { return (b.runs + 1) / 2 }

func (r result) over(peer result) float64 { return r.seconds / peer.seconds }

// eachProgram prints a row for each program, whose cells are results and ratios. The geometric mean and the worst of
// each column of ratios come last. A program is given to measure as it is, and as a file of C.
func (b *bench) eachProgram(measure func(source, asC string) ([]any, error)) error {
	sources, _ := filepath.Glob(filepath.Join(b.programs, "*.mc"))
	if len(sources) == 0 {
		return fmt.Errorf("there is no program in %s", b.programs)
	}
	ratios, columns := map[int][]float64{}, 0
	for _, source := range sources {
		asC := b.path("program.c")
		text, err := os.ReadFile(source)
		text = append([]byte("#include <stdio.h>\n"), text...)
		if err := errors.Join(err, os.WriteFile(asC, text, 0o600)); err != nil {
			return err
		}
		values, err := measure(source, asC)
		if err != nil {
			return err
		}
		cells := []string{strings.TrimSuffix(filepath.Base(source), ".mc")}
		for _, value := range values {
			switch value := value.(type) {
			case result:
				cells = append(cells, milliseconds(value))
			case float64:
				ratios[len(cells)] = append(ratios[len(cells)], value)
				cells = append(cells, ratio(value))
			}
		}
		row(cells...)
		columns = len(cells)
	}
	means, worst := make([]string, columns), make([]string, columns)
	means[0], worst[0] = "**geometric mean**", "**worst**"
	for column, values := range ratios {
		mean := 1.0
		for _, value := range values {
			mean *= math.Pow(value, 1/float64(len(values)))
		}
		means[column], worst[column] = "**"+ratio(mean)+"**", "**"+ratio(slices.Max(values))+"**"
	}
	row(means...)
	row(worst...)
	return nil
}
