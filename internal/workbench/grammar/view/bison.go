package view

import (
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// unlikeBison warns where a table is not the one that its yacc file asks Bison for, or expects.
func unlikeBison(t *lr.Table) (warnings []advice.Message) {
	bison := t.Grammar.Spec().Bison
	asksForLR1 := bison.TableType == "canonical-lr" || bison.TableType == "ielr"
	if asksForLR1 && t.Method == lr.LALR {
		return append(warnings,
			advice.Say("this table is LALR(1), but the file has %%define lr.type %s", bison.TableType).
				Then("; for a table as strong as Bison's, use %v",
					advice.Setting{Name: "method", Value: string(lr.LR1)}))
	}
	if !bison.Expects || t.Method != lr.LALR && (t.Method != lr.LR1 || bison.TableType != "canonical-lr") {
		return nil
	}
	shiftReduce := 0
	for _, c := range t.Conflicts {
		if c.Actions[0].Kind != grammar.Reduce {
			shiftReduce++
		}
	}
	if !bison.IsGLR {
		bison.ReduceReduce = 0 // %expect-rr counts only there
	}
	reduceReduce := len(t.Conflicts) - shiftReduce
	if shiftReduce != bison.ShiftReduce || reduceReduce != bison.ReduceReduce {
		warnings = append(warnings, advice.Say("%%expect is not met, so Bison would stop: "+
			"there are %d shift/reduce and %d reduce/reduce conflicts, not %d and %d",
			shiftReduce, reduceReduce, bison.ShiftReduce, bison.ReduceReduce))
	}
	return warnings
}
