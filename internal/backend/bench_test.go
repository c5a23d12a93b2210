package backend

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/llvm"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/backend/opt"
	"github.com/munch-lang/munch/internal/backend/vm"
	"github.com/munch-lang/munch/internal/testkit/bench/large"
	"github.com/munch-lang/munch/source"
)

// BenchmarkStages gives the speed of each stage in bytes of source.
func BenchmarkStages(b *testing.B) {
	var text bytes.Buffer
	if err := large.Write(&text, 20_000); err != nil {
		b.Fatal(err)
	}
	file := source.New("large.mc", text.Bytes())
	tree, info := check(b, file)
	program := lower.File(tree, info)
	stage := func(name string, do func(b *testing.B) error) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(text.Len()))
			b.ReportAllocs()
			for b.Loop() {
				if err := do(b); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	stage("lower", func(*testing.B) error {
		lower.File(tree, info)
		return nil
	})
	stage("optimise", func(b *testing.B) error {
		b.StopTimer()
		fresh := lower.File(tree, info)
		b.StartTimer()
		opt.Program(fresh)
		return nil
	})
	stage("list", func(*testing.B) error { return program.WriteText(io.Discard) })
	stage("llvm", func(*testing.B) error { return llvm.Write(io.Discard, program, file, ir.DefaultMemory) })
	stage("load", func(*testing.B) error { // its main does nothing, which leaves the translation for the machine
		_, err := vm.Run(context.Background(), program, vm.Config{})
		return err
	})
}

// BenchmarkRun's allocations are those of loading: calls make none.
func BenchmarkRun(b *testing.B) {
	paths, _ := filepath.Glob("../testkit/bench/programs/*.mc")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(filepath.Base(path), func(b *testing.B) {
			program := newSubject(path, string(text), "").compile(b, false)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := vm.Run(context.Background(), program, vm.Config{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
