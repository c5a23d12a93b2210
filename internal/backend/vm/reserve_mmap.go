//go:build linux || darwin

package vm

import "syscall"

// reserve returns zeroed memory that costs nothing until it is touched. Go's own
// allocator may clear all of it first, and ends the process if it cannot be had.
func reserve(words int64) (memory cells, release func(), err error) {
	bytes, err := syscall.Mmap(-1, 0, int(4*words), syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE|syscall.MAP_NORESERVE)
	if err != nil {
		return nil, nil, err
	}
	return cellsOf(bytes), func() { _ = syscall.Munmap(bytes) }, nil // it fails only for memory that is not mapped
}
