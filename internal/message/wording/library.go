package wording

import "strings"

// A part of C's library is a group of names that Munch lacks, for which the same advice holds.
type part struct{ header, functions, others, advice string }

var library = [...]part{
	{"stdio.h", "gets gets_s getline getc fgetc ungetc fscanf sscanf scanf_s feof", "",
		"read with `scanf`, `getchar` or `fgets`"},
	{"stdio.h", "fprintf fputs fputc putc perror printf_s vprintf vfprintf", "stdout stderr",
		"write with `printf`, `puts` or `putchar`"},
	{"stdio.h", "sprintf snprintf vsprintf vsnprintf", "", "fill the array one character at a time"},
	{"stdio.h", "fflush setbuf setvbuf", "BUFSIZ", "output is written out before each read, so leave this out"},
	{"stdio.h", "fopen fclose freopen fread fwrite fseek ftell rewind ferror clearerr remove rename tmpfile",
		"FILE SEEK_SET SEEK_CUR SEEK_END", "a program has only its standard input and output"},
	{"string.h", "strchr strrchr strstr strpbrk strtok strdup strndup memchr strerror", "",
		"it gives a pointer; use a loop and an index, or `strcspn`"},
	{"string.h", "strncpy strncat strspn strnlen strcoll strcasecmp strncasecmp stricmp strrev strlwr strupr", "",
		"Munch has `strlen`, `strcmp`, `strncmp`, `strcpy`, `strcat` and `strcspn`"},
	{"string.h", "memset memcpy memmove memcmp bzero", "", "use a loop"},
	{"ctype.h", "ispunct isxdigit isprint isgraph iscntrl isblank isascii", "", "compare the character with others"},
	{"stdlib.h", "atof atol atoll strtol strtoll strtoul strtoull strtod strtof itoa", "", "Munch has `atoi`"},
	{"stdlib.h", "rand srand random srandom", "RAND_MAX", "keep a seed, as in `seed = seed * 421 % 1000003`"},
	{"stdlib.h", "labs llabs div", "", "Munch has `abs`, `/` and `%`"},
	{"stdlib.h", "qsort bsearch realloc", "", "it needs pointers; use an array and a loop"},
	{"stdlib.h", "abort atexit _Exit", "", "Munch has `exit`"},
	{"stdlib.h", "system getenv", "", "a program has only its standard input and output"},
	{"assert.h", "assert", "", "test with `if`, and call `exit`"},
	{"math.h", "sin cos tan asin acos atan atan2 sinh cosh tanh exp exp2 log log2 log10 cbrt hypot " +
		"round lround trunc rint fmod modf frexp ldexp fmin fmax isnan isinf " +
		"sinf cosf tanf expf logf roundf fmodf fminf fmaxf sqrtf fabsf floorf ceilf powf",
		"M_PI M_E INFINITY NAN HUGE_VAL", "Munch has `sqrt`, `fabs`, `floor`, `ceil` and `pow`"},
	{"limits.h", "", "CHAR_BIT CHAR_MIN CHAR_MAX SCHAR_MIN SCHAR_MAX UCHAR_MAX SHRT_MIN SHRT_MAX USHRT_MAX UINT_MAX " +
		"LONG_MIN LONG_MAX ULONG_MAX LLONG_MIN LLONG_MAX ULLONG_MAX", "Munch has `INT_MIN` and `INT_MAX`"},
	{"float.h", "", "FLT_EPSILON FLT_DIG DBL_MIN DBL_MAX DBL_EPSILON", "Munch has `FLT_MIN` and `FLT_MAX`"},
	{"time.h", "time clock difftime ctime localtime strftime", "CLOCKS_PER_SEC",
		"Munch has `starttime` and `stoptime`"},
	{"unistd.h", "sleep usleep", "", "leave it out"},
	{"locale.h", "setlocale", "LC_ALL", "text is written as it stands in the file, so leave it out"},
	{"errno.h", "", "errno", "test the function's result"},
}

// LackingName returns the feature for a well-known name of C's library that is not built in.
// A function's name counts only in a call, since time and log are fair names for variables too.
func LackingName(name string, isCall bool) (f Feature, ok bool) {
	for _, p := range library {
		names := p.others
		if isCall {
			names = p.functions
		}
		for known := range strings.FieldsSeq(names) {
			if known == name {
				message := "Munch has no " + Quote(name) + " of C's <" + p.header + ">"
				return Feature{Message: message, Advice: p.advice}, true
			}
		}
	}
	return Feature{}, false
}
