package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/cli/atomicfile"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:        "check",
		Usage:       "report every error and warning in programs",
		ArgsUsage:   "FILE...",
		Description: "It prints nothing if all is well. With --fix, a file is changed in place;\na program from -e or standard input is written to standard output.",
		UsageText: examples(
			"munch check examples/broken/misspelt.mc",
			"munch check --strict --format short examples/*.mc",
			"munch check --fix -e 'int x = 1 return x;'",
		),
		Flags: []cli.Flag{
			textFlag(),
			formatFlag("text", "short", "json"),
			&cli.IntFlag{Name: "max-errors", Value: defaultMaxErrors, Usage: "show at most `N` errors of each file; 0 for all"},
			&cli.BoolFlag{Name: "strict", Usage: "fail on warnings too"},
			&cli.BoolFlag{Name: "fix", Usage: "apply the fixes that are certain"},
		},
		Action: action(runCheck),
	}
}

// A checked is one input, after its fixes if they were asked for.
type checked struct {
	frontend.Fixed
	original *source.File
	path     string // "-" if it came from no file
	err      error
}

// A checkRun gathers the outcome over all inputs.
type checkRun struct {
	*invocation
	status    exitStatus
	files     int  // that could be read
	hasOutput bool // on standard error
	result    struct {
		Diagnostics []report.Record `json:"diagnostics"`
		Omitted     int             `json:"omitted"`
		Fixed       int             `json:"fixed"`
	}
}

func runCheck(c *invocation) error {
	paths, err := checkPaths(c)
	if err != nil {
		return err
	}
	run := checkRun{invocation: c}
	run.result.Diagnostics = []report.Record{}
	for input := range inParallel(paths, c.checkOne) {
		if err := run.add(input); err != nil {
			return err
		}
	}
	if c.format() == "json" && run.files > 0 {
		if err := c.writeJSON(run.result); err != nil {
			return err
		}
	}
	return run.status
}

func checkPaths(c *invocation) ([]string, error) {
	paths := c.Args().Slice()
	if c.hasText() || len(paths) == 0 {
		if _, err := c.input(); err != nil {
			return nil, err
		}
		paths = []string{"-"}
	}
	switch stdin := slices.Index(paths, "-"); {
	case stdin < 0:
	case slices.Contains(paths[stdin+1:], "-"):
		return nil, usageErrorf("standard input can be read only once")
	case c.Bool("fix") && c.format() == "json":
		return nil, usageErrorf("--fix and --format json both need standard output here: give a file")
	}
	return paths, nil
}

func (c *invocation) checkOne(path string) checked {
	read := func() (*source.File, error) { return readFile(path) }
	if c.hasText() {
		read = c.input
	}
	file, err := read()
	switch {
	case err != nil:
		return checked{err: err}
	case c.Bool("fix"):
		return checked{Fixed: frontend.Fix(file, c.form()), original: file, path: path}
	}
	return checked{Fixed: frontend.Fixed{File: file, Diagnostics: frontend.Diagnose(file, c.form())}}
}

// add shows one input. One that cannot be read or saved does not stop the others.
func (r *checkRun) add(input checked) error {
	if input.err != nil {
		r.status = exitStatus(exitCodeOf(input.err))
		return nil
	}
	r.files++
	if r.Bool("fix") {
		if err := r.save(input); err != nil {
			r.status = exitStatus(exitCodeOf(err))
			input.File, input.Diagnostics = input.original, frontend.Diagnose(input.original, r.form())
		}
	}
	if len(input.Diagnostics) == 0 {
		return nil
	}
	if r.Bool("strict") || source.HasErrors(input.Diagnostics) {
		r.status = cmp.Or(r.status, errBadInput)
	}

	shown, omitted := report.Limit(input.Diagnostics, r.Int("max-errors"))
	write := report.Text
	switch r.format() {
	case "json":
		r.result.Diagnostics = append(r.result.Diagnostics, report.Records(input.File, shown)...)
		r.result.Omitted += omitted
		return nil
	case "short":
		write = report.Short
	default:
		if r.hasOutput {
			fmt.Fprintln(os.Stderr)
		}
		r.hasOutput = true
	}
	err := write(os.Stderr, input.File, shown, r.painter(os.Stderr))
	if omitted > 0 {
		notef("%s: %d more not shown; --max-errors 0 shows all", input.File.Name(), omitted)
	}
	return writeError(err)
}

func (r *checkRun) save(input checked) error {
	if input.path == "-" {
		r.out.Write(input.File.Apply(nil))
		if r.hasText() {
			r.out.WriteByte('\n')
		}
		_ = r.out.Flush() // before the diagnostics; the buffer remembers a failure
	} else if input.Count > 0 {
		if err := atomicfile.Replace(input.path, input.Saved); err != nil {
			return fileError("fix", input.path, err)
		}
	}
	r.result.Fixed += input.Count
	if input.Count > 0 && r.format() == "text" {
		notef("%s: mended %s", input.File.Name(), wording.Count(input.Count, "mistake"))
	}
	return nil
}
