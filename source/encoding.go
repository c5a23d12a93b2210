package source

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	textencoding "golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// An encoding is the way in which a file was saved. The three code pages apply
// line by line, because files that have met several editors mix them with UTF-8.
type encoding uint8

const (
	utf8Only encoding = iota
	utf16Little
	utf16Big
	latin1
	gbk
	shiftJIS
)

func detectEncoding(saved string) encoding {
	// Without a mark, UTF-16 shows by the zero in every other byte of ASCII text.
	var zeros [2]int
	sample := saved[:min(len(saved), 512)]
	for i := range len(sample) {
		if sample[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(saved, "\xFF\xFE"), zeros[1]*4 > len(sample) && zeros[0]*8 < zeros[1]:
		return utf16Little
	case strings.HasPrefix(saved, "\xFE\xFF"), zeros[0]*4 > len(sample) && zeros[1]*8 < zeros[0]:
		return utf16Big
	case utf8.ValidString(saved):
		return utf8Only
	}
	return guessCodePage(saved)
}

// guessCodePage picks the code page in which the lines that are not UTF-8 read
// most like words. A wrong guess can only move columns and change the
// characters in strings.
func guessCodePage(saved string) encoding {
	const enough = 16 << 10
	var sample strings.Builder
	for line := range strings.Lines(saved) {
		if !utf8.ValidString(line) && sample.Len() < enough {
			sample.WriteString(line[:min(len(line), enough)])
		}
	}
	best, bestScore := latin1, 0
	for _, e := range []encoding{latin1, gbk, shiftJIS} {
		score := 0
		for at, piece := range e.characters(sample.String()) {
			score += e.likelihood(piece, sample.String()[at:])
		}
		if e == latin1 || score > bestScore {
			best, bestScore = e, score
		}
	}
	return best
}

// likelihood scores one decoded character, which came from the start of saved.
func (e encoding) likelihood(piece, saved string) int {
	r, _ := utf8.DecodeRuneInString(piece)
	switch {
	case r < utf8.RuneSelf:
		return 0
	case r == utf8.RuneError || unicode.IsControl(r):
		return -8
	case e == latin1 && unicode.IsLetter(r):
		return 2
	case e == latin1:
		return 1
	case len(saved) < 2:
		return -1
	case e == gbk && 0xA1 <= saved[0] && saved[0] <= 0xD7 && saved[1] >= 0xA1:
		return 5 // punctuation and the everyday hanzi
	case e == shiftJIS && 0x81 <= saved[0] && saved[0] <= 0x98 && (saved[0] <= 0x90 || saved[1] >= 0x80):
		return 5 // punctuation, kana and the everyday kanji
	}
	return 0
}

// characters yields the characters of saved in UTF-8, each with its offset.
// It may yield a run of printable ASCII as one piece.
func (e encoding) characters(saved string) iter.Seq2[int, string] {
	if e == utf16Little || e == utf16Big {
		return e.utf16Characters(saved)
	}
	return func(yield func(int, string) bool) {
		decoder, decoded := e.codePage().NewDecoder(), map[string]string{}
		lineEnd, isUTF8 := 0, true
		for at := 0; at < len(saved); {
			size := 1
			switch c := saved[at]; {
			case c < ' ':
			case c < utf8.RuneSelf:
				for at+size < len(saved) && ' ' <= saved[at+size] && saved[at+size] < utf8.RuneSelf {
					size++
				}
			default:
				if at >= lineEnd {
					lineEnd = len(saved)
					if length := strings.IndexAny(saved[at:], "\r\n"); length >= 0 {
						lineEnd = at + length
					}
					isUTF8 = utf8.ValidString(saved[at:lineEnd])
				}
				if !isUTF8 && (at > 0 || !strings.HasPrefix(saved, byteOrderMark)) {
					size = e.width(saved[at:lineEnd])
					raw := saved[at : at+size]
					if decoded[raw] == "" { // each call of the decoder takes memory, and there are few characters
						decoded[raw], _ = decoder.String(raw) // bad bytes become U+FFFD, not errors
					}
					if !yield(at, decoded[raw]) {
						return
					}
					at += size
					continue
				}
				_, size = utf8.DecodeRuneInString(saved[at:])
			}
			if !yield(at, saved[at:at+size]) {
				return
			}
			at += size
		}
	}
}

func (e encoding) codePage() textencoding.Encoding {
	switch e {
	case gbk:
		return simplifiedchinese.GBK
	case shiftJIS:
		return japanese.ShiftJIS
	}
	return charmap.Windows1252 // Latin-1 with the curly quotes and dashes that Windows adds
}

// width returns how many bytes the first character of line takes in a code page.
func (e encoding) width(line string) int {
	c := line[0]
	leads := e == gbk && c > 0x80 || e == shiftJIS && (0x80 < c && c < 0xA0 || c >= 0xE0)
	if leads && len(line) > 1 && line[1] >= 0x40 {
		return 2
	}
	return 1
}

func (e encoding) utf16Characters(saved string) iter.Seq2[int, string] {
	unit := func(at int) rune {
		switch {
		case at+2 > len(saved):
			return utf8.RuneError
		case e == utf16Big:
			return rune(saved[at])<<8 | rune(saved[at+1])
		}
		return rune(saved[at+1])<<8 | rune(saved[at])
	}
	return func(yield func(int, string) bool) {
		for at := 0; at < len(saved); {
			r, size := unit(at), 2
			if pair := utf16.DecodeRune(r, unit(at+2)); pair != utf8.RuneError {
				r, size = pair, 4
			}
			if !yield(at, string(r)) {
				return
			}
			at += size
		}
	}
}

// encode returns text as it would be saved.
func (e encoding) encode(text string) string {
	switch e {
	case utf8Only:
		return text
	case latin1, gbk, shiftJIS:
		saved, _ := textencoding.ReplaceUnsupported(e.codePage().NewEncoder()).String(text)
		return saved
	}
	var saved []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if e == utf16Big {
			unit = unit<<8 | unit>>8
		}
		saved = append(saved, byte(unit), byte(unit>>8))
	}
	return string(saved)
}
