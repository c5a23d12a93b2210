package lexer_test

import (
	"testing"

	"github.com/munch-lang/munch/internal/testkit/cases"
)

func TestCases(t *testing.T) { cases.Run(t, "testdata/*.txtar") }
