package cli

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"sync"
	"time"

	"github.com/munch-lang/munch/internal/limit"
)

// HideProgress wipes the line of [ShowProgress], if there is one.
var HideProgress = func() {}

// ShowProgress keeps a line on standard error up to date once work has taken a second, if that is
// a terminal. Work under the context says what it is doing; until it does, the line has the task.
func ShowProgress(task string) context.Context {
	if !obeysEscapes(os.Stderr) || os.Getenv("TERM") == "dumb" {
		return context.Background()
	}
	line := &progressLine{task: task}
	HideProgress = sync.OnceFunc(line.show(os.Stderr, time.Second))
	return limit.WithProgress(context.Background(), line.update)
}

type progressLine struct {
	sync.Mutex
	task  string
	used  int
	limit limit.Limit
}

func (l *progressLine) update(task string, used int, bound limit.Limit) {
	l.Lock()
	defer l.Unlock()
	l.task, l.used, l.limit = task, used, bound
}

func (l *progressLine) String() string {
	l.Lock()
	defer l.Unlock()
	switch l.limit.Max {
	case 0:
		return l.task
	case math.MaxInt:
		return fmt.Sprintf("%s: %d %s", l.task, l.used, l.limit.Unit)
	}
	return fmt.Sprintf("%s: %d of %d %s", l.task, l.used, l.limit.Max, l.limit.Unit)
}

// show starts to write the line after a delay. Stop wipes it.
func (l *progressLine) show(w io.Writer, delay time.Duration) (stop func()) {
	const wipe, widest = "\r\x1b[K", 72 // a line that wrapped could not be wiped
	done, started := make(chan struct{}), time.Now()
	var writer sync.WaitGroup
	writer.Go(func() {
		for timer, shown := time.NewTimer(delay), false; ; shown = true {
			select {
			case <-timer.C:
				fmt.Fprintf(w, "%s%.*s (%.0f s)", wipe, widest, l, time.Since(started).Seconds())
				timer.Reset(200 * time.Millisecond)
			case <-done:
				if shown {
					fmt.Fprint(w, wipe)
				}
				return
			}
		}
	})
	return func() {
		close(done)
		writer.Wait()
	}
}
