package notation

import "testing"

// A text that does not read well is rewritten, if it then reads better.
func TestRemedies(t *testing.T) {
	runCases(t, []readCase{
		{name: "rules in a comment", text: "/*\n * sum ::= sum + n\n *   | n\n */", want: "sum→sum·+·n  sum→n", diagnostics: "1:1 packaging"},
		{name: "a # before each rule", text: "# sum = sum '+' n\n| n\n# n = 'x'", want: "sum→sum·+·n  sum→n  n→x", diagnostics: "1:1 packaging"},
		{name: "only a comment", text: "# nothing here yet", diagnostics: "1:1 no-rules"},
		{name: "headings as heads", text: "# sum\n  = n PLUS sum\n  = n", want: "sum→n·PLUS·sum  sum→n", diagnostics: "1:1 packaging"},
		{name: "no arrows", text: "S A B\nA x A\nA y\nB z", want: "S→A·B  A→x·A  A→y  B→z", diagnostics: "1:2 packaging"},
		{name: "> after a list of symbols", text: "N=S,A\nS>x A\nA>y A|z", want: "S→x·A  A→y·A  A→z", diagnostics: "2:2 packaging, 1:1 packaging"},
		{name: "a line that is not indented", text: "s -> go x\n( + | - )* y", want: "s→go·x·s_rep·y  s_rep→+·s_rep  s_rep→-·s_rep  s_rep→", diagnostics: "2:1 packaging, 2:1 looks-like-ebnf, 2:1 doubtful-reading"},
		{name: "a comment after ;", text: "<s> = \"go\" <s> | \"x\"\n  ; NOTE: this is not final", want: "s→go·s  s→x", diagnostics: "2:3 packaging"},
		{name: "brackets after backslashes", text: `<s> ::= \[ <s> { , <s> } \] | y`, want: "s→[·s·s_rep·]  s→y  s_rep→,·s·s_rep  s_rep→", diagnostics: "1:9 packaging, 1:16 looks-like-ebnf"},
		{name: "a raised star", text: `s -> "(" item^* ")"`, want: "s→(·s_rep·)  s_rep→item·s_rep  s_rep→", diagnostics: "1:14 packaging, 1:10 looks-like-ebnf"},
		{name: "a raised star as terminals", text: "E -> E ^ E | E * E | x", want: "E→E·^·E  E→E·*·E  E→x"},
	})
}

// What the net catches is mended, where one meaning is far more likely than the others.
func TestMends(t *testing.T) {
	runCases(t, []readCase{
		{name: "numbered uses of a head", text: "e ::= n | if e1 then e2 else e3", want: "e→n  e→if·e·then·e·else·e", diagnostics: "1:14 packaging"},
		{name: "a number that is part of a name", text: "type -> const int32 | int\nint -> i8", want: "type→const·int32  type→int  int→i8", diagnostics: "1:15 misspelt-nonterminal"},
		{name: "a keyword that names its rule", text: "s -> print | x\nprint -> print s", want: `s→print  s→x  print→"print"·s`, diagnostics: "2:10 packaging"},
		{name: "a list with such a name", text: "loop -> loop x | ε", want: "loop→loop·x  loop→"},
		{name: "a bar too many", text: "sum = n { op n } ;\nop = \"+\" | \"-\" | ;", want: "sum→n·sum_rep  sum_rep→op·n·sum_rep  sum_rep→  op→+  op→-", diagnostics: "2:16 packaging"},
		{name: "a last bar in an exercise", text: "S -> x S x | y | z |\nT -> ε\n%start S", want: "S→x·S·x  S→y  S→z  S→  T→", diagnostics: "1:20 doubtful-reading, 2:1 unreachable"},
		{name: "a token in words", text: "s -> n s | x\nn -> an integer", want: "s→n·s  s→x  n→an integer", diagnostics: "2:6 packaging"},
		{name: "a negated token", text: "s ::= \"#\" c\nc ::= ~\"x\"", want: `s→#·c  c→~"x"`, diagnostics: "2:7 packaging"},
	})
}

func TestSignsThatAreNotWhatTheySeem(t *testing.T) {
	runCases(t, []readCase{
		{name: "names with hyphens after ;", text: "main-part -> head ; tail-part-list\ntail-part-list -> x", want: "main-part→head·;·tail-part-list  tail-part-list→x"},
		{name: "an optional backslash", text: `c = [ "\" ] "n" ;`, want: `c→c_opt·n  c_opt→\  c_opt→`},
		{name: "a class of classes", text: `w = "#" [\S] ;`, want: `w→#·[\S]`},
		{name: "an option before a class", text: "n -> sign? [0-1] , y", want: "n→n_opt·n_group·,·y  n_opt→sign  n_opt→  n_group→0  n_group→1", diagnostics: "1:6 looks-like-ebnf"},
		{name: "groups where all terminals are words", text: "s -> (a END) | (b SEP)+ c", want: "s→a·END  s→b·SEP·s_rep·c  s_rep→b·SEP·s_rep  s_rep→", diagnostics: "1:23 looks-like-ebnf"},
		{name: "two arrows in EBNF", text: "d := \"0\", n ;\nn = { \"1\" }, \"2\" ;", want: "d→0·n  n→n_rep·2  n_rep→1·n_rep  n_rep→", diagnostics: "1:9 looks-like-ebnf"},
		{name: "a head with a dot", text: `file.in = "a" rest.in ; ` + "\n" + `rest.in = "b" ;`, want: "file.in→a·rest.in  rest.in→b"},
		{name: "a list of non-terminals", text: "N = S A\nS -> x A\nA -> y", want: "S→x·A  A→y", diagnostics: "1:1 packaging"},
		{name: "a table of tokens", text: "Tokens:\n  PLUS '+'\n  NUM\n\nsum : sum PLUS NUM | NUM", want: "sum→sum·PLUS·NUM  sum→NUM", diagnostics: "1:1 packaging"},
		{name: "a start symbol called N", text: "N : x A\nA : y", want: "N→x·A  A→y"},
		{name: "names in brackets under plain heads", text: "s → [call] | [loop]\ncall → f\nloop → go [s]", want: "s→call  s→loop  call→f  loop→go·s", diagnostics: "1:5 packaging"},
		{name: "a comment of HTML", text: "<s> ::= \"x\" <s> | \"y\" <!-- or more -->", want: "s→x·s  s→y", diagnostics: "1:23 packaging"},
	})
}

func TestClassesAsPeopleSpellThem(t *testing.T) {
	runCases(t, []readCase{
		{name: "one range in quotes", text: `d = [ "0" - "2" ] ;`, want: "d→d_opt  d_opt→0  d_opt→1  d_opt→2  d_opt→", diagnostics: "1:5 doubtful-reading"},
		{name: "commas between ranges", text: `d = [ "a" - "b", "0" - "1", "," ] ;`, want: "d→a  d→b  d→0  d→1  d→,"},
		{name: "dots for a range", text: `n = "#" [0..1] ;`, want: "n→#·n_group  n_group→0  n_group→1"},
		{name: "escapes beside a negated class", text: `s ::= [\x41-\x42] | "#" [^a]`, want: "s→A  s→B  s→#·[^a]", diagnostics: "1:7 looks-like-ebnf, 1:25 left-over-notation"},
		{name: "a member that also stands bare", text: "n ::= 0 | [0-1] n", want: "n→0  n→n_group·n  n_group→0  n_group→1", diagnostics: "1:11 looks-like-ebnf"},
		{name: "commas that may be bars", text: `u = ('+', '-', '~') u | 'x' ;`, want: "u→+·-·~·u  u→x", diagnostics: "1:5 doubtful-reading"},
		{name: "a regular expression after the arrow", text: "<s>::=go <v>\n<v>::=/^[a-z]+$/", want: "s→go·v  v→/^[a-z]+$/", diagnostics: "2:7 left-over-notation"},
	})
}

func TestCommentsAsPeopleWriteThem(t *testing.T) {
	runCases(t, []readCase{
		{name: "one that runs on", text: "s = \"x\" ;\n(* lists)\nt = \"y\" ;\n(* end *)", want: "s→x", diagnostics: "2:1 unclosed-comment"},
		{name: "one that runs on after a rule", text: "s = \"x\" ; (* lists )\nt = \"y\" ; (* end *)", want: "s→x", diagnostics: "1:11 unclosed-comment"},
		{name: "one of C that runs on", text: "s ::= x\n  /* lists /\nt ::= y\n  /* end */", want: "s→x", diagnostics: "2:3 unclosed-comment"},
		{name: "a body switched off with no space", text: "<s> ::= x | y   //| z", want: "s→x  s→y"},
		{name: "a capital before named operators", text: "%Left plus minus\nS -> S plus S | n", diagnostics: "1:1 unknown-directive"},
		{name: "only signs", text: "op -> PLUS | CMP   // <=, >, ==, >=", want: "op→PLUS  op→CMP"},
		{name: "a body switched off", text: "<s> ::= x <s> | y  // | <t>", want: "s→x·s  s→y"},
		{name: "a title after %", text: "%Grammar for our sums%\nS -> n + S | n", want: "S→n·+·S  S→n", diagnostics: "1:1 packaging"},
		{name: "a directive with a capital", text: "%Left + -\nS -> S + S | n", diagnostics: "1:1 unknown-directive"},
	})
}

func TestLayoutsOfCourseWork(t *testing.T) {
	runCases(t, []readCase{
		{name: "a set of rules after a > that is a terminal", text: "T = { x > }\nAxioma = B\nP = {\nA -> x\nB -> A > A\n}", want: "A→x  B→A·>·A", diagnostics: "3:1 packaging, 1:1 packaging"},
		{name: "empty bullets", text: "- \n- S ::= x T\n- \n- T ::= y\n- ", want: "S→x·T  T→y", diagnostics: "1:1 packaging"},
		{name: "arrows under a colon", text: "Sum:\n  -> n\n  -> Sum + n", want: "Sum→n  Sum→Sum·+·n", diagnostics: "1:4 packaging"},
		{name: "a colon that ends a body", text: "Case -> case\n   label :\n   -> default", want: "Case→case·label·:  Case→default"},
		{name: "an example right below a rule", text: "s ::= id \"=\" str\nname = \"bob\"", want: "s→id·=·str", diagnostics: "2:1 packaging"},
		{name: "a chain of rules with another arrow", text: "s ::= \"go\" t ;\nt ::= u ;\nu = v \"+\" ;\nv = w | \"x\" ;\nw = \"y\" ;", want: "s→go·t  t→u  u→v·+  v→w  v→x  w→y", diagnostics: "1:14 packaging"},
		{name: "an operator before its operand", text: `l = n ?"," ;`, want: "l→l_opt·,  l_opt→n  l_opt→", diagnostics: "1:7 doubtful-reading"},
		{name: "an operator before two spaces", text: "l = n+  \"}\" ;\nn = \"x\" ;", want: "l→n·l_rep·}  l_rep→n·l_rep  l_rep→  n→x"},
		{name: "a comma where others have none", text: "v = \"(\" n, n \")\" ;\nn = \"x\" ;", want: "v→(·n·n·)  n→x", diagnostics: "1:10 doubtful-reading"},
	})
}

func TestNamesAsPeopleWriteThem(t *testing.T) {
	runCases(t, []readCase{
		{name: "a minus between heads", text: "Sum -> Sum + Term | Sum-Term | Term\nTerm -> n", want: "Sum→Sum·+·Term  Sum→Sum·-·Term  Sum→Term  Term→n", diagnostics: "1:21 joined-symbols"},
		{name: "a keyword in <>", text: "Stmt -> If | end\nIf -> <If> Stmt", want: `Stmt→If  Stmt→end  If→"If"·Stmt`, diagnostics: "2:7 packaging"},
		{name: "a word that is all of its rule", text: "<s> ::= \"go\" <nop> \"now\" \"on\"\n<nop> ::= nop", want: `s→go·nop·now·on  nop→"nop"`},
		{name: "a space after a command", text: `S \to \text {go} S \mid x`, want: "S→go·S  S→x", diagnostics: "1:3 packaging"},
		{name: "a command that is no font", text: `A \to \hash { a } \mid b`, want: `A→\hash·a  A→b`, diagnostics: "1:3 packaging, 1:7 left-over-notation"},
		{name: "an arrow to the start", text: "Start symbol --> B\n\nA -> x\nB -> A A", want: "A→x  B→A·A", diagnostics: "1:1 packaging"},
		{name: "bold heads but the last", text: "**<s>** ::= <t> <s> | <t>\n\n**<t>** ::= <u> x | <u>\n\n**<u>** ::= <v> y | <w>\n\n<v> ::= z", want: "s→t·s  s→t  t→u·x  t→u  u→v·y  u→w  v→z", diagnostics: "1:1 packaging, 5:21 undefined-symbol"},
		{name: "a literal that holds a description", text: `s → x t` + "\n" + `t → "'\"' ~'\"'* '\"'"`, want: `s→x·t  t→"'\"' ~'\"'* '\"'"`},
	})
}
