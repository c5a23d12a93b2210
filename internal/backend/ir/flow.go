package ir

import "slices"

// A Block is a basic block: a run of instructions that is entered only at the top and left only at the bottom.
type Block struct {
	Code  []Instr // a part of the function's
	Succs []int   // the blocks that can run next
	Preds []int   // the blocks that can run just before
}

// Last returns the last instruction.
func (b *Block) Last() *Instr { return &b.Code[len(b.Code)-1] }

// A Graph is the flow graph of a function. Its blocks are in the order of the code, so the first is the entry.
type Graph struct {
	Blocks  []Block
	BlockOf []int // by Label
}

// FlowGraph cuts a function into basic blocks. A block starts at a run of labels, and after a jump.
func (f *Func) FlowGraph() *Graph {
	g := &Graph{BlockOf: make([]int, f.Labels)}
	start := 0
	for i := range f.Code {
		in := &f.Code[i]
		if i == 0 || f.Code[i-1].Op > Mark || in.Op == Mark && f.Code[i-1].Op != Mark {
			g.Blocks, start = append(g.Blocks, Block{}), i
		}
		g.Blocks[len(g.Blocks)-1].Code = f.Code[start : i+1]
		if in.Op == Mark {
			g.BlockOf[in.Target] = len(g.Blocks) - 1
		}
	}
	for from, block := range g.Blocks {
		last := block.Last()
		last.Targets(func(label *Label) { g.link(from, g.BlockOf[*label]) })
		if last.FallsThrough() {
			g.link(from, from+1)
		}
	}
	return g
}

func (g *Graph) link(from, to int) {
	if preds := g.Blocks[to].Preds; len(preds) == 0 || preds[len(preds)-1] != from {
		g.Blocks[from].Succs = append(g.Blocks[from].Succs, to)
		g.Blocks[to].Preds = append(preds, from)
	}
}

// Compact removes the deleted instructions, and the labels that nothing jumps to.
func (f *Func) Compact() {
	used := make([]bool, f.Labels)
	for i := range f.Code {
		f.Code[i].Targets(func(label *Label) { used[*label] = true })
	}
	f.Code = slices.DeleteFunc(f.Code, func(in Instr) bool { return in.Op == Nop || in.Op == Mark && !used[in.Target] })
}

// Components numbers the strongly connected components of the call graph, by Tarjan's algorithm.
// A call can lead back to its caller exactly when the two functions have the same number.
func (p *Program) Components() []int {
	component := make([]int, len(p.Funcs)) // 0 until it is known
	order := make([]int, len(p.Funcs))     // 0 until the search comes to it
	var open []int
	visited := 0
	var search func(f *Func) (lowest int)
	search = func(f *Func) int {
		visited++
		order[f.Index] = visited
		lowest, mark := visited, len(open)
		open = append(open, f.Index)
		for i := range f.Code {
			switch call := f.Code[i].Call; {
			case call == nil || call.Func == nil:
			case order[call.Func.Index] == 0:
				lowest = min(lowest, search(call.Func))
			case component[call.Func.Index] == 0:
				lowest = min(lowest, order[call.Func.Index])
			}
		}
		if lowest == order[f.Index] {
			for _, member := range open[mark:] {
				component[member] = lowest
			}
			open = open[:mark]
		}
		return lowest
	}
	for _, f := range p.Funcs {
		if order[f.Index] == 0 {
			search(f)
		}
	}
	return component
}
