package report

import "github.com/munch-lang/munch/source"

// A Range is a span in lines and columns. It ends before EndColumn.
type Range struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

// RangeOf returns the lines and columns of a span.
func RangeOf(file *source.File, span source.Span) Range {
	start, end := file.Position(span.Start), file.Position(span.End)
	return Range{start.Line, start.Column, end.Line, end.Column}
}

// A Record is a diagnostic in the form that JSON results have.
type Record struct {
	File string `json:"file"`
	Range
	Severity string       `json:"severity"`
	Phase    string       `json:"phase"`
	Code     string       `json:"code"`
	Message  string       `json:"message"`
	Label    string       `json:"label,omitempty"`
	Notes    []noteRecord `json:"notes"`
	Fixes    []fixRecord  `json:"fixes"`
}

type noteRecord struct {
	Message string `json:"message"`
	*Range         // nil for advice that belongs to no place
}

type fixRecord struct {
	Message string       `json:"message"`
	Certain bool         `json:"certain"`
	Edits   []editRecord `json:"edits"`
}

type editRecord struct {
	Range
	Text string `json:"text"`
}

// Records converts diagnostics. No list in the result is nil, so none is null in JSON.
func Records(file *source.File, diagnostics []source.Diagnostic) []Record {
	records := make([]Record, len(diagnostics))
	for i, d := range diagnostics {
		r := Record{
			File: file.Name(), Range: RangeOf(file, d.Span),
			Severity: d.Severity.String(), Phase: d.Phase.String(),
			Code: d.Code, Message: d.Message, Label: d.Label,
			Notes: make([]noteRecord, len(d.Notes)), Fixes: make([]fixRecord, len(d.Fixes)),
		}
		for j, note := range d.Notes {
			r.Notes[j].Message = note.Message
			if isPlaced(note) {
				r.Notes[j].Range = new(RangeOf(file, note.Span))
			}
		}
		for j, fix := range d.Fixes {
			r.Fixes[j] = fixRecord{fix.Message, fix.Certain, make([]editRecord, len(fix.Edits))}
			for k, edit := range fix.Edits {
				r.Fixes[j].Edits[k] = editRecord{RangeOf(file, edit.Span), edit.Text}
			}
		}
		records[i] = r
	}
	return records
}
