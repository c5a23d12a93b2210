//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakOf is the most memory that a process had. On Linux that is never less than
// what its parent had, which is why this program keeps no file in memory.
func peakOf(state *os.ProcessState) mebibytes {
	peak := mebibytes(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak / (1 << 20)
	}
	return peak / (1 << 10)
}
