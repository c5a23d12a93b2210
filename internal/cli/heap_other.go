//go:build !linux

package cli

// PrepareHeap does nothing on this system.
func PrepareHeap(int) {}
