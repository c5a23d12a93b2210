// Package source holds the text that the rest of the front end reads, and
// describes places and problems in it.
//
// However a file was saved, its [File.Text] is UTF-8 with "\n" at the end of
// each line, so no later stage knows about encodings. The bytes as saved are
// kept, and [File.Apply] changes those.
//
// A place is a [Pos], a byte offset into the text. Lines and columns matter
// only to people, so nothing is counted until a message needs it.
//
// A [Diagnostic] is data. Nothing here prints one.
package source

// MaxSize is the size in bytes of the largest file that is read.
const MaxSize = 256 << 20

// A Pos is a byte offset into the text of a file.
type Pos uint32

// A Span is the text from Start up to, but not including, End.
type Span struct {
	Start, End Pos
}

// A File is the text of one source file. It is safe for concurrent use.
type File struct {
	name     string
	text     string
	saved    string // the bytes as they were read; the same string as text for a clean file
	encoding encoding
	problem  *Diagnostic

	breaks, characters tally
}

// New decodes data, the content of the file with the given name.
func New(name string, data []byte) *File {
	if len(data) > MaxSize {
		return tooLarge(name)
	}
	return decode(name, string(data))
}

func tooLarge(name string) *File {
	return refused(name, "limit", "this file is larger than the limit of 256 MiB")
}

func refused(name, code, message string) *File {
	return &File{name: name, problem: &Diagnostic{Phase: Lexical, Code: code, Message: message}}
}

// Name returns the name that the file was given.
func (f *File) Name() string { return f.name }

// Text returns the decoded text.
func (f *File) Text() string { return f.text }

// Slice returns the text of a span.
func (f *File) Slice(s Span) string { return f.text[s.Start:s.End] }

// Problem returns the reason why the file could not be taken as text, or nil.
// The text of a file with a problem is empty.
func (f *File) Problem() *Diagnostic { return f.problem }
