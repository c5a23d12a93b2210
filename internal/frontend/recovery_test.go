package frontend

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// TestOneMistakeOneError breaks the examples by one token at a time.
func TestOneMistakeOneError(t *testing.T) {
	strays := strings.Fields("; , ( ) { } [ ] = + if else int while return 1")
	random := rand.New(rand.NewPCG(1, 2))
	paths, _ := filepath.Glob("../../examples/*.mc")
	var mutants, oneError, rightLine int
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		file := source.New(path, data)
		var tokens []lexer.Token
		for s := lexer.New(file); len(tokens) == 0 || tokens[len(tokens)-1].Kind != lexer.EOF; {
			tokens = append(tokens, s.Next())
		}
		for range 150 {
			i := 1 + random.IntN(len(tokens)-2)
			at, stray := tokens[i].Span, " "+strays[random.IntN(len(strays))]+" "
			edit := source.Edit{Span: at, Text: []string{" ", " ", stray, stray + file.Slice(at)}[random.IntN(4)]}
			mutant := source.New(path, file.Apply([]source.Edit{edit}))
			diagnostics := Diagnose(mutant, Program)
			errors := countErrors(diagnostics)
			if errors == 0 {
				continue
			}
			mutants++
			if errors == 1 {
				oneError++
			}
			for diagnostics[0].Severity != source.Error {
				diagnostics = diagnostics[1:]
			}
			if line := mutant.Position(diagnostics[0].Span.Start).Line; line == file.Position(at.Start).Line || line == file.Position(tokens[i-1].Span.Start).Line {
				rightLine++
			}
		}
	}
	t.Logf("%d mutants: %d with one error, %d on the right line", mutants, oneError, rightLine)
	if mutants < 1000 || oneError*100 < mutants*98 || rightLine*100 < mutants*98 {
		t.Error("recovery has got worse")
	}
}
