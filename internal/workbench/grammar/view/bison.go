package view

import (
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// unlikeBison warns where a table is not the one that its yacc file asks Bison for, or expects.
func unlikeBison(t *lr.Table) []advice.Message {
	bison := t.Grammar.Spec().Bison
	isCanonical := bison.TableType == "canonical-lr"
	if t.Method == lr.LALR && (isCanonical || bison.TableType == "ielr") {
		m := advice.Say("this table is LALR(1), but the file has %%define lr.type %s", bison.TableType).
			Then("; for a table as strong as Bison's, use %v", advice.Setting{Name: "method", Value: string(lr.LR1)})
		return []advice.Message{m}
	}
	if !bison.IsGLR {
		bison.ReduceReduce = 0 // %expect-rr counts only there
	}
	isBisons := t.Method == lr.LALR || t.Method == lr.LR1 && isCanonical
	shiftReduce, reduceReduce := t.ShiftReduce(), len(t.Conflicts)-t.ShiftReduce()
	if !bison.Expects || !isBisons || shiftReduce == bison.ShiftReduce && reduceReduce == bison.ReduceReduce {
		return nil
	}
	return []advice.Message{advice.Say("%%expect is not met, so Bison would stop: "+
		"there are %d shift/reduce and %d reduce/reduce conflicts, not %d and %d",
		shiftReduce, reduceReduce, bison.ShiftReduce, bison.ReduceReduce)}
}
