package arith

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestOperationsThatCanFail(t *testing.T) {
	for _, c := range []struct {
		name       string
		x, y, want int32
		ok         bool
	}{
		{"/", -7, 2, -3, true},
		{"/", math.MinInt32, -1, math.MinInt32, true},
		{"/", 1, 0, 0, false},
		{"%", -7, 2, -1, true},
		{"%", math.MinInt32, -1, 0, true},
		{"%", 1, 0, 0, false},
		{"**", 0, 0, 1, true},
		{"**", -3, 3, -27, true},
		{"**", 2, 31, math.MinInt32, true},
		{"**", 2, 32, 0, true},
		{"**", 2, -1, 0, true},
		{"**", 1, -5, 1, true},
		{"**", -1, -5, -1, true},
		{"**", -1, math.MinInt32, 1, true},
		{"**", 0, -1, 0, false},
	} {
		if got, ok := Ints(c.name, c.x, c.y); got != c.want || ok != c.ok {
			t.Errorf("%d %s %d = %d, %t; want %d, %t", c.x, c.name, c.y, got, ok, c.want, c.ok)
		}
	}
}

func TestShiftCountsAreTakenModulo32(t *testing.T) {
	got := [...]int32{Shl(1, 33), Shl(1, -1), Shr(-8, 34), Shr(8, 32)}
	if want := [...]int32{2, math.MinInt32, -2, 8}; got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}

func TestConversions(t *testing.T) {
	got := [...]int32{ToInt(-2.9), ToInt(1 << 31), ToInt(-1 << 31), ToInt(-1e30), ToInt(float32(math.NaN())),
		ToChar(200)}
	if want := [...]int32{-2, math.MaxInt32, math.MinInt32, math.MinInt32, 0, -56}; got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}

func TestPowFloatAgreesWithTheLibrary(t *testing.T) {
	check := func(x, y float32) {
		got, want := PowFloat(x, y), float32(math.Pow(float64(x), float64(y)))
		if math.Float32bits(got) != math.Float32bits(want) && !(math.IsNaN(float64(got)) && math.IsNaN(float64(want))) {
			t.Errorf("%g ** %g = %g, want %g", x, y, got, want)
		}
	}
	edges := []float32{0, 1, 0.5, 2, 3, 10, 65, 127, 149, 4097, 1 << 24, 1e-45, math.MaxFloat32, float32(math.Inf(1)),
		float32(math.NaN())}
	for _, x := range edges {
		for _, y := range edges {
			check(x, y)
			check(-x, y)
			check(x, -y)
			check(-x, -y)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		check(random.Float32()*100, random.Float32()*40-20)
		check(random.Float32()*4-2, float32(random.IntN(200)-100))
		check(math.Float32frombits(random.Uint32()), random.Float32()*2-1)
	}
}
