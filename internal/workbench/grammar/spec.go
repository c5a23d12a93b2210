package grammar

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// A Word is a symbol as it is written: a name, or a literal in quotes.
type Word struct {
	Text  string // without quotes, brackets or escapes
	Quote byte   // ' or " for a literal, 0 for a name
}

// Quoted returns the word in its quotes, or in double quotes if it has none.
func (w Word) Quoted() string {
	quote := string(cmp.Or(w.Quote, '"'))
	text := strings.NewReplacer(`\`, `\\`, quote, `\`+quote).Replace(w.Text)
	if rest, ok := strings.CutPrefix(text, `\`+quote); ok && rest != "" {
		text = fmt.Sprintf(`\x%x`, quote) + rest // or the start would look like BNF's "\"
	}
	return quote + escapeControls(text) + quote
}

// escapeControls spells the characters that a terminal would obey or hide as C does.
func escapeControls(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
}

// A Rule is a production by name.
type Rule struct {
	Head Word
	Body []Word
	Prec Word // the symbol after %prec, or the zero Word
}

// Associativity settles a conflict between a production and a terminal of the same level.
type Associativity uint8

// The associativities. Unspecified is that of %precedence, which settles nothing within a level.
const (
	Unspecified Associativity = iota
	Left
	Right
	Nonassoc
)

// String returns the directive that declares a.
func (a Associativity) String() string {
	return [...]string{"%precedence", "%left", "%right", "%nonassoc"}[a]
}

// A Level is one precedence line.
type Level struct {
	Associativity Associativity
	Words         []Word
}

// A Spec is a grammar by name. The heads of its rules are the non-terminals.
type Spec struct {
	Start   Word
	Rules   []Rule
	Barren  []Word        // non-terminals that have no rules
	Levels  []Level       // from the loosest to the tightest
	Aliases map[Word]Word // for a token's name, the literal that also stands for it
	Tokens  map[Word]bool // those that a yacc file declares, whether a rule has them or not
	End     Word          // the name by which a body may ask for the end marker, or the zero Word

	// Definitions are the rules as they were written, where that was in EBNF.
	Definitions []Definition

	// IsOrdered says that, as in ANTLR, the first alternative that leads to a parse is taken, and that the
	// order of a left-recursive rule gives the precedence of its operators.
	IsOrdered bool

	Yacc            bool // follow Bison where it differs from the textbooks
	KeepUnreachable bool // but keep the states that precedence cuts off
	NoDefaultPrec   bool // a rule has no precedence but that of its %prec
	Bison           Bison
}

// Bison holds what a yacc file says of the table that Bison is to build from it.
type Bison struct {
	TableType                 string // its %define lr.type, or ""
	IsGLR                     bool
	Expects                   bool // it has %expect or %expect-rr, which give these numbers of conflicts
	ShiftReduce, ReduceReduce int
}

// A Definition is an EBNF rule.
type Definition struct {
	Head Word
	Body *Expr // a Choice
}

// An Expr is the right-hand side of an EBNF rule, or a part of it.
type Expr struct {
	Op    Op
	Word  Word    // for an Atom
	Parts []*Expr // just one for Option, Star and Plus

	// These come from ANTLR, and bear on the tree but not on the language.
	IsLazy  bool   // an Option, Star or Plus takes as little as it can
	Label   string // of an alternative
	IsRight bool   // the operator of an alternative groups to the right
}

// An Op is a way to build an Expr.
type Op uint8

// The operators of EBNF. A Sequence of no parts is the empty string.
const (
	Atom Op = iota
	Sequence
	Choice
	Option
	Star
	Plus
)

// New numbers and augments a grammar.
func New(spec Spec) *Grammar {
	g := &Grammar{spec: spec, Error: None, written: map[Word][]*Expr{}}
	g.sets, g.shortest = sync.OnceValue(g.findSets), sync.OnceValue(g.findShortest)
	g.number()
	g.name()
	for _, d := range spec.Definitions {
		g.written[d.Head] = append(g.written[d.Head], d.Body.Parts...)
	}

	levels := map[Word]int{}
	for i, level := range spec.Levels {
		for _, w := range level.Words {
			levels[w] = i + 1
		}
	}
	g.levels = make([]int, g.NumTerminals())
	for t := range g.Lookaheads() {
		g.levels[t] = levels[g.words[t]]
		if g.words[t] == (Word{Text: "error"}) {
			g.Error = t
		}
	}

	g.Start = g.symbols[spec.Start]
	g.Productions = make([]Production, 1, len(spec.Rules)+1)
	g.Productions[0] = Production{Head: g.Accept, Body: []Symbol{g.Start}}
	for _, rule := range spec.Rules {
		p := Production{Head: g.symbols[rule.Head], Body: make([]Symbol, len(rule.Body))}
		for i, w := range rule.Body {
			p.Body[i] = g.symbols[w]
			if g.IsTerminal(p.Body[i]) && !spec.NoDefaultPrec {
				p.Level = g.levels[p.Body[i]]
			}
		}
		if rule.Prec != (Word{}) {
			p.Level = levels[rule.Prec]
		}
		g.Productions = append(g.Productions, p)
	}
	g.byHead, g.bodies = make([][]int, g.NumSymbols()), make([][][]Symbol, g.NumSymbols())
	for i, p := range g.Productions {
		g.byHead[p.Head], g.bodies[p.Head] = append(g.byHead[p.Head], i), append(g.bodies[p.Head], p.Body)
	}
	return g
}

// number lists the symbols in g.words, and puts the index of each in g.symbols.
func (g *Grammar) number() {
	g.symbols = map[Word]Symbol{}
	collect := func(list *[]Word, words ...Word) {
		for _, w := range words {
			if _, seen := g.symbols[w]; !seen {
				g.symbols[w] = None
				*list = append(*list, w)
			}
		}
	}
	var heads, end []Word
	for _, rule := range g.spec.Rules {
		collect(&heads, rule.Head)
	}
	collect(&heads, g.spec.Barren...)
	collect(&heads, g.spec.Start)
	collect(&end, g.spec.End, Word{})
	for _, rule := range g.spec.Rules {
		collect(&g.words, rule.Body...)
	}
	g.End = Symbol(len(g.words))
	g.words = append(append(g.words, end[0]), heads...)
	for s, w := range g.words {
		g.symbols[w] = Symbol(s)
	}
	g.Accept = Symbol(len(g.words))
	g.words = append(g.words, Word{})
}

// name gives each symbol the name that it prints by. A literal keeps its quotes only where it
// could be taken for something else without them.
func (g *Grammar) name() {
	g.names = make([]string, len(g.words))
	uses := map[string]int{EndMarker: 1, Epsilon: 1}
	for s, w := range g.words {
		g.names[s] = escapeControls(w.Text)
		if Symbol(s) != g.End {
			uses[g.names[s]]++
		}
	}
	for s, w := range g.words {
		name := g.names[s]
		looksQuoted := len(name) > 2 && name[0] == name[len(name)-1] && strings.Contains(`'"`, name[:1])
		if looksQuoted || w.Quote != 0 && (uses[name] > 1 || strings.TrimSpace(name) != name) {
			g.names[s] = w.Quoted()
		}
	}
	accept := g.spec.Start.Text + "'"
	for uses[accept] > 0 {
		accept += "'"
	}
	g.names[g.End], g.names[g.Accept] = EndMarker, accept
}
