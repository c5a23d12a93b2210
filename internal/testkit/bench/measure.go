package main

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// A result is what one command cost.
type result struct {
	seconds float64 // the median, by the clock
	peakMiB float64 // 0 where the system does not tell
}

// race runs the commands in turn, once to warm the caches and then as often as asked.
// All must succeed and write the same.
func (b *bench) race(runs int, commands ...[]string) ([]result, error) {
	results, times := make([]result, len(commands)), make([][]float64, len(commands))
	var first string
	for round := range 1 + runs {
		for i, command := range commands {
			one, output, err := b.measure(command)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", strings.Join(command, " "), err)
			}
			if first == "" {
				first = output
			} else if output != first {
				return nil, fmt.Errorf("the outputs of %q and %q differ", commands[0], command)
			}
			if round > 0 {
				times[i] = append(times[i], one.seconds)
				results[i].peakMiB = max(results[i].peakMiB, one.peakMiB)
			}
		}
	}
	for i := range results {
		slices.Sort(times[i])
		results[i].seconds = times[i][runs/2]
	}
	return results, nil
}

// measure runs a command once, and returns its cost and a digest of its output. That goes to
// a file, so that nothing else runs meanwhile.
func (b *bench) measure(command []string) (cost result, digest string, err error) {
	output, err := os.Create(b.path("output"))
	if err != nil {
		return cost, "", err
	}
	defer output.Close()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr = output, output
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return cost, "", err
	}
	cost = result{time.Since(start).Seconds(), peakMiB(cmd.ProcessState)}

	hash := sha256.New()
	_, err = io.Copy(hash, io.NewSectionReader(output, 0, 1<<62))
	return cost, string(hash.Sum(nil)), err
}
