//go:build !linux

package source

func preferHugePages([]byte) {}
