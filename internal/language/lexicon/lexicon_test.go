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
			"assumed that id is a name, num is a number, string is a string, print and int are keywords; " +
				"to define the tokens in another way, use --scanner"},
		{"theory", "S -> a S b | ε", "", "aab b", "a a b b", ""},
		{"quoted", "S -> 'id' '\\n' S | ε", "", "id \n", "id \n", ""},
		{"marks", "%%\ns : T_IF tPLUS MINUS_OP TK_LPAREN INT_LIT FLOAT_LIT KW_DO ;", "", "if+-(1 2.5 DO",
			"T_IF:if tPLUS:+ MINUS_OP:- TK_LPAREN:( INT_LIT:1 FLOAT_LIT:2.5 KW_DO:DO", "tPLUS is `+`"},
		{"EQ alone", "%%\ns : EQ ;", "", "= ==", "EQ:= EQ:==", "EQ"},
		{"EQUAL beside ASSIGN", "%%\ns : EQUAL ASSIGN ;", "", "= == :=", "ASSIGN:= EQUAL:== ASSIGN::=", "EQUAL is `==`"},
		{"aliases", "%token A \"=<\" N \"number\"\n%%\ns : \"=<\" N ;", "", "=<1", "A:=< N:1", "N is a number"},
		{"types", "%%\ns : INTEGER NUM STRING STRING_LIT ;", "", `integer 1 string ""`,
			`INTEGER:integer NUM:1 STRING:string STRING_LIT:""`, "INTEGER and STRING are keywords"},
		{"ends", "%%\ns : ID NEWLINE EOF ;", "", "a \n", "ID:a NEWLINE:\n EOF:", "the end of a line"},
	})
}
