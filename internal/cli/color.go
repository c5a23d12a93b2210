package cli

import (
	"os"

	"github.com/fatih/color"
	"github.com/mattn/go-isatty"

	"github.com/munch-lang/munch/internal/message/report"
)

// IsTerminal reports whether a person is likely to be watching the stream.
func IsTerminal(stream *os.File) bool {
	return isatty.IsTerminal(stream.Fd()) || isatty.IsCygwinTerminal(stream.Fd())
}

// obeysEscapes reports whether the stream is a terminal that takes escape codes.
func obeysEscapes(stream *os.File) bool { return IsTerminal(stream) && enableEscapes(stream) }

// wantsColor decides for one stream; fatih/color would look at standard output alone.
func wantsColor(when string, terminal bool) bool {
	if when == "auto" {
		return terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	}
	return when == "always"
}

// painter returns the way to colour what is written to stream.
func (c *Invocation) painter(stream *os.File) report.Painter {
	if !wantsColor(c.String("color"), obeysEscapes(stream)) {
		return report.Plain
	}
	palette := [...]*color.Color{
		report.Strong:  color.New(color.Bold),
		report.Error:   color.New(color.Bold, color.FgRed),
		report.Warning: color.New(color.Bold, color.FgYellow),
		report.Aside:   color.New(color.Bold, color.FgBlue),
		report.Help:    color.New(color.Bold, color.FgGreen),
	}
	for _, paint := range palette {
		paint.EnableColor()
	}
	return func(style report.Style, text string) string { return palette[style].Sprint(text) }
}
