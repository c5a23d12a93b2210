package llvm

import (
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/source"
)

// A site is a place where the program can fail. An executable carries the text of the error for each.
type site struct {
	span source.Span
	call *ir.Instr // if it is one of the program's functions. A macro can have several in one span
}

func (m *module) site(s site) int {
	number, found := m.siteOf[s]
	if !found {
		number = len(m.sites)
		m.sites, m.siteOf[s] = append(m.sites, s), number
	}
	return number
}

// faults writes all that the run-time library needs to report an error.
func (m *module) faults(memory, room int64) {
	m.line("; What a run-time error says.\n")
	m.line("@munch_trail = dso_local global %%trail zeroinitializer")
	m.line("@munch_memory = constant i64 %d", memory)
	m.line("@munch_room = constant i64 %d", room)
	m.line("@munch_max_calls = constant i64 %d", ir.MaxCalls)
	m.line("@munch_no_number_quote = constant i64 %d", ir.NoNumberQuote)
	format := func(name, text string) {
		m.line("@munch_%s_format = constant [%d x i8] c%s", name, len(text)+1, quote(text+"\x00"))
	}
	format("repeat", ir.RepeatFormat)
	format("omitted", ir.OmittedFormat)
	format("no_number", ir.NoNumberFormat)

	fault := func(name string, f *ir.Fault) {
		m.line("@munch_%s_fault = constant {i8*, i8*, i8*} {%s, %s, %s}", name, m.text(f.Code), m.text(f.Message),
			m.text(f.Hint.Words(advice.Flags)))
	}
	index := ir.IndexOutOfRange(0, 0)
	index.Message = ir.IndexFormat
	fault("index", index)
	fault("division", ir.DivisionByZero())
	fault("call", ir.StackOverflow(memory))
	fault("start", ir.OutOfMemory(memory))

	sites := make([]string, len(m.sites))
	for i, s := range m.sites {
		place, excerpt := m.render(s.span)
		note, frame := "i8* null", int64(0)
		if s.call != nil {
			callee := s.call.Call.Func
			note = m.text(escape.Controls(ir.Activation{Name: callee.Name, Span: s.span}.Note(m.file)))
			frame = callee.Frame / ir.FrameUnit
		}
		sites[i] = fmt.Sprintf("\n  %%site {%s, %s, %s, i64 %d}", m.text(place), m.text(excerpt), note, frame)
	}
	m.line("%%site = type {i8*, i8*, i8*, i64}")
	m.line("@munch_sites = constant [%d x %%site] [%s\n]", len(sites), strings.Join(sites, ","))
}

// render shows an error that has no words, and cuts it where the message and the first note would go.
func (m *module) render(span source.Span) (place, excerpt string) {
	var text strings.Builder
	blank := source.Diagnostic{Span: span, Notes: []source.Note{{}}}
	_ = report.Text(&text, m.file, []source.Diagnostic{blank}, report.Plain) // a Builder never fails
	place, excerpt, _ = strings.Cut(text.String(), " []\n")
	return place, "\n" + strings.TrimSuffix(excerpt, "\n")
}
