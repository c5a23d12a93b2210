package draw

import (
	"bufio"
	"fmt"

	"github.com/munch-lang/munch/internal/render/escape"
)

const (
	inkColour   = "#1d2433"
	faintColour = "#5a6478"
	lineColour  = "#8590a6"
)

// writeSVG uses attributes and no style sheet, which not every program that reads SVG would apply.
func (t *Tree) writeSVG(out *bufio.Writer) {
	picture := t.Layout()
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="%d" `+
		`text-anchor="middle" fill="%s" xml:space="preserve">`+"\n",
		picture.Width, picture.Height, labelSize, inkColour)
	out.WriteString(`<rect width="100%" height="100%" fill="#fff"/>` + "\n")

	fmt.Fprintf(out, "<g stroke=%q>\n", lineColour)
	for _, box := range picture.Boxes[1:] {
		parent, top := picture.Boxes[box.Parent], box.Y
		if box.Role != "" {
			top -= roleHeight
		}
		fmt.Fprintf(out, `<line x1="%d" y1="%d" x2="%d" y2="%d"/>`+"\n", parent.X, parent.Y+parent.Height, box.X, top)
	}
	out.WriteString("</g>\n")

	for _, box := range picture.Boxes {
		fill, stroke := box.Style.colours()
		fmt.Fprintf(out, `<rect x="%d" y="%d" width="%d" height="%d" rx="6" fill="%s" stroke="%s"/>`,
			box.X-box.Width/2, box.Y, box.Width, box.Height, fill, stroke)
		fmt.Fprintf(out, `<text x="%d" y="%d">%s</text>`, box.X, box.Y+18, escape.XML(box.Label))
		writeSmallText(out, box.X, box.Y+18+noteHeight, box.Note)
		writeSmallText(out, box.X, box.Y-4, box.Role)
		out.WriteByte('\n')
	}
	out.WriteString("</svg>\n")
}

func writeSmallText(out *bufio.Writer, x, y int, text string) {
	if text != "" {
		fmt.Fprintf(out, `<text x="%d" y="%d" font-size="%d" fill="%s">%s</text>`, x, y, smallSize, faintColour,
			escape.XML(text))
	}
}
