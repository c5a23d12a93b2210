package arith

import (
	"slices"
	"strconv"
	"strings"
)

// Ints returns x op y, for an operator as it is written. It is not ok if that would fail, or op is unknown.
func Ints(op string, x, y int32) (result int32, ok bool) {
	if y == 0 && (op == "/" || op == "%") {
		return 0, false
	}
	switch op {
	case "+":
		return x + y, true
	case "-":
		return x - y, true
	case "*":
		return x * y, true
	case "/":
		return x / y, true
	case "%":
		return x % y, true
	case "**":
		return Pow(x, y)
	case "&":
		return x & y, true
	case "|":
		return x | y, true
	case "^":
		return x ^ y, true
	case "<<":
		return Shl(x, y), true
	case ">>":
		return Shr(x, y), true
	}
	return Compare(op, x, y)
}

// Floats returns x op y. It is not ok if op is not one that gives a float.
func Floats(op string, x, y float32) (result float32, ok bool) {
	switch op {
	case "+":
		return x + y, true
	case "-":
		return x - y, true
	case "*":
		return x * y, true
	case "/":
		return x / y, true
	case "**":
		return PowFloat(x, y), true
	}
	return 0, false
}

// Compare returns 1 if x op y holds, and else 0. It is not ok if op is no comparison.
func Compare[T int32 | float32](op string, x, y T) (result int32, ok bool) {
	i := slices.Index([]string{"==", "!=", "<", "<=", ">", ">="}, op)
	if i >= 0 && [...]bool{x == y, x != y, x < y, x <= y, x > y, x >= y}[i] {
		result = 1
	}
	return result, i >= 0
}

// FormatFloat writes a float so that it cannot be taken for an int.
func FormatFloat(x float32) string {
	text := strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(float64(x), 'g', -1, 32), "+"))
	if !strings.ContainsAny(text, ".en") { // inf and nan have an n
		text += ".0"
	}
	return text
}
