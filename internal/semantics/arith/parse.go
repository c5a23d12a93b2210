package arith

import (
	"strconv"
	"strings"
)

// ParseFloat is strconv.ParseFloat for a float with no sign. Go's puts the point
// in the wrong place in a number of over 800 digits, so this shortens such a one first.
func ParseFloat(text string) (float32, error) {
	x, err := strconv.ParseFloat(shortened(text), 32)
	return float32(x), err
}

// decidingDigits is more than any number half way between two floats has.
const decidingDigits = 200

// shortened returns a number that rounds to the same float. Past the digits that
// can decide that, it only matters whether all the others are zero.
func shortened(text string) string {
	if len(text) <= decidingDigits {
		return text
	}
	prefix, alphabet, marker, perDigit := "", "0123456789", "e", int64(1)
	number, isHex := strings.CutPrefix(strings.ToLower(text), "0x")
	if isHex {
		prefix, alphabet, marker, perDigit = "0x", alphabet+"abcdef", "p", 4
	}
	mantissa, power, hasPower := strings.Cut(number, marker)
	whole, fraction, _ := strings.Cut(mantissa, ".")
	exponent, _ := strconv.ParseInt(power, 10, 48) // one that is too large comes out as the largest
	badPower := (hasPower || isHex) && exponent == 0 && !strings.HasSuffix(power, "0")
	if badPower || strings.Trim(whole+fraction, alphabet) != "" {
		return text // for Go to refuse
	}
	digits := strings.TrimLeft(whole+fraction, "0")
	exponent += perDigit * int64(len(digits)-len(fraction))
	digits = strings.TrimRight(digits, "0")
	if len(digits) > decidingDigits {
		digits = digits[:decidingDigits] + "1"
	}
	return prefix + "0." + digits + marker + strconv.FormatInt(exponent, 10)
}
