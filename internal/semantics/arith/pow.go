package arith

import "math"

// PowFloat returns x ** y, worked out in double precision and rounded once. Its special cases are those of C's pow.
//
// The last digit of a library's pow depends on the library. This one uses only operations that IEEE 754
// fixes to the bit, and the run-time library of native programs repeats them in the same order.
func PowFloat(x, y float32) float32 {
	base, exponent := float64(x), float64(y)
	if exponent == 0 || base == 1 {
		return 1
	}
	if math.IsNaN(base) || math.IsNaN(exponent) {
		return float32(math.NaN())
	}
	// Every float from 2**24 up is an even whole number.
	small := math.Abs(exponent) < 1<<24
	whole := !small || exponent == float64(int32(exponent))
	odd := small && whole && int32(exponent)&1 == 1

	var power float64
	switch size := math.Abs(base); {
	case size == 0 || math.IsInf(size, 1):
		if (size == 0) == (exponent < 0) {
			power = math.Inf(1)
		}
	case base < 0 && !whole:
		return float32(math.NaN())
	case size == 1:
		power = 1
	case whole && math.Abs(exponent) <= 64:
		power = bySquaring(size, int32(exponent))
	case exponent == 0.5:
		power = math.Sqrt(size)
	default:
		power = exp(float64(exponent * log(size)))
	}
	if odd && math.Signbit(base) {
		power = -power
	}
	return float32(power)
}

// bySquaring is exact whenever the power fits a double, so that a result half way between two floats rounds rightly.
func bySquaring(x float64, n int32) float64 {
	power := 1.0
	for k := max(n, -n); k > 0; k >>= 1 {
		if k&1 == 1 {
			power *= x
		}
		x *= x
	}
	if n < 0 {
		return 1 / power
	}
	return power
}

// log splits x into m * 2**e with m near 1, and sums ln m = 2(s + s³/3 + s⁵/5 + ...), where s = (m-1)/(m+1).
func log(x float64) float64 {
	m, e := math.Frexp(x)
	if m < 0.75 {
		m, e = m+m, e-1
	}
	s := (m - 1) / (m + 1)
	square, sum := s*s, 0.0
	for k := 25.0; k > 0; k -= 2 {
		sum = float64(sum*square) + 2/k
	}
	return float64(float64(e)*math.Ln2) + float64(s*sum)
}

// exp splits x into n ln 2 + r with r small, and sums the Taylor series of r.
func exp(x float64) float64 {
	const beyondFloat = 200
	x = max(-beyondFloat, min(x, beyondFloat))
	n := int(x / math.Ln2)
	r, sum := x-float64(float64(n)*math.Ln2), 1.0
	for k := 18.0; k > 0; k-- {
		sum = 1 + sum*r/k
	}
	return math.Ldexp(sum, n)
}
