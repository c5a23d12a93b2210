package lexicon

import (
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

func load(t *testing.T, grammarText, rulesText string) (*Lexicon, []Problem) {
	t.Helper()
	file := source.New("g", []byte(grammarText))
	reading, diagnostics := notation.Read(file, notation.Options{})
	if reading == nil {
		t.Fatal(diagnostics)
	}
	if rulesText == "" {
		return New(reading, file, nil)
	}
	return New(reading, file, source.New("rules", []byte(rulesText)))
}

// tokens gives the names of a text's tokens, each with its text where that is not the name.
func tokens(t *testing.T, l *Lexicon, text string) string {
	t.Helper()
	table, err := scanner.Compile(l.Spec, l.Symbols())
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	s := table.Scan(text, l.Grammar.End)
	for token := s.Next(); token.Terminal != l.Grammar.End; token = s.Next() {
		name, lexeme := "?", text[token.Span.Start:token.Span.End]
		if token.Terminal != grammar.None {
			name = l.Grammar.Word(token.Terminal).Text
		}
		if name != lexeme {
			name += ":" + lexeme
		}
		all = append(all, name)
	}
	return strings.Join(all, " ")
}

type tokenCase struct{ name, grammar, rules, text, want, note string }

func testTokens(t *testing.T, cases []tokenCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			l, problems := load(t, c.grammar, c.rules)
			if l == nil {
				t.Fatal(problems)
			}
			if got := tokens(t, l, c.text); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			note := l.Assumed.Words(advice.Flags)
			if !strings.Contains(note, c.note) || (note == "") != (c.note == "") {
				t.Errorf("the note is %q, want %q", note, c.note)
			}
		})
	}
}

func TestAssumedTokens(t *testing.T) {
	testTokens(t, []tokenCase{
		{"textbook", "S -> id := num ; | print string | int id", "", `printer:=1.5;print "a b" int`,
			`id:printer := num:1.5 ; print string:"a b" int`,
			"assumed that id is a name; num is a number; string is a string; print and int are keywords. " +
				"To define the tokens in another way, use --scanner"},
		{"theory", "S -> a S b | ε", "", "aab b", "a a b b", ""},
		{"quoted", "S -> 'id' '\\n' S | ε", "", "id \n", "id \n", ""},
		{"marks", "%%\ns : T_IF tPLUS MINUS_OP TK_LPAREN INT_LIT FLOAT_LIT KW_DO ;", "", "if+-(1 2.5 DO",
			"T_IF:if tPLUS:+ MINUS_OP:- TK_LPAREN:( INT_LIT:1 FLOAT_LIT:2.5 KW_DO:DO", "tPLUS is `+`"},
		{"EQ alone", "%%\ns : EQ ;", "", "= ==", "EQ:= EQ:==", "EQ"},
		{"EQUAL beside ASSIGN", "%%\ns : EQUAL ASSIGN ;", "", "= == :=", "ASSIGN:= EQUAL:== ASSIGN::=",
			"EQUAL is `==`"},
		{"aliases", "%token A \"=<\" N \"number\"\n%%\ns : \"=<\" N ;", "", "=<1", "A:=< N:1", "N is a number"},
		{"types", "%%\ns : INTEGER NUM STRING STRING_LIT ;", "", `integer 1 string ""`,
			`INTEGER:integer NUM:1 STRING:string STRING_LIT:""`, "INTEGER and STRING are keywords"},
		{"ends", "%%\ns : ID NEWLINE EOF ;", "", "a \n", "ID:a NEWLINE:\n EOF:", "the end of a line"},
	})
}

func TestRulesFile(t *testing.T) {
	testTokens(t, []tokenCase{
		{"skipped", "S -> S + COLOUR | COLOUR", "COLOUR #[0-9a-f]+\nCOMMENT //.*", "#f0 + // x\n#00",
			"COLOUR:#f0 + COLOUR:#00", "COMMENT is not used by the grammar, and so skipped"},
		{"case and spelling", "S -> num + num", "NUM [01]+\nPLUS \\+", "10+2", "num:10 + ?:2", ""},
		{"keywords first", "S -> let id", "id [a-z]+", "let lets", "let id:lets", "let is a keyword"},
		{"a rule of the grammar", "S -> name name\nname -> 'x'", "name [a-z]+", "ab x", "name:ab name:x", ""},
	})
}

func TestSpeltWords(t *testing.T) {
	const ebnf = "\nletter = 'a' | 'b' | 'e' .\ndigit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9' ."
	testTokens(t, []tokenCase{
		{"EBNF", "sum = atom { '+' atom } .\natom = name | value .\nname = letter { letter | digit } .\n" +
			"value = digit { digit } ." + ebnf, "", "ab1 + 120+b", "name:ab1 + value:120 + name:b",
			"name and value are tokens"},
		{"BNF", "<s> ::= <id> <id> <n>\n<id> ::= <l> | <id> <l> | <id> <d>\n<n> ::= <d> | <d> <n>\n" +
			"<l> ::= a | b\n<d> ::= 0 | 1", "", "a1 b 10", "id:a1 id:b n:10", "tokens"},
		{"numbers", "s = { int | real } .\nreal = int '.' int [ 'e' [ '-' ] int ] .\nint = digit { digit } ." + ebnf,
			"", "1 1.5e-3", "int:1 real:1.5e-3", "tokens"},
		{"lists are no words", "s = '(' path ints diff ')' .\npath = id { '.' id } .\nints = int { int } .\n" +
			"diff = int '-' int .\nid = letter { letter } .\nint = digit { digit } ." + ebnf, "", "a.b 1-2",
			"id:a . id:b int:1 - int:2", "tokens"},
		{"strings and comments", "s = { text } .\ntext = '\"' { character } '\"' .\n" +
			"comment = '{' { character } '}' .\nlineComment = '#' { character } .", "", "\"a\" {x} \"b\" {y} # z\n\"\"",
			`text:"a" text:"b" text:""`, "comment and lineComment are not used"},
		{"classes", "s ::= (name | text)*\nname ::= [a-z] [a-z0-9]*\ntext ::= '\"' [^\"]* '\"'", "", `a1 "x y"b`,
			`name:a1 text:"x y" name:b`, "tokens"},
		{"a sign", "s = int ',' int .\nint = [ '-' ] digit { digit } ." + ebnf, "", "-1,2", "int:-1 , int:2", "token"},
		{"a sign that is an operator", "s = int '-' int .\nint = [ '-' ] digit { digit } ." + ebnf, "", "-1-2",
			"- unsigned int:1 - unsigned int:2", "token"},
		{"two names alike", "s = var proc .\nvar = letter { letter } .\nproc = letter { letter } ." + ebnf, "", "ab ba",
			"var:ab var:ba", "var is a token"},
		{"described letters", "s = id ' ' id .\nid = a_letter { a_letter | digit } .\na_letter = /* any */ .", "",
			"x1 y", "id:x1   id:y", "id is a token"},
		{"described characters", "s -> text+ ;\ntext -> '\"' <any sign except '\"'>* '\"' ;", "", `"a b" ""`,
			`text:"a b" text:""`, "text is a token"},
		{"a described name", "s = name name .\nname = ? a run of letters ? .", "", "a bc", "name:a name:bc",
			"name is a name"},
		{"white space", "s = 'a' gap 'b' .\ngap = ? white space characters ? .", "", "a b", "a b", ""},
		{"single digits", "s = list .\nlist = list '+' digit | digit ." + ebnf, "", "1+2", "1 + 2", ""},
		{"theory", "S -> A A\nA -> X A | X\nX -> a | b", "", "ab", "a b", ""},
	})
}

func TestScannersOfGenerators(t *testing.T) {
	testTokens(t, []tokenCase{
		{"flex", "%token N\n%%\ns : N '+' N ;", "%%\n[0-9]+ return N;\n\"+\" return *yytext;\n", "1 +2", "N:1 + N:2",
			""},
		{"a look-up", "%%\ns : IF ID { YYACCEPT; } ;", "%%\n[a-z]+ return lookup(yytext);\n", "if x", "IF:if ID:x",
			"assumed that IF is a keyword; YYACCEPT and the action for `[a-z]+` are not run"},
		{"Jison", "%lex\n%%\n[0-9]+ return 'N'\n\"-\" return '-'\n<<EOF>> return 'EOF'\n/lex\n%%\ns : N '-' N EOF ;",
			"",
			"9 - 3", "N:9 - N:3 EOF:", ""},
	})
}

func TestAnANTLRLexerIsNoRulesFile(t *testing.T) {
	l, problems := load(t, "S -> A", "lexer grammar L;\nA : 'a' ;")
	if l != nil || len(problems[0].Diagnostics) != 1 || !strings.Contains(problems[0].Diagnostics[0].Message, "tokenVocab") {
		t.Errorf("got %v", problems)
	}
}
