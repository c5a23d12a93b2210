// Package examples holds the example programs, for the playground's menu and for tests.
package examples

import "embed"

// Programs has each program as NAME.mc, with NAME.in beside one that reads input.
// Those in broken/ have mistakes on purpose.
//
//go:embed *.mc *.in broken/*.mc
var Programs embed.FS
