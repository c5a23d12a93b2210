package source

import (
	"iter"
	"strings"
	"unicode/utf8"
)

const byteOrderMark = "\uFEFF"

func decode(name, saved string) *File {
	if strings.HasPrefix(saved, "\xFF\xFE\x00\x00") || strings.HasPrefix(saved, "\x00\x00\xFE\xFF") {
		return refused(name, "not-text", "this file was saved as UTF-32; save it as UTF-8")
	}
	f := &File{name: name, text: saved, saved: saved}
	if isClean(saved) {
		return f
	}
	f.encoding = detectEncoding(saved)
	if f.isBinary() {
		return refused(name, "not-text", "this file holds binary data, not text")
	}
	var text strings.Builder
	text.Grow(len(saved))
	for _, piece := range f.pieces() {
		text.WriteString(piece)
	}
	f.text = text.String()
	return f
}

// isClean reports whether decoding would change nothing. Two cores share the work on a large text.
func isClean(saved string) bool {
	const large, block = 1 << 20, 16 << 10 // a block stays in the cache from one search to the next
	if half := strings.LastIndexByte(saved[:len(saved)/2], '\n'); half > large {
		first := make(chan bool)
		go func() { first <- isClean(saved[:half]) }()
		second := isClean(saved[half:])
		return <-first && second
	}
	for at := 0; at < len(saved); at += block {
		for _, c := range []byte("\x00\r\f\x1A") {
			if strings.IndexByte(saved[at:min(at+block, len(saved))], c) >= 0 {
				return false
			}
		}
	}
	return utf8.ValidString(saved) && !strings.HasPrefix(saved, byteOrderMark)
}

// isBinary tells a binary file from text with a stray control character, which
// is better reported where it stands.
func (f *File) isBinary() bool {
	if f.encoding == utf8Only && strings.IndexByte(f.saved, 0) < 0 {
		return false
	}
	size, controls, isUTF16 := 0, 0, f.encoding == utf16Little || f.encoding == utf16Big
	for _, piece := range f.pieces() {
		if c := piece[0]; c < '\t' || '\r' < c && c < ' ' || isUTF16 && piece == "\uFFFD" {
			controls++
		}
		if size += len(piece); size > 1<<20 { // the start is enough to tell
			break
		}
	}
	return controls >= 4 && controls*100 > size
}

// pieces yields the clean text in pieces, each with the offset in the saved
// bytes from which it came. A piece is one character, or a run of bytes that
// are the same in both.
func (f *File) pieces() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		previous, end := "\n", f.savedEnd()
		for at, piece := range f.encoding.characters(f.saved[:end]) {
			dropped := piece == byteOrderMark && at == 0 ||
				piece == "\n" && previous == "\r" ||
				piece == "\f" && (previous == "\n" || previous == "\r") // a page break takes up no column
			if !dropped || piece == "\n" {
				previous = piece
			}
			if piece == "\r" {
				piece = "\n"
			}
			if !dropped && !yield(at, piece) {
				return
			}
		}
	}
}

// savedEnd returns where the text ends in the saved bytes: before the Ctrl-Z
// with which DOS editors close a file.
func (f *File) savedEnd() int {
	rest := f.saved
	for _, last := range []string{"\n", "\r"} {
		rest = strings.TrimSuffix(rest, f.encoding.encode(last))
	}
	ctrlZ := f.encoding.encode("\x1A")
	if !strings.HasSuffix(rest, ctrlZ) {
		return len(f.saved)
	}
	for strings.HasSuffix(rest, ctrlZ) {
		rest = rest[:len(rest)-len(ctrlZ)]
	}
	return len(rest)
}
