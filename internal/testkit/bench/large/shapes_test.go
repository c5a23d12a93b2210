package large

import (
	"io"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/source"
)

func TestShapesAreCorrectAndOfTheRightSize(t *testing.T) {
	const lines = 6000
	join := func(w io.Writer, lines int) error {
		return Join(w, lines, []string{"int n;\nint f(int n) { return n; }", "int main(void) {\n    return main() + getint();\n}"})
	}
	for name, write := range map[string]func(io.Writer, int) error{"function": Function, "table": Table, "macros": Macros, "join": join} {
		var text strings.Builder
		if err := write(&text, lines); err != nil {
			t.Fatal(err)
		}
		if got := strings.Count(text.String(), "\n"); got < lines || got > lines+5 {
			t.Errorf("%s has %d lines", name, got)
		}
		if found := frontend.Diagnose(source.New(name, []byte(text.String())), frontend.Program); len(found) > 0 {
			t.Errorf("%s gets %v", name, found[0])
		}
	}
}
