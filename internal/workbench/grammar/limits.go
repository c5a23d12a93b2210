package grammar

import (
	"context"
	"fmt"
)

// A Limit bounds one kind of work.
type Limit struct {
	Max  int
	Unit string // what is counted, in the plural
	Flag string // the command's flag that sets Max
}

// Limits bound all the work that can explode.
type Limits struct {
	States      Limit // of an LR automaton
	Steps       Limit // of a trace, and nodes of a tree
	Items       Limit // that an Earley parser makes, or that a listing of states shows
	Strings     Limit // that a search through sentences builds
	Tries       Limit // of a search for two trees behind one conflict
	Searches    Limit // for two trees, among the conflicts of one table
	Productions Limit // that the removal of left recursion makes
	Growth      Limit // of one non-terminal in left factoring
	Depth       Limit // of the substitutions that left factoring makes to find a common prefix
}

// DefaultLimits returns limits that keep each command to a few seconds.
func DefaultLimits() Limits {
	return Limits{
		States:      Limit{50_000, "states", "max-states"},
		Steps:       Limit{20_000, "steps", "max-steps"},
		Items:       Limit{5_000_000, "items", "max-items"},
		Strings:     Limit{3_000_000, "strings", "max-strings"},
		Tries:       Limit{20_000, "tries", "max-tries"},
		Searches:    Limit{64, "conflicts", "max-searches"},
		Productions: Limit{50_000, "productions", "max-productions"},
		Depth:       Limit{12, "substitutions", "max-depth"},
		Growth:      Limit{500, "productions", "max-growth"},
	}
}

// All returns each limit, so that a caller can set them by their flags.
func (l *Limits) All() []*Limit {
	return []*Limit{&l.States, &l.Steps, &l.Items, &l.Strings, &l.Tries, &l.Searches, &l.Productions, &l.Growth, &l.Depth}
}

// A LimitError says that a task passed a limit.
type LimitError struct {
	Task  string
	Limit Limit
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("%s passed the limit of %d %s; raise it with --%s", e.Task, e.Limit.Max, e.Limit.Unit, e.Limit.Flag)
}

// Progress is told, many times a second, how much of its limit a task has used.
type Progress func(task string, used int, limit Limit)

type progressKey struct{}

// WithProgress returns a context under which long work reports to progress.
func WithProgress(ctx context.Context, progress Progress) context.Context {
	return context.WithValue(ctx, progressKey{}, progress)
}

// A Meter counts a task's work. Once the limit is passed or the context is done, it stays stopped.
type Meter struct {
	ctx       context.Context
	task      string
	limit     Limit
	used      int
	nextCheck int
	err       error
}

// Meter starts to count a task, which is named as the subject of a sentence.
func (l Limit) Meter(ctx context.Context, task string) *Meter {
	return &Meter{ctx: ctx, task: task, limit: l}
}

// Spend counts n units of work, and reports whether the task may go on.
func (m *Meter) Spend(n int) bool {
	m.used += n
	if m.used >= m.nextCheck && m.err == nil {
		m.check()
	}
	return m.err == nil
}

func (m *Meter) check() {
	const checkEvery = 256
	if m.used > m.limit.Max {
		m.err = &LimitError{m.task, m.limit}
		return
	}
	m.nextCheck = m.used + min(checkEvery, m.limit.Max-m.used) + 1
	m.err = m.ctx.Err()
	if progress, ok := m.ctx.Value(progressKey{}).(Progress); ok {
		progress(m.task, m.used, m.limit)
	}
}

// Err returns why the meter stopped: a *LimitError, the context's error, or nil if it has not.
func (m *Meter) Err() error { return m.err }
