package api

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"
)

// everyAnswer has a question for each route that shows a table or a picture.
func everyAnswer() map[string]question {
	program := question{Source: "int n = 2; output(n * 3);"}
	grammar := question{Source: "E -> E + E | id", Input: "id + id", Method: "slr"}
	regex := question{Source: "A ab*", Rules: true, Input: "abb", Stage: "dfa"}
	all := map[string]question{
		"grammar/generate": {Source: "S -> a", Language: "go"}, "grammar/sets": {Source: grammar.Source, Input: "E +"},
		"regex/table": regex, "regex/diagram": regex, "regex/walk": regex,
	}
	for route := range strings.FieldsSeq("tokens tree outline part symbols ir trace") {
		all[route] = program
	}
	for route := range strings.FieldsSeq("productions classes table states items merges parse sentences ambiguity " +
		"transform diagrams") {
		all["grammar/"+route] = grammar
	}
	return all
}

func TestEveryTableAndPictureCanBeSaved(t *testing.T) {
	for route, q := range everyAnswer() {
		answer := askFor[parse](t, route, q)
		var check func([]block)
		check = func(list []block) {
			for _, b := range list {
				check(b.Beside)
				if b.Offer == nil {
					if b.Grid != nil || b.Tree != nil || b.Figure != nil || b.Drawing != nil {
						t.Errorf("%s: %q cannot be saved", route, b.Title)
					}
					continue
				}
				for _, q.Format = range b.Offer.Formats {
					q.Block = b.Offer.Block
					file := askFor[struct{ File string }](t, route, q).File
					if file == "" || q.Format == "json" && !json.Valid([]byte(file)) {
						t.Errorf("%s: %q as %s is %q", route, b.Title, q.Format, file)
					}
				}
			}
		}
		list := append(answer.Blocks, answer.allBlocks()...)
		if check(list); len(numberOffers(report{list})) == 0 {
			t.Errorf("%s offers nothing", route)
		}
	}
}

func TestAFileHasTheRowsThatThePageLeavesOut(t *testing.T) {
	q := question{Source: strings.Repeat("1+", 5000) + "1", Format: "csv"}
	if rows := strings.Count(askFor[struct{ File string }](t, "tokens", q).File, "\n"); rows != 10_003 {
		t.Errorf("got %d rows, want the heading, 10,001 tokens and the end", rows)
	}
}

func TestMessagesNameNoFlag(t *testing.T) {
	flag := regexp.MustCompile(`[^-]--[a-z]{2}`)
	for _, text := range []string{
		"S -> a (b | c)* d", "S ::= [a] {b}", "S -> aSb | empty", "S -> a # b", "1. S -> a\n2. T -> b",
		"S -> S a | S b | c",
		"a + b ∪ λ", "%token A\n%%\ns : s s | A ;", "S -> A | B\nA -> a A | b\nB -> a B | c", "grammar G; s : A ;",
	} {
		for route := range routes() {
			if route == "examples" || route == "help" {
				continue
			}
			answer := ask(t, route, question{Source: text, Method: "lalr", Stage: "dfa", Language: "python"})
			if at := flag.FindStringIndex(answer); at != nil {
				t.Errorf("%s of %q: %s", route, text, answer[max(at[0]-80, 0):at[1]])
			}
		}
	}
}
