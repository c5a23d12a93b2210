package vm

import (
	"slices"
	"syscall"
)

// native is a program in the processor's own instructions.
type native struct {
	text   []byte
	starts []int32
}

// newNative returns nil if the program is too large for offsets of 32 bits, or the system will not run new code.
func newNative(image *image) *native {
	if len(image.code) > 1<<23 {
		return nil
	}
	text, starts := translate(image)
	mapped, err := mapZeros(int64(len(text)))
	if err != nil {
		return nil
	}
	copy(mapped, text)
	n := &native{mapped, starts}
	if syscall.Mprotect(mapped, syscall.PROT_READ|syscall.PROT_EXEC) != nil {
		n.release()
		return nil
	}
	return n
}

func (n *native) release() { _ = syscall.Munmap(n.text) } // it fails only for memory that is not mapped

// enter runs the text from an offset until it leaves. It returns the index of the
// instruction at which that was, or the complement of the index for a mere pause.
//
//go:noescape
func enter(text *byte, offset int32, regs, memory *int32, stack *cursor, room *int64) int32

// loop does what [machine.loop] does.
func (n *native) loop(m *machine, pc *instr) *instr {
	code := m.image.code
	index := n.run(m, pc.offsetFrom(&code[0])/instrSize+1)
	for index < 0 && !m.interrupted.Load() {
		index = n.run(m, ^index)
	}
	return &code[max(index, ^index)]
}

// run stays a call of its own, since that is where Go gets its chance to interrupt.
//
//go:noinline
func (n *native) run(m *machine, index int32) int32 {
	return enter(&n.text[0], n.starts[index], m.regs.at, m.memory.start(), &m.stack, &m.room)
}

// callAt returns the index of the call that pushed a place.
func (n *native) callAt(place int32) int32 {
	after, _ := slices.BinarySearch(n.starts, place)
	return int32(after - 1)
}
