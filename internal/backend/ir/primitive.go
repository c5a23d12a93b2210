package ir

// ShowFloat is a primitive that no program can name.
// It writes the value of a float expression given on the command line.
const ShowFloat = "showfloat"

// Primitives gives, for each built-in function that is not written in Munch, the primitive that does its work.
// Each back end supplies those.
var Primitives = map[string]string{
	"printf": "printf", "putf": "printf", "puts": "printf", "output": "printf", "println": "printf",
	"putint": "printf", "putfloat": "printf", "putchar": "putchar", "putch": "putchar",
	"getchar": "getchar", "getch": "getchar", "getint": "getint", "input": "getint",
	"starttime": "starttime", "stoptime": "stoptime", "exit": "exit", ShowFloat: ShowFloat,
	"peek": "peek", "keep": "keep", "kept": "kept", "no_number": "no_number", // only for the library
}

// Formats has those of the functions that are printf with a format of their own.
var Formats = map[string]string{"puts": "%s\n", "output": "%d\n", "println": "%d\n", "putint": "%d", "putfloat": "%a"}

// What a program writes to standard error, once, when getint or getfloat meets text that is no number.
// It quotes the next word of the input, up to NoNumberQuote bytes.
const (
	NoNumberFormat = "warning: the input has `%s` where a number should be, so the program reads 0\n"
	NoNumberQuote  = 24
)
