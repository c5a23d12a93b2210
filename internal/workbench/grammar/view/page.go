package view

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// A page is text being written. Its writer remembers a failure.
type page struct {
	controls advice.Controls
	out      *bufio.Writer
	g        *grammar.Grammar
	begun    bool

	drawsTrees bool // its reader does, so the text leaves them out
}

const pageWidth = 100

// section starts a new part, after an empty line.
func (p *page) section() {
	if p.begun {
		p.out.WriteByte('\n')
	}
	p.begun = true
}

func (p *page) heading(format string, args ...any) {
	p.section()
	p.line(format, args...)
}

func (p *page) line(format string, args ...any) {
	p.out.WriteString(escape.Controls(fmt.Sprintf(format, args...)))
	p.out.WriteByte('\n')
}

func (p *page) table(t *table.Table) {
	p.section()
	_ = t.Write(p.out, "text")
}

func (p *page) tree(margin string, t *draw.Tree) {
	lines, _ := linesOf(t)
	for _, line := range lines {
		p.out.WriteString(margin + line + "\n")
	}
}

// linesOf returns a tree or a table as lines of text, and the width of the widest.
func linesOf(picture interface{ Write(io.Writer, string) error }) (lines []string, width int) {
	var b strings.Builder
	_ = picture.Write(&b, "text") // a builder takes it all
	lines = strings.Split(strings.TrimSuffix(b.String(), "\n"), "\n")
	for _, line := range lines {
		width = max(width, escape.Width(line))
	}
	return lines, width
}

// sideBySide writes two trees next to each other if they fit, and else one under the other.
func (p *page) sideBySide(margin string, a, b *draw.Tree) {
	const gap = 6
	left, leftWidth := linesOf(a)
	right, rightWidth := linesOf(b)
	if len(margin)+leftWidth+gap+rightWidth > pageWidth {
		p.tree(margin, a)
		p.out.WriteByte('\n')
		p.tree(margin, b)
		return
	}
	for row, line := range append(left, make([]string, max(len(right)-len(left), 0))...) {
		if row < len(right) {
			line += strings.Repeat(" ", leftWidth+gap-escape.Width(line)) + right[row]
		}
		p.out.WriteString(margin + line + "\n")
	}
}

// wrapped writes a labelled list of symbols, each with the state that it leads to if it has one, over as many lines as
// it takes. A large table has a million entries, so this works on bytes and leaves fmt alone.
func (p *page) wrapped(label string, entries []lr.Transition) {
	const margin = "         "
	line := fmt.Appendf(make([]byte, 0, 2*pageWidth), "  %-*s", len(margin)-2, label)
	for i, entry := range entries {
		name := p.g.Name(entry.Symbol)
		if i > 0 && len(line)+len(name) > pageWidth-len(" :99999") {
			p.out.Write(append(line, '\n'))
			line = append(line[:0], margin...)
		}
		line = append(append(line, ' '), name...)
		if entry.Target != 0 {
			line = strconv.AppendInt(append(line, ':'), int64(entry.Target), 10)
		}
	}
	if len(entries) > 0 {
		p.out.Write(append(line, '\n'))
	}
}
