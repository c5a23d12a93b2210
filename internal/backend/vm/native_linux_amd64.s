#include "textflag.h"

// func enter(text *byte, offset int32, regs, memory *int32, stack *cursor, room *int64) int32
// x86_linux_amd64.go names the registers.
TEXT ·enter(SB), NOSPLIT, $8-52
	MOVQ text+0(FP), R10
	MOVL offset+8(FP), AX
	MOVQ regs+16(FP), BX
	MOVQ memory+24(FP), SI
	MOVQ stack+32(FP), DI
	MOVQ (DI), DI
	MOVQ room+40(FP), R8
	MOVQ (R8), R8
	MOVL $100000, R9 // turns of loops, and calls, until a pause
	ADDQ R10, AX
	CALL AX
	MOVQ stack+32(FP), CX
	MOVQ DI, (CX)
	MOVQ room+40(FP), CX
	MOVQ R8, (CX)
	MOVL AX, ret+48(FP)
	RET
