package examples

import "embed"

// Workbench has the classic grammars in grammars/, and a scanner's rules as tokens.rules.
//
//go:embed grammars tokens.rules
var Workbench embed.FS
