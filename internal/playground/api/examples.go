package api

import (
	"context"
	"io/fs"
	"path"
	"strings"

	"github.com/munch-lang/munch/examples"
)

// An example is an entry of the menu. The first for each source is what the page opens with.
type example struct {
	Title  string `json:"title"`
	Group  string `json:"group"`
	Source string `json:"source"` // the field that holds its text
	Fields fields `json:"fields"`
}

// fields are named as in a link.
type fields map[string]string

func listMenus(context.Context, question) (any, error) {
	return map[string]any{"examples": listExamples(), "choices": readingChoices()}, nil
}

func listExamples() (list []example) {
	program := func(group, title, text, input string) {
		text = fitComments(text, programColumns)
		list = append(list, example{title, group, "program", fields{"program": text, "input": input, "step": "0"}})
	}
	program("First steps", "A function and a call",
		"int square(int n) {\n    return n * n;\n}\n\nint main(void) {\n    output(square(3) + 2 * 8);\n}\n", "")
	program("First steps", "Precedence", "2 + 3 * 4 ** 2", "")
	program("First steps", "Associativity", "10 - 4 - 2 ** 3 ** 0", "")
	program("First steps", "Precedence climbing", "1 - 2 * 3 - 4", "")
	program("First steps", "The longest match", "int a = 1, b = 2;\nint integer = a+++b;\noutput(integer);\n", "")
	program("First steps", "The dangling else",
		"int x = 1, y = 0;\nif (x)\n    if (y) puts(\"both\");\n    else puts(\"only x\");\n", "")
	for _, name := range glob(examples.Programs, "*.mc") {
		program("Programs", name, read(examples.Programs, name),
			read(examples.Programs, strings.TrimSuffix(name, ".mc")+".in"))
	}
	for _, name := range glob(examples.Programs, "broken/*.mc") {
		program("With mistakes", path.Base(name), read(examples.Programs, name), "")
	}

	sentences := map[string]string{
		"ambiguous.txt":     "id + id * id",
		"assignment.txt":    "* id = id",
		"backtrack.txt":     "c a d",
		"calculator.y":      "NUM + NUM ;",
		"dangling-else.txt": "if cond then if cond then other else other",
		"expression.txt":    "id + id * id",
		"expression-ll.txt": "id + id * id",
		"indirect.txt":      "b d c a",
		"json.ebnf":         "[ number , true ]",
		"not-lalr.txt":      "b c d",
		"numbers.bnf":       "- 1 0 . 1",
		"pairs.txt":         "c d d",
		"palindromes.txt":   "0 1 1 0",
		"precedence.txt":    "- id ^ id * id",
	}
	const first = "grammars/expression.txt"
	for i, name := range append([]string{first}, glob(examples.Workbench, "grammars/*")...) {
		if title := path.Base(name); i == 0 || name != first {
			text := fitComments(read(examples.Workbench, name), grammarColumns)
			list = append(list, example{title, "Grammars", "grammar",
				fields{"grammar": text, "sentence": sentences[title], "sentenceStep": "0"}})
		}
	}

	regex := func(group, title, expression, rules, text string) {
		list = append(list, example{title, group, "regex",
			fields{"regex": expression, "rules": rules, "text": text, "textStep": "0"}})
	}
	regex("Expressions", "Ends in abb", "(a|b)*abb", "", "ababb")
	regex("Expressions", "A number", `[0-9]+(\.[0-9]+)?`, "", "3.14")
	regex("Expressions", "A comment in C", `/\*([^*]|\*+[^*/])*\*+/`, "", "/* a**b */")
	regex("Expressions", "Multiples of three", "(0|1(01*0)*1)*", "", "10010")
	regex("Expressions", "An exponential DFA", "(a|b)*a(a|b)(a|b)", "", "baabb")
	regex("Expressions", "As theory writes it", "(0 + 1)* 1 (0 + λ)", "", "0110")
	list[len(list)-1].Fields["theory"] = "1"
	regex("Scanners", "tokens.rules", fitComments(read(examples.Workbench, "tokens.rules"), grammarColumns), "1",
		"if iffy<=1..9")

	return list
}

// The files are part of the program, so listing and reading fail only for one that is not there.

func glob(files fs.FS, pattern string) []string {
	names, _ := fs.Glob(files, pattern)
	return names
}

func read(files fs.FS, name string) string {
	content, _ := fs.ReadFile(files, name)
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}
