// Package llvm translates three-address code into LLVM's assembly language, and has clang make an executable of it.
//
// The translation is plain: a variable is a slot of memory, which clang turns into registers. What takes care is
// behaving exactly as the machine does. No operation may be undefined, so the prelude checks indexes and divisors.
// Every function also takes a hidden argument, the room that is left of the memory limit. Each call takes its
// frame from that, so that recursion fails at the same depth as on the machine, and notes its site in a trail
// at that index, so that an error can list the calls in progress.
//
// Pointers are written with their types, as clang 14 needs. Later versions read that form too.
package llvm

import (
	"bufio"
	_ "embed" // for the prelude
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/source"
)

//go:embed runtime/prelude.ll
var prelude string

// A module is the translation of one program.
type module struct {
	out     *bufio.Writer
	program *ir.Program
	file    *source.File
	plans   []plan // by function
	sites   []site
	siteOf  map[site]int
	texts   []string // constants, to be written at the end
	textOf  map[string]string
}

// Write writes the program as a module for the run-time library. The file is the program's source, which
// run-time errors quote, and memory is its limit in bytes.
func Write(w io.Writer, program *ir.Program, file *source.File, memory int64) error {
	m := &module{out: bufio.NewWriter(w), program: program, file: file, plans: plans(program)}
	m.siteOf, m.textOf = map[site]int{}, map[string]string{}
	if len(program.Only) > 0 { // some definitions, to be read; they are no whole module
		for _, i := range program.OwnGlobals() {
			m.global(i)
		}
		for _, f := range program.OwnFuncs() {
			m.function(f)
		}
		return m.out.Flush()
	}
	var room int64
	var fault *ir.Fault
	if program.Main != nil {
		room, fault = program.Room(memory)
		room /= ir.FrameUnit
	}
	m.line("source_filename = %s\n", quote(file.Name()))
	m.line("%%trail = type [%d x i32]", room+1)
	if fault == nil {
		for i := range program.Globals {
			m.global(i)
		}
		for _, f := range program.Funcs {
			m.function(f)
		}
	}
	if program.Main != nil {
		m.start(room, fault)
	}
	m.line("\n%s", prelude)
	m.faults(memory, room)
	for i, text := range m.texts {
		m.line("@text.%d = private unnamed_addr constant [%d x i8] c%s", i, len(text)+1, quote(text+"\x00"))
	}
	return m.out.Flush()
}

func (m *module) line(format string, args ...any) {
	fmt.Fprintf(m.out, format, args...)
	m.out.WriteByte('\n')
}

// start writes the function that the run-time library calls.
func (m *module) start(room int64, fault *ir.Fault) {
	m.line("\ndefine i32 @munch_main() nounwind {")
	if fault != nil {
		m.line("  call void @munch_bad_start(i32 %d, i64 0)\n  unreachable\n}", m.site(site{span: fault.Span}))
		return
	}
	for i, v := range m.program.Globals {
		if isSparse(&v) {
			items := firstElement(fmt.Sprintf("[%d x i32]", 2*len(v.Init)), "@items."+strconv.Itoa(i))
			m.line("  call void @munch_scatter(i8* bitcast (%s* %s to i8*), i32 %d, i32* %s, i32 %d)",
				storageType(&v), m.globalName(i), elementSize(v.Type), items, len(v.Init))
		}
	}
	if main := m.program.Main; main.Result == ir.Void {
		m.line("  call void %s(i64 %d)\n  ret i32 0\n}", funcName(main), room)
	} else {
		m.line("  %%result = call i32 %s(i64 %d)\n  ret i32 %%result\n}", funcName(main), room)
	}
}

// isSparse reports whether an array is filled in at the start, to keep its zeros out of the executable.
func isSparse(v *ir.Var) bool { return len(v.Init) > 0 && v.Length > 4*int64(len(v.Init))+1024 }

func (m *module) global(index int) {
	v, value := &m.program.Globals[index], "zeroinitializer"
	switch {
	case len(v.Init) == 0:
	case isSparse(v):
		var pairs []string
		for _, item := range v.Init {
			pairs = append(pairs, fmt.Sprintf("i32 %d, i32 %d", item.Offset, item.Value.N))
		}
		m.line("@items.%d = private constant [%d x i32] [%s]", index, 2*len(pairs), strings.Join(pairs, ", "))
	case v.Type == ir.CharArray:
		value = "c" + quote(v.Text())
	case v.Type.IsArray():
		element := v.Type.Element()
		items := slices.Repeat([]string{typeName(element) + " " + constant(ir.Zero(element))}, int(v.Length))
		for _, item := range v.Init {
			items[item.Offset] = typeName(element) + " " + constant(item.Value)
		}
		value = "[" + strings.Join(items, ", ") + "]"
	default:
		value = constant(v.Init[0].Value)
	}
	m.line("%s = internal global %s %s", m.globalName(index), storageType(v), value)
}

func (m *module) globalName(index int) string {
	if v := &m.program.Globals[index]; v.Name != "" {
		return symbol(v.Name, v.Library)
	}
	return "@string." + strconv.Itoa(index)
}

func funcName(f *ir.Func) string { return symbol(f.Name, f.Library) }

// symbol keeps the program's names apart from those of Munch's library, and of C's.
func symbol(name string, library bool) string {
	if library {
		return "@library." + name
	}
	return "@munch." + name
}

// text returns a pointer to a C string, with its type.
func (m *module) text(s string) string {
	if _, found := m.textOf[s]; !found {
		m.textOf[s] = "i8* " + firstElement(fmt.Sprintf("[%d x i8]", len(s)+1), "@text."+strconv.Itoa(len(m.texts)))
		m.texts = append(m.texts, s)
	}
	return m.textOf[s]
}

func firstElement(arrayType, name string) string {
	return fmt.Sprintf("getelementptr inbounds (%s, %[1]s* %s, i64 0, i64 0)", arrayType, name)
}

func typeName(t ir.Type) string {
	return [...]string{ir.Void: "void", ir.Int: "i32", ir.Float: "float", ir.IntArray: "i32*", ir.FloatArray: "float*",
		ir.CharArray: "i8*"}[t]
}

func elementName(array ir.Type) string { return strings.TrimSuffix(typeName(array), "*") }

func elementSize(array ir.Type) int64 {
	if array == ir.CharArray {
		return 1
	}
	return 4
}

func storageType(v *ir.Var) string {
	if v.Length > 0 {
		return fmt.Sprintf("[%d x %s]", v.Length, elementName(v.Type))
	}
	return typeName(v.Type)
}

// constant writes a float as the bits of a double, unless it is a whole number: LLVM
// takes a decimal only if it is exact.
func constant(o ir.Operand) string {
	switch x := float64(o.Float()); {
	case o.Type != ir.Float:
		return strconv.Itoa(int(o.N))
	case x == math.Trunc(x) && math.Abs(x) < 1e9:
		return strconv.FormatFloat(x, 'f', 1, 64)
	default:
		return fmt.Sprintf("0x%016X", math.Float64bits(x))
	}
}

func quote(s string) string {
	quoted := []byte{'"'}
	for _, b := range []byte(s) {
		if b < ' ' || b > '~' || b == '"' || b == '\\' {
			quoted = fmt.Appendf(quoted, `\%02X`, b)
		} else {
			quoted = append(quoted, b)
		}
	}
	return string(append(quoted, '"'))
}
