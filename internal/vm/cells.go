package vm

import "unsafe"

// This file holds all that is unsafe in the machine: it reaches registers, memory and code without Go's bounds checks.
// The compiler in this package makes every register number and jump, and the machine checks each index of the program
// itself, so Go's checks could never fail. docs/performance.md gives what leaving them out gains.

// cells is an array of words.
type cells struct{ base unsafe.Pointer }

func cellsOf(words []int32) cells { return cells{unsafe.Pointer(unsafe.SliceData(words))} }

func (c cells) int(i reg) *int32     { return (*int32)(unsafe.Add(c.base, 4*uintptr(i))) }
func (c cells) float(i reg) *float32 { return (*float32)(unsafe.Add(c.base, 4*uintptr(i))) }

// The address of an int or a float counts words, and that of a char counts bytes.
func (c cells) word(address int32) *int32 { return c.int(reg(address)) }
func (c cells) char(address int32) *int8  { return (*int8)(unsafe.Add(c.base, uint32(address))) }

func (c cells) words(address, n int32) []int32 { return unsafe.Slice(c.word(address), n) }
func (c cells) bytes(address, n int32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(c.char(address))), n)
}

func wordsOf(memory []byte) []int32 {
	return unsafe.Slice((*int32)(unsafe.Pointer(unsafe.SliceData(memory))), len(memory)/4)
}

func (c cells) moved(words int) cells { return cells{unsafe.Add(c.base, 4*words)} }

const instrSize = int32(unsafe.Sizeof(instr{}))

func (in *instr) at(offset int32) *instr { return (*instr)(unsafe.Add(unsafe.Pointer(in), offset)) }
func (in *instr) next() *instr           { return in.at(instrSize) }
func (in *instr) target() *instr         { return in.at(in.n) }

func (in *instr) offsetFrom(start *instr) int32 {
	return int32(uintptr(unsafe.Pointer(in)) - uintptr(unsafe.Pointer(start)))
}
