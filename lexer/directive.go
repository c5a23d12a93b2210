package lexer

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

// A preprocessor is the part of the scanner's state that directives use.
type preprocessor struct {
	inDirective bool
	rejoined    bool // the text has been through rejoin
	blankUntil  int  // the line has nothing but comments before this offset
	conditions  []condition
	expander
}

// A condition is an #ifdef or #ifndef whose #endif is still to come.
type condition struct {
	at       source.Span
	taken    bool // one of its branches has been chosen
	hasElse  bool
	rejected bool // it is an #if, which Munch lacks; that has been reported
}

func (s *Scanner) startsLine(at int) bool {
	for at > s.blankUntil && classOf[s.text[at-1]] == blank {
		at--
	}
	return at == s.blankUntil || s.text[at-1] == '\n'
}

// directive carries out the directive whose # is at start, and skips the text that it rules out.
func (s *Scanner) directive(start int) {
	if !s.rejoined && continues(s.text[start:s.lineEnd(start)]) {
		s.text, s.rejoined = s.text[:start]+rejoin(s.text[start:]), true
	}
	s.inDirective = true
	name, at := s.directiveName(start)
	live := true
	switch name {
	case "define":
		s.define(at)
	case "undef":
		if t, ok := s.macroName(at); ok {
			s.lexemes.entries[t.Lexeme].macro = nil
		}
	case "ifdef", "ifndef":
		t, ok := s.macroName(at)
		live = !ok || (s.lexemes.entries[t.Lexeme].macro != nil) == (name == "ifdef")
		s.conditions = append(s.conditions, condition{at: at, taken: live})
	case "if":
		s.unknownDirective(name, at)
		live = s.byteAt(s.at) != '0'
		s.conditions = append(s.conditions, condition{at: at, taken: live, rejected: true})
	case "else", "elif", "endif":
		live = s.nextBranch(name, at)
	case "include":
		s.include(at)
	case "pragma":
	default:
		if name != "" || !s.atDirectiveEnd() {
			s.unknownDirective(name, at)
		}
	}
	s.skipLine()
	if !live {
		s.skipBranch()
	}
	s.inDirective = false
}

// directiveName reads the word after the # at start.
func (s *Scanner) directiveName(start int) (name string, at source.Span) {
	s.at = start + 1
	s.skipBlanks()
	if s.atDirectiveEnd() {
		return "", span(start, start+1)
	}
	first := s.at
	for isNamePart(s.byteAt(s.at)) {
		s.at++
	}
	name, at = s.text[first:s.at], span(start, s.at)
	s.skipBlanks()
	return name, at
}

func (s *Scanner) atDirectiveEnd() bool { return s.at >= len(s.text) || s.text[s.at] == '\n' }

// skipBlanks skips blanks, comments and continuations in a directive.
func (s *Scanner) skipBlanks() {
	for !s.atDirectiveEnd() {
		switch {
		case classOf[s.text[s.at]] == blank:
			s.at++
		case s.startsComment(s.at):
			s.comment(s.at)
		case s.text[s.at] == '\\' && strings.HasPrefix(strings.TrimLeft(s.text[s.at+1:], " \t"), "\n"):
			s.at = s.lineEnd(s.at) + 1
		default:
			return
		}
	}
}

// skipLine skips the rest of a line that need not be made of tokens.
func (s *Scanner) skipLine() {
	for s.skipBlanks(); !s.atDirectiveEnd(); s.skipBlanks() {
		if classOf[s.text[s.at]] == quote {
			end, closed := s.closingQuote(s.at, true)
			s.at = end
			if !closed {
				return
			}
		}
		s.at++
	}
}

// skipBranch skips lines up to the directive that makes the text count again.
func (s *Scanner) skipBranch() {
	for depth, live := 0, false; !live && s.at < len(s.text); s.skipLine() {
		s.at++
		s.skipBlanks()
		if s.byteAt(s.at) != '#' {
			continue
		}
		name, at := s.directiveName(s.at)
		switch {
		case name == "if" || name == "ifdef" || name == "ifndef":
			depth++
		case name == "endif" && depth > 0:
			depth--
		case depth == 0 && (name == "else" || name == "elif" || name == "endif"):
			live = s.nextBranch(name, at)
		}
	}
}

// nextBranch carries out #else or #endif, and reports whether the text after it counts.
func (s *Scanner) nextBranch(name string, at source.Span) bool {
	if len(s.conditions) == 0 {
		s.errorf(at, "bad-directive", "this `#%s` has no `#ifdef` before it", name)
		return true
	}
	c := &s.conditions[len(s.conditions)-1]
	switch {
	case name == "endif":
		s.conditions = s.conditions[:len(s.conditions)-1]
		return true
	case name == "elif" && !c.rejected:
		s.unknownDirective(name, at)
	case c.hasElse:
		s.errorf(at, "bad-directive", "this condition already has an `#else`").WithNote(c.at, "it starts here")
	}
	live := !c.taken
	c.taken, c.hasElse = true, name == "else"
	return live
}

func (s *Scanner) reportOpenConditions() {
	for _, c := range s.conditions {
		if !c.rejected {
			s.errorf(c.at, "bad-directive", "this %s has no `#endif`", wording.Quote(s.file.Slice(c.at)))
		}
	}
	s.conditions = nil
}

func (s *Scanner) macroName(directive source.Span) (Token, bool) {
	if classOf[s.byteAt(s.at)] != letter {
		s.errorf(directive, "bad-directive", "%s needs a name after it", wording.Quote(s.file.Slice(directive)))
		return Token{}, false
	}
	t, _ := s.word(s.at)
	return t, t.Lexeme != 0
}

func (s *Scanner) define(directive source.Span) {
	name, ok := s.macroName(directive)
	if !ok {
		return
	}
	m := &macro{name: name}
	if s.byteAt(s.at) == '(' {
		feature := wording.No("macros with parameters", "write a function instead")
		s.lacks(feature.So("it cannot define "+wording.Quote(s.Text(name))), name.Span)
		m.body = []Token{{Kind: Illegal}} // so that its uses draw no more errors
	} else {
		m.body = s.macroBody()
	}
	entry := &s.lexemes.entries[name.Lexeme]
	same := func(a, b Token) bool { return a.Kind == b.Kind && a.Lexeme == b.Lexeme }
	if old := entry.macro; old != nil && !slices.EqualFunc(old.body, m.body, same) {
		s.warnf(name.Span, "macro-redefined", "the macro %s is defined again, differently", wording.Quote(entry.text)).
			WithNote(old.name.Span, "the earlier definition")
	}
	entry.macro = m
}

// macroBody reads the rest of the directive as tokens, and expands none of them.
func (s *Scanner) macroBody() (body []Token) {
	for s.skipBlanks(); !s.atDirectiveEnd(); s.skipBlanks() {
		switch classOf[s.text[s.at]] {
		case letter:
			t, _ := s.word(s.at)
			body = append(body, t)
		case punctuation, mark:
			body = append(body, s.operator(s.at))
		default:
			if t, ok := s.otherToken(s.at); ok {
				body = append(body, t)
			}
		}
	}
	return body
}

// libraryHeaders declare the built-in names. C finds them when they are in quotes, too.
var libraryHeaders = []string{
	`"ctype.h"`, `"float.h"`, `"limits.h"`, `"math.h"`, `"stdio.h"`, `"stdlib.h"`, `"string.h"`, `"sylib.h"`,
}

func (s *Scanner) include(directive source.Span) {
	line := s.text[s.at:s.lineEnd(s.at)]
	isNamed := func(header string) bool { return strings.HasPrefix(line, header) }
	if strings.HasPrefix(line, "<") && strings.Contains(line, ">") || slices.ContainsFunc(libraryHeaders, isNamed) {
		return
	}
	if name, _, isClosed := strings.Cut(line[min(1, len(line)):], `"`); isClosed && line[0] == '"' {
		s.lacks(wording.Header(`"`+name+`"`), span(int(directive.Start), s.at+len(name)+2))
		return
	}
	line = strings.TrimSpace(line)
	s.errorf(span(int(directive.Start), s.at+len(line)), "bad-directive",
		"Munch cannot %s", wording.Quote(strings.TrimSpace("#include "+line))).
		Label = "a header's name goes between `<` and `>`; the built-in functions need none"
}

func (s *Scanner) unknownDirective(name string, at source.Span) {
	switch name {
	case "if", "elif":
		s.lacks(wording.No("`#if` or `#elif`", "use `#ifdef`, `#ifndef` and `#else`"), at)
		return
	case "error", "warning", "line":
		s.lacks(wording.No(wording.Quote("#"+name), "leave it out"), at)
		return
	}
	known := []string{"define", "undef", "ifdef", "ifndef", "else", "endif", "include", "pragma"}
	d := s.errorf(at, "bad-directive", "Munch has no directive %s", wording.Quote("#"+name))
	if meant := wording.Closest(name, known); meant != "" {
		d.WithFix("did you mean `#"+meant+"`?", false, source.Edit{Span: at, Text: "#" + meant})
	} else {
		d.Label = "a comment starts with `//`"
		d.WithNote(source.Span{}, "the directives are #"+strings.Join(known, ", #"))
	}
}
