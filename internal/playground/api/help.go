package api

import (
	"context"
	"fmt"
	"path"
	"regexp"
	"strings"

	"github.com/russross/blackfriday/v2"

	"github.com/munch-lang/munch"
	"github.com/munch-lang/munch/internal/message/explain"
)

// helpPages gives the page of the docs for each topic of the help.
var helpPages = map[string]string{
	"program": "language.md", "grammar": "notations.md", "regex": "regex.md", "playground": "playground.md",
	"errors": "", // it is made from the lessons
}

func showHelp(_ context.Context, q question) (any, error) {
	topic, code, _ := strings.Cut(q.Source, "/")
	var markdown string
	switch page := helpPages[topic]; {
	case topic == "errors" && code != "":
		return explainError(code)
	case topic == "errors":
		markdown = listErrors()
	case page == "":
		return nil, fmt.Errorf("there is no help on %q", topic)
	case topic == "regex": // the rest of that page is about the command
		markdown = section("playground.md", "The Regex view") + section(page, "Notation")
		markdown = regexp.MustCompile("(?s)```console.*?```").ReplaceAllString(markdown, "")
		markdown = strings.ReplaceAll(markdown, "`--syntax theory`", "The box “Theory”")
	default:
		markdown = read(munch.Texts, "docs/"+page)
	}
	const extensions = blackfriday.Tables | blackfriday.FencedCode |
		blackfriday.NoIntraEmphasis | blackfriday.AutoHeadingIDs
	root := blackfriday.New(blackfriday.WithExtensions(extensions)).Parse([]byte(markdown))
	return blocks(block{Article: article(root, topic)}), nil
}

// section returns the part of a page that is under a heading of the second level.
func section(page, heading string) string {
	_, text, _ := strings.Cut(read(munch.Texts, "docs/"+page), "\n## "+heading+"\n")
	text, _, _ = strings.Cut(text, "\n## ")
	return "\n# " + heading + "\n" + text
}

// article turns Markdown into elements. Pictures are left out, and a link that leads out of the help is plain text.
func article(n *blackfriday.Node, topic string) *shape {
	tags := map[blackfriday.NodeType]string{
		blackfriday.Document: "article", blackfriday.Paragraph: "p", blackfriday.BlockQuote: "blockquote",
		blackfriday.List: "ul", blackfriday.Item: "li", blackfriday.Emph: "em", blackfriday.Strong: "strong",
		blackfriday.Code: "code", blackfriday.CodeBlock: "pre", blackfriday.Link: "span",
		blackfriday.Table: "table", blackfriday.TableHead: "thead", blackfriday.TableBody: "tbody",
		blackfriday.TableRow: "tr", blackfriday.TableCell: "td",
	}
	s := &shape{Tag: tags[n.Type], Attributes: map[string]string{}, Text: string(n.Literal)}
	for child := n.FirstChild; child != nil && n.Type != blackfriday.Image; child = child.Next {
		s.Children = append(s.Children, article(child, topic))
	}
	switch n.Type {
	case blackfriday.Heading: // under the dialog's own
		s.Tag, s.Attributes["data-name"] = fmt.Sprintf("h%d", min(n.Level+2, 6)), n.HeadingID
	case blackfriday.List:
		if n.ListFlags&blackfriday.ListTypeOrdered != 0 {
			s.Tag = "ol"
		}
	case blackfriday.TableCell:
		if n.IsHeader && n.FirstChild != nil && (len(n.FirstChild.Literal) > 0 || n.FirstChild.Next != nil) {
			s.Tag = "th"
		}
	case blackfriday.Code:
		if isInTable(n) { // where a bar has to be escaped, even in code
			s.Text = strings.ReplaceAll(s.Text, `\|`, "|")
		}
	case blackfriday.Link:
		file, heading, _ := strings.Cut(string(n.Destination), "#")
		for other, page := range helpPages {
			if path.Clean(file) == page || file == "" && other == topic {
				s.Tag, s.Attributes = "a", map[string]string{"href": "#", "data-topic": other + "/" + heading}
			}
		}
	}
	return s
}

func isInTable(n *blackfriday.Node) bool {
	return n != nil && (n.Type == blackfriday.Table || isInTable(n.Parent))
}

// listErrors writes a page of Markdown.
func listErrors() (page string) {
	entries := explain.All()
	for _, topic := range []struct{ name, title string }{
		{"lexical", "Tokens"}, {"syntax", "Syntax"}, {"semantic", "Meaning"}, {"runtime", "At run time"},
		{"grammar", "Grammars"}, {"regex", "Regular expressions"},
	} {
		page += "\n# " + topic.title + "\n\n"
		for _, entry := range entries {
			if entry.Topic == topic.name {
				page += fmt.Sprintf("- [%s](#%[1]s): %s\n", entry.Code, entry.Title)
			}
		}
	}
	return page
}

func explainError(code string) (any, error) {
	entry, ok := explain.Lookup(code)
	if !ok {
		return nil, notice(fmt.Sprintf("There is no lesson on `%s`.", code))
	}
	var lesson report
	for paragraph := range strings.SplitSeq(entry.Text, "\n\n") {
		lesson = lesson.with(block{Text: strings.ReplaceAll(paragraph, "\n", " ")})
	}
	lesson.Blocks[0].Title = capital(strings.ReplaceAll(entry.Title, "`", ""))
	return lesson.with(block{Title: "Wrong", Code: entry.Wrong}, block{Title: "Right", Code: entry.Right}), nil
}
