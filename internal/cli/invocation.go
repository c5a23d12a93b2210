package cli

import (
	"bufio"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/source"
)

// An Invocation is one run of one command: its flags and operands, and its output.
type Invocation struct {
	*cli.Context
	Out *bufio.Writer // standard output; Execute flushes it and reports a failed write
}

// Action adapts a command's function to urfave/cli.
func Action(run func(*Invocation) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		return run(&Invocation{c, c.App.Writer.(*bufio.Writer)})
	}
}

// Format returns the value of --format.
func (c *Invocation) Format() string { return c.String("format") }

// HasText reports whether the program was given with -e, and so may be a fragment.
func (c *Invocation) HasText() bool { return c.IsSet("e") }

// Mode returns how the program is to be read.
func (c *Invocation) Mode() frontend.Mode {
	mode := frontend.Program
	if c.HasText() {
		mode = frontend.Snippet
	}
	if c.String("recovery") == "panic" {
		mode |= frontend.PanicMode
	}
	return mode
}

// Operands returns the operands, which must be one for each of the names.
func (c *Invocation) Operands(names ...string) ([]string, error) {
	got := c.Args().Slice()
	switch {
	case len(got) < len(names):
		return nil, UsageErrorf("missing %s: see '%s --help'", names[len(got)], c.Command.HelpName)
	case len(got) > len(names):
		return nil, UsageErrorf("unexpected argument %q: see '%s --help'", got[len(names)], c.Command.HelpName)
	}
	return got, nil
}

// Input returns the one file that the command works on, which -e may stand for.
func (c *Invocation) Input() (*source.File, error) {
	if c.HasText() {
		if c.NArg() > 0 {
			return nil, UsageErrorf("give a file or -e, not both (found %q; a TEXT with spaces needs quotes)",
				c.Args().First())
		}
		return source.New("<text>", []byte(c.String("e"))), nil
	}
	names, err := c.Operands("FILE")
	if err != nil {
		return nil, err
	}
	return ReadFile(names[0])
}

// ReadFile reads the named file, or standard input for "-".
func ReadFile(name string) (*source.File, error) {
	in := os.Stdin
	if name == "-" {
		name = "<stdin>"
	} else {
		var err error
		if in, err = os.Open(name); err != nil {
			return nil, FileError("read", name, err)
		}
		defer in.Close()
	}
	file, err := source.Read(name, in)
	if err != nil {
		return nil, FileError("read", name, err)
	}
	return file, nil
}

// DefaultMaxErrors is how many errors of one file are shown.
const DefaultMaxErrors = 50

// Report shows diagnostics on standard error, after the output so far.
// It returns ErrBadInput if any is more than a warning.
func (c *Invocation) Report(file *source.File, diagnostics []source.Diagnostic) error {
	if len(diagnostics) == 0 {
		return nil
	}
	if err := c.Out.Flush(); err != nil {
		return err
	}
	most := DefaultMaxErrors
	if c.IsSet("max-errors") {
		most = c.Int("max-errors")
	}
	shown, omitted := report.Limit(diagnostics, most)
	if err := WriteError(report.Text(os.Stderr, file, shown, c.Painter(os.Stderr))); err != nil {
		return err
	}
	if omitted > 0 {
		Notef("%s: %d more not shown", file.Name(), omitted)
	}
	if source.HasErrors(diagnostics) {
		return ErrBadInput
	}
	return nil
}
