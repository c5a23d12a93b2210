package notation

import (
	"slices"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/source"
)

func packagingCases() []readCase {
	return []readCase{
		{name: "a fence", text: "Mine is\n```text\nS -> a S | b\n```\nand it loops.", want: "S→a·S  S→b", diagnostics: "1:1 packaging"},
		{name: "a yacc file in a fence", text: "```\n%%\ns: 'a';\n```", want: "s→a", diagnostics: "1:1 packaging"},
		{name: "a fence in a yacc file", text: "%%\ns: 'a' { /*\n```\nx -> y\n```\n*/ };", want: "s→a"},
		{name: "an error in a fence", text: "Mine is\n\n```\nS -> a\nT b\n```", diagnostics: "5:1 missing-arrow"},
		{name: "quoted lines", text: "> S -> x S\n> S -> y", want: "S→x·S  S→y", diagnostics: "1:1 packaging"},
		{name: "code spans", text: "`S -> x S`\n`S -> y`", want: "S→x·S  S→y", diagnostics: "1:1 packaging"},
		{name: "bold", text: "S → **while** S | x", want: "S→while·S  S→x", diagnostics: "1:5 packaging"},
		{name: "entities", text: "&lt;s&gt; &rarr; x &lt;s&gt; | &epsilon;<br>", want: "s→x·s  s→", diagnostics: "1:1 packaging"},
		{name: "an entity as a terminal", text: `S -> "&gt;" S | x`, want: "S→&gt;·S  S→x"},
		{name: "Windows' code page", text: "Lâ€™ â†’ x Lâ€™ | Îµ", want: "L'→x·L'  L'→", diagnostics: "1:2 packaging"},
		{name: "Latin-1", text: "L â\u0086\u0092 x", want: "L→x", diagnostics: "1:3 packaging"},
		{name: "DOS's code page", text: "L ΓåÆ x L | ╬╡", want: "L→x·L  L→", diagnostics: "1:3 packaging"},
		{name: "a Chinese encoding", text: "L ¡ú x L | ¦Å", want: "L→x·L  L→", diagnostics: "1:3 packaging"},
		{name: "the Symbol font", text: "L ® x", want: "L→x", diagnostics: "1:3 packaging"},
		{name: "French", text: "L -> x à y", want: "L→x·à·y"},
		{name: "LaTeX", text: "\\begin{align*}\nE &\\to E \\times T \\\\\n &\\mid T \\\\ T &\\to \\mathbf{num} \\mid \\{ E \\} \\mid U\n\\end{align*}", want: "E→E·×·T  E→T  T→num  T→{·E·}  T→U", diagnostics: "1:1 packaging, 3:51 undefined-symbol"},
		{name: "LaTeX with no spaces", text: `$S_{1} \rightarrow 0S_{1}1 \mid \varepsilon$`, want: "S_1→0·S_1·1  S_1→", diagnostics: "1:1 packaging, 1:20 joined-symbols"},
		{name: "LaTeX's BNF", text: `\[ \langle \text{a list} \rangle ::= \texttt{x}\ \langle \text{a list} \rangle \mid \lambda \]`, want: "a list→x·a list  a list→", diagnostics: "1:1 packaging"},
		{name: "LaTeX's primes", text: `$E^{\prime} \to \text{or}E'\;|\;\epsilon$`, want: "E'→or·E'  E'→", diagnostics: "1:1 packaging"},
		{name: "LaTeX in a comment", text: "S -> $ a # see \\to", want: "S→\"$\"·a"},
		{name: "a set", text: "P = {\n  S → x T,\n  T → y\n}", want: "S→x·T  T→y", diagnostics: "1:1 packaging, 2:10 packaging"},
		{name: "a tuple", text: "G = ({S}, {x, y}, {S → x S, S → y}, S)", want: "S→x·S  S→y", diagnostics: "1:1 packaging, 1:27 packaging"},
		{name: "a label", text: "N = {S}\nP: S → x S\n   S → y", want: "S→x·S  S→y", diagnostics: "2:1 packaging, 1:1 packaging"},
		{name: "a grammar's name", text: "G[S]: S→xA\nA→y", want: "S→x·A  A→y", diagnostics: "1:1 packaging, 1:9 joined-symbols"},
		{name: "numbers", text: "① S → a\nb) S → b\n(iii) S → c\nRule 4: S → d\n[5] S → e\n6.1 S → f", want: "S→a  S→b  S→c  S→d  S→e  S→f"},
		{name: "code spans in a list", text: "- `S -> x S`\n- `S -> y`", want: "S→x·S  S→y", diagnostics: "1:3 packaging"},
		{name: "LaTeX's syntax package", text: "\\begin{grammar}\n<s> ::= `go' <s> `\\{'\n\\alt `;'\n\\end{grammar}", want: "s→go·s·{  s→;", diagnostics: "1:1 packaging"},
		{name: "plain braces in that package", text: "\\begin{grammar}\n<s> ::= `do{' x `}'\n\\end{grammar}", want: "s→do{·x·}", diagnostics: "1:1 packaging"},
		{name: "a program's strings", text: "rules = [\"S -> x T\",\n  \"T -> y | z\"]", want: "S→x·T  T→y  T→z", diagnostics: "1:1 packaging"},
		{name: "arrows in terminals", text: `s : "a -> b" | "c -> d"`, want: "s→a -> b  s→c -> d"},
		{name: "an example in a fence", text: "```\nx = 1\n```\nRules:\n~~~\nS -> a T\n~~~\nand\n```\nT -> b\n```", want: "S→a·T  T→b", diagnostics: "1:1 packaging"},
		{name: "rules beside a fence", text: "- S -> a T\n- T -> b\n\n```\nprint 1\n```", want: "S→a·T  T→b", diagnostics: "5:1 packaging, 4:1 packaging"},
		{name: "two versions", text: "```\nS -> S T\nT -> b\n```\nor\n```\nS -> T R\nR -> T R | ε\nT -> b\n```", want: "S→T·R  R→T·R  R→  T→b", diagnostics: "2:1 packaging"},
		{name: "an underlined heading", text: "Lists\n=====\nl = \"x\" l | \"y\" .", want: "l→x·l  l→y", diagnostics: "1:1 packaging"},
		{name: "marks in marks", text: "<b>*s*</b> → go <b>*s*</b><br>\n&emsp;| x<br>", want: "s→go·s  s→x", diagnostics: "1:1 packaging"},
		{name: "LaTeX in Markdown", text: `$\textcolor{red}{\text{blk}} \to \\{ \text{blk} \\} \mid x$`, want: "blk→{·blk·}  blk→x", diagnostics: "1:1 packaging"},
		{name: "LaTeX's cases", text: `[\text{go}] \to \begin{cases} \text{on}\ [\text{go}] & n = 1 \\ x \end{cases}`, want: "go→on·go  go→x", diagnostics: "1:2 packaging, 1:1 packaging"},
		{name: "%% in LaTeX", text: "\\begin {align}\n%% lists\nL &\\to x L \\mid y\n\\end{align}", want: "L→x·L  L→y", diagnostics: "1:1 packaging"},
		{name: "a table", text: "| Head | | Body |\n|---|---|---|\n| *l* | → | `x` *l* \\| `;` |", want: "l→x·l  l→;", diagnostics: "1:1 packaging"},
		{name: "prose after an operator", text: "op :: = == | !=\nThese compare two numbers.", want: "op→==  op→!=", diagnostics: "2:1 packaging"},
		{name: "a rule with another arrow", text: "<s> ::= <t> x\n\n<t> : y", want: "s→t·x  t→y"},
		{name: "a column of bars", text: "sum ::=\n  | sum + x\n  | x", want: "sum→sum·+·x  sum→x", diagnostics: "2:3 packaging"},
		{name: "an empty first body", text: "list ::=\n  | list x", want: "list→  list→list·x"},
		{name: "yacc's empty first body", text: "sign:\n  | PLUS\n  | MINUS\n  ;", want: "sign→  sign→PLUS  sign→MINUS"},
		{name: "numbered lines", text: "[1] S -> x S |\n[2]      y", want: "S→x·S  S→y"},
		{name: "a code span of two lines", text: "`S -> x S\n   | y`", want: "S→x·S  S→y", diagnostics: "1:1 packaging"},
		{name: "a bold star", text: `*t* → *t* **\*** x | x`, want: "t→t·*·x  t→x", diagnostics: "1:1 packaging"},
		{name: "an escape in quotes", text: `t = t "\*" x | x ;`, want: "t→t·*·x  t→x", diagnostics: "1:8 packaging"},
		{name: "a numbered table", text: "| | | | |\n|-|-|-|-|\n| 1 | L | → | x L |\n| 2 | | \\| | y |", want: "L→x·L  L→y", diagnostics: "1:1 packaging"},
		{name: "rules in a table's cells", text: "| Rule | First |\n|--|--|\n| `l -> x m` | x |\n| `m -> l \\| y` | x, y |\n\n```\nl : a list\n```", want: "l→x·m  m→l  m→y", diagnostics: "7:1 packaging, 1:1 packaging, 6:1 packaging"},
		{name: "a long name with another arrow", text: "<s> ::= <a-x> <a-y>\n<a-x> ::= x\n\n<a-y> :: y", want: "s→a-x·a-y  a-x→x  a-y→y"},
		{name: "names of sorts", text: "(Lists) L ::= I L | I\n(Items) I ::= x", want: "L→I·L  L→I  I→x", diagnostics: "1:1 packaging"},
		{name: "a comment before the arrow", text: "<s> /* Node */ ::= x <s> | y", want: "s→x·s  s→y"},
		{name: "curly quotes that face one way", text: "s ::= ‘(‘ s ‘)’ | x", want: "s→(·s·)  s→x"},
		{name: "ε in Portuguese", text: "L -> x L | vazio", want: "L→x·L  L→", diagnostics: "1:12 empty-word"},
		{name: "a range that lacks its bars", text: "L -> a | b ... d | 0 | ... 2", want: "L→a  L→b  L→c  L→d  L→0  L→1  L→2"},
		{name: "a comma inside an option", text: `s = "x" [ , "y" ] ;`, want: "s→x·s_opt  s_opt→y  s_opt→"},
		{name: "yacc's action after an arrow", text: "E -> E + n { $$ = $1 + $3 } | n", want: "E→E·+·n  E→n", diagnostics: "1:12 packaging"},
		{name: "an operator that is no bullet", text: "op ->\n  * | /", want: "op→*  op→/"},
		{name: "a class among names in brackets", text: "[bits] -> [bits] [bit] | ε\n[bit] -> [a-b]", want: "bits→bits·bit  bits→  bit→a  bit→b", diagnostics: "1:1 packaging, 2:10 looks-like-ebnf"},
		{name: "verbatim", text: "```\nS -> a", options: Options{Verbatim: true}, diagnostics: "1:1 missing-arrow"},
	}
}

func choiceCases() []readCase {
	return []readCase{
		{name: "prose", text: "Take this grammar:\nTerminals: x y\nS -> x S | y\nShow that it is not ambiguous.", want: "S→x·S  S→y", diagnostics: "1:1 packaging"},
		{name: "a count and a title", text: "2\n; our language\nS -> x S\nS -> y", want: "S→x·S  S→y", diagnostics: "1:1 packaging"},
		{name: "the start in prose", text: "Start symbol: S\nT -> x\nS -> T y", want: "T→x  S→T·y", diagnostics: "1:1 packaging"},
		{name: "rules joined by and", text: "S -> x T and T -> y, and T -> z", want: "S→x·T  T→y  T→z", diagnostics: "1:9 packaging"},
		{name: "slashes that hide an empty language", text: "S -> x S / S S / ε", want: "S→x·S  S→S·S  S→", diagnostics: "1:10 packaging"},
		{name: "a semicolon after ε", text: "S -> x S | ε ;", want: "S→x·S  S→", diagnostics: "1:14 packaging"},
		{name: "comments after ;", text: "S -> x T  ; the start\nT -> y  ; one more", want: "S→x·T  T→y", diagnostics: "1:11 packaging"},
		{name: "a remark after a dash", text: "s -> go x    -Not done yet", want: "s→go·x", diagnostics: "1:14 packaging"},
		{name: "remarks in angle brackets", text: "s -> s + s   <a sum>\n  | x   <leaf>", want: "s→s·+·s  s→x", diagnostics: "1:14 packaging"},
		{name: "a name set apart in BNF", text: "<s> ::= go   <t>\n<t> ::= x", want: "s→go·t  t→x"},
		{name: "a quoted arrow on the next line", text: "f -> \"fn\" x\n   \"->\" f | x", want: "f→fn·x·->·f  f→x", diagnostics: "2:4 doubtful-reading"},
		{name: "quotes in a class", text: `<c> ::= [0-90-9'"]`, want: `c→0  c→1  c→2  c→3  c→4  c→5  c→6  c→7  c→8  c→9  c→'  c→"`, diagnostics: "1:9 looks-like-ebnf"},
		{name: "bare ranges", text: "N -> 1-7 | A..F", want: "N→1  N→2  N→3  N→4  N→5  N→6  N→7  N→A  N→B  N→C  N→D  N→E  N→F", diagnostics: "1:6 packaging"},
		{name: "a bare range in EBNF", text: `n = a-f | "_" ;`, want: "n→a  n→b  n→c  n→d  n→e  n→f  n→_", diagnostics: "1:5 packaging"},
		{name: "e that ends two lists", text: "A -> x B | e\nB -> y A | e", want: "A→x·B  A→  B→y·A  B→", diagnostics: "1:12 empty-word"},
		{name: "null that starts two lists", text: "as -> null | a bs\nbs -> null | b as", want: "as→  as→a·bs  bs→  bs→b·as", diagnostics: "1:7 empty-word"},
		{name: "a sum sign for ε", text: "A -> d B | ∑\nB -> y A | ∑", want: "A→d·B  A→  B→y·A  B→", diagnostics: "1:12 empty-word"},
		{name: "e among its neighbours", text: "A -> d B | e\nB -> c A | e", want: "A→d·B  A→e  B→c·A  B→e", diagnostics: "1:12 empty-word"},
		{name: "null among values", text: "v -> true | null | ( k )\nk -> int | null", want: "v→true  v→null  v→(·k·)  k→int  k→null", diagnostics: "1:13 empty-word"},
		{name: "a description", text: "<s> ::= x <c>\n<c> ::= any character but \" | y", want: `s→x·c  c→any character but "  c→y`, diagnostics: "2:9 packaging"},
		{name: "a description in EBNF", text: `s = "x" c ; c = any letter ;`, want: "s→x·c  c→any letter", diagnostics: "1:17 packaging"},
		{name: "a description in angle brackets", text: `s -> "[" <any sign but "]"> "]" | x`, want: `s→[·any sign but "]"·]  s→x`, diagnostics: "1:10 packaging"},
		{name: "a description of two lines", text: "<s> ::= go <t>\n<t> ::= <Any row of signs\n    without spaces>", want: "s→go·t  t→Any row of signs without spaces", diagnostics: "2:9 packaging"},
		{name: "a description in double brackets", text: `n = <<whole number>> | "x" .`, want: "n→whole number  n→x", diagnostics: "1:5 packaging"},
		{name: "a head that has a comma", text: "<s> ::= <one or two, no more>\n<one or two, no more> ::= x", want: "s→one or two, no more  one or two, no more→x"},
		{name: "a head without its brackets", text: "<s> ::= \"go\" step\n<step> ::= \"on\" | \"back\"", want: "s→go·step  step→on  step→back", diagnostics: "1:14 packaging"},
		{name: "two kinds of arrow", text: "s → t* \";\"\nt -> \"x\" | \"+\"", want: "s→s_rep·;  s_rep→t·s_rep  s_rep→  t→x  t→+", diagnostics: "1:6 looks-like-ebnf"},
		{name: "heads of two words with no bars", text: "stop word = \"halt\";\n\nstep = \"go\", stop word | \"x\";", want: "stop word→halt  step→go·stop word  step→x", diagnostics: "3:1 unreachable"},
		{name: "ISO's commas and no quotes", text: "d = LET, n, =, n, END | DO, n, n, OD;\nn = ID;", want: "d→LET·n·=·n·END  d→DO·n·n·OD  n→ID", diagnostics: "1:13 left-over-notation"},
		{name: "brackets beside their tokens", text: "v -> ID [ sub ]\nsub -> LBRACK NUM RBRACK", want: "v→ID·v_opt  v_opt→sub  v_opt→  sub→LBRACK·NUM·RBRACK", diagnostics: "1:9 looks-like-ebnf"},
		{name: "a pattern inside a body", text: `n = "." /[0-9]+/i ;`, want: "n→.·/[0-9]+/i", diagnostics: "1:9 left-over-notation"},
		{name: "an escaped full stop", text: "n = d \\. d ;\nd = \"1\" ;", want: "n→d·.·d  d→1"},
		{name: "a bare digit and a quoted one", text: `n = 1 | "1" "x" ;`, want: "n→1  n→1·x"},
		{name: "a space in a range's end", text: `l = "a" ... " c" ;`, want: "l→a  l→b  l→c"},
		{name: "a plus that joins", text: "id = l + (l | \"_\") ;\nl = \"x\" ;", want: "id→l·id_rep·id_group  id_rep→l·id_rep  id_rep→  id_group→l  id_group→_  l→x", diagnostics: "1:8 doubtful-reading"},
		{name: "one PEG arrow does not make a PEG", text: "s = t t\nt = u\nu = 'x'\nv <- 'y'", want: "s→t·t  t→u  u→x·v·<-·y", diagnostics: "4:1 doubtful-reading, 4:3 left-over-notation"},
		{name: "a colon for a bar in yacc", text: "%%\ns: w | r ;\nw: 'x' ;\nr : '<' w\n  : '>' w ;", want: "s→w  s→r  w→x  r→<  w→>·w", diagnostics: "4:9 defined-twice"},
		{name: "a last rule that is only a comment", text: "s = \"(\" n \")\"\nn = (* any number *)", want: `s→(·n·)  n→"n"`, diagnostics: "2:5 packaging"},
		{name: "two slashes that start a body", text: "T ->   // F T\nT -> ε\nF -> x", want: "T→//·F·T  T→  F→x", diagnostics: "1:8 looks-like-comment"},
		{name: "a rule with no body", text: "s = n \"x\"\nn = #'[0-9]+'", want: "s→n·x  n→", diagnostics: "2:1 doubtful-reading"},
		{name: "BNF's rule for the empty string", text: "<s> ::= x <s> | <empty>\n<empty> ::=", want: "s→x·s  s→empty  empty→"},
		{name: "sets after the grammar", text: "S -> x S | y\nFIRST(S) -> {x, y}\nFollow(S)->{#}\nPREDICT(S) -> {x}", want: "S→x·S  S→y", diagnostics: "2:1 packaging"},
		{name: "braces around a repetition", text: "b = { step* 'stop' } ;\nstep = 'go' ';' ;", want: "b→b_rep2  b_rep2→b_rep·stop·b_rep2  b_rep2→  b_rep→step·b_rep  b_rep→  step→go·;", diagnostics: "1:5 doubtful-reading"},
		{name: "a formula with spaces", text: "L -> x L | $ \\varepsilon $", want: "L→x·L  L→", diagnostics: "1:12 packaging"},
		{name: "any as a keyword", text: "t -> any char\nchar -> x", want: "t→any·char  char→x"},
		{name: "^ among operators", text: "s -> u b\nu -> ^ | -\nb -> ^ | +", want: "s→u·b  u→^  u→-  b→^  b→+", diagnostics: "2:6 empty-word"},
		{name: "ε before a bracket", text: "n -> (+|ε) x", want: "n→n_group·x  n_group→+  n_group→", diagnostics: "1:6 looks-like-ebnf"},
		{name: "primes in a row", text: "S->A'B'\nA'->x\nB'->y", want: "S→A'·B'  A'→x  B'→y", diagnostics: "1:4 joined-symbols"},
		{name: "; among wide spaces", text: "S -> for  init  ;  test  ;  step", want: "S→for·init·;·test·;·step"},
		{name: "an option after -->", text: "num --> sign digit.\nsign --> [minus].", want: "num→sign·digit  sign→sign_opt  sign_opt→minus  sign_opt→", diagnostics: "1:19 packaging, 2:10 looks-like-ebnf"},
		{name: "# where ε would be", text: "L -> x L | #", want: "L→x·L  L→#", diagnostics: "1:12 empty-word"},
		{name: "e twice", text: "S -> A B\nA -> x | e\nB -> y | e", want: "S→A·B  A→x  A→e  B→y  B→e", diagnostics: "2:10 empty-word"},
		{name: "signs that are plainly terminals", text: "S -> x O S | N\nO -> + | ^\nN -> #", want: "S→x·O·S  S→N  O→+  O→^  N→#"},
		{name: "a word for ε by flag", text: "S->xSe|e", options: Options{Empty: "e", Spacing: reader.Compact}, want: "S→x·S·e  S→"},
		{name: "a word for ε in EBNF", text: `s = "x" s | nil .`, options: Options{Empty: "nil"}, want: "s→x·s  s→"},
		{name: "ε in angle brackets", text: "S -> x S | <empty>", want: "S→x·S  S→", diagnostics: "1:12 empty-word"},
		{name: "floor division", text: "E -> E // num | num", want: "E→E·//·num  E→num", diagnostics: "1:8 looks-like-comment"},
		{name: "a comment that may be symbols", text: "S -> begin # end", want: "S→begin", diagnostics: "1:12 looks-like-comment"},
		{name: "probabilities", text: "S -> x S [0.25] | y [0.75]", want: "S→x·S  S→y", diagnostics: "1:10 packaging"},
		{name: "bare probabilities", text: "S -> x S 0.25\nS -> y 0.75", want: "S→x·S  S→y", diagnostics: "1:10 packaging"},
		{name: "parentheses beside LPAREN", text: "call : NAME* (LPAREN ARG RPAREN)", want: "call→call_rep·LPAREN·ARG·RPAREN  call_rep→NAME·call_rep  call_rep→", diagnostics: "1:8 looks-like-ebnf"},
		{name: "names of rules", text: "e ::= n    (number)\n | e e  (application)\n | go  (e)", want: "e→n  e→e·e  e→go·(·e·)", diagnostics: "1:12 packaging, 3:8 joined-symbols"},
		{name: "remarks", text: "S -> x S  -- once more\nS -> y  -- y", want: "S→x·S  S→y", diagnostics: "1:11 packaging"},
		{name: "operators set apart", text: "E -> E  % num\nE -> id  -- E\nE -> id", want: "E→E·%·num  E→id·--·E  E→id"},
		{name: "the lambda calculus", text: "t ::= x | λx.t | t t", want: "t→x  t→λ·x·.·t  t→t·t", diagnostics: "1:11 joined-symbols"},
		{name: "a head with a context", text: "S -> xSy | xy\nxS -> Sx", want: "S→xS·y  S→x·y  xS→S·x", diagnostics: "1:6 joined-symbols, 2:1 bad-head"},
		{name: "a lost arrow is no prose", text: "S -> x T\nT y", diagnostics: "2:1 missing-arrow"},
		{name: "a lost arrow is no EBNF", text: "S -> \"x\" T\nT \"y\"", diagnostics: "2:1 missing-arrow"},
		{name: "no arrows", text: "S x T\nT y\nT z", diagnostics: "1:1 missing-arrow"},
		{name: "bodies in a list", text: "jump:\n  break ;\n  return sumopt ;\n  name : jump\nsum: one of\n  + |\n", want: "jump→break·;  jump→return·jump_opt·;  jump→name·:·jump  jump_opt→sum  jump_opt→  sum→+  sum→|", diagnostics: "1:6 packaging, 3:1 looks-like-ebnf"},
		{name: "shared lines", text: "(1) S → S x T   (2) S → T\nT → y; T → z;", want: "S→S·x·T  S→T  T→y  T→z", diagnostics: "1:14 packaging"},
		{name: "shared lines with one space", text: "S -> x S | T T -> y", want: "S→x·S  S→T  T→y", diagnostics: "1:13 packaging"},
		{name: "shared lines with colons", text: "s : t t ; t : X ;", want: "s→t·t  t→X", diagnostics: "1:9 packaging"},
		{name: "characters by number", text: "S ::= (#x41 | #x42)+", want: "S→S_group·S_rep  S_group→A  S_group→B  S_rep→S_group·S_rep  S_rep→", diagnostics: "1:8 looks-like-ebnf"},
		{name: "function types", text: "T -> B -> T | B\nB -> int", want: "T→B·->·T  T→B  B→int"},
		{name: "an arrow that would lose a rule", text: "E -> fun x -> E | x", want: "E→fun·x·->·E  E→x", diagnostics: "1:12 second-arrow"},
		{name: "slashes", text: "S → x S / y S / ε", want: "S→x·S  S→y·S  S→", diagnostics: "1:9 packaging"},
		{name: "division", text: "T -> T / x\nT -> x", want: "T→T·/·x  T→x"},
		{name: "semicolons that end rules", text: "s : s t\n  | t\n  ;\nt : X ;", want: "s→s·t  s→t  t→X", diagnostics: "4:7 packaging"},
		{name: "semicolons that end statements", text: "S -> L ; | x ;\nL -> y ;", want: "S→L·;  S→x·;  L→y·;"},
		{name: "full stops that hide a cycle", text: "S -> S S .\nS -> .", want: "S→S·S  S→", diagnostics: "1:10 packaging"},
		{name: "one statement", text: "S -> go x ;", want: "S→go·x·;"},
		{name: "empty and lambda", text: "S -> A B\nA -> x | Empty\nB -> y | LAMBDA", want: "S→A·B  A→x  A→  B→y  B→", diagnostics: "2:10 empty-word"},
		{name: "empty in a longer body", text: "S -> empty | not empty", want: "S→empty  S→not·empty"},
		{name: "empty with a rule", text: "S -> empty\nempty -> x", want: "S→empty  empty→x"},
		{name: "action marks", text: "S -> #open x S #close y | #none", want: "S→x·S·y  S→", diagnostics: "1:6 looks-like-comment"},
		{name: "a comment with no space", text: "S -> x #the simplest case", want: "S→x", diagnostics: "1:8 looks-like-comment"},
		{name: "comments that name a rule", text: "S -> x T #Rule 1\nT -> y #base case", want: "S→x·T  T→y", diagnostics: "1:10 looks-like-comment"},
		{name: "marks among new words", text: "S -> loop #top test #save body", want: "S→loop·test·body", diagnostics: "1:11 looks-like-comment"},
		{name: "actions", text: "E -> E + n { E.val = E1.val + n.val } | n {print('n')}", want: "E→E·+·n  E→n", diagnostics: "1:12 packaging"},
		{name: "usual words", text: "L -> idR\nR -> ,numR | ifLthenR | ε", want: "L→id·R  R→,·num·R  R→if·L·then·R  R→", diagnostics: "1:6 joined-symbols"},
		{name: "Greek letters", text: "A -> αβ1 | αβ2 | γ", want: "A→α·β1  A→α·β2  A→γ", diagnostics: "1:6 joined-symbols"},
		{name: "words or letters", text: "S -> km | kn", want: "S→km  S→kn", diagnostics: "1:6 joined-symbols"},
		{name: "letters by flag", text: "S -> km | idS", options: Options{Spacing: reader.Letters}, want: "S→k·m  S→i·d·S"},
		{name: "spacing by directive", text: "%spacing compact\nS -> xSy | ε", want: "S→x·S·y  S→"},
		{name: "no such spacing", text: "%spacing tight\nS -> x", diagnostics: "1:10 bad-directive"},
		{name: "a bracket inside a terminal", text: "S -> ( E | E sq)\nE -> (* *) | x )", want: "S→(·E  S→E·sq)  E→(*·*)  E→x·)", diagnostics: "1:14 left-over-notation"},
		{name: "names that hold a head", text: "S -> If E Else S | EQ\nE -> Id", want: "S→If·E·Else·S  S→EQ  E→Id"},
		{name: "a token in a grammar with no spaces", text: "E->E+NUMBER|NUMBER", want: "E→E·+·NUMBER  E→NUMBER", diagnostics: "1:4 joined-symbols"},
		{name: "quoted EBNF", text: "args → arg ( \",\" arg )* ;\narg → NAME ( \"=\" NAME ) ;", want: "args→arg·args_rep  args_rep→,·arg·args_rep  args_rep→  arg→NAME·=·NAME", diagnostics: "1:23 looks-like-ebnf"},
		{name: "Python's EBNF", text: "call: NAME '(' [NAME] ')'\n    : 'new' NAME+", want: "call→NAME·(·call_opt·)  call→new·NAME·call_rep  call_opt→NAME  call_opt→  call_rep→NAME·call_rep  call_rep→", diagnostics: "1:16 looks-like-ebnf"},
		{name: "quoted EBNF with a mistake", text: `l ::= "[" x ("," x* "]"`, diagnostics: "1:24 missing-closer"},
		{name: "EBNF with no quotes", text: "<t> ::= <f> {(* | /) <f>}\n<f> ::= ( <t> ) | id [ num ] | go [ else <f> ]", want: "t→f·t_rep  t_rep→t_group·f·t_rep  t_rep→  t_group→*  t_group→/  f→(·t·)  f→id·[·num·]  f→go·f_opt  f_opt→else·f  f_opt→", diagnostics: "1:13 looks-like-ebnf"},
		{name: "postfix with real braces", text: "b -> { s* }\ns -> int* id (, id)? ;\n | b", want: "b→{·b_rep·}  b_rep→s·b_rep  b_rep→  s→int·*·id·s_opt·;  s→b  s_opt→,·id  s_opt→", diagnostics: "1:9 looks-like-ebnf"},
		{name: "a block beside a repetition", text: "s -> if ( s ) { s } | id { , id }", want: "s→if·(·s·)·{·s·}  s→id·s_rep  s_rep→,·id·s_rep  s_rep→", diagnostics: "1:26 looks-like-ebnf"},
		{name: "|| among operators", text: "op -> && | ||", want: "op→&&  op→||"},
		{name: "a pattern in EBNF", text: `s = "x" n ; -- a remark` + "\nn = /[0-9]+/ ;", want: "s→x·n  n→/[0-9]+/", diagnostics: "2:5 left-over-notation"},
		{name: "braces with operators", text: "<b> ::= { {<b>}* {x}? {y}? }", want: "b→b_rep2  b_rep2→b_rep·b_opt·b_opt2·b_rep2  b_rep2→  b_rep→b·b_rep  b_rep→  b_opt→x  b_opt→  b_opt2→y  b_opt2→", diagnostics: "1:16 looks-like-ebnf, 1:28 doubtful-reading"},
		{name: "a class of signs", text: `s ::= [\-'|]+`, want: "s→s_group·s_rep  s_group→-  s_group→'  s_group→|  s_rep→s_group·s_rep  s_rep→", diagnostics: "1:7 looks-like-ebnf"},
		{name: "a table with a stray colon", text: "S a T\nT b\nT c\nT d\nT :\nU e", diagnostics: "1:1 missing-arrow"},
		{name: "a word with a colon", text: "S -> case id: S | x", want: "S→case·id·:·S  S→x", diagnostics: "1:11 joined-symbols"},
		{name: "an example after the rules", text: "S -> V = x\nV -> a | b\n\nTry this:\n\na = x", want: "S→V·=·x  V→a  V→b", diagnostics: "4:1 packaging"},
		{name: "a class", text: "n -> [0-2]+", want: "n→n_group·n_rep  n_group→0  n_group→1  n_group→2  n_rep→n_group·n_rep  n_rep→", diagnostics: "1:6 looks-like-ebnf"},
		{name: "braces round a list", text: "b -> do { l }\nl -> l x | ε", want: "b→do·{·l·}  l→l·x  l→"},
		{name: "braces that may be either", text: "b -> do { x y }", want: "b→do·{·x·y·}", diagnostics: "1:9 looks-like-ebnf"},
		{name: "an index is no close call", text: "d -> int id [ num ]", want: "d→int·id·[·num·]"},
		{name: "a textbook with = that is no EBNF", text: "R=+xR|x", want: "R→+·x·R  R→x", diagnostics: "1:3 joined-symbols"},
		{name: "regular expressions", text: "R -> R R | R* | ( R ) | x", want: "R→R·R  R→R·*  R→(·R·)  R→x", diagnostics: "1:12 joined-symbols"},
		{name: "brackets that do not pair", text: "S -> ( X | y ] | z )\nX -> y ) | z ]", want: "S→(·X  S→y·]  S→z·)  X→y·)  X→z·]", diagnostics: "1:6 looks-like-ebnf"},
		{name: "brackets as letters", text: "B -> ( | ) | [ | ]", want: "B→(  B→)  B→[  B→]"},
		{name: "a textbook with =", text: "S = xSy | ε", want: "S→x·S·y  S→", diagnostics: "1:5 joined-symbols, 1:1 looks-like-textbook"},
		{name: "yacc's rules alone", text: "%token N\ns : s N { $$ = $1; } | N ;", want: "s→s·N  s→N", diagnostics: "1:1 looks-like-ebnf"},
		{name: "yacc's rules with plain actions", text: "s : s 'n' { count++; } | 'n' {} ;", want: "s→s·n  s→n", diagnostics: "1:1 looks-like-ebnf"},
		{name: "many unreachable rules", text: "S -> x\nA -> B\nB -> C\nC -> y", want: "S→x  A→B  B→C  C→y", diagnostics: "2:1 unreachable"},
	}
}

func antlrCases() []readCase {
	return []readCase{
		{name: "a combined grammar", text: "/** Sums. */ grammar Sum;\nall : e EOF ;\ne : e '+' N # Add | e PLUS e # Twice | N # One ;\nPLUS : '+' ;\nN : [0-9;'\\]]+ ;\nWS : ' ' -> skip ;", want: "all→e  e→e·PLUS·N  e→e·PLUS·e  e→N"},
		{name: "all that is stepped over", text: `parser grammar P; options { tokenVocab = L; } import Q, R = S; tokens { K } channels { C }
@header { import a; } @parser::members { char c = '}'; }
r [int a] returns [List<int[]> b] throws E, F locals [String c = "]"] options { k = 1; } @init { x; }
  : <assoc=right> a=A b+=s[1] {p}?<fail={"x"}> ( options { greedy = false; } : B<n=1> )*? | {a();} ;
  catch [E e] { } finally { }
s : (: '\u{41}' | '\u0042\\' | '\'')?? ;
fragment F : 'f' ; mode M; G options { caseInsensitive = true; } : 'g' -> pushMode(M) ;`, want: "r→A·s·r_rep  r→  r_rep→B·r_rep  r_rep→  s→s_opt  s_opt→'A'  s_opt→B\\  s_opt→'  s_opt→"},
		{name: "sets", text: "grammar G; s : ~('a' | B) t ; t : . 'a' ; B : 'b' ; C : 'c' ; fragment D : 'd' ; E : 'e' -> skip ;", want: "s→C·t  t→t_group·a  t_group→a  t_group→B  t_group→C"},
		{name: "EOF inside", text: "grammar G; s : X end ; end : ';' | EOF ;", want: "s→X·end  end→;  end→$"},
		{name: "names that are words elsewhere", text: "grammar G; s : epsilon EMPTY ; epsilon : 'epsilon' ;", want: "s→epsilon·EMPTY  epsilon→'epsilon'"},
		{name: "an import", text: "grammar G; import H; s : a b ;", want: "s→a·b", diagnostics: "1:26 undefined-symbol"},
		{name: "no header", text: "s : l=ID+ ;\nID : [a-z]+ ;", want: "s→ID·s_rep  s_rep→ID·s_rep  s_rep→", diagnostics: "1:1 looks-like-ebnf"},
		{name: "a lexer", text: "lexer grammar L; A : 'a' ;", diagnostics: "1:1 no-rules"},
		{name: "a lost semicolon", text: "grammar G;\ns : t\nt : A ;", diagnostics: "3:1 missing-closer"},
	}
}

func TestPackaging(t *testing.T) { runCases(t, packagingCases()) }

func TestChoice(t *testing.T) { runCases(t, choiceCases()) }

func TestANTLR(t *testing.T) { runCases(t, antlrCases()) }

func TestOtherFormatsAreNamed(t *testing.T) {
	for text, name := range map[string]string{
		"word = 1*ALPHA\nwords = word *(SP word)":              "ABNF",
		"sign = \"+\" / \"-\"":                                 "ABNF",
		"start: NAME+\nNAME: /[a-z]+/":                         "Lark",
		"?sum: sum \"+\" N -> add\n%ignore WS":                 "Lark",
		"  ?sum: N+\n  %ignore WS":                             "Lark",
		"terminal N;\nnon terminal e;\ne ::= e N | N;":         "CUP",
		"e ::= e:a N {: RESULT = a; :};":                       "CUP",
		"def p_sum(p):\n    'sum : sum N'\n    p[0] = p[1]":    "PLY",
		"%token <int> N\n%%\ns: n = N; l = list(N) { n }":      "Menhir",
		"%tokentype { Token }\n%%\nE :: { Int }\nE : n { $1 }": "Happy",
		"%%\n%term N\n%nonterm s\n%%\ns: N (N)":                "ML-Yacc",
		"COMPILER A\nPRODUCTIONS\n  A = \"x\" { A }.\nEND A.":  "Coco/R",
		"@@grammar::Sums\nstart = sum $ ;\nsum = /x/ ;":        "TatSu",
		"Sums {\n  Sum = Sum \"+\" n -- plus\n    | n\n}":      "Ohm",
		"Sum : Sum \"+\" n << $0, nil >> | n ;":                "gocc",
		"Sum <- Term ('+' Term)*\nTerm <- 'a' / 'b'":           "PEG",
		"s --> np, vp.\nnp --> [she].\nvp --> [sings].":        "Prolog",
		"xs(0) --> [].\nxs(s(N)) --> [x], xs(N).":              "Prolog",
	} {
		_, diagnostics := Read(source.New("test", []byte(text)), Options{})
		if len(diagnostics) != 1 || diagnostics[0].Code != "other-format" || !strings.Contains(diagnostics[0].Message, name) {
			t.Errorf("%q draws %v, not one error that names %s", text, diagnostics, name)
		}
	}
}

// Every text of the tests, cut short anywhere, gives a grammar that reads back or an error inside the text.
func TestHalfTypedTexts(t *testing.T) {
	for _, c := range slices.Concat(packagingCases(), choiceCases(), antlrCases(), ebnfCases(), yaccCases()) {
		for end := range c.text[:min(len(c.text), 500)] {
			if end%5 == 0 || !testing.Short() {
				checkAnyText(t, c.text[:end])
			}
		}
	}
}
