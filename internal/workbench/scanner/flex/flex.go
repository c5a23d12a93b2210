// Package flex reads the token rules of a flex file, or of Jison's %lex, into a [scanner.Spec].
//
// The patterns are the easy half (automata.Lex reads them). What a rule does is said in C, which is never
// compiled or run. Instead each action is followed on paper, with what is known of the text and of the
// variables, to see what it returns and where it goes:
//
//	flex.go    cuts the file into definitions, rules and code
//	code.go    turns code into a tree of brackets, and finds its macros and functions
//	follow.go  follows one way through an action
//	judge.go   picks the likeliest way, where a condition is not known
//	modes.go   makes a mode for each start condition and each value of the variables that matter
//	byhand.go  makes modes for what an action reads with input()
package flex

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/lazy"
	"github.com/munch-lang/munch/source"
)

// A file is a scanner's description, as far as it has been read.
type file struct {
	*reader.Reader
	program
	lex                   automata.Lex
	conditions, inclusive []string // start conditions
	rules                 []*rule
	noDefault, isPartial  bool
	tokenPrefix           string                  // what Bison puts before the name of each token
	terminals             map[string]grammar.Word // by name, and a literal by its text after a '
	isDeclared            map[string]bool         // the names of all tokens, even those that no rule of the grammar has
}

type rule struct {
	automata.LexPattern
	conditions   []string
	text, source string // of the pattern and of the action
	action       code
	loop         *loop // nil unless the action calls input()
	isCatchAll   bool  // it is for the characters that no other rule wants
}

const initial = "INITIAL"

var (
	separator   = lazy.Regexp(`(?m)^[ \t]*%%`)
	tokenPrefix = lazy.Regexp(`%define\s+api\.token\.prefix\s*[{"]\s*(\w+)`)
	definition  = lazy.Regexp(`^\s*([\pL_][-\w\pL]*)[ \t]*(\S)`)
	codeStart   = lazy.Regexp(`^\s*(%\{|/[*/]|%top|%code)`)
	conditions  = lazy.Regexp(`^<([\w\s,*-]+)>(\s*\{\s)?`)
	scopeEnd    = lazy.Regexp(`^\}[ \t]*(\n|$|/[*/])`)
	actionBelow = lazy.Regexp(`^\s*\n[ \t]+\S`)
)

// Is reports whether a text looks like a flex file.
func Is(text string) bool { return separator().MatchString(text) }

// Read reads a flex file, which gives tokens to a grammar that was read from grammarText.
func Read(rules *source.File, g *grammar.Grammar, grammarText string) reader.Lexer {
	if problem := rules.Problem(); problem != nil {
		return reader.Lexer{Diagnostics: []source.Diagnostic{*problem}}
	}
	if strings.HasSuffix(rules.Name(), ".jisonlex") {
		return ReadJison(rules.Text(), 0, g)
	}
	text := strings.ReplaceAll(rules.Text(), "\u00A0", "  ") // pasted from a page; two spaces keep the offsets
	f := &file{Reader: reader.New(text, "", reader.Options{})}
	if prefix := tokenPrefix().FindStringSubmatch(grammarText); prefix != nil {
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
	f.terminals, f.conditions, f.inclusive = map[string]grammar.Word{}, []string{initial}, []string{initial}
	f.isDeclared = map[string]bool{"YYerror": true}
	for w := range g.Spec().Tokens {
		f.isDeclared[f.tokenPrefix+w.Text] = w != g.Spec().End && w.Text != "error"
	}
	for t := range g.Terminals() {
		if w := g.Word(t); w.Quote == '\'' || w.Quote != 0 && f.terminals["'"+w.Text].Text == "" {
			f.terminals["'"+w.Text] = w
		} else if w.Quote == 0 && t != g.Error {
			f.terminals[f.tokenPrefix+w.Text] = w
		}
	}
	code := f.definitions() + f.ruleSection()
	if f.rules == nil && f.Diagnostics == nil {
		f.fail(f.Pos, 0, "this scanner has no rules")
	}
	if f.Diagnostics != nil {
		return reader.Lexer{Diagnostics: f.Diagnostics[:1]} // the others are likely to follow from it
	}
	f.readProgram(code + f.Rest())
	for i, r := range slices.Backward(f.rules) {
		if r.action = f.parse(r.source); strings.HasPrefix(r.source, "|") && i+1 < len(f.rules) {
			r.action = f.rules[i+1].action
		}
		if r.Pattern != nil {
			r.loop = f.loopOf(r.action)
			r.isCatchAll = automata.Characters(r.Pattern).Has(otherCharacter) &&
				automata.Recognizer(r.Pattern)(otherText)
		}
	}
	spec := f.spec()
	if f.steps > maxSteps {
		f.fail(0, 0, "the actions of this scanner take more than the limit of %d steps to read", maxSteps)
	}
	return reader.Lexer{Spec: spec, Code: f.Code, IsPartial: f.isPartial, Diagnostics: f.Diagnostics}
}

func (f *file) fail(at, length int, format string, args ...any) *source.Diagnostic {
	return f.Errorf(reader.SpanOf(at, at+length), "malformed-scanner", format, args...)
}

// definitions reads the first section, and returns its code.
func (f *file) definitions() string {
	var code strings.Builder
	for f.Pos < len(f.Text) {
		line := scan.FirstLine(f.Rest())
		words := strings.FieldsFunc(line, func(r rune) bool { return scan.IsSpace(r) || r == ',' })
		switch named := definition().FindStringSubmatchIndex(line); {
		case len(words) == 0, line[0] == '#':
		case strings.HasPrefix(words[0], "%%"):
			f.Pos += len(line)
			return code.String()
		case codeStart().MatchString(line), scan.IsBlank(rune(line[0])) && !f.lex.IsJison && words[0][0] != '%':
			code.WriteString(f.code() + "\n")
			continue
		case words[0][0] == '%':
			f.directive(strings.ToLower(words[0]), words[1:])
		case named != nil:
			f.lex.Definitions[line[named[2]:named[3]]] = f.Pos + named[4]
		default:
			f.fail(f.Pos, len(line), "expected a name and its pattern")
		}
		f.Pos = min(f.Pos+len(line)+1, len(f.Text))
	}
	return code.String()
}

func (f *file) directive(name string, words []string) {
	for _, word := range words {
		switch {
		case strings.HasPrefix(word, "/"):
			return
		case strings.HasPrefix(name, "%s"):
			f.conditions, f.inclusive = append(f.conditions, word), append(f.inclusive, word)
		case strings.HasPrefix(name, "%x"):
			f.conditions = append(f.conditions, word)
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
	return f.Text[start:f.Pos]
}

// ruleSection reads the second section, and returns the code that is in no action.
func (f *file) ruleSection() string {
	var code strings.Builder
	scopes := [][]string{nil} // the conditions of each <NAME>{ that is open, with those around it
	for f.Skip(scan.IsSpace); f.Pos < len(f.Text); f.Skip(scan.IsSpace) {
		switch rest, last := f.Rest(), len(scopes)-1; {
		case strings.HasPrefix(rest, "%%"):
			f.Pos += len("%%")
			return code.String()
		case last > 0 && scopeEnd().MatchString(rest):
			f.Pos, scopes = f.Pos+1, scopes[:last]
		case codeStart().MatchString(rest), f.rules == nil && last == 0 && f.Text[f.Pos-1] != '\n' && !f.lex.IsJison:
			// After the first rule, flex takes an indented line for a rule too.
			code.WriteString(f.code() + "\n")
		default:
			if named, opens := f.startConditions(scopes[last]); opens {
				scopes = append(scopes, named)
			} else {
				f.rule(named)
			}
		}
	}
	return code.String()
}

// startConditions adds those of <A,B> to some others, and reports whether it opens a scope.
func (f *file) startConditions(others []string) (named []string, opens bool) {
	m := conditions().FindStringSubmatch(f.Rest())
	if m == nil {
		return others, false
	}
	for name := range strings.SplitSeq(m[1], ",") {
		if name = strings.TrimSpace(name); name == "*" {
			named = append(named, f.conditions...)
		} else if named = append(named, name); !slices.Contains(f.conditions, name) {
			d := f.fail(f.Pos+1, len(m[1]), "the start condition %s is not declared", name)
			reader.Advise(d, "declare it with %x or %s, before the first %%")
		}
	}
	f.Pos += len(m[0])
	return slices.Compact(slices.Sorted(slices.Values(append(named, others...)))), m[2] != ""
}

func (f *file) rule(named []string) {
	start := f.Pos
	patterns, end, problem := f.lex.Pattern(start)
	if problem != nil {
		f.Diagnostics, end = append(f.Diagnostics, *problem), len(f.Text)
	}
	if f.Pos = end; f.lex.IsJison && actionBelow().MatchString(f.Rest()) {
		f.Skip(scan.IsSpace)
	}
	action := f.code()
	for _, p := range patterns {
		if named == nil && p.Pattern == nil && !f.lex.IsJison { // a bare <<EOF>> is for exclusive conditions too
			named = f.conditions
		} else if named == nil {
			named = f.inclusive
		}
		f.rules = append(f.rules, &rule{LexPattern: p, conditions: named, text: f.Text[start:end], source: action})
	}
}
