package checklist

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/backend/vm"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/testkit/generate"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// operands has declarations of a and b, of each type and with each order of their values.
var operands = []string{
	"int a = 7; int b = 2;", "int a = 0; int b = 3;", "int a = 5; int b = 5;",
	"float a = 2.5; float b = 2;", "int a = 0; float b = 0.5;", "float a = 1.5; int b = 3;",
}

// checked returns a snippet and its last expression, or nil if it has an error.
func checked(text string) (*frontend.Unit, ast.Expr) {
	unit := frontend.Check(fileOf(text), frontend.Snippet)
	if source.HasErrors(unit.Diagnostics) {
		return nil, nil
	}
	return unit, unit.Tree.Script.Result
}

// run returns what a snippet prints, or else what went wrong.
func run(unit *frontend.Unit) (printed string) {
	defer func() {
		if failure := recover(); failure != nil {
			printed = fmt.Sprint("a panic: ", failure)
		}
	}()
	var out strings.Builder
	_, err := vm.Run(context.Background(), lower.File(unit.Tree, unit.Info), vm.Config{Stdout: &out, Steps: 10_000})
	if err != nil {
		return fmt.Sprint("an error: ", err)
	}
	return strings.TrimSpace(out.String())
}

// Each operator is worked out twice: by the checker on constants, and by the machine on variables.
func TestEveryOperatorIsCheckedFoldedAndLowered(t *testing.T) {
	todo := newTodo(t)
	for pattern, layout := range map[string]string{"name op name": "a %s b", "op name": "%s a", "name op": "a %s"} {
		operators := generate.Operators(pattern)
		if len(operators) == 0 {
			t.Fatalf("munch.ebnf has no operator for %q", pattern)
		}
		for _, op := range operators {
			accepted := false
			for _, declarations := range operands {
				accepted = checkOperator(todo, op, declarations, fmt.Sprintf(layout, op)) || accepted
			}
			parsed := frontend.Parse(fileOf(fmt.Sprintf(layout, op)), frontend.Snippet)
			if !accepted && !source.HasErrors(parsed.Diagnostics) {
				t.Errorf("sema/operator.go: `%s` takes neither ints nor floats", op)
			}
		}
	}
}

// checkOperator reports whether the checker accepts the expression.
func checkOperator(todo todo, op, declarations, expression string) bool {
	text := declarations + " " + expression
	variables, e := checked(text)
	if e == nil {
		return false
	}
	if variables.Info.TypeOf(e).Kind == sema.Invalid {
		todo.add("sema/operator.go: operate or unary needs a case that gives the type of `"+op+"`", text)
		return true
	}
	got := run(variables)
	if strings.Contains(got, ":") {
		todo.add("internal/backend/lower/expr.go: `"+op+"` needs a translation", text+" gives "+got)
	}
	constants, e := checked("const " + strings.Replace(declarations, "; ", "; const ", 1) + " " + expression)
	if e == nil || op == lexer.Comma.String() {
		return true // it changes its operand, or is never a constant
	}
	value := constants.Info.ValueOf(e)
	if !value.Known() {
		todo.add("sema/constant.go: `"+op+"` needs a rule that folds it", constants.File.Text())
		return true
	}
	literal, _ := checked(value.String())
	if want := run(literal); got != want && !strings.Contains(got, ":") {
		todo.add("internal/backend/lower/expr.go: `"+op+"` needs a translation that agrees with sema/constant.go",
			fmt.Sprintf("%s gives %s, but is folded to %s", text, got, want))
	}
	return true
}

func TestEveryCompoundAssignmentHasItsOperation(t *testing.T) {
	for kind := lexer.Assign + 1; kind.IsAssignment(); kind++ {
		if kind.Operation().String()+"=" != kind.String() {
			t.Errorf("lexer/token.go: Operation gives `%s` for `%s`", kind.Operation(), kind)
		}
	}
}
