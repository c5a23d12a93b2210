package frontend

import (
	"bytes"
	"testing"

	"github.com/munch-lang/munch/internal/testkit/bench/large"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

func largeFile(b *testing.B) *source.File {
	var program bytes.Buffer
	if err := large.Write(&program, 100_000); err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(program.Len()))
	b.ReportAllocs()
	return source.New("large", program.Bytes())
}

func BenchmarkDecode(b *testing.B) {
	data := []byte(largeFile(b).Text())
	for b.Loop() {
		source.New("large", data)
	}
}

func BenchmarkScan(b *testing.B) {
	file, tokens := largeFile(b), make([]lexer.Token, 128)
	for b.Loop() {
		for s := lexer.New(file); s.Read(tokens) == len(tokens); {
			continue
		}
	}
}

// BenchmarkParse includes the scanner, and keeps no tree.
func BenchmarkParse(b *testing.B) {
	file := largeFile(b)
	for b.Loop() {
		p := parser.New(lexer.New(file))
		for arena := new(parser.Arena); p.Next(arena) != nil; {
			arena.Reset()
		}
	}
}

// BenchmarkCheck is the checker alone, as Diagnose uses it.
func BenchmarkCheck(b *testing.B) {
	file := largeFile(b)
	tree, _ := parser.Parse(file)
	for b.Loop() {
		checker := sema.NewChecker(file)
		for _, decl := range tree.Decls {
			checker.Decl(decl)
		}
		checker.Finish()
	}
}

func BenchmarkDiagnose(b *testing.B) {
	file := largeFile(b)
	for b.Loop() {
		Diagnose(file, Program)
	}
}
