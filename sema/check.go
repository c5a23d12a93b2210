// Package sema checks what the grammar cannot: names, types and constants.
package sema

type checkerState struct{}
