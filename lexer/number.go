package lexer

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/arith"
	"github.com/munch-lang/munch/source"
)

// number reads an integer or a float. It takes every letter, digit and point in
// reach before it looks at them, so that 1foo is one mistake.
func (s *Scanner) number(start int) Token {
	if end, ok := s.smallDecimal(start); ok {
		s.at = end
		return s.token(IntLiteral, start)
	}
	base, exponent := 10, byte('e')
	if s.text[start] == '0' && lower(s.byteAt(start+1)) == 'x' {
		base, exponent = 16, 'p'
	}
	end, isFloat := start, false
	for c := s.text[end]; isNamePart(c) || c == '.'; c = s.byteAt(end) {
		end++
		isFloat = isFloat || c == '.' || lower(c) == exponent
		if lower(c) == exponent && (s.byteAt(end) == '+' || s.byteAt(end) == '-') {
			end++
		}
	}
	s.at = end
	if isFloat {
		return s.float(start)
	}
	return s.integer(start, base)
}

// smallDecimal finds the end of the commonest kind of number, with which nothing can be wrong.
func (s *Scanner) smallDecimal(start int) (end int, ok bool) {
	for end = start; isDigit(s.byteAt(end)); {
		end++
	}
	next := s.byteAt(end)
	return end, !isNamePart(next) && next != '.' && (end == start+1 || s.text[start] != '0') && end-start <= 9 &&
		!s.inDirective
}

func (s *Scanner) integer(start, base int) Token {
	digits := s.text[start:s.at]
	if base == 16 {
		digits = digits[2:]
	} else if digits[0] == '0' {
		base = 8
	}
	if digits == "" {
		return s.badNumber(start)
	}
	value := int64(0)
	for _, c := range []byte(digits) {
		if digitValue(c) >= base {
			return s.badNumber(start)
		}
		value = min(value*int64(base)+int64(digitValue(c)), math.MaxUint32+1)
	}

	switch {
	case value > math.MaxUint32:
		if _, err := strconv.ParseUint(digits, base, 64); err == nil {
			s.lacks(wording.Word("long").So("this number is too large"), span(start, s.at))
		} else {
			s.errorf(span(start, s.at), "number-too-large", "this number is too large for an int").
				Label = "an int goes up to 2147483647"
		}
		return s.token(Illegal, start)
	case value > math.MaxInt32 && base == 10 && (value != -math.MinInt32 || !s.followsMinus(start)):
		s.warnf(span(start, s.at), "number-overflow",
			"%d does not fit in an int, so it wraps to %d", value, int32(value)).
			Label = "an int goes up to 2147483647"
	}
	if isDecimal := base == 10 || s.at == start+1; isDecimal && !s.inDirective {
		// A table may hold millions, and they are quicker to read again than to look up.
		return s.token(IntLiteral, start)
	}
	return s.literalToken(start, Literal{Kind: IntLiteral, Int: int32(value)})
}

func (s *Scanner) followsMinus(at int) bool {
	return strings.HasSuffix(strings.TrimRight(s.text[:at], " \t\n"), "-")
}

func (s *Scanner) float(start int) Token {
	text := s.text[start:s.at]
	if lower(text[len(text)-1]) == 'f' {
		text = text[:len(text)-1]
	}
	// Go writes floats as C does, but for its underscores.
	value, err := arith.ParseFloat(text)
	switch {
	case errors.Is(err, strconv.ErrSyntax) || strings.Contains(text, "_"):
		return s.badNumber(start)
	case err != nil:
		s.warnf(span(start, s.at), "number-overflow", "this number does not fit in a float, so it is infinity").
			Label = "a float goes up to about 3.4e38"
	}
	return s.literalToken(start, Literal{Kind: FloatLiteral, Float: value})
}

func (s *Scanner) badNumber(start int) Token {
	text, at := s.text[start:s.at], span(start, s.at)
	rest := strings.TrimLeft(text, "0123456789")
	number := strings.TrimRight(text, "uUlL")
	isHex := strings.HasPrefix(strings.ToLower(text), "0x")
	if feature, ok := lackingNumber(number, strings.ToLower(text[len(number):])); ok {
		s.lacks(feature.So("it has no number "+wording.Quote(text)), at)
		return s.token(Illegal, start)
	}
	d := s.errorf(at, "bad-number", "%s is not a valid number", wording.Quote(text))
	instead := func(message, text string) { d.WithFix(message, false, source.Edit{Span: at, Text: text}) }
	switch {
	case rest == "":
		d.Label = "a leading 0 makes a number octal, with the digits 0 to 7"
		instead("remove the leading 0", strings.TrimLeft(text, "0"))
	case isHex && strings.Contains(text, ".") && !strings.ContainsAny(text, "pP"):
		d.Label = "a hexadecimal float needs an exponent, as in 0x1.8p0"
	case isHex:
		d.Label = "after 0x come the digits 0 to 9 and a to f"
	case rest == "f" || rest == "F":
		d.Label = "a float needs a point or an exponent"
		instead("add a point", text[:len(text)-1]+".0f")
	case strings.Count(text, ".") > 1:
		d.Label = "it has more than one point"
	case strings.EqualFold(strings.Trim(text, "0123456789.+-"), "e"):
		d.Label = "the exponent has no digits"
	case rest[0] != '.':
		d.Label = "a name cannot start with a digit, and a product needs `*`"
	}
	return s.token(Illegal, start)
}

// lackingNumber returns the feature that makes a number valid in C, such as the `long` of 5L.
func lackingNumber(number, suffix string) (_ wording.Feature, ok bool) {
	_, notFloat := strconv.ParseFloat(number, 64)
	_, notInteger := strconv.ParseUint(number, 0, 64)
	switch {
	case strings.Contains(number, "_") || !slices.Contains(strings.Split(" u l ul lu ll ull llu", " "), suffix):
	case notInteger == nil && strings.HasPrefix(strings.ToLower(number), "0b"):
		return wording.No("binary numbers", "write it in hexadecimal"), true
	case notInteger == nil && suffix == "u":
		return wording.Word("unsigned"), true
	case notInteger == nil && suffix != "":
		return wording.Word("long"), true
	case notFloat == nil && suffix == "l" && strings.ContainsAny(number, ".eEpP"):
		return wording.Word("double"), true
	}
	return wording.Feature{}, false
}

// lower returns the lower case of a letter. It turns nothing else into a letter.
func lower(c byte) byte { return c | 0x20 }

// digitValue returns 16 for a byte that is no digit in any base.
func digitValue(c byte) int {
	switch {
	case isDigit(c):
		return int(c - '0')
	case 'a' <= lower(c) && lower(c) <= 'f':
		return int(lower(c)-'a') + 10
	}
	return 16
}
