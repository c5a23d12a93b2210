// Package atomicfile gives a file new content, so that a crash or a full disk never loses its text.
//
// The content first goes into a fresh file. Where that can be made the same as the old one in all else,
// it is renamed over it, which is atomic. Often it cannot: the old file may have another owner, an access
// control list or a second name. Then the old file is written over, and the fresh one is the spare copy
// until that is done.
package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace gives an existing file new content, and changes nothing else about it. A symbolic link stays
// one: the file that it leads to is changed.
func Replace(name string, content []byte) error {
	name, err := filepath.EvalSymlinks(name)
	if err != nil {
		return err
	}
	info, err := os.Stat(name)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	case info.Mode()&0o222 == 0: // which would not stop root
		return errors.New("it is read-only")
	}
	// A rename asks only for the right to write the folder, so ask for the right to write the file.
	old, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer old.Close()

	spare, isTwin, err := saveCopy(name, info, content)
	if err != nil {
		return err
	}
	if isTwin && os.Rename(spare, name) == nil {
		return nil
	}
	return overwrite(old, info, content, spare)
}

// saveCopy writes the fresh file: beside the old one if it may, and else among the temporary files.
// It is a twin if it can take the old one's place.
func saveCopy(old string, info fs.FileInfo, content []byte) (name string, isTwin bool, err error) {
	fresh, err := os.CreateTemp(filepath.Dir(old), ".munch-*")
	isBeside := err == nil
	if errors.Is(err, fs.ErrPermission) {
		fresh, err = os.CreateTemp("", "munch-*")
	}
	if err != nil {
		return "", false, err
	}
	err = fill(fresh, content)
	isTwin = err == nil && isBeside && makeTwin(fresh, old, info)
	err = cmp.Or(err, fresh.Close())
	if err != nil {
		_ = os.Remove(fresh.Name()) // the first failure is the one to report
	}
	return fresh.Name(), isTwin, err
}

// overwrite writes a file in place. It removes the spare copy, unless the file is left half written.
func overwrite(file *os.File, info fs.FileInfo, content []byte, spare string) error {
	// The part past the old end goes first, so that a full disk shows before any old byte is gone.
	if size := info.Size(); int64(len(content)) > size {
		if _, err := file.WriteAt(content[size:], size); err != nil {
			_, _ = file.Truncate(size), os.Remove(spare)
			return err
		}
	}
	if err := fill(file, content); err != nil {
		return fmt.Errorf("it is half written, and its whole text is in %s: %s", spare, err.Error())
	}
	_ = os.Remove(spare) // the work is done, even if this fails
	return nil
}

// fill makes content all that is in a file, and waits for the disk.
func fill(file *os.File, content []byte) error {
	if _, err := file.WriteAt(content, 0); err != nil {
		return err
	}
	if err := file.Truncate(int64(len(content))); err != nil {
		return err
	}
	return file.Sync()
}
