//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/munch-lang/munch/internal/testkit/testenv"
)

func TestASignalKeepsTheOutput(t *testing.T) {
	t.Parallel()
	// The timer's line on standard error says that the program has started.
	const program = "int main(void) { stoptime(); printf(\"so far\");\nfor (;;); }"
	stop := func(t *testing.T, sent syscall.Signal, name string, args ...string) (messages string) {
		var output strings.Builder
		cmd := exec.CommandContext(t.Context(), name, args...)
		cmd.Stdout = &output
		pipe, _ := cmd.StderrPipe()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		stderr := bufio.NewReader(pipe)
		_, _ = stderr.ReadString('\n')
		time.Sleep(200 * time.Millisecond)
		_ = cmd.Process.Signal(sent)
		rest, _ := io.ReadAll(stderr)
		_ = cmd.Wait()
		if got := cmd.ProcessState.Sys().(syscall.WaitStatus).Signal(); got != sent || output.String() != "so far" {
			t.Errorf("after %v: %v, with the output %q", sent, cmd.ProcessState, output.String())
		}
		return string(rest)
	}
	signals := []syscall.Signal{syscall.SIGTERM}
	if !signal.Ignored(os.Interrupt) { // as it is in the background of a script
		signals = append(signals, syscall.SIGINT)
	}
	for _, sent := range signals {
		if messages := stop(t, sent, "munch", "run", "-e", program); !strings.HasPrefix(messages, "<text>:2:") {
			t.Errorf("after %v, line 2 is not named: %s", sent, messages)
		}
	}
	t.Run("build", func(t *testing.T) {
		testenv.Need(t, "clang")
		executable := filepath.Join(t.TempDir(), "spin")
		if out, err := exec.Command("munch", "build", "-e", program, "-o", executable).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		for _, sent := range signals {
			stop(t, sent, executable)
		}
	})
}
