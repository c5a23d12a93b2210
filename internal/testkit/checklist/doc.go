// Package checklist has only tests. They make sure that every stage knows every kind of token, node and
// operator, and each failure names the file to edit. After adding to the language, run
//
//	go test ./internal/testkit/checklist ./parser
//
// The tests of package parser add the FIRST sets. Those here hold no list of their own: the tokens come from
// package lexer, the kinds of node from the source of package ast, and the operators and the sample programs
// from parser/munch.ebnf.
package checklist
