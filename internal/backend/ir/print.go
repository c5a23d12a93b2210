package ir

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/semantics/arith"
	"github.com/munch-lang/munch/source"
)

// A Line is one line of a listing, and the source that it came from.
type Line struct {
	Text string
	Span source.Span // zero for a line that only parts two functions
}

// WriteText writes the listing of the program.
func (p *Program) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	for line := range p.Listing() {
		out.WriteString(line.Text)
		out.WriteByte('\n')
	}
	return out.Flush()
}

// Listing yields the program as text: its globals, then each function.
func (p *Program) Listing() iter.Seq[Line] {
	return func(yield func(Line) bool) {
		globals := p.globalNames()
		var lines []Line
		for i := range p.Globals {
			if v := &p.Globals[i]; v.Name != "" && !v.Library && p.Shows(v.Name) {
				lines = append(lines, Line{"global " + declaration(v, v.Name) + initialiser(v), v.Span})
			}
		}
		flush := func() bool {
			for _, line := range lines {
				if !yield(line) {
					return false
				}
			}
			return true
		}
		for _, f := range p.OwnFuncs() {
			if !flush() || len(lines) > 0 && !yield(Line{}) {
				return
			}
			lines = newPrinter(p, f, globals).function()
		}
		flush()
	}
}

// Shows reports whether a listing has the function or global of this name.
func (p *Program) Shows(name string) bool { return len(p.Only) == 0 || slices.Contains(p.Only, name) }

// Names returns those of the program's own functions and globals.
func (p *Program) Names() (names []string) {
	for _, f := range p.OwnFuncs() {
		names = append(names, f.Name)
	}
	for i := range p.Globals {
		if v := &p.Globals[i]; v.Name != "" && !v.Library {
			names = append(names, v.Name)
		}
	}
	return names
}

func (p *Program) globalNames() map[string]bool {
	names := map[string]bool{}
	for i := range p.Globals {
		if v := &p.Globals[i]; !v.Library {
			names[v.Name] = true
		}
	}
	return names
}

// A printer names the variables and labels of one function. It numbers temporaries
// and labels in the order of the code, so that optimised code shows no gaps.
type printer struct {
	program *Program
	f       *Func
	vars    []string
	labels  []int
}

func newPrinter(program *Program, f *Func, globals map[string]bool) *printer {
	p := &printer{program, f, make([]string, len(f.Vars)), make([]int, f.Labels)}
	// The second x of a function is x.2, and so is one that hides a global.
	count := map[string]int{}
	for i := range f.Vars {
		name := f.Vars[i].Name
		count[name]++
		n := count[name]
		if globals[name] {
			n++
		}
		p.vars[i] = name
		if n > 1 && name != "" {
			p.vars[i] += "." + strconv.Itoa(n)
		}
	}
	temps, labels := 0, 0
	for i := range f.Code {
		switch in := &f.Code[i]; {
		case in.Op == Mark:
			labels++
			p.labels[in.Target] = labels
		case in.Dst.Kind == Temp:
			for name := &p.vars[in.Dst.N]; *name == "" || count[*name] > 0 || globals[*name]; {
				temps++
				*name = "t" + strconv.Itoa(temps)
			}
		}
	}
	return p
}

func (p *printer) function() []Line {
	lines := []Line{{"function " + p.signature(), p.f.Span}}
	for i := p.f.Params; i < len(p.f.Vars); i++ {
		if v := &p.f.Vars[i]; v.Length > 0 {
			lines = append(lines, Line{"    local " + declaration(v, p.vars[i]), v.Span})
		}
	}
	for i := range p.f.Code {
		for _, text := range p.instruction(&p.f.Code[i]) {
			lines = append(lines, Line{text, p.f.Code[i].Span})
		}
	}
	return lines
}

func (p *printer) signature() string {
	params := make([]string, p.f.Params)
	for i := range params {
		params[i] = declaration(&p.f.Vars[i], p.vars[i])
	}
	return fmt.Sprintf("%s %s(%s)", typeName(p.f.Result), p.f.Name, strings.Join(params, ", "))
}

// instruction returns one line, or for a switch one more for each case.
func (p *printer) instruction(in *Instr) []string {
	switch in.Op {
	case Mark:
		return []string{p.label(in.Target) + ":"}
	case Switch:
		lines := []string{"    switch " + p.operand(in.A)}
		for _, c := range in.Table.Cases {
			lines = append(lines, fmt.Sprintf("        case %d goto %s", c.Value, p.label(c.Target)))
		}
		return append(lines, "        default goto "+p.label(in.Target))
	}
	if in.Dst.Kind == None {
		return []string{"    " + p.operation(in)}
	}
	return []string{"    " + p.operand(in.Dst) + " = " + p.operation(in)}
}

func (p *printer) operation(in *Instr) string {
	a, b := p.operand(in.A), p.operand(in.B)
	switch in.Op {
	case Copy, Neg, Complement, ToInt, ToFloat, ToChar:
		return symbol(in.Op) + a
	case Load:
		return a + "[" + b + "]"
	case Store:
		return a + "[" + b + "] = " + p.operand(in.C)
	case Row:
		return "&" + a + "[" + b + "]"
	case Clear:
		return "clear " + a
	case Fill:
		return "fill " + a + " with " + b
	case Call:
		var args []string
		if in.Call.HasFormat() {
			args = append(args, strconv.Quote(in.Call.Format))
		}
		for _, arg := range in.Call.Args {
			args = append(args, p.operand(arg))
		}
		return "call " + in.Call.Name + "(" + strings.Join(args, ", ") + ")"
	case Goto:
		return "goto " + p.label(in.Target)
	case If:
		keyword := "if"
		if in.IfFalse {
			keyword = "ifFalse"
		}
		return fmt.Sprintf("%s %s %s %s goto %s", keyword, a, symbol(in.Relation), b, p.label(in.Target))
	case Return:
		return strings.TrimSpace("return " + a)
	}
	return a + " " + symbol(in.Op) + " " + b
}

func (p *printer) label(l Label) string { return "L" + strconv.Itoa(p.labels[l]) }

func (p *printer) operand(o Operand) string {
	switch o.Kind {
	case None:
		return ""
	case Const:
		return constant(o)
	case Global:
		v := &p.program.Globals[o.N]
		if v.Name == "" {
			return strconv.Quote(v.Text()[:v.Length-1])
		}
		return v.Name
	}
	return p.vars[o.N]
}

func constant(o Operand) string {
	if o.Type == Float {
		return arith.FormatFloat(o.Float())
	}
	return strconv.Itoa(int(o.N))
}

func declaration(v *Var, name string) string {
	switch {
	case v.Length > 0:
		name += fmt.Sprintf("[%d]", v.Length)
	case v.Type.IsArray():
		name += "[]"
	}
	return typeName(v.Type) + " " + name
}

// initialiser gives an element's index only where it skips zeros, as C can.
func initialiser(v *Var) string {
	switch {
	case len(v.Init) == 0:
		return ""
	case !v.Type.IsArray():
		return " = " + constant(v.Init[0].Value)
	}
	items, next := make([]string, len(v.Init)), int64(0)
	for i, item := range v.Init {
		items[i] = constant(item.Value)
		if item.Offset != next {
			items[i] = fmt.Sprintf("[%d] = %s", item.Offset, items[i])
		}
		next = item.Offset + 1
	}
	return " = {" + strings.Join(items, ", ") + "}"
}

func typeName(t Type) string {
	return [...]string{Void: "void", Int: "int", Float: "float", IntArray: "int", FloatArray: "float",
		CharArray: "char"}[t]
}

func symbol(op Op) string {
	return [...]string{
		Neg: "- ", Complement: "~", ToInt: "(int) ", ToFloat: "(float) ", ToChar: "(char) ",
		Add: "+", Sub: "-", Mul: "*", Div: "/", Rem: "%", Pow: "**", And: "&", Or: "|", Xor: "^", Shl: "<<", Shr: ">>",
		Eq: "==", Ne: "!=", Lt: "<", Le: "<=", Gt: ">", Ge: ">=",
	}[op]
}
