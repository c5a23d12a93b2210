// Package grammar holds context-free grammars and the facts that every parsing method needs:
// nullable symbols, FIRST and FOLLOW, useless symbols, left recursion and shortest yields.
//
// A grammar has two forms. A [Spec] names its symbols, and is what readers and transformations
// build. A [Grammar] numbers them, so that a set is a bitset and a table is a slice; it is
// augmented with a fresh start symbol and never changes, so goroutines may share it.
//
// The packages below this one each do one part of a parsing course:
//
//	notation   reads textbook, BNF, EBNF, yacc and ANTLR text, and writes grammars
//	transform  removes left recursion and useless symbols, left-factors, and turns BNF into EBNF
//	ll, lr     build tables and run them
//	descent    writes a recursive-descent parser
//	backtrack  parses top down by trial and error
//	earley     parses with any grammar and counts the trees
//	search     lists sentences, looks for ambiguity and compares languages
//	diagram    draws syntax diagrams
//	view       turns each result into text, JSON, tables and pictures
//
// Work that can explode takes a context and [Limits], and counts itself on a limit.Meter.
package grammar

import (
	"cmp"
	"iter"
	"slices"
	"strings"
)

// A Symbol is a terminal or a non-terminal. Terminals come first, in order of first use, then the
// end marker, then the non-terminals in order of definition, then the augmented start symbol.
type Symbol int32

// None stands where there is no symbol.
const None Symbol = -1

// How the empty string and the end marker print.
const (
	Epsilon   = "ε"
	EndMarker = "$"
)

// A Production rewrites Head to Body.
type Production struct {
	Head  Symbol
	Body  []Symbol
	Level int // its precedence: that of its %prec or else of its last terminal, or 0 for none
}

// A Grammar is a numbered and augmented context-free grammar.
type Grammar struct {
	// Productions[0] is Accept → Start. The rest are the grammar's own, so that an index here is
	// the number that the textbooks print.
	Productions []Production

	Start  Symbol
	End    Symbol // the end marker, which is the last terminal
	Accept Symbol // the augmented start symbol, which is the last symbol
	Error  Symbol // yacc's error token, or None

	spec    Spec
	words   []Word
	symbols map[Word]Symbol
	names   []string
	levels  []int
	byHead  [][]int
	bodies  [][][]Symbol
	written map[Word][]*Expr // by head, the alternatives of spec.Definitions

	// These are worked out once, when they are first needed.
	sets     func() *Sets
	shortest func() *Shortest
}

// Spec returns what g was made from. The caller must not change its slices.
func (g *Grammar) Spec() Spec { return g.spec }

// NumSymbols counts all the symbols, End and Accept too.
func (g *Grammar) NumSymbols() int { return len(g.names) }

// NumTerminals counts the terminals, End too.
func (g *Grammar) NumTerminals() int { return int(g.End) + 1 }

// IsTerminal reports whether s is a terminal or the end marker.
func (g *Grammar) IsTerminal(s Symbol) bool { return s <= g.End }

// Terminals yields the grammar's own terminals: not End.
func (g *Grammar) Terminals() iter.Seq[Symbol] { return symbolRange(0, g.End) }

// Lookaheads yields the terminals and then End: the columns of a parsing table.
func (g *Grammar) Lookaheads() iter.Seq[Symbol] { return symbolRange(0, g.End+1) }

// Nonterminals yields the grammar's own non-terminals: not Accept.
func (g *Grammar) Nonterminals() iter.Seq[Symbol] { return symbolRange(g.End+1, g.Accept) }

func symbolRange(from, to Symbol) iter.Seq[Symbol] {
	return func(yield func(Symbol) bool) {
		for s := from; s < to; s++ {
			if !yield(s) {
				return
			}
		}
	}
}

// ProductionsOf returns the numbers of the productions whose head is s.
func (g *Grammar) ProductionsOf(s Symbol) []int { return g.byHead[s] }

// Bodies returns the bodies of those productions. The caller must not change them.
func (g *Grammar) Bodies(s Symbol) [][]Symbol { return g.bodies[s] }

// Precedence returns a terminal's level, 0 if it has none, and that level's associativity.
func (g *Grammar) Precedence(t Symbol) (int, Associativity) {
	level := g.levels[t]
	if level == 0 {
		return 0, Unspecified
	}
	return level, g.spec.Levels[level-1].Associativity
}

// Word returns s as it was written.
func (g *Grammar) Word(s Symbol) Word { return g.words[s] }

// SymbolOf returns the symbol that is written as w, or None.
func (g *Grammar) SymbolOf(w Word) Symbol {
	if s, ok := g.symbols[w]; ok {
		return s
	}
	return None
}

// Name returns s as it prints, or ε for None. No two symbols have the same name.
func (g *Grammar) Name(s Symbol) string {
	if s == None {
		return Epsilon
	}
	return g.names[s]
}

// Lookup returns the symbol with the given name, or None.
func (g *Grammar) Lookup(name string) Symbol { return Symbol(slices.Index(g.names, name)) }

// Names returns the name of each symbol.
func (g *Grammar) Names(symbols []Symbol) []string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = g.Name(s)
	}
	return names
}

// Phrase returns the names of the symbols with spaces between them, or ε if there are none.
func (g *Grammar) Phrase(symbols []Symbol) string { return Phrase(g.Names(symbols)) }

// Phrase joins names with spaces, and is ε for none.
func Phrase(names []string) string { return cmp.Or(strings.Join(names, " "), Epsilon) }

// ProductionString returns production p as "A → α".
func (g *Grammar) ProductionString(p int) string {
	return g.names[g.Productions[p].Head] + " → " + g.Phrase(g.Productions[p].Body)
}

// ItemString returns production p with a dot after that many symbols, as "A → α • β".
func (g *Grammar) ItemString(p, dot int) string {
	production := g.Productions[p]
	parts := append([]string{g.names[production.Head], "→"}, g.Names(production.Body[:dot])...)
	parts = append(append(parts, "•"), g.Names(production.Body[dot:])...)
	return strings.Join(parts, " ")
}

// Prefer picks one of the productions that a conflict leaves, given in ascending order, and says
// why: the longer body and then the earlier rule, or in a yacc file just the earlier rule.
func (g *Grammar) Prefer(productions []int) (chosen int, reason string) {
	if g.spec.Yacc {
		return productions[0], "the earlier rule"
	}
	byLength := func(p, q int) int { return len(g.Productions[p].Body) - len(g.Productions[q].Body) }
	chosen = slices.MaxFunc(productions, byLength)
	if slices.ContainsFunc(productions, func(p int) bool { return p != chosen && byLength(p, chosen) == 0 }) {
		return chosen, "the earlier rule"
	}
	return chosen, "the longer body"
}
