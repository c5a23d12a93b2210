package munch

import "embed"

// Texts has each file under its path in the project.
//
//go:embed parser/munch.ebnf docs/language.md docs/notations.md docs/regex.md docs/playground.md
var Texts embed.FS
