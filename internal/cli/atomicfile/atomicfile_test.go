//go:build unix

package atomicfile

import (
	"errors"
	"os"
	"testing"
)

func create(t *testing.T, mode os.FileMode) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("file", []byte("old"), 0o600), os.Chmod("file", mode), os.Symlink("file", "link")); err != nil {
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
