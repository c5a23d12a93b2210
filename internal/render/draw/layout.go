package draw

import (
	"math"

	"github.com/munch-lang/munch/internal/render/escape"
)

// Sizes in pixels. A fixed-width font's characters are 0.6 of its size wide.
const (
	labelSize  = 14
	smallSize  = 11 // of notes and roles
	charAspect = 0.6
	boxHeight  = 26
	noteHeight = 14
	roleHeight = 14
	boxPadding = 8
	siblingGap = 12
	levelGap   = 30
	margin     = 12
)

// A Box is the place of one node. Its role is written just above it.
type Box struct {
	Node          *Tree
	Parent        int // the index of the parent's box, or -1
	X, Y          int // the middle of the top edge
	Width, Height int
}

// A Picture is a tree laid out.
type Picture struct {
	Boxes         []Box // in preorder
	Width, Height int
}

// Layout draws t tidily: the nodes of a level are on one line and never overlap, a parent is
// centred over its children, and a subtree looks the same wherever it stands.
//
// It is Walker's algorithm in the linear-time form of Buchheim, Jünger and Leipert, for boxes of any width.
// Subtrees are laid out from the bottom up, and each is then pushed clear of its left siblings
// by following the two contours that face each other.
func (t *Tree) Layout() Picture {
	var boxes []Box
	var depths []int
	for v := range t.preorder {
		box := Box{Node: v.Tree, Parent: v.parent, Height: boxHeight}
		box.Width = max(boxHeight, max(textWidth(v.Label, labelSize), textWidth(v.Note, smallSize))+2*boxPadding)
		if v.Note != "" {
			box.Height += noteHeight
		}
		boxes, depths = append(boxes, box), append(depths, v.depth)
	}
	return Picture{Boxes: boxes, Width: placeAcross(boxes), Height: placeDown(boxes, depths)}
}

func textWidth(text string, fontSize float64) int {
	return int(math.Ceil(float64(escape.Width(escape.Controls(text))) * fontSize * charAspect))
}

// placeDown sets each Y, and returns the height of the picture.
func placeDown(boxes []Box, depths []int) int {
	type level struct{ above, top, height int }
	var levels []level
	for i, box := range boxes {
		if depths[i] == len(levels) {
			levels = append(levels, level{})
		}
		l := &levels[depths[i]]
		l.height = max(l.height, box.Height)
		if box.Node.Role != "" {
			l.above = roleHeight
		}
	}
	y := margin
	for i := range levels {
		levels[i].top = y + levels[i].above
		y = levels[i].top + levels[i].height + levelGap
	}
	for i := range boxes {
		boxes[i].Y = levels[depths[i]].top
	}
	return y - levelGap + margin
}

// A place is what the layout knows about a node.
type place struct {
	parent, firstChild, lastChild, left, right *place

	number        int     // among its siblings
	half          float64 // of the width
	x             float64 // relative to its siblings
	mod           float64 // to be added to the x of every descendant
	shift, change float64 // moves still owed to the siblings between two subtrees that were pushed apart
	thread        *place  // for a leaf, the next node of the contour
	ancestor      *place  // for a node on a right contour, the root of the subtree that it was last seen in
}

// placeAcross sets each X, and returns the width of the picture.
func placeAcross(boxes []Box) int {
	places := make([]place, len(boxes))
	for i, box := range boxes {
		p := &places[i]
		p.ancestor = p
		p.half = float64(max(box.Width, textWidth(box.Node.Role, smallSize))) / 2
		if box.Parent >= 0 {
			places[box.Parent].adopt(p)
		}
	}
	for i := len(places) - 1; i >= 0; i-- { // children before their parents
		places[i].arrangeChildren()
	}
	left, right := math.Inf(1), math.Inf(-1)
	for i := range places {
		p := &places[i]
		if p.parent != nil {
			p.x += p.parent.mod
			p.mod += p.parent.mod
		}
		left, right = min(left, p.x-p.half), max(right, p.x+p.half)
	}
	for i := range boxes {
		boxes[i].X = int(math.Round(places[i].x-left)) + margin
	}
	return int(math.Ceil(right-left)) + 2*margin
}

func (p *place) adopt(child *place) {
	child.parent, child.left = p, p.lastChild
	if p.lastChild == nil {
		p.firstChild = child
	} else {
		p.lastChild.right, child.number = child, p.lastChild.number+1
	}
	p.lastChild = child
}

// arrangeChildren packs p's subtrees, each already laid out, and centres p over them.
func (p *place) arrangeChildren() {
	if p.firstChild == nil {
		return
	}
	fallback := p.firstChild
	for child := p.firstChild.right; child != nil; child = child.right {
		child.move(child.left.x + distance(child.left, child) - child.x)
		fallback = child.apportion(fallback)
	}
	var shift, change float64
	for child := p.lastChild; child != nil; child = child.left {
		child.move(shift)
		change += child.change
		shift += child.shift + change
	}
	p.x = (p.firstChild.x + p.lastChild.x) / 2
}

// apportion pushes p's subtree to the right until it clears the subtrees of its left siblings.
// The fallback is the sibling that owns a contour node whose ancestor is out of date; the next one is returned.
func (p *place) apportion(fallback *place) *place {
	// The four contours: both sides of the forest on the left, and both sides of p's subtree.
	farLeft, nearLeft := contour{node: p.parent.firstChild}, contour{node: p.left}
	nearRight, farRight := contour{node: p}, contour{node: p}
	for nearLeft.node.nextRight() != nil && nearRight.node.nextLeft() != nil {
		farLeft.descend(farLeft.node.nextLeft())
		nearLeft.descend(nearLeft.node.nextRight())
		nearRight.descend(nearRight.node.nextLeft())
		farRight.descend(farRight.node.nextRight())
		farRight.node.ancestor = p
		if overlap := nearLeft.x() + distance(nearLeft.node, nearRight.node) - nearRight.x(); overlap > 0 {
			blocker := nearLeft.node.ancestor
			if blocker.parent != p.parent {
				blocker = fallback
			}
			p.pushFrom(blocker, overlap)
			nearRight.offset += overlap
			farRight.offset += overlap
		}
	}
	if next := nearLeft.node.nextRight(); next != nil {
		farRight.join(nearLeft, next)
	} else if next := nearRight.node.nextLeft(); next != nil {
		farLeft.join(nearRight, next)
		return p
	}
	return fallback
}

// pushFrom moves p away from an earlier sibling, and notes that those between are to be spaced evenly.
func (p *place) pushFrom(blocker *place, by float64) {
	share := by / float64(p.number-blocker.number)
	blocker.change += share
	p.change -= share
	p.shift += by
	p.move(by)
}

// move moves a whole subtree in constant time.
func (p *place) move(by float64) {
	p.x += by
	p.mod += by
}

func distance(left, right *place) float64 { return left.half + siblingGap + right.half }

func (p *place) nextLeft() *place {
	if p.firstChild != nil {
		return p.firstChild
	}
	return p.thread
}

func (p *place) nextRight() *place {
	if p.lastChild != nil {
		return p.lastChild
	}
	return p.thread
}

// A contour is a walk down one side of a subtree. Its offset sums the mods above the node.
type contour struct {
	node   *place
	offset float64
}

func (c *contour) x() float64 { return c.node.x + c.offset }

func (c *contour) descend(next *place) {
	c.offset += c.node.mod
	c.node = next
}

// join continues c, which has ended at a leaf, with the next node of a deeper contour.
func (c *contour) join(deeper contour, next *place) {
	c.node.thread = next
	c.node.mod = deeper.offset + deeper.node.mod - c.offset
}
