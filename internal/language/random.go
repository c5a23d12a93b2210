package language

import (
	"cmp"
	"context"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

// Random yields programs that parse, as long as it finds any. Each is one line, unless the language needs more.
func (l *Language) Random(ctx context.Context, seed uint64) iter.Seq[string] {
	const tries, picky = 200, 30 // for so many tries it also wants one line that is new and not empty
	return func(yield func(string) bool) {
		w, seen := writer{Language: l, Rand: rand.New(rand.NewPCG(seed, 0))}, map[string]bool{}
		for try := 0; try < tries && ctx.Err() == nil; try++ {
			terminals, ok := l.parser.Random(w.Rand, 2+w.IntN(40)/(1+try%picky/5))
			if !ok {
				return
			}
			text := strings.TrimSuffix(w.program(terminals), "\n")
			if try < picky && (seen[text] || strings.TrimSpace(text) == "" || strings.Contains(text, "\n")) ||
				!l.parses(ctx, text+"\n") && !l.parses(ctx, text) {
				continue
			}
			if seen[text], try = true, -1; !yield(text) {
				return
			}
		}
	}
}

func (l *Language) parses(ctx context.Context, text string) bool {
	return !source.HasErrors(l.Check(ctx, source.New("", []byte(text))))
}

type writer struct {
	*Language
	*rand.Rand
}

func (w writer) scan(text string) (terminals []grammar.Symbol) {
	w.parser.Scan(text, func(t scanner.Token) { terminals = append(terminals, t.Terminal) })
	return terminals[:len(terminals)-1]
}

// program spells terminals out, with blanks between them if the language skips those.
func (w writer) program(terminals []grammar.Symbol) string {
	var words []string
	for _, t := range terminals {
		word := w.Terminals[t].Spelling()
		for try := 0; try < 20 && w.Terminals[t].Spelling() == ""; try++ { // a name may come out as a keyword
			if word = w.lexeme(w.Terminals[t].Pattern, 0); slices.Equal(w.scan(word), []grammar.Symbol{t}) {
				break
			}
		}
		words = append(words, strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(word))
	}
	text, tight := strings.ReplaceAll(strings.Join(words, " "), " \n", "\n"), strings.Join(words, "")
	if !slices.Equal(w.scan(text), terminals) && slices.Equal(w.scan(tight), terminals) {
		return tight
	}
	return text
}

// lexeme returns a short text that a pattern matches, of plain characters where it has the choice.
func (w writer) lexeme(e automata.Expr, depth int) (text string) {
	const deepest, plain = 40, "abcdefghijklmnopqrstuvwxyz0123456789"
	switch e := e.(type) {
	case automata.CharSet:
		for _, liked := range []string{plain, strings.ToUpper(plain), " \n", "+-*/<>=!&|^~%#@$?:._"} {
			if fit := slices.DeleteFunc([]rune(liked), func(c rune) bool { return !e.Has(c) }); len(fit) > 0 {
				return string(fit[w.IntN(len(fit))])
			}
		}
		if len(e) > 0 && utf8.ValidRune(e[0].First) {
			return string(e[w.IntN(len(e))].First)
		}
	case automata.Choice:
		if len(e) > 0 && depth < deepest { // the earlier ones are the usual ones
			return w.lexeme(e[w.IntN(1+w.IntN(len(e)))], depth+1)
		}
	case automata.Repetition:
		count := e.Min + w.IntN(max(4-depth/4, 1))
		if e.Max != automata.Unbounded {
			count = min(count, cmp.Or(e.Max*w.IntN(2), e.Min))
		}
		for range count {
			text += w.lexeme(e.Body, depth+1)
		}
	default:
		for _, part := range automata.Parts(e) {
			if depth < deepest {
				text += w.lexeme(part, depth+1)
			}
		}
	}
	return text
}
