package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
)

func run() {
	header("Program", "`lua5.4`", "`luajit`", "`tcc -run`", "`munch run`", "To Lua", "To LuaJIT", "To tcc",
		"`--interpret`", "To Lua")
	eachProgram(func(source, asC string) []any {
		name := strings.TrimSuffix(source, ".mc")
		forJIT := name + ".jit.lua" // LuaJIT lacks some operators of Lua 5.4
		if _, err := os.Stat(forJIT); err != nil {
			forJIT = name + ".lua"
		}
		times, _ := race(fewerRuns(), command{"lua5.4", name + ".lua"}, command{"luajit", forJIT},
			command{"tcc", "-run", asC}, command{*munch, "run", source}, command{*munch, "run", "--interpret", source})
		lua, jit, tcc, own, plain := times[0], times[1], times[2], times[3], times[4]
		return []any{lua, jit, tcc, own, own.over(lua), own.over(jit), own.over(tcc), plain, plain.over(lua)}
	})
}

func build() {
	peer, native := path("c.exe"), path("native.exe")
	clang := func(source string) command { return command{"clang", "-O2", "-o", peer, source} }
	build := func(source string) command { return command{*munch, "build", "-o", native, source} }

	header("Program", "`clang -O2`", "`munch build`", "Ratio")
	eachProgram(func(source, asC string) []any {
		must(clang(asC).run())
		must(build(source).run())
		times, _ := race(*runs, command{peer}, command{native})
		return []any{times[0], times[1], times[1].over(times[0])}
	})

	const functions = 1500
	chain := save("chain.c", chainOfCalls(functions))
	times, _ := race(fewerRuns(), clang(chain), build(chain))
	fmt.Println()
	header("Time to compile", "`clang -O2`", "`munch build`", "Ratio")
	row(fmt.Sprintf("A chain of %d calls", functions), times[0], times[1], times[1].over(times[0]))
}

// chainOfCalls returns a program in which each function calls the one before, all of which clang would like to inline.
func chainOfCalls(functions int) string {
	text := "int link0(int n) { return n; }\n"
	for i := 1; i < functions; i++ {
		text += fmt.Sprintf("int link%d(int n) { return %d + link%d(n); }\n", i, i%97, i-1)
	}
	return text + fmt.Sprintf("int main(void) { return link%d(2) < 0; }\n", functions-1)
}

// fewerRuns is for commands that take a second or so.
func fewerRuns() int { return (*runs + 1) / 2 }

// eachProgram prints a row for each program. The geometric mean and the worst of each column of ratios come last.
// A program is given to measure as it is, and as a file of C.
func eachProgram(measure func(source, asC string) []any) {
	sources, _ := filepath.Glob(filepath.Join(*programs, "*.mc"))
	if len(sources) == 0 {
		must(fmt.Errorf("there is no program in %s", *programs))
	}
	var rows [][]any
	for _, source := range sources {
		cells := measure(source, save("program.c", "#include <stdio.h>\n"+string(checked(os.ReadFile(source)))))
		rows = append(rows, cells)
		row(append([]any{strings.TrimSuffix(filepath.Base(source), ".mc")}, cells...)...)
	}
	means, worsts := []any{"**geometric mean**"}, []any{"**worst**"}
	for column, first := range rows[0] {
		if _, isRatio := first.(ratio); !isRatio {
			means, worsts = append(means, ""), append(worsts, "")
			continue
		}
		mean, worst := 1.0, 0.0
		for _, cells := range rows {
			r := float64(cells[column].(ratio))
			mean, worst = mean*math.Pow(r, 1/float64(len(rows))), max(worst, r)
		}
		means, worsts = append(means, fmt.Sprintf("**%.2f**", mean)), append(worsts, fmt.Sprintf("**%.2f**", worst))
	}
	row(means...)
	row(worsts...)
}
