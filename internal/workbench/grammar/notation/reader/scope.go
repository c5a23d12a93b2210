package reader

import (
	"cmp"
	"strings"

	"github.com/munch-lang/munch/internal/message/spell"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// A Scope works out which symbol a piece is, in a textbook or EBNF grammar. A terminal is the same with
// either quote or none, unless something says that the bare word is a name.
type Scope struct {
	*Reader
	Hints      scan.Lexicon    // the words that seem to be heads, before the rules are read
	Names      scan.Lexicon    // the bare words that are names: heads, and those of %token
	AngledOnly map[string]bool // the heads that are always in <>, so that the bare word is a terminal
	Directives []Directive
	Spacing    string // what %spacing says
	IsW3C      bool   // the text has #x20 or [^a], so that square brackets are classes

	unmarked scan.Lexicon // the words outside comments and action marks, found on first use
	marks    int          // how many action marks were stepped over
}

// A Directive is a line such as "%left + -" in a textbook or EBNF grammar.
type Directive struct {
	Name   string
	Pieces []Mention
}

// Survey looks over the text for its heads, and reports whether any is in <>.
func (s *Scope) Survey() (anyAngle bool) {
	s.IsW3C = strings.Contains(s.Text, "::=") && (strings.Contains(s.Text, "#x") || strings.Contains(s.Text, "[^"))
	for rest := scan.SkipBlank(s.Text); rest != ""; rest = scan.SkipBlank(rest[len(scan.FirstLine(rest)):]) {
		if o, ok := scan.RuleStart(rest); ok {
			s.Hints[o.Head], anyAngle = true, anyAngle || o.Angled
		}
	}
	return anyAngle
}

// Quoted reads a terminal in quotes or back quotes, or where one may stand, a /pattern/ or a description. "" is ε.
func (s *Scope) Quoted(mayBePattern bool) (word grammar.Word, ok bool) {
	rest := s.Rest()
	if scan.IsQuote(scan.FirstRune(rest)) {
		if word = s.Literal(); word.Text == "" {
			word = grammar.Word{Text: grammar.Epsilon}
		}
		return word, true
	}
	found := scan.Find("^`[^`\\s]+`", rest)
	if found == "" && mayBePattern {
		found = cmp.Or(rest[:scan.RegexAt(rest)], s.description())
	}
	s.Pos += len(found)
	return grammar.Word{Text: strings.Trim(found, "`"), Quote: '"'}, found != ""
}

// description returns the body that comes next if it says in words what a token is, as "any letter but x" does.
func (s *Scope) description() string {
	const words = `^((?i:any|anything|qualquer|cualquier|(?:an? )?sequence of)(?: [^|\n]*?)? ` +
		`(?i:ch?ar|code ?point|letter|digit|symbol|except|but |ascii)[^|\n]*?)[ \t;\r]*(?: \.\s*)?(?:[|\n]|$)`
	isFirst := strings.ContainsRune("-=→:|", scan.LastRune(strings.TrimRight(s.Text[:s.Pos], " \t>")))
	m := scan.Groups(words, s.Rest())
	if m == nil || !isFirst || s.Options.Verbatim || s.Hints[scan.WordsOf(m[1])[1]] {
		return ""
	}
	s.Guess(s.Next(len(m[1])), "packaging", Verbatim(), "%s is read as one terminal", wording.Quote(m[1]))
	return m[1]
}

// Note learns from a piece, which must be done for them all before any is resolved.
func (s *Scope) Note(p Mention) {
	if p.Quote != 0 {
		s.Literals[p.Text] = cmp.Or(s.Literals[p.Text], p.Quote)
	}
}

// NoteHead learns that a piece is a non-terminal.
func (s *Scope) NoteHead(p Mention) {
	if p.Angled {
		s.AngledOnly[p.Text] = true
	} else {
		s.Names[p.Text] = true
	}
}

// Resolve returns the symbol that a piece stands for.
func (s *Scope) Resolve(p Mention) Mention {
	reserved := p.Text == grammar.EndMarker || p.Text == grammar.Epsilon
	switch {
	case p.Quote != 0 && s.Declared[p.Word], p.Angled && !reserved, p.Bare() && s.Names[p.Text]:
	case s.Literals[p.Text] != 0:
		p.Quote = s.Literals[p.Text]
	case s.AngledOnly[p.Text] || reserved:
		p.Quote = '"'
	}
	return p
}

// YaccDirectives are those that a yacc file has too.
const (
	YaccDirectives = "%left %right %nonassoc %precedence %start %token %nterm"
	directives     = YaccDirectives + " %end %spacing"
)

// DirectiveLine reads a directive, up to the end of its line, and reports whether there was one.
func (s *Scope) DirectiveLine() bool {
	if word := scan.FirstWord(s.Rest()); !strings.HasPrefix(word, "%") || word == "%empty" || word == "%prec" {
		return false
	}
	start := s.Pos
	s.Pos += 1 + scan.NameAt(s.Text[s.Pos+1:], "-")
	d, at := Directive{Name: s.Text[start:s.Pos]}, SpanOf(start, s.Pos)
	_, isLevel := AssociativityOf(d.Name)
	namesOnly := d.Name == "%nterm" || d.Name == "%start" // elsewhere "<= >=" is two operators
	for s.Skip(scan.IsBlank); scan.FirstRune(s.Rest()) != '\n'; s.Skip(scan.IsBlank) {
		if s.directiveComment(len(d.Pieces) > 0) {
			continue
		}
		p, from := Mention{}, s.Pos
		name, n := scan.AngleAt(s.Rest())
		if n > 0 && (namesOnly || !scan.IsSpace(scan.FirstRune(s.Text[from+1:])) && scan.StartsWord(name)) {
			p.Text, p.Angled, s.Pos = name, true, from+n
		} else if scan.IsQuote(scan.FirstRune(s.Rest())) {
			p.Word = s.Literal()
		} else {
			s.Skip(func(r rune) bool { return !scan.IsSpace(r) })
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
	case !isLevel && !scan.Among(d.Name, directives):
		problem := s.Errorf(at, "unknown-directive", "unknown directive %s", wording.Quote(d.Name))
		if near, ok := spell.Nearest(d.Name, strings.Fields(directives)); ok {
			problem.WithFix("did you mean "+near+"?", false, source.Edit{Span: at, Text: near})
		} else {
			Advise(problem, "outside a yacc file, which has a line that starts with %%, there are "+directives)
		}
	case len(d.Pieces) == 0:
		s.Errorf(at, "bad-directive", "%s needs a symbol after it", d.Name)
	case d.Name == "%start" && len(d.Pieces) > 1:
		s.Errorf(d.Pieces[1].Span, "bad-directive", "a grammar has one start symbol")
	case d.Name == "%spacing" && (len(d.Pieces) > 1 || !scan.Among(d.Pieces[0].Text, Spaced+" "+Compact+" "+Letters)):
		s.Errorf(d.Pieces[0].Span, "bad-directive", "the spacing is one of %s, %s and %s", Spaced, Compact, Letters)
	case d.Name == "%spacing":
		s.Spacing = d.Pieces[0].Text
	default:
		s.declare(d)
	}
	return true
}

// directiveComment skips a comment. Its marker may be an operator, so it needs words after it.
func (s *Scope) directiveComment(afterSymbol bool) bool {
	n, closed := scan.CommentAt(s.Rest(), false)
	isPlain := s.At("/*") || afterSymbol && strings.ContainsFunc(s.Rest()[:n], scan.IsWordRune)
	return closed && s.Options.Comments != Never && (isPlain || s.Options.Comments == Always) && s.SkipComment(false)
}

func (s *Scope) declare(d Directive) {
	s.Directives = append(s.Directives, d)
	for _, p := range d.Pieces {
		if p.Angled || d.Name == "%nterm" {
			s.Hints[p.Text] = true
		}
		switch d.Name {
		case "%nterm":
			s.NoteHead(p)
		case "%start":
			s.Start = Mention{Word: grammar.Word{Text: p.Text}, Span: p.Span}
		case "%end":
			s.Spec.End, s.Names[p.Text], s.Declared[p.Word] = p.Word, true, true
		case "%token":
			if s.Declared[p.Word] = true; p.Quote == 0 && p.Text != grammar.EndMarker && p.Text != grammar.Epsilon {
				s.Names[p.Text] = true
			}
		}
	}
}

// ApplyDirectives runs after the rules are added.
func (s *Scope) ApplyDirectives() {
	for _, d := range s.Directives {
		if associativity, ok := AssociativityOf(d.Name); ok {
			for i, p := range d.Pieces {
				d.Pieces[i] = s.Resolve(p)
			}
			s.AddLevel(associativity, d.Pieces)
		} else if d.Name == "%nterm" {
			s.AddBarren(d.Pieces...)
		}
	}
}

// SkipActionMark steps over the #name in a body that calls an action, as in "D → int #declare id ;". It is
// the start of a comment instead if most of the words after it are no symbols of the grammar.
func (s *Scope) SkipActionMark() bool {
	mark := scan.Find(`^#\pL(?:-?[\pL\pN_])+`, s.Rest())
	if _, character := scan.W3cCharacterAt(mark); mark == "" || IsSet(s.Options.Comments) || s.Hints[mark[1:]] ||
		character > 0 {
		return false
	}
	if s.unmarked == nil {
		s.unmarked = scan.Lexicon{}
		for _, word := range scan.WordsOf(scan.Pattern(`#.*`).ReplaceAllString(s.Text, "")) {
			s.unmarked[word] = true
		}
	}
	balance := min(s.marks, 1) // a grammar with one mark is likely to have more
	for word := range strings.FieldsSeq(scan.Find(`^.*`, s.Rest()[len(mark):])) {
		name := word[:scan.NameAt(word, "")]
		switch {
		case word[0] == '#':
			balance += 2
		case name == "", s.unmarked[name], scan.IsTokenWord(name), scan.IsCapitals(name):
			balance++
		case len(name) > 1 || scan.IsDigit(rune(name[0])):
			balance--
		}
	}
	at := s.Next(len(mark))
	if balance < 0 {
		s.NoteComment(at)
		return false
	}
	s.Guess(at, "looks-like-comment", Use("comments", Always, "if it starts a comment"),
		"%s is read as an action mark, and left out", s.QuoteAt(at))
	s.Pos, s.marks = int(at.End), s.marks+1
	return true
}
