// Package textbook reads rules with arrows and BNF's <names>, whose bodies may or may not have spaces.
package textbook

import (
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// Lines are the rules as they stand in the text. What a stretch of text is depends on all the rest, so
// there are three steps: find the heads, cut each line into pieces at spaces, quotes and bars, and then,
// knowing whether the grammar is compact, part the pieces into symbols. Those go to the EBNF parser.
type Lines struct {
	*ebnf.Parser
	Style    Style
	Written  []*Rule
	rule     *Rule // the last of those
	anyAngle bool  // some head is in <>

	unpaired       int          // the opening brackets with no quotes, less the closing ones
	hasSpaces      bool         // between two symbols
	hasSpacedNames bool         // as in < expr >
	lists          scan.Lexicon // the heads that are lists already
}

// A Rule is a head and its bodies, in the pieces that spaces, quotes and bars part.
type Rule struct {
	Head       reader.Mention
	Arrow      string
	Body       []ebnf.Token // its only operators are | and %prec
	Closed     bool         // by a ; on a line of its own
	indent     int
	isNumbered bool // and so may be each of its other lines
}

// awaitsBody reports whether the body in hand has no symbol yet.
func (r *Rule) awaitsBody() bool { return len(r.Body) == 0 || r.Body[len(r.Body)-1].Operator == "|" }

// Read reads the rules into e, and returns how they stood in the text.
func Read(e *ebnf.Parser, s Style) *Lines {
	t := &Lines{Parser: e, Style: s}
	t.anyAngle = t.Survey()
	for word := range strings.FieldsSeq(t.Text) { // the heads may have their <> only in the bodies
		name, _ := scan.AngleAt(word)
		t.anyAngle = t.anyAngle || len(name) > 1 && t.Hints[name]
	}
	t.hasSpacedNames = t.anyAngle && scan.Matches(`(?m)^\s*< [^<>\n]+> *[-:=→]`, t.Text)
	for t.Pos < len(t.Text) {
		t.line()
		t.Pos = min(t.Pos+1, len(t.Text))
	}
	if t.Options.Notation == reader.BNF || t.anyAngle && t.Options.Notation != reader.Textbook {
		t.Notation = reader.BNF
	}
	for _, rule := range t.Written {
		t.Tokens = append(append(t.Tokens, ebnf.Token{Mention: rule.Head}, ebnf.Token{Operator: "="}), rule.Body...)
	}
	t.Tokens = append(t.Tokens, ebnf.Token{Operator: "end"})
	t.part()
	t.dropEndMarker()
	if s.Signs {
		t.markSigns()
	}
	t.Tidy(false)
	if t.Rules(); !s.Signs {
		t.Spec.Definitions = nil // which are for rules that were written in EBNF
	}
	return t
}

// line reads up to the end of a line.
func (t *Lines) line() {
	indent := scan.Run(t.Rest(), scan.IsBlank)
	for t.Pos += indent; t.SkipComment(true); {
		t.Skip(scan.IsBlank)
	}
	rule, rest := t.rule, t.Rest()
	o, opens := scan.RuleStart(rest)
	// Under a rule, an indented "id := E" or ": E" goes on with its body.
	inBody := func(arrow string) bool {
		return rule != nil && indent > rule.indent && arrow != rule.Arrow && scan.Among(arrow, ": = :=")
	}
	if opens && rule != nil && indent > rule.indent && strings.Contains(rest[:o.Length], "\n") {
		opens = false // the last symbol of one body, and the arrow of the next
	}
	unlabelled := rest[scan.LabelAt(rest):]
	switch first := scan.FirstRune(rest); {
	case first == '\n':
		return
	case t.DirectiveLine():
		t.anyAngle = t.anyAngle || scan.Matches(`^\S+ (?:.* )?<\pL[^<>]*>|^%(?:nterm|start) +<`, scan.FirstLine(rest))
		return
	case opens && !inBody(o.Arrow):
		head := reader.Mention{Angled: o.Angled}
		head.Text, head.Span = o.Head, reader.SpanOf(t.Pos+o.Start, t.Pos+o.End)
		rule = &Rule{Head: head, Arrow: o.Arrow, indent: indent, isNumbered: o.Start > 0}
		t.NoteHead(head)
		t.rule, t.Written, t.Pos = rule, append(t.Written, rule), t.Pos+o.Length
	case rule == nil || rule.Closed:
		t.notARule()
		return
	case scan.IsBar(scan.FirstRune(unlabelled)) && (rule.isNumbered || !rule.awaitsBody()), // but not the * of * | /
		rule.isNumbered && rule.awaitsBody() && scan.FirstRune(unlabelled) != '\n' && !scan.StartsWord(rest):
		t.Pos += len(rest) - len(unlabelled)
	case scan.ArrowAt(rest) != "" && !inBody(scan.ArrowAt(rest)):
		rule.Body = append(rule.Body, ebnf.Sign("|", t.Next(len(scan.ArrowAt(rest)))))
		t.Pos += len(scan.ArrowAt(rest))
	case (rule.Arrow == ":" || indent <= rule.indent) && first == ';' && scan.SkipBlank(scan.FirstLine(rest)[1:]) == "":
		t.Pos, rule.Closed = t.Pos+len(scan.FirstLine(rest)), true
		return
	case indent <= rule.indent && !rule.awaitsBody() ||
		len(rule.Arrow) > 1 && strings.Contains(scan.BareText(scan.FirstLine(rest)), rule.Arrow):
		t.notARule()
		return
	}
	t.body(rule)
}

// notARule says why a line is not the start of a rule, and skips it.
func (t *Lines) notARule() {
	line, start := strings.TrimRightFunc(scan.FirstLine(t.Rest()), scan.IsSpace), t.Pos
	t.Pos += len(scan.FirstLine(t.Rest()))
	label := scan.LabelAt(line) % max(len(line), 1) // a line may be only a number
	arrow := label
	for arrow < len(line) && scan.ArrowAt(line[arrow:]) == "" {
		arrow++
	}
	span := func(from int, text string) source.Span { return reader.SpanOf(start+from, start+from+len(text)) }
	control := strings.IndexFunc(line, func(r rune) bool { return unicode.IsControl(r) && !scan.IsSpace(r) })
	switch head := strings.TrimRightFunc(line[label:arrow], scan.IsSpace); {
	case control >= 0:
		t.Errorf(span(control, ""), "stray-character", "stray character %U", scan.FirstRune(line[control:]))
	case scan.IsBar(scan.FirstRune(line)):
		t.Errorf(span(0, line), "missing-head", "this alternative belongs to no rule")
	case arrow == len(line):
		head = scan.FirstWord(head)
		d := t.Errorf(span(label, head), "missing-arrow", "expected an arrow after %s", wording.Quote(head))
		reader.Advise(d,
			"a rule looks like A -> b C | d; to go on with the line before, indent this one or start it with |")
	case head == "":
		t.Errorf(span(arrow, scan.ArrowAt(line[arrow:])), "missing-head", "expected a non-terminal before the arrow")
	case strings.ContainsFunc(head, scan.IsSpace):
		d := t.Errorf(span(label, head), "bad-head", "the head of a rule must be one non-terminal, not %s",
			wording.Quote(head))
		reader.Advise(d, "the grammar must be context-free; a name with spaces goes in <>, and a comment starts with #")
	default:
		t.Errorf(span(label, head), "bad-head",
			"%s cannot be the head of a rule: a name starts with a letter, or stands in <>", wording.Quote(head))
	}
}

// dropEndMarker takes the $ of "S → E $" for the end marker, which every grammar gets anyway.
// It must end each body of the first head, which must be in no body, and stand nowhere else.
func (t *Lines) dropEndMarker() {
	start, head := t.Tokens[0].Text, ""
	isMarker := func(p ebnf.Token) bool { return p.Bare() && p.Text == grammar.EndMarker }
	for i, p := range t.Tokens[:len(t.Tokens)-1] {
		if t.StartsRule(i) {
			head = p.Text
		} else if isMarker(p) != (head == start && t.EndsBody(i)) || isMarker(p) && !t.Is(i-1, "") ||
			p.Quote == 0 && p.Text == start {
			return
		}
	}
	if i := slices.IndexFunc(t.Tokens, isMarker); i >= 0 && !t.Options.Verbatim {
		t.Guess(t.Tokens[i].Span, "end-marker", reader.Use("verbatim", "", "if it is a terminal"),
			"`$` is read as the end marker, which follows the start symbol anyway")
		t.Tokens = slices.DeleteFunc(t.Tokens, isMarker)
	}
}

// A Style settles what a text may leave open.
type Style struct {
	Words    bool   // the grammar is not a compact one
	Signs    bool   // * + ? and ( ) are EBNF's, where they stand as those would
	Brackets string // and so are these, of { and [
}
