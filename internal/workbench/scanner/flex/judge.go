package flex

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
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
	keyword
)

var nameToken = regexp.MustCompile(`(?i)(^|_|^t)(id|ident|identifier|name|var|variable)($|_)`)

// judge follows an action in a state, on a text that may not be known. Where it meets conditions that are not
// known it tries none of them true, then all, and then each alone, and returns the first outcome of the best rank.
func (f *file) judge(r *rule, s state, text value, compared *[]string) (best outcome) {
	const maxGuesses = 60
	var others []outcome
	read, written := map[string]bool{}, map[string]bool{}
	for flipped, guesses := -1, 0; flipped < 0 || guesses > 0 && flipped <= min(guesses, maxGuesses); flipped++ {
		run := &run{file: f, variables: maps.Clone(s.variables), condition: s.condition, kept: whole}
		run.read, run.written = read, written
		run.guess, run.compared = func(n int) bool { return n == flipped || flipped == 0 }, compared
		run.variables["yytext"], run.variables["yyleng"] = text, length(0)
		run.statements(r.action)
		o := f.outcome(r, run, text)
		if others, guesses = append(others, o), max(guesses, run.guesses); flipped < 0 || o.rank > best.rank {
			best = o
		}
	}
	best.isOpen = best.rank == unread || slices.ContainsFunc(others, func(o outcome) bool {
		return o.rank != mistaken && (o.token != best.token || !slices.Equal(o.moves, best.moves))
	})
	return best
}

func (f *file) outcome(r *rule, run *run, text value) outcome {
	o := outcome{run: run, action: scanner.Reject}
	n, isNumber := run.result.(int)
	isWrong := run.hasComplained || run.hasPrinted && r.isCatchAll() && slices.Contains(r.conditions, 0)
	switch word, _ := text.(string); {
	case run.jump == "exit" || isNumber && n <= 0 && !f.lex.IsJison:
		if !isWrong {
			o.action = scanner.Stop
		}
	case run.jump != "return" || run.result == nothing{}:
		if !isWrong {
			o.action, o.rank = scanner.Skip, skipped
		}
	case run.result == nil && f.keyword(word) != "":
		o.action, o.token, o.rank = scanner.Emit, f.word(run.named(f.keyword(word))), keyword
	case run.result == nil && !isWrong:
		o.action, o.token, o.rank = scanner.Emit, f.nameToken(), unread
	case f.word(run.result) != grammar.Word{}:
		if o.action, o.token, o.rank = scanner.Emit, f.word(run.result), emitted; nameToken.MatchString(o.token.Text) {
			o.rank = name
		}
	default: // a token that the grammar does not have
		token, _ := run.result.(stranger)
		if o.token.Text, _ = run.result.(string); token != "" {
			o.token.Text = string(token)
		}
		if o.token.Text != "" && !isWrong && !complaint.MatchString(o.token.Text) && !r.isCatchAll() {
			o.action = scanner.Emit
		}
	}
	if o.action == scanner.Skip && run.isMore {
		o.action = scanner.More
	}
	return o
}

// word returns the terminal that a value stands for, or the zero Word.
func (f *file) word(v value) grammar.Word {
	text, _ := v.(string)
	if n, ok := v.(int); ok && n >= firstToken && n-firstToken < int(f.Grammar.End) {
		return f.Grammar.Word(grammar.Symbol(n - firstToken))
	} else if ok {
		text = string(rune(n))
	}
	for _, key := range [...]string{"'" + text, text} {
		if t, ok := f.terminals[key]; ok {
			return f.Grammar.Word(t)
		}
	}
	return grammar.Word{}
}

// keyword returns the name of the token that a table of keywords has for a word, or "".
func (f *file) keyword(word string) string {
	return cmp.Or(f.keywords[word], f.keywords[strings.ToUpper(word)])
}

// nameToken returns the terminal for names, which is what a look-up in another file is likely to give.
func (f *file) nameToken() grammar.Word {
	for t := range f.Grammar.Terminals() {
		if nameToken.MatchString(f.Grammar.Word(t).Text) {
			return f.Grammar.Word(t)
		}
	}
	return grammar.Word{}
}

// A branch is an outcome for the texts that a pattern matches.
type branch struct {
	pattern automata.Expr
	outcome
}

// branches returns what a rule does in a state. If that depends on the text, as with `return yytext[0]`, each word
// that makes a difference gets a branch of its own, before the one for all other texts.
func (f *file) branches(r *rule, s state) (all []branch) {
	var words []string
	if len(r.spellings) == 1 {
		return []branch{{r.Pattern, f.judge(r, s, r.spellings[0], &words)}}
	}
	rest := f.judge(r, s, someText{}, &words)
	isText := rest.result == someText{} || rest.result == someCharacter{}
	if r.Pattern == nil || words == nil && !rest.isOpen && !isText {
		return []branch{{r.Pattern, rest}}
	}
	words = slices.Concat(words, r.spellings, slices.Collect(maps.Keys(f.keywords)))
	for text := range f.terminals {
		words = append(words, strings.TrimPrefix(text, "'"))
	}
	for c := range rune(0x80) {
		words = append(words, string(c))
	}
	slices.Sort(words)
	for _, word := range slices.Compact(words) {
		if !r.matches(word) {
			continue
		}
		o, upper := f.judge(r, s, word, new([]string)), strings.ToUpper(word)
		if r.spellings != nil || o.token != rest.token || o.action != rest.action || !slices.Equal(o.moves, rest.moves) {
			anyCase := r.matches(upper) && o.rank != keyword && f.judge(r, s, upper, new([]string)).token == o.token
			all = append(all, branch{automata.Literal(word, anyCase || f.lex.AnyCase), o})
		}
	}
	if r.spellings != nil { // each text has its branch
		return all
	}
	rest.isOpen = rest.isOpen && (all == nil || rest.rank == unread)
	return append(all, branch{r.Pattern, rest})
}

func (r *rule) matches(text string) bool {
	if r.matcher == nil {
		r.matcher, _ = automata.NewMatcher([]automata.Expr{r.Pattern})
		r.start = r.matcher.Start([]int{0})
	}
	matched, end, _ := r.matcher.Longest(r.start, text, 0)
	return matched == 0 && end == len(text) && text != ""
}

// isCatchAll reports whether the rule is for the characters that no other rule wants.
func (r *rule) isCatchAll() bool {
	return r.Pattern != nil && (r.text == "." || strings.HasPrefix(r.text, "[^") || strings.HasPrefix(r.text, ".|"))
}
