package view

import (
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/munch-lang/munch/internal/render/jsonout"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A report describes its JSON with these. Keys stay in the grammar's order, and a list makes each
// element only when it is written.
type (
	object []field
	field  struct {
		key   string
		value any
	}
	list     iter.Seq[any]
	absent   struct{} // leaves its field out
	verbatim []byte   // is JSON already, with its spaces
)

// each returns a list that converts each element when it is written.
func each[T any](elements []T, convert func(T) any) list {
	return eachOf(slices.Values(elements), convert)
}

func eachOf[T any](elements iter.Seq[T], convert func(T) any) list {
	return func(yield func(any) bool) { elements(func(element T) bool { return yield(convert(element)) }) }
}

// when returns the value of a field that is only there under a condition.
func when(condition bool, value any) any {
	if !condition {
		return absent{}
	}
	return value
}

// orNull returns the value of a field that is null unless a condition holds.
func orNull(condition bool, value any) any {
	if !condition {
		return nil
	}
	return value
}

// byNonterminal returns an object with a field for each non-terminal.
func byNonterminal(g *grammar.Grammar, value func(grammar.Symbol) any) object {
	var o object
	for a := range g.Nonterminals() {
		o = append(o, field{g.Name(a), value(a)})
	}
	return o
}

// An encoder writes those values, and a symbol as its name. Its writer remembers a failure.
type encoder struct {
	out   jsonout.Writer
	names []string // as JSON strings, from that of None on
}

func writeJSON(w io.Writer, g *grammar.Grammar, result object) error {
	e := encoder{jsonout.New(w), quotedNames(g)}
	e.value(result)
	return e.out.Flush()
}

func quotedNames(g *grammar.Grammar) (names []string) {
	for s := grammar.None; s <= g.Accept; s++ {
		names = append(names, jsonout.Quote(g.Name(s)))
	}
	return names
}

func (e encoder) value(v any) {
	switch v := v.(type) {
	case nil:
		e.out.WriteString("null")
	case bool:
		e.out.WriteString(strconv.FormatBool(v))
	case int:
		e.out.WriteString(strconv.Itoa(v))
	case string:
		e.out.WriteString(jsonout.Quote(v))
	case verbatim:
		e.out.Raw(v)
	case grammar.Symbol:
		e.symbol(v)
	case []grammar.Symbol:
		writeAll(e, "[]", slices.Values(v), e.symbol)
	case []int:
		e.value(each(v, same))
	case []string:
		e.value(each(v, same))
	case list:
		writeAll(e, "[]", iter.Seq[any](v), e.value)
	case object:
		writeAll(e, "{}", slices.Values(slices.DeleteFunc(slices.Clone(v), isAbsent)), e.field)
	default:
		panic(fmt.Sprintf("view: no JSON for %T", v))
	}
}

func (e encoder) symbol(s grammar.Symbol) { e.out.WriteString(e.names[s+1]) }

func (e encoder) field(f field) {
	e.out.WriteString(jsonout.Quote(f.key) + ":")
	e.value(f.value)
}

func isAbsent(f field) bool { return f.value == absent{} }

// writeAll writes some elements between a pair of brackets.
func writeAll[T any](e encoder, brackets string, elements iter.Seq[T], write func(T)) {
	e.out.WriteByte(brackets[0])
	isFirst := true
	for element := range elements {
		if !isFirst {
			e.out.WriteByte(',')
		}
		write(element)
		isFirst = false
	}
	e.out.WriteByte(brackets[1])
}

// treeJSON lists a tree's nodes in preorder, each with the index of its parent. Nested objects
// would be too deep for many a JSON reader.
func treeJSON(root *grammar.Tree) any {
	var nodes []any
	var add func(t *grammar.Tree, parent any)
	add = func(t *grammar.Tree, parent any) {
		self, production := len(nodes), when(t.Production != 0, t.Production)
		nodes = append(nodes, object{{"symbol", t.Symbol}, {"parent", parent}, {"production", production}})
		for _, child := range t.Branches() {
			add(child, self)
		}
	}
	add(root, nil)
	return each(nodes, same)
}

func same[T any](value T) any { return value }
