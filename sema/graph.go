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
	edges []edge         // those that control can really take
}

type edge struct{ from, to block }

func (g *flowGraph) isLive() bool { return g.reach[g.here] == live }

func (g *flowGraph) newBlock(r reachability) block {
	g.reach = append(g.reach, r)
	return block(len(g.reach) - 1)
}

// link adds an edge, and returns the block that it leads to.
func (g *flowGraph) link(from, to block) block {
	g.reach[to] = max(g.reach[to], g.reach[from])
	g.edges = append(g.edges, edge{from, to})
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

// A transfer says what a block does to a set of facts, each a bit: it ends some, and starts others.
type transfer struct{ kill, gen uint64 }

// solve returns the facts that hold on some path to the start of each block. It is the worklist
// algorithm for forward data-flow problems.
func (g *flowGraph) solve(atEntry uint64, transfers []transfer) (in []uint64) {
	// The edges that leave a block are a linked list, of indexes plus one.
	first, next := make([]int32, len(g.reach)), make([]int32, len(g.edges))
	for i, e := range g.edges {
		first[e.from], next[i] = int32(i+1), first[e.from]
	}
	in, seen := make([]uint64, len(g.reach)), make([]bool, len(g.reach))
	in[entry] = atEntry
	for work := append(make([]block, 0, 32), entry); len(work) > 0; {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		out := in[b]&^transfers[b].kill | transfers[b].gen
		for i := first[b]; i > 0; i = next[i-1] {
			if to := g.edges[i-1].to; !seen[to] || out&^in[to] != 0 {
				in[to], seen[to], work = in[to]|out, true, append(work, to)
			}
		}
	}
	return in
}
