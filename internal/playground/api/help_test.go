package api

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/explain"
)

func TestHelpListsEveryError(t *testing.T) {
	list := ask(t, "help", question{Source: "errors"})
	for _, entry := range explain.All() {
		if !strings.Contains(list, `"errors/`+entry.Code+`"`) {
			t.Errorf("%s, of the topic %s, is not listed", entry.Code, entry.Topic)
		}
	}
}

// The help's reader of Markdown is not the one that the docs were written for.
func TestHelpLeavesNoMarkdownUnread(t *testing.T) {
	for topic := range helpPages {
		var visit func(*shape)
		visit = func(s *shape) {
			isMarkup := strings.Contains(s.Text, "`") || strings.Contains(s.Text, "|---") ||
				strings.Contains(s.Text, "](")
			if s.Tag == "" && isMarkup {
				t.Errorf("%s: %q", topic, s.Text)
			}
			for _, child := range s.Children {
				visit(child)
			}
		}
		visit(askFor[report](t, "help", question{Source: topic}).Blocks[0].Article)
	}
}

func TestExamplesCommentsFitTheirEditors(t *testing.T) {
	const programColumns, grammarColumns = 48, 38 // on a laptop
	hasComment := regexp.MustCompile(`^ *(//|#|/\*|\(\*) | // | \*[/)]$`)
	for _, e := range askFor[struct{ Examples []example }](t, "examples", question{}).Examples {
		columns := grammarColumns
		if e.Source == "program" {
			columns = programColumns
		}
		for line := range strings.SplitSeq(e.Fields[e.Source], "\n") {
			if hasComment.MatchString(line) && utf8.RuneCountInString(line) > columns {
				t.Errorf("%s: %q is too wide", e.Title, line)
			}
		}
	}
}

func TestHelpOnRegexSpeaksOfThePage(t *testing.T) {
	help := ask(t, "help", question{Source: "regex"})
	wanted := map[string]bool{"Scanner rules": true, "[[:alpha:]]": true, "--": false, "munch regex": false}
	for text, want := range wanted {
		if strings.Contains(help, text) != want {
			t.Errorf("whether the help has %q is not %v", text, want)
		}
	}
}
