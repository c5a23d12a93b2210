package draw

import (
	"strings"
	"testing"
)

func TestMermaidsLimits(t *testing.T) {
	tree := &Tree{Label: "root"}
	for range 500 {
		tree.Add(&Tree{Label: "leaf"})
	}
	if excess := tree.MermaidExcess(); excess != "" {
		t.Errorf("at the limit: %s", excess)
	}
	tree.Add(&Tree{Label: "leaf"})
	if excess := tree.MermaidExcess(); !strings.Contains(excess, "501 edges") {
		t.Errorf("past the limit: %q", excess)
	}
	long := &Tree{Label: strings.Repeat("x", 50_000)}
	if excess := long.MermaidExcess(); !strings.Contains(excess, "maxTextSize") {
		t.Errorf("a long label: %q", excess)
	}
}
