package large

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// This file writes the shapes that come from other programs more often than from people.
// Each is valid as Munch and as C, and has about as many lines as it is asked for.

// Function writes a program that is one function: the moves of a state machine.
func Function(w io.Writer, lines int) error {
	out, random := bufio.NewWriter(w), rand.New(rand.NewPCG(2, 2))
	out.WriteString("int main(void) {\n    int state = 0, sum = 0;\n")
	for range lines {
		fmt.Fprintf(out, "    if (state == %d) state = sum %% %d + 1; else sum += %d;\n",
			random.IntN(99), 2+random.IntN(97), random.IntN(1000))
	}
	out.WriteString("    return state;\n}\n")
	return out.Flush()
}

// Table writes a program that is one array of numbers.
func Table(w io.Writer, lines int) error {
	out, random := bufio.NewWriter(w), rand.New(rand.NewPCG(3, 3))
	out.WriteString("int samples[] = {\n")
	for range lines {
		for range 8 {
			fmt.Fprintf(out, " %d,", random.IntN(1<<16))
		}
		out.WriteString("\n")
	}
	out.WriteString("};\nint main(void) { return samples[0] < 0; }\n")
	return out.Flush()
}

// Macros writes a program in which every other line defines a macro, and the rest use them.
func Macros(w io.Writer, lines int) error {
	out, random := bufio.NewWriter(w), rand.New(rand.NewPCG(4, 4))
	for i := range lines / 2 {
		fmt.Fprintf(out, "#define OFFSET_%d (4 * %d)\n", i, i)
		fmt.Fprintf(out, "int field_%d(int base) { return base + OFFSET_%[1]d - OFFSET_%d; }\n", i, random.IntN(i+1))
	}
	out.WriteString("int main(void) { return 0; }\n")
	return out.Flush()
}

// Join writes programs one after another, again and again. Each copy has global names of its own.
// The programs must have no directives.
func Join(w io.Writer, lines int, programs []string) error {
	templates := make([][]string, len(programs)) // each is cut after every global name
	for i, text := range programs {
		file, isGlobal := source.New("", []byte(text)), map[string]bool{}
		tree, _ := parser.Parse(file)
		info, _ := sema.Check(file, tree)
		for _, symbol := range info.Scopes[1].Symbols {
			isGlobal[symbol.Name] = true
		}
		scanner, done := lexer.New(file), source.Pos(0)
		for t := scanner.Next(); t.Kind != lexer.EOF; t = scanner.Next() {
			if isGlobal[file.Slice(t.Span)] {
				templates[i], done = append(templates[i], file.Text()[done:t.Span.End]), t.Span.End
			}
		}
		templates[i] = append(templates[i], file.Text()[done:])
	}
	out := bufio.NewWriter(w)
	for n := 0; lines > 0; n++ {
		text := strings.Join(templates[n%len(templates)], fmt.Sprint("_", n)) + "\n"
		out.WriteString(text)
		lines -= strings.Count(text, "\n")
	}
	return out.Flush()
}
