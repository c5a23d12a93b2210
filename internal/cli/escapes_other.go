//go:build !windows

package cli

import "os"

// enableEscapes has nothing to do here, where a terminal obeys escape codes unasked.
func enableEscapes(*os.File) bool { return true }
