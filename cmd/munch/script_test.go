package main

import (
	"errors"
	"flag"
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/testkit/testenv"
)

var update = flag.Bool("update", false, "rewrite the expected outputs in the scripts and the docs")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"munch": main, "frame": frameMain})
}

// TestScripts runs testdata/script/*.txtar. Beyond testscript's own, a script has:
//
//	exits CODE PROGRAM ARGS...  like exec, but demands that exit code
//	[!have:PROGRAM] skip        skips without the program, or fails under CI
//	$ROOT                       the root of the repository
func TestScripts(t *testing.T) {
	root, err := filepath.Abs(repository)
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: *update,
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Condition:     have,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			return nil
		},
	})
}

func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARGS...")
	}
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func have(condition string) (bool, error) {
	var program string
	if _, err := fmt.Sscanf(condition, "have:%s", &program); err != nil {
		return false, fmt.Errorf("unknown condition %q", condition)
	}
	_, err := exec.LookPath(program)
	if err != nil && testenv.IsCI() {
		return false, err
	}
	return err == nil, nil
}

// frameMain is munch with one command that shows what the frame hands to it.
func frameMain() {
	cli.Main(frameCommands())
}
