package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// Interruptible runs work under a context that SIGINT and SIGTERM end. After such a signal the work has a moment to
// finish. Then the signal ends munch after all, since that is how a shell knows to stop its script.
func Interruptible(work func(context.Context) error) error {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	done := make(chan struct{})
	go func() {
		s := <-signals // a second is caught too, since timeout(1) sends two
		cancel()
		select {
		case <-done:
		case <-time.After(2 * time.Second): // nobody reads its output
		}
		signal.Stop(signals)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil { // Windows cannot
			time.Sleep(time.Second)
		}
		os.Exit(128 + int(s.(syscall.Signal)))
	}()
	err := work(ctx)
	close(done)
	if ctx.Err() != nil {
		select {} // for the signal
	}
	return err
}
