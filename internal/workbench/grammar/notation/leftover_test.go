package notation

import (
	"testing"

	"github.com/munch-lang/munch/source"
)

// Each text has the stretch that the first warning of left-over notation points at, or "" for no warning.
func TestLeftoverNotation(t *testing.T) {
	for text, want := range map[string]string{
		"n -> 0-9 | n n":                             "0-9",
		"n -> 0 - 9":                                 "0 - 9",
		`id = "[a-z]+" ;`:                            `"[a-z]+"`,
		`s = "a" s | "ε" ;`:                          `"ε"`,
		`S -> x \oplus S | y`:                        `\oplus`,
		"S -> x ? S | y":                             "?",
		"S -> x S | x ...":                           "...",
		"char -> any printable character":            "any printable character",
		"S -> x S | empty string":                    "empty string",
		"e ::= n\n  | e + e    addition":             "addition",
		"s ::= go x -- jumps":                        "-- jumps",
		`$e \to x \mid e + e & \text{addition}$`:     `\text{addition}`,
		"prog -> stmt *\nstmt -> go":                 "*",
		"call -> f ( args_opt ) args\nargs -> x":     "args_opt",
		`id = "a"{1,3} ;`:                            "1",
		`l ::= "(" x % "," ")"`:                      "%",
		"<s> ::= \"(\" <t> \")\"\n<t> ::= \"+\" s":   "s",
		"op -> + - * | x":                            "+ - *",
		"l -> 'x' l m | 'E'\nm -> 'y' | 'E'":         "'E'",
		"id -> /[a-z]+/":                             "/[a-z]+/",
		`n = r"\d+" ;`:                               `r"\d+"`,
		"S -> 0 1 0 | ( 1 )":                         "",
		"e ::= n | e1 + e":                           "e1",
		"E -> E ? E : E | id":                        "",
		"S -> S S + | S S * | a":                     "",
		"type -> basetype *\nbasetype -> int":        "",
		"NP -> the cat | the dog":                    "",
		"<n> ::= - <n> | 0 \".\" 1":                  "",
		"S -> if    id    then    S | else-if | a.b": "",
		"%token 0-9\nn -> 0-9":                       "",
	} {
		_, diagnostics := Read(source.New("test", []byte(text)), Options{})
		got := ""
		for _, d := range diagnostics {
			if d.Code == "left-over-notation" || d.Severity == source.Error {
				got = text[d.Span.Start:d.Span.End]
			}
		}
		if got != want {
			t.Errorf("in %q the warning is at %q, want %q", text, got, want)
		}
	}
}
