package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"syscall"

	"github.com/munch-lang/munch/internal/render/escape"
)

// An exitStatus ends munch with that code and no message: all has been said.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// The exit codes. A command that returns any other error has it printed, and exits with 1.
const (
	errBadInput exitStatus = 1  // the input has errors
	errUsage    exitStatus = 2  // wrong usage, or a file that cannot be read or written
	errRunTime  exitStatus = 70 // the program that was run went wrong
)

// A usageError is printed on one line, and ends munch with exit code 2.
type usageError string

func (e usageError) Error() string { return string(e) }

func usageErrorf(format string, args ...any) error {
	return usageError(fmt.Sprintf(format, args...))
}

// fileError says that a file cannot be read or written, as verb has it, and why.
func fileError(verb, name string, err error) error {
	if info, statErr := os.Stat(name); statErr == nil && info.IsDir() {
		return usageErrorf("cannot %s %s: it is a folder", verb, name)
	}
	return usageErrorf("cannot %s %s: %v", verb, name, cause(err))
}

// writeError is what the result of writing output comes to: nothing if its reader has left.
func writeError(err error) error {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if err == nil || errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)) {
		return nil
	}
	return usageErrorf("cannot write the output: %v", cause(err))
}

// cause drops the name of the system call and the path from an error.
func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// exitCodeOf prints what remains to be said about err, and returns its exit code.
func exitCodeOf(err error) int {
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	notef("%v", err)
	if _, ok := errors.AsType[usageError](err); ok {
		return int(errUsage)
	}
	return int(errBadInput)
}

// notef writes one line to standard error, whatever characters the arguments hold.
func notef(format string, args ...any) {
	fmt.Fprintln(os.Stderr, "munch:", escape.Controls(fmt.Sprintf(format, args...)))
}
