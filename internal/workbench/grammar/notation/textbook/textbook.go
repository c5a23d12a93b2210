// Package textbook reads rules with arrows and BNF's <names>, whose bodies may or may not have spaces.
package textbook

import (
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// Lines are the rules as they stand in the text. What a stretch of text is depends on all the rest, so
// there are three steps: find the heads, cut each line into pieces at spaces, quotes and bars, and then,
// knowing whether the grammar is compact, part the pieces into symbols.
type Lines struct {
	reader.Scope
	Style    Style
	Rules    []*Rule
	Hints    scan.Lexicon // the words that seem to be heads
	anyAngle bool         // some head is in <>

	hasSpacedNames bool                // as in < expr >
	marksBraces    bool                // EBNF's braces have an operator after them, as in {x}*
	hasRemarks     bool                // some were stepped over
	DoubtfulWord   *reader.Mention     // the first terminal that may be several letters
	SecondArrow    *source.Span        // the first arrow in a body that may start a rule
	ClosesLater    map[source.Pos]bool // the openers whose rule has a closer for them
}

// A Rule is a head and its alternatives, as pieces.
type Rule struct {
	Head         reader.Piece
	Arrow        string
	indent       int
	isNumbered   bool // and so may be each of its other lines
	Alternatives []*Alternative
	Closed       bool // by a ; on a line of its own
}

// An Alternative is one body of a rule.
type Alternative struct {
	Written []reader.Piece // as spaces and quotes part them
	pieces  []reader.Piece
	prec    reader.Piece
}

// Last returns the alternative that is being read.
func (r *Rule) Last() *Alternative { return r.Alternatives[len(r.Alternatives)-1] }

// Pieces yields the pieces of all the bodies, as they were written.
func (r *Rule) Pieces(yield func(reader.Piece) bool) {
	for _, a := range r.Alternatives {
		for _, p := range a.Written {
			if !yield(p) {
				return
			}
		}
	}
}

// Read reads the rules into r, and returns how they stood in the text.
func Read(r *reader.Reader, s Style) *Lines {
	t := &Lines{Scope: reader.NewScope(r), Style: s}
	t.findHeads()
	for t.Pos < len(t.Text) {
		t.line()
		t.Pos = min(t.Pos+1, len(t.Text))
	}
	if r.Notation != reader.BNF && t.anyAngle && r.Options.Notation != reader.Textbook {
		r.Notation = reader.BNF
	}
	for _, rule := range t.Rules {
		t.fillEllipses(rule)
	}
	for a := range t.alternatives {
		a.Written = a.pieces
	}
	t.part()
	t.dropEndMarker()
	t.dropEmptyWords()
	t.findSplitBrackets()
	if t.Style.Signs {
		t.readSigns()
		return t
	}
	for _, rule := range t.Rules {
		for _, a := range rule.Alternatives {
			t.addAlternative(rule, a)
		}
	}
	t.ApplyDirectives()
	return t
}

func (t *Lines) findHeads() {
	for rest := scan.SkipBlank(t.Text); rest != ""; rest = scan.SkipBlank(rest) {
		if o, ok := scan.RuleStart(rest); ok {
			t.Hints.Add(o.Head)
			t.anyAngle, t.hasSpacedNames = t.anyAngle || o.Angled, t.hasSpacedNames || strings.HasPrefix(rest, "< ")
		}
		_, rest, _ = strings.Cut(rest, "\n")
	}
	for word := range strings.FieldsSeq(t.Text) { // the heads may have their <> only in the bodies
		name, _ := scan.AngleAt(word)
		t.anyAngle = t.anyAngle || len(name) > 1 && t.Hints.Has(name)
	}
}

// line reads up to the end of a line.
func (t *Lines) line() {
	indent := scan.Run(t.Rest(), scan.IsBlank)
	for t.Pos += indent; t.SkipComment(true); {
		t.Skip(scan.IsBlank)
	}
	var rule *Rule
	if len(t.Rules) > 0 {
		rule = t.Rules[len(t.Rules)-1]
	}
	rest := t.Rest()
	o, opens := scan.RuleStart(rest)
	// Under a rule, an indented "id := E" or ": E" goes on with its body.
	inBody := func(arrow string) bool {
		return rule != nil && indent > rule.indent && arrow != rule.Arrow &&
			slices.Contains([]string{":", "=", ":="}, arrow)
	}
	if opens && rule != nil && indent > rule.indent && strings.Contains(rest[:o.Length], "\n") {
		opens = false // the last symbol of one body, and the arrow of the next
	}
	unlabelled := rest[scan.LabelAt(rest):]
	switch first := scan.FirstRune(rest); {
	case first == '\n':
		return
	case first == '%' && !strings.HasPrefix(rest, "%empty") && !strings.HasPrefix(rest, "%prec "):
		t.DirectiveLine()
		t.noteAngles()
		return
	case opens && !inBody(o.Arrow):
		head := reader.Piece{Angled: o.Angled}
		head.Text, head.Span = o.Head, reader.SpanOf(t.Pos+o.Start, t.Pos+o.End)
		rule = &Rule{Head: head, Arrow: o.Arrow, indent: indent, isNumbered: o.Start > 0,
			Alternatives: []*Alternative{{}}}
		t.NoteHead(head)
		t.Rules, t.Pos = append(t.Rules, rule), t.Pos+o.Length
	case rule == nil || rule.Closed:
		t.notARule()
		return
	case scan.IsBar(scan.FirstRune(unlabelled)),
		rule.isNumbered && len(rule.Last().pieces) == 0 && unlabelled != rest && scan.FirstRune(unlabelled) != '\n' &&
			!scan.StartsWord(rest):
		t.Pos += len(rest) - len(unlabelled)
	case scan.ArrowAt(rest) != "" && !inBody(scan.ArrowAt(rest)):
		t.Pos += len(scan.ArrowAt(rest))
		rule.Alternatives = append(rule.Alternatives, &Alternative{})
	case (rule.Arrow == ":" || indent <= rule.indent) && first == ';' && scan.SkipBlank(scan.FirstLine(rest)[1:]) == "":
		t.Pos, rule.Closed = t.Pos+len(scan.FirstLine(rest)), true
		return
	case indent <= rule.indent && len(rule.Last().pieces) > 0 ||
		strings.Contains(scan.FirstLine(rest), rule.Arrow) && len(rule.Arrow) > 1:
		t.notARule()
		return
	}
	t.body(rule)
}

// noteAngles takes the <names> of the latest directive as hints.
func (t *Lines) noteAngles() {
	if len(t.Directives) == 0 {
		return
	}
	d := t.Directives[len(t.Directives)-1]
	for _, p := range d.Pieces {
		if p.Angled || d.Name == "%nterm" {
			t.anyAngle = t.anyAngle || p.Angled
			t.Hints.Add(p.Text)
		}
	}
}

// notARule says why a line is not the start of a rule, and skips it.
func (t *Lines) notARule() {
	line := strings.TrimRightFunc(scan.FirstLine(t.Rest()), scan.IsSpace)
	start, label := t.Pos, scan.LabelAt(line)
	t.Pos += len(scan.FirstLine(t.Rest()))
	if at := strings.IndexFunc(line, func(r rune) bool { return unicode.IsControl(r) && !scan.IsSpace(r) }); at >= 0 {
		t.Errorf(reader.SpanOf(start+at, start+at), "stray-character", "stray character %U", scan.FirstRune(line[at:]))
		return
	}
	if scan.IsBar(scan.FirstRune(line)) {
		t.Errorf(reader.SpanOf(start, start+len(line)), "missing-head", "this alternative belongs to no rule")
		return
	}
	for i := range line {
		if i < label || scan.ArrowAt(line[i:]) == "" {
			continue
		}
		head := strings.TrimRightFunc(line[label:i], scan.IsSpace)
		at := reader.SpanOf(start+label, start+label+len(head))
		switch {
		case head == "":
			t.Errorf(reader.SpanOf(start+i, start+i+len(scan.ArrowAt(line[i:]))), "missing-head",
				"expected a non-terminal before the arrow")
		case strings.ContainsFunc(head, scan.IsSpace):
			d := t.Errorf(at, "bad-head", "the head of a rule must be one non-terminal, not %s", wording.Quote(head))
			reader.Advise(d,
				"the grammar must be context-free; a name with spaces goes in <>, and a comment starts with #")
		default:
			t.Errorf(at, "bad-head", "%s cannot be the head of a rule: a name starts with a letter, or stands in <>",
				wording.Quote(head))
		}
		return
	}
	if label == len(line) { // it is only a number
		label = 0
	}
	end := start + label + len(scan.FirstWord(line[label:]))
	d := t.Errorf(reader.SpanOf(start+label, end), "missing-arrow", "expected an arrow after %s",
		wording.Quote(t.Text[start+label:end]))
	reader.Advise(d,
		"a rule looks like A -> b C | d; to go on with the line before, indent this one or start it with |")
}

// dropEndMarker takes the $ of "S → E $" for the end marker, which every grammar gets anyway.
// It must end each body of the first head, which must be in no body, and stand nowhere else.
func (t *Lines) dropEndMarker() {
	if t.Options.Verbatim {
		return
	}
	var marked []*Alternative
	isMarker := func(p reader.Piece) bool { return p.Bare() && p.Text == grammar.EndMarker }
	for _, rule := range t.Rules {
		start := t.Rules[0].Head.Text
		for _, a := range rule.Alternatives {
			at := slices.IndexFunc(a.pieces, isMarker)
			if rule.Head.Text == start && at > 0 && at == len(a.pieces)-1 {
				marked = append(marked, a)
			} else if rule.Head.Text == start || at >= 0 {
				return
			}
			if slices.ContainsFunc(a.pieces, func(p reader.Piece) bool { return p.Quote == 0 && p.Text == start }) {
				return
			}
		}
	}
	for _, a := range marked {
		t.Guess(a.pieces[len(a.pieces)-1].Span, "end-marker", reader.Use("verbatim", "", "if it is a terminal"),
			"`$` is read as the end marker, which follows the start symbol anyway")
		a.pieces = a.pieces[:len(a.pieces)-1]
	}
}

// dropEmptyWords takes ε out of the bodies, however it is spelt. Inside EBNF's brackets it stays.
func (t *Lines) dropEmptyWords() {
	empty := t.EmptyWords(func(yield func(reader.Piece, bool) bool) {
		for a := range t.alternatives {
			for _, p := range a.pieces {
				if !yield(p, len(a.pieces) == 1) {
					return
				}
			}
		}
	})
	for a := range t.alternatives {
		alone := len(a.pieces) == 1
		a.pieces = slices.DeleteFunc(slices.Clone(a.pieces), func(p reader.Piece) bool {
			isEmpty := empty[p.Text] && alone || scan.IsEmptyWord(p.Text, alone)
			if p.Angled {
				isEmpty = alone && (isEmpty || p.Text == "empty") && !t.IsHead(p.Text)
			}
			isEmpty = isEmpty && p.Quote == 0 && !t.Names[p.Text]
			t.Weigh(reader.Slight, isEmpty && !alone && !t.Style.Signs)
			return isEmpty && (alone || !t.Style.Signs)
		})
	}
}

func (t *Lines) addAlternative(rule *Rule, a *Alternative) {
	var body []reader.Mention
	for _, p := range a.pieces {
		if p.Angled && !t.IsHead(p.Text) && !t.Names[p.Text] {
			t.Undefined(p.Mention)
		}
		body = append(body, t.Resolve(p))
	}
	t.AddRule(rule.Head.Mention, body, t.Resolve(a.prec))
}

// A Style settles what a text may leave open.
type Style struct {
	Words    bool   // the grammar is not a compact one
	Signs    bool   // * + ? and ( ) are EBNF's, where they stand as those would
	Brackets string // and so are these, of { and [
}

// fillEllipses puts the alternatives that it stands for in place of the ... in 0 | 1 | ... | 9.
func (t *Lines) fillEllipses(rule *Rule) {
	lone := func(i int) (p reader.Piece) {
		if i >= 0 && i < len(rule.Alternatives) && len(rule.Alternatives[i].pieces) == 1 {
			p = rule.Alternatives[i].pieces[0]
		}
		return p
	}
	var filled []*Alternative
	for i, a := range rule.Alternatives {
		first, dots, last := lone(i-1), lone(i), lone(i+1)
		if !dots.Bare() || !scan.IsEllipsis(dots.Text) || !scan.IsRun(first.Text, last.Text) {
			filled = append(filled, a)
			continue
		}
		for c := first.Text[0] + 1; c < last.Text[0]; c++ {
			p := first
			p.Text, p.Span = string(rune(c)), dots.Span
			t.Note(p)
			filled = append(filled, &Alternative{pieces: []reader.Piece{p}})
		}
	}
	rule.Alternatives = filled
}
