package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"syscall"
)

// PrepareHeap readies Go's heap for the checking of a text of this many bytes. With a large one, much of
// the time would go on collecting garbage, of which there is little, and on page faults for fresh memory.
//
// So it reserves a stretch of heap, asks for that to be mapped 2 MiB at a time, and frees it for the tables
// to grow into. What they do not use is never mapped. Garbage is collected only when the stretch is full.
func PrepareHeap(textSize int) {
	const large, largest = 2 << 20, 128 << 20
	if textSize < large || os.Getenv("GOGC") != "" {
		return
	}
	room := min(16*textSize, largest)
	debug.SetGCPercent(-1)
	_ = syscall.Madvise(make([]byte, room), syscall.MADV_HUGEPAGE) // it is only advice
	debug.SetGCPercent(max(100, 100*room/textSize))
	runtime.GC()
}
