package notation

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/source"
)

// A readCase is a text, its productions with · between symbols, and its guesses and diagnostics as LINE:COLUMN CODE.
type readCase struct {
	name, text  string
	options     Options
	want        string
	diagnostics string
}

func productions(g *grammar.Grammar) string {
	var all []string
	for _, p := range g.Productions[1:] {
		all = append(all, g.Name(p.Head)+"→"+strings.Join(g.Names(p.Body), "·"))
	}
	return strings.Join(all, "  ")
}

func runCases(t *testing.T, cases []readCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			file := source.New("test", []byte(c.text))
			reading, diagnostics := Read(file, c.options)
			var found []string
			if reading != nil {
				for _, guess := range slices.Backward(reading.Guesses) {
					diagnostics = slices.Insert(diagnostics, 0, guess.Diagnostic(nil))
					checkOverride(t, file, c.options, guess, productions(reading.Grammar))
				}
			}
			for _, d := range diagnostics {
				at := file.Position(d.Span.Start)
				found = append(found, fmt.Sprintf("%d:%d %s", at.Line, at.Column, d.Code))
			}
			if got := strings.Join(found, ", "); got != c.diagnostics {
				t.Errorf("the diagnostics are %q, want %q", got, c.diagnostics)
			}
			got := ""
			if reading != nil {
				got = productions(reading.Grammar)
				checkReadsBack(t, c.text, reading.Grammar)
			}
			if got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

// The setting that a guess names must give another result.
func checkOverride(t *testing.T, file *source.File, options Options, guess reader.Guess, guessed string) {
	switch guess.Override.Name {
	case "notation":
		options.Notation = guess.Override.Value
	case "spacing":
		options.Spacing = guess.Override.Value
	case "comments":
		options.Comments = guess.Override.Value
	case "empty":
		options.Empty = guess.Override.Value
	case "verbatim":
		options.Verbatim = true
	}
	if other, _ := Read(file, options); other != nil && productions(other.Grammar) == guessed {
		t.Errorf("this advice changes nothing: %s", guess.Message.Words(advice.Flags))
	}
}

func checkReadsBack(t rapid.TB, original string, g *grammar.Grammar) {
	describe := func(g *grammar.Grammar) string {
		text := g.Name(g.Start) + " " + productions(g) + fmt.Sprint(g.Error, g.NumSymbols())
		for _, p := range g.Productions {
			text += fmt.Sprint(" ", p.Level, p.Body)
		}
		for t := range g.Terminals() {
			level, associativity := g.Precedence(t)
			text += fmt.Sprint(" ", level, associativity)
		}
		return text
	}
	for _, numbered := range []bool{false, true} {
		text := Format(g, numbered)
		back, diagnostics := Read(source.New("written", []byte(text)), Options{})
		if back == nil {
			t.Fatalf("%q, written as %q, does not read back: %v", original, text, diagnostics)
		}
		if got, want := describe(back.Grammar), describe(g); got != want {
			t.Fatalf("%q, written as %q, reads back as %s and not as %s", original, text, got, want)
		}
	}
}

func textbookCases() []readCase {
	return []readCase{
		{name: "arrows", text: "S -> a\nS → b\nS => c\nS ⇒ d\nS ⟹ e\nS ::= f\nS : g\nS --> h\nS \uf0ae i", want: "S→a  S→b  S→c  S→d  S→e  S→f  S→g  S→h  S→i"},
		{name: "empty strings", text: "S -> A B C D E F G\nA -> ε\nB -> ϵ\nC -> ℇ\nD -> λ\nE -> epsilon\nF -> eps\nG ->", want: "S→A·B·C·D·E·F·G  A→  B→  C→  D→  E→  F→  G→", diagnostics: "8:1 doubtful-reading"},
		{name: "the lambda calculus", text: "E -> λ x . E | E E | x", want: "E→λ·x·.·E  E→E·E  E→x"},
		{name: "primes", text: "E → TE’\nE′ → +TE' | ε\nT → id", want: "E→T·E'  E'→+·T·E'  E'→  T→id", diagnostics: "1:5 joined-symbols"},
		{name: "quotes beside heads", text: "E->E'+'T|T\nT->'('E')'|id", want: "E→E·+·T  E→T  T→(·E·)  T→id"},
		{name: "Greek", text: "Γ → αΓβ | Δ\nΔ → δ", want: "Γ→α·Γ·β  Γ→Δ  Δ→δ", diagnostics: "1:5 joined-symbols"},
		{name: "subscripts", text: "S → S₁S₂\nS₁ → a\nS₂ → b", want: "S→S₁·S₂  S₁→a  S₂→b", diagnostics: "1:5 joined-symbols"},
		{name: "numbers", text: "1. S → a\n2) S → b\n(3) S → c\n4: S → d\n5 S → e\nr6: S → f\n• S → g\nS → h   (8)", want: "S→a  S→b  S→c  S→d  S→e  S→f  S→g  S→h", diagnostics: "8:9 packaging"},
		{name: "several lines", text: "S -> a b\n     c\n   | d |\n     e\n  -> f\nS -> g", want: "S→a·b·c  S→d  S→e  S→f  S→g"},
		{name: "yacc's layout", text: "list\n  : list x\n  | x\n  ;", want: "list→list·x  list→x"},
		{name: "comments", text: "# one\n// two\n/* A -> b\n*/\n(* three *)\nS -> a '#' \"//\" # it's four\n | b // five\n | c /* six */ d  # 7", want: "S→a·#·//  S→b  S→c·d"},
		{name: "a marker as a terminal", text: "S -> a # S | num | #", want: "S→a·#·S  S→num  S→#", diagnostics: "1:8 looks-like-comment"},
		{name: "always a comment", text: "S -> a # S", options: Options{Comments: reader.Always}, want: "S→a"},
		{name: "never a comment", text: "S -> num // num", options: Options{Comments: reader.Never}, want: "S→num·//·num"},
		{name: "words in a compact grammar", text: "E → E+num | (id) | ifE", want: "E→E·+·num  E→(·id·)  E→if·E", diagnostics: "1:5 joined-symbols"},
		{name: "letters that are terminals elsewhere", text: "S → aSb | ab | 01", want: "S→a·S·b  S→a·b  S→0·1", diagnostics: "1:5 joined-symbols"},
		{name: "a word that may be letters", text: "S → abS | abc | dd", want: "S→a·b·S  S→a·b·c  S→d·d", diagnostics: "1:5 joined-symbols"},
		{name: "letters in order", text: "S → cAd\nA → ab | a | id", want: "S→c·A·d  A→a·b  A→a  A→id", diagnostics: "1:5 joined-symbols"},
		{name: "the longest head", text: "A → AB1 | b\nAB → c", want: "A→AB·1  A→b  AB→c", diagnostics: "1:5 joined-symbols"},
		{name: "nothing joined", text: "S → ab | ba", want: "S→a·b  S→b·a", diagnostics: "1:5 joined-symbols"},
		{name: "a head by chance in a word", text: "type -> int | typename", want: "type→int  type→typename"},
		{name: "compact by flag", text: "S → a b | ab", options: Options{Spacing: reader.Compact}, want: "S→a·b  S→a·b", diagnostics: "1:1 repeated-production"},
		{name: "spaced by flag", text: "S → aS | b", options: Options{Spacing: reader.Spaced}, want: "S→aS  S→b"},
		{name: "brackets without spaces", text: "E -> id + id | (E)", want: "E→id·+·id  E→(·E·)", diagnostics: "1:16 joined-symbols"},
		{name: "letters without spaces", text: "S -> a b | aSb", want: "S→a·b  S→a·S·b", diagnostics: "1:12 joined-symbols"},
		{name: "an ellipsis", text: "<d> ::= 0 | 1 | ... | 4 | 'a' | … | 'c'", want: "d→0  d→1  d→2  d→3  d→4  d→a  d→b  d→c"},
		{name: "an ellipsis in a compact grammar", text: "N→ND|D\nD→0|...|2", want: "N→N·D  N→D  D→0  D→1  D→2", diagnostics: "1:3 joined-symbols"},
		{name: "dots as a terminal", text: "P -> id | ... | x , ... | 0 | '...' P\nP -> 1 | '…' | 3", want: "P→id  P→...  P→x·,·...  P→0  P→...·P  P→1  P→…  P→3", diagnostics: "1:11 left-over-notation"},
		{name: "logical or", text: "B -> B || B | t", want: "B→B·||·B  B→t"},
		{name: "literals that keep their quotes", text: `S -> "$" 'ε' "S" S | " " '|' "\"" "\" '\n'`, want: `S→"$"·'ε'·"S"·S  S→" "·|·"·\·\n`, diagnostics: "1:10 left-over-notation"},
		{name: "one terminal, three spellings", text: `S -> + '+' "+" “+”`, want: "S→+·+·+·+", diagnostics: "1:6 left-over-notation"},
		{name: "the end marker", text: "S' -> S $\nS -> a", want: "S'→S  S→a", diagnostics: "1:9 end-marker"},
		{name: "a dollar", text: "S -> $ S | a", want: `S→"$"·S  S→a`},
		{name: "BNF", text: "<if stmt> ::= if <e> < <e> then<if stmt> | <empty>\n<e> ::= e", want: `if stmt→if·e·<·e·then·if stmt  if stmt→  e→"e"`},
		{name: "compact BNF", text: "<e>::=<e>+<t>|<t>\n<t>::=id|(<e>)", want: "e→e·+·t  e→t  t→id  t→(·e·)"},
		{name: "BNF with no rule for a name", text: "<s> ::= <id> x", want: "s→id·x", diagnostics: "1:9 undefined-symbol"},
		{name: "angles as terminals", text: "S → <S> | ε", want: "S→<·S·>  S→", diagnostics: "1:5 joined-symbols"},
		{name: "precedence", text: "%left + '-'\n%right ** NEG\n%start E\nT → x\nE → E+E | E-E | E**E | -T %prec NEG", want: "T→x  E→E·+·E  E→E·-·E  E→E·**·E  E→-·T", diagnostics: "5:5 joined-symbols"},
		{name: "braces like EBNF", text: "E -> x { + x }", want: "E→x·E_rep  E_rep→+·x·E_rep  E_rep→", diagnostics: "1:8 looks-like-ebnf"},
		{name: "a star like EBNF", text: "E ::= x y*", want: "E→x·E_rep  E_rep→y·E_rep  E_rep→", diagnostics: "1:9 looks-like-ebnf"},
		{name: "a group like EBNF", text: "E -> x ( + | - ) x", want: "E→x·E_group·x  E_group→+  E_group→-", diagnostics: "1:8 looks-like-ebnf"},
		{name: "full stops like EBNF", text: "S -> a B .\nB -> b .", want: "S→a·B  B→b", diagnostics: "1:10 packaging"},
		{name: "brackets that are plainly terminals", text: "S -> { S } | id [ S ] | S * S | id ;\n | x", want: "S→{·S·}  S→id·[·S·]  S→S·*·S  S→id·;  S→x"},
		{name: "two rules on a line", text: "S -> a, t -> b", want: "S→a  t→b", diagnostics: "1:7 packaging, 1:9 unreachable"},
		{name: "misspelt", text: "Expr -> Trem | Term\nTerm -> id | B", want: "Expr→Trem  Expr→Term  Term→id  Term→B", diagnostics: "1:9 misspelt-nonterminal, 2:14 undefined-symbol"},
		{name: "namesakes", text: "member -> number | NAME | name\nname -> x", want: "member→number  member→NAME  member→name  name→x"},
		{name: "useless", text: "S -> a | A\nA -> A a\nB -> b", want: "S→a  S→A  A→A·a  B→b", diagnostics: "2:1 unproductive, 3:1 unreachable"},
		{name: "no rules at all", text: "%nterm S", diagnostics: "1:8 unproductive"},
		{name: "a code page", text: "S -> caf\xe9", want: "S→café", diagnostics: "1:9 not-utf8"},
		{name: "a code page in a comment", text: "S -> a # caf\xe9", want: "S→a"},
		{name: "colour codes", text: "\x1b[1mS -> a", diagnostics: "1:1 stray-character"},
		{name: "nothing", text: "# just this\n", diagnostics: "1:1 no-rules"},
		{name: "each mistake", text: "| a\nS -> a\nT a\na B -> c\nU -> \"x\n%lft +\n/* open", diagnostics: "1:1 missing-head, 3:1 missing-arrow, 4:1 bad-head, 5:6 unclosed-quote, 6:1 unknown-directive, 7:1 unclosed-comment"},
		{name: "bad directives", text: "%start X\n%left S\nS -> a", diagnostics: "1:8 undefined-start, 2:7 rule-for-token"},
	}
}

func ebnfCases() []readCase {
	return []readCase{
		{name: "brackets", text: `s = "a" { "b" | c } [ "d" ] ( "e" | "f" ) .`, want: "s→a·s_rep·s_opt·s_group  s_rep→b·s_rep  s_rep→c·s_rep  s_rep→  s_opt→d  s_opt→  s_group→e  s_group→f"},
		{name: "postfix", text: "s = a* b+ c? ;", want: "s→s_rep·b·s_rep2·s_opt  s_rep→a·s_rep  s_rep→  s_rep2→b·s_rep2  s_rep2→  s_opt→c  s_opt→"},
		{name: "no terminators", text: "(* a = b *)\ns = t t\nt = 'x' | ε", want: "s→t·t  t→x  t→"},
		{name: "ISO", text: `whole number = first digit, "0"; first digit = "1" .. "3";`, want: "whole number→first digit·0  first digit→1  first digit→2  first digit→3"},
		{name: "an ellipsis", text: `d = "0" | "1" | ... | "3" | "a" | … | "b" .`, want: "d→0  d→1  d→2  d→3  d→a  d→b"},
		{name: "an ellipsis before a sequence", text: `d = "0" | ... | "3" d .`, want: "d→0  d→...  d→3·d", diagnostics: "1:11 left-over-notation"},
		{name: "a class", text: "s = [a-b0-1_] .", want: "s→a  s→b  s→0  s→1  s→_"},
		{name: "options that are no classes", text: "s = [else-part] [a-b] .\na-b = x .", want: "s→s_opt·s_opt2  s_opt→else-part  s_opt→  s_opt2→a-b  s_opt2→  a-b→x"},
		{name: "a token and its keyword", text: `s = "float" float .`, want: `s→"float"·float`},
		{name: "a name that is taken", text: "s = [ s_opt ] .\ns_opt = x .", want: "s→s_opt2  s_opt2→s_opt  s_opt2→  s_opt→x"},
		{name: "precedence", text: "%left + \"*\"\ne = e \"+\" e | \"-\" e %prec * | e '*' e | id .", want: "e→e·+·e  e→-·e  e→e·*·e  e→id"},
		{name: "any arrow by flag", text: "<s> ::= { x }", options: Options{Notation: reader.EBNF}, want: "s→s_rep  s_rep→x·s_rep  s_rep→"},
		{name: "not EBNF", text: "E = E + x | x", want: "E→E·+·x  E→x", diagnostics: "1:1 looks-like-textbook"},
		{name: "not EBNF by flag", text: "E = E + x | x", options: Options{Notation: reader.Textbook}, want: "E→E·+·x  E→x"},
		{name: "each mistake", text: "a = ( b .\nb = c @ d .\nc = ] .", diagnostics: "1:8 missing-closer, 2:7 unexpected-token, 3:5 unexpected-token"},
		{name: "the W3C's", text: "[1] a ::= b* [ WFC: Unique ]\n[2a] b ::= #x41 | [#x30-#x31] | [^<\"] | [#x100-#xFFF] | [-']", want: "a→a_rep  a_rep→b·a_rep  a_rep→  b→A  b→0  b→1  b→[^<\"]  b→[#x100-#xFFF]  b→-  b→'", diagnostics: "1:12 looks-like-ebnf, 2:33 left-over-notation"},
		{name: "an exception", text: `a = ("x" | "y") - "y", "z";`, want: "a→a_group·z  a_group→x  a_group→y", diagnostics: "1:17 left-out"},
		{name: "ISO's counts and words", text: `a = 2 * b, {b}-; b = ? any letter ?;`, want: "a→b·b·b·a_rep  a_rep→b·a_rep  a_rep→  b→any letter"},
		{name: "Go's", text: "a = `\\` b | `\"` | c .\nb = /* any letter */ .\nc = /* empty */ .", want: "a→\\·b  a→\"  a→c  b→\"b\"  c→", diagnostics: "2:5 packaging"},
		{name: "a range with a minus", text: `d = '1'-'3' .`, want: "d→1  d→2  d→3"},
		{name: "the word empty", text: `s = "a" s | empty .`, want: "s→a·s  s→", diagnostics: "1:13 empty-word"},
		{name: "too deep", text: "a = 'b' " + strings.Repeat("(", 2000), diagnostics: "1:1009 too-deep"},
	}
}

func yaccCases() []readCase {
	return []readCase{
		{name: "declarations", text: `%{
const char *s = "%}"; /* %} */
%}
%define api.value.type {struct { int x; }}
%code requires { enum { A }; }
%define api.prefix ""
%union { int n; }
%token <std::map<int, int>> NUM 300 _("number"), PLUS "+"
%type <n> sum
%destructor { free($$); } <*>
%left "+"
%start sum
%%
unused: ;
sum[out] : sum[a] "+" "number" | NUM | error | unused ;
%%
int main() { '`, want: "unused→  sum→sum·PLUS·NUM  sum→NUM  sum→error  sum→unused"},
		{name: "actions", text: "%%\ns: 'a' { f('}', \"}\\\"\"); // }\n } | 'b' { x := `}\n'` /* ' */ } | 'c' { n = 1'000; R\"x(})x\"; }", want: "s→a  s→b  s→c"},
		{name: "actions in the middle", text: "%%\ns: 'a' {} <int>{}[x] 'b' {} %prec 'a' | %empty {}\n%left 'a';", want: "$@1→  $@2→  s→a·$@1·$@2·b  s→"},
		{name: "no semicolons", text: "%%\na: b b\nb /* x */ : '\\n' | '\\012' '\\''", want: `a→b·b  b→\n  b→\n·'`},
		{name: "GLR", text: "%glr-parser\n%%\na: 'x' %dprec 1 | 'y' %merge <f> ;", want: "a→x  a→y"},
		{name: "namesakes", text: "%token a\n%%\ns: a 'a' \"a\" '$';", want: `s→a·'a'·"a"·'$'`},
		{name: "an undeclared token", text: "%%\ns: NUM;", want: "s→NUM", diagnostics: "2:4 undefined-symbol"},
		{name: "no %% by flag", text: "s: 'a' { f(); } ;", options: Options{Notation: reader.Yacc}, want: "s→a"},
		{name: "the end token", text: "%token STOP 0 \"end\"\n%define parse.x 0\n%%\ns: 'a' STOP | 'b' \"end\" | YYEOF | YYerror 'c';", want: "s→a·$  s→b·$  s→$  s→error·c"},
		{name: "Jison", text: "%lex\n%%\n\"{\" return '{'\n/lex\n%%\ns: s 'N' -> f($1, '\n | N \"+\" {{ g(); }} | '' ;", want: "s→s·N  s→N·+  s→"},
		{name: "Jison's EBNF", text: "%ebnf\n%%\ns: N (',' 'N')* { f(); } ;", want: "s→N·s_rep  s_rep→,·N·s_rep  s_rep→"},
		{name: "an open action", text: "%%\ns: 'a' { f( ;\nt: ;", diagnostics: "2:8 missing-closer"},
		{name: "each mistake", text: "%token T\n%%\ns: + ;\nt 'a';\nT: 'a' %empty;", diagnostics: "3:4 unexpected-token, 4:1 missing-arrow, 5:1 rule-for-token, 5:8 bad-directive"},
	}
}

func TestTextbook(t *testing.T) { runCases(t, textbookCases()) }

func TestEBNF(t *testing.T) { runCases(t, ebnfCases()) }

func TestYacc(t *testing.T) { runCases(t, yaccCases()) }

func FuzzRead(f *testing.F) {
	for _, cases := range [][]readCase{textbookCases(), ebnfCases(), yaccCases(), packagingCases(), choiceCases(), antlrCases()} {
		for _, c := range cases {
			f.Add(c.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) { checkAnyText(t, text) })
}

// The fuzzer seldom gets as far as a grammar. These texts are rules made of all that is awkward.
func TestAwkwardTextsReadBack(t *testing.T) {
	awkward := strings.Fields(`S A A' AS a ab id error eps λ ε $ '$' "ε" 'a' "a" "S" "error" "A'" '"' "'" "'a'" '\n' '\\n' \ '|' | | || ' " ′
		<S> <a> <a_b> <$> <error> <eps> < > "<S>" ( ) [ ] { } * + ? . ; , # '#' // /* */ (* *) "(*" -> = : % %prec %empty '%prec' 1 (1) .. a.b a-b S_opt "a,"
		aS TE' empty / #act #x41 [a-b] [^a] a* (a|b) {a} \to &gt; **a** αβ 01 opt`)
	piece := rapid.SampledFrom(append(awkward, " ", " ", " ", " ", " ", " ", `" "`, "<a b>", `'" a'`, `"\x22 a"`))
	head := rapid.SampledFrom([]string{"S", "A", "A'", "a", "<S>", "<a b>", "eps", "error", "a.b", "A*"})
	testenv.SeedRapid(t)
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			arrow, text := rapid.SampledFrom([]string{" -> ", " -> ", " = ", " : "}).Draw(t, "arrow"), ""
			phrase := func() string {
				return strings.Join(rapid.SliceOfN(piece, 0, 4).Draw(t, "pieces"), rapid.SampledFrom([]string{" ", " ", ""}).Draw(t, "gap"))
			}
			if directive := rapid.SampledFrom([]string{"", "", "%left ", "%token ", "%nterm "}).Draw(t, "directive"); directive != "" {
				text = directive + phrase() + "\n"
			}
			if arrow == " : " {
				text += "%%\n"
			}
			for _, name := range rapid.SliceOfN(head, 1, 2).Draw(t, "heads") {
				text += name + arrow + phrase() + "\n"
			}
			checkAnyText(t, text)
		}
	})
}

// Any text gives a grammar that reads back, or errors that lie inside the text.
func checkAnyText(t rapid.TB, text string) {
	file := source.New("fuzz", []byte(text))
	reading, diagnostics := Read(file, Options{})
	for _, d := range diagnostics {
		if d.Span.Start > d.Span.End || int(d.Span.End) > len(file.Text()) {
			t.Fatalf("%q: %s has the span %v", text, d.Code, d.Span)
		}
	}
	if (reading == nil) != source.HasErrors(diagnostics) {
		t.Fatalf("%q: the reading is %v, with %v", text, reading, diagnostics)
	}
	if reading != nil {
		checkReadsBack(t, text, reading.Grammar)
	}
}
