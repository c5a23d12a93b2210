//go:build linux || darwin

package vm

import "syscall"

// reserve returns zeroed memory that costs nothing until it is touched. Go's own
// allocator may clear all of it first, and ends the process if it cannot be had.
func reserve(words int64) (memory cells, release func(), err error) {
	// Under a limit on address space, Go must still be able to grow its heap, which it does 64 MiB at a time.
	const large, spare = 64 << 20, 128 << 20
	if 4*words > large {
		trial, err := mapZeros(4*words + spare)
		if err != nil {
			return nil, nil, err
		}
		_ = syscall.Munmap(trial)
	}
	bytes, err := mapZeros(4 * words)
	if err != nil {
		return nil, nil, err
	}
	return cellsOf(bytes), func() { _ = syscall.Munmap(bytes) }, nil // it fails only for memory that is not mapped
}

func mapZeros(size int64) ([]byte, error) {
	const flags = syscall.MAP_ANON | syscall.MAP_PRIVATE | syscall.MAP_NORESERVE
	return syscall.Mmap(-1, 0, int(size), syscall.PROT_READ|syscall.PROT_WRITE, flags)
}
