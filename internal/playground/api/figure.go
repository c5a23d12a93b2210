package api

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/render/draw"
)

// A shape is an element of an SVG picture or of the help, or with no tag some text.
// The page builds from these, since it may not parse markup.
type shape struct {
	Tag        string            `json:"tag,omitempty"`
	Attributes map[string]string `json:"attributes,omitempty"`
	Text       string            `json:"text,omitempty"`
	Children   []*shape          `json:"children,omitempty"`
}

// graphBlock draws a graph. One that is too large to draw can still be saved for Graphviz.
func graphBlock(title, name string, graph *draw.Graph) block {
	switch {
	case len(graph.Nodes) == 0:
		return hint("There are no states to draw.").titled(title)
	case len(graph.Edges) > maxGraphEdges:
		text := fmt.Sprintf("The diagram has %d edges, and the playground draws up to %d.", len(graph.Edges),
			maxGraphEdges)
		return hint(text).titled(title).offering(name, "dot", only(graph.WriteDOT))
	}
	figure, err := readSVG(graph.Sketch)
	if err != nil {
		return failure(err)
	}
	b := block{Title: title, Figure: figure}.offering(name, "svg", only(graph.Sketch))
	return b.offering(name, "dot", only(graph.WriteDOT))
}

type xmlElement struct {
	XMLName    xml.Name
	Attributes []xml.Attr   `xml:",any,attr"`
	Text       string       `xml:",chardata"`
	Children   []xmlElement `xml:",any"`
}

// readSVG keeps only geometry and text: nothing that links, loads or runs.
func readSVG(write func(io.Writer) error) (*shape, error) {
	var svg bytes.Buffer
	var root xmlElement
	if err := cmp.Or(write(&svg), xml.Unmarshal(svg.Bytes(), &root)); err != nil {
		return nil, fmt.Errorf("the picture cannot be read: %w", err)
	}
	tags := strings.Fields("svg g path polygon polyline ellipse circle rect line text")
	attributes := strings.Fields("class viewBox transform d points x y x1 y1 x2 y2 cx cy r rx ry width height " +
		"fill stroke stroke-width stroke-dasharray font-size font-style font-weight text-anchor")
	var convert func(xmlElement) *shape
	convert = func(e xmlElement) *shape {
		s := &shape{Tag: e.XMLName.Local, Attributes: map[string]string{}}
		for _, a := range e.Attributes {
			if a.Name.Local == "id" {
				s.Attributes["data-name"] = a.Value // a page has several pictures, so it is no id there
			} else if slices.Contains(attributes, a.Name.Local) {
				s.Attributes[a.Name.Local] = a.Value
			}
		}
		if s.Tag == "text" {
			s.Text = e.Text
		}
		for _, child := range e.Children {
			if slices.Contains(tags, child.XMLName.Local) {
				s.Children = append(s.Children, convert(child))
			}
		}
		return s
	}
	return convert(root), nil
}
