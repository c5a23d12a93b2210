package lsp

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

const toy = `grammar Toy;
program : stmts EOF ;
stmts : stmts stmt | stmt ;
stmt : TYPE ID ';' | 'say' args ';' | 'while' value 'do' stmts 'end' | '{' stmts '}' | 'if' value stmt ;
args : args ',' value | value ;
value : ID | NUMBER | TEXT | 'not' value | '-' value ;
TYPE : 'int' | 'bool' ;
ID : [a-z]+ ;
NUMBER : [0-9]+ ;
TEXT : '"' ~["\n]* '"' ;
COMMENT : ('//' ~'\n'* | '/*' .*? '*/') -> skip ;
SPACE : [ \n]+ -> skip ;
`

// save replaces a file in one step, so that the server cannot see it half written.
func save(t *testing.T, path, text string) {
	if err := cmp.Or(os.WriteFile(path+"~", []byte(text), 0o600), os.Rename(path+"~", path)); err != nil {
		t.Fatal(err)
	}
}

// speak starts a server for a grammar, and returns the path and the diagnostics of that.
func speak(t *testing.T, grammar string, capabilities object) (*editor, string, []diagnostic) {
	path := filepath.Join(t.TempDir(), "a b.g4")
	save(t, path, grammar)
	e := startWith(t, &Language{Grammar: path})
	offer := string(e.call("initialize", object{"capabilities": capabilities}).Result)
	expect(t, "offers folding", strings.Contains(offer, "foldingRange"), true)
	expect(t, "offers rename", strings.Contains(offer, "rename"), false)
	published := e.receive().Params
	expect(t, "the grammar's address", strings.HasSuffix(published.URI, "/a%20b.g4"), true)
	return e, path, published.Diagnostics
}

func TestErrorsAndFixesInAUsersLanguage(t *testing.T) {
	literals := object{"textDocument": object{"codeAction": object{"codeActionLiteralSupport": object{}}}}
	e, _, _ := speak(t, toy, literals)
	at := e.open(uri, "int x;\r\n/*😀*/ say x‸\r\nsay 1;")[0]
	expect(t, "errors", len(e.diagnostics), 1)
	fixes := ask[[]struct{ Edit workspaceEdit }](e, "codeAction", at, nil)
	expect(t, "fixed", e.applied(fixes[0].Edit), "int x;\r\n/*😀*/ say x;\r\nsay 1;")
	e.open("file:///notes.txt", "say 1;")
	expect(t, "a .txt file is a program too", len(e.diagnostics), 0)
}

func TestColoursInAUsersLanguage(t *testing.T) {
	e, _, _ := speak(t, toy, nil)
	e.open(uri, "/* a\nb */ int x; say -1, \"é\" $ // c\n")
	var got []string
	var at position
	for token := range slices.Chunk(ask[struct{ Data []uint32 }](e, "semanticTokens/full", at, nil).Data, 5) {
		if token[0] > 0 {
			at = position{Line: at.Line + token[0]}
		}
		at.Character += token[1]
		text := e.slice(textRange{at, position{at.Line, at.Character + token[2]}})
		got = append(got, text+":"+ableClient().colours[token[3]])
	}
	expect(t, "colours", strings.Join(got, "|"),
		`/* a:comment|b */:comment|int:keyword|x:variable|say:keyword|-:operator|1:number|"é":string|// c:comment`)
}

func TestKeywordsThatMayComeNext(t *testing.T) {
	e, _, _ := speak(t, toy, nil)
	for text, want := range map[string]string{
		"‸":                       "bool if int say while",
		"wh‸":                     "bool if int say while",
		"while x ‸":               "do",
		"while x d‸o say 1; end":  "do",
		"while x do say 1; e‸":    "bool end if int say while",
		"say 1 say 2; while ‸ do": "not",
		"int ‸":                   "",
		"say 1‸":                  "",
		`say "a ‸";`:              "",
		`say "a ‸`:                "",
		"// ‸":                    "",
		"/* a\n‸ */":              "",
		"/* a */‸":                "bool if int say while",
		"// a\n‸":                 "bool if int say while",
	} {
		var got []string
		for _, item := range ask[[]struct{ Label string }](e, "completion", e.open(uri, text)[0], nil) {
			got = append(got, item.Label)
		}
		expect(t, text, strings.Join(got, " "), want)
	}
}

func TestFolding(t *testing.T) {
	e, _, _ := speak(t, toy, nil)
	for text, want := range map[string]string{
		"say 1;\nsay 2;\nsay 3;\n":                             "[]",
		"while x do\nsay 1;\nsay 2;\nend\nsay 3;":              "[{0 2}]",
		"while x do\n  if y {\n    say 1;\n  }\n  say 2;\nend": "[{0 4} {1 2}]",
		"if x\n  say 1;\nsay 2;":                               "[{0 1}]",
		"say 1,\n  2,\n  3;\nsay 4;":                           "[{0 2}]",
		"{\n}":                                                 "[]",
		"say 0;\nwhile x do\n  say 1\n  say 2;\nend\nsay 3;\n": "[{1 3}]",
	} {
		e.open(uri, text)
		expect(t, text, fmt.Sprint(ask[[]struct{ StartLine, EndLine int }](e, "foldingRange", position{}, nil)), want)
	}
}

func TestTheGrammarIsReadAgainWhenItIsSaved(t *testing.T) {
	refreshes := object{"workspace": object{"semanticTokens": object{"refreshSupport": true}}}
	e, path, problems := speak(t, "grammar Toy;\nprogram : ( ;\n", refreshes)
	expect(t, "the line of the grammar's error", problems[0].Range.Start.Line, 1)
	e.open(uri, "shout 1;")
	expect(t, "the program is told", strings.Contains(e.diagnostics[0].Message, "a b.g4:2: "), true)
	expect(t, "no colours yet", string(e.request("semanticTokens/full", position{}, nil).Result), "null")

	after := func(change func()) (inGrammar, inProgram []diagnostic) {
		change()
		inGrammar = e.receive().Params.Diagnostics
		refresh := e.receive()
		expect(t, "request", refresh.Method, "workspace/semanticTokens/refresh")
		e.send(fmt.Sprintf(`{"id": %v, "result": null}`, refresh.ID))
		return inGrammar, e.receive().Params.Diagnostics
	}
	inGrammar, inProgram := after(func() { save(t, path, toy) })
	expect(t, "in the mended grammar", len(inGrammar), 0)
	expect(t, "the word that it lacks", e.slice(inProgram[0].Range), "shout")
	_, inProgram = after(func() { save(t, path, strings.ReplaceAll(toy, "say", "shout")) })
	expect(t, "with the new keyword", len(inProgram), 0)
	_, inProgram = after(func() { _ = os.Remove(path) })
	expect(t, "with no file", inProgram[0].Message, "cannot read the language's file "+path)
	expect(t, "the colours stay", len(ask[struct{ Data []int }](e, "semanticTokens/full", position{}, nil).Data), 10)
}

func TestEveryFeatureInEachPrefixOfAUsersProgram(t *testing.T) {
	loaded, _ := language.Load(language.Files{Grammar: source.New("", []byte(toy))}, notation.Options{})
	const text = "\uFEFFwhile x do /* é\r\n😀 */ {\r\n\fsay \"a\", 1 $;\n}\nend \x00"
	for cut := range text + " " {
		askEverything(t, &document{client: ableClient(), language: &Language{loaded: loaded}}, text[:cut], cut-8, cut)
	}
}
