// Package testenv lets a test say which other programs it needs. Where one is missing the
// test is skipped, except under CI, where a skipped test would hide a broken machine.
package testenv

import (
	"cmp"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Tests make much garbage and keep little, so a quarter of their time would go on collecting it. This memory is
// never touched, but Go lets the heap grow by as much before each collection.
var ballast = make([]byte, 64<<20)

func init() { runtime.KeepAlive(ballast) }

// Need returns the path of the first of the named programs that is installed.
// If none is, it ends the test.
func Need(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(t, strings.Join(names, " or "))
	return ""
}

// Missing ends a test that needs something which is not installed.
func Missing(t testing.TB, what string) {
	t.Helper()
	stop := t.Skipf
	if IsCI() {
		stop = t.Fatalf
	}
	stop("this test needs %s, which is not installed", what)
}

// Root returns the root of the repository: the nearest folder above the test's own that has a go.mod.
func Root() (string, error) {
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return dir, nil
		}
	}
	return "", cmp.Or(err, errors.New("no go.mod above the working folder"))
}

// IsCI reports whether the tests run under continuous integration.
func IsCI() bool { return os.Getenv("CI") != "" }

// Large skips a test of the largest inputs under -short.
func Large(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("the inputs are large")
	}
}

// Draws returns how many random cases a test tries: n, or under -short a fifth of that, as package rapid does.
func Draws(n int) int {
	if testing.Short() {
		return (n + 4) / 5
	}
	return n
}

// SeedRapid makes property tests draw the same values on every run, unless -rapid.seed or
// RAPID_SEED asks for others.
func SeedRapid(t testing.TB) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed"); seed != nil && seed.Value.String() == "0" {
		if err := seed.Value.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
}
