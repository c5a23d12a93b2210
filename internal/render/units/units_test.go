package units

import (
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func TestRulerAgreesWithTheLibrary(t *testing.T) {
	text := strings.Repeat("aé€😀b", 40)
	for encoding, width := range map[Encoding]func(rune) int{
		UTF8: utf8.RuneLen, UTF16: utf16.RuneLen, UTF32: func(rune) int { return 1 },
	} {
		ruler, n := Ruler{Encoding: encoding, Text: text}, 0
		for offset, r := range text {
			if got := ruler.Before(offset); got != n {
				t.Fatalf("%s: %d units before %d, want %d", encoding, got, offset, n)
			}
			for range width(r) { // a count that ends inside a character means its start
				if got := ruler.Advance(0, len(text), n); got != offset {
					t.Fatalf("%s: %d units lead to %d, want %d", encoding, n, got, offset)
				}
				n++
			}
		}
		if got := ruler.Advance(1, 6, 99); got != 6 {
			t.Errorf("%s: went to %d, past the end", encoding, got)
		}
	}
}
