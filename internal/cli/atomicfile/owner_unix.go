//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// keepOwner does what it may: anyone can pass a file to a group of theirs, but only root
// can pass it to another user.
func keepOwner(fresh *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		_ = fresh.Chown(-1, int(stat.Gid))
		_ = fresh.Chown(int(stat.Uid), -1)
	}
}
