// Package limit bounds work that can explode.
//
// A task counts itself on a [Meter], which stops it when its [Limit] is passed or its context is done,
// and which tells a [Progress] how far it is. Passing a limit is an [Error]. That is data: whoever asked
// for the work puts it into words, and says how to raise the limit if the user can.
package limit

import (
	"context"

	"github.com/munch-lang/munch/internal/message/advice"
)

// A Limit bounds one kind of work.
type Limit struct {
	Max  int
	Unit string // what is counted, in the plural
	Name string // of the setting for Max
}

// Setting returns what the user sets to change the limit.
func (l Limit) Setting() advice.Setting { return advice.Setting{Name: l.Name} }

// An Error says that a task passed a limit.
type Error struct {
	Task    string // the subject of a sentence
	Limit   Limit
	Excess  Excess
	Shorten advice.Message // other settings that would make the task smaller, as a clause to follow Task
}

// An Excess is the way in which a limit was passed.
type Excess uint8

// The ways to pass a limit.
const (
	Count Excess = iota // the task counted more than the limit
	Size                // what it built is larger than the limit
	Work                // it took more steps than something of that size should
)

func (e *Error) Error() string { return e.Message().Words(nil) }

// Message says what happened, and which setting would let the task go on.
func (e *Error) Message() advice.Message {
	l, m := e.Limit, append(advice.Say("%s", e.Task), e.Shorten...)
	switch e.Excess {
	case Size:
		return m.Then(" has more than the limit of %d %s", l.Max, l.Unit).Then(": raise it with %v", l.Setting())
	case Work:
		return advice.Say("this takes more work than the limit of %d %s allows", l.Max, l.Unit).
			Then(": raise it with %v", l.Setting())
	}
	return m.Then(" passed the limit of %d %s", l.Max, l.Unit).Then("; raise it with %v", l.Setting())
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
	ctx           context.Context
	passed        Error // the error to stop with
	used, allowed int
	nextCheck     int
	err           error
}

// Meter starts to count a task, which is named as the subject of a sentence.
func (l Limit) Meter(ctx context.Context, task string) *Meter {
	return &Meter{ctx: ctx, passed: Error{Task: task, Limit: l}, allowed: l.Max}
}

// WorkMeter is for a task whose limit is on the size of what it builds, which it checks with [Meter.Fits].
// The meter counts its steps, since something small can take long to build.
func (l Limit) WorkMeter(ctx context.Context, steps int) *Meter {
	return &Meter{ctx: ctx, passed: Error{Limit: l, Excess: Work}, allowed: steps}
}

// Spend counts n units of work, and reports whether the task may go on.
func (m *Meter) Spend(n int) bool {
	m.used += n
	if m.used >= m.nextCheck && m.err == nil {
		m.check()
	}
	return m.err == nil
}

// Fits reports whether the task may go on, now that the thing that it builds has the given size.
func (m *Meter) Fits(thing string, size int) bool {
	if size > m.passed.Limit.Max && m.err == nil {
		m.err = &Error{Task: thing, Limit: m.passed.Limit, Excess: Size}
	}
	return m.err == nil
}

func (m *Meter) check() {
	const checkEvery = 256
	if m.used > m.allowed {
		m.err = &m.passed
		return
	}
	m.nextCheck = m.used + min(checkEvery, m.allowed-m.used) + 1
	m.err = m.ctx.Err()
	if progress, ok := m.ctx.Value(progressKey{}).(Progress); ok && m.passed.Excess == Count {
		progress(m.passed.Task, m.used, m.passed.Limit)
	}
}

// Err returns why the meter stopped: an [*Error], the context's error, or nil if it has not.
func (m *Meter) Err() error { return m.err }
