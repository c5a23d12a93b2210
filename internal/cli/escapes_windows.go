package cli

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableEscapes asks a console to obey escape codes on one stream, and reports whether it will.
// fatih/color asks for standard output alone, which does nothing if that goes to a file.
func enableEscapes(stream *os.File) bool {
	handle, mode := windows.Handle(stream.Fd()), uint32(0)
	if windows.GetConsoleMode(handle, &mode) != nil {
		return true // it is no console: Cygwin's terminal, for one, is a pipe
	}
	const escapes = windows.ENABLE_PROCESSED_OUTPUT | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	return windows.SetConsoleMode(handle, mode|escapes) == nil
}
