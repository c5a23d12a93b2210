//go:build unix

package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func create(t *testing.T, mode os.FileMode) {
	t.Chdir(t.TempDir())
	err := errors.Join(os.WriteFile("file", []byte("old"), 0o600), os.Chmod("file", mode), os.Symlink("file", "link"))
	if err != nil {
		t.Fatal(err)
	}
}

func TestKeepsLinkAndPermissions(t *testing.T) {
	create(t, 0o764)
	if err := Replace("link", []byte("new")); err != nil {
		t.Fatal(err)
	}
	content, _ := os.ReadFile("file")
	target, _ := os.Readlink("link")
	info, _ := os.Stat("file")
	entries, _ := os.ReadDir(".")
	if string(content) != "new" || target != "file" || info.Mode() != 0o764 || len(entries) != 2 {
		t.Errorf("content %q, link to %q, mode %v, folder %v", content, target, info.Mode(), entries)
	}
}

func TestRefusesReadOnlyFile(t *testing.T) {
	create(t, 0o444)
	err := Replace("file", []byte("new"))
	if content, _ := os.ReadFile("file"); err == nil || string(content) != "old" {
		t.Errorf("error %v, content %q", err, content)
	}
}

func replace(t *testing.T, content string) {
	t.Helper()
	err := Replace("file", []byte(content))
	got, _ := os.ReadFile("file")
	spares, _ := filepath.Glob(".munch-*")
	if err != nil || string(got) != content || spares != nil {
		t.Fatalf("error %v, content %q, left over %v", err, got, spares)
	}
}

func TestKeepsHardLinks(t *testing.T) {
	create(t, 0o644)
	if err := os.Link("file", "twin"); err != nil {
		t.Fatal(err)
	}
	for _, content := range []string{"longer than before", "short"} {
		replace(t, content)
		if got, _ := os.ReadFile("twin"); string(got) != content {
			t.Errorf("the other name has %q, want %q", got, content)
		}
	}
}
