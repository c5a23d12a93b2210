package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/render/draw"
)

// MaxSecondsFlag limits Graphviz.
var MaxSecondsFlag = &cli.IntFlag{
	Name: "max-seconds", Value: 30, Usage: "give Graphviz `N` seconds to draw; 0 for no limit",
}

// DrawAutomaton writes a graph as DOT, or as SVG if Graphviz lays it out within --max-seconds.
func (c *Invocation) DrawAutomaton(graph *draw.Graph) error {
	if c.Format() == "dot" {
		return graph.WriteDOT(Out)
	}
	ctx := ShowProgress("Graphviz is laying out the automaton")
	defer HideProgress()
	if seconds := min(c.Int("max-seconds"), 1<<30); seconds > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(seconds)*time.Second)
		defer cancel()
	}
	err := graph.WriteSVG(ctx, Out)
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("drawing %d states passed the limit of %d seconds: raise it with --max-seconds",
			len(graph.Nodes), c.Int("max-seconds"))
	}
	return err
}
