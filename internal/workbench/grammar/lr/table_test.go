package lr_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// A slice with room for every symbol, made for each state, would make a listing of all states quadratic.
func TestItemsTakeNoRoomForEverySymbol(t *testing.T) {
	const rules, bytesPerSymbol = 2000, 12 // half the size of a slice's header
	var text strings.Builder
	for i := range rules {
		fmt.Fprintf(&text, "A%d -> x A%d | y\n", i, (i+1)%rules)
	}
	table, err := lr.Build(t.Context(), read(text.String()), lr.LR1, grammar.DefaultLimits())
	if err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for state := range table.States {
		table.Items(state)
	}
	runtime.ReadMemStats(&after)
	if each := int(after.TotalAlloc-before.TotalAlloc) / len(table.States); each > bytesPerSymbol*rules {
		t.Errorf("the items of a state take %d bytes", each)
	}
}
