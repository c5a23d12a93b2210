package vm

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestDivisionByReciprocal(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	divisors := []int32{math.MaxInt32}
	for shift := range 31 {
		divisors = append(divisors, 1<<shift, 1<<shift+1, max(1, int32(1)<<shift-1), 1+random.Int32N(1<<shift))
	}
	for _, d := range divisors {
		m, shift := reciprocal(d)
		for _, near := range []int32{0, d, -d, math.MaxInt32, math.MaxInt32 / d * d, math.MinInt32 / d * d,
			int32(random.Uint32())} {
			for _, x := range []int32{near - 1, near, near + 1} {
				if got := int32(int64(x)*int64(m)>>shift) - x>>31; got != x/d {
					t.Errorf("%d / %d = %d, want %d", x, d, got, x/d)
				}
			}
		}
	}
}
