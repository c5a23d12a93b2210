package vm

import "unsafe"

// This file holds all that is unsafe in the interpreter. It reaches the code, the registers and the stack through
// pointers, which spares a bounds check at each. No program can lead those astray, since the compiler in this package
// makes every jump, numbers every register and sizes the stack. The memory of arrays keeps Go's checks.

// cells are words of memory. The address of an int or a float counts words, and that of a char counts bytes.
type cells []int32

func cellsOf(memory []byte) cells {
	return unsafe.Slice((*int32)(unsafe.Pointer(unsafe.SliceData(memory))), len(memory)/4)
}

func (c cells) start() *int32             { return unsafe.SliceData(c) }
func (c cells) word(address int32) *int32 { return &c[uint32(address)] }
func (c cells) char(address int32) *int8 {
	return &(*[4]int8)(unsafe.Pointer(&c[uint32(address)/4]))[address&3]
}

func (c cells) bytes(address, n int32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(&c[0])), 4*len(c))[uint32(address):][:n]
}

// A cursor points at the first register, or at a word of the stack.
type cursor struct{ at *int32 }

func (c cursor) moved(words int) cursor {
	return cursor{(*int32)(unsafe.Add(unsafe.Pointer(c.at), 4*words))}
}
func (c cursor) int(i reg) *int32      { return c.moved(int(i)).at }
func (c cursor) float(i reg) *float32  { return (*float32)(unsafe.Pointer(c.int(i))) }
func (c cursor) words(n int32) []int32 { return unsafe.Slice(c.at, n) }

const instrSize = int32(unsafe.Sizeof(instr{}))

func (in *instr) at(offset int32) *instr { return (*instr)(unsafe.Add(unsafe.Pointer(in), offset)) }

func (in *instr) offsetFrom(start *instr) int32 {
	return int32(uintptr(unsafe.Pointer(in)) - uintptr(unsafe.Pointer(start)))
}
