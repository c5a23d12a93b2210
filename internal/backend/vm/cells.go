package vm

import "unsafe"

// This file holds all that is unsafe in the machine. Registers and memory keep Go's bounds checks, which cost
// little. The code and the stack are reached through pointers: docs/performance.md gives what that gains.
// No program can lead those astray, since the compiler in this package makes every jump and sizes the stack.

// cells are words, each of which can be seen as an int, a float or four chars.
type cells []int32

func cellsOf(memory []byte) cells {
	return unsafe.Slice((*int32)(unsafe.Pointer(unsafe.SliceData(memory))), len(memory)/4)
}

func (c cells) start() *int32        { return unsafe.SliceData(c) }
func (c cells) int(i reg) *int32     { return &c[i] }
func (c cells) float(i reg) *float32 { return (*float32)(unsafe.Pointer(&c[i])) }

// The address of an int or a float counts words, and that of a char counts bytes.
func (c cells) word(address int32) *int32 { return &c[uint32(address)] }
func (c cells) char(address int32) *int8 {
	return &(*[4]int8)(unsafe.Pointer(&c[uint32(address)/4]))[address&3]
}

func (c cells) words(address, n int32) []int32 { return c[address:][:n] }
func (c cells) bytes(address, n int32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(&c[0])), 4*len(c))[uint32(address):][:n]
}

// A cursor is a place on the stack.
type cursor struct{ at *int32 }

func (c cursor) moved(words int) cursor { return cursor{c.int(words)} }
func (c cursor) int(i int) *int32       { return (*int32)(unsafe.Add(unsafe.Pointer(c.at), 4*i)) }

const instrSize = int32(unsafe.Sizeof(instr{}))

func (in *instr) at(offset int32) *instr { return (*instr)(unsafe.Add(unsafe.Pointer(in), offset)) }
func (in *instr) next() *instr           { return in.at(instrSize) }
func (in *instr) target() *instr         { return in.at(in.n) }

func (in *instr) offsetFrom(start *instr) int32 {
	return int32(uintptr(unsafe.Pointer(in)) - uintptr(unsafe.Pointer(start)))
}
