package generate

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
)

// This file writes a pattern as a regular expression. Python's re takes the first match that it finds, not the
// longest, so a pattern for which the two might differ is written anew from its DFA.

type (
	expr    = automata.Expr
	charSet = automata.CharSet
)

// maxRecursion is how deep a token may have itself inside it, as a nested comment does.
const maxRecursion = 5

// simplify writes the definitions out, drops needless brackets, and makes a|b into [ab] and aa* into a+.
func (b *builder) simplify(e expr, depth map[*automata.Definition]int) expr {
	b.spend(20)
	switch e := e.(type) {
	case *automata.Definition:
		if depth[e] < maxRecursion {
			depth[e]++
			defer func() { depth[e]-- }()
			return b.simplify(e.Body, depth)
		}
		b.warn("the generated scanner lets %s nest only %d deep", e.Name, maxRecursion)
		return charSet{}
	case automata.Repetition:
		e.Body = b.simplify(e.Body, depth)
		return e
	case automata.Sequence:
		var parts automata.Sequence
		for _, part := range e {
			part = b.simplify(part, depth)
			inner, isSequence := part.(automata.Sequence)
			for _, part := range pick(isSequence, inner, automata.Sequence{part}) {
				r, _ := part.(automata.Repetition)
				if r.Min == 0 && r.Max == automata.Unbounded && len(parts) > 0 &&
					reflect.DeepEqual(r.Body, parts[len(parts)-1]) {
					r.Min, parts = 1, parts[:len(parts)-1]
					part = r
				}
				parts = append(parts, part)
			}
		}
		if len(parts) == 1 {
			return parts[0]
		}
		return parts
	case automata.Choice:
		var parts automata.Choice
		for _, part := range e {
			part = b.simplify(part, depth)
			if set, ok := part.(charSet); ok && len(parts) > 0 {
				if last, ok := parts[len(parts)-1].(charSet); ok {
					part, parts = automata.Union(slices.Concat(last, set)), parts[:len(parts)-1]
				}
			}
			parts = append(parts, part)
		}
		switch n := len(parts) - 1; {
		case n < 0:
			return charSet{}
		case n == 0:
			return parts[0]
		case reflect.DeepEqual(parts[n], automata.Sequence(nil)):
			return automata.Repetition{Body: pick[expr](n == 1, parts[0], parts[:n]), Max: 1}
		}
		return parts
	}
	return e
}

// predict returns the characters with which e and then next can begin. It reports whether one character
// decides each choice in e, which makes the first match the longest. The character -1 stands for the end.
func (b *builder) predict(e expr, next charSet) (first charSet, isDecided bool) {
	add := func(more charSet, ok bool) {
		b.spend(len(first) + len(more))
		isDecided = isDecided && ok && !first.Has(-1) && !slices.ContainsFunc(more, func(r automata.CharRange) bool {
			return first.Has(r.First) || slices.ContainsFunc(first, func(f automata.CharRange) bool {
				return r.First <= f.First && f.First <= r.Last
			})
		})
		first = automata.Union(slices.Concat(first, more))
	}
	switch isDecided = true; e := e.(type) {
	case charSet:
		first = e
	case automata.Sequence:
		first = next
		for _, part := range slices.Backward(e) {
			before, ok := b.predict(part, first)
			first, isDecided = before, isDecided && ok
		}
	case automata.Choice:
		for _, part := range e {
			add(b.predict(part, next))
		}
	case automata.Repetition:
		again, _ := b.predict(e.Body, automata.Single(-1))
		begins, ok := b.predict(e.Body, automata.Union(slices.Concat(next, pick(e.Max == 1, nil, again))))
		if add(begins, ok && !again.Has(-1)); e.Min != e.Max {
			add(next, true)
		}
		first = pick(e.Min > 0, begins, first)
	}
	return first, isDecided
}

func isLazy(e expr) bool {
	r, _ := e.(automata.Repetition)
	return r.IsLazy || slices.ContainsFunc(automata.Parts(e), isLazy)
}

// literal returns a pattern as a string of the language.
func (b *builder) literal(e expr) string {
	if _, isDecided := b.predict(e, automata.Single(-1)); !isDecided && !isLazy(e) {
		const maxStates = 2000
		a, err := automata.Build(context.Background(), []automata.Rule{{Expr: e}}, automata.Minimal, maxStates)
		if err != nil {
			b.refuse("the DFA of a token passes the limit of %d states", maxStates)
		}
		if anew := b.paths(a.Minimal, []int{0})[accepted]; anew != nil {
			e = b.simplify(anew, nil)
		}
	}
	switch text := b.regexp(e); b.Language {
	case descent.Python:
		return `r"` + strings.ReplaceAll(text, `"`, `\"`) + `"`
	case descent.Go:
		return "`" + strings.ReplaceAll(text, "`", `\x60`) + "`"
	default:
		return b.writer.Quote(text)
	}
}

const accepted = -1

// paths returns, for each earlier state of a path and for accepted, the texts that first lead there from its last
// state. To go on is always preferred to stopping.
func (b *builder) paths(d *automata.DFA, path []int) map[int]expr {
	state, ways := path[len(path)-1], map[int]automata.Choice{}
	targets, sets, accepts := d.Edges(state)
	for i, to := range targets {
		b.spend(200 * len(path))
		further := map[int]expr{to: automata.Sequence{}}
		if !slices.Contains(path, to) {
			further = b.paths(d, append(path, to))
		}
		for goal, rest := range further {
			ways[goal] = append(ways[goal], automata.Sequence{sets[i], rest})
		}
	}
	if accepts {
		ways[accepted] = append(ways[accepted], automata.Sequence{})
	}
	all, turns := map[int]expr{}, automata.Repetition{Body: ways[state], Max: automata.Unbounded}
	for goal, choice := range ways {
		if goal != state {
			all[goal] = pick(ways[state] == nil, automata.Sequence{choice}, automata.Sequence{turns, choice})
		}
	}
	return all
}

// regexp writes a simplified pattern in the syntax that Python, Go and the C template share.
func (b *builder) regexp(e expr) string {
	var parts []string
	for _, part := range automata.Parts(e) {
		text := b.regexp(part)
		_, isSet := part.(charSet)
		_, isChoice := part.(automata.Choice)
		_, isRepeated := e.(automata.Repetition)
		parts = append(parts, pick(isChoice || isRepeated && !isSet, "("+text+")", text))
		b.spend(len(text))
	}
	switch e := e.(type) {
	case charSet:
		return b.class(e)
	case automata.Choice:
		return strings.Join(parts, "|")
	case automata.Repetition:
		lazy := pick(e.IsLazy, "?", "")
		b.spend(len(parts[0]) * max(e.Min, e.Max))
		if e.Max == automata.Unbounded {
			return strings.Repeat(parts[0], max(e.Min, 1)) + pick(e.Min == 0, "*", "+") + lazy
		}
		if b.Language != descent.C && e.Max > 1 && e.Max <= 100 {
			return fmt.Sprintf("%s{%d%s}%s", parts[0], e.Min, pick(e.Min == e.Max, "", fmt.Sprint(",", e.Max)), lazy)
		}
		return strings.Repeat(parts[0], e.Min) + strings.Repeat(parts[0]+"?"+lazy, e.Max-e.Min)
	}
	return strings.Join(parts, "")
}

func (b *builder) class(set charSet) string {
	if n := len(set) - 1; set.Has(automata.EndOfText) {
		rest, end := slices.Clone(set), pick(b.Language == descent.Python, `\Z`, "$")
		if rest[n].Last--; rest[n].Last < rest[n].First {
			rest = rest[:n]
		}
		return pick(len(rest) == 0, "("+end+")", "("+b.class(rest)+"|"+end+")")
	}
	text := "["
	switch rest := set.Complement(); {
	case len(rest) == 0:
		return "."
	case len(set) == 1 && set[0].First == set[0].Last:
		return b.character(set[0].First, `\.+*?()|[]{}^$`)
	case len(set) == 0 || set.Has(unicode.MaxRune):
		text, set = "[^", rest
	}
	for _, r := range set {
		text += b.character(r.First, `\[]^-`) + pick(r.Last > r.First+1, "-", "") +
			pick(r.Last > r.First, b.character(r.Last, `\[]^-`), "")
	}
	return text + "]"
}

func (b *builder) character(c rune, special string) string {
	switch i := strings.IndexRune("\t\n\r", c); {
	case strings.ContainsRune(special, c):
		return `\` + string(c)
	case i >= 0:
		return `\` + "tnr"[i:i+1]
	case unicode.IsPrint(c) && c != unicode.ReplacementChar:
		return string(c)
	case b.Language != descent.Python:
		return fmt.Sprintf(`\x{%x}`, c)
	}
	return fmt.Sprintf(pick(c < 0x100, `\x%02x`, `\U%08x`), c)
}
