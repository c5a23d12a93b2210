package antlr_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

// read reads the first of some files. Each is named after its grammar.
func read(texts ...string) (*notation.Reading, []source.Diagnostic) {
	return notation.Read(source.New("G.g4", []byte(texts[0])), notation.Options{Beside: func(name string) *source.File {
		for _, text := range texts {
			if strings.Contains(text, "grammar "+strings.TrimSuffix(name, ".g4")+";") {
				return source.New(name, []byte(text))
			}
		}
		return nil
	}})
}

func mustRead(t *testing.T, texts ...string) *notation.Reading {
	t.Helper()
	reading, diagnostics := read(texts...)
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	return reading
}

// tokens returns each token as its terminal and its text. A ? stands for no terminal.
func tokens(t *testing.T, reading *notation.Reading, text string) string {
	t.Helper()
	g, lexer := reading.Grammar, reading.Scanner()
	table, err := scanner.Compile(lexer.Spec, func(w grammar.Word) grammar.Symbol {
		return grammar.Symbol(slices.IndexFunc(slices.Collect(g.Terminals()), func(s grammar.Symbol) bool { return g.Word(s) == w }))
	})
	if err != nil || lexer.Diagnostics != nil {
		t.Fatal(err, lexer.Diagnostics)
	}
	var all []string
	file := source.New("program", []byte(text))
	s := table.Scan(file.Text(), g.End)
	for token := s.Next(); token.Terminal != g.End; token = s.Next() {
		name := "?"
		if token.Terminal != grammar.None {
			name = g.Name(token.Terminal)
		}
		all = append(all, name+":"+file.Slice(token.Span))
	}
	return strings.Join(all, " ")
}

func TestTokens(t *testing.T) {
	const all = "grammar G; s : .* ; WS : ' ' -> skip ; "
	for _, c := range []struct{ name, files, text, want string }{
		{"a literal goes first", "grammar G; s : 'if' ID ; ID : [a-z]+ ; WS : ' ' -> skip ;", "if iffy", "if:if ID:iffy"},
		{"unless a rule spells it", "grammar G; s : 'if' 'do' ID ; DO : 'do' ; ID : [a-z]+ ; IF : 'if' ;", "do if", "do:do ?:  ID:if"},
		{"a literal and its name", "grammar G; s : '+' PLUS ; PLUS : '+' ;", "+", "PLUS:+"},
		{"only literals", "grammar G; s : 'a'+ ;", "a a", "a:a ?:  a:a"},
		{"the wildcard takes a dot", all + "DOT : '.' ;", ".", "DOT:."},
		{"fragments and ranges", all + "fragment D : '0'..'9' ; N : D+ ('.' D+)? ;", "1 2.5", "N:1 N:2.5"},
		{"escapes", all + `A : [\]\-\\\u0041\u{1F600}-]+ ; B : '\t\'\u00e9' ; C : [+-] | '\uD800'..'\uDBFF' ;`, "]-\\A😀\t'é+", "A:]-\\A😀 B:\t'é C:+"},
		{"complements", all + `S : '"' ~('"' | [\n] | 'x'..'z')* '"' ; O : . ;`, `"a b" "y`, `S:"a b" O:" O:y`},
		{"properties", all + `G : [\p{Script=Greek}]+ ; U : [\p{Uppercase_Letter}] ; I : [\p{ID_Start}] ; O : [\P{L}] ;`, "αβÉé1", "G:αβ U:É I:é O:1"},
		{"the end of the text", all + `C : '#' ~[\n]* ('\n' | EOF) ;`, "#a\n#b", "C:#a\n C:#b"},
		{"lazy", all + "C : '/*' .*? '*/' ;", "/*a*/ /**/", "C:/*a*/ C:/**/"},
		{"lazy only after the first", all + "C : 'c' | [c] 'a'+? ;", "caac", "C:ca ?:a C:c"},
		{"the end after more", all + "Q : '#' -> more, mode(L) ; mode L; E : EOF ; X : . -> more ;", "#ab", "E:#ab"},
		{"the end twice", all + "C : '(' C? (')' | EOF) ;", "((", "C:(("},
		{"recursive", all + "C : '(' (C | ~[()])* ')' ;", "(a(b)c) ()", "C:(a(b)c) C:()"},
		{
			"any case", "grammar G; options { caseInsensitive = true; } s : 'if' .* ; N options { caseInsensitive = false; } : 'n' ;" +
				`W : [\u0080-\uffff] ; L : [a-m] ; O : ~[z] ;`, "IFnNKZ", "if:IF N:n O:N L:K ?:Z",
		},
		{
			"commands", all + "tokens { S } Q : '<' -> more, pushMode(In) ; H : '#' -> channel(HIDDEN) ; V : 'v' -> channel(0) ;" +
				"mode In; E : '>' -> type(S), popMode ; M : '!' -> mode(DEFAULT_MODE) ; X : . -> more ;", "<a b>#v<!v", "S:<a b> V:v M:<! V:v",
		},
		{"lines that end in CR LF", all + `fragment CR : '\r' ; E : CR '\n' ; C : ';' '\r\n' ;`, "\r\n;\r\n", "E:\n C:;\n"},
		{"a rule for LF wins", all + `E : '\r\n' ; L : '\n' ;`, "\n", "L:\n"},
		{"a vocabulary", "parser grammar G; options { tokenVocab = L; } s : '+' ~A ; § lexer grammar L; A : 'a' ; B : 'b' ; P : '+' ;", "+ba", "+:+ B:b ?:a"},
		{"a lexer by its name", "parser grammar GParser; s : A ; § lexer grammar GLexer; A : 'a' ;", "a", "A:a"},
		{"a parser by its name", "lexer grammar GLexer; A : 'a' ; § parser grammar GParser; options { tokenVocab = GLexer; } s : A ;", "a", "A:a"},
		{
			"imports", "grammar G; import X = H; s : t A ; A : 'a' ; § grammar H; import G, I; s : 'no' ; t : 'b' C ; unused : C ; A : 'x' ;" +
				"§ lexer grammar I; C : [a-z] ;", "baxno", "b:b A:a C:x C:n C:o",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := tokens(t, mustRead(t, strings.Split(c.files, "§")...), c.text); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestMistakes(t *testing.T) {
	const head = "grammar G; s : A ; "
	for files, want := range map[string]string{
		head + "A : B ;":                                "24: there is no lexer rule `B`",
		head + "A : ('a' ;":                             "25: expected ')' after `'a'`",
		head + "A : 'a' ) ;":                            "28: expected the end of the rule before `)`",
		head + "A : ~'ab' ;":                            "24: ~ needs a character",
		head + "A : [z-a] ;":                            "24: this range is backwards",
		head + "A : 'a'..'bc' ;":                        "24: a range goes",
		head + `A : [\p{Odd}] ;`:                        "24: the Unicode property `Odd`",
		head + "A : 'a' -> skp ;":                       "31: expected skip",
		head + "A : 'a' -> mode(M) ;":                   "31: there is no mode `M`",
		head + "A : 'a' B : 'b' ;":                      "28: expected ';' before the rule `B`",
		head + "A : " + strings.Repeat("(", 2000) + ";": "1024: brackets are nested past the limit",
		head + "import L;":                              "27: there is no file `L.g4`",
		head + "options { tokenVocab = L; }":            "43: there is no file `L.g4`",
		head + "import L; § grammar L;\nA : 'a'":        "27: L.g4:2: expected ';'",
		head + "import L; § grammar L; A : B ;":         "L.g4:17: there is no lexer rule `B`",
	} {
		reading, diagnostics := read(strings.Split(files, "§")...)
		place := ""
		if reading != nil {
			lexer := reading.Scanner()
			if diagnostics = lexer.Diagnostics; lexer.File != nil {
				place = lexer.File.Name() + ":"
			}
		}
		if len(diagnostics) != 1 || !strings.HasPrefix(fmt.Sprintf("%s%d: %s", place, diagnostics[0].Span.Start+1, diagnostics[0].Message), want) {
			t.Errorf("%.60s: got %s%v, want %s", files, place, diagnostics, want)
		}
	}
}

func TestWhatBearsOnTheTree(t *testing.T) {
	reading := mustRead(t, `grammar G; e : <assoc=right> e '^' e # Power | e '+' <assoc=right> e # Sum | (A | B) # Leaf | A*? {p( )}? # List ; A : 'a' {n++;} ;`)
	var got []string
	for _, x := range reading.Grammar.Definitions()[0].Body.Alternatives() {
		got = append(got, fmt.Sprint(x.Label, " ", x.IsRight, x.IsLazy))
	}
	want := []string{"Power true false", "Sum false false", "Leaf false false", "Leaf false false", "List false true"}
	if !slices.Equal(got, want) || !reading.Grammar.Spec().IsOrdered {
		t.Errorf("got %q, want %q", got, want)
	}
	if want := []string{"the predicate `{p( )}?`", "the action `{n++;}`"}; !slices.Equal(reading.Code, want) {
		t.Errorf("got %q, want %q", reading.Code, want)
	}
}

func TestTheStartRule(t *testing.T) {
	for rules, want := range map[string]string{
		"item : A ; file : item+ EOF ;":                "file",
		"item : A end ; end : B | EOF ; file : item ;": "item",
		"file : item+ ; item : A ; one : item EOF ;":   "file",
		"e : e A | A ; file : e EOF # Whole ;":         "file",
	} {
		if reading, _ := read("grammar G;" + rules); reading.Grammar.Name(reading.Grammar.Start) != want {
			t.Errorf("%s does not start from %s", rules, want)
		}
	}
}
