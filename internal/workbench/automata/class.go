package automata

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// class = "[" [ "^" ] member { member } "]" . The first member may be a "]".
func (p *parser) class(start int, anyCase bool) CharSet {
	negated := p.accept("^")
	var ranges []CharRange
	for first := true; first || !p.accept("]"); first = false {
		if p.peek() == endOfText {
			p.pos = start + 1
			p.fail(start, "this '[' is never closed", asCharacter('['))
			return nil
		}
		ranges = append(ranges, p.member()...)
	}
	set := Union(ranges)
	if anyCase {
		set = set.AnyCase()
	}
	if negated {
		return set.Complement()
	}
	return set
}

// member = item [ "-" item ] . A "-" that cannot make a range is an ordinary character.
func (p *parser) member() CharSet {
	start := p.pos
	low := p.item()
	if !low.IsSingle() || p.at("-]") || p.text[p.pos:] == "-" || !p.accept("-") {
		return low
	}
	high := p.item()
	switch {
	case !high.IsSingle():
		p.fail(start, "a range must end in a single character", asCharacter('-'))
	case high[0].First < low[0].First:
		p.fail(start, fmt.Sprintf("this range is backwards: %v comes after %v", low, high), "")
	default:
		return CharSet{{low[0].First, high[0].First}}
	}
	return nil
}

// item = character | escape | "[:" name ":]" .
func (p *parser) item() CharSet {
	start := p.pos
	if p.accept("[:") {
		negated := p.lex != nil && p.accept("^")
		if name := p.run(unicode.IsLetter); p.accept(":]") {
			set := NamedClass(name)
			if set == nil {
				p.fail(start, fmt.Sprintf("there is no class named %q", name), "")
			}
			if negated {
				return set.Complement()
			}
			return set
		}
		p.pos = start
	}
	r := p.next()
	switch r {
	case '\\':
		return p.escape(start)
	case '–', '−':
		p.warn(span(start, p.pos), fmt.Sprintf("'%c' (%U) does not make a range", r, r),
			"a range is written with the ASCII -")
	}
	return Single(r)
}

// NamedClass returns one of POSIX's classes, in ASCII, or nil.
func NamedClass(name string) CharSet {
	return pairs(map[string]string{
		"alnum": "09AZaz", "alpha": "AZaz", "blank": "\t\t  ", "cntrl": "\x00\x1f\x7f\x7f",
		"digit": "09", "graph": "!~", "lower": "az", "print": " ~", "punct": "!/:@[`{~",
		"space": "\t\r  ", "upper": "AZ", "word": "09AZ__az", "xdigit": "09AFaf",
	}[name])
}

// pairs makes a set from the first and last characters of its ranges.
func pairs(ends string) CharSet {
	var set CharSet
	for i := 0; i < len(ends); i += 2 {
		set = append(set, CharRange{rune(ends[i]), rune(ends[i+1])})
	}
	return set
}

var shorthands = map[rune]string{'d': "09", 's': "\t\n\f\r  ", 'w': "09AZ__az"}

// escape reads what follows the backslash at start.
func (p *parser) escape(start int) CharSet {
	r := p.next()
	if i := strings.IndexRune("afnrtv", r); i >= 0 {
		return Single(rune("\a\f\n\r\t\v"[i]))
	}
	if set := p.lexEscape(r); set != nil {
		return set
	}
	switch r {
	case endOfText:
		p.fail(start, "the expression ends in a backslash", asCharacter('\\'))
	case 'd', 's', 'w':
		return pairs(shorthands[r])
	case 'D', 'S', 'W':
		return pairs(shorthands[unicode.ToLower(r)]).Complement()
	case 'x':
		return p.codePoint(start, 2)
	case 'u':
		return p.codePoint(start, 4)
	case '1', '2', '3', '4', '5', '6', '7', '8', '9':
		p.fail(start, "a finite automaton cannot match a back-reference", "")
	default:
		if r >= utf8.RuneSelf || !unicode.IsLetter(r) && r != '0' {
			return Single(r)
		}
		p.fail(start, fmt.Sprintf(`there is no escape \%c`, r),
			`the escapes are \n \r \t \f \v \a \d \s \w \D \S \W \x41 \u0041 \x{41}`)
	}
	return nil
}

// codePoint reads a character's number: so many hexadecimal digits, or any number of them in braces.
func (p *parser) codePoint(start, length int) CharSet {
	braced, first := p.accept("{"), p.pos
	digits := p.run(func(r rune) bool {
		return unicode.Is(unicode.ASCII_Hex_Digit, r) && (braced || p.pos-first < length)
	})
	complete := braced && p.accept("}") || !braced && len(digits) == length
	n, err := strconv.ParseInt(digits, 16, 32)
	if !complete || err != nil || n > unicode.MaxRune {
		p.fail(start,
			"this is not the number of a character", `write it in hexadecimal, as in \x41, \u03b5 or \x{1F600}`)
		return nil
	}
	return Single(rune(n))
}
