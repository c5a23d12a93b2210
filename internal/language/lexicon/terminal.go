package lexicon

import (
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// A Terminal is what the token rules tell of one terminal of the grammar.
type Terminal struct {
	Class     Class
	Name      string          // as the grammar has it
	Spellings []string        // all the texts that it can have, if they are few
	Pattern   automata.Choice // of all its rules; empty if nothing in a text gives it
}

// A Class is the part that a terminal plays in a tree and in a message.
type Class uint8

// The classes.
const (
	Operand   Class = iota // a name, a number, a string or the like, whose text matters
	Keyword                // one word
	Sign                   // signs that are none of those below, such as <=
	Opener                 // ( [ {
	Closer                 // ) ] }
	Separator              // , ; the end of a line, and the end of the text
)

// Spelling returns the one text that the terminal has, or "" if it may have others.
func (t Terminal) Spelling() string {
	if len(t.Spellings) != 1 {
		return ""
	}
	return t.Spellings[0]
}

// IsElse reports whether the terminal is else or one of its kin, which go to the nearest if.
func (t Terminal) IsElse() bool {
	return t.Class == Keyword && slices.ContainsFunc([]string{t.Name, t.Spelling()}, func(word string) bool {
		word = strings.ToLower(word)
		return strings.Contains(word, "else") ||
			slices.Contains([]string{"elif", "elsif", "otherwise", "sino", "senao", "sinon", "sonst"}, word)
	})
}

// String returns what a message calls the terminal: its spelling if it has one, or else its name.
func (t Terminal) String() string {
	switch {
	case t.Name == grammar.EndMarker && t.Pattern == nil:
		return endOfFile
	case t.Class == Separator && automata.Characters(t.Pattern).Has('\n'):
		return "the end of the line"
	case t.Spelling() != "":
		return wording.Quote(t.Spelling())
	}
	return t.Name
}

// Symbols returns the function that finds a terminal by its word, or gives None.
func (l *Lexicon) Symbols() func(grammar.Word) grammar.Symbol {
	symbols := map[grammar.Word]grammar.Symbol{}
	for t := range l.Grammar.Terminals() {
		symbols[l.Grammar.Word(t)] = t + 1
	}
	return func(w grammar.Word) grammar.Symbol { return symbols[w] - 1 }
}

// describe fills in Terminals, from Grammar and Spec.
func (l *Lexicon) describe() {
	l.Terminals = make([]Terminal, l.Grammar.NumTerminals())
	symbol, before := l.Symbols(), map[string]automata.Expr{}
	for _, rule := range l.Spec.Rules { // a token may have begun before the rule that ends it
		modes := rule.Modes
		if rule.Moves != nil {
			modes = []string{rule.Moves[len(rule.Moves)-1].Mode}
		}
		for _, mode := range modes {
			switch {
			case rule.Action != scanner.More || mode == scanner.InitialMode:
			case before[mode] == nil && rule.Moves != nil && slices.Contains(rule.Modes, scanner.InitialMode):
				before[mode] = rule.Pattern
			default:
				before[mode] = automata.Repetition{Body: automata.CharSet{}.Complement(), Max: automata.Unbounded}
			}
		}
	}
	for _, rule := range l.Spec.Rules {
		if t := symbol(rule.Token); t != grammar.None && rule.Action == scanner.Emit && rule.Pattern != nil {
			if i := slices.IndexFunc(rule.Modes, func(mode string) bool { return before[mode] != nil }); i >= 0 {
				rule.Pattern = automata.Sequence{before[rule.Modes[i]], rule.Pattern}
			}
			l.Terminals[t].Pattern = append(l.Terminals[t].Pattern, rule.Pattern)
		}
	}
	for s := range l.Grammar.Lookaheads() {
		t := &l.Terminals[s]
		t.Name, t.Spellings = l.Grammar.Name(s), automata.Spellings(t.Pattern)
		if w := l.Grammar.Word(s); len(t.Spellings) == 1 && strings.EqualFold(w.Text, t.Spellings[0]) && w.Quote != 0 {
			t.Spellings[0] = w.Text
		}
		if t.Class = t.classify(); s == l.Grammar.Error && t.Pattern == nil {
			t.Class = Operand
		}
	}
}

func (t Terminal) classify() Class {
	characters := automata.Characters(t.Pattern)
	allAre := func(test func(rune) bool) bool {
		for _, r := range characters {
			for c := r.First; c <= r.Last; c++ {
				if !test(c) && c != automata.EndOfText {
					return false
				}
			}
		}
		return true
	}
	switch text := t.Spelling(); {
	case text == "," || text == ";" || allAre(func(c rune) bool { return unicode.IsSpace(c) || c == ';' }):
		return Separator
	case len(text) == 1 && strings.Contains("([{", text):
		return Opener
	case len(text) == 1 && strings.Contains(")]}", text):
		return Closer
	case strings.ContainsFunc(text, unicode.IsLetter):
		return Keyword
	case allAre(isSign), slices.ContainsFunc(t.Spellings, func(text string) bool { // such as && beside `and`
		return strings.TrimFunc(text, isSign) == "" && len(t.Spellings) <= 4
	}):
		return Sign
	}
	return Operand
}

func isSign(c rune) bool { return (unicode.IsPunct(c) || unicode.IsSymbol(c)) && c != '_' || c == ' ' }
