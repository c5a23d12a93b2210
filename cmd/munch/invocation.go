package main

import (
	"bufio"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/source"
)

// An invocation is one run of one command: its flags and operands, and its output.
type invocation struct {
	*cli.Context
	out *bufio.Writer // standard output; execute flushes it and reports a failed write
}

// action adapts a command's function to urfave/cli.
func action(run func(*invocation) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		return run(&invocation{c, c.App.Writer.(*bufio.Writer)})
	}
}

func (c *invocation) format() string { return c.String("format") }

// hasText reports whether the program was given with -e, and so may be a fragment.
func (c *invocation) hasText() bool { return c.IsSet("e") }

// form returns what the input is taken to hold.
func (c *invocation) form() frontend.Form {
	if c.hasText() {
		return frontend.Snippet
	}
	return frontend.Program
}

// operands returns the operands, which must be one for each of the names.
func (c *invocation) operands(names ...string) ([]string, error) {
	got := c.Args().Slice()
	switch {
	case len(got) < len(names):
		return nil, usageErrorf("missing %s: see '%s --help'", names[len(got)], c.Command.HelpName)
	case len(got) > len(names):
		return nil, usageErrorf("unexpected argument %q: see '%s --help'", got[len(names)], c.Command.HelpName)
	}
	return got, nil
}

// input returns the one file that the command works on, which -e may stand for.
func (c *invocation) input() (*source.File, error) {
	if c.hasText() {
		if c.NArg() > 0 {
			return nil, usageErrorf("give a file or -e, not both (found %q; a TEXT with spaces needs quotes)", c.Args().First())
		}
		return source.New("<text>", []byte(c.String("e"))), nil
	}
	names, err := c.operands("FILE")
	if err != nil {
		return nil, err
	}
	return readFile(names[0])
}

// readFile reads the named file, or standard input for "-".
func readFile(name string) (*source.File, error) {
	in := os.Stdin
	if name == "-" {
		name = "<stdin>"
	} else {
		var err error
		if in, err = os.Open(name); err != nil {
			return nil, fileError("read", name, err)
		}
		defer in.Close()
	}
	file, err := source.Read(name, in)
	if err != nil {
		return nil, fileError("read", name, err)
	}
	return file, nil
}

// defaultMaxErrors is how many errors of one file are shown.
const defaultMaxErrors = 50

// report shows diagnostics on standard error, after the output so far.
// It returns errBadInput if any is more than a warning.
func (c *invocation) report(file *source.File, diagnostics []source.Diagnostic) error {
	if len(diagnostics) == 0 {
		return nil
	}
	if err := c.out.Flush(); err != nil {
		return err
	}
	shown, omitted := report.Limit(diagnostics, defaultMaxErrors)
	if err := writeError(report.Text(os.Stderr, file, shown, c.painter(os.Stderr))); err != nil {
		return err
	}
	if omitted > 0 {
		notef("%s: %d more not shown", file.Name(), omitted)
	}
	if source.HasErrors(diagnostics) {
		return errBadInput
	}
	return nil
}
