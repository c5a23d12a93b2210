package ir

import (
	"bufio"
	"fmt"
	"io"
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
	p.List(func(line Line) { out.WriteString(line.Text + "\n") })
	return out.Flush()
}

// List gives add the program as text: its globals, then each function.
func (p *Program) List(add func(Line)) {
	own, globals := p.OwnGlobals(), p.globalNames()
	for _, i := range own {
		v := &p.Globals[i]
		add(Line{"global " + declaration(v, v.Name) + initialiser(v), v.Span})
	}
	for i, f := range p.OwnFuncs() {
		if i > 0 || len(own) > 0 {
			add(Line{})
		}
		newPrinter(p, f, globals).function(add)
	}
}

// OwnFuncs returns the functions that a listing has: not the library's.
func (p *Program) OwnFuncs() []*Func {
	return slices.DeleteFunc(slices.Clone(p.Funcs), func(f *Func) bool { return f.Library || !p.shows(f.Name) })
}

// OwnGlobals returns the indexes of the globals that a listing has.
func (p *Program) OwnGlobals() (indexes []int) {
	for i, v := range p.Globals {
		if v.Name != "" && !v.Library && p.shows(v.Name) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (p *Program) shows(name string) bool { return len(p.Only) == 0 || slices.Contains(p.Only, name) }

// Names returns those of the program's own functions and globals.
func (p *Program) Names() (names []string) {
	for _, f := range p.OwnFuncs() {
		names = append(names, f.Name)
	}
	for _, i := range p.OwnGlobals() {
		names = append(names, p.Globals[i].Name)
	}
	return names
}

func (p *Program) globalNames() map[string]bool {
	names := map[string]bool{}
	for _, v := range p.Globals {
		names[v.Name] = names[v.Name] || !v.Library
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

func (p *printer) function(add func(Line)) {
	params := make([]string, p.f.Params)
	for i := range params {
		params[i] = declaration(&p.f.Vars[i], p.vars[i])
	}
	add(Line{fmt.Sprintf("function %s %s(%s)", typeNames[p.f.Result], p.f.Name, strings.Join(params, ", ")), p.f.Span})
	for i, v := range p.f.Vars {
		if v.Length > 0 {
			add(Line{"    local " + declaration(&v, p.vars[i]), v.Span})
		}
	}
	for i, in := range p.f.Code {
		for _, text := range p.instruction(&p.f.Code[i]) {
			add(Line{text, in.Span})
		}
	}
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
		return symbols[in.Op] + a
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
		return fmt.Sprintf("%s %s %s %s goto %s", keyword, a, symbols[in.Relation], b, p.label(in.Target))
	case Return:
		return strings.TrimSpace("return " + a)
	}
	return a + " " + symbols[in.Op] + " " + b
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
	return typeNames[v.Type] + " " + name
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

var typeNames = [...]string{
	Void: "void", Int: "int", Float: "float", IntArray: "int", FloatArray: "float", CharArray: "char",
}

var symbols = [...]string{
	Neg: "- ", Complement: "~", ToInt: "(int) ", ToFloat: "(float) ", ToChar: "(char) ",
	Add: "+", Sub: "-", Mul: "*", Div: "/", Rem: "%", Pow: "**", And: "&", Or: "|", Xor: "^", Shl: "<<", Shr: ">>",
	Eq: "==", Ne: "!=", Lt: "<", Le: "<=", Gt: ">", Ge: ">=",
}
