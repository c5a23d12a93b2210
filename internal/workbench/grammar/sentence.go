package grammar

import (
	"iter"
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
// name, its text, its alias or in quotes. An ε and a closing $ stand for nothing, unless they
// are terminals.
func (g *Grammar) Cut(sentence string) []Token { return g.cut(sentence, g.Terminals()) }

// CutForm is Cut for a string of any symbols, the non-terminals and the end marker too.
func (g *Grammar) CutForm(form string) []Token { return g.cut(form, symbolRange(0, g.Accept)) }

func (g *Grammar) cut(sentence string, symbols iter.Seq[Symbol]) []Token {
	spellings, longest := g.spellings(symbols)
	match := func(text string) (Symbol, int) {
		for n := min(longest, len(text)); n > 0; n-- {
			if t, ok := spellings[text[:n]]; ok {
				return t, n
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
		case unicode.IsSpace(r), strings.ContainsRune("εϵℇλ", r), r == '$' && strings.TrimSpace(rest) == EndMarker:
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

func isWordCharacter(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// spellings returns all the ways to spell some symbols, and the length of the longest.
func (g *Grammar) spellings(symbols iter.Seq[Symbol]) (map[string]Symbol, int) {
	keyboard := strings.NewReplacer("−", "-", "–", "-", "∗", "*") // for what slides print
	ways := []func(Symbol) string{
		g.Name,
		func(t Symbol) string { return g.words[t].Text },
		func(t Symbol) string { return g.spec.Aliases[g.words[t]].Text },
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
	spellings, longest := map[string]Symbol{}, 0
	for _, spell := range ways {
		for t := range symbols {
			text := spell(t)
			if _, taken := spellings[text]; !taken {
				spellings[text] = t
				longest = max(longest, len(text))
			}
		}
	}
	return spellings, longest
}
