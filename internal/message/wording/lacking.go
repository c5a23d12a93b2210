package wording

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/source"
)

// Unsupported is the code of the error for C that Munch lacks.
const Unsupported = "unsupported-feature"

// A Feature is something that C has and Munch lacks. The scanner, the parser and the checker each meet some.
type Feature struct {
	Name    string // as it stands after "Munch has no"
	Message string
	Advice  string // what to write instead
	IsType  bool   // it is a word that can start a declaration, as `long` and `static` can
}

// No returns the feature that has this name.
func No(name, advice string) Feature {
	return Feature{Name: name, Message: "Munch has no " + name, Advice: advice}
}

// These are met in more than one place.
var (
	Pointers       = No("pointers", "use an array and an index; a function can change an array that it is given")
	Files          = No("files", "a program has only its standard input and output; use `scanf` and `printf`")
	LibraryTypes   = No("named types", "the types are `int`, `float`, `char` and `void`")
	WideCharacters = No("wide characters", "leave out the prefix; a string can hold any text")
	VariableLength = No("variable-length arrays", "give it the greatest size that it may need")
)

// So returns f for a place that does not show it by its name, as `%lf` does not show `double`.
func (f Feature) So(consequence string) Feature {
	f.Message += ", so " + consequence
	return f
}

// At returns the error for a use of f.
func (f Feature) At(at source.Span, phase source.Phase) source.Diagnostic {
	return source.Diagnostic{Phase: phase, Code: Unsupported, Span: at, Message: f.Message, Label: f.Advice}
}

// OncePerFeature keeps only the first error for each feature, of diagnostics that are in source order.
// It also drops the warnings that a number is too large for its type, since that type may be what is lacking.
func OncePerFeature(diagnostics []source.Diagnostic) []source.Diagnostic {
	if !slices.ContainsFunc(diagnostics, func(d source.Diagnostic) bool { return d.Code == Unsupported }) {
		return diagnostics
	}
	said := map[string]bool{}
	return slices.DeleteFunc(diagnostics, func(d source.Diagnostic) bool {
		if d.Code != Unsupported {
			return d.Code == "number-overflow" || d.Code == "unsigned-number"
		}
		feature, _, _ := strings.Cut(d.Message, ", so ")
		isRepeat := said[feature]
		said[feature] = true
		return isRepeat
	})
}

// Word returns the feature that a keyword of C, or the name of a type in its library, belongs to.
// For any other word, the feature has no name. None of these words is reserved in Munch.
func Word(word string) (f Feature) {
	switch word {
	case "struct":
		f.Advice = "use a variable, or an array, for each field"
	case "union":
		f.Advice = "use a variable for each member"
	case "enum":
		f.Advice = "use a `const int` or a `#define` for each value"
	case "typedef":
		f.Advice, f.IsType = "write the type out, or name it with `#define`", true
	case "typeof", "__typeof__":
		f.Advice = "write the type out"
	case "sizeof":
		f.Advice = "keep an array's length in a `const int`"
	case "static":
		f.Advice, f.IsType = "leave it out; to keep a value between calls, use a global variable", true
	case "extern":
		f.Advice, f.IsType = "a program is one file, so leave it out", true
	case "auto", "register", "volatile", "inline", "restrict", "_Noreturn", "_Thread_local", "__thread",
		"__attribute__":
		f.Advice, f.IsType = "leave it out", true
	case "double":
		f.Advice, f.IsType = "use `float`, and `%f` for `%lf`", true
	case "complex", "_Complex":
		f.Advice, f.IsType = "use a `float` for each of the two parts", true
	case "bool", "_Bool":
		f.Advice, f.IsType = "use `int`, with 1 for true and 0 for false", true
	case "FILE":
		f = Files
		f.IsType = true
		return f.So("it has no `FILE`")
	case "long", "short", "signed", "unsigned", "__int64", "__int128", "size_t", "ssize_t", "ptrdiff_t", "time_t",
		"clock_t", "wchar_t", "int8_t", "int16_t", "int32_t", "int64_t", "intmax_t", "intptr_t",
		"uint8_t", "uint16_t", "uint32_t", "uint64_t", "uintmax_t", "uintptr_t", "uint", "ulong", "ushort":
		f.Advice, f.IsType = "use `int`, which is signed and has 32 bits", true
	default:
		return f
	}
	f.Name, f.Message = Quote(word), "Munch has no "+Quote(word)
	return f
}
