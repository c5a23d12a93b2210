package flex

import (
	"maps"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/lazy"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// An outcome is what a run of an action comes to.
type outcome struct {
	*run
	action scanner.Action
	token  grammar.Word
	rank   int
	isOpen bool // another run comes to something else, which is no mistake either
}

// The ranks of outcomes. A program is taken to be right, so the branch that reports a mistake comes last.
const (
	mistaken = iota
	skipped
	unread // it returns what is not known
	emitted
	name // rather than, say, the name of a type
)

// anyCase is a variable of our own, which strcasecmp sets.
const anyCase = "any case"

var nameToken = lazy.Regexp(`(?i)(^|_|^t)(id|ident\w*|name|var|variable)($|_)`)

func (o outcome) isLike(other outcome) bool {
	return o.action == other.action && o.token == other.token && slices.Equal(o.moves, other.moves)
}

// beats reports whether o is the likelier. In doubt a comment ends, rather than swallow the text.
func (o outcome) beats(other outcome) bool {
	return o.rank > other.rank || o.rank == other.rank && o.condition == initial && other.condition != initial
}

// judge follows an action in a state. Where it meets conditions that are not known it tries none of them true,
// then all, and then each alone, and returns the first outcome of the best rank.
func (f *file) judge(r *rule, s state, text string) (best outcome) {
	var all []outcome
	for flipped, guesses := -1, 0; flipped < 0 || guesses > 0 && flipped <= min(guesses, maxDepth); flipped++ {
		run := &run{file: f, state: s, mayRead: r.loop != nil}
		run.variables = map[string]value{"yytext": text}
		run.guess = func(n int) bool { return n == flipped || flipped == 0 }
		maps.Copy(run.variables, s.variables)
		run.statements(r.action)
		o := f.outcome(r, run)
		if all, guesses = append(all, o), max(guesses, run.guesses); flipped < 0 || o.beats(best) {
			best = o
		}
		if run.hasRead { // another guess might cut a comment short
			o.isOpen = guesses > 0
			return o
		}
	}
	for _, o := range all {
		best.isOpen = best.isOpen || o.isLost || o.rank == unread || o.rank != mistaken && !o.isLike(best)
		best.isTextual = best.isTextual || o.isTextual || isOther(o.result)
		best.asked, f.isPartial = slices.Concat(best.asked, o.asked), f.isPartial || o.rank == unread
	}
	if r.isCatchAll && best.action == scanner.Skip && s.condition == initial &&
		slices.ContainsFunc(all, func(o outcome) bool { return o.action == scanner.Reject }) {
		best.action = scanner.Reject // it may say so only once on a line
	}
	return best
}

func (f *file) outcome(r *rule, run *run) outcome {
	o := outcome{run: run, action: scanner.Reject}
	n, isNumber := run.result.(int)
	isWrong := run.hasComplained ||
		run.hasPrintedWords && r.isCatchAll && run.condition == initial && run.moves == nil
	switch token := f.word(run.result); {
	case run.waitsAt != "":
		o.action, o.rank = scanner.More, skipped
	case r.isCatchAll && run.hasComplained && token.Text != "" && run.variables["yytext"] == otherText &&
		!f.complains(token.Text): // the token only helps the parser to recover
	case token.Text != "":
		if o.action, o.token, o.rank = scanner.Emit, token, emitted; f.complains(token.Text) {
			o.rank = mistaken
		} else if nameToken().MatchString(token.Text) && !strings.Contains(strings.ToLower(token.Text), "type") {
			o.rank = name
		}
	case r.Pattern == nil && run.condition == initial && run.moves == nil: // whatever it prints or returns
		o.action = scanner.Stop
	case isWrong:
	case run.jump == "exit", isNumber && n <= 0 && !f.lex.IsJison:
		o.action = scanner.Stop
	case run.jump != "return" && run.isMore:
		o.action, o.rank = scanner.More, skipped
	case run.jump != "return":
		o.action, o.rank = scanner.Skip, skipped
	case run.result == nil && !r.isCatchAll: // a look-up in another file is likely to give a name
		o.action, o.rank = scanner.Emit, unread
		for _, w := range slices.Backward(slices.Sorted(maps.Keys(f.terminals))) {
			if nameToken().MatchString(w) {
				o.token = f.terminals[w]
			}
		}
	default: // a token that the grammar does not have
		if text, _ := run.result.(string); text != "" && !isOther(text) && !r.isCatchAll && !f.complains(text) {
			o.action, o.token.Text = scanner.Emit, text
		}
	}
	return o
}

// word returns the terminal that a value stands for, or the zero Word.
func (f *file) word(v value) grammar.Word {
	text, _ := v.(string)
	if w, ok := f.terminals[text]; ok {
		return w
	}
	if n, ok := v.(int); ok {
		text = string(rune(n))
	}
	if w, ok := f.terminals["'"+text]; ok || f.Grammar.Spec().Yacc {
		return w
	}
	return f.terminals[text] // a textbook's + has no quotes
}

// A branch is an outcome for the texts that a pattern matches.
type branch struct {
	outcome
	pattern automata.Expr
	word    string // otherText for the last branch
}

// branches returns what a rule does in a state. If that depends on the text, as with `return yytext[0]`, each word
// that makes a difference gets a branch of its own, before the one for all other texts.
func (f *file) branches(r *rule, s state) (all []branch) {
	rest := f.judge(r, s, otherText)
	if !rest.isTextual && r.loop == nil || r.Pattern == nil {
		return []branch{{rest, r.Pattern, otherText}}
	}
	spellings, matches := automata.Spellings(r.Pattern), automata.Recognizer(r.Pattern)
	isListed := spellings != nil && !strings.ContainsFunc(strings.Join(spellings, ""), isCased)
	words := slices.Concat(f.words, spellings)
	for _, w := range f.terminals {
		words = append(words, w.Text)
	}
	for c := range rune(0x80) {
		words = append(words, string(c))
	}
	for _, word := range slices.Compact(slices.Sorted(slices.Values(words))) {
		if f.steps += 10; word == "" || f.steps > maxSteps || !matches(word) {
			continue
		}
		if o := f.judge(r, s, word); isListed || !o.isLike(rest) {
			all = append(all, branch{o, automata.Literal(word, o.variables[anyCase] != nil), word})
		}
	}
	if isListed {
		return all
	}
	return append(all, branch{rest, r.Pattern, otherText})
}

func isCased(c rune) bool { return strings.ToUpper(string(c)) != string(c) }
