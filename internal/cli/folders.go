package cli

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// ExpandFolders replaces each folder among paths by the files below it that have one of the extensions, in the order
// of their names. With no extensions it takes all. It leaves out what is hidden, such as .git and a Mac's ._ files.
// A folder with no such file, or one that cannot be read, is reported at once, and the status says so.
func ExpandFolders(paths []string, extensions ...string) (files []string, status ExitStatus) {
	for _, root := range paths {
		if info, err := os.Stat(root); root == "-" || err != nil || !info.IsDir() {
			files = append(files, root)
			continue
		}
		before, top := len(files), root+string(filepath.Separator) // with that, a link to a folder is followed
		_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				status = Tell(UsageErrorf("cannot read %s: %v", path, Cause(err)))
			case path != top && entry.Name()[0] == '.':
				if entry.IsDir() {
					return fs.SkipDir
				}
			case entry.Type()&^fs.ModeSymlink != 0:
			case extensions == nil || slices.Contains(extensions, strings.ToLower(filepath.Ext(path))):
				files = append(files, path)
			}
			return nil
		})
		if len(files) == before && extensions == nil {
			status = Tell(UsageErrorf("the folder %s has no file", root))
		} else if len(files) == before {
			status = Tell(UsageErrorf("the folder %s has no file that ends in %s", root, oneOf(extensions)))
		}
	}
	return files, status
}
