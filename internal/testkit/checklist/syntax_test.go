package checklist

import (
	"iter"
	"strings"
	"testing"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax/reference"
	"github.com/munch-lang/munch/internal/testkit/generate"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

// A todo reports each thing to do once, with the first evidence for it.
type todo struct {
	*testing.T
	said map[string]bool
}

func newTodo(t *testing.T) todo { return todo{t, map[string]bool{}} }

func (t todo) add(task, evidence string) {
	t.Helper()
	if !t.said[task] {
		t.said[task] = true
		t.Errorf("%s\n%s", task, evidence)
	}
}

func fileOf(text string) *source.File { return source.New("sample", []byte(text)) }

// samples yields a shortest program for each production of the grammar.
func samples() iter.Seq[*source.File] {
	return func(yield func(*source.File) bool) {
		for p := 1; p < len(generate.Grammar().Productions); p++ {
			if !yield(fileOf(strings.Join(generate.Shortest(p), " "))) {
				return
			}
		}
	}
}

// trees yields the samples that the parser accepts, with their trees.
func trees() iter.Seq2[*source.File, *ast.File] {
	return func(yield func(*source.File, *ast.File) bool) {
		for file := range samples() {
			tree, problems := parser.Parse(file)
			if !source.HasErrors(problems) && !yield(file, tree) {
				return
			}
		}
	}
}

func TestTheScannerKnowsEveryToken(t *testing.T) {
	spelt := map[string]bool{}
	for kind := lexer.Name; kind.String() != "unknown"; kind++ {
		text := kind.String()
		spelt[text] = true
		switch {
		case text == "":
			t.Errorf("lexer/token.go: the kind after `%s` needs an entry in spelling", kind-1)
		case kind == lexer.Name || kind.IsLiteral() || kind == lexer.Dot:
		case lexer.New(fileOf(text)).Next().Kind != kind:
			t.Errorf("lexer/token.go: `%s` is not scanned as one token. A keyword is declared between Break and While, "+
				"and an operator needs an entry in single, doubled or withEquals", text)
		case generate.Grammar().Lookup(text) == grammar.None:
			t.Errorf("parser/munch.ebnf: no production has the token `%s`", text)
		}
	}
	for terminal := range generate.Grammar().Terminals() {
		if name := generate.Grammar().Name(terminal); !spelt[name] {
			t.Errorf("lexer/token.go: munch.ebnf has the terminal `%s`, but no kind of token is spelt so", name)
		}
	}
}

func TestBothParsersAcceptEveryProduction(t *testing.T) {
	todo := newTodo(t)
	for file := range samples() {
		tree, problems := parser.Parse(file)
		if source.HasErrors(problems) {
			todo.add("parser/: the parser rejects a sentence of munch.ebnf. A statement needs its keyword in first.go and a case "+
				"in stmt.go, and a binary operator a row in operator.go", file.Text()+": "+problems[0].Message)
			continue
		}
		other, problems := reference.Parse(file)
		if source.HasErrors(problems) || shape(other) != shape(tree) {
			todo.add("internal/syntax/reference/: the reference parser does not build the same tree as the parser. "+
				"It needs the token in token.go, and the rule in stmt.go, expr.go or decl.go", file.Text())
		}
	}
}
