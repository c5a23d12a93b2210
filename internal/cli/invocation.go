package cli

import (
	"os"

	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/source"
)

// An Invocation is one run of one command, with its flags and operands.
type Invocation struct{ *cli.Context }

// Action adapts a command's function to urfave/cli.
func Action(run func(*Invocation) error) cli.ActionFunc {
	return func(c *cli.Context) error { return run(&Invocation{c}) }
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
func (c *Invocation) Operands(names ...string) []string {
	if c.NArg() < len(names) {
		Exit(UsageErrorf("missing %s: see '%s --help'", names[c.NArg()], c.App.HelpName))
	}
	RefuseIf(c.NArg() > len(names), "unexpected argument %q: see '%s --help'", c.Args().Get(len(names)), c.App.HelpName)
	return c.Args().Slice()
}

// Input returns the one file that the command works on, which -e may stand for.
func (c *Invocation) Input() *source.File {
	if !c.HasText() {
		return MustRead(c.Operands("FILE")[0])
	}
	RefuseIf(c.NArg() > 0, "give a file or -e, not both (found %q; a TEXT with spaces needs quotes)", c.Args().First())
	return source.New("<text>", []byte(c.String("e")))
}

// MustRead is ReadFile for a file that the command cannot do without.
func MustRead(name string) *source.File {
	file, err := ReadFile(name)
	ExitOn(err)
	return file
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

// Report shows diagnostics on standard error, after the output so far.
// It returns ErrBadInput if any is more than a warning.
func (c *Invocation) Report(file *source.File, diagnostics []source.Diagnostic) error {
	if len(diagnostics) == 0 {
		return nil
	}
	ExitOn(Out.Flush())
	write, most, remedy := report.Text, MaxErrorsFlag.Value, ""
	if c.Format() == "short" {
		write = report.Short
	}
	if c.Value("max-errors") != nil { // the command has that flag
		most, remedy = c.Int("max-errors"), "; --max-errors 0 shows all"
	}
	shown, omitted := report.Limit(diagnostics, most)
	ExitOn(WriteError(write(os.Stderr, file, shown, c.painter(os.Stderr))))
	if omitted > 0 {
		Notef("%s: %d more not shown%s", file.Name(), omitted, remedy)
	}
	if source.HasErrors(diagnostics) {
		return ErrBadInput
	}
	return nil
}
