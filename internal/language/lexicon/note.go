package lexicon

import (
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
)

// A note gathers all that was assumed about the tokens.
type note struct {
	meanings, signs []string // as in "id is a name" and "PLUS is `+`"
	keywords, words []string // a word is a rule of the grammar that became a token
	skipped         []string // the rules that the grammar never names
	code            []string // what may decide a parse, and is not run
}

// message puts the note into words, or returns nil if there is nothing to say.
func (n *note) message() advice.Message {
	clauses := slices.Concat(n.meanings, some(n.signs))
	if n.words != nil {
		clauses = append(clauses, subject(n.words, "is a token", "are tokens"))
	}
	if n.keywords != nil {
		clauses = append(clauses, subject(n.keywords, "is a keyword", "are keywords"))
	}
	if clauses != nil {
		clauses[0] = "assumed that " + clauses[0]
	}
	if n.skipped != nil {
		clauses = append(clauses, subject(n.skipped, "is", "are")+" not used by the grammar, and so skipped")
	}
	if n.code != nil {
		clauses = append(clauses, subject(n.code, "is", "are")+" not run")
	}
	if clauses == nil {
		return nil
	}
	return advice.Say("%s", strings.Join(clauses, "; ")).
		Then(". To define the tokens in another way, use %v", advice.Setting{Name: "scanner"})
}

// some cuts a long list short.
func some(items []string) []string {
	const most = 8
	if len(items) <= most+1 {
		return items
	}
	return append(items[:most:most], fmt.Sprintf("%d more", len(items)-most))
}

// subject lists the items before the words that agree with their number.
func subject(items []string, singular, plural string) string {
	if len(items) == 1 {
		return items[0] + " " + singular
	}
	items = some(items)
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " and " + items[last] + " " + plural
}
