package automata

import (
	"slices"
	"strings"
	"unicode"
)

// An Expr is a regular expression: a [CharSet], which matches one character, or one of the types below.
type Expr any

// A Sequence matches its parts in a row. The empty one is ε.
type Sequence []Expr

// A Choice matches any one of its parts.
type Choice []Expr

// A Repetition matches its body from Min to Max times.
type Repetition struct {
	Body     Expr
	Min, Max int  // Max may be Unbounded
	IsLazy   bool // it stops as soon as the rest can match; only a [Matcher] heeds this
}

// A Definition is an expression with a name. Only for a [Matcher] may it have itself inside it.
type Definition struct {
	Name string
	Body Expr
}

const (
	// Unbounded is the Max of * and +.
	Unbounded = -1
	// EndOfText is a character that a [Matcher] finds after the last one. No complement has it.
	EndOfText = unicode.MaxRune + 1
)

// Literal returns the expression that matches just the text, in any case if that is asked for.
func Literal(text string, anyCase bool) Expr {
	var characters Sequence
	for _, c := range text {
		set := Single(c)
		if anyCase {
			set = set.AnyCase()
		}
		characters = append(characters, set)
	}
	return characters
}

// Concat returns the expressions in a row, with no needless brackets.
func Concat(parts ...Expr) Expr {
	var row Sequence
	for _, part := range parts {
		row = append(row, Factors(part)...)
	}
	if len(row) == 1 {
		return row[0]
	}
	return row
}

// Factors returns what e has in a row, which may be just e.
func Factors(e Expr) Sequence {
	if row, ok := e.(Sequence); ok {
		return row
	}
	return Sequence{e}
}

// Either returns the choice among the expressions. It makes a|b into [ab], and a|ε into a?.
func Either(parts ...Expr) Expr {
	var choice Choice
	for _, part := range parts {
		if set, ok := part.(CharSet); ok && len(set) == 0 {
			continue
		} else if ok && len(choice) > 0 {
			if last, ok := choice[len(choice)-1].(CharSet); ok {
				part, choice = Union(slices.Concat(last, set)), choice[:len(choice)-1]
			}
		}
		choice = append(choice, part)
	}
	switch last := len(choice) - 1; {
	case last < 0:
		return CharSet{}
	case last == 0:
		return choice[0]
	case len(Factors(choice[last])) == 0:
		return Repetition{Body: Either(choice[:last]...), Max: 1}
	}
	return choice
}

// Parts returns what an expression is directly made of.
func Parts(e Expr) []Expr {
	switch e := e.(type) {
	case Sequence:
		return e
	case Choice:
		return e
	case Repetition:
		return []Expr{e.Body}
	case *Definition:
		return []Expr{e.Body}
	}
	return nil
}

// Characters returns all the characters that a match of e may have in it.
func Characters(e Expr) CharSet {
	var ranges []CharRange
	seen := map[*Definition]bool{}
	for todo := []Expr{e}; len(todo) > 0; todo = todo[1:] {
		if d, ok := todo[0].(*Definition); ok {
			if seen[d] {
				continue
			}
			seen[d] = true
		}
		set, _ := todo[0].(CharSet)
		ranges, todo = append(ranges, set...), append(todo, Parts(todo[0])...)
	}
	return Union(ranges)
}

// Spellings lists the texts that e matches, or returns nil if they are more than a few. Where a letter may
// have either case, it is given in the small one.
func Spellings(e Expr) []string {
	steps := 2000 // which also ends a recursive definition
	return spellings(e, &steps)
}

func spellings(e Expr, steps *int) (all []string) {
	const few = 24
	if *steps--; *steps < 0 {
		return nil
	}
	parts := Parts(e)
	switch e := e.(type) {
	case CharSet:
		for _, r := range e {
			for c := r.First; c <= r.Last && len(all) <= few; c++ {
				all = append(all, string(c))
			}
		}
	case Repetition:
		if e.Max != 1 {
			return nil
		}
		if e.Min == 0 {
			parts = append(parts, Sequence{})
		}
	case Sequence:
		all, parts = []string{""}, nil
		for _, part := range e {
			var longer []string
			for _, end := range spellings(part, steps) {
				for _, start := range all {
					longer = append(longer, start+end)
				}
			}
			if all = longer; len(all) > few {
				return nil
			}
		}
	}
	for _, part := range parts {
		more := spellings(part, steps)
		if all = oneOfEachCase(append(all, more...)); more == nil || len(all) > few {
			return nil
		}
	}
	if len(all) > few {
		return nil
	}
	return oneOfEachCase(all)
}

// oneOfEachCase keeps one of the texts that differ only in case: the one with the most small letters.
func oneOfEachCase(texts []string) (kept []string) {
	for _, text := range texts {
		if i := slices.IndexFunc(kept, func(other string) bool { return strings.EqualFold(text, other) }); i >= 0 {
			kept[i] = max(kept[i], text)
		} else {
			kept = append(kept, text)
		}
	}
	return kept
}
