package llvm

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// A function is the translation of one function.
type function struct {
	*module
	f      *ir.Func
	slots  []string // by variable: its memory, if it is a scalar that can change
	values []string // by variable: its value, if not
	count  int      // of the values so far
	graph  *ir.Graph
	self   string // what a call of the function itself goes to

	loop    *loop  // that is being written, or nil
	version string // which copy of it
}

const (
	// Clang's optimiser takes more than linear time, so a longer function than this goes without it.
	maxOptimised = 10_000
	// Nor is its code generator linear in the length of a block, so a longer one is cut up.
	maxBlock = 200
)

// The tags of the prelude's classes of memory.
const (
	scalarTag  = ", !tbaa !4"
	elementTag = ", !tbaa !5"
)

func (m *module) function(code *ir.Func) {
	name := funcName(code)
	switch plan := m.plans[code.Index]; {
	case len(code.Code) > maxOptimised:
		m.define(code, name, name, " noinline optnone")
	case plan.noInline:
		m.define(code, name, name, " noinline")
	case plan.twinned:
		m.define(code, name, name+".twin", " noinline")
		m.define(code, name+".twin", name+baseCases, " alwaysinline")
		m.define(code, name+baseCases, name, " alwaysinline")
	default:
		m.define(code, name, name, "")
	}
}

func (m *module) define(code *ir.Func, name, self, attributes string) {
	f := &function{module: m, f: code, graph: code.FlowGraph(), self: self}
	f.slots, f.values = make([]string, len(code.Vars)), make([]string, len(code.Vars))
	var params []string
	for i := range code.Params {
		f.values[i] = f.name(i) + ".in"
		params = append(params, typeName(code.Vars[i].Type)+" "+f.values[i])
	}
	if code.Library {
		params = append(params, "i32 %site")
	}
	params = append(params, "i64 %room")
	m.line("\ndefine internal %s %s(%s) nounwind%s {", typeName(code.Result), name, strings.Join(params, ", "),
		attributes)
	f.allocate()
	if strings.HasSuffix(name, baseCases) {
		f.baseCases(params)
		return
	}

	loops := make([]*loop, len(f.graph.Blocks)) // by first block
	for b := range loops {
		if l := f.findLoop(b); l != nil && len(code.Code) <= maxOptimised {
			loops[l.first] = l
		}
	}
	f.emit("br label %%B1")
	for b := 0; b < len(loops); b++ {
		if l := loops[b]; l != nil {
			f.versions(l)
			b = l.last
		} else {
			f.block(b)
		}
	}
	m.line("}")
}

func (f *function) label(block int) string {
	if f.loop != nil && f.loop.has(block) {
		return "B" + strconv.Itoa(block+1) + f.version
	}
	return "B" + strconv.Itoa(block+1)
}

func (f *function) block(b int) {
	block := f.graph.Blocks[b]
	f.line("%s:", f.label(b))
	for i := range block.Code {
		if (i+1)%maxBlock == 0 {
			f.line("  br label %%%s.%d\n%[1]s.%[2]d:", f.label(b), i)
		}
		f.instruction(&block.Code[i])
	}
	f.terminate(block.Last(), b)
}

// name is unique, and short enough for LLVM, which cuts local names off at 1,024 bytes.
func (f *function) name(variable int) string {
	name := f.f.Vars[variable].Name
	return "%" + name[:min(len(name), 64)] + "." + strconv.Itoa(variable)
}

func (f *function) allocate() {
	assigns := make([]int, len(f.f.Vars))
	for i := range f.f.Code {
		if dst := f.f.Code[i].Dst; dst.InFunc() {
			assigns[dst.N]++
		}
	}
	for i := range f.f.Vars {
		switch v := &f.f.Vars[i]; {
		case v.Length > 0:
			f.emit("%s = alloca %s", f.name(i), storageType(v))
			f.values[i] = f.compute("getelementptr inbounds %s, %[1]s* %s, i64 0, i64 0", storageType(v), f.name(i))
		case assigns[i] > 1 || assigns[i] == 1 && v.Name != "":
			f.slots[i] = f.name(i)
			f.emit("%s = alloca %s", f.slots[i], typeName(v.Type))
			if i < f.f.Params {
				f.emit("store %s %s, %[1]s* %[3]s", typeName(v.Type), f.values[i], f.slots[i])
			}
		}
	}
}

func (f *function) emit(format string, args ...any) { f.line("  "+format, args...) }

// compute emits an instruction that has a result, and returns the name of that.
func (f *function) compute(format string, args ...any) string {
	f.count++
	name := "%t" + strconv.Itoa(f.count)
	f.line("  %s = %s", name, fmt.Sprintf(format, args...))
	return name
}

func (f *function) value(o ir.Operand) string {
	switch {
	case o.Kind == ir.Const:
		return constant(o)
	case o.Kind == ir.Global && o.Type.IsArray():
		return firstElement(storageType(&f.program.Globals[o.N]), f.globalName(int(o.N)))
	case o.Kind == ir.Global:
		return f.compute("load %s, %[1]s* %s"+scalarTag, typeName(o.Type), f.globalName(int(o.N)))
	case f.slots[o.N] != "":
		return f.compute("load %s, %[1]s* %s", typeName(o.Type), f.slots[o.N])
	}
	return f.values[o.N]
}

func (f *function) typed(o ir.Operand) string { return typeName(o.Type) + " " + f.value(o) }

func (f *function) assign(dst ir.Operand, value string) {
	switch {
	case dst.Kind == ir.None:
	case dst.Kind == ir.Global:
		f.emit("store %s %s, %[1]s* %[3]s"+scalarTag, typeName(dst.Type), value, f.globalName(int(dst.N)))
	case f.slots[dst.N] != "":
		f.emit("store %s %s, %[1]s* %[3]s", typeName(dst.Type), value, f.slots[dst.N])
	default:
		f.values[dst.N] = value
	}
}

// where returns the last two arguments of anything that can fail.
func (f *function) where(in *ir.Instr) string {
	if f.f.Library {
		return "i32 %site, i64 %room"
	}
	s := site{span: in.Span}
	if in.Op == ir.Call && in.Call.Func != nil && !in.Call.Func.Library {
		s.call = in
	}
	return fmt.Sprintf("i32 %d, i64 %%room", f.site(s))
}

func (f *function) terminate(in *ir.Instr, block int) {
	graph, label := f.graph, func(block int) string { return "label %" + f.label(block) }
	switch in.Op {
	case ir.Goto:
		f.emit("br %s", label(graph.BlockOf[in.Target]))
	case ir.If:
		ifTrue, ifFalse := graph.BlockOf[in.Target], block+1
		if in.IfFalse {
			ifTrue, ifFalse = ifFalse, ifTrue
		}
		f.emit("br i1 %s, %s, %s", f.compare(in.Relation, in), label(ifTrue), label(ifFalse))
	case ir.Switch:
		f.emit("switch %s, %s [", f.typed(in.A), label(graph.BlockOf[in.Target]))
		for _, c := range in.Table.Cases {
			f.emit("  i32 %d, %s", c.Value, label(graph.BlockOf[c.Target]))
		}
		f.emit("]")
	case ir.Return:
		if in.A.Kind == ir.None {
			f.emit("ret void")
		} else {
			f.emit("ret %s", f.typed(in.A))
		}
	default:
		f.emit("br %s", label(block+1))
	}
}

func (f *function) instruction(in *ir.Instr) {
	switch {
	case in.Op >= ir.Mark:
	case in.Op == ir.Call:
		f.assign(in.Dst, f.call(in))
	case in.Op >= ir.Load:
		f.assign(in.Dst, f.arrayOperation(in))
	case in.Op.IsRelation():
		f.assign(in.Dst, f.compute("zext i1 %s to i32", f.compare(in.Op, in)))
	case in.Op == ir.Copy:
		f.assign(in.Dst, f.value(in.A))
	case in.A.Type == ir.Float:
		f.assign(in.Dst, f.floatOperation(in))
	default:
		f.assign(in.Dst, f.intOperation(in))
	}
}

func (f *function) compare(relation ir.Op, in *ir.Instr) string {
	test := [...]string{ir.Eq: "icmp eq", ir.Ne: "icmp ne", ir.Lt: "icmp slt", ir.Le: "icmp sle", ir.Gt: "icmp sgt",
		ir.Ge: "icmp sge"}
	if in.A.Type == ir.Float {
		test = [...]string{ir.Eq: "fcmp oeq", ir.Ne: "fcmp une", ir.Lt: "fcmp olt", ir.Le: "fcmp ole",
			ir.Gt: "fcmp ogt", ir.Ge: "fcmp oge"}
	}
	return f.compute("%s %s, %s", test[relation], f.typed(in.A), f.value(in.B))
}

func (f *function) floatOperation(in *ir.Instr) string {
	a := f.typed(in.A)
	switch in.Op {
	case ir.Neg:
		return f.compute("fneg %s", a)
	case ir.ToInt:
		return f.compute("call i32 @llvm.fptosi.sat.i32.f32(%s)", a)
	case ir.Pow:
		return f.compute("call float @munch_pow_float(%s, %s)", a, f.typed(in.B))
	}
	return f.compute("%s %s, %s", [...]string{ir.Add: "fadd", ir.Sub: "fsub", ir.Mul: "fmul", ir.Div: "fdiv"}[in.Op], a,
		f.value(in.B))
}

func (f *function) intOperation(in *ir.Instr) string {
	a := f.value(in.A)
	switch in.Op {
	case ir.Neg:
		return f.compute("sub i32 0, %s", a)
	case ir.Complement:
		return f.compute("xor i32 %s, -1", a)
	case ir.ToFloat:
		return f.compute("sitofp i32 %s to float", a)
	case ir.ToChar:
		return f.compute("sext i8 %s to i32", f.compute("trunc i32 %s to i8", a))
	}
	b := f.value(in.B)
	switch op := in.Op; {
	case op == ir.Pow:
		return f.compute("call i32 @munch_pow(i32 %s, i32 %s, %s)", a, b, f.where(in))
	case op == ir.Shl || op == ir.Shr:
		b = f.compute("and i32 %s, 31", b)
	case (op == ir.Div || op == ir.Rem) && (in.CanFail() || in.B.N == -1):
		f.emit("call void @check_divisor(i32 %s, %s)", b, f.where(in))
		return f.compute("call i32 %s(i32 %s, i32 %s)", [...]string{ir.Div: "@divide", ir.Rem: "@modulo"}[op], a, b)
	}
	if f.version == fast && in == f.loop.increment {
		return f.compute("%s nsw i32 %s, %s", intOperators[in.Op], a, b)
	}
	return f.compute("%s i32 %s, %s", intOperators[in.Op], a, b)
}

var intOperators = [...]string{
	ir.Add: "add", ir.Sub: "sub", ir.Mul: "mul", ir.Div: "sdiv", ir.Rem: "srem",
	ir.And: "and", ir.Or: "or", ir.Xor: "xor", ir.Shl: "shl", ir.Shr: "ashr",
}

// offset checks an index, unless there is no need, and returns it in 64 bits.
func (f *function) offset(in *ir.Instr) string {
	if f.isProved(in) {
		return f.exact(f.loop, in.B, f.widen(f.loop.counter))
	}
	index := f.typed(in.B)
	if in.CanFail() {
		f.emit("call void @check_index(%s, %s, %s)", index, f.typed(in.Bound), f.where(in))
	}
	return f.compute("zext %s to i64", index)
}

func (f *function) arrayOperation(in *ir.Instr) string {
	array, element := f.typed(in.A), elementName(in.A.Type)
	switch in.Op {
	case ir.Clear:
		size := f.f.Vars[in.A.N].Length * elementSize(in.A.Type)
		f.emit("call void @llvm.memset.p0i8.i64(i8* %s, i8 0, i64 %d, i1 false)", f.compute("bitcast %s to i8*", array),
			size)
		return ""
	case ir.Fill:
		f.emit("call void @llvm.memcpy.p0i8.p0i8.i64(%s, %s, i64 %d, i1 false)", array, f.typed(in.B),
			f.program.Globals[in.B.N].Length)
		return ""
	}
	offset := f.offset(in)
	if in.Op == ir.Row {
		offset = f.compute("mul nuw nsw i64 %s, %d", offset, in.C.N)
	}
	address := f.compute("getelementptr inbounds %s, %s, i64 %s", element, array, offset)
	switch in.Op {
	case ir.Load:
		value := f.compute("load %s, %[1]s* %s"+elementTag, element, address)
		if in.A.Type == ir.CharArray {
			return f.compute("sext i8 %s to i32", value)
		}
		return value
	case ir.Store:
		value := f.value(in.C)
		if in.A.Type == ir.CharArray {
			value = f.compute("trunc i32 %s to i8", value)
		}
		f.emit("store %s %s, %[1]s* %[3]s"+elementTag, element, value, address)
	}
	return address
}
