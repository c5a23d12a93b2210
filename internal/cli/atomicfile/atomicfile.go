// Package atomicfile replaces a file so that a crash or a full disk leaves either all of
// the old content or all of the new.
package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace gives an existing file new content. It writes a file beside it and renames that,
// keeping the permissions and, if it may, the owner. A symbolic link stays one: the file
// that it leads to is replaced.
func Replace(name string, content []byte) (err error) {
	if name, err = filepath.EvalSymlinks(name); err != nil {
		return err
	}
	info, err := os.Stat(name)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	case info.Mode()&0o222 == 0: // a rename would not notice
		return errors.New("it is read-only")
	}

	fresh, err := os.CreateTemp(filepath.Dir(name), ".munch-*")
	if err != nil {
		return err
	}
	err = fill(fresh, content, info)
	if closeErr := fresh.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(fresh.Name(), name)
	}
	if err != nil {
		_ = os.Remove(fresh.Name()) // the first failure is the one to report
	}
	return err
}

func fill(fresh *os.File, content []byte, old fs.FileInfo) error {
	if _, err := fresh.Write(content); err != nil {
		return err
	}
	keepOwner(fresh, old) // first, since it clears the set-user-ID bit
	if err := fresh.Chmod(old.Mode()); err != nil {
		return err
	}
	return fresh.Sync()
}
