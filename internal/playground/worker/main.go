//go:build js && wasm

// The worker is the playground's routes as WebAssembly, for the static site. web/worker.js starts it.
package main

import (
	"context"
	"syscall/js"
	"time"

	"github.com/munch-lang/munch/internal/playground/api"
)

func main() {
	js.Global().Set("munchAnswer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		ctx := &clock{context.Background(), time.Now().Add(api.TimeLimit)}
		tell := func(news []byte) { args[2].Invoke(string(news)) }
		answer, err := api.Answer(ctx, args[0].String(), []byte(args[1].String()), tell)
		if err != nil {
			answer = api.Refusal(err)
		}
		return string(answer)
	}))
	select {}
}

// A clock is a context that looks at the time whenever it is asked. WebAssembly has one thread,
// so the timer of an ordinary context would not fire until the work was over.
type clock struct {
	context.Context
	deadline time.Time
}

func (c *clock) Err() error {
	if time.Now().After(c.deadline) {
		return context.DeadlineExceeded
	}
	return nil
}
