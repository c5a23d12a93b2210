package main

import (
	"cmp"
	"context"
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

var checkCommand = &cli.Command{
	Name: "check", ArgsUsage: "FILE|FOLDER...",
	Usage: "report every error and warning in programs",
	Description: "It prints nothing if all is well. With --fix, a file is changed in place;\n" +
		"a program from -e or standard input is written to standard output.",
	UsageText: cli.Examples(
		"munch check examples/broken/misspelt.mc",
		"munch check --strict --format short examples/*.mc",
		"munch check --fix -e 'int x = 1 return x;'",
	),
	Flags: languageFlags(
		cli.TextFlag,
		cli.FormatFlag("text", "short", "json"),
		cli.RecoveryFlag,
		cli.MaxErrorsFlag,
		&cli.BoolFlag{Name: "strict", Usage: "fail on warnings too"},
		&cli.BoolFlag{Name: "fix", Usage: "apply the fixes that are certain"},
	),
	Action: cli.Action(runCheck),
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
	run, paths := checkRun{Invocation: c}, checkPaths(c)
	diagnose := func(file *source.File) []source.Diagnostic { return frontend.Diagnose(file, c.Mode()) }
	if l := chosenLanguage(c, "fix", "recovery"); l == nil {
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
			return l.Check(context.Background(), asLine(c, l, file))
		}
	}
	run.result.Diagnostics = []report.Record{}
	check := func(path string) checked { return checkOne(c, path, len(paths) == 1, diagnose) }
	for input := range cli.InParallel(paths, check) {
		run.add(input)
	}
	if c.Format() == "json" && len(run.result.Files) > 0 {
		cli.ExitOn(cli.WriteJSON(run.result))
	}
	return run.status
}

func checkPaths(c *cli.Invocation) []string {
	paths := c.Args().Slice()
	if c.HasText() || len(paths) == 0 {
		c.Input() // which refuses both a file and -e, and neither
		paths = []string{"-"}
	}
	refuseStdinTwice(paths)
	cli.RefuseIf(slices.Contains(paths, "-") && c.Bool("fix") && c.Format() == "json",
		"--fix and --format json both need standard output here: give a file")
	return paths
}

func checkOne(c *cli.Invocation, path string, isAlone bool, diagnose func(*source.File) []source.Diagnostic) checked {
	input := checked{path: path}
	switch {
	case c.HasText():
		input.original = c.Input()
	case isAlone:
		input.original, input.err = cli.ReadSoleFile(path)
	default:
		input.original, input.err = cli.ReadFile(path)
	}
	if input.err == nil && c.Bool("fix") {
		input.Fixed = frontend.Fix(input.original, c.Mode())
	} else if input.err == nil {
		input.File, input.Diagnostics = input.original, diagnose(input.original)
	}
	return input
}

// add shows one input. One that cannot be read or saved does not stop the others.
func (r *checkRun) add(input checked) {
	if input.err != nil {
		r.status = cli.Tell(input.err)
		return
	}
	if r.Bool("fix") {
		if err := r.save(input); err != nil {
			r.status = cli.Tell(err)
			input.File, input.Diagnostics = input.original, frontend.Diagnose(input.original, r.Mode())
		}
	}
	var counts [2]int
	for _, d := range input.Diagnostics {
		counts[d.Severity]++
	}
	r.result.Files = append(r.result.Files, fileCounts{input.File.Name(), counts[source.Error], counts[source.Warning]})
	if len(input.Diagnostics) == 0 {
		return
	}
	if r.Bool("strict") || source.HasErrors(input.Diagnostics) {
		r.status = cmp.Or(r.status, cli.ErrBadInput)
	}
	if r.Format() == "json" {
		shown, omitted := report.Limit(input.Diagnostics, r.Int("max-errors"))
		r.result.Diagnostics = append(r.result.Diagnostics, report.Records(input.File, shown)...)
		r.result.Omitted += omitted
		return
	}
	if r.hasOutput && r.Format() == "text" {
		fmt.Fprintln(os.Stderr)
	}
	r.hasOutput = true
	_ = r.Report(input.File, input.Diagnostics) // the status has been set
}

func (r *checkRun) save(input checked) error {
	if input.path == "-" {
		cli.Out.Write(input.File.Apply(nil))
		if r.HasText() {
			cli.Out.WriteByte('\n')
		}
		_ = cli.Out.Flush() // before the diagnostics; the buffer remembers a failure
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
