package cli

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/munch-lang/munch/source"
)

// ReadSoleFile is ReadFile for the only file of a run. If that is large, it also readies Go's heap. Otherwise much
// of the time would go on page faults for fresh memory, and on looking for garbage, of which there is little.
//
// It reserves a stretch of heap, asks for large pages there, and frees it for the tables to grow into. What they
// do not use is never mapped. Garbage is first collected when a quarter of the stretch is full, and from then on
// as usual. The rest is for a huge function, which is held whole.
func ReadSoleFile(name string) (*source.File, error) {
	const large, mostRoom, usualPercent = 2 << 20, 128 << 20, 100
	info, err := os.Stat(name)
	if err != nil || info.Size() < large || os.Getenv("GOGC") != "" {
		return ReadFile(name)
	}
	size := int(min(info.Size(), mostRoom))
	room := min(16*size, mostRoom)

	debug.SetGCPercent(-1) // had any memory been freed, Go would clear the stretch, and so map all of it
	file, err := ReadFile(name)
	preferHugePages(make([]byte, 4*room))
	runtime.GC()
	debug.SetGCPercent(usualPercent * room / size)
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usualPercent)
	return file, err
}
