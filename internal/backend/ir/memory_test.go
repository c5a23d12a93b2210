package ir

import "testing"

func TestParseMemory(t *testing.T) {
	for text, want := range map[string]int64{
		"4096": 4096, "64k": 64 << 10, "512MiB": 512 << 20, "512 MB": 512 << 20, "1.5G": 3 << 29, "4GiB": MaxMemory,
		"": 0, "0": 0, "-1G": 0, "5G": 0, "1T": 0, "nan": 0, "lots": 0, "1e99": 0,
	} {
		if got, err := ParseMemory(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("ParseMemory(%q) = %d, %v; want %d", text, got, err, want)
		}
	}
}
