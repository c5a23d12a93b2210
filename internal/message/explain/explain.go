// Package explain holds a short lesson for each diagnostic code: what it means, a
// program that draws it, and that program mended.
//
// The lessons are plain text, in texts/, a file for each topic. They are read only
// when one is asked for. Each has this form:
//
//	== code: a title
//	Paragraphs, already broken into lines.
//	-- wrong
//	a program
//	-- right
//	a program
//
// What cannot be printed is described between « and »: «3000 times: (» or «byte 00».
package explain

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
)

//go:embed texts/*.txt
var texts embed.FS

// An Entry explains one code. Text, Wrong and Right each end in a newline.
type Entry struct {
	Code  string
	Topic string // the name of its file: lexical, syntax, semantic, runtime, grammar or regex
	Title string // a few words, with no full stop
	Text  string
	Wrong string
	Right string
}

// Lookup returns the entry for a code.
func Lookup(code string) (Entry, bool) {
	for _, entry := range All() {
		if entry.Code == code {
			return entry, true
		}
	}
	return Entry{}, false
}

// All returns every entry, in the order of their codes.
func All() []Entry {
	var entries []Entry
	// The files are part of the program, so they can always be listed and read.
	names, _ := fs.Glob(texts, "texts/*.txt")
	for _, name := range names {
		data, _ := texts.ReadFile(name)
		// A checkout on Windows may have changed the line ends.
		text := "\n" + strings.ReplaceAll(string(data), "\r\n", "\n")
		for _, section := range strings.Split(text, "\n== ")[1:] {
			entries = append(entries, parse(strings.TrimSuffix(path.Base(name), ".txt"), section))
		}
	}
	slices.SortFunc(entries, func(a, b Entry) int { return strings.Compare(a.Code, b.Code) })
	return entries
}

func parse(topic, section string) Entry {
	heading, rest, _ := strings.Cut(section, "\n")
	code, title, _ := strings.Cut(heading, ": ")
	text, rest, _ := strings.Cut(rest, "-- wrong\n")
	wrong, right, _ := strings.Cut(rest, "-- right\n")
	return Entry{Code: code, Topic: topic, Title: title, Text: text, Wrong: wrong,
		Right: strings.TrimRight(right, "\n") + "\n"}
}
