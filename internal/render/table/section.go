package table

import (
	"fmt"
	"io"

	"github.com/munch-lang/munch/internal/render/escape"
)

// A Section is a table under a title, which may be empty.
type Section struct {
	Title string
	Table *Table
}

// WriteSections writes tables one after another, with an empty line between two. CSV has no titles.
func WriteSections(w io.Writer, format string, sections []Section) error {
	for i, s := range sections {
		lead := ""
		if i > 0 {
			lead = "\n"
		}
		if _, err := io.WriteString(w, lead+heading(s.Title, format)); err != nil {
			return err
		}
		if err := s.Table.Write(w, format); err != nil {
			return err
		}
	}
	return nil
}

func heading(title, format string) string {
	switch {
	case title == "" || format == "csv":
		return ""
	case format == "markdown":
		return fmt.Sprintf("### %s\n\n", escape.Markdown(title))
	case format == "latex":
		return fmt.Sprintf("%% %s\n", escape.Controls(title))
	}
	return escape.Controls(title) + "\n\n"
}
