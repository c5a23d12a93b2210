package source

import "strings"

// Apply returns the file's bytes as they were saved, with the edits made. The
// edits must be in order and must not overlap. New text takes the file's
// encoding and line ends, and every other byte stays as it was.
func (f *File) Apply(edits []Edit) []byte {
	places := make([]Pos, 0, 2*len(edits))
	for _, edit := range edits {
		places = append(places, edit.Span.Start, edit.Span.End)
	}
	offsets := f.savedOffsets(places)

	result, done, lineEnd := make([]byte, 0, len(f.saved)), 0, f.lineEnd()
	for i, edit := range edits {
		result = append(result, f.saved[done:offsets[2*i]]...)
		result = append(result, f.encoding.encode(strings.ReplaceAll(edit.Text, "\n", lineEnd))...)
		done = offsets[2*i+1]
	}
	return append(result, f.saved[done:]...)
}

// savedOffsets maps ascending places in the text to offsets in the saved bytes.
func (f *File) savedOffsets(places []Pos) []int {
	offsets, start := make([]int, 0, len(places)), Pos(0)
	for at, piece := range f.pieces() {
		end := start + Pos(len(piece))
		for len(offsets) < len(places) && places[len(offsets)] < end {
			offsets = append(offsets, at+int(places[len(offsets)]-start))
		}
		start = end
	}
	for end := f.savedEnd(); len(offsets) < len(places); {
		offsets = append(offsets, end)
	}
	return offsets
}

// lineEnd returns what ends the first line of the saved file.
func (f *File) lineEnd() string {
	found := ""
	for _, piece := range f.encoding.characters(f.saved) {
		switch {
		case piece == "\n":
			return found + piece
		case found != "":
			return found
		case piece == "\r":
			found = piece
		}
	}
	if found == "" {
		return "\n"
	}
	return found
}
