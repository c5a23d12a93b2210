// Package flex reads the token rules of a flex file, or of Jison's %lex, into a [scanner.Spec].
//
// The patterns are the easy half (automata.Lex reads them). What a rule does is said in C, which is never
// compiled or run. Instead each action is followed on paper, with what is known of the text and of the
// variables, to see what it returns and where it goes:
//
//	flex.go    cuts the file into definitions, rules and code
//	code.go    turns code into a tree of brackets, and finds its macros and functions
//	follow.go  follows the statements of an action; value.go works out its expressions
//	judge.go   picks the likeliest outcome where a condition is not known
//	modes.go   makes a mode for each start condition and each value of the variables that matter
//	byhand.go  makes rules for what an action reads with input()
package flex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// A file is a scanner's description, as far as it has been read.
type file struct {
	*reader.Reader
	lex            automata.Lex
	conditions     []string // the start conditions, which are known by their place here
	all, inclusive []int
	rules          []*rule
	noDefault      bool
	tokenPrefix    string // what Bison puts before the name of each token

	program
	terminals map[string]grammar.Symbol // by name, and a literal by its text after a '
}

type rule struct {
	automata.LexPattern
	conditions []int
	text       string // of the pattern
	source     string // of the action
	action     code

	spellings []string
	matcher   *automata.Matcher
	start     int32
}

var (
	separator   = regexp.MustCompile(`(?m)^[ \t]*%%`)
	tokenPrefix = regexp.MustCompile(`%define\s+api\.token\.prefix\s*[{"]\s*(\w+)`)
	definition  = regexp.MustCompile(`^([\pL_][-\w\pL]*)[ \t]*\S`)
	conditions  = regexp.MustCompile(`^<([\w\s,*-]+)>(\{\s|[ \t]+\{\s)?`)
	scopeEnd    = regexp.MustCompile(`^\}[ \t]*(\n|$|/[*/])`)
	actionBelow = regexp.MustCompile(`^\s*\n[ \t]+\S`)
)

// Is reports whether a text looks like a flex file.
func Is(text string) bool { return separator.MatchString(text) }

// Read reads a flex file, which gives tokens to a grammar that was read from grammarText.
func Read(rules *source.File, g *grammar.Grammar, grammarText string) reader.Lexer {
	if problem := rules.Problem(); problem != nil {
		return reader.Lexer{Diagnostics: []source.Diagnostic{*problem}}
	}
	f := &file{Reader: reader.New(rules.Text(), "", reader.Options{})}
	if prefix := tokenPrefix.FindStringSubmatch(grammarText); prefix != nil {
		f.tokenPrefix = prefix[1]
	}
	return f.read(g)
}

// ReadJison reads the lexer of a Jison file, from an offset to the end of the text.
func ReadJison(text string, start int, g *grammar.Grammar) reader.Lexer {
	f := &file{Reader: reader.New(text, "", reader.Options{}), noDefault: true}
	f.Pos, f.lex.IsJison, f.lex.EndsWords = start, true, true
	return f.read(g)
}

func (f *file) read(g *grammar.Grammar) reader.Lexer {
	f.Grammar, f.lex.Text, f.lex.Definitions = g, f.Text, map[string]int{}
	f.terminals = map[string]grammar.Symbol{}
	f.directive("%s", []string{"INITIAL"})
	for t := range g.Terminals() {
		if w := g.Word(t); w.Quote == 0 {
			f.terminals[f.tokenPrefix+w.Text] = t
		} else {
			f.terminals["'"+w.Text] = t
		}
	}
	code := f.definitions()
	start := f.Pos
	code += f.ruleSection()
	if f.rules == nil && f.Diagnostics == nil {
		f.Errorf(reader.SpanOf(start, start), "malformed-scanner", "this scanner has no rules")
	}
	if source.HasErrors(f.Diagnostics) {
		return reader.Lexer{Diagnostics: f.Diagnostics}
	}
	f.readProgram(code + f.Rest())
	for i, r := range slices.Backward(f.rules) {
		if r.action = f.expand(f.parse(r.source), nil); r.source == "|" && i+1 < len(f.rules) {
			r.action = f.rules[i+1].action
		}
		r.spellings = automata.Spellings(r.Pattern)
	}
	spec := f.spec()
	spec.SkipSpace()
	return reader.Lexer{Spec: spec, Code: f.Code, Diagnostics: f.Diagnostics}
}

// definitions reads the first section, and returns its code.
func (f *file) definitions() string {
	var code strings.Builder
	for f.Pos < len(f.Text) {
		start, line := f.Pos, scan.FirstLine(f.Rest())
		words := strings.FieldsFunc(line, func(r rune) bool { return scan.IsSpace(r) || r == ',' })
		switch {
		case len(words) == 0:
			f.Pos += min(len(line)+1, len(f.Rest()))
		case strings.HasPrefix(words[0], "%%"):
			f.Pos += len(line)
			return code.String()
		case f.atCode(strings.TrimSpace(line)), strings.HasPrefix(line, "%top"), strings.HasPrefix(line, "%code"),
			scan.IsSpace(scan.FirstRune(line)) && !f.lex.IsJison && words[0][0] != '%':
			code.WriteString(f.code() + "\n")
		case words[0][0] == '%':
			f.directive(strings.ToLower(words[0]), words[1:])
			f.Pos += len(line)
		default:
			f.Skip(scan.IsBlank)
			if m := definition.FindStringSubmatch(f.Rest()); m != nil {
				f.lex.Definitions[m[1]] = f.Pos + len(m[0]) - 1
			} else if line[0] != '#' {
				f.Errorf(reader.SpanOf(start, start+len(line)), "malformed-scanner", "expected a name and its pattern")
			}
			f.Pos = start + len(line)
		}
	}
	return code.String()
}

func (f *file) atCode(text string) bool {
	return strings.HasPrefix(text, "%{") || strings.HasPrefix(text, "/*") || strings.HasPrefix(text, "//")
}

func (f *file) directive(name string, words []string) {
	for _, word := range words {
		switch {
		case strings.HasPrefix(word, "/"):
			return
		case strings.HasPrefix(name, "%s"), strings.HasPrefix(name, "%x"):
			if f.all, f.conditions = append(f.all, len(f.all)), append(f.conditions, word); name[1] == 's' {
				f.inclusive = append(f.inclusive, len(f.conditions)-1)
			}
		case word == "case-insensitive", word == "caseless":
			f.lex.AnyCase = true
		case word == "nodefault":
			f.noDefault = true
		case word == "flex":
			f.lex.EndsWords, f.noDefault = false, false
		}
	}
}

// code reads up to the end of a line that is outside all braces and comments.
func (f *file) code() string {
	f.Skip(scan.IsBlank)
	start := f.Pos
	for f.Pos < len(f.Text) && f.Text[f.Pos] != '\n' {
		switch rest := f.Rest(); {
		case strings.HasPrefix(rest, "%{") && strings.Contains(rest, "%}"): // whatever quotes it has
			f.Pos += strings.Index(rest, "%}") + len("%}")
			return f.Text[start+len("%{") : f.Pos-len("%}")]
		case rest[0] == '{', strings.HasPrefix(rest, "%{"):
			f.SkipCode()
		case rest[0] == '"', rest[0] == '\'':
			f.Pos += max(reader.CodeLiteralAt(rest), 1)
		case rest[0] != '/' || !f.SkipComment(false):
			f.Pos++
		}
	}
	return strings.TrimSpace(f.Text[start:f.Pos])
}

// ruleSection reads the second section, and returns the code that is in no action.
func (f *file) ruleSection() string {
	var code strings.Builder
	var scopes [][]int // the conditions of each <NAME>{ that is open, with those around it
	for f.Skip(scan.IsSpace); f.Pos < len(f.Text); f.Skip(scan.IsSpace) {
		switch rest := f.Rest(); {
		case strings.HasPrefix(rest, "%%"):
			f.Pos += len("%%")
			return code.String()
		case scopes != nil && scopeEnd.MatchString(rest):
			f.Pos++
			scopes = append([][]int(nil), scopes[:len(scopes)-1]...)
		case f.atCode(rest), f.Text[f.Pos-1] != '\n' && scopes == nil && !f.lex.IsJison:
			code.WriteString(f.code() + "\n")
		default:
			named, opens := f.startConditions()
			if named = append(named, slices.Concat(scopes...)...); opens {
				scopes = append(scopes, named)
			} else {
				f.rule(named)
			}
		}
	}
	return code.String()
}

// startConditions reads <A,B> if it is there, and reports whether it opens a scope.
func (f *file) startConditions() (named []int, opens bool) {
	m := conditions.FindStringSubmatch(f.Rest())
	if m == nil {
		return nil, false
	}
	for name := range strings.SplitSeq(m[1], ",") {
		name, before := strings.TrimSpace(name), len(named)
		for i, known := range f.conditions {
			if name == known || name == "*" {
				named = append(named, i)
			}
		}
		if len(named) == before {
			d := f.Errorf(reader.SpanOf(f.Pos+1, f.Pos+1+len(m[1])), "malformed-scanner",
				"the start condition %s is not declared", name)
			reader.Advise(d, "declare it with %x or %s, before the first %%")
		}
	}
	f.Pos += len(m[0])
	return named, m[2] != ""
}

func (f *file) rule(named []int) {
	start := f.Pos
	patterns, end, problem := f.lex.Pattern(start)
	if problem != nil {
		if end = start + len(scan.FirstLine(f.Rest())); len(f.Diagnostics) == 0 {
			f.Diagnostics = append(f.Diagnostics, *problem)
		}
	}
	if f.Pos = end; f.lex.IsJison && actionBelow.MatchString(f.Rest()) {
		f.Skip(scan.IsSpace)
	}
	action := f.code()
	if strings.HasPrefix(action, "|") {
		action = "|"
	}
	for _, p := range patterns {
		r := &rule{LexPattern: p, conditions: named, text: f.Text[start:end], source: action}
		if named == nil {
			r.conditions = f.inclusive
		}
		if named == nil && p.Pattern == nil && !f.lex.IsJison { // a bare <<EOF>> is for exclusive conditions too
			r.conditions = f.all
		}
		f.rules = append(f.rules, r)
	}
}
