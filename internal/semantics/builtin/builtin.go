// Package builtin lists the names that every program has, in a scope outside its file.
//
// Each has its declaration as C would write it, and a line on what it is for. The checker takes its
// types from the declaration, and an editor shows both. How each function is run is the back ends' business.
package builtin

import (
	"iter"
	"slices"
	"sync"
)

// An Entry is one built-in name.
type Entry struct {
	Name string

	// Signature declares a function or a constant. A function changes each array that is not const,
	// and one that ends in "..." takes the arguments that its format asks for.
	Signature string
	Purpose   string
}

// IsFunction reports whether the name is that of a function.
func (e *Entry) IsFunction() bool { return e.Signature[len(e.Signature)-1] == ')' }

// Find returns the entry of a name, or nil.
func Find(name string) *Entry { return byName()[name] }

var byName = sync.OnceValue(func() map[string]*Entry {
	byName := map[string]*Entry{}
	for _, e := range entries {
		byName[e.Name] = e
	}
	return byName
})

// All yields every entry.
func All() iter.Seq[*Entry] { return slices.Values(entries) }

var entries = []*Entry{
	// C's input and output
	{"printf", "int printf(const char format[], ...)", "Writes values as the format says, and counts the bytes."},
	{"puts", "int puts(const char s[])", "Writes a string and a newline."},
	{"putchar", "int putchar(int c)", "Writes a character."},
	{"getchar", "int getchar(void)", "Reads a character, or gives EOF at the end of the input."},
	{"scanf", "int scanf(const char format[], ...)", "Reads values as the format says, and gives how many it stored."},
	{"fgets", "int fgets(char s[], int size, stdin)", "Reads a line with its newline, or gives NULL at the end."},

	// C-Minus
	{"input", "int input(void)", "Reads an integer, or gives 0 if there is none."},
	{"output", "void output(int n)", "Writes an integer and a newline."},
	{"println", "void println(int n)", "Writes an integer and a newline."},
	{"outputFloat", "void outputFloat(float x)", "Writes a float with six decimals, and a newline."},

	// SysY
	{"getint", "int getint(void)", "Reads an integer, or gives 0 if there is none."},
	{"getch", "int getch(void)", "Reads a character, or gives -1 at the end of the input."},
	{"getfloat", "float getfloat(void)", "Reads a decimal or hexadecimal float, or gives 0 if there is none."},
	{"getarray", "int getarray(int a[])", "Reads a count and then that many integers, and gives the count."},
	{"getfarray", "int getfarray(float a[])", "Reads a count and then that many floats, and gives the count."},
	{"putint", "void putint(int n)", "Writes an integer."},
	{"putch", "void putch(int c)", "Writes a character."},
	{"putfloat", "void putfloat(float x)", "Writes a float in hexadecimal, as %a does."},
	{"putarray", "void putarray(int n, const int a[])", "Writes n, a colon and the first n items, on one line."},
	{"putfarray", "void putfarray(int n, const float a[])", "Writes n, a colon and the first n items, on one line."},
	{"putf", "void putf(const char format[], ...)", "Writes values as the format says."},
	{"starttime", "void starttime(void)", "Starts the timer."},
	{"stoptime", "void stoptime(void)", "Writes the time since starttime to standard error."},

	// Strings
	{"strlen", "int strlen(const char s[])", "Counts the characters before the zero that ends a string."},
	{"strcmp", "int strcmp(const char a[], const char b[])", "Gives 0 for equal strings, and less if a comes first."},
	{"strncmp", "int strncmp(const char a[], const char b[], int n)", "Is strcmp for the first n characters."},
	{"strcpy", "char[] strcpy(char to[], const char from[])", "Copies a string, and gives the array that it went to."},
	{"strcat", "char[] strcat(char to[], const char from[])", "Adds a string to the end of another, and gives that."},
	{"strcspn", "int strcspn(const char s[], const char stops[])", "Counts the characters before any of the stops."},
	{"atoi", "int atoi(const char s[])", "Gives the integer at the start of a string, or 0."},

	// Characters
	{"isdigit", "int isdigit(int c)", "Tests for a digit, 0 to 9."},
	{"isalpha", "int isalpha(int c)", "Tests for an ASCII letter."},
	{"isalnum", "int isalnum(int c)", "Tests for an ASCII letter or a digit."},
	{"isspace", "int isspace(int c)", "Tests for white space: a blank, a tab or a line break."},
	{"isupper", "int isupper(int c)", "Tests for a letter from A to Z."},
	{"islower", "int islower(int c)", "Tests for a letter from a to z."},
	{"toupper", "int toupper(int c)", "Turns a to z into A to Z, and leaves any other character."},
	{"tolower", "int tolower(int c)", "Turns A to Z into a to z, and leaves any other character."},

	// Numbers
	{"abs", "int abs(int n)", "Gives an integer without its sign."},
	{"fabs", "float fabs(float x)", "Gives a float without its sign."},
	{"sqrt", "float sqrt(float x)", "Gives the square root."},
	{"floor", "float floor(float x)", "Rounds down to a whole number."},
	{"ceil", "float ceil(float x)", "Rounds up to a whole number."},
	{"pow", "float pow(float x, float y)", "Gives x to the power y, as x ** y does."},

	{"exit", "void exit(int code)", "Ends the program with an exit code."},

	{"EOF", "const int EOF = -1", "What getchar and scanf give at the end of the input."},
	{"INT_MAX", "const int INT_MAX = 2147483647", "The greatest int."},
	{"INT_MIN", "const int INT_MIN = -2147483648", "The least int."},
	{"FLT_MAX", "const float FLT_MAX = 3.40282347e+38", "The greatest float."},
	{"FLT_MIN", "const float FLT_MIN = 1.17549435e-38", "The least float above zero that has all its digits."},
	{"EXIT_SUCCESS", "const int EXIT_SUCCESS = 0", "The exit code of a program that went well."},
	{"EXIT_FAILURE", "const int EXIT_FAILURE = 1", "The exit code of a program that failed."},
	{"NULL", "const int NULL = 0", "What fgets gives at the end of the input. It has no other use."},
	{"stdin", "const int stdin = 0", "The standard input, as the last argument of fgets. It has no other use."},
}
