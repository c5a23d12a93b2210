package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/cli/atomicfile"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "report every error and warning in programs",
		ArgsUsage: "FILE|FOLDER...",
		Description: "It prints nothing if all is well. With --fix, a file is changed in place;\n" +
			"a program from -e or standard input is written to standard output.",
		UsageText: cli.Examples(
			"munch check examples/broken/misspelt.mc",
			"munch check --strict --format short examples/*.mc",
			"munch check --fix -e 'int x = 1 return x;'",
		),
		Flags: languageFlags(
			cli.TextFlag(),
			cli.FormatFlag("text", "short", "json"),
			cli.RecoveryFlag(),
			maxErrorsFlag(),
			&cli.BoolFlag{Name: "strict", Usage: "fail on warnings too"},
			&cli.BoolFlag{Name: "fix", Usage: "apply the fixes that are certain"},
		),
		Action: cli.Action(runCheck),
	}
}

func maxErrorsFlag() cli.Flag {
	return &cli.IntFlag{
		Name: "max-errors", Value: cli.DefaultMaxErrors, Usage: "show at most `N` errors of each file; 0 for all",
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
	*cli.Invocation
	status    cli.ExitStatus
	hasOutput bool // on standard error
	result    struct {
		Diagnostics []report.Record `json:"diagnostics"`
		Omitted     int             `json:"omitted"`
		Fixed       int             `json:"fixed"`
		Files       []fileCounts    `json:"files"` // that could be read
	}
}

type fileCounts struct {
	File     string `json:"file"`
	Errors   int    `json:"errors"`
	Warnings int    `json:"warnings"`
}

func runCheck(c *cli.Invocation) error {
	paths, err := checkPaths(c)
	if err != nil {
		return err
	}
	l, err := chosenLanguage(c, "fix", "recovery")
	if err != nil {
		return err
	}
	run := checkRun{Invocation: c}
	diagnose := func(file *source.File) []source.Diagnostic { return frontend.Diagnose(file, c.Mode()) }
	if l == nil {
		paths, run.status = cli.ExpandFolders(paths, ".mc", ".c", ".sy")
	} else {
		var turn sync.Mutex
		paths, run.status = cli.ExpandFolders(paths)
		paths = slices.DeleteFunc(paths, func(path string) bool { // a folder may hold the language beside its programs
			return !slices.Contains(c.Args().Slice(), path) &&
				(path == filepath.Clean(c.String("grammar")) || path == filepath.Clean(c.String("scanner")))
		})
		diagnose = func(file *source.File) []source.Diagnostic {
			turn.Lock()
			defer turn.Unlock()
			return l.Check(c.Context.Context, asLine(c, l, file))
		}
	}
	run.result.Diagnostics = []report.Record{}
	check := func(path string) checked { return checkOne(c, path, len(paths) == 1, diagnose) }
	for input := range cli.InParallel(paths, check) {
		if err := run.add(input); err != nil {
			return err
		}
	}
	if c.Format() == "json" && len(run.result.Files) > 0 {
		if err := c.WriteJSON(run.result); err != nil {
			return err
		}
	}
	return run.status
}

func checkPaths(c *cli.Invocation) ([]string, error) {
	paths := c.Args().Slice()
	if c.HasText() || len(paths) == 0 {
		if _, err := c.Input(); err != nil {
			return nil, err
		}
		paths = []string{"-"}
	}
	switch stdin := slices.Index(paths, "-"); {
	case stdin < 0:
	case slices.Contains(paths[stdin+1:], "-"):
		return nil, cli.UsageErrorf("standard input can be read only once")
	case c.Bool("fix") && c.Format() == "json":
		return nil, cli.UsageErrorf("--fix and --format json both need standard output here: give a file")
	}
	return paths, nil
}

func checkOne(c *cli.Invocation, path string, isAlone bool, diagnose func(*source.File) []source.Diagnostic) checked {
	read := func() (*source.File, error) { return cli.ReadFile(path) }
	if c.HasText() {
		read = c.Input
	} else if isAlone {
		read = func() (*source.File, error) { return cli.ReadSoleFile(path) }
	}
	file, err := read()
	switch {
	case err != nil:
		return checked{err: err}
	case c.Bool("fix"):
		return checked{Fixed: frontend.Fix(file, c.Mode()), original: file, path: path}
	}
	return checked{Fixed: frontend.Fixed{File: file, Diagnostics: diagnose(file)}}
}

// add shows one input. One that cannot be read or saved does not stop the others.
func (r *checkRun) add(input checked) error {
	if input.err != nil {
		r.status = cli.ExitStatus(cli.ExitCodeOf(input.err))
		return nil
	}
	if r.Bool("fix") {
		if err := r.save(input); err != nil {
			r.status = cli.ExitStatus(cli.ExitCodeOf(err))
			input.File, input.Diagnostics = input.original, frontend.Diagnose(input.original, r.Mode())
		}
	}
	var counts [2]int
	for _, d := range input.Diagnostics {
		counts[d.Severity]++
	}
	r.result.Files = append(r.result.Files, fileCounts{input.File.Name(), counts[source.Error], counts[source.Warning]})
	if len(input.Diagnostics) == 0 {
		return nil
	}
	if r.Bool("strict") || source.HasErrors(input.Diagnostics) {
		r.status = cmp.Or(r.status, cli.ErrBadInput)
	}

	shown, omitted := report.Limit(input.Diagnostics, r.Int("max-errors"))
	write := report.Text
	switch r.Format() {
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
	err := write(os.Stderr, input.File, shown, r.Painter(os.Stderr))
	if omitted > 0 {
		cli.Notef("%s: %d more not shown; --max-errors 0 shows all", input.File.Name(), omitted)
	}
	return cli.WriteError(err)
}

func (r *checkRun) save(input checked) error {
	if input.path == "-" {
		r.Out.Write(input.File.Apply(nil))
		if r.HasText() {
			r.Out.WriteByte('\n')
		}
		_ = r.Out.Flush() // before the diagnostics; the buffer remembers a failure
	} else if input.Count > 0 {
		if err := atomicfile.Replace(input.path, input.Saved); err != nil {
			return cli.FileError("fix", input.path, err)
		}
	}
	r.result.Fixed += input.Count
	if input.Count > 0 && r.Format() == "text" {
		cli.Notef("%s: mended %s", input.File.Name(), wording.Count(input.Count, "mistake"))
	}
	return nil
}
