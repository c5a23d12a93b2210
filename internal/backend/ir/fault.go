package ir

import (
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

// A Fault is a run-time error. Both back ends take their words from this file.
type Fault struct {
	Code    string
	Message string
	Hint    advice.Message // or none
	Span    source.Span

	// Calls are the calls in progress, the innermost first. After MaxCalls of them
	// come Omitted calls that are not listed, and then the outermost one.
	Calls   []Activation
	Omitted int
}

// An Activation is a call in progress, or a run of calls from one place.
type Activation struct {
	Name  string // of the function that was called
	Span  source.Span
	Count int
}

// MaxCalls is how many of the innermost activations a fault lists.
const MaxCalls = 10

// The formats of messages that a native program fills in as it fails.
const (
	IndexFormat   = "index %d is out of range for an array of length %d"
	RepeatFormat  = " (%d times)"
	OmittedFormat = "... and %d more"
)

func (f *Fault) Error() string { return f.Message }

// At gives the fault a place, and returns it.
func (f *Fault) At(span source.Span) *Fault {
	f.Span = span
	return f
}

// DivisionByZero is the fault of / and % on ints, and of a negative power of 0.
func DivisionByZero() *Fault { return &Fault{Code: "division-by-zero", Message: "division by zero"} }

// IndexOutOfRange is the fault of an index outside its dimension.
func IndexOutOfRange(index, length int32) *Fault {
	return &Fault{Code: "index-out-of-range", Message: fmt.Sprintf(IndexFormat, index, length)}
}

// memorySetting is the limit on a program's memory, as advice names it.
func memorySetting() advice.Setting { return advice.Setting{Name: "memory"} }

// StackOverflow is the fault of a call whose frame does not fit.
func StackOverflow(limit int64) *Fault {
	return &Fault{
		Code:    "stack-overflow",
		Message: "stack overflow: this call would pass the memory limit of " + FormatSize(limit),
		Hint: advice.Say("look for recursion that never stops or a huge local array").
			Then(", or raise the limit with %v", memorySetting()),
	}
}

// OutOfMemory is the fault of a program whose variables do not fit even before it starts.
func OutOfMemory(limit int64) *Fault {
	return &Fault{
		Code:    "out-of-memory",
		Message: "out of memory: the variables need more than the memory limit of " + FormatSize(limit),
		Hint:    advice.Say("make the arrays smaller").Then(", or raise the limit with %v", memorySetting()),
	}
}

// EndlessHint is the advice for a program that ran for too long.
const EndlessHint = "look for a loop that never ends"

// TimeLimit is the fault of a run that takes longer than it may.
func TimeLimit(limit string) *Fault {
	return &Fault{Code: "time-limit", Message: "the program was stopped at " + limit, Hint: advice.Say(EndlessHint)}
}

// Interrupted is the fault of a run that is stopped from outside, as by Ctrl-C.
func Interrupted() *Fault {
	return &Fault{Code: "interrupted", Message: "the program was interrupted here"}
}

// MissingMain is the error for a file that is to be run but has no main function. Its place is the end of the text.
func MissingMain(file *source.File) source.Diagnostic {
	end := source.Pos(len(strings.TrimRight(file.Text(), " \t\n")))
	return source.Diagnostic{
		Phase: source.Semantic, Code: "missing-main", Span: source.Span{Start: end, End: end},
		Message: "there is no function `main`, so the program has nowhere to start",
		Notes:   []source.Note{{Message: "add `int main(void) { ... }`"}},
	}
}

// Note says where the call came from.
func (a Activation) Note(file *source.File) string {
	at := file.Position(a.Span.Start)
	note := fmt.Sprintf("in %s, called at %s:%d:%d", wording.Quote(a.Name), file.Name(), at.Line, at.Column)
	if a.Count > 1 {
		note += fmt.Sprintf(RepeatFormat, a.Count)
	}
	return note
}

// Diagnostic returns the fault in the form that errors are shown in, with a note for each call.
func (f *Fault) Diagnostic(file *source.File, controls advice.Controls) source.Diagnostic {
	d := source.Diagnostic{Phase: source.Semantic, Code: f.Code, Message: f.Message, Span: f.Span}
	for i, call := range f.Calls {
		if i == MaxCalls && f.Omitted > 0 {
			d.WithNote(source.Span{}, fmt.Sprintf(OmittedFormat, f.Omitted))
		}
		d.WithNote(source.Span{}, call.Note(file))
	}
	d.WithNote(source.Span{}, "in `main`")
	if hint := f.Hint.Words(controls); hint != "" {
		d.WithNote(source.Span{}, hint)
	}
	return d
}
