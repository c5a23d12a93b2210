package llvm

import (
	"bytes"
	"context"
	_ "embed" // for the run-time library
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/source"
)

//go:embed runtime/runtime.c
var library string

var errNoClang = errors.New("a native executable needs clang 14 or later, which is not on the path: install it " +
	"(apt install clang, dnf install clang, or xcode-select --install on macOS), " +
	"or use 'munch run', which needs nothing")

// FindClang returns the path of the named program. With no name, it looks
// for clang, and then for the newest version under a name such as clang-19.
func FindClang(name string) (string, error) {
	if name != "" {
		path, err := exec.LookPath(name)
		if err != nil {
			return "", fmt.Errorf("cannot use %s as clang: %w", name, errors.Unwrap(err))
		}
		return path, nil
	}
	const oldest, newest = 14, 30
	path, err := exec.LookPath("clang")
	for version := newest; err != nil && version >= oldest; version-- {
		path, err = exec.LookPath("clang-" + strconv.Itoa(version))
	}
	if err != nil {
		return "", errNoClang
	}
	return path, nil
}

// Build has clang make an executable of a program that has a main function, and returns the content of that file.
func Build(ctx context.Context, clang string, program *ir.Program, file *source.File, memory int64) ([]byte, error) {
	if runtime.GOOS == "windows" {
		return nil, errors.New("a native executable needs a POSIX system: " +
			"on Windows, build inside WSL, or use 'munch run'")
	}
	folder, err := os.MkdirTemp("", "munch-build-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)

	var module bytes.Buffer
	modulePath, libraryPath := filepath.Join(folder, "program.ll"), filepath.Join(folder, "runtime.c")
	executable := filepath.Join(folder, "program")
	err = errors.Join(
		Write(&module, program, file, memory),
		os.WriteFile(modulePath, module.Bytes(), 0o600),
		os.WriteFile(libraryPath, []byte(library), 0o600),
	)
	if err != nil {
		return nil, err
	}
	args := []string{"-O2", "-w", "-ffp-contract=off", "-pthread", "-o", executable, modulePath,
		libraryPath, "-lm"}
	if memory > ir.DefaultMemory && runtime.GOARCH == "amd64" {
		args = append(args, "-mcmodel=large") // the usual model reaches only 2 GiB of globals
	}
	if slices.ContainsFunc(program.Funcs, func(f *ir.Func) bool { return len(f.Code) > 10*maxOptimised }) {
		args[0] = "-O0" // a truly huge function is slow to compile even when it is exempt, unless all are
	}
	cmd := exec.CommandContext(ctx, clang, args...)
	cmd.WaitDelay = time.Second
	cmd.Env = append(os.Environ(), "TMPDIR="+folder) // a clang that is killed cannot remove its own files
	if complaint, err := cmd.CombinedOutput(); ctx.Err() != nil {
		return nil, context.Cause(ctx)
	} else if err != nil {
		reason, _, _ := strings.Cut(strings.TrimSpace(string(complaint)), "\n")
		return nil, fmt.Errorf("%s could not build the program (%w): %s", clang, err, reason)
	}
	return os.ReadFile(executable)
}
