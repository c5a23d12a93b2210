package antlr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/scanner/g4"
	"github.com/munch-lang/munch/source"
)

// The declarations are what all the files of a grammar have in them.
type declarations struct {
	parserRules []parserRule
	lexerRules  []*g4.Rule
	tokens      []string         // in the order of their rules and of tokens { }, if they can reach the parser
	ruleIn      map[string]*file // for a rule's name, the file whose rule counts
	isRead      map[string]bool  // by the name of a grammar
	missing     []ebnf.Token     // the grammars that were not found
	code        []string         // as [reader.Reading] has it
}

type parserRule struct {
	*file
	head ebnf.Token
	body []ebnf.Token // with its semicolon
}

// A file is the grammar's own text, or one that it names.
type file struct {
	*reader.Reader
	*declarations
	source      *source.File // nil for the grammar's own
	namedAt     source.Span  // the place in the grammar's own text that led to it
	kind        string       // "grammar", "lexer" or "parser"
	name, vocab ebnf.Token
	imports     []ebnf.Token
	mode        string
	anyCase     bool
	inLexerRule bool // where [ starts a set
	isFragment  bool // the rule in hand
}

// read reads the file, and then those that it names.
func (f *file) read() {
	for t := f.token(); t.Operator != "end" && !source.HasErrors(f.Diagnostics); t = f.token() {
		f.declaration(t)
	}
	f.isRead[f.name.Text] = true
	for _, name := range f.imports {
		if !f.follow(name) {
			f.miss(name)
			f.Imports = true
		}
	}
	partner := func(own, other string) ebnf.Token {
		return ebnf.Symbol(grammar.Word{Text: strings.TrimSuffix(f.name.Text, own) + other}, f.name.Span)
	}
	switch {
	case f.source != nil:
	case f.kind == "lexer":
		f.follow(partner("Lexer", "Parser"))
	case len(f.lexerRules) > 0:
	case f.vocab.Text == "":
		f.follow(partner("Parser", "Lexer"))
	case !f.follow(f.vocab):
		f.miss(f.vocab)
	}
}

func (f *file) miss(name ebnf.Token) {
	f.missing = append(f.missing, ebnf.Symbol(name.Word, cmp.Or(f.namedAt, name.Span)))
}

// follow reads another grammar from the same folder, and reports whether it is there.
func (f *file) follow(name ebnf.Token) bool {
	if f.isRead[name.Text] || f.Options.Beside == nil {
		return f.isRead[name.Text]
	}
	text := f.Options.Beside(name.Text[strings.LastIndexAny(name.Text, `/\`)+1:] + ".g4")
	if text == nil {
		return false
	}
	f.isRead[name.Text] = true
	other := &file{
		Reader: reader.New(text.Text(), f.Notation, f.Options), declarations: f.declarations,
		source: text, namedAt: cmp.Or(f.namedAt, name.Span), anyCase: f.anyCase && f.kind != "parser",
	}
	if other.read(); text.Problem() != nil {
		other.Diagnostics = append(other.Diagnostics, *text.Problem())
	}
	for _, d := range other.Diagnostics {
		f.Errorf(name.Span, d.Code, "%s:%d: %s", text.Name(), text.Position(d.Span.Start).Line, d.Message)
	}
	return true
}

// until returns the tokens up to an operator, and that too.
func (f *file) until(operator string, from ebnf.Token) (tokens []ebnf.Token) {
	for {
		t := f.token()
		if tokens = append(tokens, t); t.Operator == operator {
			return tokens
		}
		if t.Operator == "end" || t.Operator == ";" {
			f.Errorf(from.Span, "missing-closer", "expected '%s' after %s", operator, f.QuoteAt(from.Span))
			return tokens
		}
	}
}

// declaration reads what starts with a token outside the rules, or a rule.
func (f *file) declaration(t ebnf.Token) {
	rest := scan.SkipBlank(f.Rest())
	isKeyword := func(words ...string) bool { return slices.Contains(words, t.Text) && !strings.HasPrefix(rest, ":") }
	switch {
	case t.Operator == ";", isKeyword("fragment", "public", "private", "protected"):
		f.isFragment = t.Text == "fragment"
	case t.Operator == "@", isKeyword("channels", "catch", "finally"):
		f.until("{}", t)
	case isKeyword("options"):
		options := f.wordsIn(f.until("{}", t))
		f.vocab, f.anyCase = option(options, "tokenVocab"), isCaseInsensitive(options, f.anyCase)
		if class := option(options, "superClass"); class.Text != "" {
			f.noteCode("the class", class)
		}
	case isKeyword("tokens") && strings.HasPrefix(rest, "{"):
		for _, name := range f.wordsIn(f.until("{}", t)) {
			f.tokens = append(f.tokens, name.Text)
		}
	case isKeyword("grammar", "lexer", "parser"):
		words := f.until(";", t)
		f.kind, f.name = t.Text, words[max(len(words)-2, 0)]
	case isKeyword("mode"):
		f.mode = f.until(";", t)[0].Text
	case isKeyword("import"):
		words := f.until(";", t)
		for i, name := range words[:len(words)-1] {
			if name.Operator == "" && words[i+1].Operator != "=" {
				f.imports = append(f.imports, name)
			}
		}
	case t.Operator != "" || t.Quote != 0:
		f.Errorf(t.Span, "unexpected-token", "unexpected %s where a rule should start", f.QuoteAt(t.Span))
	default:
		f.rule(t)
	}
}

// option returns the value of an option, among the words of an options block.
func option(words []ebnf.Token, name string) (value ebnf.Token) {
	if i := slices.IndexFunc(words, func(t ebnf.Token) bool { return t.Text == name }); i >= 0 && i+1 < len(words) {
		value = words[i+1]
	}
	return value
}

func isCaseInsensitive(options []ebnf.Token, otherwise bool) bool {
	value := option(options, "caseInsensitive").Text
	return value == "true" || value == "" && otherwise
}

func (f *file) noteCode(kind string, t ebnf.Token) {
	text := strings.Join(strings.Fields(f.Text[t.Span.Start:t.Span.End]), " ")
	f.code = append(f.code, kind+" "+wording.Quote(text))
}
