package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"syscall"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/render/escape"
)

// An ExitStatus ends munch with that code and no message: all has been said.
type ExitStatus int

func (s ExitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// The exit codes. A command that returns any other error has it printed, and exits with 1.
const (
	ErrBadInput ExitStatus = 1  // the input has errors
	ErrUsage    ExitStatus = 2  // wrong usage, or a file that cannot be read or written
	ErrRunTime  ExitStatus = 70 // the program that was run went wrong
)

// A usageError is printed on one line, and ends munch with exit code 2.
type usageError string

func (e usageError) Error() string { return string(e) }

// UsageErrorf returns an error that is printed on one line, with exit code 2.
func UsageErrorf(format string, args ...any) error {
	return usageError(fmt.Sprintf(format, args...))
}

// FileError says that a file cannot be read or written, as verb has it, and why.
func FileError(verb, name string, err error) error {
	if info, statErr := os.Stat(name); statErr == nil && info.IsDir() {
		return UsageErrorf("cannot %s %s: it is a folder", verb, name)
	}
	return UsageErrorf("cannot %s %s: %v", verb, name, Cause(err))
}

// WriteError is what the result of writing output comes to: nothing if its reader has left.
func WriteError(err error) error {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if err == nil || errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)) {
		return nil
	}
	return UsageErrorf("cannot write the output: %v", Cause(err))
}

// Cause drops the name of the system call and the path from an error.
func Cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// Exit ends munch, with what remains to be said about err and with its exit code.
func Exit(err error) {
	HideProgress()
	if failed := Out.Flush(); failed != nil {
		err = WriteError(failed)
	}
	os.Exit(int(Tell(err)))
}

// ExitOn ends munch if there is an error.
func ExitOn(err error) {
	if err != nil {
		Exit(err)
	}
}

// RefuseIf ends munch with a usage error, if the command line is wrong.
func RefuseIf(isWrong bool, format string, args ...any) {
	if isWrong {
		Exit(UsageErrorf(format, args...))
	}
}

// Tell prints what remains to be said about err, and returns its exit code.
func Tell(err error) ExitStatus {
	if status, ok := errors.AsType[ExitStatus](err); ok || err == nil {
		return status
	}
	if advised, ok := errors.AsType[advice.Error](err); ok {
		Notef("%s", advised.Message().Words(advice.Flags))
		return ErrBadInput
	}
	Notef("%v", err)
	if _, ok := errors.AsType[usageError](err); ok {
		return ErrUsage
	}
	return ErrBadInput
}

// Notef writes one line to standard error, whatever characters the arguments hold.
func Notef(format string, args ...any) {
	fmt.Fprintln(os.Stderr, "munch:", escape.Controls(fmt.Sprintf(format, args...)))
}
