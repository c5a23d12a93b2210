package g4

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/source"
)

// A parser reads the body of one rule:
//
//	choice   = sequence { "|" sequence } .
//	sequence = { atom [ ( "?" | "*" | "+" ) [ "?" ] ] } .
//	atom     = literal [ ".." literal ] | set | "." | "~" atom | "(" choice ")" | name .
type parser struct {
	*compiler
	*Rule
	next, depth int
}

func (p *parser) peek() ebnf.Token {
	if p.next == len(p.Body) {
		return ebnf.Sign("end", p.Body[p.next-1].Span)
	}
	return p.Body[p.next]
}

func (p *parser) take(operator string) bool {
	found := p.next < len(p.Body) && p.Body[p.next].Operator == operator
	if found {
		p.next++
	}
	return found
}

// fail reports an error, and gives up the rest of the rule.
func (p *parser) fail(at source.Span, format string, args ...any) automata.CharSet {
	p.report(source.Error, p.Rule, at, format, args...)
	p.next = len(p.Body)
	return nil
}

func (p *parser) expected(what string) automata.CharSet {
	t, place := p.peek(), "before"
	if t.Operator == "end" {
		place = "after"
	}
	return p.fail(t.Span, "expected %s %s %s", what, place, wording.Quote(p.Text[t.Span.Start:t.Span.End]))
}

// choice joins alternatives that are all sets into one set, which ~ can then take.
func (p *parser) choice() automata.Expr {
	choice := automata.Choice{p.sequence()}
	for p.take("|") {
		choice = append(choice, p.sequence())
	}
	return automata.Either(choice...)
}

func (p *parser) sequence() automata.Expr {
	var parts automata.Sequence
	for p.next < len(p.Body) && p.peek().Operator != "|" && p.peek().Operator != ")" {
		switch atom := p.atom(); {
		case p.take("?"):
			parts = append(parts, automata.Repetition{Body: atom, Max: 1, IsLazy: p.take("?")})
		case p.take("*"):
			parts = append(parts, automata.Repetition{Body: atom, Max: automata.Unbounded, IsLazy: p.take("?")})
		case p.take("+"):
			parts = append(parts, automata.Repetition{Body: atom, Min: 1, Max: automata.Unbounded, IsLazy: p.take("?")})
		default:
			parts = append(parts, automata.Factors(atom)...)
		}
	}
	return p.inRow(parts)
}

func (p *parser) inRow(parts automata.Sequence) automata.Expr {
	is := func(i int, c rune) bool {
		set, _ := parts[i].(automata.CharSet)
		return slices.Equal(set, automata.Single(c))
	}
	for i := 1; i < len(parts); i++ {
		if is(i-1, '\r') && is(i, '\n') {
			if p.hasCRLF = true; p.dropsCR {
				parts[i-1] = automata.Sequence{}
			}
		}
	}
	return automata.Concat(parts...)
}

func (p *parser) atom() automata.Expr {
	const maxNesting = 1000
	t := p.peek()
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > maxNesting:
		return p.fail(t.Span, "brackets are nested past the limit of %d", maxNesting)
	case p.take("."):
		return automata.CharSet{}.Complement()
	case p.take("[]"):
		return p.set(t)
	case p.take("~"):
		if set, ok := p.atom().(automata.CharSet); ok {
			return set.Complement()
		}
		return p.fail(t.Span, "~ needs a character, a set, or a choice of those")
	case p.take("("):
		if choice := p.choice(); p.take(")") {
			return choice
		}
		return p.expected("')'")
	case !p.take(""):
		return p.expected("a literal, a set or the name of a rule")
	case t.Quote != 0:
		return p.literal(t)
	case t.Text == "EOF":
		return automata.Single(automata.EndOfText)
	case p.rules[t.Word] == nil:
		return p.fail(t.Span, "there is no lexer rule %s", wording.Quote(t.Text))
	}
	return p.pattern(p.rules[t.Word])
}

// inside returns what is between the quotes or the brackets of a token.
func (p *parser) inside(t ebnf.Token) string {
	return p.Text[t.Span.Start+1 : max(t.Span.End-1, t.Span.Start+1)]
}

// literal reads a literal, or a range such as 'a'..'z'.
func (p *parser) literal(t ebnf.Token) automata.Expr {
	if !p.take("..") {
		var characters automata.Sequence
		for rest := p.inside(t); rest != ""; {
			c := cutCharacter(&rest)
			characters = append(characters, p.between(t, c, c))
		}
		return p.inRow(characters)
	}
	if end := p.peek(); t.Text != "" && end.Text != "" && end.Quote != 0 && p.take("") {
		from, to := p.inside(t), p.inside(end)
		if set := p.between(t, cutCharacter(&from), cutCharacter(&to)); from+to == "" {
			return set
		}
	}
	return p.fail(t.Span, "a range goes from one character to another, as in 'a'..'z'")
}

// set reads a set such as [a-z_\p{Greek}].
func (p *parser) set(t ebnf.Token) automata.CharSet {
	var ranges []automata.CharRange
	for rest := p.inside(t); rest != ""; {
		if strings.HasPrefix(rest, `\p{`) || strings.HasPrefix(rest, `\P{`) {
			name, after, _ := strings.Cut(rest[len(`\p{`):], "}")
			set := property(name)
			if set == nil {
				p.report(source.Warning, p.Rule, t.Span, "the Unicode property %s is not known, so no character has it",
					wording.Quote(name))
			}
			if rest[1] == 'P' {
				set = set.Complement()
			}
			ranges, rest = append(ranges, set...), after
			continue
		}
		first := cutCharacter(&rest)
		last := first
		if len(rest) > 1 && rest[0] == '-' {
			rest = rest[1:]
			last = cutCharacter(&rest)
		}
		ranges = append(ranges, p.between(t, first, last)...)
	}
	return automata.Union(ranges)
}

// between returns a range. As in ANTLR, it gets its other case only if its ends have one, and have it alike.
func (p *parser) between(t ebnf.Token, first, last rune) automata.CharSet {
	if last < first {
		return p.fail(t.Span, "this range is backwards: %v comes after %v", automata.Single(first),
			automata.Single(last))
	}
	lower := automata.CharRange{First: unicode.ToLower(first), Last: unicode.ToLower(last)}
	upper := automata.CharRange{First: unicode.ToUpper(first), Last: unicode.ToUpper(last)}
	if p.AnyCase && (lower.First == first) == (lower.Last == last) && lower.Last-lower.First == upper.Last-upper.First {
		return automata.Union([]automata.CharRange{lower, upper})
	}
	return automata.CharSet{{First: first, Last: last}}
}

// cutCharacter takes a character or an escape from the start of a text.
func cutCharacter(text *string) rune {
	rest, isEscape := strings.CutPrefix(*text, `\`)
	c, n := utf8.DecodeRuneInString(rest)
	if i := strings.IndexRune("nrtbf", c); isEscape && i >= 0 {
		c = rune("\n\r\t\b\f"[i])
	} else if isEscape && c == 'u' {
		digits, length := rest[1:min(len(rest), len("u0041"))], len("u0041")
		if strings.HasPrefix(digits, "{") {
			digits, _, _ = strings.Cut(rest[len("u{"):min(len(rest), len("u{0010FFFF}"))], "}")
			length = len("u{}") + len(digits)
		}
		if code, err := strconv.ParseUint(digits, 16, 21); err == nil && length <= len(rest) {
			c, n = min(rune(code), unicode.MaxRune), length
		}
	}
	*text = rest[n:]
	return c
}

// property returns the characters of a category, a script or a property of Unicode, or nil.
func property(name string) automata.CharSet {
	const start, more = "L Nl Other_ID_Start", " Mn Mc Nd Pc Other_ID_Continue"
	derived := map[string]string{
		"idstart": start, "xidstart": start, "idcontinue": start + more, "xidcontinue": start + more,
		"alphabetic": "L Nl Other_Alphabetic", "alpha": "L Nl Other_Alphabetic", "alnum": "L Nl Other_Alphabetic Nd",
		"uppercase": "Lu Other_Uppercase", "lowercase": "Ll Other_Lowercase", "math": "Sm Other_Math",
	}
	plain := func(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }
	name = plain(name[strings.IndexByte(name, '=')+1:]) // as in Script=Greek
	parts := strings.Fields(derived[name])
	for long, short := range unicode.CategoryAliases {
		if plain(long) == name {
			parts = append(parts, short)
		}
	}
	var ranges []automata.CharRange
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts, unicode.Properties} {
		for key, table := range tables {
			if plain(key) == name || slices.Contains(parts, key) {
				ranges = append(ranges, automata.FromTable(table)...)
			}
		}
	}
	return automata.Union(ranges)
}
