package cformat

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// A Field is what one conversion writes. Its runs of blanks and zeros are only counted,
// since a width or a precision can be in the billions. They come in the order of the fields.
type Field struct {
	Before   int    // blanks
	Sign     string // with 0x, if there is one
	Leading  int    // zeros
	Digits   []byte // or the text of %s and %c
	Trailing int    // zeros
	Exponent string
	After    int // blanks
}

// Len is the number of bytes in the field.
func (f *Field) Len() int {
	return f.Before + len(f.Sign) + f.Leading + len(f.Digits) + f.Trailing + len(f.Exponent) + f.After
}

// SetWidth gives a * width its argument. A negative one aligns to the left.
func (p *Piece) SetWidth(width int32) {
	p.Width = int(width)
	if width < 0 {
		p.Width, p.Flags = -p.Width, p.Flags+"-"
	}
}

// SetPrecision gives a * precision its argument. A negative one counts as none.
func (p *Piece) SetPrecision(precision int32) { p.Precision = max(int(precision), Absent) }

func (p *Piece) has(flag byte) bool { return strings.IndexByte(p.Flags, flag) >= 0 }

// Bytes converts the text of %s, which the caller has already cut to the precision.
func (p *Piece) Bytes(text []byte) Field { return p.pad(Field{Digits: text}, false) }

// Int converts an int. The digits are appended to buffer.
func (p *Piece) Int(buffer []byte, n int32) Field {
	var f Field
	magnitude, base := uint64(uint32(n)), 10
	switch p.Verb {
	case 'c':
		return p.Bytes(append(buffer, byte(n)))
	case 'd', 'i':
		f.Sign, magnitude = p.sign(n < 0), uint64(max(int64(n), -int64(n)))
	case 'o':
		base = 8
	case 'x', 'X':
		base = 16
		if p.has('#') && n != 0 {
			f.Sign = "0" + string(p.Verb)
		}
	}
	if n != 0 || p.Precision != 0 {
		f.Digits = strconv.AppendUint(buffer, magnitude, base)
	}
	if p.Verb == 'X' {
		f.Digits = bytes.ToUpper(f.Digits)
	}
	f.Leading = max(0, p.Precision-len(f.Digits))
	if p.Verb == 'o' && p.has('#') && (n != 0 || p.Precision == 0) {
		f.Leading = max(f.Leading, 1)
	}
	return p.pad(f, p.Precision == Absent)
}

// exactDigits is more digits than any float has, before or after its point. Further ones are zeros.
const exactDigits = 160

// Float converts a float, which C passes as a double. The digits are appended to buffer. NaN has no sign.
func (p *Piece) Float(buffer []byte, value float32) Field {
	x := float64(value)
	f := Field{Sign: p.sign(math.Signbit(x) && !math.IsNaN(x))}
	switch x = math.Abs(x); {
	case math.IsNaN(x):
		f.Digits = append(buffer, "nan"...)
		return p.pad(f, false)
	case math.IsInf(x, 0):
		f.Digits = append(buffer, "inf"...)
		return p.pad(f, false)
	case p.Verb == 'a':
		f.hexadecimal(buffer, x, p.Precision)
	case p.Verb == 'g':
		f.general(buffer, x, p.precisionOr(6), p.has('#'))
	default:
		f.decimal(buffer, x, p.Verb, p.precisionOr(6))
	}
	if p.has('#') && bytes.IndexByte(f.Digits, '.') < 0 {
		f.Digits = append(f.Digits, '.')
	}
	return p.pad(f, true)
}

func (f *Field) decimal(buffer []byte, x float64, verb byte, precision int) {
	f.Trailing, f.Exponent = max(0, precision-exactDigits), ""
	f.Digits = strconv.AppendFloat(buffer, x, verb, precision-f.Trailing, 64)
	if e := bytes.IndexByte(f.Digits, 'e'); e >= 0 {
		f.Digits, f.Exponent = f.Digits[:e], string(f.Digits[e:])
	}
}

// general is %g: %e for a number that is tiny or has too many digits, and otherwise %f.
func (f *Field) general(buffer []byte, x float64, precision int, keepZeros bool) {
	precision = max(precision, 1)
	f.decimal(buffer, x, 'e', precision-1)
	if exponent, _ := strconv.Atoi(f.Exponent[1:]); -4 <= exponent && exponent < precision {
		f.decimal(buffer, x, 'f', precision-1-exponent)
	}
	if !keepZeros && bytes.IndexByte(f.Digits, '.') >= 0 {
		f.Digits, f.Trailing = bytes.TrimSuffix(bytes.TrimRight(f.Digits, "0"), []byte(".")), 0
	}
}

// hexadecimal is %a. As in the GNU C library, rounding may carry the first digit up to 2.
func (f *Field) hexadecimal(buffer []byte, x float64, precision int) {
	const allDigits = 6 // of a float
	fraction, exponent := math.Frexp(x)
	if x != 0 {
		exponent--
	}
	digits := allDigits
	if precision != Absent {
		digits, f.Trailing = min(precision, allDigits), max(0, precision-allDigits)
	}
	text := strconv.FormatUint(uint64(math.RoundToEven(math.Ldexp(fraction, 1+4*digits))), 16)
	text += strings.Repeat("0", 1+digits-len(text)) // for zero
	text = text[:1] + "." + text[1:]
	if precision == Absent {
		text = strings.TrimRight(text, "0")
	}
	f.Sign, f.Digits, f.Exponent = f.Sign+"0x", append(buffer, strings.TrimSuffix(text, ".")...), "p"
	if exponent >= 0 {
		f.Exponent += "+"
	}
	f.Exponent += strconv.Itoa(exponent)
}

func (p *Piece) precisionOr(otherwise int) int {
	if p.Precision == Absent {
		return otherwise
	}
	return p.Precision
}

func (p *Piece) sign(negative bool) string {
	switch {
	case negative:
		return "-"
	case p.has('+'):
		return "+"
	case p.has(' '):
		return " "
	}
	return ""
}

func (p *Piece) pad(f Field, zerosAllowed bool) Field {
	switch short := p.Width - f.Len(); {
	case short <= 0:
	case p.has('-'):
		f.After = short
	case p.has('0') && zerosAllowed:
		f.Leading += short
	default:
		f.Before = short
	}
	return f
}
