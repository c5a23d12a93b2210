package llvm

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// What is built is tested in internal/backend, beside the machine.
func TestFindClang(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("native executables need a POSIX system")
	}
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	if _, err := FindClang(""); err == nil || !strings.Contains(err.Error(), "apt install clang") {
		t.Errorf("without clang the error is %v, which does not say what to install", err)
	}
	for _, name := range []string{"clang-14", "clang-19", "clang"} {
		want := filepath.Join(folder, name)
		if err := os.WriteFile(want, nil, 0o700); err != nil {
			t.Fatal(err)
		}
		if got, err := FindClang(""); got != want {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}
