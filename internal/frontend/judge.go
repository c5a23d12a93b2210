package frontend

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The checker judges what the parser proposes, in one way for all of it: the text is edited, and checked again.

// The judge must keep up with typing. One choice among repairs takes a dozen verdicts or so.
const (
	judgeBudget   = 1 << 20 // how many bytes may be checked again for one file
	leastCharge   = 2 << 10
	largestJudged = judgeBudget / 16
)

// A syntax error counts as many faults, since it hides those of its statement.
const syntaxFaults = 100

// newJudge returns a function that counts the errors and the nonsense of file after an edit.
func newJudge(file *source.File, mode Mode) func(source.Edit) (int, bool) {
	budget := judgeBudget
	return func(edit source.Edit) (faults int, ok bool) {
		budget -= max(len(file.Text()), leastCharge)
		if budget < 0 || len(file.Text()) > largestJudged {
			return 0, false
		}
		edited, _ := applyToText(file, []source.Edit{edit})
		nodes := 0
		diagnostics := checkEach(edited, mode|PanicMode, func(n ast.Node) {
			faults, nodes = faults+len(nonsense(edited, n)), int(n.Number())
		}).Diagnostics
		budget -= max(nodes-len(file.Text()), 0) // macros can make far more of a short text
		for _, d := range diagnostics {
			switch {
			case d.Phase == source.Syntax && d.Severity == source.Error:
				faults += syntaxFaults
			case d.Severity == source.Error:
				faults++
			}
		}
		return faults, true
	}
}

// applyToText returns the decoded text of file with edits made, and where each edit now starts.
func applyToText(file *source.File, edits []source.Edit) (edited *source.File, starts []source.Pos) {
	text, done := make([]byte, 0, len(file.Text())+16*len(edits)), source.Pos(0)
	for _, edit := range edits {
		text = append(text, file.Text()[done:edit.Span.Start]...)
		starts = append(starts, source.Pos(len(text)))
		text, done = append(text, edit.Text...), edit.Span.End
	}
	return source.New(file.Name(), append(text, file.Text()[done:]...)), starts
}

// longestChain is how many fixes in turn one statement may need, each bringing the next to light.
const longestChain = 3

// confirmFixes makes the certain fixes in a copy of file. A fix is certain no longer if its
// statement then has nonsense, or an error that a chain of further certain fixes does not mend.
func confirmFixes(file *source.File, mode Mode, diagnostics []source.Diagnostic, chain int) {
	fixes := certainFixes(diagnostics)
	if len(fixes) == 0 {
		return
	}
	if chain == 0 {
		for _, fix := range fixes {
			fix.Certain = false
		}
		return
	}
	edited, starts := applyToText(file, editsOf(fixes))
	var senseless, broken []source.Pos
	remaining := checkEach(edited, mode, func(n ast.Node) {
		if i, _ := slices.BinarySearch(starts, n.Span().Start); i < len(starts) && starts[i] <= n.Span().End {
			senseless = append(senseless, nonsense(edited, n)...)
		}
	}).Diagnostics
	slices.Sort(senseless)

	ends := statementEnds(edited)
	statementAt := func(at source.Pos) source.Span {
		i, _ := slices.BinarySearch(ends, at+1)
		return source.Span{Start: ends[i-1], End: ends[i]}
	}
	remaining = slices.DeleteFunc(remaining, func(d source.Diagnostic) bool {
		return d.Severity != source.Error || !anyWithin(starts, statementAt(d.Span.Start))
	})
	confirmFixes(edited, mode, remaining, chain-1)
	for _, d := range remaining {
		if certainFix(d) == nil {
			broken = append(broken, d.Span.Start)
		}
	}

	for _, fix := range fixes {
		// A pasted character is no part of what its statement means.
		isCharacter := strings.ContainsFunc(file.Slice(fix.Edits[0].Span), isPasted)
		for _, at := range starts[:len(fix.Edits)] {
			if anyWithin(broken, statementAt(at)) || !isCharacter && anyWithin(senseless, statementAt(at)) {
				fix.Certain = false
			}
		}
		starts = starts[len(fix.Edits):]
	}
}

func isPasted(r rune) bool { return r == '\x1B' || r > '~' }

func anyWithin(sorted []source.Pos, s source.Span) bool {
	i, _ := slices.BinarySearch(sorted, s.Start)
	return i < len(sorted) && sorted[i] < s.End
}

// statementEnds cuts a file after each semicolon and brace, but not inside a for header or a list.
// So a header is a statement apart from its block. The first cut is at 0, and the last beyond the end.
func statementEnds(file *source.File) []source.Pos {
	ends, scanner := []source.Pos{0}, lexer.New(file)
	semicolons, lists, previous := 0, 0, lexer.EOF // how many of each are still part of the statement
	for t := scanner.Next(); t.Kind != lexer.EOF; previous, t = t.Kind, scanner.Next() {
		switch {
		case t.Kind == lexer.For:
			semicolons = 2
		case t.Kind == lexer.Semicolon && semicolons > 0:
			semicolons--
		case t.Kind == lexer.LeftBrace && (lists > 0 || previous == lexer.Assign):
			lists++
		case t.Kind == lexer.RightBrace && lists > 0:
			lists--
		case t.Kind == lexer.Semicolon || t.Kind == lexer.LeftBrace || t.Kind == lexer.RightBrace:
			ends, semicolons, lists = append(ends, t.Span.End), 0, 0
		}
	}
	return append(ends, source.Pos(len(file.Text())+1))
}

func certainFix(d source.Diagnostic) *source.Fix {
	if i := slices.IndexFunc(d.Fixes, func(f source.Fix) bool { return f.Certain }); i >= 0 {
		return &d.Fixes[i]
	}
	return nil
}

// certainFixes returns those that can be made together, in order.
func certainFixes(diagnostics []source.Diagnostic) (fixes []*source.Fix) {
	for _, d := range diagnostics {
		if fix := certainFix(d); fix != nil {
			fixes = append(fixes, fix)
		}
	}
	slices.SortStableFunc(fixes, func(a, b *source.Fix) int {
		return cmp.Compare(a.Edits[0].Span.Start, b.Edits[0].Span.Start)
	})
	done := source.Pos(0)
	return slices.DeleteFunc(fixes, func(f *source.Fix) bool {
		if f.Edits[0].Span.Start < done {
			return true
		}
		done = f.Edits[len(f.Edits)-1].Span.End
		return false
	})
}

func editsOf(fixes []*source.Fix) (edits []source.Edit) {
	for _, fix := range fixes {
		edits = append(edits, fix.Edits...)
	}
	return edits
}
