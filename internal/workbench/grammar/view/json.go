package view

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// JSON is written here by hand, for two things that encoding/json does not do: keys stay in the
// grammar's order, and a table of a million cells goes out as it is read, without being held.
type (
	object []field
	field  struct {
		key   string
		value any
	}
	list     func(yield func(any) bool)
	verbatim []byte // is JSON already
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

// An encoder lays JSON out as the other commands do: an element on each line, two levels deep.
type encoder struct {
	out   *bufio.Writer
	names []string // by symbol, as JSON strings
	depth int
}

func newEncoder(out *bufio.Writer, g *grammar.Grammar) *encoder {
	return &encoder{out: out, names: quotedNames(g)}
}

func quotedNames(g *grammar.Grammar) []string {
	names := make([]string, g.NumSymbols())
	for s := range names {
		names[s] = quoted(g.Name(grammar.Symbol(s)))
	}
	return names
}

func quoted(text string) string {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	_ = e.Encode(text) // a string always can be
	return string(bytes.TrimSpace(b.Bytes()))
}

func (e *encoder) value(v any) {
	switch v := v.(type) {
	case nil:
		e.out.WriteString("null")
	case bool:
		e.out.WriteString(strconv.FormatBool(v))
	case int:
		e.out.WriteString(strconv.Itoa(v))
	case string:
		e.out.WriteString(quoted(v))
	case verbatim:
		e.out.Write(v)
	case grammar.Symbol:
		e.symbol(v)
	case []grammar.Symbol:
		e.sequence("[]", len(v), func(i int) { e.symbol(v[i]) })
	case []int:
		e.sequence("[]", len(v), func(i int) { e.value(v[i]) })
	case []string:
		e.sequence("[]", len(v), func(i int) { e.value(v[i]) })
	case object:
		e.sequence("{}", len(v), func(i int) {
			e.out.WriteString(quoted(v[i].key) + ": ")
			e.value(v[i].value)
		})
	case list:
		n := 0
		e.open('[')
		for element := range v {
			e.separate(n)
			e.value(element)
			n++
		}
		e.close(']', n)
	default:
		panic(fmt.Sprintf("view: no JSON for %T", v))
	}
}

func (e *encoder) symbol(s grammar.Symbol) {
	if s == grammar.None {
		e.out.WriteString(`"` + grammar.Epsilon + `"`)
	} else {
		e.out.WriteString(e.names[s])
	}
}

func (e *encoder) sequence(brackets string, n int, element func(int)) {
	e.open(brackets[0])
	for i := range n {
		e.separate(i)
		element(i)
	}
	e.close(brackets[1], n)
}

const laidOutLevels = 2

func (e *encoder) open(bracket byte) {
	e.out.WriteByte(bracket)
	e.depth++
}

func (e *encoder) separate(index int) {
	if index > 0 {
		e.out.WriteByte(',')
	}
	if e.depth <= laidOutLevels {
		e.newLine()
	} else if index > 0 {
		e.out.WriteByte(' ')
	}
}

func (e *encoder) close(bracket byte, elements int) {
	if e.depth--; e.depth < laidOutLevels && elements > 0 {
		e.newLine()
	}
	e.out.WriteByte(bracket)
}

func (e *encoder) newLine() { e.out.WriteString("\n    "[:1+2*e.depth]) }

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
