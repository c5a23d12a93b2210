// Package munch holds the texts that the playground shows: the grammar of the language, and the pages of the docs
// that are its help. The compiler is in the packages source, lexer, ast, parser and sema.
package munch

import "embed"

// Texts has each file under its path in the project.
//
//go:embed parser/munch.ebnf docs/language.md docs/notations.md docs/regex.md docs/playground.md
var Texts embed.FS
