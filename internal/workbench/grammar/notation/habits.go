package notation

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// habits are how the writer of a text spells things. What goes against a habit is suspect.
type habits struct {
	heads        []string       // by token, that of its rule
	kinds        []byte         // by token, once the net needs them
	keywords     scan.Lexicon   // the terminals that stand in the rule of a head that is spelt like them
	bodies       map[string]int // by head
	bases        map[string]int // by head, the bodies that it is not in
	quotesSigns  bool           // some signs that are terminals have quotes with no need, and most have quotes
	quotesWords  bool           // so have most words, and names have <>
	partsByLines bool           // no line starts or ends with a bar, and no mark ends the rules
	groupers     scan.Lexicon   // the closers that have an operator after them somewhere, as in {x}*
	lacksBlocks  bool           // signs have no quotes, and no terminal makes a block
	spellsEmpty  bool           // there is an ε or an option, and so no need for a bar with nothing beside it
}

func (r *attempt) findHabits() {
	head, seen := "", scan.Lexicon{grammar.Epsilon: true}
	balance := map[bool]int{} // for words, and for signs: the terminals with quotes, less those without
	r.keywords, r.groupers, r.bases, r.bodies = scan.Lexicon{}, scan.Lexicon{}, map[string]int{}, map[string]int{}
	for _, p := range r.Spec.Rules {
		if r.bodies[p.Head.Text]++; !slices.Contains(p.Body, p.Head) {
			r.bases[p.Head.Text]++
		}
	}
	for i, t := range r.Tokens {
		if r.StartsRule(i) {
			head = t.Text
		} else if r.Is(i, "") && !t.Angled && (t.Bare() || r.Text[t.Span.Start] != '[') { // nor a member of a class
			r.keywords[t.Text] = r.keywords[t.Text] || strings.EqualFold(t.Text, head)
			if !seen[t.Text] && !scan.IsCapitals(r.Bare(i)) && !strings.ContainsAny(r.Bare(i), "([{}])") {
				balance[scan.StartsWord(t.Text)] += 2*min(int(r.Literals[t.Text]), 1) - 1
			}
			seen[t.Text] = true
		}
		r.heads = append(r.heads, head)
		r.groupers[t.Operator] = r.groupers[t.Operator] || r.Is(i+1, "*", "+", "?")
		r.spellsEmpty = r.spellsEmpty || r.Bare(i) == grammar.Epsilon || r.Is(i, "?", "*", "[", "{")
	}
	r.quotesSigns = r.lines == nil || balance[false] > 0 && r.QuotesPunctuation()
	r.quotesWords = balance[true] > 0 && len(r.AngledOnly) > len(r.Names)/2
	r.lacksBlocks = !r.quotesSigns && !r.groupers["}"] && !seen["{"] && !seen["end"]
	r.partsByLines = !r.Is(len(r.Tokens)-2, ".") && !r.draft.HasLostMarks &&
		!scan.Matches(`(?m)^\s*(?:[|:]|-+>|→)|\|\s*$`, r.Text)
}

// unnumbered leaves out what tells two uses of a head apart, as in e → e1 + e2.
func unnumbered(text string) string {
	return strings.TrimSuffix(text, scan.Find(`_?[0-3₀-₃]$`, text))
}

// The kinds of token. Each is a letter, so that a set of kinds is a string.
const (
	other    = " " // a head or an operator
	name     = "N" // a non-terminal
	literal  = "L" // a terminal that has quotes or is declared
	word     = "W" // a usual word, such as if, x or NUMBER
	oddWord  = "O" // any other word, or a number
	prose    = "P" // a word for people, such as "any"
	sign     = "S"
	notation = "X" // it is suspect by itself

	anyWord = word + oddWord + prose
)

func (r *attempt) kindOf(i int) string {
	const (
		forPeople = "an any Any anything except excluding character characters sequence more valid than one optional"
		template  = `^(?i:(?:\w+_)?list|option|opt|optional|many1?|sep_?by1?|maybe)$` // as in list(x)
		keyword   = `^(?i:if|while|for|loop|print|return|read|write|import|let|lambda)$`
		tokenName = `^(?:[A-Z]{2,}:\w+|<[A-Z_]{2,}>)$` // KEYWORD:IF and <NUMBER>

		// What is suspect even in quotes.
		hasRange = `(?:\b|_)(?:a ?- ?[zfZ]|A ?- ?[ZFz]|[01] ?- ?[79])`
		isClass  = `^\[\^.+\]$|^\[.+\][*+]$`                             // [^"] and [abc]+
		isRegex  = `\\[dws][*+]|^/.*[[\\+].*/\w?$|^r".+"$|^\.[*+]$|^!--` // \d+, /a+/, r"a", .* and <!-- a -->

		// What is suspect without them.
		signAfter  = `[\pL\pN][^\pL\pN\pM_'.!-]|\w\.\B` // a word that touches a sign, but not else-if, a.b or E'
		signBefore = `[^\pL\pN\pM_'.#@%$-][\pL\pN]`     // nor #include
		marks      = `[)\]}>][*+?]|^[)\]}][][(){}]|^_\pL+_$|(?:^|_)opt$|\\|^\.\.$|\.\.\.|…|::=|^etc\.`
	)
	t, text := r.Tokens[i], r.Tokens[i].Text
	switch _, isName := r.Defined[r.Resolve(t.Mention).Word]; {
	case !r.IsSymbol(i):
		return other
	case r.Touches(i+1) && (r.Bare(i+1) == "(" || r.Is(i+1, "(")) && scan.Matches(template, r.Bare(i)):
		return notation
	case isName && r.StartsBody(i) && text == r.heads[i] && scan.Matches(keyword, text) && r.bases[text] == 0:
		return notation // as in print → print expr
	case isName:
		return name
	case r.Bare(i) == grammar.Epsilon, r.Declared[t.Word] && (text[0] != '[' || r.Options.HasClasses),
		scan.Matches(tokenName, r.Bare(i)), r.IsAlone(i) && text == r.heads[i]: // as in <nop> ::= nop
		return literal
	case t.Bare() && scan.Among(text, forPeople), scan.Among(r.Bare(i), "empty followed") && r.IsSymbol(i+1):
		return prose
	case scan.Matches(hasRange+"|"+isClass+"|"+isRegex, text), scan.Among(text, `ε 𝛆 epsilon \L \* \_ \< \> \|`),
		t.Quote != 0 && slices.ContainsFunc(scan.WordsOf(scan.Find(`^\S? .+ \S?$|<.+>`, text)), r.Hints.Has),
		text == "..." && r.Is(i+1, "|") && scan.IsRun(r.Tokens[i-2].Text, r.Tokens[i+2].Text),
		t.Bare() && (scan.Matches(signAfter+"|"+signBefore+"|"+marks, text) || r.isOutOfPlace(i)):
		return notation
	case !t.Bare():
		return literal
	case scan.IsCapitals(text), scan.IsTokenWord(text), scan.StartsWord(text) && len(text) <= 2:
		return word
	case scan.EndsWord(text):
		return oddWord
	}
	return sign
}

// isOutOfPlace reports whether a terminal with no quotes is spelt like a head, or unlike the other terminals.
func (r *attempt) isOutOfPlace(i int) bool {
	text := r.Bare(i)
	switch stem := unnumbered(text); {
	case stem != text && r.Hints[stem], r.AngledOnly[text] && !r.keywords[text] && !scan.IsCapitals(text):
		return true // the second is a name that has lost its <>
	case scan.Among(text, "or || /") && len(r.Spec.Rules) == len(r.Defined) && len(r.Defined) > 1,
		text == "OR" && r.Tokens[i-1].Quote != 0 && r.Tokens[i+1].Quote != 0,
		scan.Among(text, "= > :") && r.Is(i-1, "=") && !r.Tokens[i].Spaced && r.Tokens[i+1].Spaced:
		return true // a bar, where no head has two bodies, or the end of an arrow that is not known
	case scan.StartsWord(text):
		return r.quotesWords && strings.ContainsFunc(text, scan.IsLower) && !scan.IsTokenWord(text)
	}
	return r.quotesSigns ||
		scan.Among(text, "^ ~ ! &") && r.Touches(i+1) && (r.Tokens[i+1].Quote != 0 || r.Is(i+1, "("))
}
