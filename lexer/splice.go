package lexer

import "strings"

// continues reports whether a line ends in a backslash.
func continues(line string) bool { return strings.HasSuffix(strings.TrimRight(line, " \t\n"), `\`) }

// rejoin mends the tokens that a continued directive cuts in two. It moves the backslash and the line break
// to the front of the token, so that the scanner meets them only between tokens and all else keeps its offset.
func rejoin(text string) string {
	const separators = " \t\n\\#\"'()[]{},;"
	joined, word := make([]byte, 0, len(text)), []byte{} // word is held back, since the next line may go on with it
	inDirective := false
	for line := range strings.Lines(text) {
		inDirective = inDirective || strings.HasPrefix(strings.TrimLeft(line, " \t"), "#")
		if !inDirective || !continues(line) || strings.Contains(line, "//") {
			joined, word, inDirective = append(append(joined, word...), line...), word[:0], false
			continue
		}
		backslash := strings.LastIndexByte(line, '\\')
		start := strings.LastIndexAny(line[:backslash], separators) + 1
		if start > 0 {
			joined, word = append(append(joined, word...), line[:start]...), word[:0]
		}
		joined, word = append(joined, line[backslash:]...), append(word, line[start:backslash]...)
	}
	return string(append(joined, word...))
}
