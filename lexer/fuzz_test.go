package lexer_test

import (
	"testing"

	"github.com/munch-lang/munch/internal/testkit/invariant"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func FuzzScanner(f *testing.F) {
	invariant.Seed(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		file := source.New("", data)
		scanner := lexer.New(file)
		var previous lexer.Token
		illegal := false
		for {
			token := scanner.Next()
			invariant.Span(t, file, token.Span, token.Kind)
			// The tokens of one macro share the span of its use.
			if token.Span.Start < previous.Span.End && (!token.FromMacro || token.Span != previous.Span) {
				t.Fatalf("%v overlaps %v", token, previous)
			}
			if token.Kind == lexer.EOF {
				break
			}
			if token.Span.Start == token.Span.End {
				t.Fatalf("%v is empty", token)
			}
			if token.Kind.IsLiteral() && scanner.Literal(token).Kind != token.Kind {
				t.Fatalf("%v has the value %v", token, scanner.Literal(token))
			}
			sound := len(scanner.Diagnostics()) == 0 && !token.FromMacro && token.Kind != lexer.Illegal
			if sound && scanner.Text(token) != file.Slice(token.Span) {
				t.Fatalf("%q is spelt %q", file.Slice(token.Span), scanner.Text(token))
			}
			previous, illegal = token, illegal || token.Kind == lexer.Illegal
		}
		if again := scanner.Next(); again.Kind != lexer.EOF {
			t.Fatalf("%v follows the end", again)
		}
		if illegal && !source.HasErrors(scanner.Diagnostics()) {
			t.Fatal("an illegal token has no error")
		}
		invariant.Diagnostics(t, file, scanner.Diagnostics())
	})
}
