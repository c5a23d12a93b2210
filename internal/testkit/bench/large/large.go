// Package large writes a long program to time compilers on. It is valid as Munch and as C, draws no
// warning from either, and has the mix of names, statements and comments of code that people write.
package large

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"
)

// Write writes a program of about this many lines. The same number always gives the same program.
func Write(w io.Writer, lines int) error {
	g := generator{out: bufio.NewWriter(w), random: rand.New(rand.NewPCG(1, 1))}
	for g.lines < lines {
		if len(g.functions)%8 == 0 {
			g.grid = fmt.Sprintf("%s_grid%d", g.noun(), len(g.functions)/8)
			g.line("int %s[8][32];", g.grid)
		}
		g.function()
	}
	g.line("int main(void) { return 0; }")
	return g.out.Flush()
}

type generator struct {
	out       *bufio.Writer
	random    *rand.Rand
	lines     int
	depth     int
	functions []function
	grid      string   // the latest global array
	variables []string // those in scope
}

type function struct {
	name  string
	arity int
}

func (g *generator) line(format string, args ...any) {
	g.out.WriteString(strings.Repeat("    ", g.depth))
	fmt.Fprintf(g.out, format+"\n", args...)
	g.lines++
}

func (g *generator) pick(words ...string) string { return words[g.random.IntN(len(words))] }
func (g *generator) variable() string            { return g.pick(g.variables...) }

func (g *generator) noun() string {
	return g.pick("price", "amount", "row", "column", "height", "margin", "cursor", "balance", "speed", "key", "length",
		"budget")
}

// newVariable makes a name that nothing in scope has.
func (g *generator) newVariable() string {
	return g.pick("", "", "old_", "max_") + g.noun() + strconv.Itoa(len(g.variables))
}

func (g *generator) function() {
	verb := g.pick("adjust", "collect", "compare", "measure", "rotate")
	f := function{fmt.Sprintf("%s_%s%d", verb, g.noun(), len(g.functions)), 1 + g.random.IntN(4)}
	g.variables = g.variables[:0]
	for range f.arity {
		g.variables = append(g.variables, g.newVariable())
	}
	g.line("int %s(int %s) {", f.name, strings.Join(g.variables, ", int "))
	g.block(4 + g.random.IntN(5))
	g.line("    return %s;", g.expression(0))
	g.line("}")
	g.line("")
	g.functions = append(g.functions, f)
}

func (g *generator) block(statements int) {
	outer := len(g.variables)
	g.depth++
	for range statements {
		g.statement()
	}
	g.depth--
	g.variables = g.variables[:outer]
}

func (g *generator) statement() {
	const deepest = 4
	inner := 1 + g.random.IntN(3)
	switch roll := g.random.IntN(24); {
	case roll < 2:
		g.line("/* The %s must not pass the %s here. */", g.noun(), g.noun())
	case roll < 6:
		name := g.newVariable()
		g.line("int %s = %s;", name, g.expression(0))
		g.line("%s -= %s;", g.variable(), name)
		g.variables = append(g.variables, name)
	case roll < 10 && g.depth < deepest:
		g.line("if (%s) {", g.condition())
		if g.block(inner); roll < 8 {
			g.line("} else {")
			g.block(inner)
		}
		g.line("}")
	case roll < 12 && g.depth < deepest:
		g.line("for (int %c = %s; %[1]c > 0; %[1]c--) {", 'h'+g.depth, g.variable())
		g.block(inner)
		g.line("}")
	case roll < 13 && g.depth < deepest:
		g.line("while (%s) {", g.condition())
		g.block(inner)
		g.line("}")
	case roll < 16:
		g.line("%s = %s;", g.element(), g.expression(0))
	default:
		g.line("%s %s %s;", g.variable(), g.pick("=", "=", "=", "+=", "|="), g.expression(0))
	}
}

func (g *generator) element() string {
	return fmt.Sprintf("%s[%d][%s & 31]", g.grid, g.random.IntN(8), g.variable())
}

func (g *generator) condition() string {
	test := g.variable() + g.pick(" < ", " > ", " >= ", " == ", " != ") + g.operand(1)
	if g.random.IntN(4) == 0 {
		test += g.pick(" && ", " || ") + g.variable() + " != 0"
	}
	return test
}

func (g *generator) expression(depth int) string {
	text := g.variable()
	for range g.random.IntN(4 - depth) {
		text += g.pick(" + ", " + ", " - ", " * ") + g.operand(depth)
	}
	return text
}

func (g *generator) operand(depth int) string {
	switch roll := g.random.IntN(16); {
	case roll < 4:
		return strconv.Itoa(1 + g.random.IntN(1<<g.random.IntN(14)))
	case roll < 5:
		return g.element()
	case roll < 6 && depth < 2:
		return "(" + g.expression(depth+1) + ")"
	case roll < 7 && depth < 2 && len(g.functions) > 0:
		f := g.functions[len(g.functions)-1-g.random.IntN(min(len(g.functions), 40))]
		args := make([]string, f.arity)
		for i := range args {
			args[i] = g.operand(2)
		}
		return f.name + "(" + strings.Join(args, ", ") + ")"
	}
	return g.variable()
}
