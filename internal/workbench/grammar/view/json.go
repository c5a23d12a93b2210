package view

import (
	"fmt"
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
	list struct {
		length  int
		element func(int) any
	}
	absent   struct{}              // leaves its field out
	verbatim string                // is JSON already
	written  func(*jsonout.Writer) // writes itself, where a large result cannot afford the above
)

// each returns a list that converts each element when it is written.
func each[T any](elements []T, convert func(T) any) list {
	return list{len(elements), func(i int) any { return convert(elements[i]) }}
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

// An encoder writes those values, and a symbol as its name.
type encoder struct {
	*jsonout.Writer
	names []string // as JSON strings, from that of None on
}

func newEncoder(w *jsonout.Writer, g *grammar.Grammar) encoder {
	var names []string
	for s := grammar.None; s <= g.Accept; s++ {
		names = append(names, string(jsonout.AppendString(nil, g.Name(s))))
	}
	return encoder{w, names}
}

func (e encoder) fields(fields object) {
	for _, f := range fields {
		if _, isAbsent := f.value.(absent); !isAbsent {
			e.Key(f.key)
			e.value(f.value)
		}
	}
}

func (e encoder) value(v any) {
	switch v := v.(type) {
	case nil:
		e.Raw("null")
	case bool:
		e.Raw(strconv.FormatBool(v))
	case int:
		e.Int(v)
	case string:
		e.String(v)
	case verbatim:
		e.Raw(string(v))
	case written:
		v(e.Writer)
	case grammar.Symbol:
		e.symbol(v)
	case []grammar.Symbol:
		writeList(e, slices.Values(v), e.symbol)
	case []int:
		writeList(e, slices.Values(v), e.Int)
	case []string:
		writeList(e, slices.Values(v), e.String)
	case iter.Seq[[]grammar.Symbol]:
		writeList(e, v, func(form []grammar.Symbol) { e.value(form) })
	case object:
		e.Open('{')
		e.fields(v)
		e.Close('}')
	case list:
		e.Open('[')
		for i := range v.length {
			e.value(v.element(i))
		}
		e.Close(']')
	default:
		panic(fmt.Sprintf("view: no JSON for %T", v))
	}
}

func (e encoder) symbol(s grammar.Symbol) { e.Raw(e.names[s+1]) }

func writeList[T any](e encoder, elements iter.Seq[T], write func(T)) {
	e.Open('[')
	for element := range elements {
		write(element)
	}
	e.Close(']')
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
