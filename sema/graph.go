package sema

// A block is a basic block: a run of code that is entered only at its start.
// They are numbered from 1, which is the entry of the function.
type block int32

const entry block = 1

// A reachability says whether control can come to a block.
type reachability uint8

const (
	unreachable reachability = iota
	switchedOff              // only a constant condition keeps it out, as in if (DEBUG), and that is on purpose
	live
)

// A flowGraph is the flow graph of one function. Apart from labels, all the ways into
// a block are known by the time that the walk comes to it, so its reachability is too.
type flowGraph struct {
	here  block
	reach []reachability // by block
	exits []int32        // by block, the latest edge that leaves it
	edges []edge         // those that control can really take, numbered from 1
}

// The edges that leave one block are a linked list.
type edge struct {
	to   block
	next int32
}

// restart leaves only the entry block.
func (g *flowGraph) restart() {
	g.reach, g.exits, g.edges = g.reach[:0], g.exits[:0], append(g.edges[:0], edge{})
	g.newBlock(unreachable) // number 0 stands for no block
	g.here = g.newBlock(live)
}

func (g *flowGraph) isLive() bool { return g.reach[g.here] == live }

func (g *flowGraph) newBlock(r reachability) block {
	g.reach, g.exits = append(g.reach, r), append(g.exits, 0)
	return block(len(g.reach) - 1)
}

// link adds an edge, and returns the block that it leads to.
func (g *flowGraph) link(from, to block) block {
	g.reach[to] = max(g.reach[to], g.reach[from])
	g.edges = append(g.edges, edge{to, g.exits[from]})
	g.exits[from] = int32(len(g.edges) - 1)
	return to
}

// follow returns a new block that comes after b, and join one that comes after both a and b.
func (g *flowGraph) follow(b block) block  { return g.link(b, g.newBlock(unreachable)) }
func (g *flowGraph) join(a, b block) block { return g.link(b, g.follow(a)) }

// fork ends the current block with a test of a value, which may be known.
func (g *flowGraph) fork(v Value) (whenTrue, whenFalse block) {
	if !v.Known() {
		return g.follow(g.here), g.follow(g.here)
	}
	taken, other := g.follow(g.here), g.newBlock(min(g.reach[g.here], switchedOff))
	if v.isTrue() {
		return taken, other
	}
	return other, taken
}

// jump ends the current block with a jump, unless that has no target.
func (g *flowGraph) jump(to block) {
	if to != 0 {
		g.link(g.here, to)
		g.stop()
	}
}

// stop ends the current block with no successor, as a return does.
func (g *flowGraph) stop() { g.here = g.newBlock(unreachable) }

// facts is one block's part in a data-flow problem. Each fact is a bit.
type facts struct {
	kill, gen uint64 // those that the block ends, and those that it starts
	in        uint64 // those that hold on some path to its start
	seen      bool
}

// solve works out the in of each block from that of the entry. It is the worklist algorithm for forward problems.
func (g *flowGraph) solve(blocks []facts) {
	for work := append(make([]block, 0, 32), entry); len(work) > 0; {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		out := blocks[b].in&^blocks[b].kill | blocks[b].gen
		for i := g.exits[b]; i > 0; i = g.edges[i].next {
			if to := &blocks[g.edges[i].to]; !to.seen || out&^to.in != 0 {
				to.in, to.seen, work = to.in|out, true, append(work, g.edges[i].to)
			}
		}
	}
}
