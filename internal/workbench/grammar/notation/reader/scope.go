package reader

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/message/spell"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// A Piece is a stretch of a rule or a directive that is not yet known to be a symbol.
type Piece struct {
	Mention
	Angled bool // it was in <>
	Spaced bool // a space comes before it
}

// Bare reports whether the piece has neither quotes nor <>.
func (p Piece) Bare() bool { return p.Quote == 0 && !p.Angled }

// A directive is a line such as "%left + -" in a textbook or EBNF grammar.
type directive struct {
	Name   string
	Pieces []Piece
}

// A Scope works out which symbol a piece is, in a textbook or EBNF grammar. A terminal is the same with
// either quote or none, unless something says that the bare word is a name.
type Scope struct {
	*Reader
	Directives []directive
	Names      map[string]bool // the bare words that are names: heads, and those of %token
	AngledOnly map[string]bool // the heads that are always in <>, so that the bare word is a terminal
	Spacing    string          // what %spacing says
	IsW3C      bool            // the text has #x20 or [^a], so that square brackets are classes
}

// NewScope returns a scope that knows no names yet.
func NewScope(r *Reader) Scope {
	return Scope{
		Reader: r, Names: map[string]bool{}, AngledOnly: map[string]bool{},
		IsW3C: strings.Contains(r.Text, "::=") && (strings.Contains(r.Text, "#x") || strings.Contains(r.Text, "[^")),
	}
}

// Note learns from a piece, which must be done for them all before any is resolved.
func (s *Scope) Note(p Piece) {
	if p.Quote != 0 {
		s.Literals[p.Text] = cmp.Or(s.Literals[p.Text], p.Quote)
	}
}

// NoteHead learns that a piece is a non-terminal.
func (s *Scope) NoteHead(p Piece) {
	if p.Angled {
		s.AngledOnly[p.Text] = true
	} else {
		s.Names[p.Text] = true
	}
}

// IsHead reports whether a name is that of a non-terminal.
func (s *Scope) IsHead(text string) bool {
	return s.AngledOnly[text] || s.Names[text] && !s.Declared[grammar.Word{Text: text}]
}

// Resolve returns the symbol that a piece stands for.
func (s *Scope) Resolve(p Piece) Mention {
	reserved := p.Text == grammar.EndMarker || p.Text == grammar.Epsilon
	switch {
	case p.Quote != 0 && s.Declared[p.Word], p.Angled && !reserved, p.Bare() && s.Names[p.Text]:
	case s.Literals[p.Text] != 0:
		p.Quote = s.Literals[p.Text]
	case s.AngledOnly[p.Text] || reserved:
		p.Quote = '"'
	}
	return p.Mention
}

// EmptyWords returns the words such as "empty" that stand for ε: they have no rule, and are only ever
// alone in a body. The symbols are those of all bodies, each with whether it is alone.
func (s *Scope) EmptyWords(symbols iter.Seq2[Piece, bool]) map[string]bool {
	isEmpty := map[string]bool{}
	for p, alone := range symbols {
		switch soFar, seen := isEmpty[p.Text]; {
		case p.Quote != 0 || s.Names[p.Text] || s.AngledOnly[p.Text]:
		case p.Text == s.Options.Empty:
			isEmpty[p.Text] = true
		case scan.MayBeEmpty(p.Text) && !s.Options.Verbatim && !scan.IsEmptyWord(p.Text, false):
			isEmpty[p.Text] = alone && (soFar || !seen)
		}
	}
	for p := range symbols {
		if isEmpty[p.Text] && p.Bare() && !scan.IsEmptyWord(p.Text, true) && p.Text != s.Options.Empty {
			s.Guess(p.Span, "empty-word", Use("verbatim", "", "if it is a terminal"), "%s is read as ε",
				wording.Quote(p.Text))
		}
	}
	return isEmpty
}

// DirectiveLine reads a directive, up to the end of its line.
func (s *Scope) DirectiveLine() {
	start := s.Pos
	s.Pos += 1 + scan.NameAt(s.Text[s.Pos+1:], "-")
	d, at := directive{Name: s.Text[start:s.Pos]}, SpanOf(start, s.Pos)
	_, isLevel := AssociativityOf(d.Name)
	namesOnly := d.Name == "%nterm" || d.Name == "%start" // elsewhere "<= >=" is two operators
	for s.Skip(scan.IsBlank); scan.FirstRune(s.Rest()) != '\n'; s.Skip(scan.IsBlank) {
		if s.directiveComment(len(d.Pieces) > 0) {
			continue
		}
		p, from := Piece{}, s.Pos
		name, n := scan.AngleAt(s.Rest())
		if n > 0 && (namesOnly || !scan.IsSpace(scan.FirstRune(s.Text[from+1:])) && scan.StartsWord(name)) {
			p.Text, p.Angled, s.Pos = name, true, from+n
		} else if scan.IsQuote(scan.FirstRune(s.Rest())) {
			p.Word, _ = s.Literal()
		} else {
			s.Pos += scan.Run(s.Rest(), func(r rune) bool { return !scan.IsSpace(r) })
			p.Text = scan.PlainPrimes(s.Text[from:s.Pos])
			if len(p.Text) > 1 && p.Text != ",," { // as in "%left +, -"
				p.Text = strings.TrimSuffix(p.Text, ",")
			}
		}
		if p.Span = SpanOf(from, s.Pos); p.Text != "" {
			s.Note(p)
			d.Pieces = append(d.Pieces, p)
		}
	}
	switch {
	case !isLevel && !slices.Contains(Directives(), d.Name):
		s.unknownDirective(d.Name, at)
	case len(d.Pieces) == 0:
		s.Errorf(at, "bad-directive", "%s needs a symbol after it", d.Name)
	case d.Name == "%start" && len(d.Pieces) > 1:
		s.Errorf(d.Pieces[1].Span, "bad-directive", "a grammar has one start symbol")
	case d.Name == "%spacing" &&
		(len(d.Pieces) > 1 || !slices.Contains([]string{Spaced, Compact, Letters}, d.Pieces[0].Text)):
		s.Errorf(d.Pieces[0].Span, "bad-directive", "the spacing is one of %s, %s and %s", Spaced, Compact, Letters)
	case d.Name == "%spacing":
		s.Spacing = d.Pieces[0].Text
	default:
		s.declare(d)
	}
}

// directiveComment skips a comment. Its marker may be an operator, so it needs words after it.
func (s *Scope) directiveComment(afterSymbol bool) bool {
	n, closed := scan.CommentAt(s.Rest(), false)
	if n == 0 || !closed || s.Options.Comments == Never {
		return false
	}
	wordy := strings.ContainsFunc(s.Rest()[:n], scan.IsWordRune)
	return (s.Options.Comments == Always || strings.HasPrefix(s.Rest(), "/*") || afterSymbol && wordy) &&
		s.SkipComment(false)
}

// Directives lists those that bear on the grammar.
func Directives() []string {
	return []string{"%left", "%right", "%nonassoc", "%precedence", "%start", "%token", "%nterm", "%end", "%spacing"}
}

func (s *Scope) unknownDirective(name string, at source.Span) {
	known := Directives()
	d := s.Errorf(at, "unknown-directive", "unknown directive %s", wording.Quote(name))
	if near, ok := spell.Nearest(name, known); ok {
		d.WithFix("did you mean "+near+"?", false, source.Edit{Span: at, Text: near})
	} else {
		Advise(d, "outside a yacc file, which has a line that starts with %%, there are "+strings.Join(known, " "))
	}
}

func (s *Scope) declare(d directive) {
	s.Directives = append(s.Directives, d)
	for _, p := range d.Pieces {
		switch d.Name {
		case "%nterm":
			s.NoteHead(p)
		case "%end":
			s.Spec.End, s.Names[p.Text], s.Declared[p.Word] = p.Word, true, true
		case "%token":
			if p.Quote == 0 && p.Text != grammar.EndMarker && p.Text != grammar.Epsilon {
				s.Names[p.Text] = true
			}
			s.Declared[p.Word] = true
		}
	}
}

// ApplyDirectives runs after the rules are added.
func (s *Scope) ApplyDirectives() {
	for _, d := range s.Directives {
		symbols := make([]Mention, len(d.Pieces))
		for i, p := range d.Pieces {
			symbols[i] = s.Resolve(p)
			switch d.Name {
			case "%nterm":
				s.AddBarren(p.Mention)
			case "%start":
				s.Start = Mention{grammar.Word{Text: p.Text}, p.Span}
			}
		}
		if associativity, ok := AssociativityOf(d.Name); ok {
			s.AddLevel(associativity, symbols)
		}
	}
}

// SkipActionMark steps over the #name in a body that calls an action, as in "D → int #declare id ;". It is
// the start of a comment instead if most of the words after it are no symbols of the grammar.
func (s *Scope) SkipActionMark(isHead func(string) bool) bool {
	rest, isMarked := strings.CutPrefix(s.Rest(), "#")
	if !isMarked || IsSet(s.Options.Comments) || !unicode.IsLetter(scan.FirstRune(rest)) {
		return false
	}
	n := scan.NameAt(rest, "-")
	if _, character := scan.W3cCharacterAt(s.Rest()); n < 2 || isHead(rest[:n]) || character > 0 {
		return false
	}
	if s.unmarked == nil {
		s.unmarked = map[string]bool{}
		for _, line := range scan.Lines(s.Text) {
			line, _, _ = strings.Cut(line, "#")
			for _, word := range scan.WordsOf(line) {
				s.unmarked[word] = true
			}
		}
	}
	balance := min(s.actionMarks, 1) // a grammar with one mark is likely to have more
	for word := range strings.FieldsSeq(scan.FirstLine(rest[n:min(len(rest), n+scan.MaxLookahead)])) {
		name := word[:scan.NameAt(word, "")]
		switch {
		case word[0] == '#':
			balance += 2
		case name == "", s.unmarked[name], scan.IsTokenWord(name), name != strings.ToLower(name) &&
			name == strings.ToUpper(name):
			balance++
		case len(name) > 1 || scan.IsDigit(rune(name[0])):
			balance--
		}
	}
	at := SpanOf(s.Pos, s.Pos+1+n)
	if balance < 0 {
		s.NoteComment(at)
		return false
	}
	s.Guess(at, "looks-like-comment", Use("comments", Always, "if it starts a comment"),
		"%s is read as an action mark, and left out", s.QuoteAt(at))
	s.Pos, s.actionMarks = int(at.End), s.actionMarks+1
	return true
}
