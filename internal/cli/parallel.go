package cli

import (
	"iter"
	"runtime"
)

// InParallel does work for each input on all cores, and yields the results in the order
// of the inputs. It runs only a little ahead, so that few results wait in memory.
func InParallel[In, Out any](inputs []In, work func(In) Out) iter.Seq[Out] {
	return func(yield func(Out) bool) {
		if len(inputs) == 1 { // waking another thread would take longer than a small file does
			yield(work(inputs[0]))
			return
		}
		ahead := 4 * runtime.GOMAXPROCS(0)
		var pending []chan Out
		for len(inputs)+len(pending) > 0 {
			for ; len(inputs) > 0 && len(pending) < ahead; inputs = inputs[1:] {
				input, result := inputs[0], make(chan Out, 1)
				pending = append(pending, result)
				go func() { result <- work(input) }()
			}
			if !yield(<-pending[0]) {
				return
			}
			pending = pending[1:]
		}
	}
}
