package spell

import "testing"

func TestNearest(t *testing.T) {
	known := []string{"check", "tokens", "ast", "ir", "run", "trace"}
	for word, want := range map[string]string{
		"chekc": "check", "chck": "check", "token": "tokens", "rnu": "run", "tracee": "trace",
		"compile": "", "x": "", "": "",
	} {
		if got, ok := Nearest(word, known); got != want || ok != (want != "") {
			t.Errorf("Nearest(%q) = %q, %v; want %q", word, got, ok, want)
		}
	}
}
