package ir

import (
	"fmt"
	"strconv"
	"strings"
)

// Limits on the memory of a running program, in bytes.
const (
	DefaultMemory = 1 << 30
	MaxMemory     = 1 << 32 // the machine's addresses have 32 bits
)

// CallOverhead is what a call takes of the memory limit before its variables are counted. Every Func.Frame is a
// multiple of FrameUnit. The default limit thus allows three million small frames.
const (
	CallOverhead = 256
	FrameUnit    = 64
)

// Bytes is the memory that a variable takes, in whole words.
func (v *Var) Bytes() int64 {
	if v.Type == CharArray {
		return max(4, (v.Length+3)&^3)
	}
	return max(4, 4*v.Length)
}

// Room returns what is left of a memory limit for calls, once the globals and the frame of main have their share.
// If those do not fit, it returns the fault with which the program stops before it starts.
func (p *Program) Room(limit int64) (int64, *Fault) {
	room := limit
	for i := range p.Globals {
		if p.Globals[i].Library {
			continue
		}
		room -= p.Globals[i].Bytes()
		if room < 0 {
			return 0, OutOfMemory(limit).At(p.Globals[i].Span)
		}
	}
	room -= p.Main.Frame
	if room < 0 {
		return 0, OutOfMemory(limit).At(p.Main.Span)
	}
	return room, nil
}

// FormatSize writes a number of bytes in the largest unit that divides it.
func FormatSize(bytes int64) string {
	for i, unit := range []string{"GiB", "MiB", "KiB"} {
		if size := int64(1) << (30 - 10*i); bytes%size == 0 {
			return fmt.Sprintf("%d %s", bytes/size, unit)
		}
	}
	return fmt.Sprintf("%d bytes", bytes)
}

// ParseMemory reads a memory limit, in the way of [ParseSize].
func ParseMemory(text string) (int64, error) {
	if bytes := ParseSize(text); bytes >= 1<<10 && bytes <= MaxMemory {
		return bytes, nil
	}
	return 0, fmt.Errorf("%q is not a size from 1KiB to 4GiB, such as 512MiB", text)
}

// ParseSize reads a size such as 4096, 64K, 512MiB or 1.5G, and returns -1 for any other text.
// The units are powers of 1024, however they are spelt.
func ParseSize(text string) int64 {
	number, unit := strings.ToUpper(strings.TrimSpace(text)), 1.0
	number = strings.TrimSuffix(number, "B")
	for i, letter := range []string{"K", "M", "G"} {
		if before, found := strings.CutSuffix(strings.TrimSuffix(number, "I"), letter); found {
			number, unit = before, float64(int64(1)<<(10+10*i))
			break
		}
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if bytes := n * unit; err == nil && (bytes == 0 || bytes >= 1 && bytes < 1<<62) {
		return int64(bytes)
	}
	return -1
}
