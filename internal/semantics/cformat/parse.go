// Package cformat reads the formats of C's printf and scanf, and writes values as printf does, byte for byte.
//
// A format is always a literal, so it is parsed before the program runs: the checker matches
// the pieces with the arguments, and the program writes or reads one piece after another.
package cformat

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
)

// A Piece is a run of plain text or one conversion, such as %-8.2f.
type Piece struct {
	Start, End int    // byte offsets in the format
	Text       string // what plain text writes; for %% it is "%"
	Verb       byte   // the letter of a conversion, or 0 for plain text
	Flags      string // as they are written
	Width      int    // a number, Absent or Star
	Precision  int    // a number, Absent or Star
	Length     bool   // it has the l or z that C needs for a length, as in %zu
}

// A width or precision that is not a number.
const (
	Absent = -1
	Star   = -2 // an int argument gives it
)

// An Arg is the type of argument that a conversion wants.
type Arg uint8

// The types of argument.
const (
	Int    Arg = iota // an int or a char
	Float             // a float
	String            // a string literal or an array of char
)

// Args lists the arguments that the piece takes: an Int for each *, then the value. Plain text takes none.
func (p *Piece) Args() []Arg {
	if p.Verb == 0 {
		return nil
	}
	var args []Arg
	if p.Width == Star {
		args = append(args, Int)
	}
	if p.Precision == Star {
		args = append(args, Int)
	}
	return append(args, p.Value())
}

// Value is the type of the value that a conversion writes.
func (p *Piece) Value() Arg {
	switch p.Verb {
	case 's':
		return String
	case 'f', 'e', 'g', 'a':
		return Float
	}
	return Int
}

// IsJust reports whether the piece is a conversion with nothing between its % and this verb.
func (p *Piece) IsJust(verb byte) bool { return p.Verb == verb && p.End-p.Start == 2 }

// An Error is a mistake in a format.
type Error struct {
	Start, End  int // the byte offsets of the conversion
	Message     string
	Hint        string // advice, or none
	Replacement string // what was probably meant in place of the conversion, or none
	IsLacking   bool   // C has this conversion
}

func (e *Error) Error() string { return e.Message }

const (
	sizeLetters = "hlLjzt"
	percentHint = "for a percent sign, write `%%`"
)

// NotALength is the mistake of a piece with Length whose argument is a plain int.
func (p *Piece) NotALength(format string) *Error {
	err := &Error{Start: p.Start, End: p.End}
	err.lacksType(format[p.Start:p.End], format[p.Start:p.End-2], rune(p.Verb))
	return err
}

// lacksType is for a conversion that has the letters of a size between its head and its verb.
func (e *Error) lacksType(text, head string, verb rune) {
	word := "long"
	switch {
	case strings.ContainsRune("fegaFEGA", verb):
		word = "double"
	case text[len(head)] == 'h':
		word = "short"
	case text[len(head)] == 'z':
		word = "size_t"
	}
	e.lacks(wording.Word(word), text)
	e.suggest(head + strings.ToLower(string(verb)))
}

func (e *Error) lacks(feature wording.Feature, text string) {
	e.Message, e.Hint, e.IsLacking = feature.So("it has no "+wording.Quote(text)).Message, feature.Advice, true
}

// afterSize returns what follows the letters of a size. Microsoft's C writes I64 for ll.
func afterSize(rest string) string {
	return strings.TrimLeft(strings.TrimPrefix(rest, "I64"), sizeLetters)
}

func (e *Error) suggest(conversion string) {
	e.Replacement, e.Hint = conversion, "write `"+conversion+"`"
}

// lacksLetter is for a conversion whose last bytes, if any, are no letter.
func (e *Error) lacksLetter(format string, last int) {
	e.End -= last
	e.Message = fmt.Sprintf("`%s` in this format lacks a conversion letter, such as the `d` of `%%d`",
		format[e.Start:e.End])
	e.Hint = percentHint
}

// Parse cuts a format, whose escapes are already decoded, into pieces. As in C, a zero byte ends it.
// The error is the first mistake, or nil.
func Parse(format string) ([]Piece, *Error) { return appendPieces(make([]Piece, 0, usualSize), format) }

// usualSize is room for the parts of most formats. Go inlines Parse, so that room is on the stack of a
// caller that does not keep it.
const usualSize = 8

func appendPieces(pieces []Piece, format string) ([]Piece, *Error) {
	format, _, _ = strings.Cut(format, "\x00")
	for at := 0; at < len(format); {
		piece := Piece{Start: at, Width: Absent, Precision: Absent}
		switch rest := format[at:]; {
		case rest[0] != '%':
			piece.Text, _, _ = strings.Cut(rest, "%")
			piece.End = at + len(piece.Text)
		case strings.HasPrefix(rest, "%%"):
			piece.Text, piece.End = "%", at+2
		default:
			if err := piece.parseConversion(format); err != nil {
				return nil, err
			}
		}
		pieces = append(pieces, piece)
		at = piece.End
	}
	return pieces, nil
}

// conversion = "%" { flag } [ amount ] [ "." [ amount ] ] [ "l" | "z" ] verb .
func (p *Piece) parseConversion(format string) *Error {
	rest := strings.TrimLeft(format[p.Start+1:], "-+ #0")
	p.Flags = format[p.Start+1 : len(format)-len(rest)]
	width, rest := amount(rest, Absent)
	precision := int64(Absent)
	if after, found := strings.CutPrefix(rest, "."); found {
		precision, rest = amount(after, 0)
	}
	head := format[p.Start : len(format)-len(rest)]
	tail := afterSize(rest)
	letters := rest[:len(rest)-len(tail)]
	verb, size := utf8.DecodeRuneInString(tail)
	p.Length = (letters == "l" || letters == "z") && strings.ContainsRune("diuoxX", verb)
	p.End = len(format) - len(tail) + size

	text := format[p.Start:p.End]
	err := Error{Start: p.Start, End: p.End}
	switch known := strings.ContainsRune("diuoxXcsfega", verb); {
	case size == 0 || verb <= ' ':
		err.lacksLetter(format, size)
	case verb == '%':
		err.Message, err.Hint = fmt.Sprintf("`%s` is not a conversion", text), percentHint
	case text == "%n" || verb == 'p' && !strings.Contains(head, " "): // not as in "5% per year"
		err.lacks(wording.Pointers, text)
	case strings.ContainsRune("FEGA", verb):
		err.lacks(wording.No("capital letters for a float's conversion", ""), text)
		err.suggest(head + strings.ToLower(string(verb)))
	case !known:
		err.Message = fmt.Sprintf("`%s` is not a conversion", text)
		err.Hint = "use `%d` for an int, `%f` for a float, `%c` for a character, " +
			"`%s` for a string and `%%` for a percent sign"
	case letters != "" && !p.Length:
		err.lacksType(text, head, verb)
	case max(width, precision) > math.MaxInt32:
		err.Message = "a width or precision in this format is too large for an int"
	default:
		p.Verb, p.Width, p.Precision = byte(verb), int(width), int(precision)
		return nil
	}
	return new(err)
}

// amount = "*" | digit { digit } .
func amount(text string, otherwise int64) (value int64, rest string) {
	if after, found := strings.CutPrefix(text, "*"); found {
		return Star, after
	}
	rest = strings.TrimLeft(text, "0123456789")
	if len(rest) == len(text) {
		return otherwise, rest
	}
	for _, digit := range text[:len(text)-len(rest)] {
		value = min(value*10+int64(digit-'0'), math.MaxInt32+1)
	}
	return value, rest
}
