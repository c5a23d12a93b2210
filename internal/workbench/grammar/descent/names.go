package descent

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// This file keeps a grammar's symbols from meaning something else in a program.

// RuleLines writes a rule for a comment: on one line if it is short, and else an alternative on each.
func RuleLines(g *grammar.Grammar, a grammar.Symbol) []string {
	isEBNF := len(g.Spec().Definitions) > 0
	spell := func(w grammar.Word) string {
		name, isTerminal := g.Name(g.SymbolOf(w)), g.IsTerminal(g.SymbolOf(w))
		// In C, a comment that ends in \ or ??/ goes on to the next line.
		isRisky := strings.ContainsAny(name, `|\ `) || strings.Contains(name, "??")
		switch {
		case isTerminal && (isRisky || isEBNF && w.Quote != 0):
			return w.Quoted()
		case !isTerminal && (isRisky || !unicode.IsLetter([]rune(name + " ")[0])):
			return "<" + name + ">"
		}
		return name
	}
	head, body := spell(g.Word(a)), g.Definition(a)
	line := head + " → " + cmp.Or(body.Spell(spell), "(no productions)")
	if escape.Width(line) <= lineWidth {
		return []string{line}
	}
	lines, margin := []string{}, head+" → "
	for _, alternative := range body.Alternatives() {
		text, last := alternative.Spell(spell), len(lines)-1
		if alternative.Op == grammar.Atom && last >= 0 && len(lines[last])+len(text) < lineWidth {
			lines[last] += " | " + text
		} else {
			lines = append(lines, margin+text)
		}
		margin = strings.Repeat(" ", escape.Width(head)) + " | "
	}
	return append(lines, line)[:max(1, len(lines))]
}

// Spellings returns, by terminal, the word that stands for it in the parser's input. That is its text with
// _ for each space, and with its quotes only if another terminal has the same text.
func Spellings(g *grammar.Grammar) []string {
	uses := map[string]int{}
	for t := range g.Terminals() {
		uses[g.Word(t).Text]++
	}
	spellings, taken := make([]string, g.End), Namespace{}
	for _, spaced := range []bool{false, true} { // the words that need no change have the first pick
		for t := range g.Terminals() {
			text := g.Word(t).Text
			if uses[text] > 1 || text == "" ||
				strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) }) {
				text = g.Name(t)
			}
			if strings.ContainsFunc(text, unicode.IsSpace) == spaced {
				spellings[t] = taken.Claim(strings.Map(underscoreSpace, text))
			}
		}
	}
	return spellings
}

func underscoreSpace(r rune) rune {
	if unicode.IsSpace(r) {
		return '_'
	}
	return r
}

// A Namespace counts how often each name was asked for.
type Namespace map[string]int

// Claim returns the name, with a number after it if it is taken.
func (n Namespace) Claim(name string) string {
	unique := name
	for n[unique] > 0 {
		n[name]++
		unique = fmt.Sprintf("%s_%d", name, n[name])
	}
	n[unique]++
	return unique
}

// wordsOf cuts a symbol into the words of an identifier: E' has "E" and "prime", and <= has "less" and "equals".
func wordsOf(symbol string, isLetter func(rune) bool) []string {
	const signs = "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~"
	signNames := strings.Fields(`bang quote hash dollar percent ampersand prime lparen rparen star plus comma minus
		dot slash colon semicolon less equals greater question at lbracket backslash rbracket caret backquote
		lbrace bar rbrace tilde`)
	hasLetters := strings.ContainsFunc(symbol, isLetter)
	var b strings.Builder
	for _, r := range symbol {
		switch sign := strings.IndexRune(signs, r); {
		case isLetter(r) || '0' <= r && r <= '9':
			b.WriteRune(r)
		case sign >= 0 && (r != '-' || !hasLetters): // in a name, - is only a hyphen
			b.WriteString(" " + signNames[sign] + " ")
		default:
			b.WriteByte(' ')
		}
	}
	return strings.Fields(cmp.Or(strings.TrimSpace(b.String()), "symbol"))
}

func isASCIILetter(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) }

// isCommonLetter is true of the main Latin, Greek, Cyrillic and Chinese letters. Python takes some of the
// others for the same letter, so that two names could become one.
func isCommonLetter(r rune) bool {
	return unicode.IsLetter(r) &&
		(r <= 'z' || 'À' <= r && r <= 'ı' || 'Ά' <= r && r <= 'ώ' || 'Ѐ' <= r && r <= 'џ' || '一' <= r && r <= '龥')
}

func snakeCase(words []string) string { return strings.Join(words, "_") }

func camelCase(words []string) string {
	name := words[0]
	for _, word := range words[1:] {
		letters := []rune(word)
		name += string(unicode.ToUpper(letters[0])) + string(letters[1:])
	}
	return name
}

// quoteC is strconv.Quote for C, in which ?? can begin a trigraph. No symbol's name has a control character.
func quoteC(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "??", `\?\?`).Replace(text) + `"`
}
