package frontend

import "github.com/munch-lang/munch/source"

// maxRounds bounds how often a file is fixed and checked again. One fix can bring another to light.
const maxRounds = 8

// Fixed is the result of Fix.
type Fixed struct {
	Count       int    // how many fixes were made
	Saved       []byte // the new content, in the file's own encoding; nil if Count is 0
	File        *source.File
	Diagnostics []source.Diagnostic // those that File still has
}

// Fix makes the fixes that are certain. It checks the result, and takes back a
// fix that has left the program with more errors than before.
func Fix(file *source.File, mode Mode) Fixed {
	result := Fixed{File: file, Diagnostics: Diagnose(file, mode)}
	for range maxRounds {
		next, ok := result.try(certainFixes(result.Diagnostics), mode, maxSplits)
		if !ok {
			break
		}
		result = next
	}
	return result
}

// maxSplits bounds the search for the harmless fixes among some that do harm.
const maxSplits = 4

// try makes the fixes, or if that adds an error, some of them.
func (f Fixed) try(fixes []*source.Fix, mode Mode, splits int) (Fixed, bool) {
	if len(fixes) == 0 {
		return f, false
	}
	next := Fixed{Count: f.Count + len(fixes), Saved: f.File.Apply(editsOf(fixes))}
	next.File = source.New(f.File.Name(), next.Saved)
	next.Diagnostics = Diagnose(next.File, mode)
	if countErrors(next.Diagnostics) <= countErrors(f.Diagnostics) && next.File.Problem() == nil {
		return next, true
	}
	if len(fixes) == 1 || splits == 0 {
		return f, false
	}
	if next, ok := f.try(fixes[:len(fixes)/2], mode, splits-1); ok {
		return next, true
	}
	return f.try(fixes[len(fixes)/2:], mode, splits-1)
}

func countErrors(diagnostics []source.Diagnostic) (n int) {
	for _, d := range diagnostics {
		if d.Severity == source.Error {
			n++
		}
	}
	return n
}
