package diagram

import (
	"fmt"

	"github.com/munch-lang/munch/internal/render/escape"
)

const (
	inkColour   = "#1d2433"
	trackColour = "#5a6478"
)

// A shape reaches so far above and below its track. It draws itself with the track's start at x, y.
type shape struct {
	width, up, down int
	draw            func(c canvas, x, y int)
}

func textWidth(text string) int { return int(letterWidth*float64(escape.Width(text))) + 1 }

// box is round for a terminal and square for a non-terminal.
func box(name string, terminal bool) shape {
	width, corner, fill, stroke := textWidth(name)+2*gap, 0, "#e8effc", "#5274b8"
	if terminal {
		corner, fill, stroke = boxHeight/2, "#fdf3d7", "#b98a1d"
	}
	return shape{width, boxHeight / 2, boxHeight / 2, func(c canvas, x, y int) {
		c.printf(`<rect x="%d" y="%d" width="%d" height="%d" rx="%d" fill="%s" stroke="%s"/>`,
			x, y-boxHeight/2, width, boxHeight, corner, fill, stroke)
		c.printf(`<text x="%d" y="%d" text-anchor="middle" fill="%s" stroke="none">%s</text>`,
			x+width/2, y+5, inkColour, escape.XML(name))
	}}
}

func sequence(parts []shape) shape {
	s := shape{width: max(len(parts)-1, 0) * gap}
	for _, part := range parts {
		s.width, s.up, s.down = s.width+part.width, max(s.up, part.up), max(s.down, part.down)
	}
	s.draw = func(c canvas, x, y int) {
		for i, part := range parts {
			if i > 0 {
				c.path("M%d %dh%d", x, y, gap)
				x += gap
			}
			part.draw(c, x, y)
			x += part.width
		}
	}
	return s
}

// bend returns a quarter circle that ends one radius away in each direction, as the signs say.
func bend(dx, dy int, clockwise bool) string {
	sweep := 0
	if clockwise {
		sweep = 1
	}
	return fmt.Sprintf("a%d %[1]d 0 0 %d %d %d", radius, sweep, dx*radius, dy*radius)
}

// choice keeps its first part on the track, and hangs the others below it. With none, the track is broken.
func choice(parts []shape) shape {
	switch len(parts) {
	case 0:
		return shape{width: 2 * gap, draw: func(canvas, int, int) {}}
	case 1:
		return parts[0]
	}
	inner, drops := 0, make([]int, len(parts))
	for i, part := range parts {
		inner = max(inner, part.width)
		if i > 0 {
			drops[i] = drops[i-1] + max(parts[i-1].down+gap+part.up, 2*radius)
		}
	}
	last := len(parts) - 1
	return shape{inner + 4*radius, parts[0].up, drops[last] + parts[last].down, func(c canvas, x, y int) {
		for i, part := range parts {
			end, rest, height := x+2*radius+part.width, inner-part.width, drops[i]-2*radius
			if i == 0 {
				c.path("M%d %dh%dM%d %dh%d", x, y, 2*radius, end, y, rest+2*radius)
			} else {
				c.path("M%d %d%sv%d%s", x, y, bend(1, 1, true), height, bend(1, 1, false))
				c.path("M%d %dh%d%sv%d%s", end, y+drops[i], rest, bend(1, -1, false), -height, bend(1, -1, true))
			}
			part.draw(c, x+2*radius, y+drops[i])
		}
	}}
}

// loop has a track under its part that leads back to the start, with an arrow on it.
func loop(part shape) shape {
	drop := max(part.down+gap, 2*radius)
	return shape{part.width + 2*radius, part.up, drop + 4, func(c canvas, x, y int) {
		end, height := x+radius+part.width, drop-2*radius
		c.path("M%d %dh%dM%d %dh%d", x, y, radius, end, y, radius)
		c.path("M%d %d%sv%d%sh%d%sv%d%s", end, y, bend(1, 1, true), height, bend(-1, 1, true), -part.width,
			bend(-1, -1, true), -height, bend(1, -1, true))
		c.path("M%d %dl-6 4 6 4", x+radius+part.width/2+3, y+drop-4)
		part.draw(c, x+radius, y)
	}}
}
