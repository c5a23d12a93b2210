package source

import "syscall"

// preferHugePages asks for a large buffer to be mapped 2 MiB at a time. Filling
// it 4 KiB at a time costs more in page faults than scanning it does.
func preferHugePages(buffer []byte) {
	if len(buffer) >= 2<<20 {
		_ = syscall.Madvise(buffer, syscall.MADV_HUGEPAGE) // it is only advice
	}
}
