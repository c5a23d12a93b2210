package playground

import (
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/render/draw"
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
	Grammar bool    `json:"grammar,omitempty"` // the code is a grammar, which the user may take up
	Grid    *grid   `json:"grid,omitempty"`
	Tree    *tree   `json:"tree,omitempty"`
	Figure  *shape  `json:"figure,omitempty"`  // pans and zooms
	Drawing *shape  `json:"drawing,omitempty"` // stands in the flow of the page
	Beside  []block `json:"beside,omitempty"`
}

func blocks(list ...block) report { return report{list} }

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
)

type column struct {
	Title string `json:"title"`
	Group string `json:"group,omitempty"`
	Right bool   `json:"right,omitempty"`
}

// A cell is a row and a column.
type cell [2]int

func newGrid(titles ...string) *grid {
	g := &grid{Rows: [][]string{}}
	for _, title := range titles {
		g.Columns = append(g.Columns, column{Title: escape.Controls(title)})
	}
	return g
}

func gridOf(t *table.Table, look string) *grid {
	var g *grid
	for i, cells := range t.Rows() {
		if i == 0 {
			g = newGrid(cells...)
		} else if !g.add(cells...) {
			break
		}
	}
	for i, c := range t.Columns() {
		g.Columns[i].Group, g.Columns[i].Right = c.Group, c.Right
	}
	g.Look = look
	return g
}

// add appends a row, unless the grid is full.
func (g *grid) add(cells ...string) bool {
	if len(g.Rows) >= min(maxRows, max(1, maxCells/len(g.Columns))) {
		g.Omitted = fmt.Sprintf("These are the first %d rows. The munch command shows all.", len(g.Rows))
		return false
	}
	row := make([]string, len(cells))
	for i, text := range cells {
		row[i] = escape.Controls(text)
	}
	g.Rows = append(g.Rows, row)
	return true
}

// addAt appends a row that stands for some source.
func (g *grid) addAt(at span, cells ...string) bool {
	added := g.add(cells...)
	if added {
		g.Spans = append(g.Spans, at)
	}
	return added
}

// A tree is laid out, with its nodes in preorder.
type tree struct {
	Width  int        `json:"width"`
	Height int        `json:"height"`
	Nodes  []treeNode `json:"nodes"`
}

type treeNode struct {
	Label  string `json:"label"`
	Note   string `json:"note,omitempty"`
	Role   string `json:"role,omitempty"`
	Style  string `json:"style"`
	Parent int    `json:"parent"`
	Box    [4]int `json:"box"`
	Span   span   `json:"span,omitzero"`
	Born   int    `json:"born,omitempty"` // the step at which a parser makes it
}

// treeBlock lays a tree out. If the tree stands for source, doc is that source.
func treeBlock(root *draw.Tree, doc *document) block {
	picture := root.Layout()
	if len(picture.Boxes) > maxTreeNodes {
		return hint(fmt.Sprintf("The tree has %d nodes, and the playground draws up to %d. The munch command draws any tree.",
			len(picture.Boxes), maxTreeNodes))
	}
	t := &tree{Width: picture.Width, Height: picture.Height}
	for _, box := range picture.Boxes {
		n := box.Node
		node := treeNode{
			Label: escape.Controls(n.Label), Note: escape.Controls(n.Note), Role: escape.Controls(n.Role),
			Style: n.Style.String(), Parent: box.Parent, Box: [4]int{box.X, box.Y, box.Width, box.Height},
		}
		if doc != nil {
			node.Span = doc.span(n.Span)
		}
		t.Nodes = append(t.Nodes, node)
	}
	return block{Tree: t}
}
