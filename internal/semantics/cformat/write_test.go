package cformat

import (
	"math"
	"strings"
	"testing"
)

func (f Field) text() string {
	return strings.Repeat(" ", f.Before) + f.Sign + strings.Repeat("0", f.Leading) + string(f.Digits) +
		strings.Repeat("0", f.Trailing) + f.Exponent + strings.Repeat(" ", f.After)
}

// These are the places where Go's own formats differ from C's. internal/backend compares many more with the C library.
func TestConversions(t *testing.T) {
	for _, c := range []struct {
		format string
		value  any
		want   string
	}{
		{"%x", -1, "ffffffff"},
		{"%#X", 0, "0"},
		{"%#08x", 255, "0x0000ff"},
		{"%u", -1, "4294967295"},
		{"%#.0o", 0, "0"},
		{"%+.0d", 0, "+"},
		{"%08.3d", -5, "    -005"},
		{"%03c", 200, "  \xc8"},
		{"%g", 1e6, "1e+06"},
		{"%g", 100000.0, "100000"},
		{"%g", 0.1, "0.1"},
		{"%#g", 1.5, "1.50000"},
		{"%#.0e", 2.5, "2.e+00"},
		{"%.0f", 0.5, "0"},
		{"%.200f", 0.5, "0.5" + strings.Repeat("0", 199)},
		{"%a", 3.0, "0x1.8p+1"},
		{"%a", 0.0, "0x0p+0"},
		{"%a", 1e-45, "0x1p-149"},
		{"%.0a", 1.5, "0x2p+0"},
		{"%012.2a", -1.0, "-0x001.00p+0"},
		{"%06f", math.Inf(-1), "  -inf"},
		{"%e", math.Copysign(math.NaN(), -1), "nan"},
	} {
		pieces, _ := Parse(c.format)
		var field Field
		switch value := c.value.(type) {
		case int:
			field = pieces[0].Int(nil, int32(value))
		case float64:
			field = pieces[0].Float(nil, float32(value))
		}
		if got := field.text(); got != c.want || field.Len() != len(got) {
			t.Errorf("%s of %v is %q with length %d, want %q", c.format, c.value, got, field.Len(), c.want)
		}
	}
}
