// Package arith defines the arithmetic of Munch where Go's differs from it or C leaves it open.
//
// The checker's constants, the optimiser and the machine all compute here, so they cannot disagree.
// The other operators need no help: Go's int32 wraps, even for the least int over -1, and its float32 rounds,
// provided that each result is converted with float32(...), which forbids the compiler to fuse two operations.
package arith

import "math"

// Shl returns x << n, with n taken modulo 32.
func Shl(x, n int32) int32 { return x << (n & 31) }

// Shr returns x >> n, with n taken modulo 32. It keeps the sign.
func Shr(x, n int32) int32 { return x >> (n & 31) }

// Pow returns x ** n, wrapped. A negative power is the real value truncated,
// so for zero it is a division by zero, which is not ok.
func Pow(x, n int32) (power int32, ok bool) {
	if n < 0 {
		switch {
		case x == 0:
			return 0, false
		case x == 1, x == -1 && n%2 == 0:
			return 1, true
		case x == -1:
			return -1, true
		}
		return 0, true
	}
	for power = 1; n > 0; n >>= 1 {
		if n&1 == 1 {
			power *= x
		}
		x *= x
	}
	return power, true
}

// ToInt converts a float to an int: it truncates, saturates, and gives 0 for NaN.
func ToInt(x float32) int32 {
	switch {
	case x >= 1<<31:
		return math.MaxInt32
	case x > -(1 << 31):
		return int32(x)
	case x < 0:
		return math.MinInt32
	}
	return 0
}

// ToChar converts an int to a char, which keeps the low 8 bits and their sign.
// A float becomes a char by way of ToInt.
func ToChar(x int32) int32 { return int32(int8(x)) }
