package api

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// What the transport must hold a question to.
const (
	MaxRequest = 18*maxText + 1<<10 // bytes; JSON may spell each byte of three texts with six
	TimeLimit  = 10 * time.Second
)

// What else one question may cost. docs/playground.md lists these.
const (
	maxText   = 256 << 10 // bytes of each text
	maxAnswer = 16 << 20

	maxRunSteps  = 500_000_000
	maxRunMemory = 64 << 20
	maxRunOutput = 256 << 10

	maxTokens = 200_000 // of a program, with its macros expanded

	maxStates      = 10_000 // of an automaton
	maxSymbols     = 2000
	maxProductions = 5000
	maxSentence    = 300 // tokens
)

// grammarLimits are lower than the command's, since an answer is wanted at each keystroke.
func grammarLimits() grammar.Limits {
	limits := grammar.DefaultLimits()
	limits.States.Max, limits.Productions.Max, limits.Steps.Max = maxStates, maxProductions, 2000
	limits.Items.Max, limits.Strings.Max, limits.Searches.Max = 1_000_000, 300_000, 16
	return limits
}

// What one answer may show, so that the page stays quick.
const (
	maxProblems   = 50
	maxRows       = 5000
	maxCells      = 100_000
	maxTreeNodes  = 5000
	maxOutline    = 50_000
	maxSteps      = 10_000
	maxGraphEdges = 500
)

const useTheCommand = "The munch command takes more."

var errTooLarge = errors.New("the answer passes the playground’s limit on size")

// A notice is an error that is no one's fault, such as the lack of a text to work on.
type notice string

func (n notice) Error() string { return string(n) }

// failure stands in for what could not be shown.
func failure(err error) block {
	if n, ok := errors.AsType[notice](err); ok {
		return hint(string(n))
	}
	text := sentence(err.Error())
	switch passed, isLimit := errors.AsType[*limit.Error](err); {
	case isLimit && passed.Excess == limit.Count:
		text = fmt.Sprintf("%s passed the playground’s limit of %d %s. %s",
			capital(passed.Task), passed.Limit.Max, passed.Limit.Unit, useTheCommand)
	case errors.Is(err, context.DeadlineExceeded):
		text = fmt.Sprintf("This passed the playground’s limit of %.0f seconds. %s", TimeLimit.Seconds(), useTheCommand)
	case isLimit, errors.Is(err, errTooLarge):
		text += " " + useTheCommand
	}
	return bad(text)
}
