package earley_test

import (
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/earley"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

func TestASentenceIsCutSoThatItParses(t *testing.T) {
	const names = `s = "if" name | name ; name = letter { letter } ; letter = "f" | "g" | "i" ;`
	for _, c := range []struct{ rules, sentence, want string }{
		{names, "if g", "if·g"},
		{names, "gif", "g·i·f"},
		{names, "if", "i·f"},
		{names, "gif?", "g·if·?"}, // no cut parses, so the longest stands
		{`s = ">" ">" | ">>" "x" ;`, ">>", ">·>"},
		{`s = "else if" "x" ;`, "else\n  if x", "else if·x"},
		{`s = "x" EOF ;`, "x", "x·EOF"},
		{`s = "x" EOF ;`, "x EOF", "x·EOF"},
		{`s = "x" ;`, "x EOF", "x"},
	} {
		reading, _ := notation.Read(source.New("test", []byte(c.rules)), notation.Options{})
		var texts []string
		for _, token := range earley.Cut(t.Context(), reading.Grammar, c.sentence, grammar.DefaultLimits()) {
			texts = append(texts, token.Text)
		}
		if got := strings.Join(texts, "·"); got != c.want {
			t.Errorf("%s cuts %q into %s, want %s", c.rules, c.sentence, got, c.want)
		}
	}
}
