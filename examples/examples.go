// Package examples holds the example programs and grammars, for the playground's menu and for tests.
// Their comments are narrow, so that the playground's editors need not wrap them.
package examples

import "embed"

// Programs has each program as NAME.mc, with NAME.in beside one that reads input.
// Those in broken/ have mistakes on purpose.
//
//go:embed *.mc *.in broken/*.mc
var Programs embed.FS

// Workbench has the classic grammars in grammars/, a scanner's rules as tokens.rules,
// and small languages with their programs in languages/.
//
//go:embed grammars languages tokens.rules
var Workbench embed.FS
