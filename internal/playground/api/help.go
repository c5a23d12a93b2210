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
func helpPages() map[string]string {
	return map[string]string{
		"program": "language.md", "grammar": "notations.md", "regex": "regex.md", "playground": "playground.md",
	}
}

func showHelp(_ context.Context, q question) (any, error) {
	topic, code, _ := strings.Cut(q.Source, "/")
	if topic == "errors" && code == "" {
		return blocks(block{Article: listErrors()}), nil
	}
	if topic == "errors" {
		return explainError(code)
	}
	page, ok := helpPages()[topic]
	if !ok {
		return nil, fmt.Errorf("there is no help on %q", topic)
	}
	const extensions = blackfriday.Tables | blackfriday.FencedCode |
		blackfriday.NoIntraEmphasis | blackfriday.AutoHeadingIDs
	markdown := read(munch.Texts, "docs/"+page)
	if topic == "regex" { // the rest of that page is about the command
		markdown = section(read(munch.Texts, "docs/playground.md"), "The Regex view") + section(markdown, "Notation")
		markdown = regexp.MustCompile("(?s)```console.*?```").ReplaceAllString(markdown, "")
		markdown = strings.ReplaceAll(markdown, "`--syntax theory`", "The box “Theory”")
	}
	root := blackfriday.New(blackfriday.WithExtensions(extensions)).Parse([]byte(markdown))
	return blocks(block{Article: article(root, topic)}), nil
}

// section returns the part of a page that is under a heading of the second level.
func section(markdown, heading string) string {
	_, text, _ := strings.Cut(markdown, "\n## "+heading+"\n")
	text, _, _ = strings.Cut(text, "\n## ")
	return "\n# " + heading + "\n" + text
}

func element(tag, text string, children ...*shape) *shape {
	return &shape{Tag: tag, Attributes: map[string]string{}, Text: text, Children: children}
}

func (s *shape) linking(topic string) *shape {
	s.Tag, s.Attributes = "a", map[string]string{"href": "#", "data-topic": topic}
	return s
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
	s := element(tags[n.Type], string(n.Literal))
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
		for other, page := range helpPages() {
			if path.Clean(file) == page || file == "" && other == topic {
				s.linking(other + "/" + heading)
			}
		}
	}
	return s
}

func isInTable(n *blackfriday.Node) bool {
	return n != nil && (n.Type == blackfriday.Table || isInTable(n.Parent))
}

func listErrors() *shape {
	list, topics := element("article", ""), map[string]*shape{}
	for _, topic := range []struct{ name, title string }{
		{"lexical", "Tokens"}, {"syntax", "Syntax"}, {"semantic", "Meaning"}, {"runtime", "At run time"},
		{"grammar", "Grammars"}, {"regex", "Regular expressions"},
	} {
		topics[topic.name] = element("ul", "")
		list.Children = append(list.Children, element("h3", topic.title), topics[topic.name])
	}
	for _, entry := range explain.All() {
		link := element("a", entry.Code).linking("errors/" + entry.Code)
		if group := topics[entry.Topic]; group != nil {
			group.Children = append(group.Children, element("li", "", link, inline(": "+entry.Title)))
		}
	}
	return list
}

// inline sets what is between back quotes as code.
func inline(text string) *shape {
	s := element("span", "")
	for i, part := range strings.Split(text, "`") {
		s.Children = append(s.Children, element([]string{"", "code"}[i%2], part))
	}
	return s
}

func explainError(code string) (any, error) {
	entry, ok := explain.Lookup(code)
	if !ok {
		return nil, notice(fmt.Sprintf("There is no lesson on `%s`.", code))
	}
	lesson := element("article", "", element("h3", "", inline(capital(entry.Title))))
	for paragraph := range strings.SplitSeq(entry.Text, "\n\n") {
		lesson.Children = append(lesson.Children, element("p", "", inline(paragraph)))
	}
	wrong, right := block{Title: "Wrong", Code: entry.Wrong}, block{Title: "Right", Code: entry.Right}
	return blocks(block{Article: lesson}, wrong, right), nil
}
