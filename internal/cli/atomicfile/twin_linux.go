package atomicfile

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"strings"
	"syscall"
)

// makeTwin gives the fresh file the old one's owner and permissions. It reports whether that is all that
// a rename would change.
func makeTwin(fresh *os.File, old string, info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok || stat.Nlink > 1 {
		return false
	}
	want, errOld := attributes(old)
	got, errFresh := attributes(fresh.Name())
	return errOld == nil && errFresh == nil && maps.Equal(got, want) &&
		fresh.Chown(int(stat.Uid), int(stat.Gid)) == nil && // first, since it clears the set-user-ID bit
		fresh.Chmod(info.Mode()) == nil
}

// attributes returns a file's extended attributes, among which is its access control list.
func attributes(name string) (map[string]string, error) {
	buffer := make([]byte, 64<<10) // Linux's limit, for the list and for a value
	size, err := syscall.Listxattr(name, buffer)
	if errors.Is(err, syscall.ENOTSUP) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	values := map[string]string{}
	for key := range strings.FieldsFuncSeq(string(buffer[:size]), func(r rune) bool { return r == 0 }) {
		size, err := syscall.Getxattr(name, key, buffer)
		if err != nil {
			return nil, err
		}
		values[key] = string(buffer[:size])
	}
	return values, nil
}
