package notation

import (
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// A textbook reads its grammar in three steps, since what a stretch of text is depends on all the
// rest: it finds the heads, then cuts each line into pieces at spaces, quotes and bars, and then,
// knowing whether the grammar is compact, parts the pieces into symbols.
type textbook struct {
	scope
	rules    []*rawRule
	hints    lexicon // the words that seem to be heads
	anyAngle bool    // some head is in <>
	skipped  []int   // the places of the lines that are no rules

	hasRemarks        bool                // some were stepped over
	warnedOfSemicolon bool                // one that may start a comment
	doubtfulWord      *mention            // the first terminal that may be several letters
	closesLater       map[source.Pos]bool // the openers whose rule has a closer for them
}

// A rawRule is a head and its alternatives, as pieces.
type rawRule struct {
	head         piece
	arrow        string
	indent       int
	alternatives []*alternative
	closed       bool // by a ; on a line of its own
}

type alternative struct {
	written []piece // as spaces and quotes part them
	pieces  []piece
	prec    piece
}

func (r *rawRule) last() *alternative { return r.alternatives[len(r.alternatives)-1] }

// pieces yields the pieces of all the bodies, as they were written.
func (r *rawRule) pieces(yield func(piece) bool) {
	for _, a := range r.alternatives {
		for _, p := range a.written {
			if !yield(p) {
				return
			}
		}
	}
}

func readTextbook(r *reader) {
	t := &textbook{scope: newScope(r)}
	r.lines = t
	t.findHeads()
	for t.pos < len(t.text) {
		t.line()
		t.pos = min(t.pos+1, len(t.text))
	}
	if r.Notation != BNF && t.anyAngle && r.options.Notation != Textbook {
		r.Notation = BNF
	}
	for _, rule := range t.rules {
		t.fillEllipses(rule)
	}
	for a := range t.alternatives {
		a.written = a.pieces
	}
	t.part()
	t.dropEndMarker()
	t.dropEmptyWords()
	t.findSplitBrackets()
	if t.style.signs {
		t.readSigns()
		return
	}
	for _, rule := range t.rules {
		for _, a := range rule.alternatives {
			t.addAlternative(rule, a)
		}
	}
	t.applyDirectives()
}

func (t *textbook) findHeads() {
	for rest := skipBlank(t.text); rest != ""; rest = skipBlank(rest) {
		if o, ok := ruleStart(rest); ok {
			t.hints.add(o.head)
			t.anyAngle = t.anyAngle || o.angled
		}
		_, rest, _ = strings.Cut(rest, "\n")
	}
}

// line reads up to the end of a line.
func (t *textbook) line() {
	indent := run(t.rest(), isBlank)
	for t.pos += indent; t.skipComment(true); {
		t.pos += run(t.rest(), isBlank)
	}
	var rule *rawRule
	if len(t.rules) > 0 {
		rule = t.rules[len(t.rules)-1]
	}
	rest := t.rest()
	o, opens := ruleStart(rest)
	// Under a rule, an indented "id := E" or ": E" goes on with its body.
	inBody := func(arrow string) bool {
		return rule != nil && indent > rule.indent && arrow != rule.arrow &&
			slices.Contains([]string{":", "=", ":="}, arrow)
	}
	if opens && rule != nil && indent > rule.indent && strings.Contains(rest[:o.length], "\n") {
		opens = false // the last symbol of one body, and the arrow of the next
	}
	unlabelled := rest[labelAt(rest):]
	switch first := firstRune(rest); {
	case first == '\n':
		return
	case first == '%' && !strings.HasPrefix(rest, "%empty") && !strings.HasPrefix(rest, "%prec "):
		t.directiveLine()
		t.noteAngles()
		return
	case opens && !inBody(o.arrow):
		head := piece{mention: mention{grammar.Word{Text: o.head}, spanOf(t.pos+o.start, t.pos+o.end)},
			angled: o.angled}
		rule = &rawRule{head: head, arrow: o.arrow, indent: indent, alternatives: []*alternative{{}}}
		t.noteHead(head)
		t.rules, t.pos = append(t.rules, rule), t.pos+o.length
	case rule == nil || rule.closed:
		t.notARule()
		return
	case isBar(firstRune(unlabelled)):
		t.pos += len(rest) - len(unlabelled)
	case arrowAt(rest) != "" && !inBody(arrowAt(rest)):
		t.pos += len(arrowAt(rest))
		rule.alternatives = append(rule.alternatives, &alternative{})
	case (rule.arrow == ":" || indent <= rule.indent) && first == ';' && skipBlank(firstLine(rest)[1:]) == "":
		t.pos, rule.closed = t.pos+len(firstLine(rest)), true
		return
	case indent <= rule.indent && len(rule.last().pieces) > 0 ||
		strings.Contains(firstLine(rest), rule.arrow) && len(rule.arrow) > 1:
		t.notARule()
		return
	}
	t.body(rule)
}

// noteAngles takes the <names> of the latest directive as hints.
func (t *textbook) noteAngles() {
	if len(t.directives) == 0 {
		return
	}
	d := t.directives[len(t.directives)-1]
	for _, p := range d.pieces {
		if p.angled || d.name == "%nterm" {
			t.anyAngle = t.anyAngle || p.angled
			t.hints.add(p.Text)
		}
	}
}

// notARule says why a line is not the start of a rule, and skips it.
func (t *textbook) notARule() {
	line := strings.TrimRightFunc(firstLine(t.rest()), isSpace)
	start, label := t.pos, labelAt(line)
	t.skipped = append(t.skipped, start)
	t.pos += len(firstLine(t.rest()))
	if at := strings.IndexFunc(line, func(r rune) bool { return unicode.IsControl(r) && !isSpace(r) }); at >= 0 {
		t.errorf(spanOf(start+at, start+at), "stray-character", "stray character %U", firstRune(line[at:]))
		return
	}
	if isBar(firstRune(line)) {
		t.errorf(spanOf(start, start+len(line)), "missing-head", "this alternative belongs to no rule")
		return
	}
	for i := range line {
		if i < label || arrowAt(line[i:]) == "" {
			continue
		}
		head := strings.TrimRightFunc(line[label:i], isSpace)
		at := spanOf(start+label, start+label+len(head))
		switch {
		case head == "":
			t.errorf(spanOf(start+i, start+i+len(arrowAt(line[i:]))), "missing-head",
				"expected a non-terminal before the arrow")
		case strings.ContainsFunc(head, isSpace):
			d := t.errorf(at, "bad-head", "the head of a rule must be one non-terminal, not %s", quote(head))
			advise(d, "the grammar must be context-free; a name with spaces goes in <>, and a comment starts with #")
		default:
			t.errorf(at, "bad-head", "%s cannot be the head of a rule: a name starts with a letter, or stands in <>",
				quote(head))
		}
		return
	}
	if label == len(line) { // it is only a number
		label = 0
	}
	end := start + label + len(firstWord(line[label:]))
	d := t.errorf(spanOf(start+label, end), "missing-arrow", "expected an arrow after %s",
		quote(t.text[start+label:end]))
	advise(d, "a rule looks like A -> b C | d; to go on with the line before, indent this one or start it with |")
}

// dropEndMarker takes the $ of "S → E $" for the end marker, which every grammar gets anyway.
// It must end each body of the first head, which must be in no body, and stand nowhere else.
func (t *textbook) dropEndMarker() {
	if t.options.Verbatim {
		return
	}
	var marked []*alternative
	isMarker := func(p piece) bool { return p.bare() && p.Text == grammar.EndMarker }
	for _, rule := range t.rules {
		start := t.rules[0].head.Text
		for _, a := range rule.alternatives {
			at := slices.IndexFunc(a.pieces, isMarker)
			if rule.head.Text == start && at > 0 && at == len(a.pieces)-1 {
				marked = append(marked, a)
			} else if rule.head.Text == start || at >= 0 {
				return
			}
			if slices.ContainsFunc(a.pieces, func(p piece) bool { return p.Quote == 0 && p.Text == start }) {
				return
			}
		}
	}
	for _, a := range marked {
		t.guess(a.pieces[len(a.pieces)-1].span, "end-marker", use("verbatim", "", "if it is a terminal"),
			"`$` is read as the end marker, which follows the start symbol anyway")
		a.pieces = a.pieces[:len(a.pieces)-1]
	}
}

// dropEmptyWords takes ε out of the bodies, however it is spelt. Inside EBNF's brackets it stays.
func (t *textbook) dropEmptyWords() {
	empty := t.emptyWords(func(yield func(piece, bool) bool) {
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
		a.pieces = slices.DeleteFunc(slices.Clone(a.pieces), func(p piece) bool {
			isEmpty := empty[p.Text] && alone || isEmptyWord(p.Text, alone)
			if p.angled {
				isEmpty = alone && (isEmpty || p.Text == "empty") && !t.isHead(p.Text)
			}
			isEmpty = isEmpty && p.Quote == 0 && !t.names[p.Text]
			t.weigh(slight, isEmpty && !alone && !t.style.signs)
			return isEmpty && (alone || !t.style.signs)
		})
	}
}

func (t *textbook) addAlternative(rule *rawRule, a *alternative) {
	var body []mention
	for _, p := range a.pieces {
		if p.angled && !t.isHead(p.Text) && !t.names[p.Text] {
			t.undefined(p.mention)
		}
		body = append(body, t.resolve(p))
	}
	t.addRule(rule.head.mention, body, t.resolve(a.prec))
}
