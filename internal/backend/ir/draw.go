package ir

import (
	"fmt"

	"github.com/munch-lang/munch/internal/render/draw"
)

// Drawing returns the flow graphs of all the functions, each in a frame of its own.
func (p *Program) Drawing() *draw.Graph {
	drawing := &draw.Graph{Name: "flow"}
	globals := p.globalNames()
	for _, f := range p.OwnFuncs() {
		printer, graph, first := newPrinter(p, f, globals), f.FlowGraph(), len(drawing.Nodes)
		for b, block := range graph.Blocks {
			node := draw.Node{Label: fmt.Sprintf("B%d", b+1), Group: f.Name, Start: b == 0}
			for i := range block.Code {
				node.Lines = append(node.Lines, printer.instruction(&block.Code[i])...)
			}
			drawing.Nodes = append(drawing.Nodes, node)

			// An edge is named by the label that is jumped to. Falling through is dashed.
			last, named := block.Last(), map[int]string{}
			last.Targets(func(label *Label) { named[graph.BlockOf[*label]] = printer.label(*label) })
			for _, next := range block.Succs {
				drawing.Edges = append(drawing.Edges,
					draw.Edge{From: first + b, To: first + next, Label: named[next], Dashed: named[next] == ""})
			}
		}
	}
	return drawing
}
