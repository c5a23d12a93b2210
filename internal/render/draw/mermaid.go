package draw

import (
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/render/units"
)

// MermaidExcess says how t passes a limit that Mermaid has by default, or returns "" if it does not.
// A diagram cannot raise these limits itself; only the page that draws it can.
func (t *Tree) MermaidExcess() string {
	const maxEdges, maxTextSize = 500, 50_000
	const format = "the tree has %d %s, and Mermaid draws at most %d unless its %s is raised"
	edges := -1
	for range t.Walk("pre") {
		edges++
	}
	if edges > maxEdges {
		return fmt.Sprintf(format, edges, "edges", maxEdges, "maxEdges")
	}
	var text strings.Builder
	_ = t.Write(&text, "mermaid") // a Builder cannot fail
	if size := units.UTF16.Count(text.String()); size > maxTextSize {
		return fmt.Sprintf(format, size, "characters", maxTextSize, "maxTextSize")
	}
	return ""
}
