package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

// maxDiagnostics is how many an editor is given for one document. More would only slow it down.
const maxDiagnostics = 1000

// check brings the diagnostics up to date with the text.
func (d *document) check() {
	// A source.File would drop a page break, but the editor counts its column.
	d.file, d.indexed = source.New(d.uri, []byte(strings.ReplaceAll(d.text, "\f", " "))), nil
	switch {
	case d.isGrammar:
		var reading *notation.Reading
		if reading, d.diagnostics = notation.Read(d.file, notation.Options{}); reading != nil {
			d.reading = reading
			d.addGuesses(reading)
		}
	case d.language == nil:
		d.diagnostics = frontend.Diagnose(d.file, frontend.Program)
	case d.language.fault != nil:
		d.diagnostics = d.language.fault
	default:
		d.diagnostics = d.language.loaded.Check(context.Background(), d.file)
	}
	if len(d.diagnostics) > maxDiagnostics { // errors go before warnings
		bySeverity := func(a, b source.Diagnostic) int { return int(a.Severity) - int(b.Severity) }
		slices.SortStableFunc(d.diagnostics, bySeverity)
		d.diagnostics = slices.Clone(d.diagnostics[:maxDiagnostics])
	}
}

func (d *document) addGuesses(reading *notation.Reading) {
	for i, guess := range reading.Guesses {
		d.diagnostics = slices.Insert(d.diagnostics, i, guess.Diagnostic(nil))
	}
}

func (d *document) published() []diagnostic {
	list := make([]diagnostic, len(d.diagnostics))
	for i, found := range d.diagnostics {
		list[i] = d.diagnosticOf(found)
	}
	return list
}

func (d *document) diagnosticOf(found source.Diagnostic) diagnostic {
	result := diagnostic{Range: d.rangeOf(found.Span), Severity: severityError, Code: found.Code, Source: "munch"}
	if found.Severity == source.Warning {
		result.Severity = severityWarning
	}
	lines := []string{found.Message}
	if found.Label != "" {
		lines = append(lines, found.Label)
	}
	for _, note := range found.Notes {
		if note.Span == (source.Span{}) {
			lines = append(lines, "note: "+note.Message)
		} else if d.TextDocument.PublishDiagnostics.RelatedInformation {
			related := object{"location": d.locationOf(note.Span), "message": note.Message}
			result.RelatedInformation = append(result.RelatedInformation, related)
		} else {
			lines = append(lines, fmt.Sprintf("line %d: %s", d.file.Position(note.Span.Start).Line, note.Message))
		}
	}
	result.Message = strings.Join(lines, "\n")
	return result
}

// codeActions offers the fixes on the lines of a range, since a cursor is seldom just where a `;` is missing.
func codeActions(d *document, p *params) (any, error) {
	can := d.TextDocument.CodeAction
	isWanted := func(kind string) bool {
		includes := func(only string) bool { return strings.HasPrefix(kind+".", only+".") }
		return can.CodeActionLiteralSupport != nil &&
			(len(p.Context.Only) == 0 || slices.ContainsFunc(p.Context.Only, includes))
	}
	start, end := d.file.Line(int(p.Range.Start.Line)+1).Start, d.file.Line(int(p.Range.End.Line)+1).End
	actions, hasCertain := []object{}, false
	for _, found := range d.diagnostics {
		for _, fix := range found.Fixes {
			hasCertain = hasCertain || fix.Certain
			if isWanted(quickFix) && found.Span.Start <= end && start <= found.Span.End {
				actions = append(actions, object{
					"title": fix.Message, "kind": quickFix,
					"diagnostics": []diagnostic{d.diagnosticOf(found)}, "edit": d.workspaceEdit(fix.Edits),
				})
				if can.IsPreferredSupport {
					actions[len(actions)-1]["isPreferred"] = fix.Certain
				}
			}
		}
	}
	if !hasCertain || d.isGrammar || d.language != nil || !isWanted(fixAll) {
		return actions, nil
	}
	if fixed := frontend.Fix(d.file, frontend.Program); fixed.Count > 0 {
		edit := d.workspaceEdit(difference(d.file, fixed.File))
		actions = append(actions, object{"title": "apply all the fixes that are certain", "kind": fixAll, "edit": edit})
	}
	return actions, nil
}

// difference returns edits that turn one text into another. If no line has been added or removed,
// it has one for each line that differs, so that the cursor and the editor's marks stay where they are.
func difference(before, after *source.File) (edits []source.Edit) {
	lines := strings.Count(before.Text(), "\n") + 1
	if lines != strings.Count(after.Text(), "\n")+1 {
		return []source.Edit{smallestEdit(0, before.Text(), after.Text())}
	}
	for n := 1; n <= lines; n++ {
		if old, text := before.Slice(before.Line(n)), after.Slice(after.Line(n)); old != text {
			edits = append(edits, smallestEdit(before.Line(n).Start, old, text))
		}
	}
	return edits
}

// smallestEdit replaces old, which starts at the given place, and leaves alone what the two start and end with.
func smallestEdit(at source.Pos, old, text string) source.Edit {
	a, b := []rune(old), []rune(text)
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		at, a, b = at+source.Pos(utf8.RuneLen(a[0])), a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return source.Edit{Span: source.Span{Start: at, End: at + source.Pos(len(string(a)))}, Text: string(b)}
}
