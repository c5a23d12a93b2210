package lexer

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/munch-lang/munch/source"
)

func TestScanningAheadChangesNothing(t *testing.T) {
	file := source.New("", []byte("#define N (1 + 2)\n"+strings.Repeat("a = N * 'b' + \"c\"; d = 09;\n", 20_000)))
	readAll := func(s *Scanner) (tokens []Token) {
		for token := s.Next(); token.Kind != EOF; token = s.Next() {
			tokens = append(tokens, token)
		}
		return tokens
	}
	plain := New(file)
	want := readAll(plain)

	for name, start := range map[string]func(*Scanner) (stop func()){
		"RunAhead":      (*Scanner).RunAhead,
		"an idle scout": func(s *Scanner) func() { s.Scout(); return func() {} },
		"busy scouts": func(s *Scanner) func() {
			var scouts sync.WaitGroup
			for _, scan := range []func() source.Pos{s.Scout(), s.Scout()} {
				scouts.Go(func() {
					for range 100 {
						scan()
					}
				})
			}
			return scouts.Wait
		},
	} {
		s := New(file)
		stop := start(s)
		got := readAll(s)
		stop()
		if !slices.Equal(got, want) || len(s.Diagnostics()) != len(plain.Diagnostics()) {
			t.Errorf("%s: %d tokens and %d diagnostics, want %d and %d",
				name, len(got), len(s.Diagnostics()), len(want), len(plain.Diagnostics()))
		}
	}
}
