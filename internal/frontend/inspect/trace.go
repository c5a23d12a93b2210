package inspect

import (
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

// A Step is one thing that the parser did, at the token that it had before it.
type Step struct {
	Event      string `json:"event"`
	Line       int    `json:"line"`
	Column     int    `json:"column"`
	Depth      int    `json:"depth"`                // how many productions are open around it
	Production string `json:"production,omitempty"` // that is entered or left
	Token      string `json:"token"`                // that is taken or skipped, or else the lookahead
	Inserted   bool   `json:"inserted,omitempty"`   // a repair made the token up
	*Climb
	*Recovery

	Span   source.Span `json:"-"` // of the token
	Parsed source.Span `json:"-"` // of a production that is left

	cutShort bool // the production is left just after panic mode
}

// A Climb is a decision of precedence climbing.
type Climb struct {
	Precedence       int  `json:"precedence"` // of the operator
	Minimum          int  `json:"minimum"`    // that the open expression takes
	RightAssociative bool `json:"rightAssociative"`
	Taken            bool `json:"taken"`
}

// A Recovery is the way on from an error: a repair, or skipping to a synchronising token.
type Recovery struct {
	Message       string   `json:"message"`
	Repair        string   `json:"repair,omitempty"`
	Synchronizing []string `json:"synchronizing,omitempty"`
}

// Steps yields the steps that a parser recorded while it read from s.
func Steps(s *lexer.Scanner, recorded iter.Seq[parser.Step]) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		var starts []source.Pos // of the open productions
		var end source.Pos      // of the token passed last
		panicked := false       // nothing has been parsed since panic mode
		endOfFile := endOf(s.File())
		for r := range recorded {
			span := r.Token.Span
			if r.Token.Kind == lexer.EOF {
				span = endOfFile
			}
			at := s.File().Position(span.Start)
			step := Step{
				Event: r.Event.String(), Line: at.Line, Column: at.Column, Depth: len(starts), Production: r.Production,
				Token: s.Text(r.Token), Inserted: span.Start == span.End && r.Token.Kind != lexer.EOF, Span: span,
			}
			panicked = panicked && (r.Event == parser.Skip || r.Event == parser.Leave)
			switch r.Event {
			case parser.Enter:
				starts = append(starts, span.Start)
			case parser.Leave:
				step.Depth--
				step.cutShort = panicked
				start := starts[step.Depth]
				step.Parsed, starts = source.Span{Start: start, End: max(start, end)}, starts[:step.Depth]
			case parser.Take, parser.Skip:
				end = span.End
			case parser.Climb:
				step.Climb = &Climb{int(r.Precedence), int(r.Minimum), r.RightAssociative, r.Precedence >= r.Minimum}
			case parser.Error:
				panicked = r.Recovery.Repair == ""
				step.Recovery = &Recovery{Message: r.Recovery.Message, Repair: r.Recovery.Repair}
				for _, kind := range r.Recovery.Synchronizing {
					step.Synchronizing = append(step.Synchronizing, kind.String())
				}
			}
			if !yield(step) {
				return
			}
		}
	}
}

// Describe puts a step into words, which follow the name of its event. An error takes two lines.
func (s Step) Describe(file *source.File) string {
	switch {
	case s.Climb != nil:
		return s.describeClimb()
	case s.Recovery != nil && s.Repair != "":
		return s.Message + "\nrepair: " + s.Repair
	case s.Recovery != nil && len(s.Synchronizing) > 0:
		return s.Message + "\npanic mode, with the synchronising tokens: " + strings.Join(s.Synchronizing, ", ")
	case s.Recovery != nil:
		return s.Message
	case s.cutShort:
		return s.Production + ", after the error"
	case s.Parsed.End > s.Parsed.Start:
		return s.Production + " = " + opening(file.Slice(s.Parsed))
	case s.Production != "":
		return s.Production
	case s.Inserted:
		return wording.Quote(s.Token) + " (inserted)"
	}
	return wording.Quote(s.Token)
}

func (s Step) describeClimb() string {
	subject := fmt.Sprintf("%s has precedence %d", wording.Quote(s.Token), s.Precedence)
	switch {
	case !s.Taken:
		return fmt.Sprintf("%s < minimum %d: leave it to the caller", subject, s.Minimum)
	case s.RightAssociative:
		return fmt.Sprintf("%s >= minimum %d: take it (right-associative)", subject, s.Minimum)
	}
	return fmt.Sprintf("%s >= minimum %d: take it", subject, s.Minimum)
}

// opening quotes the start of a text, without looking at the rest.
func opening(text string) string {
	const most = 40
	for i, r := range text {
		if r == '\n' || i >= most {
			return wording.Quote(strings.TrimSpace(text[:i]) + " ...")
		}
	}
	return wording.Quote(text)
}

// WriteTrace writes a step on each line, indented by its depth. After every 40 levels the
// indentation starts again, as it does in a tree.
func WriteTrace(w io.Writer, format string, file *source.File, steps iter.Seq[Step]) error {
	const levels = 40
	return writeList(w, format, "steps", steps, func(s Step) (text string) {
		margin := strings.Repeat("│ ", s.Depth%levels)
		if s.Depth >= levels {
			margin = fmt.Sprintf("[+%d] %s", s.Depth-s.Depth%levels, margin)
		}
		at, event := place(s.Line, s.Column), s.Event
		for line := range strings.SplitSeq(s.Describe(file), "\n") {
			text += fmt.Sprintf("%-7s %s%-5s %s\n", at, margin, event, escape.Controls(line))
			at, event = "", ""
		}
		return text
	})
}
