// Package lexer turns text into tokens.
//
// The scanner follows one rule, maximal munch: the next token is the longest
// that the text allows. So a+++b is a ++ + b, and 1foo is one bad number rather
// than a number and a name.
//
// Tokens are pulled with [Scanner.Next] or [Scanner.Read], which allocate
// nothing for them. The spelling of each name is stored once, in the
// table of lexemes, and a token carries its index there. The keywords are entered
// in that table first, and macros are attached to its entries, so the lookup that
// interns a name also tells whether it is a keyword or a macro.
//
// Directives are carried out here, and the parser never sees one. A mistake
// never stops the scanner: it records a diagnostic, and returns the token that
// was plainly meant or else an [Illegal] one.
package lexer

import (
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

// A Scanner reads the tokens of one file.
type Scanner struct {
	file *source.File
	text string
	at   int // the offset of the first byte not yet read

	lexemes     lexemeTable
	literals    []Literal // one for each spelling
	diagnostics []source.Diagnostic
	refusal     *source.Diagnostic

	said         map[string]bool // the features of C that have had their error
	searchedUpTo int             // for the end of a nested comment

	preprocessor
	feed *feed // set if another goroutine does the scanning
}

// New returns a scanner at the start of file.
func New(file *source.File) *Scanner {
	s := &Scanner{file: file, text: file.Text(), lexemes: newLexemeTable()}
	if problem := file.Problem(); problem != nil {
		s.stop(*problem)
	}
	return s
}

// File returns the file that s reads.
func (s *Scanner) File() *source.File { return s.file }

// Diagnostics returns the problems in the text read so far, in the order found.
func (s *Scanner) Diagnostics() []source.Diagnostic { return s.diagnostics }

// Refusal returns the error that has made the scanner give up, or nil: the file is
// not text, or is past a limit. It is then the only diagnostic.
func (s *Scanner) Refusal() *source.Diagnostic { return s.refusal }

// Text returns the spelling of a token. For a token from a macro, that is its
// spelling in the macro's definition.
func (s *Scanner) Text(t Token) string {
	switch {
	case t.Lexeme != 0:
		return s.lexemes.entries[t.Lexeme].text
	case t.Kind == EOF || t.Kind == Illegal || t.Kind == IntLiteral:
		return s.file.Slice(t.Span)
	}
	return t.Kind.String()
}

// A class says which rule reads a token that starts with a given byte.
type class uint8

const (
	other class = iota
	blank
	newline
	punctuation // it is a token by itself
	mark        // it starts an operator
	slash
	dot
	quote
	hash
	digit
	letter
)

var classOf = func() (table [256]class) {
	for c, kind := range single {
		if kind != EOF {
			table[c] = mark
		}
	}
	for c, members := range [...]string{
		blank: " \t\v\f", newline: "\n", punctuation: "()[]{};,", slash: "/", dot: ".", quote: `"'`, hash: "#",
		digit: "0123456789", letter: "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
	} {
		for _, member := range []byte(members) {
			table[member] = class(c)
		}
	}
	return table
}()

func isSpace(c byte) bool    { return classOf[c]-blank <= newline-blank }
func isDigit(c byte) bool    { return classOf[c] == digit }
func isNamePart(c byte) bool { return classOf[c] >= digit }

// Next returns the next token. At the end of the file it returns [EOF], again and again.
func (s *Scanner) Next() Token {
	var one [1]Token
	s.Read(one[:])
	return one[0]
}

// Read is Next for many tokens at once. It stores at least one, unless there is
// no room, and none after EOF. It returns how many.
func (s *Scanner) Read(tokens []Token) int {
	if s.feed != nil && len(tokens) > 0 {
		return s.receive(tokens)
	}
	s.limitMistakes()
	return s.scan(tokens)
}

// scan is the scanner's main loop. It skips white space, and the first byte after that chooses the rule.
func (s *Scanner) scan(tokens []Token) (count int) {
	for count < len(tokens) {
		if len(s.expanding) > 0 {
			count += s.readMacro(tokens[count:])
			continue
		}
		text, start := s.text, s.at
		for start < len(text) && isSpace(text[start]) {
			start++
		}
		if start >= len(text) {
			tokens[count] = s.endOfFile()
			return count + 1
		}

		switch first := text[start]; classOf[first] {
		case punctuation:
			s.at = start + 1
			tokens[count] = s.token(single[first], start)
		case letter:
			t, m := s.word(start)
			if m != nil {
				s.expand(m, t.Span)
				continue
			}
			tokens[count] = t
		case mark:
			tokens[count] = s.operator(start)
		case digit:
			tokens[count] = s.number(start)
		default:
			t, ok := s.otherToken(start)
			if !ok {
				continue
			}
			tokens[count] = t
		}
		count++
	}
	return count
}

// otherToken reads a number, a quoted literal, a comment, a directive or a stray character, and the
// operators that start as those do. The result is false if it read no token, as for a comment.
func (s *Scanner) otherToken(start int) (Token, bool) {
	switch classOf[s.text[start]] {
	case digit:
		return s.number(start), true
	case dot:
		if isDigit(s.byteAt(start + 1)) {
			return s.number(start), true
		}
		return s.operator(start), true
	case quote:
		return s.quoted(start), true
	case slash:
		if !s.startsComment(start) {
			return s.operator(start), true
		}
		closed := s.comment(start)
		return s.token(Illegal, start), !closed
	case hash:
		if s.startsLine(start) && !s.inDirective {
			s.directive(start)
			return Token{}, false
		}
	}
	return s.stray(start)
}

// word reads a name or a keyword, and also returns the macro of that name, if there is one.
func (s *Scanner) word(start int) (Token, *macro) {
	text, end, hash := s.text, start, uint32(0)
	for end < len(text) && isNamePart(text[end]) {
		hash = mix(hash, text[end])
		end++
	}
	if s.byteAt(end) >= 0x80 && s.foreignLetterAt(end) {
		return s.foreignWord(start), nil
	}
	s.at = end
	lexeme, entry := s.lexemes.intern(text[start:end], hash)
	return Token{Span: span(start, end), Lexeme: lexeme, Kind: entry.kind}, entry.macro
}

// operator reads an operator or a punctuation mark. Each prefix of an operator
// is an operator too, so the longest match never has to step back.
func (s *Scanner) operator(start int) Token {
	c := s.text[start]
	kind, end := single[c], start+1
	if s.byteAt(end) == c && doubled[kind] != EOF {
		kind, end = doubled[kind], end+1
	}
	if s.byteAt(end) == '=' && withEquals[kind] != EOF {
		kind, end = withEquals[kind], end+1
	}
	s.at = end
	return Token{Span: span(start, end), Kind: kind}
}

func (s *Scanner) startsComment(at int) bool {
	return s.text[at] == '/' && (s.byteAt(at+1) == '/' || s.byteAt(at+1) == '*')
}

// comment skips a comment and reports whether it is closed.
func (s *Scanner) comment(start int) bool {
	if s.text[start+1] == '/' {
		s.at = s.lineEnd(start)
		s.warnOfBackslash(start)
		return true
	}
	length := strings.Index(s.text[start+2:], "*/")
	if length < 0 {
		s.at = len(s.text)
		d := s.errorf(span(start, start+2), "unclosed-comment", "this comment is never closed")
		d.Label = "the rest of the file is inside it"
		end := s.lineEnd(start)
		d.WithFix("close it with `*/`", false, source.Edit{Span: span(end, end), Text: " */"})
		return false
	}
	s.at = start + 2 + length + 2
	if inner := strings.Index(s.text[start+2:s.at-2], "/*"); inner >= 0 {
		s.nestedComment(start, start+2+inner)
	}
	if s.startsLine(start) {
		s.blankUntil = s.at
	}
	return true
}

// warnOfBackslash is called after a // comment. In C a backslash at its end makes the next line a comment too.
func (s *Scanner) warnOfBackslash(start int) {
	last := s.at - 1
	for last > start && classOf[s.text[last]] == blank {
		last--
	}
	if s.text[last] != '\\' || s.at == len(s.text) {
		return
	}
	if next := strings.TrimSpace(s.text[s.at+1 : s.lineEnd(s.at+1)]); next != "" && !strings.HasPrefix(next, "//") {
		d := s.warnf(span(last, last+1), "comment-backslash",
			"in C, this backslash makes the next line part of the comment")
		d.Label = "in Munch, the next line counts"
		d.WithFix("remove it", false, source.Edit{Span: d.Span})
	}
}

func (s *Scanner) endOfFile() Token {
	s.at = len(s.text)
	s.reportOpenConditions()
	return s.token(EOF, s.at)
}

// byteAt returns 0 past the end of the text.
func (s *Scanner) byteAt(at int) byte {
	if uint(at) < uint(len(s.text)) {
		return s.text[at]
	}
	return 0
}

func (s *Scanner) lineEnd(at int) int {
	if length := strings.IndexByte(s.text[at:], '\n'); length >= 0 {
		return at + length
	}
	return len(s.text)
}

// token returns a token for the text that has been read since start.
func (s *Scanner) token(kind Kind, start int) Token {
	return Token{Span: span(start, s.at), Kind: kind}
}

func span(start, end int) source.Span {
	return source.Span{Start: source.Pos(start), End: source.Pos(end)}
}

// errorf records an error. The result is valid until the next is recorded.
func (s *Scanner) errorf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	s.diagnostics = append(s.diagnostics,
		source.Diagnostic{Phase: source.Lexical, Code: code, Span: at, Message: fmt.Sprintf(format, args...)})
	return &s.diagnostics[len(s.diagnostics)-1]
}

func (s *Scanner) warnf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	d := s.errorf(at, code, format, args...)
	d.Severity = source.Warning
	return d
}

// lacks records the error for C that Munch lacks, once for each feature.
func (s *Scanner) lacks(feature wording.Feature, at source.Span) {
	if s.said == nil {
		s.said = map[string]bool{}
	}
	if !s.said[feature.Name] {
		s.said[feature.Name] = true
		s.diagnostics = append(s.diagnostics, feature.At(at, source.Lexical))
	}
}
