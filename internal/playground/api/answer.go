package api

import (
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/render/table"
)

// The types here are mirrored in web/api.js.

// A report is an answer that the page only has to draw.
type report struct {
	Blocks []block `json:"blocks,omitempty"`
}

// A block has a title, some text, or one of the other things.
type block struct {
	Title   string  `json:"title,omitempty"`
	Text    string  `json:"text,omitempty"`
	Tone    string  `json:"tone,omitempty"`
	Code    string  `json:"code,omitempty"`
	Grid    *grid   `json:"grid,omitempty"`
	Tree    *tree   `json:"tree,omitempty"`
	Figure  *shape  `json:"figure,omitempty"`  // pans and zooms
	Drawing *shape  `json:"drawing,omitempty"` // stands in the flow of the page
	Article *shape  `json:"article,omitempty"` // of the help
	Beside  []block `json:"beside,omitempty"`

	Actions []action `json:"actions,omitempty"`
	Offer   *offer   `json:"offer,omitempty"`
}

// An action is a button that changes the work.
type action struct {
	Label  string `json:"label"`
	Fields fields `json:"fields"`
}

func blocks(list ...block) report { return report{list} }

func (r report) with(more ...block) report { return report{append(r.Blocks, more...)} }

func (r report) allBlocks() []block { return r.Blocks }

func good(text string) block { return block{Text: text, Tone: "good"} }
func bad(text string) block  { return block{Text: text, Tone: "bad"} }
func hint(text string) block { return block{Text: text, Tone: "hint"} }

// sentence makes a message that was written for a terminal into one for the page.
func sentence(message string) string { return strings.TrimSuffix(capital(message), ".") + "." }

// capital is for a message that may end in the user's symbols, where a full stop would pass for one.
func capital(message string) string {
	if message != "" && 'a' <= message[0] && message[0] <= 'z' {
		return strings.ToUpper(message[:1]) + message[1:]
	}
	return message
}

func (b block) titled(title string) block {
	b.Title = title
	return b
}

// A grid is a table, whose rows may stand for source.
type grid struct {
	Columns []column   `json:"columns"`
	Rows    [][]string `json:"rows"`
	Spans   []span     `json:"spans,omitempty"`
	Marked  []cell     `json:"marked,omitempty"`
	Look    string     `json:"look,omitempty"`
	Omitted string     `json:"omitted,omitempty"`
}

// The looks of a grid, besides that of a plain list.
const (
	matrix  = "matrix"  // ruled both ways, with the first column as headings
	listing = "listing" // lines of code
	wrapped = "wrapped" // a list whose cells may all take several lines
)

type column struct {
	Title string `json:"title"`
	Group string `json:"group,omitempty"`
	Right bool   `json:"right,omitempty"`
}

// A cell is a row and a column.
type cell [2]int

// tableBlock shows as many rows of a table as the page can take, and offers them all.
// The rows may stand for source.
func tableBlock(title, name string, t *table.Table, look string, spans ...span) block {
	g := &grid{Rows: [][]string{}, Look: look}
	for i, cells := range t.Rows() {
		row := make([]string, len(cells))
		for j, text := range cells {
			row[j] = escape.Controls(text)
		}
		if i == 0 {
			for j, c := range t.Columns() {
				g.Columns = append(g.Columns, column{row[j], c.Group, c.Right})
			}
			continue
		}
		if len(g.Rows) == min(maxRows, max(1, maxCells/len(row))) {
			g.Omitted = fmt.Sprintf("These are the first %d rows. “Copy or save” gives all.", len(g.Rows))
			break
		}
		g.Rows = append(g.Rows, row)
	}
	g.Spans = spans[:min(len(spans), len(g.Rows))]
	return block{Title: title, Grid: g}.offering(name, "text markdown csv latex", t.Write)
}
