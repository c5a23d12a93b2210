package ir

import "slices"

// ShowFloat is a primitive that no program can name.
// It writes the value of a float expression given on the command line.
const ShowFloat = "showfloat"

// Primitives are the functions that each back end supplies. The other built-in ones are written in Munch.
var Primitives = [...]string{
	"printf", "putf", "puts", "putchar", "putch", "output", "println", "putint", "putfloat", "putarray", "putfarray",
	"getchar", "getch", "input", "getint", "starttime", "stoptime", "exit", ShowFloat,
	"peek", "keep", "kept", "no_number", // only for the library
}

// IsPrimitive reports whether a built-in function is one of the Primitives.
func IsPrimitive(name string) bool { return slices.Contains(Primitives[:], name) }

// What a program writes to standard error, once, when getint or getfloat meets text that is no number.
// It quotes the next word of the input, up to NoNumberQuote bytes.
const (
	NoNumberFormat = "warning: the input has `%s` where a number should be, so the program reads 0\n"
	NoNumberQuote  = 24
)
