package wording

import (
	"slices"
	"strings"
)

// A part of C's library is a group of names that Munch lacks, for which the same advice holds.
type part struct{ header, functions, others, advice string }

var library = [...]part{
	{"stdio.h", "gets gets_s getline getc fgetc ungetc fscanf sscanf scanf_s feof", "",
		"read with `scanf`, `getchar` or `fgets`"},
	{"stdio.h", "getchar_unlocked putchar_unlocked", "", "Munch has `getchar` and `putchar`"},
	{"stdio.h", "fprintf fputs fputc putc perror printf_s vprintf vfprintf", "stdout stderr",
		"write with `printf`, `puts` or `putchar`"},
	{"stdio.h", "sprintf snprintf vsprintf vsnprintf sprintf_s", "", "fill the array one character at a time"},
	{"stdio.h", "fflush fpurge __fpurge setbuf setvbuf", "BUFSIZ",
		"output is written out before each read, so leave this out"},
	{"string.h", "strchr strrchr strstr strpbrk strtok strtok_r strsep strdup strndup memchr strerror", "",
		"it gives a pointer; use a loop and an index, or `strcspn`"},
	{"string.h", "strncpy strncat strspn strnlen strcoll strcasecmp strncasecmp stricmp strcmpi strrev strlwr " +
		"strupr strcpy_s strcat_s", "", "Munch has `strlen`, `strcmp`, `strncmp`, `strcpy`, `strcat` and `strcspn`"},
	{"string.h", "memset memcpy memmove memcmp bzero", "", "use a loop"},
	{"ctype.h", "ispunct isxdigit isprint isgraph iscntrl isblank isascii toascii", "",
		"compare the character with others"},
	{"stdlib.h", "atof atol atoll strtol strtoll strtoul strtoull strtod strtof itoa", "", "Munch has `atoi`"},
	{"stdlib.h", "rand srand random srandom rand_r drand48 srand48", "RAND_MAX",
		"keep a seed, as in `seed = seed * 421 % 1000003`"},
	{"stdlib.h", "labs llabs div ldiv", "", "Munch has `abs`, `/` and `%`"},
	{"stdlib.h", "qsort bsearch", "", "it needs pointers; use an array and a loop"},
	{"stdlib.h", "abort atexit _Exit", "", "Munch has `exit`"},
	{"stdlib.h", "system getenv", "", "a program has only its standard input and output"},
	{"assert.h", "assert static_assert", "", "test with `if`, and call `exit`"},
	{"math.h", "sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp exp2 expm1 log log2 log10 " +
		"log1p cbrt hypot round lround llround trunc rint lrint nearbyint fmod remainder modf frexp ldexp fmin fmax " +
		"fdim fma copysign erf tgamma lgamma isnan isinf isfinite signbit sqrt fabs floor ceil pow",
		"M_PI M_PI_2 M_PI_4 M_E M_SQRT2 M_SQRT1_2 M_LN2 M_LN10 M_LOG2E M_LOG10E INFINITY NAN HUGE_VAL",
		"Munch has `sqrt`, `fabs`, `floor`, `ceil` and `pow`"},
	{"limits.h", "", "CHAR_BIT CHAR_MIN CHAR_MAX SCHAR_MIN SCHAR_MAX UCHAR_MAX SHRT_MIN SHRT_MAX USHRT_MAX UINT_MAX " +
		"LONG_MIN LONG_MAX ULONG_MAX LLONG_MIN LLONG_MAX ULLONG_MAX", "Munch has `INT_MIN` and `INT_MAX`"},
	{"stdint.h", "", "SIZE_MAX INT8_MAX INT16_MAX INT32_MIN INT32_MAX INT64_MIN INT64_MAX UINT8_MAX UINT16_MAX " +
		"UINT32_MAX UINT64_MAX", "Munch has `INT_MIN` and `INT_MAX`"},
	{"float.h", "", "FLT_EPSILON FLT_DIG FLT_MANT_DIG FLT_RADIX DBL_MIN DBL_MAX DBL_EPSILON DBL_DIG DBL_MANT_DIG " +
		"LDBL_MIN LDBL_MAX LDBL_EPSILON LDBL_DIG", "Munch has `FLT_MIN` and `FLT_MAX`"},
	{"time.h", "time clock difftime ctime asctime localtime gmtime mktime strftime clock_gettime nanosleep",
		"CLOCKS_PER_SEC CLOCK_MONOTONIC CLOCK_REALTIME", "Munch has `starttime` and `stoptime`"},
	{"unistd.h", "sleep usleep", "", "leave it out"},
	{"conio.h", "clrscr getche _getch kbhit gotoxy", "", "leave it out, or read with `getchar`"},
	{"locale.h", "setlocale", "LC_ALL LC_CTYPE", "text is written as it stands in the file, so leave it out"},
	{"errno.h", "", "errno ERANGE EDOM EINVAL ENOMEM ENOENT", "test the function's result"},
}

// LackingName returns the feature for a well-known name of C's library that is not built in.
// A function's name counts only in a call, since time and log are fair names for variables too.
func LackingName(name string, isCall bool) (f Feature, ok bool) {
	isAmong := func(functions, others string) bool {
		if isCall {
			others = functions
		}
		return strings.Contains(" "+others+" ", " "+name+" ")
	}
	itself := "it has no " + Quote(name)
	switch {
	case isAmong("malloc calloc realloc free alloca", ""):
		return Pointers.So(itself), true
	case len(name) > 4 && strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__"):
		return No("predefined names", "write the text or the number out").So(itself), true
	case isAmong("", "true false"):
		return Word("bool").So(itself), true
	case isAmong("fopen fclose freopen fread fwrite fseek ftell rewind ferror clearerr remove rename tmpfile "+
		"getw putw fgetpos fsetpos", "SEEK_SET SEEK_CUR SEEK_END FILENAME_MAX"):
		return Files.So(itself), true
	}
	for _, p := range library {
		if isAmong(p.functions, p.others) || p.header == "math.h" && isAmong(sized(p.functions), "") {
			return No(Quote(name)+" of C's <"+p.header+">", p.advice), true
		}
	}
	return Feature{}, false
}

// sized returns the names of some functions of <math.h> for `float` and for `long double`, such as sqrtf.
func sized(names string) string {
	return strings.ReplaceAll(names+" ", " ", "f ") + strings.ReplaceAll(names+" ", " ", "l ")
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
