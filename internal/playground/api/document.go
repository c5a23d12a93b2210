package api

import (
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/render/units"
	"github.com/munch-lang/munch/source"
)

// A document is the text of an editor. Go counts its bytes, and the page its UTF-16 units.
type document struct {
	*source.File
	ruler units.Ruler
	mark  int // 1 if the editor has a byte order mark, which the decoded text has not
}

// A span is a start and an end in UTF-16 units.
type span [2]int

func newDocument(text string) *document {
	doc := &document{File: source.New("playground", []byte(text))}
	doc.ruler = units.Ruler{Encoding: units.UTF16, Text: doc.Text()}
	if strings.HasPrefix(text, "\uFEFF") {
		doc.mark = 1
	}
	return doc
}

func (doc *document) span(s source.Span) span {
	before := func(at source.Pos) int { return doc.mark + doc.ruler.Before(min(int(at), len(doc.Text()))) }
	return span{before(s.Start), before(s.End)}
}

func (doc *document) place(s source.Span) string {
	at := doc.Position(s.Start)
	return fmt.Sprintf("%d:%d", at.Line, at.Column)
}

// commentLines colours the lines that are all comment, in a grammar or a file of rules.
func (doc *document) commentLines() (highlights []highlight) {
	var start source.Pos
	for line := range strings.Lines(doc.Text()) {
		end := start + source.Pos(len(line))
		if strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "//") {
			highlights = append(highlights, highlight{doc.span(source.Span{Start: start, End: end}), "comment"})
		}
		start = end
	}
	return highlights
}

// A check is what an editor shows of its text.
type check struct {
	Highlights []highlight `json:"highlights,omitempty"`
	Problems   []problem   `json:"problems,omitempty"`
	Summary    string      `json:"summary"`
}

type highlight struct {
	Span span   `json:"span"`
	Kind string `json:"kind"`
}

type problem struct {
	Severity string `json:"severity"`
	Code     string `json:"code,omitempty"`
	remark
	Notes   []remark `json:"notes,omitempty"`
	Fixes   []fix    `json:"fixes,omitempty"`
	Actions []action `json:"actions,omitempty"`
}

type remark struct {
	Message string `json:"message"`
	Span    *span  `json:"span,omitempty"`
	Place   string `json:"place,omitempty"`
}

type fix struct {
	Message string `json:"message"`
	Edits   []edit `json:"edits"`
}

type edit struct {
	Span span   `json:"span"`
	Text string `json:"text"`
}

// check lists diagnostics. If there are none, the summary is the one given.
func (doc *document) check(diagnostics []source.Diagnostic, summary string) check {
	c := check{Summary: summary}
	var counts [2]int
	for _, d := range diagnostics {
		if counts[d.Severity]++; counts[d.Severity] <= maxProblems {
			c.Problems = append(c.Problems, doc.problem(d))
		}
	}
	if len(diagnostics) > 0 {
		c.Summary = wording.Count(counts[source.Error], "error") + ", " +
			wording.Count(counts[source.Warning], "warning")
		if len(c.Problems) < len(diagnostics) {
			c.Summary += fmt.Sprintf(", of which %d are listed", len(c.Problems))
		}
		c.Summary = sentence(c.Summary)
	}
	return c
}

func (doc *document) problem(d source.Diagnostic) problem {
	located := func(message string, at source.Span) remark {
		return remark{escape.Controls(message), new(doc.span(at)), doc.place(at)}
	}
	p := problem{Severity: d.Severity.String(), Code: d.Code, remark: located(d.Message, d.Span)}
	if d.Label != "" {
		p.Notes = append(p.Notes, remark{Message: escape.Controls(d.Label)})
	}
	for _, note := range d.Notes {
		if note.Span == (source.Span{}) {
			p.Notes = append(p.Notes, remark{Message: escape.Controls(note.Message)})
		} else {
			p.Notes = append(p.Notes, located(note.Message, note.Span))
		}
	}
	for _, f := range d.Fixes {
		var edits []edit
		for _, e := range f.Edits {
			edits = append(edits, edit{doc.span(e.Span), e.Text})
		}
		if edits != nil {
			p.Fixes = append(p.Fixes, fix{escape.Controls(f.Message), edits})
		}
	}
	return p
}
