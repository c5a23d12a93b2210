package llvm

import (
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/semantics/cformat"
)

func (f *function) call(in *ir.Instr) string {
	var args []string
	for _, arg := range in.Call.Args {
		args = append(args, f.typed(arg))
	}
	// In C, every primitive but one returns an int.
	primitive := ir.Primitives[in.Call.Name]
	name, result := "@munch_"+primitive, ir.Int
	switch callee := in.Call.Func; {
	case callee == nil && primitive == "printf":
		return f.printf(in, args)
	case callee == nil && primitive == "kept":
		result = ir.Float
	case callee == nil:
	case callee.Library:
		name, result, args = funcName(callee), callee.Result, append(args, f.where(in))
	default:
		name, result = funcName(callee), callee.Result
		if callee == f.f {
			name = f.self
		}
		args = append(args, "i64 "+f.enter(in))
	}
	if result == ir.Void {
		f.emit("call void %s(%s)", name, strings.Join(args, ", "))
		return ""
	}
	return f.compute("call %s %s(%s)", typeName(result), name, strings.Join(args, ", "))
}

// enter returns the room of the function that is called. One that is harmless has no use for that, nor for the trail.
func (f *function) enter(in *ir.Instr) string {
	frame := in.Call.Func.Frame / ir.FrameUnit
	switch {
	case f.isProved(in):
		return "0"
	case f.isHarmless(in.Call.Func):
		return f.compute("call i64 @check_room(i64 %d, %s)", frame, f.where(in))
	}
	return f.compute("call i64 @enter(i64 %d, %s)", frame, f.where(in))
}

// printf writes one piece after another, and adds up their lengths.
func (f *function) printf(in *ir.Instr, args []string) string {
	next := func() string {
		arg := args[0]
		args = args[1:]
		return arg
	}
	total := "0"
	for _, piece := range in.Call.Pieces {
		written := f.piece(in, piece, next)
		if in.Dst.Kind != ir.None {
			total = f.compute("add i32 %s, %s", total, written)
		}
	}
	return total
}

func (f *function) piece(in *ir.Instr, piece cformat.Piece, next func() string) (written string) {
	switch {
	case piece.Verb == 0:
		return f.compute("call i32 @munch_format_text(%s, i32 %d)", f.text(piece.Text), len(piece.Text))
	case piece.IsJust('d'):
		return f.compute("call i32 @munch_putint(%s)", next())
	case piece.IsJust('c'):
		f.compute("call i32 @munch_putchar(%s)", next())
		return "1"
	}
	amount := func(n, absent int) string {
		if n == cformat.Star {
			return next()
		}
		return "i32 " + strconv.Itoa(max(n, absent))
	}
	format := f.text("%" + piece.Flags + "*.*" + string(piece.Verb))
	args := []string{format, amount(piece.Width, 0), amount(piece.Precision, -1), next()}
	if piece.Value() == cformat.String {
		args = append(args, next(), f.where(in))
	}
	kind := [...]string{cformat.Int: "int", cformat.Float: "float", cformat.String: "string"}[piece.Value()]
	return f.compute("call i32 @munch_format_%s(%s)", kind, strings.Join(args, ", "))
}
