package grammar

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Token is one piece of a sentence.
type Token struct {
	Symbol Symbol // None for text that is no terminal
	Text   string // the terminal's name, or that text
}

// Tokens returns the tokens of a string of terminals.
func (g *Grammar) Tokens(terminals []Symbol) []Token {
	tokens := make([]Token, len(terminals))
	for i, t := range terminals {
		tokens[i] = Token{t, g.names[t]}
	}
	return tokens
}

// Cut parts a sentence by the longest terminal, skipping spaces. A terminal may be spelt by its
// name, its text, its alias or in quotes. An ε and a closing $ or EOF stand for nothing, unless they
// are terminals.
func (g *Grammar) Cut(sentence string) []Token { return g.cut(sentence, g.Terminals()) }

// CutForm is Cut for a string of any symbols, the non-terminals and the end marker too.
func (g *Grammar) CutForm(form string) []Token { return g.cut(form, symbolRange(0, g.Accept)) }

func (g *Grammar) cut(sentence string, symbols iter.Seq[Symbol]) []Token {
	spellings, longest := g.spellings(symbols)
	match := func(text string) (Symbol, int) {
		for n := min(longest, len(text)); n > 0; n-- {
			if spelt, ok := spellings[text[:n]]; ok {
				return spelt[0], n
			}
		}
		return None, 0
	}
	var tokens []Token
	for rest := sentence; rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		t, n := match(rest)
		switch {
		case n > 0 && r != ' ':
			tokens = append(tokens, Token{t, g.names[t]})
			size = n
		case isFiller(r):
		case isEnd(rest):
			size = len(rest)
		default:
			// An unknown word is one token, but in "axb" only the x is unknown.
			for isWordCharacter(r) {
				next, width := utf8.DecodeRuneInString(rest[size:])
				if _, n := match(rest[size:]); !isWordCharacter(next) || n == width {
					break
				}
				size += width
			}
			tokens = append(tokens, Token{None, escapeControls(rest[:size])})
		}
		rest = rest[size:]
	}
	return tokens
}

// An Arc is a terminal that is spelt from one place of a sentence to another.
type Arc struct {
	Symbol Symbol
	To     int
}

// Lattice returns all the ways to cut a sentence: for each place in it, the arcs that start there. A space in a
// terminal matches any run of spaces. The arcs into the last place spell nothing: their symbol is None, or a
// terminal such as EOF, which a sentence may leave out.
func (g *Grammar) Lattice(sentence string) [][]Arc {
	spellings, longest := g.spellings(g.Terminals())
	text := strings.Join(strings.Fields(sentence), " ")
	lattice := make([][]Arc, len(text)+2)
	lattice[len(text)] = []Arc{{None, len(text) + 1}}
	for _, t := range slices.Concat(spellings["EOF"], spellings["eof"], spellings["<EOF>"], spellings["ENDMARKER"]) {
		lattice[len(text)] = append(lattice[len(text)], Arc{t, len(text) + 1})
	}
	for at := len(text) - 1; at >= 0; at-- {
		for to := min(at+longest, len(text)); to > at; to-- {
			for _, t := range spellings[text[at:to]] {
				lattice[at] = append(lattice[at], Arc{t, to})
			}
		}
		if r, size := utf8.DecodeRuneInString(text[at:]); r == ' ' || isFiller(r) && lattice[at] == nil {
			lattice[at] = append(lattice[at], lattice[at+size]...)
		} else if isEnd(text[at:]) && lattice[at] == nil {
			lattice[at] = lattice[len(text)]
		}
	}
	return lattice
}

func isFiller(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("εϵℇλ", r) }

func isEnd(text string) bool {
	text = strings.TrimRightFunc(text, unicode.IsSpace)
	return text == EndMarker || text == "EOF"
}

func isWordCharacter(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// spellings returns all the ways to spell some symbols, and the length of the longest.
func (g *Grammar) spellings(symbols iter.Seq[Symbol]) (map[string][]Symbol, int) {
	keyboard := strings.NewReplacer("−", "-", "–", "-", "∗", "*") // for what slides print
	ways := []func(Symbol) string{
		g.Name,
		func(t Symbol) string { return g.words[t].Text },
		func(t Symbol) string { return g.spec.Aliases[g.words[t]].Text },
		func(t Symbol) string { return strings.Join(strings.Fields(g.words[t].Text), " ") },
		func(t Symbol) string { return keyboard.Replace(g.words[t].Text) },
	}
	for _, spell := range []func(string) string{
		func(name string) string { return "<" + name + ">" },
		strings.NewReplacer("'", "′").Replace,
		strings.NewReplacer("'", "’").Replace,
	} {
		ways = append(ways, func(s Symbol) string {
			if g.IsTerminal(s) {
				return g.names[s]
			}
			return spell(g.words[s].Text)
		})
	}
	// Quotes are only quotes where they are no terminals.
	for _, quote := range []byte{'"', '\''} {
		if g.Lookup(string(quote)) == None {
			ways = append(ways, func(t Symbol) string { return Word{g.words[t].Text, quote}.Quoted() })
		}
	}
	spellings, longest := map[string][]Symbol{}, 0
	for _, spell := range ways {
		for t := range symbols {
			text := spell(t)
			if text != "" && !slices.Contains(spellings[text], t) {
				spellings[text] = append(spellings[text], t)
				longest = max(longest, len(text))
			}
		}
	}
	return spellings, longest
}
