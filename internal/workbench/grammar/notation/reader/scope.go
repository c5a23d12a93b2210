package reader

import (
	"cmp"
	"slices"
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
	Hints      scan.Lexicon // the words that seem to be heads, before the rules are read
	Names      scan.Lexicon // the bare words that are names: heads, and those of %token
	AngledOnly scan.Lexicon // the heads that are always in <>, so that the bare word is a terminal
	Listed     scan.Lexicon // the bare words that directives name
	Last       []func()     // what the directives add once the rules are known
	Spacing    string       // what %spacing says
	IsW3C      bool         // the text has #x20 or [^a], so that square brackets are classes
	hasMarks   bool         // some action mark was stepped over
}

// Survey looks over the text for its heads, and reports whether any is in <>.
func (s *Scope) Survey() (anyAngle bool) {
	s.Listed = scan.Lexicon{}
	s.IsW3C = strings.Contains(s.Text, "::=") && (strings.Contains(s.Text, "#x") || strings.Contains(s.Text, "[^"))
	for rest := scan.SkipBlank(s.Text); rest != ""; rest = scan.SkipBlank(rest[len(scan.FirstLine(rest)):]) {
		if o, ok := scan.RuleStart(rest); ok {
			s.Hints[o.Head], anyAngle = true, anyAngle || o.Angled
		}
	}
	return anyAngle
}

// Quoted reads a terminal in quotes or back quotes, one that is described in words, as in <all but ">, or where one
// may stand, a regular expression in slashes. "" is ε.
func (s *Scope) Quoted(mayBePattern bool) (word grammar.Word, ok bool) {
	const (
		inWords = `^<(?:<\pL[^<>\n]+>|\pL+,? [^<>|\n]+ [^<>|\n]*(?:["',*:]|\n +\pL+ )[^<>|\n]*)>`
		marked  = `^(?:/[^\s|/*](?:\\.|\[(?:\\.|[^\]\n])*\]|[^/\n])*[^\s|]/(?:[gimsu]\b)?|r"[^"\n]+")`
	)
	found := scan.Find("^`[^`\\s]+`", s.Rest())
	switch words, pattern := scan.Find(inWords, s.Rest()), scan.Find(marked, s.Rest()); {
	case scan.IsQuote(scan.FirstRune(s.Rest())):
		if word = s.Literal(); word.Text == "" {
			word = grammar.Word{Text: grammar.Epsilon}
		}
		return word, true
	case mayBePattern && strings.ContainsAny(pattern, `[\+^`):
		found = pattern
	case words != "" && !s.Hints[words[1:len(words)-1]] && !s.Options.Verbatim: // it is named as any other <name> is
		s.Guess(s.Next(len(words)), "packaging", Verbatim(), "%s is read as one terminal", wording.Quote(words))
		s.Pos += len(words)
		return grammar.Word{Text: strings.Join(strings.Fields(strings.Trim(words, "<>")), " "), Quote: '"'}, true
	}
	s.Pos += len(found)
	return grammar.Word{Text: strings.Trim(found, "`"), Quote: '"'}, found != ""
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
	directive, pieces, at := s.Text[start:s.Pos], []Mention(nil), SpanOf(start, s.Pos)
	_, isLevel := AssociativityOf(directive)
	namesOnly := directive == "%nterm" || directive == "%start" // elsewhere "<= >=" is two operators
	for s.Skip(scan.IsBlank); scan.FirstRune(s.Rest()) != '\n'; s.Skip(scan.IsBlank) {
		if s.directiveComment(len(pieces) > 0) {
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
			pieces = append(pieces, p)
		}
	}
	switch {
	case !isLevel && !scan.Among(directive, directives):
		problem := s.Errorf(at, "unknown-directive", "unknown directive %s", wording.Quote(directive))
		if near, ok := spell.Nearest(directive, strings.Fields(directives)); ok {
			problem.WithFix("did you mean "+near+"?", false, source.Edit{Span: at, Text: near})
		} else {
			Advise(problem, "outside a yacc file, which has a line that starts with %%, there are "+directives)
		}
	case len(pieces) == 0:
		s.Errorf(at, "bad-directive", "%s needs a symbol after it", directive)
	case directive == "%start" && len(pieces) > 1:
		s.Errorf(pieces[1].Span, "bad-directive", "a grammar has one start symbol")
	case directive == "%spacing" && (len(pieces) > 1 || !scan.Among(pieces[0].Text, Spaced+" "+Compact+" "+Letters)):
		s.Errorf(pieces[0].Span, "bad-directive", "the spacing is one of %s, %s and %s", Spaced, Compact, Letters)
	case directive == "%spacing":
		s.Spacing = pieces[0].Text
	default:
		s.declare(directive, pieces)
	}
	return true
}

// directiveComment skips a comment. Its marker may be an operator, so it needs words after it.
func (s *Scope) directiveComment(afterSymbol bool) bool {
	n, closed := scan.CommentAt(s.Rest(), false)
	isPlain := s.At("/*") || afterSymbol && strings.ContainsFunc(s.Rest()[:n], scan.IsWordRune)
	return closed && s.Options.Comments != Never && (isPlain || s.Options.Comments == Always) && s.SkipComment(false)
}

func (s *Scope) declare(directive string, pieces []Mention) {
	if associativity, ok := AssociativityOf(directive); ok {
		s.Last = append(s.Last, func() {
			for i, p := range pieces {
				pieces[i] = s.Resolve(p)
			}
			s.AddLevel(associativity, pieces)
		})
	}
	for _, p := range pieces {
		s.Listed[p.Text] = s.Listed[p.Text] || p.Bare() && directive != "%start"
		s.Hints[p.Text] = s.Hints[p.Text] || p.Angled || directive == "%nterm"
		switch directive {
		case "%nterm":
			s.NoteHead(p)
			s.Last = append(s.Last, func() { s.AddBarren(p) })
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

// SkipActionMark steps over the #name in a body that calls an action, as in "D → int #declare id ;". It is
// the start of a comment instead if it is the first, and the rest of its line is like prose.
func (s *Scope) SkipActionMark() bool {
	mark := scan.Find(`^#\pL(?:-?[\pL\pN_])+`, s.Rest())
	if _, character := scan.W3cCharacterAt(mark); mark == "" || IsSet(s.Options.Comments) || character > 0 {
		return false
	}
	at, after := s.Next(len(mark)), scan.Find(`^.*`, s.Rest()[len(mark):])
	isSymbol := func(w string) bool {
		return s.Hints[w] || scan.IsTokenWord(w) || scan.IsCapitals(w) || scan.IsLetters(w) && w > "9"
	}
	if words := scan.WordsOf(after); !s.hasMarks && !strings.Contains(after, "#") && len(words) > 0 &&
		!slices.ContainsFunc(words, isSymbol) {
		s.NoteComment(at)
		return false
	}
	s.Guess(at, "looks-like-comment", Use("comments", Always, "if it starts a comment"),
		"%s is read as an action mark, and left out", s.QuoteAt(at))
	s.Pos, s.hasMarks = int(at.End), true
	return true
}
