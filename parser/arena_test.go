package parser

import (
	"reflect"
	"testing"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func TestResetFreesEverySlab(t *testing.T) {
	const everyNode = `int f(int a[], int b) {
		int g(void), c[2] = {1, 'c'};
		if (a[0]) while (b++) do ; while (!b);
		for (;;) switch ((int)1.5) { case 1: again: goto again; }
		b = b ? f("", (b)) : b + 1;
		return b;
	}`
	arena := new(Arena)
	New(lexer.New(source.New("a.mc", []byte(everyNode)))).Next(arena)
	slabs := reflect.ValueOf(arena).Elem()
	for _, isReset := range []bool{false, true} {
		for field, slab := range slabs.Fields() {
			if used := slab.FieldByName("used").Int(); (used == 0) != isReset {
				t.Errorf("%s holds %d items; after Reset: %v", field.Name, used, isReset)
			}
		}
		arena.Reset()
	}
}
