package automata

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/lazy"
	"github.com/munch-lang/munch/source"
)

// A Lex reads the patterns in the text of a flex file, or of Jison's lexer, where they are JavaScript's.
type Lex struct {
	Text        string
	Definitions map[string]int // for each name, where its pattern starts
	AnyCase     bool
	IsJison     bool
	EndsWords   bool // as in Jison, a pattern that ends in a letter does not match the start of a longer word

	parsed map[use]*Definition
}

// A LexPattern is the pattern of a rule. For Jison it is one of the alternatives, since the first that matches wins.
type LexPattern struct {
	Pattern     Expr // nil for <<EOF>>
	Before      Expr // the trailing context, or nil
	AtLineStart bool
}

type flags struct{ anyCase, dotIsAll, skipsSpace bool } // (?i: (?s: (?x:

type use struct {
	name string
	flags
}

// lookahead is Jison's \b, (?=…) or (?!…). It counts only at the end of a pattern: elsewhere it matches ε.
type lookahead struct{ next Expr }

var (
	lexName    = lazy.Regexp(`^\{([\pL_][-\w\pL]*)\}`)
	lexFlags   = lazy.Regexp(`^\?([isx]*)-?([isx]*):`)
	lexNothing = lazy.Regexp(`^(\(\?#[^)]*\))+`)
	lexSpace   = lazy.Regexp(`^(?s:\s|/\*.*?\*/|\(\?#[^)]*\))+`)
	lexByte    = lazy.Regexp(`^\\([0-7]{1,3}|x[[:xdigit:]]{1,2})`)
	lexWordEnd = lazy.Regexp(`(^|[^\\])\w["']?$`)
)

// Pattern reads the pattern at an offset, and returns where it ends.
func (l *Lex) Pattern(pos int) (patterns []LexPattern, end int, problem *source.Diagnostic) {
	p := l.parser(pos)
	patterns = p.lexRule(flags{anyCase: l.AnyCase})
	if p.failed {
		return nil, p.pos, &p.diagnostics[len(p.diagnostics)-1]
	}
	return patterns, p.pos, nil
}

func (l *Lex) parser(pos int) *parser {
	if l.parsed == nil {
		l.parsed = map[use]*Definition{}
	}
	line, _, _ := strings.Cut(l.Text[pos:], "\n")
	if !l.IsJison && strings.Contains(line, "(?") { // such a group may take several lines
		line = l.Text[pos:]
	}
	return &parser{lex: l, text: l.Text[:pos+len(line)], pos: pos}
}

func (p *parser) endsAt(offset int) bool {
	return p.pos+offset >= len(p.text) || strings.ContainsRune(" \t\n", rune(p.text[p.pos+offset]))
}

// lexRule = [ "^" ] choice [ "/" choice ] [ "$" ] . A definition that is the whole pattern may have the anchors.
func (p *parser) lexRule(f flags) (patterns []LexPattern) {
	if name := lexName().FindStringSubmatch(p.text[p.pos:]); name != nil && p.endsAt(len(name[0])) {
		p.definition(func(inner *parser) { patterns = inner.lexRule(f) })
		return patterns
	}
	for p.lex.IsJison {
		start := p.pos
		items := p.lexSequence(f)
		rule := LexPattern{Pattern: items}
		if text := p.text[start:p.pos]; text == "<<EOF>>" || text == "$" {
			rule.Pattern = nil
		} else if p.lex.EndsWords && !p.at("|") && lexWordEnd().MatchString(text) {
			items = append(items, notBefore(NamedClass("word")))
		}
		if last, ok := append(Sequence{nil}, items...)[len(items)].(lookahead); ok {
			rule.Before = last.next
		}
		if patterns = append(patterns, rule); !p.accept("|") {
			return patterns
		}
	}
	if p.accept("<<EOF>>") || p.accept("<<eof>>") {
		return []LexPattern{{}}
	}
	rule := LexPattern{AtLineStart: p.accept("^"), Pattern: p.lexChoice(f)}
	if p.accept("/") {
		rule.Before = p.lexChoice(f)
	} else if p.accept("$") {
		rule.Before = Single('\n')
	}
	if start := p.pos; !p.endsAt(0) {
		p.fail(start, fmt.Sprintf("unexpected '%c' in this pattern", p.next()), asCharacter(rune(p.text[start])))
	}
	return []LexPattern{rule}
}

// definition reads {NAME}, and gives a parser of what it stands for to a function.
func (p *parser) definition(read func(*parser)) {
	start, name := p.pos, p.take(lexName())[1]
	at, ok := p.lex.Definitions[name]
	if !ok {
		p.fail(start, name+" is not defined", "definitions go before the first %%")
	} else if p.depth >= maxNesting/2 {
		p.fail(start, name+" is defined by itself", "")
	}
	if p.failed {
		return
	}
	inner := p.lex.parser(at)
	inner.depth = p.depth + 1
	if read(inner); inner.failed {
		p.failed, p.pos, p.diagnostics = true, len(p.text), inner.diagnostics
	}
}

func (p *parser) lexChoice(f flags) Expr {
	alternatives := Choice{p.lexSequence(f)}
	for p.accept("|") {
		alternatives = append(alternatives, p.lexSequence(f))
	}
	return Either(alternatives...)
}

func (p *parser) lexSequence(f flags) (items Sequence) {
	for {
		if p.take(lexNothing()); f.skipsSpace {
			p.take(lexSpace())
		}
		if p.endsAt(0) || p.at("|") || p.at(")") || !p.lex.IsJison && (p.at("/") || p.at("$") && p.endsAt(1)) {
			return items
		}
		e := p.lexAtom(f)
		for r, ok := p.repeater(); ok; r, ok = p.repeater() {
			r.Body, r.IsLazy = e, p.lex.IsJison && p.accept("?")
			e = r
		}
		items = append(items, Factors(e)...)
	}
}

func (p *parser) lexAtom(f flags) Expr {
	start := p.pos
	switch {
	case lexName().MatchString(p.text[p.pos:]):
		key := use{lexName().FindString(p.text[p.pos:]), f}
		p.definition(func(inner *parser) {
			if f.skipsSpace = f.skipsSpace || p.lex.IsJison; p.lex.parsed[key] == nil {
				p.lex.parsed[key] = &Definition{strings.Trim(key.name, "{}"), inner.lexChoice(f)}
			}
		})
		return cmp.Or(p.lex.parsed[key], &Definition{}) // there is none after an error
	case p.at(`"`), p.lex.IsJison && p.at("'"):
		var text Sequence
		for quote := string(p.next()); !p.accept(quote); text = append(text, p.lexCharacter(f)) {
			if p.pos == len(p.text) || p.at("\n") {
				p.fail(start, "this quote is not closed on its line", asCharacter(rune(quote[0])))
				break
			}
		}
		return text
	case p.at("["):
		set := p.lexClass(f)
		for p.at("{-}[") || p.at("{+}[") {
			if p.accept("{+}") {
				set = Union(append(set, p.lexClass(f)...))
			} else if p.accept("{-}") {
				set = set.Minus(p.lexClass(f))
			}
		}
		return fromBytes(set)
	case p.accept("."):
		if f.dotIsAll {
			return CharSet{}.Complement()
		}
		return Single('\n').Complement()
	case p.at("*"), p.at("+"), p.at("?"):
		return p.atom() // which says what is wrong
	case p.accept("("):
		return p.lexGroup(start, f)
	case !p.lex.IsJison:
	case p.accept("^"):
		return Sequence{}
	case p.accept("$"), p.accept("<<EOF>>"):
		return Single(EndOfText)
	case p.accept(`\b`):
		return notBefore(NamedClass("word"))
	case p.accept("/!"):
		return notBefore(p.lexAtom(f))
	case p.accept("/"):
		return lookahead{p.lexAtom(f)}
	}
	return p.lexCharacter(f)
}

// notBefore is exact if e is one character. Of a longer text it looks for just the first.
func notBefore(e Expr) lookahead {
	if texts := Spellings(e); len(texts) == 1 && texts[0] != "" {
		e = Single([]rune(texts[0])[0])
	}
	return lookahead{append(Characters(e).Complement(), CharRange{EndOfText, EndOfText})}
}

func (p *parser) lexGroup(start int, f flags) Expr {
	if set := p.take(lexFlags()); set != nil {
		for letter, flag := range map[string]*bool{"i": &f.anyCase, "s": &f.dotIsAll, "x": &f.skipsSpace} {
			*flag = (*flag || strings.Contains(set[1], letter)) && !strings.Contains(set[2], letter)
		}
	}
	isAhead, isNotAhead := p.lex.IsJison && p.accept("?="), p.lex.IsJison && p.accept("?!")
	e := p.nested(start, ")", "a space ends a pattern, unless it is in quotes or in a class",
		func() Expr { return p.lexChoice(f) })
	switch {
	case isAhead:
		return lookahead{e}
	case isNotAhead:
		return notBefore(e)
	}
	return e
}

func (p *parser) lexClass(f flags) CharSet {
	if p.lex.IsJison && p.accept("[^]") {
		return CharSet{}.Complement()
	}
	p.accept("[")
	return p.class(p.pos-1, f.anyCase)
}

func (p *parser) lexCharacter(f flags) Expr {
	start, set := p.pos, Single(p.next())
	if set.Has('\\') {
		set = p.escape(start)
	}
	if f.anyCase {
		set = set.AnyCase()
	}
	return fromBytes(set)
}

// lexEscape reads the escapes that differ in flex or Jison. The character after the backslash has been taken.
func (p *parser) lexEscape(r rune) CharSet {
	if p.lex == nil || r == endOfText || p.lex.IsJison && strings.ContainsRune("dswDSWux", r) {
		return nil
	}
	start := p.pos - 1 - utf8.RuneLen(r)
	var bytes []byte
	for at := start; !utf8.FullRune(bytes) && lexByte().MatchString(p.text[at:]); {
		escape := lexByte().FindString(p.text[at:])
		n, _ := strconv.ParseUint("0"+escape[1:], 0, 8)
		if at, bytes = at+len(escape), append(bytes, byte(n)); len(bytes) == 1 || utf8.Valid(bytes) {
			p.pos = at
		}
	}
	switch {
	case bytes != nil && utf8.Valid(bytes):
		return Single([]rune(string(bytes))[0])
	case bytes != nil:
		return Single(rawByte + rune(bytes[0]))
	case r == 'b':
		return Single('\b')
	}
	return Single(r)
}

// rawByte is added to a byte past ASCII, which makes it one of the code points that no text has.
const rawByte = 0xDC00

// fromBytes turns flex's bytes into characters. A byte that starts a character in UTF-8 stands for all that are
// not ASCII, and the bytes that follow it stand for nothing.
func fromBytes(set CharSet) Expr {
	switch {
	case len(set) == 0 || set[len(set)-1].Last>>8 != rawByte>>8:
		return set
	case set[0].First >= rawByte && set[len(set)-1].Last < rawByte+0xC0:
		return Sequence{}
	}
	return Union(append(set, CharRange{utf8.RuneSelf, unicode.MaxRune}))
}
