package lexicon

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/munch-lang/munch/internal/workbench/lazy"
)

// A kind is a sort of token that most languages have, with the names that courses give it.
type kind struct {
	names   string // a pattern, for a name in small letters without its underscores
	meaning string // for a sign, its spellings, the likeliest first
	pattern string // empty for a sign
}

// literal is what is put on the name of a type to name its constants.
const literal = `(lit|literal|const|constant|con|cst|val|value|num|number)`

// The kinds. Where two may have the same text, the earlier one gets it.
var kinds = []kind{
	{`(bool|boolean)` + literal, "true or false", `true|false`},
	{`id|ident|identifier|name|(var|variable)(name|id)|variable`, "a name", `[A-Za-z_]\w*`},
	{`integer|(int|integer|dec|decimal)` + literal + `|(lit|const|num)int|inum|iconst|digits|nat`, "an integer", `\d+`},
	{`(float|real|double)` + literal + `|(lit|const|num)(float|real)|[fr](num|const)`, "a fraction",
		`\d+\.\d+([eE][-+]?\d+)?`},
	{`(num|number|numeral|numeric)` + literal + `?|constant`, "a number", `\d+(\.\d+)?([eE][-+]?\d+)?`},
	{`(char|character)` + literal + `|(lit|const)char`, "a character in quotes", `'([^'\\\n]|\\.)'`},
	{`(str|string)` + literal + `?|(lit|const|quoted|q)(str|string)`, "a string",
		`"([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'`},
	{`digit`, "a digit", `\d`}, {`letter`, "a letter", `[A-Za-z]`},
	{`newline|nl|eol|eoln|endofline|cr|lf|crlf`, "the end of a line", `\r?\n`},
	{`eof|endoffile|endofinput|endmarker`, endOfFile, `∅`},

	{`(l|left|open|o)(p|par|paren|parenthes[ie]s|round)|parenl|parenopen`, "(", ""},
	{`(r|right|close|c)(p|par|paren|parenthes[ie]s|round)|parenr|parenclose`, ")", ""},
	{`(l|left|open|o)(c|cb|brace|curly|curlybrace|curlybracket)`, "{", ""},
	{`(r|right|close|c)(c|cb|brace|curly|curlybrace|curlybracket)`, "}", ""},
	{`(l|left|open)(b|sb|sq|sqb|brack|bracket|square|squarebracket)`, "[", ""},
	{`(r|right|close)(b|sb|sq|sqb|brack|bracket|square|squarebracket)`, "]", ""},
	{`semi|semicolon|semic|scolon`, ";", ""}, {`comma`, ",", ""}, {`colon`, ":", ""}, {`dot|period`, ".", ""},
	{`dotdot`, "..", ""}, {`ellipsis`, "...", ""}, {`question|questionmark|qmark`, "?", ""}, {`r?arrow`, "->", ""},
	{`plus|add`, "+", ""}, {`minus|sub|subtract|dash`, "-", ""}, {`times|star|asterisk|mul|mult|multiply`, "*", ""},
	{`slash|divide|over`, "/", ""}, {`div`, "/ div", ""}, {`percent`, "%", ""}, {`mod|modulo`, "% mod", ""},
	{`caret`, "^", ""}, {`pow|power`, "^ **", ""}, {`tilde`, "~", ""}, {`bang|exclamation`, "!", ""},
	{`amp|ampersand|bitand`, "&", ""}, {`pipe|bar|bitor`, "|", ""}, {`andand|land|logicaland`, "&&", ""},
	{`oror|lor|logicalor`, "||", ""}, {`and`, "&& and", ""}, {`or`, "|| or", ""}, {`not`, "! not", ""},
	{`inc|incr|increment|plusplus`, "++", ""}, {`decr|decrement|minusminus`, "--", ""},
	{`shl|lshift`, "<<", ""}, {`shr|rshift`, ">>", ""},
	{`(plus|add)(eq|assign)`, "+=", ""}, {`(minus|sub)(eq|assign)`, "-=", ""},
	{`(times|star|mul)(eq|assign)`, "*=", ""}, {`(slash|div)(eq|assign)`, "/=", ""},
	{`becomes|coloneq`, ":=", ""}, {`assign|assignment|assignop|asgn|gets`, "= :=", ""},
	{`eqeq|equalequal|deq|isequal`, "==", ""}, {`eq|eql|eqop`, "== =", ""}, {`equals?`, "= ==", ""},
	{`ne|neq|noteq|notequals?|bangequal`, "!= <>", ""},
	{`lt|lss|less|lessthan`, "<", ""}, {`le|leq|lte|less(than)?(or)?(eq|equal)`, "<=", ""},
	{`gt|gtr|greater|greaterthan`, ">", ""}, {`ge|geq|gte|greater(than)?(or)?(eq|equal)`, ">=", ""},
	{`relop`, "< <= > >= == != <> =", ""}, {`addop`, "+ -", ""}, {`mult?op`, "* / %", ""},
}

const endOfFile = "the end of the file"

const marks = `t|tk|tok|token|k|kw|key|keyword|op|sym|sign`

var marked = lazy.Regexp(`^(?:(?i:` + marks + `)?_|(?:t|tk|tok|k|kw)([A-Z]))|(?:_(?i:` + marks + `)?|(?i:sym))$`)

// stem returns a name without what only marks it as a token: IF for T_IF, tIF, KW_IF, IF_TOKEN and ifsym.
func stem(name string) string { return cmp.Or(marked().ReplaceAllString(name, "$1"), name) }

var kindNames = sync.OnceValue(func() (all []*regexp.Regexp) {
	for _, k := range kinds {
		all = append(all, regexp.MustCompile("^(?:"+k.names+")$"))
	}
	return all
})

// kindOf returns the index of the kind that a name stands for, or -1.
func kindOf(name string) int {
	plain := strings.NewReplacer("_", "", "-", "", " ", "")
	for _, form := range slices.Compact([]string{name, stem(name)}) {
		form = strings.ToLower(plain.Replace(form))
		for i, names := range kindNames() {
			if names.MatchString(form) {
				return i
			}
		}
	}
	return -1
}
