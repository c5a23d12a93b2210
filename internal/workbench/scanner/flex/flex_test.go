package flex_test

import (
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/internal/workbench/scanner/flex"
	"github.com/munch-lang/munch/source"
)

const yacc = "%token END 0 T_Spare\n%%\ns : A B C ID NUM STR IF TYPE_NAME ERROR '+' \"+\" '-' '(' '\\n' ;"

func readGrammar(t *testing.T, text string) *notation.Reading {
	t.Helper()
	reading, diagnostics := notation.Read(source.New("g", []byte(text)), notation.Options{})
	if reading == nil {
		t.Fatal(diagnostics)
	}
	return reading
}

func read(t *testing.T, text string) (reader.Lexer, *grammar.Grammar) {
	t.Helper()
	g := readGrammar(t, yacc).Grammar
	return flex.Read(source.New("s.l", []byte(text)), g, yacc), g
}

// tokens gives each token of a text as its name, or ? for a mistake, and its text in brackets.
func tokens(t *testing.T, lexer reader.Lexer, g *grammar.Grammar, text string) string {
	t.Helper()
	table, err := scanner.Compile(lexer.Spec, func(w grammar.Word) grammar.Symbol {
		for terminal := range g.Terminals() {
			if g.Word(terminal) == w {
				return terminal
			}
		}
		return grammar.None
	})
	if err != nil || lexer.Diagnostics != nil {
		t.Fatal(err, lexer.Diagnostics)
	}
	var all strings.Builder
	s := table.Scan(text, g.End)
	for token := s.Next(); token.Terminal != g.End; token = s.Next() {
		name := "?"
		if token.Terminal != grammar.None {
			name = g.Word(token.Terminal).Text
		}
		all.WriteString(name + "[" + text[token.Span.Start:token.Span.End] + "]")
	}
	return all.String()
}

func TestActions(t *testing.T) {
	const a = "\na return A;\n"
	for _, c := range []struct {
		name, scanner, text, want string
		isNoted                   bool
	}{
		{"returns", "%%\na return(A);\nb { return yy::parser::token::B; }\nc |\nd return yy::parser::make_C(loc);\n" +
			"p return '+';\n[-(@] return (int) *yytext;", "abcdp-(@", "A[a]B[b]C[c]C[d]+[p]-[-]([(]?[@]", false},
		{"macros", "%{\n#define TOKEN(t) (yylval.n = t)\n#define RET(t) do { log(#t); return t; } while (0)\n" +
			"#ifdef DEBUG\n#define K(x) puts(#x)\n#else\n#define K(x) return N##x\n#endif\n" +
			"#define SAVE keep(yytext);\n%}\n" +
			"%%\na SAVE return TOKEN(A);\nb RET(B);\n1 K(UM);", "ab1", "A[a]B[b]NUM[1]", false},
		{"calls", "%%\na return mine(A);\nb return theirs(yytext, B);\nc { count(); }\n\\+ return theirs('+');\n%%\n" +
			"int mine(int t) { count(); return t; }\nvoid count() { if (n) return; n++; }", "abc+", "A[a]B[b]+[+]",
			false},
		{"indented lines", "%%\n  int n = 0;" + a + "  /* next */\n  b return B;", "ab", "A[a]B[b]", false},
		{"no-break spaces", "%%\na\u00A0return\u00A0A;", "a", "A[a]", false},
		{"the end", "%%\n# return END;\n<<EOF>> return B;" + a, "a#a", "A[a]", false},
		{"a token at the end", "%%\n<<EOF>> return B;" + a, "a", "A[a]B[]", false},
		{"illegal characters", "%%" + a + "[0-9]+a yyerror(\"no\");\n\\n ECHO;\n. printf(\"what is %s\", yytext);",
			"a\n1a@", "A[a]?[1a]?[@]", false},
		{"a mistake that ends the line", "%%\n\\n return '\\n';\n. { yyerror(\"what?\"); return '\\n'; }", "@\n",
			"?[@]\n[\n]", false},
		{"said once", "%%" + a + ". if (!quiet) { puts(\"what?\"); quiet = 1; }", "@a@", "?[@]A[a]?[@]", false},
		{"an end that the grammar lacks", "%%\n<<EOF>> return ENDFILE;" + a, "a", "A[a]", false},
		{"a depth from elsewhere", "%x IN\n%%\n\"{\" BEGIN IN;\n<IN>\"}\" if (closes()) BEGIN 0;" + a, "{a}a", "A[a]",
			true},
		{"ignored characters", "%%" + a + ". ;", "@a", "A[a]", false},
		{"flex's own last rule", "%%" + a, "@a", "A[a]", false},
		{"nodefault", "%option nodefault\n%%" + a, "@ a", "?[@]A[a]", false},
		{"a check for a mistake", "%%\n[a-z]+ { if (yyleng > 8) yyerror(\"long\"); else return ID; }", "ab", "ID[ab]",
			false},
		{"compared words", "%%\n[a-zA-Z]+ { if (!strcasecmp(yytext, \"if\")) return IF; return ID; }\n" +
			"[<>] switch (yytext[0]) { case '<': return A; default: return B; }", "If ifs<>", "IF[If]ID[ifs]A[<]B[>]",
			false},
		{"a table of keywords", "%{\nstruct k table[] = {{\"si\", IF}, {0, 0}};\n%}\n%%\n" +
			"[a-z]+ { for (i = 0; table[i].w; i++) if (!strcmp(table[i].w, yytext)) return table[i].t; return ID; }",
			"si sin", "IF[si]ID[sin]", true},
		{"names of types", "%%\n[a-z]+ return !is_type(yytext) ? ID : TYPE_NAME;\n" +
			"[A-Z] return is_new(yytext) ? ID : TYPE_NAME;", "xY", "ID[x]ID[Y]", true},
		{"nested comments", "%x IN\n%{\nint depth, line = 1;\n%}\n%%\n\"(*\" { depth = 1; BEGIN IN; }\n<IN>\n{\n" +
			"  \"(*\" depth++;\n" +
			"  \"*)\" { line++; if (--depth == 0) BEGIN(0); }\n  .|\\n ;\n  <<EOF>> { error(); yyterminate(); }\n}" + a,
			"a(*a(*a*)a*)a(*", "A[a]A[a]?[]", false},
		{"a flag", "%%\n\"{\" off = 1;\n\"}\" off = 0;\na if (!off) return A;", "a{a}a", "A[a]A[a]", false},
		{"a saved condition", "%x X Y\n%%\nx BEGIN X;\n<INITIAL,X>\"{\" { back = YY_START; BEGIN Y; }\n" +
			"<Y>\"}\" BEGIN(back);\n<X>a return B;" + a, "{a}ax{a}a", "A[a]B[a]", false},
		{"a stack", "%x X\n%%\n<*>\"{\" yy_push_state(X);\n<X>\"}\" yy_pop_state();" + a, "{{a}a}a", "A[a]", false},
		{"a string in pieces", "%x S E\n%%\n\\\" BEGIN S;\n<S>\\\\ BEGIN E;\n<E>. BEGIN S;\n" +
			"<S>\\\" { BEGIN 0; return STR; }\n<S>. add(yytext);", `"a\"b" "c`, `STR["a\"b"]?["c]`, false},
		{"a comment by hand", "%%\n\"/*\" comment();\n\"//\" { while ((c = input()) != '\\n' && c != EOF); }" + a +
			"%%\nvoid comment() { again: while (input() != '*'); if ((c = input()) != '/') { unput(c); goto again; } }",
			"a/*a**/a//a\na//a", "A[a]A[a]A[a]", false},
		{"nested by hand", "%%\n" +
			"\"{\" { int n = 1; while (n) { c = yyinput(); if (c == '{') n++; if (c == '}') n--; } }" + a,
			"{a{a}a}a{", "A[a]?[{]", false},
		{"a string by hand", "%%\n\\\" { while ((c = input()) != '\"') add(c == '\\\\' ? input() : c); return STR; }",
			`"a\"" ""`, `STR["a\""]STR[""]`, false},
		{"a peek", "%%\n\\n { while ((c = input()) == '\\n'); unput(c); }" + a, "\na\n", "A[a]", false},
		{"a token after a peek", "%%\n\\+ { if ((c = input()) == '+') return B; unput(c); return '+'; }" + a,
			"++a+a+", "B[++]A[a]+[+]A[a]+[+]", false},
		{"a loop that misses **/", "%%\n\"/*\" { do { if (input() == '*' && input() == '/') break; } while (1); }" + a,
			"/*a**/a*/a", "A[a]", false},
		{"a loop with a state", "%%\n\"(*\"|\"{\" skip();" + a + "%%\nvoid skip() { for (int s = 0; ; ) " +
			"switch (input()) { case '*': s = 1; continue; case ')': if (!s) break;" +
			"case '}': return; default: s = 0; } }",
			"(*a)*a)*)a{a}a", "A[a]A[a]", false},
		{"a loop with many states", "%%\n\"{\" { int i = 0, j = 0, k = 0; while ((c = input()) != '}' || i + j + k) " +
			"if (c == 'i') i++; else if (c == 'j') j++; else if (c == 'k') k++; }" + a, "{a}a", "A[a]", true},
		{"the next token", "%%\n#.* return yylex();" + a, "#a\na", "A[a]", false},
		{"a comma", "%%\nb return (keep(yytext), B);", "b", "B[b]", false},
		{"a character through a call", "%%\n. return yy::parser::symbol_type(*yytext, loc);", "+-", "+[+]-[-]", false},
		{"tokens that no rule has", "%%\nx return T_Spare;\ny return theirs(T_Spare);\nz return YYerror;", "xyz",
			"?[x]?[y]?[z]", false},
		{"a token for mistakes", "%x S\n%%\n1 if (fits()) return NUM; else return ERROR;\n\\\" BEGIN S;\n" +
			"<S>\\t return ERROR;\n<S>\\\" { BEGIN 0; return STR; }", `1"a"`, `NUM[1]STR["a"]`, false},
		{"a last rule by name", "OTHER .\n%%" + a + "{OTHER} puts(\"what?\");", "@", "?[@]", false},
		{"C++'s begin", "%x X\n%%\nx BEGIN X;\n<X>b { sort(s.begin(), s.end()); return B; }", "xbb", "B[b]B[b]", false},
		{"giving back", "%x X\n%%\n[0-9]+\"..\" { yyless(yyleng - 2); return NUM; }\n" +
			"\"-\"[a-z]+ { yyless(1); return '-'; }\n" +
			"b+ { yyless(0); BEGIN X; }\n<X>b { BEGIN 0; return B; }" + a, "12..-ab", "NUM[12]-[-]A[a]B[b]", false},
		{"yymore", "%%\nx yymore();" + a, "xa", "A[xa]", false},
		{"bytes", "%%\n\\xE2\\x89\\xA4 return A;\n[a-z\\x80-\\xff]+ return ID;", "≤ né", "A[≤]ID[né]", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			lexer, g := read(t, c.scanner)
			if got := tokens(t, lexer, g, c.text); got != c.want || (lexer.Code != nil) != c.isNoted {
				t.Errorf("got  %s, with the note %q\nwant %s", got, lexer.Code, c.want)
			}
		})
	}
}

func TestJison(t *testing.T) {
	for _, c := range []struct{ name, lexer, text, want string }{
		{"the first rule wins", "%%\n'<' return 'A'\n'<=' return 'B'\n. return yytext", "<=+", "A[<]?[=]+[+]"},
		{"as flex", "%options flex\n%%\n'<' return 'A'\n'<=' return 'B'", "<=", "B[<=]"},
		{"a keyword ends a word", "%%\n\"if\" return 'A';\n\\w+ return 'B';", "if ifs", "A[if]B[ifs]"},
		{"conditions", "%x c\n%%\n\"{\" this.begin('c')\n<c>\"}\" this.popState()\n<c>. /* skip */\n\\d+\\b\n" +
			"  return 'A'",
			"{1}2", "A[2]"},
		{"lazy, and looking ahead", "%%\n\"/*\"[\\s\\S]*?\"*/\" {}\na(?=b) return 'A'\n[ab] return 'B'", "/**/ab/**/a",
			"A[a]B[b]B[a]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			reading := readGrammar(t, "%lex\n"+c.lexer+"\n/lex\n%%\ns : A B '+' ;")
			if got := tokens(t, reading.Scanner(), reading.Grammar, c.text); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestJisonLooksAheadForAnUndefinedName(t *testing.T) {
	lexer := readGrammar(t, "%lex\n%%\na/!{D} return 'A'\n/lex\n%%\ns : A ;").Scanner()
	if len(lexer.Diagnostics) != 1 || lexer.Diagnostics[0].Message != "D is not defined" {
		t.Errorf("got %v", lexer.Diagnostics)
	}
}

func TestMistakes(t *testing.T) {
	doubling := "%{\n"
	for c := 'a'; c < 'z'; c++ {
		doubling += strings.NewReplacer("1", string(c), "2", string(c+1)).Replace("#define M1 M2; M2; M2\n")
	}
	for scanner, want := range map[string]string{
		"%%\n":                       "has no rules",
		"%%\n<X>a ;":                 "X is not declared",
		"%%\n{D}+ ;":                 "D is not defined",
		"D {D}x\n%%\n{D}+ ;":         "defined by itself",
		"%%\n\"a ;":                  "not closed",
		"%%\n(a b) ;":                "never closed",
		"%%\na { return A;\n":        "no closing",
		"[a-z]\n%%\na ;":             "expected a name",
		doubling + "%}\n%%\na Ma;\n": "limit",
	} {
		if lexer, _ := read(t, scanner); len(lexer.Diagnostics) != 1 ||
			!strings.Contains(lexer.Diagnostics[0].Message, want) {
			t.Errorf("%q draws %v, want %q", scanner, lexer.Diagnostics, want)
		}
	}
}
