package sema

import "slices"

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

// A flowGraph is the flow graph of the function that is being checked. Apart from
// labels, all the ways into a block are known by the time it is checked, so its
// reachability is too.
type flowGraph struct {
	here  block
	reach []reachability // by block
	edges []edge         // those that control can really take

	watchList
}

type edge struct{ from, to block }

func (f *flowGraph) reset() {
	f.reach = append(f.reach[:0], unreachable, live)
	f.here, f.guard, f.edges = entry, 0, f.edges[:0]
	f.watched, f.events = f.watched[:0], f.events[:0]
}

func (f *flowGraph) isLive() bool        { return f.reach[f.here] == live }
func (f *flowGraph) isUnreachable() bool { return f.reach[f.here] == unreachable }

func (f *flowGraph) newBlock(r reachability) block {
	f.reach = append(f.reach, r)
	return block(len(f.reach) - 1)
}

func (f *flowGraph) link(from, to block) {
	f.reach[to] = max(f.reach[to], f.reach[from])
	f.addEdge(from, to)
}

func (f *flowGraph) addEdge(from, to block) {
	if len(f.edges) == cap(f.edges) {
		f.edges = slices.Grow(f.edges, len(f.edges)) // append alone would copy a long list five times over
	}
	f.edges = append(f.edges, edge{from, to})
}

// follow returns a new block that comes after b.
func (f *flowGraph) follow(b block) block {
	next := f.newBlock(f.reach[b])
	f.addEdge(b, next)
	return next
}

// join returns a new block that comes after both a and b.
func (f *flowGraph) join(a, b block) block {
	next := f.follow(a)
	f.link(b, next)
	return next
}

// fork ends the current block with a test of a value, which may be known.
func (f *flowGraph) fork(v Value) (whenTrue, whenFalse block) {
	if !v.Known() {
		return f.follow(f.here), f.follow(f.here)
	}
	taken, other := f.follow(f.here), f.newBlock(min(f.reach[f.here], switchedOff))
	if v.isTrue() {
		return taken, other
	}
	return other, taken
}

// exitLoop links done, where a loop's test has failed, to the code after the loop. The test of
// while (1) never fails, and gets no link: the code after it is unreachable, not just switched off.
func (f *flowGraph) exitLoop(done, exit block) {
	if f.reach[done] == live || f.reach[f.here] != live {
		f.link(done, exit)
	}
}

func (f *flowGraph) jump(to block) {
	f.link(f.here, to)
	f.stop()
}

// stop ends the current block with no successor, as a return does.
func (f *flowGraph) stop() { f.here = f.newBlock(unreachable) }
