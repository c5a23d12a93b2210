// Package vm runs three-address code on a register machine.
//
// The machine has as many registers as the program needs. Every constant, every global and every variable of every
// function has one of its own, so an operand is always just the number of a register, and there is one addition
// rather than one for each kind of operand. A register holds an int, a float or the address of an array, and the
// instruction says which. Arrays are in a separate memory.
//
// A function that is not recursive needs no frame at all. Before a call that can lead back to its caller,
// the caller saves its live registers on the stack, as it would on a real processor.
//
// Choosing the next instruction costs more than most instructions do, so the translation from three-address code
// makes few of them: it fuses neighbours, such as an index and a comparison, and turns loops round.
//
// On Linux on x86-64 there is no choosing at all: each instruction is translated into a few of the processor's, which
// stand in for the inner loop. The loop defines what they must do, and runs everywhere else.
//
//	code.go      the instructions
//	compile.go   gives out the registers
//	select.go    chooses and fuses instructions
//	branch.go    lays out jumps and switches
//	call.go      passes arguments and saves registers
//	loop.go      the inner loop, with cells.go
//	machine.go   what the inner loop leaves: limits, faults and rare instructions
//	stop.go      stops a program from outside
//	builtin.go   the primitives among the built-in functions, with input.go and output.go
//
// These end in _linux_amd64:
//
//	translate    what each instruction becomes, with floats
//	x86          how the processor's instructions are encoded
//	native       runs the result
package vm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"strings"
	"time"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// Config gives a program its surroundings.
// The zero value has no input, discards the output, and has only the default memory limit.
type Config struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	LineBuffered   bool // write out each line at once, as a terminal needs
	Interpret      bool // use the inner loop, even where the code could be translated for the processor

	Memory int64         // in bytes, up to ir.MaxMemory; 0 for ir.DefaultMemory
	Steps  int64         // how many instructions may run; 0 for no limit
	Output int64         // how many bytes may be written; 0 for no limit
	Time   time.Duration // how long the run may take by the clock, waiting for input included; 0 for no limit

	// Pause, if it is set, is called every 65,536 steps, when the output so far has been written.
	// In a browser nothing else happens while the machine runs, so this is the place to sleep and hear from the page.
	Pause func()
}

// ErrNoMain is the error for a program that cannot be started.
var ErrNoMain = errors.New("the program has no function main")

// ErrInput wraps the error of a failed read.
var ErrInput = errors.New("cannot read the program's input")

// Run runs a program, and returns the value of main. All its output has then been written.
//
// A run-time error, passing a limit, and the end of ctx are each an [*ir.Fault], with the place that was running.
// Any other error is that of a read or a write. The machine counts steps only for Steps or Pause, or in a browser,
// and then it always interprets.
func Run(ctx context.Context, program *ir.Program, config Config) (int32, error) {
	if program.Main == nil {
		return 0, ErrNoMain
	}
	config.Memory = min(cmp.Or(config.Memory, ir.DefaultMemory), ir.MaxMemory)
	config.Stdin = cmp.Or[io.Reader](config.Stdin, strings.NewReader(""))
	config.Stdout, config.Stderr = cmp.Or(config.Stdout, io.Discard), cmp.Or(config.Stderr, io.Discard)
	room, fault := program.Room(config.Memory)
	if fault != nil {
		return 0, fault
	}
	counting := config.Steps > 0 || config.Pause != nil || runtime.GOOS == "js"
	image := compile(program, counting)
	config.Steps, config.Output = cmp.Or(config.Steps, math.MaxInt64), cmp.Or(config.Output, math.MaxInt64)

	if config.Time > 0 {
		fault := ir.TimeLimit(fmt.Sprintf("the limit of %g s", config.Time.Seconds()))
		timed, cancel := context.WithTimeoutCause(ctx, config.Time, fault)
		defer cancel()
		ctx = timed
	}
	m, err := newMachine(ctx, image, room, config)
	if err != nil {
		return 0, err
	}
	defer m.release()
	if !counting && !config.Interpret {
		release := m.goNative()
		defer release()
	}
	defer context.AfterFunc(ctx, m.interrupt)()
	result, err := m.run()
	m.out.flush()
	return result, cmp.Or(err, m.out.err)
}
