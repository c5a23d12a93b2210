// Package testenv lets a test say which other programs it needs. Where one is missing the
// test is skipped, except under CI, where a skipped test would hide a broken machine.
package testenv

import (
	"flag"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// Need returns the path of the first of the named programs that is installed.
// If none is, it ends the test.
func Need(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	stop := t.Skipf
	if IsCI() {
		stop = t.Fatalf
	}
	stop("this test needs %s, which is not installed", strings.Join(names, " or "))
	return ""
}

// IsCI reports whether the tests run under continuous integration.
func IsCI() bool { return os.Getenv("CI") != "" }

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
