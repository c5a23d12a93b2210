package notation

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/spell"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// A piece is a stretch of a rule or a directive that is not yet known to be a symbol.
type piece struct {
	mention
	angled bool // it was in <>
	spaced bool // a space comes before it
}

func (p piece) bare() bool { return p.Quote == 0 && !p.angled }

// A directive is a line such as "%left + -" in a textbook or EBNF grammar.
type directive struct {
	name   string
	pieces []piece
}

// A scope works out which symbol a piece is, in those two notations. A terminal is the same with
// either quote or none, unless something says that the bare word is a name.
type scope struct {
	*reader
	directives []directive
	names      map[string]bool // the bare words that are names: heads, and those of %token
	angledOnly map[string]bool // the heads that are always in <>, so that the bare word is a terminal
	spacing    string          // what %spacing says
	isW3C      bool            // the text has #x20 or [^a], so that square brackets are classes
}

func newScope(r *reader) scope {
	return scope{
		reader: r, names: map[string]bool{}, angledOnly: map[string]bool{},
		isW3C: strings.Contains(r.text, "::=") && (strings.Contains(r.text, "#x") || strings.Contains(r.text, "[^")),
	}
}

// note learns from a piece, which must be done for them all before any is resolved.
func (s *scope) note(p piece) {
	if p.Quote != 0 {
		s.literals[p.Text] = cmp.Or(s.literals[p.Text], p.Quote)
	}
}

func (s *scope) noteHead(p piece) {
	if p.angled {
		s.angledOnly[p.Text] = true
	} else {
		s.names[p.Text] = true
	}
}

func (s *scope) isHead(text string) bool {
	return s.angledOnly[text] || s.names[text] && !s.declared[grammar.Word{Text: text}]
}

func (s *scope) resolve(p piece) mention {
	reserved := p.Text == grammar.EndMarker || p.Text == grammar.Epsilon
	switch {
	case p.Quote != 0 && s.declared[p.Word], p.angled && !reserved, p.bare() && s.names[p.Text]:
	case s.literals[p.Text] != 0:
		p.Quote = s.literals[p.Text]
	case s.angledOnly[p.Text] || reserved:
		p.Quote = '"'
	}
	return p.mention
}

// emptyWords returns the words such as "empty" that stand for ε: they have no rule, and are only ever
// alone in a body. The symbols are those of all bodies, each with whether it is alone.
func (s *scope) emptyWords(symbols iter.Seq2[piece, bool]) map[string]bool {
	isEmpty := map[string]bool{}
	for p, alone := range symbols {
		switch soFar, seen := isEmpty[p.Text]; {
		case p.Quote != 0 || s.names[p.Text] || s.angledOnly[p.Text]:
		case p.Text == s.options.Empty:
			isEmpty[p.Text] = true
		case mayBeEmpty(p.Text) && !s.options.Verbatim && !isEmptyWord(p.Text, false):
			isEmpty[p.Text] = alone && (soFar || !seen)
		}
	}
	for p := range symbols {
		if isEmpty[p.Text] && p.bare() && !isEmptyWord(p.Text, true) && p.Text != s.options.Empty {
			s.guess(p.span, "empty-word", use("verbatim", "", "if it is a terminal"), "%s is read as ε", quote(p.Text))
		}
	}
	return isEmpty
}

// directiveLine reads a directive, up to the end of its line.
func (s *scope) directiveLine() {
	start := s.pos
	s.pos += 1 + nameAt(s.text[s.pos+1:], "-")
	d, at := directive{name: s.text[start:s.pos]}, spanOf(start, s.pos)
	_, isLevel := associativityOf(d.name)
	namesOnly := d.name == "%nterm" || d.name == "%start" // elsewhere "<= >=" is two operators
	for s.pos += run(s.rest(), isBlank); firstRune(s.rest()) != '\n'; s.pos += run(s.rest(), isBlank) {
		if s.directiveComment(len(d.pieces) > 0) {
			continue
		}
		p, from := piece{}, s.pos
		name, n := angleAt(s.rest())
		if n > 0 && (namesOnly || !isSpace(firstRune(s.text[from+1:])) && isWordRune(firstRune(name))) {
			p.Text, p.angled, s.pos = name, true, from+n
		} else if isQuote(firstRune(s.rest())) {
			p.Word, _ = s.literal()
		} else {
			s.pos += run(s.rest(), func(r rune) bool { return !isSpace(r) })
			p.Text = plainPrimes(s.text[from:s.pos])
			if len(p.Text) > 1 && p.Text != ",," { // as in "%left +, -"
				p.Text = strings.TrimSuffix(p.Text, ",")
			}
		}
		if p.span = spanOf(from, s.pos); p.Text != "" {
			s.note(p)
			d.pieces = append(d.pieces, p)
		}
	}
	switch {
	case !isLevel && !slices.Contains(directives(), d.name):
		s.unknownDirective(d.name, at)
	case len(d.pieces) == 0:
		s.errorf(at, "bad-directive", "%s needs a symbol after it", d.name)
	case d.name == "%start" && len(d.pieces) > 1:
		s.errorf(d.pieces[1].span, "bad-directive", "a grammar has one start symbol")
	case d.name == "%spacing" &&
		(len(d.pieces) > 1 || !slices.Contains([]string{Spaced, Compact, Letters}, d.pieces[0].Text)):
		s.errorf(d.pieces[0].span, "bad-directive", "the spacing is one of %s, %s and %s", Spaced, Compact, Letters)
	case d.name == "%spacing":
		s.spacing = d.pieces[0].Text
	default:
		s.declare(d)
	}
}

// directiveComment skips a comment. Its marker may be an operator, so it needs words after it.
func (s *scope) directiveComment(afterSymbol bool) bool {
	n, closed := commentAt(s.rest(), false)
	if n == 0 || !closed || s.options.Comments == Never {
		return false
	}
	wordy := strings.ContainsFunc(s.rest()[:n], isWordRune)
	return (s.options.Comments == Always || strings.HasPrefix(s.rest(), "/*") || afterSymbol && wordy) &&
		s.skipComment(false)
}

// directives lists those that bear on the grammar.
func directives() []string {
	return []string{"%left", "%right", "%nonassoc", "%precedence", "%start", "%token", "%nterm", "%end", "%spacing"}
}

func (s *scope) unknownDirective(name string, at source.Span) {
	known := directives()
	d := s.errorf(at, "unknown-directive", "unknown directive %s", quote(name))
	if near, ok := spell.Nearest(name, known); ok {
		d.WithFix("did you mean "+near+"?", false, source.Edit{Span: at, Text: near})
	} else {
		advise(d, "outside a yacc file, which has a line that starts with %%, there are "+strings.Join(known, " "))
	}
}

func (s *scope) declare(d directive) {
	s.directives = append(s.directives, d)
	for _, p := range d.pieces {
		switch d.name {
		case "%nterm":
			s.noteHead(p)
		case "%end":
			s.spec.End, s.names[p.Text], s.declared[p.Word] = p.Word, true, true
		case "%token":
			if p.Quote == 0 && p.Text != grammar.EndMarker && p.Text != grammar.Epsilon {
				s.names[p.Text] = true
			}
			s.declared[p.Word] = true
		}
	}
}

// applyDirectives runs after the rules are added.
func (s *scope) applyDirectives() {
	for _, d := range s.directives {
		symbols := make([]mention, len(d.pieces))
		for i, p := range d.pieces {
			symbols[i] = s.resolve(p)
			switch d.name {
			case "%nterm":
				s.addBarren(p.mention)
			case "%start":
				s.start = mention{grammar.Word{Text: p.Text}, p.span}
			}
		}
		if associativity, ok := associativityOf(d.name); ok {
			s.addLevel(associativity, symbols)
		}
	}
}
