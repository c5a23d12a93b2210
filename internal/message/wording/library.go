package wording

import (
	"path"
	"slices"
	"strings"
)

// A part of C's library is a group of names that Munch lacks, for which the same advice holds.
// In a name, * and [ ] are as in a pattern for files.
type part struct{ header, functions, others, advice string }

var library = [...]part{
	{"stdio.h", "gets getline getc fgetc ungetc fscanf sscanf v*scanf scanf_s feof", "",
		"read with `scanf`, `getchar` or `fgets`"},
	{"stdio.h", "getchar_unlocked putchar_unlocked", "", "Munch has `getchar` and `putchar`"},
	{"stdio.h", "fprintf fputs fputc putc perror printf_s vprintf vfprintf", "stdout stderr",
		"write with `printf`, `puts` or `putchar`"},
	{"stdio.h", "sprintf snprintf vsprintf vsnprintf asprintf", "", "fill the array one character at a time"},
	{"stdio.h", "fflush flushall fpurge setbuf setvbuf", "BUFSIZ _IO[FLN]BF",
		"output is written out before each read, so leave this out"},
	{"string.h", "strchr strrchr strstr strcasestr strpbrk strtok strtok_r strsep strdup strndup memchr strerror", "",
		"it gives a pointer; use a loop and an index, or `strcspn`"},
	{"string.h", "str[nl]cpy str[nl]cat strspn strnlen strcoll strxfrm strcasecmp strncasecmp stricmp strnicmp " +
		"strcmpi strncmpi strrev strlwr strupr strset strnset stpcpy strcpy_s strcat_s", "",
		"Munch has `strlen`, `strcmp`, `strncmp`, `strcpy`, `strcat` and `strcspn`"},
	{"string.h", "memset memcpy memmove memcmp bzero", "", "use a loop"},
	{"ctype.h", "ispunct isxdigit isprint isgraph iscntrl isblank isascii toascii", "",
		"compare the character with others"},
	{"stdlib.h", "atof atol atoll strto[ldf] strtol[ld] strtoul strtoull itoa ltoa gcvt", "", "Munch has `atoi`"},
	{"stdlib.h", "rand srand random srandom randomize rand_r [dls]rand48 arc4random*", "RAND_MAX",
		"keep a seed, as in `seed = seed * 421 % 1000003`"},
	{"stdlib.h", "labs llabs div ldiv lldiv", "", "Munch has `abs`, `/` and `%`"},
	{"stdlib.h", "qsort bsearch", "", "it needs pointers; use an array and a loop"},
	{"stdlib.h", "abort atexit _Exit _exit quick_exit at_quick_exit", "", "Munch has `exit`"},
	{"stdlib.h", "system getenv setenv putenv", "", "a program has only its standard input and output"},
	{"assert.h", "assert static_assert _Static_assert", "", "test with `if`, and call `exit`"},
	{"math.h", "sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp exp2 exp10 expm1 log log2 " +
		"log10 log1p logb cbrt hypot round lround llround trunc rint lrint llrint nearbyint fmod remainder modf " +
		"frexp ldexp scalbn nextafter fmin fmax fdim fma copysign erf erfc tgamma lgamma isnan isinf isfinite " +
		"isnormal fpclassify signbit ilogb isgreater* isless* isunordered sqrt fabs floor ceil pow",
		"M_PI M_PI_[24] M_[12]_PI M_E M_SQRT* M_LN[12]* M_LOG[12]* INFINITY NAN HUGE_VAL* MAXFLOAT FP_*",
		"Munch has `sqrt`, `fabs`, `floor`, `ceil` and `pow`"},
	{"limits.h", "", "CHAR_BIT CHAR_M[IA][NX] [SU]CHAR_M[IA][NX] *SHRT_M[IA][NX] UINT_MAX *LONG_M[IA][NX] PATH_MAX",
		"Munch has `INT_MIN` and `INT_MAX`"},
	{"stdint.h", "*INT[0-9]*_C", "SIZE_MAX PTRDIFF_M[IA][NX] *INT[0-9]*_M[IA][NX]",
		"Munch has `INT_MIN` and `INT_MAX`"},
	{"float.h", "", "FLT_* DBL_* LDBL_* DECIMAL_DIG", "Munch has `FLT_MIN` and `FLT_MAX`"},
	{"time.h", "time clock difftime ctime asctime localtime gmtime mktime strftime clock_gettime timespec_get " +
		"nanosleep strptime", "CLOCKS_PER_SEC CLK_TCK CLOCK_MONOTONIC CLOCK_REALTIME TIME_UTC",
		"Munch has `starttime` and `stoptime`"},
	{"unistd.h", "sleep usleep", "", "leave it out"},
	{"unistd.h", "getopt", "optarg optind optopt", "read the options with `scanf`"},
	{"conio.h", "getche _getch kbhit cscanf", "", "leave it out, or read with `getchar`"},
	{"conio.h", "clrscr clreol gotoxy textcolor textbackground cprintf cputs _putch", "",
		"leave it out, or write with `printf`"},
	{"locale.h", "setlocale", "LC_*", "text is written as it stands in the file, so leave it out"},
	{"errno.h", "", "errno ERANGE EDOM EILSEQ EINVAL ENOMEM ENOENT EACCES EEXIST", "test the function's result"},
}

// LackingName returns the feature for a well-known name of C's library that is not built in.
// A function's name counts only in a call, since time and log are fair names for variables too.
func LackingName(name string, isCall bool) (f Feature, ok bool) {
	stem := strings.TrimSuffix(strings.TrimLeft(name, "_"), "_s") // Microsoft's C has _itoa and fopen_s
	isAmong := func(functions, others string) bool {
		if isCall {
			others = functions
		}
		return matches(others, name) || stem != name && matches(others, stem)
	}
	itself := "it has no " + Quote(name)
	switch {
	case isAmong("malloc calloc realloc free alloca", ""):
		return Pointers.So(itself), true
	case isAmong("__builtin_* __sync_*", "__?*__"):
		return No("predefined names", "write the text, the number or the function out").So(itself), true
	case isAmong("", "true false"):
		return Word("bool").So(itself), true
	case isAmong("fopen fclose fcloseall freopen fread fwrite fseek ftell rewind ferror clearerr remove rename "+
		"tmpfile tmpnam getw putw fgetpos fsetpos fileno popen pclose", "SEEK_SET SEEK_CUR SEEK_END FILENAME_MAX"):
		return Files.So(itself), true
	}
	for _, p := range library {
		isSized := p.header == "math.h" && isCall && matches("*[fl]", name) // sqrtf is sqrt for a float
		if isAmong(p.functions, p.others) || isSized && matches(p.functions, name[:len(name)-1]) {
			return No(Quote(name)+" of C's <"+p.header+">", p.advice), true
		}
	}
	return Feature{}, false
}

// matches reports whether a name fits one of some patterns, which have spaces between them.
func matches(patterns, name string) bool {
	if !strings.ContainsAny(patterns, "*?[") && !strings.Contains(patterns, name) { // this is far quicker
		return false
	}
	for pattern := range strings.FieldsSeq(patterns) {
		if fits, _ := path.Match(pattern, name); fits {
			return true
		}
	}
	return false
}

// Header returns the feature for a header, which is given with its quotes or angle brackets.
func Header(name string) Feature {
	return No("header "+Quote(name), "a program is one file, and has only the built-in functions")
}

// UnknownHeader returns the first header that a program includes whose names are not all listed here.
// If there is none, the feature has no name.
func UnknownHeader(text string) Feature {
	known := strings.Fields(`assert.h conio.h ctype.h errno.h float.h limits.h locale.h malloc.h math.h stdbool.h
		stddef.h stdint.h stdio.h stdlib.h string.h strings.h sylib.h time.h`)
	for line := range strings.Lines(text) {
		_, rest, _ := strings.Cut(line, "include")
		rest = strings.TrimSpace(rest)
		end := strings.IndexAny(rest[min(1, len(rest)):], `>"`) + 1
		isHeader := end > 0 && strings.HasPrefix(strings.TrimSpace(line), "#") && strings.Contains(rest[:end], ".")
		if isHeader && !slices.Contains(known, rest[1:end]) {
			return Header(rest[:end+1])
		}
	}
	return Feature{}
}
