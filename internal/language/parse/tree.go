package parse

import (
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// A Node is a token, or one use of a rule as its author wrote it. The end of the text is in no tree.
type Node struct {
	Symbol   grammar.Symbol
	Mending  Mending
	Span     source.Span
	Children []*Node
}

// A Mending is what recovery did to a token.
type Mending uint8

// The mendings. Without the skipped tokens, the children of each node fit its rule.
const (
	AsWritten Mending = iota
	Inserted
	Skipped
)
