package main

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"time"
)

// A command is a program and its arguments.
type command []string

// run runs a command that is not timed.
func (c command) run() error {
	if output, err := exec.Command(c[0], c[1:]...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", c[0], err, output)
	}
	return nil
}

// measure runs a command once, and returns its cost and a digest of its output. That goes to
// a file, so that nothing else runs meanwhile.
func (c command) measure() (took seconds, peak mebibytes, digest string) {
	output, hash := checked(os.Create(path("output"))), sha256.New()
	defer output.Close()
	cmd := exec.Command(c[0], c[1:]...)
	cmd.Stdout, cmd.Stderr = output, output
	start := time.Now()
	if err := cmd.Run(); err != nil {
		must(fmt.Errorf("%q: %w", c, err))
	}
	took = since(start)
	checked(io.Copy(hash, io.NewSectionReader(output, 0, 1<<62)))
	return took, peakOf(cmd.ProcessState), string(hash.Sum(nil))
}

// race runs the commands in turn, once to warm the caches and then as often as asked. All must succeed and write
// the same. It returns the median time of each, and its most memory, which is 0 where the system does not tell.
func race(runs int, commands ...command) (medians []seconds, peaks []mebibytes) {
	times, peaks := make([][]seconds, len(commands)), make([]mebibytes, len(commands))
	digests := map[string]bool{}
	for range 1 + runs {
		for i, c := range commands {
			took, peak, digest := c.measure()
			if digests[digest] = true; len(digests) > 1 {
				must(fmt.Errorf("the outputs of %q and %q differ", commands[0], c))
			}
			times[i], peaks[i] = append(times[i], took), max(peaks[i], peak)
		}
	}
	for _, all := range times {
		medians = append(medians, median(all[1:]))
	}
	return medians, peaks
}

func since(start time.Time) seconds  { return seconds(time.Since(start).Seconds()) }
func median(times []seconds) seconds { return slices.Sorted(slices.Values(times))[len(times)/2] }
