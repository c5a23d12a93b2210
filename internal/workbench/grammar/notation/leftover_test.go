package notation

import (
	"testing"

	"github.com/munch-lang/munch/source"
)

// Each text has the stretch that the first warning of left-over notation points at, or "" for no warning.
func TestLeftoverNotation(t *testing.T) {
	for text, want := range map[string]string{
		"n -> 0-9 n | x":                                    "0-9",
		"n -> 0 - 9":                                        "0 - 9",
		`id = "[a-z]+" ;`:                                   `"[a-z]+"`,
		`s = "a" s | "ε" ;`:                                 `"ε"`,
		`S -> x \oplus S | y`:                               `\oplus`,
		"S -> x ? S | y":                                    "?",
		"S -> x S | x ...":                                  "...",
		"char -> x any printable character":                 "x any printable character",
		"S -> x S | empty string":                           "empty string",
		"prog -> stmt *\nstmt -> go":                        "*",
		"call -> f ( args_opt ) args\nargs -> x":            "args_opt",
		`id = "a"{4} ;`:                                     "4",
		`id = "a"{1,3} ;`:                                   "1",
		`l ::= "(" x % "," ")"`:                             "%",
		"<s> ::= \"(\" <t> \")\"\n<t> ::= \"+\" s":          "s",
		"op -> + - * | x":                                   "+ - *",
		"id -> /[a-z]+/":                                    "/[a-z]+/",
		`n = r"\d+" ;`:                                      `r"\d+"`,
		`s = "'" ".*" "'" ;`:                                `".*"`,
		"n ::= size >= 1\nl ::= \"(\" n \",\" n \")\"":      ">=",
		"s -> go s | stop. | x":                             "stop.",
		"s -> many(t) end\nt -> x":                          "many",
		"s -> stop args (optional)\nargs -> x":              "(optional)",
		"c -> tout signe sauf guillemet":                    "tout signe sauf guillemet",
		"s -> \" text \"\ntext -> x":                        `" text "`,
		"<n> ::= x ^[0-3]+":                                 "^",
		`b = "on" OR "off" ;`:                               "OR",
		`l = "a" | "..." | "z" ;`:                           `"..."`,
		"s -> t ' t , t ' t\nt -> x":                        "' t , t '",
		"<s> ::= \"go\" , <t>\n<t> ::= \"x\"":               ",",
		"s -> t or stop\nt -> x":                            "or",
		"s -> t || stop\nt -> x | y":                        "",
		"<s> ::= go <t> ; t\n<t> ::= x":                     "t",
		"<s> ::= go <if>\n<if> ::= if x":                    "",
		"<s> ::= \"go\" \"on\" <t> quickly\n<t> ::= \"to\"": "quickly",
		"<s> ::= \"go\" \"on\" id NUMBER":                   "",
		"s -> x =    some_name":                             "some_name",
		"s ->> x s | y":                                     ">",
		"s ->- x":                                           "",
		"<v> ::= \"$<w>\"\n<w> ::= x":                       `"$<w>"`,
		"<c> ::= f ( g ( <c> )) | x":                        "))",
		"B -> B or T\nB -> T\nT -> id":                      "",
		"S -> 0 1 0 | ( 1 )":                                "",
		"s -> KEYWORD:IF <NUMBER> s | x":                    "",
		"neg -> (MINUS) neg | NUM":                          "(MINUS)",
		"E -> E ? E : E | id":                               "",
		"S -> S S + | S S * | a":                            "",
		"type -> basetype *\nbasetype -> int":               "",
		"NP -> the cat | the dog":                           "",
		"<n> ::= - <n> | 0 \".\" 1":                         "",
		"S -> if    id    then    S | else-if | a.b":        "",
		"%token 0-9\nn -> 0-9":                              "",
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
		{name: "brackets that group", text: `s = ["x"]+ ["+"|"-"] ;`, want: "s→x·s_rep·s_opt  s_rep→x·s_rep  s_rep→  s_opt→+  s_opt→-  s_opt→", diagnostics: "1:20 doubtful-reading"},
		{name: "an operator between two names", text: `s = "(" t + t ")" ; t = "x" ;`, want: "s→(·t·s_rep·t·)  s_rep→t·s_rep  s_rep→  t→x", diagnostics: "1:11 doubtful-reading"},
		{name: "braces that may be a block", text: "s -> loop { s2 } | id { , id }\ns2 -> go", want: "s→loop·s_rep  s→id·s_rep2  s_rep→s2·s_rep  s_rep→  s_rep2→,·id·s_rep2  s_rep2→  s2→go", diagnostics: "1:23 looks-like-ebnf, 1:11 doubtful-reading"},
		{name: "a last bar beside ε", text: "s -> t go |\nt -> x | ε", want: "s→t·go  s→  t→x  t→", diagnostics: "1:11 doubtful-reading"},
		{name: "a last bar with a comment", text: "s -> t go | /* none */\nt -> x | ε", want: "s→t·go  s→  t→x  t→"},
		{name: "any word that ends two lists", text: "L -> x M L | nada\nM -> y M | nada", want: "L→x·M·L  L→nada  M→y·M  M→nada", diagnostics: "1:14 empty-word"},
		{name: "a quoted letter that does", text: "l -> 'x' m l | 'E'\nm -> 'y' m | 'E'", want: "l→x·m·l  l→E  m→y·m  m→E", diagnostics: "1:16 empty-word"},
		{name: "a sign that ends a list", text: "L -> x O L | &\nO -> y | &", want: "L→x·O·L  L→  O→y  O→", diagnostics: "1:14 empty-word"},
		{name: "a bar that is missing at a line's end", text: "d = 0 | 1\n    2 | \"x\" ;", want: "d→0  d→1·2  d→x", diagnostics: "2:5 doubtful-reading"},
		{name: "letters in brackets", text: `t = [dD] "6" ;`, want: "t→t_opt·6  t_opt→dD  t_opt→", diagnostics: "1:5 doubtful-reading"},
		{name: "e beside a name", text: "S -> x C\nC -> S | e", want: "S→x·C  C→S  C→e", diagnostics: "2:10 empty-word"},
		{name: "a look-alike of ε", text: "L -> x L | ᶓ", want: "L→x·L  L→ᶓ", diagnostics: "1:12 empty-word"},
		{name: "braces that group", text: `s = {"a"}* {"b"} ;`, want: "s→s_rep·s_rep2  s_rep→a·s_rep  s_rep→  s_rep2→b·s_rep2  s_rep2→", diagnostics: "1:16 doubtful-reading"},
		{name: "a class of literals", text: `s = ['+''-'] 'x' ;`, want: "s→s_opt·x  s_opt→+·-  s_opt→", diagnostics: "1:5 doubtful-reading"},
		{name: "null beside ε", text: "S -> A B\nA -> x A | ε\nB -> y B | null", want: "S→A·B  A→x·A  A→  B→y·B  B→null", diagnostics: "3:12 empty-word"},
		{name: "two grammars", text: "L -> L I | I\nI -> x\nL -> I L", want: "L→L·I  L→I  I→x  L→I·L", diagnostics: "3:1 defined-twice"},
		{name: "two grammars of one rule", text: "S -> x S | y\n\nS -> S x | z", want: "S→x·S  S→y  S→S·x  S→z", diagnostics: "3:1 defined-twice"},
		{name: "productions in no order", text: "S -> x A\nA -> y\nS -> z", want: "S→x·A  A→y  S→z"},
		{name: "ranges in a row", text: `s = {"a"-"b" "0"-"1"} ;`, want: "s→s_rep  s_rep→s_group·s_group2·s_rep  s_rep→  s_group→a  s_group→b  s_group2→0  s_group2→1", diagnostics: "1:5 doubtful-reading"},
		{name: "a production to a paragraph", text: "S -> x S\n\nS -> y", want: "S→x·S  S→y"},
		{name: "a fence with no link", text: "```\nsum -> sum + n | n\n```\n```\nS -> y\n```", want: "sum→sum·+·n  sum→n", diagnostics: "5:1 packaging"},
		{name: "an aside in parentheses", text: `p = "(" p ")" | NUM (just today) ;`, want: "p→(·p·)  p→NUM·just·today", diagnostics: "1:21 doubtful-reading"},
		{name: "a choice in square brackets", text: `e = n ["+"|"-"|"*"|"/"] n ; n = "1" ;`, want: "e→n·e_opt·n  e_opt→+  e_opt→-  e_opt→*  e_opt→/  e_opt→  n→1", diagnostics: "1:7 doubtful-reading"},
		{name: "a last bar after two bodies", text: "sign -> plus | minus |", want: "sign→plus  sign→minus  sign→", diagnostics: "1:22 doubtful-reading"},
		{name: "a last bar that ends a list", text: "list -> x list | y list |", want: "list→x·list  list→y·list  list→"},
		{name: "a diagram", text: "```mermaid\nA --> B\nB --> A\n```\n```\nS -> y\n```", want: "S→y", diagnostics: "2:1 packaging"},
	})
}

// A slip or an aside in one rule does not spoil the grammar.
func TestSlipsAndAsides(t *testing.T) {
	runCases(t, []readCase{
		{name: "a sign that lacks its quotes", text: `d = "var" id : id ";" ;`, want: "d→var·id·:·id·;", diagnostics: "1:14 left-over-notation"},
		{name: "a long one", text: `c = "(" id != id ")" | "!" c ;`, want: "c→(·id·!=·id·)  c→!·c", diagnostics: "1:12 left-over-notation"},
		{name: "an equals sign", text: "s = \"let\" id = v \";\"\nv = \"0\"", want: "s→let·id·=·v·;  v→0", diagnostics: "1:14 left-over-notation"},
		{name: "a comma", text: `l = "[" id {, id} "]" ;`, want: "l→[·id·l_rep·]  l_rep→,·id·l_rep  l_rep→", diagnostics: "1:13 left-over-notation"},
		{name: "a star with no operand", text: `p = "&" id | * id | "0" ;`, want: "p→&·id  p→*·id  p→0", diagnostics: "1:14 left-over-notation"},
		{name: "a conditional", text: "c = \"(\" v ? v : v \")\" ;\nv = \"0\" ;", want: "c→(·v·?·v·:·v·)  v→0", diagnostics: "1:11 left-over-notation"},
		{name: "an escape", text: `l = "go" \n "end" ;`, want: `l→go·\·n·end`, diagnostics: "1:10 left-over-notation"},
		{name: "two commas", text: "p = OPEN, ID,\n  , CLOSE", want: "p→OPEN·ID·CLOSE"},
		{name: "a quote that is a terminal", text: "D -> ' D | atom", want: "D→'·D  D→atom", diagnostics: "1:6 unclosed-quote"},
		{name: "a quote that is not closed", text: "s -> 'go' ';", want: "s→go·;", diagnostics: "1:11 unclosed-quote"},
		{name: "a regular expression", text: "s -> REAL s | x\nREAL -> \\d+\\.\\d*", want: `s→REAL·s  s→x  REAL→\d+\.\d*`, diagnostics: "2:9 packaging, 2:9 left-over-notation"},
		{name: "one for strings", text: "s -> STR s | x\nSTR -> \"[^\"]*\"", want: `s→STR·s  s→x  STR→"\x22[^\"]*\""`, diagnostics: "2:8 packaging"},
		{name: "a range in quotes", text: `h = "a-f" | "_" ;`, want: "h→a  h→b  h→c  h→d  h→e  h→f  h→_", diagnostics: "1:5 packaging"},
		{name: "a huge range", text: `w = "_" | "一" .. "龥" ;`, want: "w→_  w→[一-龥]"},
		{name: "a column of remarks", text: "e ::= n\n  | e + e    addition", want: "e→n  e→e·+·e", diagnostics: "2:14 packaging"},
		{name: "one in LaTeX", text: `$e \to x \mid e + e & \text{addition}$`, want: "e→x  e→e·+·e", diagnostics: "1:1 packaging, 1:23 packaging"},
		{name: "a condition in LaTeX", text: `$e \to e + x \quad level = i \mid x$`, want: "e→e·+·x  e→x", diagnostics: "1:1 packaging, 1:20 packaging"},
		{name: "a remark after one space", text: "s ::= go x -- jumps", want: "s→go·x", diagnostics: "1:12 packaging"},
		{name: "a remark in BNF", text: "<s> ::= go <s> | x (checked)", want: "s→go·s  s→x", diagnostics: "1:20 packaging"},
		{name: "a remark in EBNF", text: `s = "go" { "on" } ; as often as needed`, want: "s→go·s_rep  s_rep→on·s_rep  s_rep→", diagnostics: "1:19 packaging"},
		{name: "a description in braces", text: `c = "#" { any character but newline } ;`, want: "c→#·c_rep  c_rep→any character but newline·c_rep  c_rep→", diagnostics: "1:11 packaging"},
		{name: "literals beside formulas", text: `b $\to$ "{" b "}" | "&&"`, want: "b→{·b·}  b→&&", diagnostics: "1:3 packaging"},
		{name: "an arrow with two equals signs", text: "s :== x s | y", want: "s→x·s  s→y"},
		{name: "ranges of literals in a class", text: `c = ['a'-'b' '0'-'1' '_'] ;`, want: "c→a  c→b  c→0  c→1  c→_"},
		{name: "|| first in a body", text: "T -> || x T\nT -> ε", want: "T→||·x·T  T→"},
		{name: "brackets that touch", text: "<f> ::= fun (<f>){<f>} | x", want: "f→fun·(·f·)·{·f·}  f→x", diagnostics: "1:17 joined-symbols"},
		{name: "first bars below colons", text: "s:\n  | go t\nt:\n  | x", want: "s→go·t  t→x", diagnostics: "2:3 packaging"},
		{name: "two ranges in brackets", text: `d = [0-7 | A-F] "h" ;`, want: "d→d_opt·h  d_opt→0  d_opt→1  d_opt→2  d_opt→3  d_opt→4  d_opt→5  d_opt→6  d_opt→7  d_opt→A  d_opt→B  d_opt→C  d_opt→D  d_opt→E  d_opt→F  d_opt→", diagnostics: "1:6 packaging"},
		{name: "heads before >", text: "S > x T\nT > y", want: "S→x·T  T→y", diagnostics: "1:3 packaging"},
		{name: "rules as headings", text: "### s = \"<?a\", t, \"?>\";\n### t = \"y\";", want: "s→<?a·t·?>  t→y", diagnostics: "1:1 packaging"},
		{name: "a comment with a rule", text: "s -> x\n# s -> y", want: "s→x"},
		{name: "a rule above a bar", text: "Mine\n----\ns : s A | A\n\nspare : B\n  | C", want: "s→s·A  s→A  spare→B  spare→C", diagnostics: "1:1 packaging, 5:1 unreachable"},
		{name: "a rule among rules", text: "Mine\n----\ns = s \"a\" | \"b\"\n\nspare = token", want: "s→s·a  s→b  spare→token", diagnostics: "1:1 packaging, 5:1 unreachable"},
		{name: "a head of two words after prose", text: "Mine\n----\nodd bit = \"1\" | \"3\" ;\nbit = \"0\" | odd bit ;\n%start bit", want: "odd bit→1  odd bit→3  bit→0  bit→odd bit", diagnostics: "1:1 packaging"},
		{name: "a colon for the arrow", text: "s ::= item s | item\n\nitem: x | y", want: "s→item·s  s→item  item→x  item→y"},
		{name: "a banner", text: "s ::= x s | y\n\n===== the end =====", want: "s→x·s  s→y", diagnostics: "3:1 packaging"},
		{name: "nothing", text: "s -> x | y | nothing", want: "s→x  s→y  s→nothing", diagnostics: "1:14 empty-word"},
		{name: "a space in LaTeX", text: "\\begin{grammar}\n<s> ::= `go' ` ' <s> | `x'\n\\end{grammar}", want: "s→go·\" \"·s  s→x", diagnostics: "1:1 packaging"},
		{name: "a range of capitals", text: "Hex -> A | ... | C", want: "Hex→A  Hex→B  Hex→C"},
		{name: "quotes of two kinds", text: `s = "get” "/" "set" ;`, want: "s→get·/·set"},
		{name: "an example before the rules", text: "Try\ny=2*x\n\nsum = term {\"+\" term}.\nterm = id.", want: "sum→term·sum_rep  sum_rep→+·term·sum_rep  sum_rep→  term→id", diagnostics: "2:1 packaging"},
		{name: "a body after the end of a rule", text: "s → \"a\" \";\" ;\n  | \"b\" t* ;\nt → \"c\" ;", want: "s→a·;  s→b·s_rep  s_rep→t·s_rep  s_rep→  t→c", diagnostics: "2:10 looks-like-ebnf"},
		{name: "and so on", text: "kind -> long int | etc. | float", want: "kind→long·int  kind→etc.  kind→float", diagnostics: "1:20 left-over-notation"},
		{name: "an end marker in a later rule", text: "page -> line page | line\nline -> word $\nword -> x", want: "page→line·page  page→line  line→word·\"$\"  word→x", diagnostics: "2:14 doubtful-reading"},
		{name: "options beside a negated class", text: "<s> ::= [<t>] [\"no\"] x\n<t> ::= [^x]", want: "s→s_opt·s_opt2·x  s_opt→t  s_opt→  s_opt2→no  s_opt2→  t→[^x]", diagnostics: "1:9 looks-like-ebnf, 2:9 left-over-notation"},
		{name: "a description after a sign", text: "<v> ::= @ followed by letters", want: "v→@·followed·by·letters", diagnostics: "1:11 left-over-notation"},
		{name: "heads above bars", text: "sum\n  | sum + n\n  | n", want: "sum→sum·+·n  sum→n", diagnostics: "1:4 packaging"},
		{name: "first bars with no column", text: "s =\n  | t \"go\"\nt = (\n  | \"x\"\n  | \"y\"\n)", want: "s→t·go  t→x  t→y", diagnostics: "2:3 packaging"},
		{name: "two bars for one", text: "s -> t s || t\nt -> x || y", want: "s→t·s  s→t  t→x  t→y", diagnostics: "1:10 packaging"},
		{name: "a head with a space", text: "s ::= \"do\" loop body*\nloop body ::= \"go\"", want: "s→do·s_rep  s_rep→loop body·s_rep  s_rep→  loop body→go", diagnostics: "1:1 looks-like-ebnf"},
	})
}

func TestStartSymbol(t *testing.T) {
	const tokens = "digit -> 0 | 1\nnumber -> digit | number digit\n"
	for text, want := range map[string]string{
		tokens + "sum -> number | sum + number":                              "sum start-symbol",
		"%start digit\n" + tokens + "sum -> number + number":                 "digit unreachable",
		"step -> go x\nx -> y\nprogram -> step program | step":               "program start-symbol",
		"literal -> x | y\nterm -> literal\nsum -> term | sum + term":        "sum start-symbol",
		"atom -> n | ( sum )\nsum -> atom | sum + atom":                      "atom start-symbol",
		"sign -> + | -\na -> sign x\nb -> a a\nc -> b b\nsum -> c | sum , c": "sum start-symbol",
		"variable -> x\nfun -> f expr\nexpr -> variable | fun":               "expr start-symbol",
		"a -> x\nb -> c d\nc -> d a\nd -> e\ne -> x\nprogram -> a":           "program start-symbol unreachable",
		"A -> x\nB -> A C\nC -> y":                                           "A unreachable",
		"list -> item list | item\nitem -> x\nspare -> list , list":          "list unreachable",
		"%%\ndigit: '0';\nnumber: digit;\nsum: number '+' number;":           "digit unreachable",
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
