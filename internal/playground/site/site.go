// Package site writes the playground as static files: the page as it is, and its routes as WebAssembly.
package site

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/munch-lang/munch/internal/playground/web"
)

// A static host sends no policy, so it stands in the page. It lets the page start workers from memory
// (see web/engine.js), and compile WebAssembly.
const policy = web.Policy + "script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; trusted-types worker"

// engines matches the WebAssembly of any version. Its name has a hash, so that no cache pairs it with another's page.
const engines = "munch-*.wasm.gz"

// Write writes the site into a folder, and returns its size in bytes. The folder must be new, empty,
// or an earlier site. It runs the go command, so the current directory must be in a clone.
func Write(ctx context.Context, folder string) (int, error) {
	old, err := earlierEngines(folder)
	if err != nil {
		return 0, err
	}
	files, err := build(ctx)
	if err != nil {
		return 0, err
	}
	size := 0
	for name, content := range files {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return 0, err
		}
		if err := os.WriteFile(path, content, 0o666); err != nil {
			return 0, err
		}
		size += len(content)
	}
	for _, name := range old {
		if files[name] == nil {
			err = errors.Join(err, os.Remove(filepath.Join(folder, name)))
		}
	}
	return size, err
}

// earlierEngines refuses a folder of other things, whose index.html would be lost.
// Hidden files, such as .git, may stay.
func earlierEngines(folder string) (names []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	other := ""
	for _, entry := range entries {
		if isEngine, _ := filepath.Match(engines, entry.Name()); isEngine {
			names = append(names, entry.Name())
		} else if !strings.HasPrefix(entry.Name(), ".") {
			other = entry.Name()
		}
	}
	if other != "" && names == nil {
		return nil, fmt.Errorf("%s has other files, such as %s: name a folder that is new or empty", folder, other)
	}
	return names, nil
}

// build returns the content of each file.
func build(ctx context.Context) (map[string][]byte, error) {
	engine, err := compile(ctx)
	if err != nil {
		return nil, err
	}
	root, err := goCommand(ctx, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	// This half of Go's runtime must come from the toolchain that compiled the other.
	runtime, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return nil, err
	}
	hash := sha256.Sum256(engine)
	name := strings.Replace(engines, "*", fmt.Sprintf("%x", hash[:4]), 1)
	files := map[string][]byte{name: engine}
	err = fs.WalkDir(web.Files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path], err = web.Files.ReadFile(path)
		}
		return err
	})
	const charset = `<meta charset="utf-8">`
	head := fmt.Sprintf(`%s
    <meta http-equiv="Content-Security-Policy" content="%s">
    <meta name="engine" content="%s" data-bytes="%d">`, charset, policy, name, len(engine))
	files["index.html"] = bytes.Replace(files["index.html"], []byte(charset), []byte(head), 1)
	files["worker.js"] = append(runtime, files["worker.js"]...)
	return files, err
}

// compile returns the worker's WebAssembly, compressed.
func compile(ctx context.Context) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "munch-site")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	const internal = "github.com/munch-lang/munch/internal/"
	path := filepath.Join(scratch, "munch.wasm")
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path}
	// Inlining would make the file a sixth larger. It stays on only for what a running program spends its time in.
	args = append(args, "-gcflags=all=-l")
	hot := []string{"runtime", "internal/...", "math/...", internal + "backend/vm", internal + "semantics/..."}
	for _, pattern := range hot {
		args = append(args, "-gcflags="+pattern+"=")
	}
	_, err = goCommand(ctx, append(args, internal+"playground/worker")...)
	if err != nil {
		return nil, err
	}
	code, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is a valid one
	_, err = packer.Write(code)
	err = errors.Join(err, packer.Close())
	return packed.Bytes(), err
}

func goCommand(ctx context.Context, args ...string) (string, error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"), &complaint
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s failed, which needs Go and a clone of Munch to run in: %w\n%s",
			args[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return strings.TrimSpace(string(output)), nil
}
