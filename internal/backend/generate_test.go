package backend

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A generator writes a random program that ends: a loop has a counter that nothing else assigns, a goto
// jumps forwards, and every call uses up fuel. It prints as it goes, and now and then it fails.
type generator struct {
	*rand.Rand
	text       strings.Builder
	ints       []string // the variables in scope, of int and char
	floats     []string
	labels     []string // that lie ahead
	names      int
	loops      int
	breakable  bool
	recklessly bool // it may leave an index or a divisor unguarded
	function   int
	scale
}

// A scale says how large the parts of a program are. The back ends change their method past
// certain sizes, so small programs alone would leave the other side of each threshold untested.
type scale struct {
	crowd    int // variables that are live throughout a function
	branches int // that they are live across
	run      int // statements with no jump among them
	cases    int
	array    int // elements of a local and of a global array
}

// scaleFor makes one part large at a time. The first seeds, which are also built, have each part once.
func scaleFor(seed uint64, random *rand.Rand) scale {
	s := scale{cases: 8, array: 4}
	switch seed % 8 {
	case 1: // around the variables that a jump clears by itself
		s.crowd = 5 + random.IntN(8)
	case 2, 3: // around the facts that the optimiser keeps, and the registers that a call saves one by one
		s.crowd = 40 + random.IntN(40)
	case 4: // past the table that the machine walks, the frame that is inlined and the array that is written out
		s.cases, s.array = 20+random.IntN(30), 200+random.IntN(2000)
	case 5: // around the longest block for clang
		s.run = 50 + random.IntN(100)
	case 6:
		if seed%128 == 6 { // past the effort of finding what is live, and the function that clang optimises
			s.crowd, s.branches, s.run = 1200, 1200, 2500
		}
	}
	return s
}

const functions = 4

func generate(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), recklessly: seed%3 == 0}
	g.scale = scaleFor(seed, g.Rand)
	g.line("int mix(int x, int y) { return x > y ? x : y ^ 5; }")
	g.line("int table[%d] = {3, 1, 4};", g.array)
	g.line("int fuel, g = 7, h; char c = 'x'; float z = 1.5; const int K = 5;")
	g.line("int grid[4][4] = {{1, 2}, 3, 4, 5}, line[8]; float reals[4] = {0.25}; char text[8] = \"munch\";")
	signature := "int f%d(int a, int b, float x, char d, int row[], int rows[][4], int e)"
	for i := range functions {
		g.line(signature+";", i)
	}
	for i := range functions {
		g.ints, g.floats = []string{"a", "b", "d", "e", "g", "h", "c"}, []string{"x", "z"}
		g.line(signature+" {", i)
		g.line("if (--fuel < 0) return a - b + e;")
		g.line("int own[%d] = {a, %s};", g.array, g.pick("b", "own[0]", "K"))
		g.function = i
		crowd := g.declareCrowd()
		g.block(0)
		g.line("return %s%s;\n}", g.integer(0), crowd)
	}
	g.line("int main(void) {")
	for i := range functions {
		g.line(`fuel = 12; printf("%%d\n", f%d(getint(), %s, %s, 'q', line, grid, 9));`, i, g.literal(),
			g.floatLiteral())
	}
	g.line(`putarray(16, grid[0]); putarray(8, line); putfarray(4, reals);`)
	g.line(`printf("%%.8s %%d %%d %%d %%a\n", text, g, h, c, z);`)
	g.line("return g;\n}")
	return g.text.String()
}

// declareCrowd starts a function with its large parts, and returns a sum that keeps their variables live.
func (g *generator) declareCrowd() (sum string) {
	if g.branches > 0 && g.function > 0 {
		return ""
	}
	g.line("if (%s) goto crowded;", g.pick("0", "b & 1"))
	for i := range g.crowd {
		name := g.name("m")
		g.line("int %s = %s;", name, g.pick(g.literal(), "b", fmt.Sprint("a + ", i)))
		sum += " + " + name
		if i%8 == 0 {
			g.ints = append(g.ints, name)
		}
	}
	g.line("crowded:;")
	for i := range g.branches {
		g.line("if (a == %d) h++;", i)
	}
	for range g.run {
		g.line("h += %s ^ table[a & 3];", g.pick(g.ints...))
	}
	if g.crowd > 0 {
		g.line("output(e); output(%s);", g.callTo(g.function, 1))
	}
	return sum
}

func (g *generator) line(format string, args ...any) { fmt.Fprintf(&g.text, format+"\n", args...) }
func (g *generator) pick(words ...string) string     { return words[g.IntN(len(words))] }

func (g *generator) name(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) block(depth int) {
	ints, floats, label := len(g.ints), len(g.floats), g.name("L")
	g.labels = append(g.labels, label)
	for range 1 + g.IntN(7-2*min(depth, 2)) {
		g.statement(depth + 1)
	}
	g.labels = slices.DeleteFunc(g.labels, func(other string) bool { return other == label })
	g.line(`%s: printf("%%d %%g ", %s, %s);`, label, g.pick(g.ints...), g.pick(g.floats...))
	g.ints, g.floats = g.ints[:ints], g.floats[:floats]
}

func (g *generator) statement(depth int) {
	roll := g.IntN(20)
	if depth > 3 {
		roll = g.IntN(13)
	}
	switch roll {
	case 0, 1:
		name := g.name("v")
		g.ints = append(g.ints, name)
		g.line("%s %s%s;", g.pick("int", "int", "char"), name,
			g.pick("", " = "+g.literal(), " = "+g.pick(g.ints...), " = "+g.integer(0)))
	case 2:
		name := g.name("r")
		g.floats = append(g.floats, name)
		g.line("float %s = %s;", name, g.real(0))
	case 3, 4, 5, 6:
		g.line("%s;", g.assignment(0))
	case 7:
		g.line("%s %s %s;", g.pick(g.pick(g.floats...), "reals["+g.index(1)+"]"), g.pick("=", "+=", "*=", "/="),
			g.real(0))
	case 8, 9:
		g.line(`printf("%%d %%a\n", %s, %s);`, g.integer(0), g.real(0))
	case 10:
		g.line("%s = %s;", g.pick(g.ints...), g.call(0))
	case 11:
		g.line("if (%s) goto %s;", g.condition(1), g.pick(g.labels...))
	case 12:
		exits := []string{"return " + g.integer(1)}
		if g.breakable {
			exits = append(exits, "break", "break")
		}
		if g.loops > 0 {
			exits = append(exits, "continue", "continue")
		}
		g.line("if (%s) %s;", g.condition(1), g.pick(exits...))
	case 13, 14, 15:
		g.line("if (%s) {", g.condition(0))
		if g.block(depth); roll > 13 {
			g.line("} else {")
			g.block(depth)
		}
		g.line("}")
	case 16, 17, 18:
		g.loop(depth)
	default:
		g.switchStatement(depth)
	}
}

func (g *generator) loop(depth int) {
	i, end, breakable := g.name("i"), "}", g.breakable
	switch g.IntN(6) {
	case 4, 5:
		g.countedLoop(i)
		return
	case 0:
		g.line("for (int %s = 0; %[1]s < 3; %[1]s++) {", i)
	case 1:
		g.line("for (int %s = 3; %[1]s >= 0 && %s; %[1]s -= 2) {", i, g.condition(1))
	case 2:
		g.line("int %s = 3; while (%[1]s--) {", i)
	default:
		g.line("int %s = 0; do {", i)
		end = fmt.Sprintf("} while (++%s <= 2);", i)
	}
	g.loops, g.breakable = g.loops+1, true
	g.line("line[%s & 7] += %[1]s;", i)
	g.block(depth)
	g.loops, g.breakable = g.loops-1, breakable
	g.line("%s", end)
}

// countedLoop writes a loop that native code guards as a whole.
// Its indexes are linear, and now and then just out of range.
func (g *generator) countedLoop(i string) {
	limit := g.pick("3", "(b & 3)", "(a & 1) + 2")
	if g.unguarded() {
		limit = "4"
	}
	headers := []string{"0; # < $; #++", "0; # <= $; # += 2", "1; $ >= #; #++", "$; # >= 0; #--", "$; # > 0; # -= 1"}
	index := func() string { return g.pick("#", "3 - #", "2 * # - #", "(# + 1) - (e & 0) - 1", "e & 3") }
	text := fmt.Sprintf("for (int # = %s) { %s[%s] += %s[%s][%s]; if (%s) line[%s] ^= mix(#, h); }", g.pick(headers...),
		g.pick("row", "own", "text"), index(), g.pick("grid", "rows"), index(), index(),
		g.pick("1", "# > 0", "a & #"), g.pick("# * 2", "(# << 1) + 1", "7 - #"))
	g.line("%s", strings.NewReplacer("#", i, "$", limit).Replace(text))
}

// switchStatement lets its cases share a scope, so that they jump past each other's declarations.
func (g *generator) switchStatement(depth int) {
	ints, floats, breakable := len(g.ints), len(g.floats), g.breakable
	step := []int{1, 1, 3, 1000}[g.IntN(4)]
	g.line("switch (%s %% %d * %d) {", g.integer(1), g.cases-3, step)
	g.breakable = true
	for _, value := range g.Perm(g.cases)[:1+g.IntN(g.cases-1)] {
		if value == 7 {
			g.line("default:;")
		} else {
			g.line("case %d:;", (value-2)*step)
		}
		g.statement(depth + g.cases/8)
		g.line("%s", g.pick("break;", ""))
	}
	g.ints, g.floats, g.breakable = g.ints[:ints], g.floats[:floats], breakable
	g.line("}")
}

func (g *generator) literal() string {
	return g.pick("0", "0", "1", "1", "2", "3", "K", "7", "8", "31", "33", "(-1)", "(-6)", "255", "1000003",
		"2147483647", "(-2147483648)")
}

func (g *generator) floatLiteral() string {
	return g.pick("0.0", "(-0.0)", "1.0", "2.0", "0.5", "(-1.75)", "0.1", "3e9", "1e-30", "1e30")
}

func (g *generator) unguarded() bool { return g.recklessly && g.IntN(60) == 0 }

func (g *generator) index(depth int) string {
	switch {
	case g.unguarded():
		return g.integer(depth+1) + " % 6"
	case g.IntN(3) == 0:
		return g.pick("0", "1", "3")
	}
	return fmt.Sprintf(g.pick("%s & 3", "(%s & 1) + 2", "(%s & 2) + 1 - 1"), g.integer(depth+1))
}

func (g *generator) place(depth int) string {
	switch g.IntN(8) {
	case 0, 1:
		return fmt.Sprintf("%s[%s]", g.pick("row", "own", "line", "text"), g.index(depth))
	case 2:
		return fmt.Sprintf("%s[%s][%s]", g.pick("grid", "rows"), g.index(depth), g.index(depth))
	}
	return g.pick(g.ints...)
}

func (g *generator) assignment(depth int) string {
	if g.IntN(4) == 0 {
		return fmt.Sprintf(g.pick("%s++", "%s--", "++%s", "--%s"), g.place(depth+1))
	}
	return g.place(depth+1) + g.pick(" = ", " = ", " = ", " += ", " -= ", " *= ", " ^= ", " <<= ") + g.integer(depth+1)
}

func (g *generator) call(depth int) string { return g.callTo(g.IntN(functions), depth) }

// callTo often swaps the parameters, and nests a call of the function that it is in:
// both make passing the arguments hard.
func (g *generator) callTo(function, depth int) string {
	row := g.pick("row", "own", "line", "grid["+g.index(depth)+"]", "rows[3]")
	args := []string{g.pick("b", "a - 1", g.integer(depth+1)), g.pick("a", "a + b", g.integer(depth+1)),
		g.integer(depth + 2), "d"}
	if depth < 3 && g.IntN(2) == 0 {
		args[g.IntN(len(args))] = g.callTo(g.function, depth+2)
	}
	if g.IntN(2) == 0 {
		args[0], args[1] = args[1], args[0]
	}
	x := g.pick("x", g.real(depth+1))
	return fmt.Sprintf("f%d(%s, %s, %s, %s, %s, %s, %s)",
		function, args[0], args[1], x, args[2], row, g.pick("grid", "rows"), args[3])
}

func (g *generator) condition(depth int) string {
	relation := g.pick(" < ", " <= ", " > ", " >= ", " == ", " != ")
	switch roll := g.IntN(10); {
	case roll < 2 && depth < 3:
		return "(" + g.condition(depth+1) + g.pick(" && ", " || ") + g.condition(depth+1) + ")"
	case roll < 3:
		return "!" + g.pick(g.integer(depth+1), g.real(depth+1))
	case roll < 5:
		return "(" + g.real(depth+1) + relation + g.real(depth+1) + ")"
	}
	return "(" + g.integer(depth+1) + relation + g.integer(depth+1) + ")"
}

func (g *generator) integer(depth int) string {
	if depth > 3 {
		return g.pick(g.literal(), g.pick(g.ints...), g.pick(g.ints...))
	}
	operand := func() string { return g.integer(depth + 1) }
	switch g.IntN(22) {
	case 0, 1, 2:
		return g.literal()
	case 3, 4, 5, 6, 7, 8:
		return g.place(depth)
	case 9, 10, 11, 12, 13:
		return "(" + operand() + g.pick(" + ", " + ", " - ", " * ", " & ", " | ", " ^ ", " << ", " >> ",
			", ") + operand() + ")"
	case 14:
		if g.unguarded() {
			return "(" + operand() + g.pick(" / ", " % ", " ** ") + operand() + ")"
		}
		return "(" + operand() + g.pick(" / ", " % ") + g.pick("1", "2", "7", "10", "-1", "-4", "2147483647",
			"("+operand()+" | 1)") + ")"
	case 15:
		return "(" + g.pick(operand()+" ** "+g.pick("0", "1", "2", "5"), "("+operand()+" | 1) ** "+operand()) + ")"
	case 16:
		return "(" + g.pick("-", "~", "(char)", "abs", "toupper", "isalnum") + "(" + operand() + "))"
	case 17:
		return "(" + g.pick("(int)", "(char)") + g.real(depth+1) + ")"
	case 18:
		choice := fmt.Sprintf(`strncmp(%s ? text : "m", "mun", 3)`, g.condition(depth+2))
		return g.pick(g.condition(depth), g.condition(depth), choice, `scanf("%2d", &h)`)
	case 19:
		return "(" + g.condition(depth+1) + " ? " + operand() + " : " + operand() + ")"
	case 20:
		return "(" + g.assignment(depth) + ")"
	}
	return g.call(depth + 1)
}

func (g *generator) real(depth int) string {
	switch roll := g.IntN(10); {
	case depth > 3 || roll < 4:
		return g.pick(g.floatLiteral(), g.pick(g.floats...), "reals[1]")
	case roll < 5:
		return "(-" + g.real(depth+1) + ")"
	case roll < 6:
		return "(" + g.condition(depth+1) + " ? " + g.integer(depth+1) + " : " + g.real(depth+1) + ")"
	}
	return "(" + g.real(depth+1) + g.pick(" + ", " - ", " * ", " * ", " / ", " ** ") + g.pick(g.real(depth+1),
		g.integer(depth+1)) + ")"
}
