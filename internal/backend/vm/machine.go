package vm

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/semantics/arith"
)

// A machine is one run of one program.
type machine struct {
	memory cells
	regs   cursor
	stack  cursor // at its first free word
	room   int64  // what is left of the memory limit, in ir.FrameUnit
	fuel   int64  // the steps until the limits are next looked at

	image   *image
	engine  engine
	ctx     context.Context
	config  Config
	steps   int64 // taken so far, counting the fuel as taken
	in      input
	out     output
	timer   time.Time
	release func()

	interrupted atomic.Bool // ctx has ended
}

// An engine runs the instructions that need no help from Go. It is the machine's own loop, or translated code.
type engine interface {
	loop(pc *instr) *instr
	callAt(place int32) int32 // the index of the call that pushed a place
}

// newMachine takes the memory for a program. If the system refuses that much, it lowers the limit until it gets it.
func newMachine(ctx context.Context, image *image, room int64, config Config) (*machine, error) {
	const mebibyte = 1 << 20
	arrayWords, stackWords := image.needs(room)
	words, release, err := reserve(arrayWords + stackWords)
	if err != nil && room > 2*mebibyte {
		less := (room/2 + mebibyte - 1) / mebibyte * mebibyte
		config.Memory -= less
		return newMachine(ctx, image, room-less, config)
	}
	if err != nil {
		fault := ir.OutOfMemory(config.Memory).At(image.program.Main.Span)
		fault.Message = fmt.Sprintf("out of memory: the system would not give the program its memory (%v)", err)
		fault.Hint = advice.Say("make the arrays smaller, or raise the system's limit")
		return nil, fault
	}
	m := &machine{
		regs: cursor{&image.registers[0]}, memory: words[:arrayWords], stack: cursor{&words[arrayWords]},
		room: room / ir.FrameUnit, image: image, ctx: ctx, config: config, timer: time.Now(), release: release,
	}
	m.engine, m.out = m, output{ctx: ctx, config: &m.config}
	m.in = input{from: impatient{config.Stdin, ctx}, prompt: &m.out}
	for i, v := range image.program.Globals {
		r := m.regs.int(image.globals[i])
		for _, item := range v.Init {
			switch {
			case v.Type == ir.CharArray:
				*m.memory.char(*r + int32(item.Offset)) = int8(item.Value.N)
			case v.Type.IsArray():
				*m.memory.word(*r + int32(item.Offset)) = item.Value.N
			default:
				*r = item.Value.N
			}
		}
	}
	return m, nil
}

// needs returns how many words of memory and of stack a program can use, given its room for calls.
func (image *image) needs(room int64) (arrayWords, stackWords int64) {
	// A frame of the limit pays for the arrays of its call, so they cannot outgrow the room.
	room += image.program.Main.Frame
	arrayWords = room / 4
	if !image.recursiveArrays {
		arrayWords = min(image.arrayWords, arrayWords)
	}
	// Calls that cannot lead back push their own place, once for each function.
	// The others push only so much for a frame.
	stackWords = int64(callWords*len(image.program.Funcs)) + 1 + room/ir.FrameUnit*image.pushedPerUnit
	return arrayWords + int64(image.registers[arrayTop]), stackWords
}

func (m *machine) run() (int32, error) {
	for pc := &m.image.code[0]; ; {
		if pc = m.engine.loop(pc); pc.op == opHalt {
			return *m.regs.int(pc.a), nil
		}
		switch err := m.slowly(pc).(type) { //nolint:errorlint // these are never wrapped
		case nil:
		case exit:
			return int32(err), nil
		case *ir.Fault:
			m.locate(err, pc)
			return 0, err
		default:
			return 0, err
		}
	}
}

// slowly does an instruction that the inner loop has handed back, or says why it cannot be done.
func (m *machine) slowly(pc *instr) error {
	r, op := m.regs, pc.op
	if m.interrupted.Load() && op != opRestoreAll { // before that, the stack has more than the calls in progress
		op = opStop
	}
	switch op {
	case opStop:
		return whyStopped(m.ctx)
	case opBuiltin:
		result, err := m.builtin(&m.image.builtins[pc.n])
		*r.int(pc.a) = result
		switch {
		case m.in.err != nil && m.ctx.Err() != nil:
			fault := whyStopped(m.ctx)
			fault.Hint = advice.Say("it was waiting for input")
			return fault
		case m.out.err != nil || m.in.err != nil:
			return cmp.Or(m.out.err, m.in.err)
		}
		return err
	case opPow:
		power, ok := arith.Pow(*r.int(pc.b), *r.int(pc.c))
		if !ok {
			return ir.DivisionByZero()
		}
		*r.int(pc.a) = power
	case opFloatPow:
		*r.float(pc.a) = arith.PowFloat(*r.float(pc.b), *r.float(pc.c))
	case opToInt:
		*r.int(pc.a) = arith.ToInt(*r.float(pc.b))
	case opClear:
		clear(m.memory[uint32(*r.int(pc.a))>>*r.int(pc.b):][:pc.n])
		m.fuel -= int64(pc.n / bulk)
	case opFill:
		copy(m.memory.bytes(*r.int(pc.a), pc.n), m.memory.bytes(*r.int(pc.b), pc.n))
		m.fuel -= int64(pc.n / bulk)
	case opSaveAll:
		copy(m.stack.words(pc.n), m.image.registers[pc.a:])
		m.stack, m.fuel = m.stack.moved(int(pc.n)), m.fuel-int64(pc.n)
	case opRestoreAll:
		m.stack = m.stack.moved(-int(pc.n))
		copy(m.image.registers[pc.a:], m.stack.words(pc.n))
	case opTick:
		return m.refuel()
	case opDiv, opRem:
		return ir.DivisionByZero()
	case opCall:
		return ir.StackOverflow(m.config.Memory)
	default:
		if m.rowFails(pc) {
			return ir.IndexOutOfRange(*r.int(pc.f), *r.int(reg(pc.n)))
		}
		return ir.IndexOutOfRange(pc.index(r), *r.int(pc.e))
	}
	return nil
}

// bulk is how many elements count as one step when a whole array is written.
const bulk = 16

func (m *machine) rowFails(pc *instr) bool {
	return (pc.op == opLoad2 || pc.op == opStore2) && pc.rowFails(m.regs)
}

func (m *machine) refuel() error {
	const tank = 1 << 16
	m.steps -= m.fuel
	if m.steps > m.config.Steps {
		return &ir.Fault{
			Code:    "step-limit",
			Message: fmt.Sprintf("the program was stopped at the limit of %d steps", m.config.Steps),
			Hint:    advice.Say(ir.EndlessHint),
		}
	}
	m.fuel = min(tank, m.config.Steps-m.steps)
	m.steps += m.fuel
	if m.config.Pause != nil {
		m.out.flush()
		m.config.Pause()
	}
	runtime.Gosched() // with one thread, as in a browser, this is the chance for a timer to end the context
	if m.ctx.Err() != nil {
		return whyStopped(m.ctx)
	}
	return nil
}

func (m *machine) callAt(place int32) int32 { return place / instrSize }

// locate gives a fault its place, and the calls that led there.
func (m *machine) locate(fault *ir.Fault, pc *instr) {
	from := m.image.origins[pc.offsetFrom(&m.image.code[0])/instrSize]
	fault.Span = from.span
	if m.rowFails(pc) {
		fault.Span = from.row
	}
	stack := m.stack
	if pc.op == opCall {
		stack = stack.moved(callWords - from.pushed) // it has saved registers, but not been made
	}
	for previous := (*ir.Instr)(nil); ; stack = stack.moved(-from.pushed) {
		from = m.image.origins[m.engine.callAt(*stack.moved(-1).at)]
		call := from.call
		switch {
		case call.Op != ir.Call: // the start of main
			return
		case call.Call.Func.Library:
			fault.Span = call.Span
			continue
		case call == previous && len(fault.Calls) <= ir.MaxCalls:
			fault.Calls[len(fault.Calls)-1].Count++
			continue
		case len(fault.Calls) > ir.MaxCalls:
			fault.Calls, fault.Omitted = fault.Calls[:ir.MaxCalls], fault.Omitted+1
		}
		fault.Calls = append(fault.Calls, ir.Activation{Name: call.Call.Name, Span: call.Span, Count: 1})
		previous = call
	}
}
