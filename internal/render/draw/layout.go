package draw

import (
	"math"
	"slices"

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
	Visit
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
// It is Walker's algorithm, for boxes of any width. Subtrees are laid out from the bottom up, and each is then
// pushed clear of its left siblings by following the two contours that face each other.
func (t *Tree) Layout() Picture {
	var boxes []Box
	for v := range t.Walk("pre") {
		box := Box{Visit: v, Height: boxHeight}
		box.Width = max(boxHeight, max(textWidth(v.Label, labelSize), textWidth(v.Note, smallSize))+2*boxPadding)
		if v.Note != "" {
			box.Height += noteHeight
		}
		boxes = append(boxes, box)
	}
	return Picture{Boxes: boxes, Width: placeAcross(boxes), Height: placeDown(boxes)}
}

func textWidth(text string, fontSize float64) int {
	return int(math.Ceil(float64(escape.Width(escape.Controls(text))) * fontSize * charAspect))
}

// placeDown sets each Y, and returns the height of the picture.
func placeDown(boxes []Box) int {
	type level struct{ above, top, height int }
	var levels []level
	for _, box := range boxes {
		if box.Depth == len(levels) {
			levels = append(levels, level{})
		}
		l := &levels[box.Depth]
		l.height = max(l.height, box.Height)
		if box.Role != "" {
			l.above = roleHeight
		}
	}
	y := margin
	for i := range levels {
		levels[i].top = y + levels[i].above
		y = levels[i].top + levels[i].height + levelGap
	}
	for i := range boxes {
		boxes[i].Y = levels[boxes[i].Depth].top
	}
	return y - levelGap + margin
}

// A contour says how far a subtree, or a row of them, reaches to each side at each level.
// It can be moved, and be given a new top level, in constant time.
type contour struct {
	levels []extent // the deepest first
	offset float64  // to be added to each
}

type extent struct{ left, right float64 }

func (c contour) at(depth int) extent {
	e := c.levels[len(c.levels)-1-depth]
	return extent{e.left + c.offset, e.right + c.offset}
}

func (c contour) set(depth int, e extent) {
	c.levels[len(c.levels)-1-depth] = extent{e.left - c.offset, e.right - c.offset}
}

// join returns the contour of two that stand side by side. It writes the shallower into the deeper,
// which keeps the whole layout linear.
func join(left, right contour) contour {
	deeper, shallower := left, right
	if len(right.levels) > len(left.levels) {
		deeper, shallower = right, left
	}
	for depth := range shallower.levels {
		deeper.set(depth, extent{left.at(depth).left, right.at(depth).right})
	}
	return deeper
}

// A subtree has been laid out around its root.
type subtree struct {
	contour
	root int // its index among the boxes
}

// placeAcross sets each X, and returns the width of the picture.
func placeAcross(boxes []Box) int {
	xs := make([]float64, len(boxes)) // at first from the parent
	var waiting []subtree             // for their parents
	for i, box := range slices.Backward(boxes) {
		first, s := len(waiting)-len(box.Children), subtree{root: i}
		if children := waiting[first:]; len(children) > 0 {
			slices.Reverse(children)
			s.contour = pack(children, xs)
		}
		half := float64(max(box.Width, textWidth(box.Role, smallSize))) / 2
		s.levels = append(s.levels, extent{-half - s.offset, half - s.offset})
		waiting = append(waiting[:first], s)
	}
	whole, left, right := waiting[0], 0.0, 0.0
	for depth := range whole.levels {
		left, right = min(left, whole.at(depth).left), max(right, whole.at(depth).right)
	}
	for i, box := range boxes {
		xs[i] += xs[max(box.Parent, 0)]
		boxes[i].X = int(math.Round(xs[i]-left)) + margin
	}
	return int(math.Ceil(right-left)) + 2*margin
}

// pack puts siblings side by side around their parent, notes the place of each in xs, and returns their contour.
// When one is pushed away from an earlier one, the shallower ones between the two are spaced out evenly.
func pack(siblings []subtree, xs []float64) contour {
	row, x := siblings[0].contour, 0.0
	exposed := []int{0} // the siblings that make the right side of the row, the deepest first
	// What those between two siblings are owed: a shift at the later one, which fades by a share at each step back.
	shifts, shares := make([]float64, len(siblings)), make([]float64, len(siblings))
	for i := 1; i < len(siblings); i++ {
		s := siblings[i]
		x = row.at(0).right + siblingGap - s.at(0).left
		for depth := 0; depth < len(s.levels) && len(exposed) > 0; depth++ {
			blocker := exposed[len(exposed)-1]
			if overlap := row.at(depth).right + siblingGap - s.at(depth).left - x; overlap > 0 {
				share := overlap / float64(i-blocker)
				x, shifts[i] = x+overlap, shifts[i]+overlap
				shares[i], shares[blocker] = shares[i]+share, shares[blocker]-share
			}
			if len(siblings[blocker].levels) == depth+1 {
				exposed = exposed[:len(exposed)-1]
			}
		}
		xs[s.root], s.offset = x, s.offset+x
		row, exposed = join(row, s.contour), append(exposed, i)
	}
	var shift, share float64
	for i, s := range slices.Backward(siblings) {
		xs[s.root] += shift - x/2
		share += shares[i]
		shift += shifts[i] - share
	}
	row.offset -= x / 2
	return row
}
