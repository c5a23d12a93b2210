package language_test

import (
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

func text(s string) *source.File { return source.New("text", []byte(s)) }

func load(t *testing.T, files language.Files) *language.Language {
	t.Helper()
	l, problems := language.Load(files, notation.Options{})
	if l == nil {
		t.Fatal(problems)
	}
	return l
}

// A case in testdata is a title after ==, a grammar, and programs after >, in which \n is a line's end.
// Under each program stands its syntax tree after =, and then each diagnostic after !.
func TestCases(t *testing.T) {
	names, _ := filepath.Glob("testdata/*.txt")
	if len(names) == 0 {
		t.Fatal("there are no cases")
	}
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, section := range strings.Split("\n"+strings.ReplaceAll(string(data), "\r", ""), "\n== ")[1:] {
			title, rest, _ := strings.Cut(section, "\n")
			parts := strings.Split(rest, "\n> ")
			t.Run(title, func(t *testing.T) {
				l := load(t, language.Files{Grammar: text(parts[0])})
				for _, part := range parts[1:] {
					program, want, _ := strings.Cut(strings.TrimSpace(part), "\n")
					if got := describe(t, l, strings.ReplaceAll(program, `\n`, "\n")); got != want {
						t.Errorf("> %s\n%s\nwant\n%s", program, got, want)
					}
				}
			})
		}
	}
}

func describe(t *testing.T, l *language.Language, program string) string {
	file := text(program)
	parsed, diagnostics := l.Parse(t.Context(), file)
	var out strings.Builder
	if err := language.WriteSexpr(&out, parsed.SyntaxTree()); err != nil {
		t.Fatal(err)
	}
	result := "= " + strings.Join(strings.Fields(out.String()), " ")
	for _, d := range diagnostics {
		at := file.Position(d.Span.Start)
		result += fmt.Sprintf("\n! %d:%d: %s", at.Line, at.Column, d.Message)
		for _, note := range d.Notes {
			if at := file.Position(note.Span.Start); note.Span != (source.Span{}) {
				result += fmt.Sprintf(" (%d:%d: %s)", at.Line, at.Column, note.Message)
			}
		}
	}
	return result
}

func example(t *testing.T, name string) *source.File {
	if name == "" {
		return nil
	}
	data, err := os.ReadFile("../../examples/languages/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return source.New(name, data)
}

// Random programs parse and differ. With a word cut out, one draws one error at most, and its tree has all the rest.
func TestRandomPrograms(t *testing.T) {
	for _, names := range [][2]string{{"while.txt"}, {"turtle.y", "turtle.l"}, {"Lambda.g4"}} {
		l := load(t, language.Files{Grammar: example(t, names[0]), Scanner: example(t, names[1])})
		seen := map[string]bool{}
		for program := range l.Random(t.Context(), 5) {
			if seen[program] || strings.Contains(program, "\n") || l.Check(t.Context(), text(program)) != nil {
				t.Fatalf("%s: %q is repeated, or no good", names[0], program)
			}
			words := strings.Fields(program)
			cut := len(seen) % len(words)
			broken := text(strings.Join(slices.Delete(words, cut, cut+1), " "))
			parsed, diagnostics := l.Parse(t.Context(), broken)
			var tree strings.Builder
			if err := language.WriteSexpr(&tree, parsed.SyntaxTree()); err != nil || len(diagnostics) > 1 {
				t.Errorf("%q draws %v, %v", broken.Text(), diagnostics, err)
			}
			l.Tokens(broken, func(token language.Token) {
				if word := broken.Slice(token.Span); !strings.Contains(tree.String(), word) &&
					(token.Colour == "variable" || token.Colour == "number") {
					t.Errorf("%q loses %s: %s", broken.Text(), word, &tree)
				}
			})
			if seen[program] = true; len(seen) == 100 {
				break
			}
		}
		if len(seen) < 100 {
			t.Errorf("%s has only %d programs", names[0], len(seen))
		}
	}
}

func TestNext(t *testing.T) {
	l := load(t, language.Files{Grammar: example(t, "while.txt")})
	file := text("x := ; while x do print 1; ")
	got := l.Next(t.Context(), file, source.Pos(len(file.Text())))
	if slices.Sort(got); !slices.Equal(got, []string{"end", "if", "print", "while"}) {
		t.Errorf("got %v", got)
	}
}

func TestNextHeedsNonassoc(t *testing.T) {
	const rules = "%token NUM\n%nonassoc '<'\n%left '+'\n%%\ne : e '<' e | e '+' e | NUM ;"
	l := load(t, language.Files{Grammar: text(rules)})
	for program, want := range map[string]string{"1 + 2 ": "<+", "1 < 2 ": "+"} {
		if got := strings.Join(l.Next(t.Context(), text(program), source.Pos(len(program))), ""); got != want {
			t.Errorf("after %s got %s, want %s", program, got, want)
		}
	}
}

func TestWarningsOfGrammar(t *testing.T) {
	const words = "s ::= text*\ntext ::= '\"' [^\"]* '\"'\ncomment ::= '{' inside* '}'\ninside ::= [^}]\n"
	for grammar, want := range map[string][]string{
		words:                       nil,
		words + "spare ::= text":    {"unreachable"},
		"%token A\n%%\ns : A , A ;": {"unexpected-token"},
	} {
		l, problems := language.Load(language.Files{Grammar: text(grammar)}, notation.Options{})
		var got []string
		for _, d := range problems[0].Diagnostics {
			got = append(got, d.Code)
		}
		if l == nil || !slices.Equal(got, want) {
			t.Errorf("%q draws %v, want the warnings %v", grammar, problems[0].Diagnostics, want)
		}
	}
}
