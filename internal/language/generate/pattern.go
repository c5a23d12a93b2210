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

// simplify writes the definitions out, drops needless brackets, and makes aa* into a+.
func (b *builder) simplify(e expr, depth map[*automata.Definition]int) expr {
	b.spend(20)
	if d, ok := e.(*automata.Definition); ok {
		if depth[d] == maxRecursion {
			b.warn("the generated scanner lets %s nest only %d deep", d.Name, maxRecursion)
			return charSet{}
		}
		depth[d]++
		defer func() { depth[d]-- }()
	}
	var parts []expr
	for _, part := range automata.Parts(e) {
		parts = append(parts, b.simplify(part, depth))
	}
	switch e := e.(type) {
	case automata.Choice:
		return automata.Either(parts...)
	case automata.Repetition:
		e.Body = parts[0]
		return e
	case automata.Sequence, *automata.Definition:
		row := automata.Factors(automata.Concat(parts...))
		for i := len(row) - 1; i > 0; i-- {
			r, _ := row[i].(automata.Repetition)
			if r.Min == 0 && r.Max == automata.Unbounded && reflect.DeepEqual(r.Body, row[i-1]) {
				r.Min = 1
				row = slices.Replace(row, i-1, i+1, expr(r))
			}
		}
		return automata.Concat(row...)
	}
	return e
}

// predict returns the characters with which e and then next can begin. It reports whether one character
// decides each choice in e, which makes the first match the longest. The character -1 stands for the end.
func (b *builder) predict(e expr, next charSet) (first charSet, isDecided bool) {
	add := func(more charSet, ok bool) {
		b.spend(len(first) + len(more))
		isDecided = isDecided && ok && slices.Equal(first.Minus(more), first) && !first.Has(-1)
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
	switch {
	case set.Complement() == nil:
		return "."
	case set.IsSingle():
		return b.character(set[0].First, `\.+*?()|[]{}^$`)
	}
	return set.InBrackets(b.character)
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
