package vm

import (
	"slices"
	"syscall"
)

// native is a program in the processor's own instructions.
type native struct {
	*machine
	text   []byte
	starts []int32
}

// goNative makes translated code the machine's engine,
// unless the program is too large for offsets of 32 bits, or the system will not run new code.
func (m *machine) goNative() (release func()) {
	if len(m.image.code) > 1<<23 {
		return func() {}
	}
	text, starts := translate(m.image)
	mapped, err := mapZeros(int64(len(text)))
	copy(mapped, text)
	if err == nil && syscall.Mprotect(mapped, syscall.PROT_READ|syscall.PROT_EXEC) == nil {
		m.engine = &native{m, mapped, starts}
	}
	return func() { _ = syscall.Munmap(mapped) } // it fails only for memory that is not mapped
}

// enter runs the text from an offset until it leaves. It returns the index of the
// instruction at which that was, or the complement of the index for a mere pause.
//
//go:noescape
func enter(text *byte, offset int32, regs, memory *int32, stack *cursor, room *int64) int32

// loop does what [machine.loop] does.
func (n *native) loop(pc *instr) *instr {
	code := n.image.code
	index := n.run(pc.offsetFrom(&code[0])/instrSize + 1)
	for index < 0 && !n.interrupted.Load() {
		index = n.run(^index)
	}
	return &code[max(index, ^index)]
}

// run stays a call of its own, since that is where Go gets its chance to interrupt.
//
//go:noinline
func (n *native) run(index int32) int32 {
	return enter(&n.text[0], n.starts[index], n.regs.at, n.memory.start(), &n.stack, &n.room)
}

func (n *native) callAt(place int32) int32 {
	after, _ := slices.BinarySearch(n.starts, place)
	return int32(after - 1)
}
