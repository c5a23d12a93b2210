package large

import (
	"bytes"
	"testing"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/source"
)

func TestTheProgramIsClean(t *testing.T) {
	const want = 20_000
	var text bytes.Buffer
	if err := Write(&text, want); err != nil {
		t.Fatal(err)
	}
	if lines := bytes.Count(text.Bytes(), []byte("\n")); lines < want || lines > want+500 {
		t.Errorf("it has %d lines, want about %d", lines, want)
	}
	file := source.New("large.mc", text.Bytes())
	for _, d := range frontend.Diagnose(file, frontend.Program) {
		t.Fatalf("line %d: %s", file.Position(d.Span.Start).Line, d.Message)
	}
}
