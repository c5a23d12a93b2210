//go:build !linux

package atomicfile

import (
	"io/fs"
	"os"
)

// makeTwin always fails here, where the standard library cannot see a file's access control list.
func makeTwin(*os.File, string, fs.FileInfo) bool { return false }
