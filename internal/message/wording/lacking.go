package wording

// A Feature is something that C has and Munch lacks.
type Feature struct {
	Message     string
	Advice      string // what to write instead
	IsType      bool   // it is a word in the name of a type
	IsQualifier bool   // it stands before a declaration that makes sense without it
}

// Lacking returns the feature that a word of C belongs to. The parser meets most
// of them, and the checker those that pass for an undeclared name.
func Lacking(word string) (f Feature, ok bool) {
	f.Message = "Munch has no " + Quote(word)
	switch word {
	case "pointers", "NULL", "malloc", "calloc", "free":
		f.Message = "Munch has no pointers"
		f.Advice = "use an array and an index; a function can change an array that it is given"
	case "struct":
		f.Advice = "use a variable, or an array, for each field"
	case "union":
		f.Advice = "use a variable for each member"
	case "enum":
		f.Advice = "use a `const int` or a `#define` for each value"
	case "typedef":
		f.Advice = "write the type out, or name it with `#define`"
	case "sizeof":
		f.Advice = "keep an array's length in a `const int`"
	case "static":
		f.Advice, f.IsQualifier = "leave it out; to keep a value between calls, use a global variable", true
	case "extern":
		f.Advice, f.IsQualifier = "a program is one file, so leave it out", true
	case "auto", "register", "volatile", "inline":
		f.Advice, f.IsQualifier = "leave it out", true
	case "long", "short", "unsigned", "signed", "size_t":
		f.Advice, f.IsType = "use `int`, which is signed and has 32 bits", true
	case "double":
		f.Advice, f.IsType = "use `float`", true
	case "bool", "_Bool":
		f.Advice, f.IsType = "use `int`, with 1 for true and 0 for false", true
	default:
		return Feature{}, false
	}
	return f, true
}
