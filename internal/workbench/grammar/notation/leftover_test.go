package notation

import (
	"testing"

	"github.com/munch-lang/munch/source"
)

// Each text has the stretch that the first warning of left-over notation points at, or "" for no warning.
func TestLeftoverNotation(t *testing.T) {
	for text, want := range map[string]string{
		"n -> 0-9 n | x":                             "0-9",
		"n -> 0 - 9":                                 "0 - 9",
		`id = "[a-z]+" ;`:                            `"[a-z]+"`,
		`s = "a" s | "ε" ;`:                          `"ε"`,
		`S -> x \oplus S | y`:                        `\oplus`,
		"S -> x ? S | y":                             "?",
		"S -> x S | x ...":                           "...",
		"char -> x any printable character":          "x any printable character",
		"S -> x S | empty string":                    "empty string",
		"e ::= n\n  | e + e    addition":             "addition",
		"s ::= go x -- jumps":                        "-- jumps",
		`$e \to x \mid e + e & \text{addition}$`:     `\text{addition}`,
		"prog -> stmt *\nstmt -> go":                 "*",
		"call -> f ( args_opt ) args\nargs -> x":     "args_opt",
		`id = "a"{4} ;`:                              "4",
		`id = "a"{1,3} ;`:                            "1",
		`l ::= "(" x % "," ")"`:                      "%",
		"<s> ::= \"(\" <t> \")\"\n<t> ::= \"+\" s":   "s",
		"op -> + - * | x":                            "+ - *",
		"l -> 'x' l m | 'E'\nm -> 'y' | 'E'":         "'E'",
		"id -> /[a-z]+/":                             "/[a-z]+/",
		`n = r"\d+" ;`:                               `r"\d+"`,
		`$e \to e + x \quad level = i$`:              "level = i",
		"s -> many(t) end\nt -> x":                   "many",
		"s -> stop args (optional)\nargs -> x":       "(optional)",
		"c -> tout signe sauf guillemet":             "tout signe sauf guillemet",
		"s -> \" text \"\ntext -> x":                 `" text "`,
		"<n> ::= ^[0-3]+ x":                          "^",
		"<s> ::= \"go\" , <t>\n<t> ::= \"x\"":        ",",
		"s -> t or stop\nt -> x":                     "or",
		"B -> B or T\nB -> T\nT -> id":               "",
		"S -> 0 1 0 | ( 1 )":                         "",
		"e ::= n | e1 + e":                           "e1",
		"s -> KEYWORD:IF <NUMBER> s | x":             "",
		"neg -> (MINUS) neg | NUM":                   "(MINUS)",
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

// What may be meant in two ways is read in one, and a warning or a note points at it.
func TestDoubts(t *testing.T) {
	runCases(t, []readCase{
		{name: "lines with no bars", text: "s -> go x\n     stop y", want: "s→go·x·stop·y", diagnostics: "2:6 doubtful-reading"},
		{name: "lines with no bars in EBNF", text: "s = 'a' | 'b'\n    'c' | 'd'", want: "s→a  s→b·c  s→d", diagnostics: "2:5 doubtful-reading"},
		{name: "a wrapped line among bars", text: "s -> go x\n       y\n   | stop", want: "s→go·x·y  s→stop"},
		{name: "a bar at both ends", text: "s -> go x |\n   | stop", want: "s→go·x  s→  s→stop", diagnostics: "2:4 doubtful-reading"},
		{name: "parameters", text: `s = "<" commas(t) ">" ; t = "x" ;`, want: "s→<·commas·t·>  t→x", diagnostics: "1:15 doubtful-reading"},
		{name: "a group of one among quoted words", text: `s = "a" ( t ) t ; t = "b" ;`, want: "s→a·t·t  t→b"},
		{name: "a group of one among quoted signs", text: `s = "x" "+" s | ( s ) | "x" ;`, want: "s→x·+·s  s→s  s→x", diagnostics: "1:17 doubtful-reading"},
		{name: "brackets that group", text: `s = ["+"|"-"]* "x" ;`, want: "s→s_rep·x  s_rep→+·s_rep  s_rep→-·s_rep  s_rep→", diagnostics: "1:13 doubtful-reading"},
		{name: "braces that group", text: `s = {"a"}* {"b"} ;`, want: "s→s_rep·s_rep2  s_rep→a·s_rep  s_rep→  s_rep2→b·s_rep2  s_rep2→", diagnostics: "1:16 doubtful-reading"},
		{name: "a class of literals", text: `s = ['+''-'] 'x' ;`, want: "s→s_opt·x  s_opt→+·-  s_opt→", diagnostics: "1:5 doubtful-reading"},
		{name: "null beside ε", text: "S -> A B\nA -> x A | ε\nB -> y B | null", want: "S→A·B  A→x·A  A→  B→y·B  B→null", diagnostics: "3:12 empty-word"},
		{name: "two grammars", text: "L -> L I | I\nI -> x\nL -> I L", want: "L→L·I  L→I  I→x  L→I·L", diagnostics: "3:1 defined-twice"},
		{name: "two grammars of one rule", text: "S -> x S | y\n\nS -> S x | z", want: "S→x·S  S→y  S→S·x  S→z", diagnostics: "3:1 defined-twice"},
		{name: "productions in no order", text: "S -> x A\nA -> y\nS -> z", want: "S→x·A  A→y  S→z"},
		{name: "ranges in a row", text: `s = {"a"-"b" "0"-"1"} ;`, want: "s→s_rep  s_rep→s_group·s_group2·s_rep  s_rep→  s_group→a  s_group→b  s_group2→0  s_group2→1", diagnostics: "1:5 doubtful-reading"},
		{name: "a production to a paragraph", text: "S -> x S\n\nS -> y", want: "S→x·S  S→y"},
		{name: "a fence with no link", text: "```\nsum -> sum + n | n\n```\n```\nS -> y\n```", want: "sum→sum·+·n  sum→n", diagnostics: "5:1 packaging"},
		{name: "a diagram", text: "```mermaid\nA --> B\nB --> A\n```\n```\nS -> y\n```", want: "S→y", diagnostics: "2:1 packaging"},
	})
}

func TestStartSymbol(t *testing.T) {
	const tokens = "digit -> 0 | 1\nnumber -> digit | number digit\n"
	for text, want := range map[string]string{
		tokens + "sum -> number | sum + number":                       "sum start-symbol",
		"%start digit\n" + tokens + "sum -> number + number":          "digit unreachable",
		"step -> go x\nx -> y\nprogram -> step program | step":        "program start-symbol",
		"literal -> x | y\nterm -> literal\nsum -> term | sum + term": "sum start-symbol",
		"atom -> n | ( sum )\nsum -> atom | sum + atom":               "atom start-symbol",
		"A -> x\nB -> A C\nC -> y":                                    "A unreachable",
		"list -> item list | item\nitem -> x\nspare -> list , list":   "list unreachable",
		"%%\ndigit: '0';\nnumber: digit;\nsum: number '+' number;":    "digit unreachable",
	} {
		reading, diagnostics := Read(source.New("test", []byte(text)), Options{})
		got := reading.Grammar.Name(reading.Grammar.Start)
		for _, guess := range reading.Guesses {
			got += " " + guess.Code
		}
		for _, d := range diagnostics {
			got += " " + d.Code
		}
		if got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
		checkReadsBack(t, text, reading.Grammar)
	}
}
