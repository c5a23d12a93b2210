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
	list     func(yield func(any) bool)
	verbatim string                // is JSON already
	written  func(*jsonout.Writer) // writes itself, where a large result cannot afford the above
)

// listOf returns a list that converts each element when it is written.
func listOf[T any](elements iter.Seq[T], convert func(T) any) list {
	return func(yield func(any) bool) {
		for element := range elements {
			if !yield(convert(element)) {
				return
			}
		}
	}
}

func each[T any](elements []T, convert func(T) any) list {
	return listOf(slices.Values(elements), convert)
}

// upTo returns a list with an element for each of 0 to n-1.
func upTo(n int, element func(int) any) list {
	return func(yield func(any) bool) {
		for i := range n {
			if !yield(element(i)) {
				return
			}
		}
	}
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
	names []string // by symbol, as JSON strings
}

func newEncoder(w *jsonout.Writer, g *grammar.Grammar) encoder {
	names := make([]string, g.NumSymbols())
	for s := range names {
		names[s] = string(jsonout.AppendString(nil, g.Name(grammar.Symbol(s))))
	}
	return encoder{w, names}
}

func (e encoder) fields(fields object) {
	for _, f := range fields {
		e.Key(f.key)
		e.value(f.value)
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
		writeList(e.Writer, v, e.symbol)
	case []int:
		writeList(e.Writer, v, e.Int)
	case []string:
		writeList(e.Writer, v, e.String)
	case object:
		e.Open('{')
		e.fields(v)
		e.Close('}')
	case list:
		e.Open('[')
		for element := range v {
			e.value(element)
		}
		e.Close(']')
	default:
		panic(fmt.Sprintf("view: no JSON for %T", v))
	}
}

func (e encoder) symbol(s grammar.Symbol) {
	if s == grammar.None {
		e.String(grammar.Epsilon)
	} else {
		e.Raw(e.names[s])
	}
}

func writeList[T any](w *jsonout.Writer, elements []T, write func(T)) {
	w.Open('[')
	for _, element := range elements {
		write(element)
	}
	w.Close(']')
}

// treeJSON lists a tree's nodes in preorder, each with the index of its parent. Nested objects
// would be too deep for many a JSON reader.
func treeJSON(root *grammar.Tree) any {
	var nodes []object
	var visit func(t *grammar.Tree, parent any)
	visit = func(t *grammar.Tree, parent any) {
		node, index := object{{"symbol", t.Symbol}, {"parent", parent}}, len(nodes)
		if t.Production != 0 {
			node = append(node, field{"production", t.Production})
		}
		nodes = append(nodes, node)
		for _, child := range t.Branches() {
			visit(child, index)
		}
	}
	visit(root, nil)
	return each(nodes, func(node object) any { return node })
}
