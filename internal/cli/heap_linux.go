package cli

import "syscall"

// preferHugePages asks for memory to be mapped 2 MiB at a time, when it is first used.
func preferHugePages(memory []byte) {
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) // it is only advice
}
