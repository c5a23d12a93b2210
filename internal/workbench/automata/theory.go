package automata

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/advice"
)

// This file reads expressions as a course in theory writes them, as in (a + b)*abb ∪ λ.

const (
	superscripts       = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	unionSigns         = "+∪|∣"
	concatenationSigns = ".·∘⋅"
	starSigns          = "*∗⋆"
	emptyStringSigns   = "εϵλΛ"
	emptySetSigns      = "∅⌀ØφϕΦ"
)

// atOneOf skips spaces, and reports whether one of some signs comes next.
func (p *parser) atOneOf(signs string) bool {
	p.run(unicode.IsSpace)
	return p.peek() != endOfText && strings.ContainsRune(signs, p.peek())
}

func (p *parser) acceptOneOf(signs string) bool {
	found := p.atOneOf(signs)
	if found {
		p.next()
	}
	return found
}

// union = product { ( "+" | "∪" | "|" ) product } .
func (p *parser) union() Expr {
	if p.depth == 0 {
		p.uIsUnion = !strings.ContainsFunc(p.text[p.pos:], isCapitalButU)
	}
	alternatives := Choice{p.product()}
	for p.acceptOneOf(p.unionSigns()) {
		alternatives = append(alternatives, p.product())
	}
	return alternatives
}

// product = power { [ "·" ] power } .
// power = operand { theoryRepeater } .
func (p *parser) product() Expr {
	items := Sequence{p.repetition(p.operand, p.theoryRepeater)}
	for p.acceptOneOf(concatenationSigns) || !p.atOneOf(p.unionSigns()+p.closer+")") && p.peek() != endOfText {
		items = append(items, p.repetition(p.operand, p.theoryRepeater))
	}
	return items
}

// theoryRepeater = "*" | "⁺" | "?" | "^" exponent | superscript .
func (p *parser) theoryRepeater() (r Repetition, ok bool) {
	start := p.pos
	switch r.Max = Unbounded; {
	case p.acceptOneOf("⁺"):
		r.Min = 1
	case p.atOneOf(superscripts):
		for ; strings.ContainsRune(superscripts, p.peek()); r.Max = r.Min {
			r.Min = min(10*r.Min+slices.Index([]rune(superscripts), p.next()), math.MaxInt32/10-1)
		}
	case p.acceptOneOf("?"):
		r.Max = 1
	case p.acceptOneOf("^"):
		r.Min, r.Max = p.exponent(start)
	default:
		return r, p.acceptOneOf(starSigns)
	}
	return r, true
}

// exponent = "*" | "+" | digit | "{" ( "*" | "+" | number ) "}" .
func (p *parser) exponent(start int) (least, most int) {
	braced, ok := p.accept("{"), true
	switch {
	case p.acceptOneOf(starSigns):
		most = Unbounded
	case p.accept("+"):
		least, most = 1, Unbounded
	case braced:
		digits := p.run(func(r rune) bool { return '0' <= r && r <= '9' })
		least, most, ok = number(digits), number(digits), digits != ""
	default: // one digit, since those after it may be symbols
		least = strings.IndexRune("0123456789", p.next())
		most, ok = least, least >= 0
	}
	if !ok || braced && !p.accept("}") {
		p.fail(start, "expected *, + or a number after '^'", asCharacter('^'))
	}
	return least, most
}

// operand = character | escape | class | "ε" | "λ" | "∅" | "(" union ")" | bracketed .
func (p *parser) operand() Expr {
	if p.atOneOf(unionSigns+concatenationSigns+starSigns+")?^⁺") || p.peek() == endOfText {
		start := p.pos
		p.next()
		p.fail(start, "expected a symbol, λ or '(' here",
			`+ is union in this syntax: write a^+ for one or more, and \+ for the character`)
		return Sequence{}
	}
	start := p.pos
	r := p.next()
	switch {
	case r == '(':
		return p.group(start)
	case r == '[' && isGroup(p.text[p.pos:]):
		return p.bracketed(start, "]")
	case r == '{' && strings.Contains(p.text[p.pos:], "}"):
		return p.bracketed(start, "}")
	case r == '[':
		return p.class(start, false)
	case r == '\\':
		return p.escape(start)
	case strings.ContainsRune(emptyStringSigns, r):
		return Sequence{}
	case strings.ContainsRune(emptySetSigns, r):
		return CharSet{}
	case r == 'Σ':
		p.warn(span(start, p.pos), "'Σ' is read as one symbol, not as any symbol of the alphabet",
			"write the alphabet in its place, as in (0 + 1)")
	}
	return Single(r)
}

// unionSigns adds to the usual ones the comma of a set, and a U with an operand after it.
func (p *parser) unionSigns() string {
	signs := unionSigns
	if p.closer == "}" {
		signs += ","
	}
	if p.uIsUnion && p.atOneOf("U") {
		if next := strings.TrimSpace(p.text[p.pos+1:]); next != "" && !strings.Contains("+|*)]},^U", next[:1]) {
			signs += "U"
		}
	}
	return signs
}

func isCapitalButU(r rune) bool { return r != 'U' && 'A' <= r && r <= 'Z' }

// isGroup tells [a(b+c)] from the class [abc] or [+-], by the text after the bracket.
func isGroup(text string) bool {
	inside, _, _ := strings.Cut(text, "]")
	isSymbol := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	return strings.ContainsAny(inside, unionSigns+starSigns+"([") && strings.ContainsFunc(inside, isSymbol) &&
		!strings.ContainsAny(inside, `-\`) && !strings.HasPrefix(inside, "^")
}

// bracketed = "[" union "]" | "{" [ union { "," union } ] "}" .
func (p *parser) bracketed(start int, closer string) Expr {
	defer func(outer string) { p.closer = outer }(p.closer)
	return p.nested(start, closer, asCharacter(rune(p.text[start])), func() Expr {
		if p.closer = closer; p.atOneOf(closer) {
			return CharSet{}
		}
		return p.union()
	})
}

// noteTheory warns of an expression in the usual syntax that seems to be in this one: it has ∪ or λ, or
// else only letters and digits, with no bar, and each + stands between two operands.
func (p *parser) noteTheory() {
	text := p.text[p.pos:]
	at, meaning := strings.IndexAny(text, "∪λΛ"), "an ordinary character"
	if at > 0 && (text[at-1] == '\\' || strings.LastIndex(text[:at], "[") > strings.LastIndex(text[:at], "]")) {
		return
	}
	if at < 0 {
		isForeign := func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("()*+ ∅", r)
		}
		tight := strings.ReplaceAll(text, " ", "") + ")"
		if p.inRule || strings.ContainsFunc(text, isForeign) || strings.Contains(tight, "+)") ||
			strings.Contains(tight, "++") {
			return
		}
		at, meaning = strings.Index(text, "+"), "“one or more”, not union"
	}
	if at >= 0 {
		sign, size := utf8.DecodeRuneInString(text[at:])
		message := advice.Say("'%c' is read as %s", sign, meaning).
			Then("; for the notation of a course in theory, use %v", advice.Setting{Name: "syntax", Value: "theory"})
		p.warn(span(p.pos+at, p.pos+at+size), message.Words(p.Controls), "")
	}
}
