package cformat

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

// A Directive is one step of a format of scanf.
type Directive struct {
	Start, End int    // byte offsets in the format
	Verb       byte   // the letter of a conversion, '[', Blanks or Literal
	Text       string // of a Literal; for '[', the first and the last byte of each range
	Negated    bool   // '[' takes what is in none of the ranges
	Discard    bool   // it has a *, so what it reads is not stored
	Width      int    // the most bytes that it reads, or Absent
}

// The verbs of the directives that convert nothing.
const (
	Literal = 0   // the input must go on with Text
	Blanks  = ' ' // skips any white space
)

const whiteSpace = " \t\n\v\f\r"

// Stores reports whether the directive takes an argument.
func (d Directive) Stores() bool { return d.Verb != Literal && d.Verb != Blanks && !d.Discard }

// Value is the type of what a conversion reads. Even one character is a String.
func (d Directive) Value() Arg {
	if d.Verb == 'c' || d.Verb == '[' {
		return String
	}
	return (&Piece{Verb: d.Verb}).Value()
}

// ParseScan is [Parse] for a format of scanf.
func ParseScan(format string) ([]Directive, *Error) {
	return appendDirectives(make([]Directive, 0, usualSize), format)
}

func appendDirectives(directives []Directive, format string) ([]Directive, *Error) {
	format, _, _ = strings.Cut(format, "\x00")
	for at := 0; at < len(format); {
		d, rest := Directive{Start: at, Width: Absent}, format[at:]
		switch length := strings.IndexAny(rest, whiteSpace+"%"); {
		case length < 0:
			d.Text, d.End = rest, len(format)
		case length > 0:
			d.Text, d.End = rest[:length], at+length
		case rest[0] != '%':
			d.Verb, d.End = Blanks, len(format)-len(strings.TrimLeft(rest, whiteSpace))
		case strings.HasPrefix(rest, "%%"):
			directives = append(directives, Directive{Start: at, End: at, Verb: Blanks, Width: Absent})
			d.Text, d.End = "%", at+2
		default:
			if err := d.parseConversion(format); err != nil {
				return nil, err
			}
		}
		directives = append(directives, d)
		at = d.End
	}
	return directives, nil
}

// conversion = "%" [ "*" ] { digit } ( verb | set ) .
func (d *Directive) parseConversion(format string) *Error {
	rest, discard := strings.CutPrefix(format[d.Start+1:], "*")
	width, rest := amount(rest, Absent)
	head := format[d.Start : len(format)-len(rest)]
	unsized := strings.TrimLeft(rest, ".0123456789")
	tail := afterSize(unsized)
	verb, size := utf8.DecodeRuneInString(tail)
	d.End = len(format) - len(tail) + size

	text := format[d.Start:d.End]
	err := Error{Start: d.Start, End: d.End}
	switch {
	case size == 0 || verb <= ' ':
		err.lacksLetter(format, size)
	case !strings.ContainsRune("diuoxXcsfegaFEGA[", verb) || width == Star:
		err.Message = fmt.Sprintf("`%s` is not a conversion of `scanf`", text)
		err.Hint = "use `%d` for an int, `%f` for a float, `%c` for a character and `%s` for a word"
	case len(unsized) < len(rest):
		err.Message = fmt.Sprintf("`%s` has a precision, which only `printf` takes", text)
		err.suggest(head + string(verb))
	case len(tail) < len(unsized):
		err.lacksType(text, head, verb)
	case width == 0 || width > math.MaxInt32:
		err.Message = fmt.Sprintf("the width in `%s` must be from 1 to 2147483647", text)
	case verb == '[' && !d.parseSet(format):
		err.Message = "this `%[` has no `]` to end its set of characters"
	default:
		d.Verb, d.Discard, d.Width = strings.ToLower(string(verb))[0], discard, int(width)
		return nil
	}
	return new(err)
}

// set = "[" [ "^" ] member { member } "]" . The first member may be a "]", and a "-" at either end is itself.
func (d *Directive) parseSet(format string) bool {
	rest, negated := strings.CutPrefix(format[d.End:], "^")
	length := 1 + strings.IndexByte(rest[min(1, len(rest)):], ']')
	if length == 0 {
		return false
	}
	var ranges []byte
	for i := 0; i < length; i++ {
		first, last := rest[i], rest[i]
		if first == '-' && 0 < i && i < length-1 && rest[i-1] <= rest[i+1] {
			first, last = rest[i-1], rest[i+1]
		}
		ranges = append(ranges, first, last)
	}
	d.Text, d.Negated, d.End = string(ranges), negated, len(format)-len(rest)+length+1
	return true
}
