// Package inspect turns what each stage of the front end knows into something to read:
// the tokens, the tree, the symbol table and the parser's steps.
//
// Each view is plain data with JSON tags, and a function writes it as that or as text. The command and
// the playground both show these, so they cannot disagree. Views that are as long as the
// program are iterators, and are never held in memory.
package inspect

import (
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/render/jsonout"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A Token is one row of the list of tokens.
type Token struct {
	Kind string `json:"kind"`
	Text string `json:"text"`
	report.Range
	Macro       string      `json:"macro,omitempty"` // whose use the token came from
	Explanation string      `json:"explanation,omitempty"`
	Span        source.Span `json:"-"`
}

// Tokens yields the tokens of a scanner, the last being the end of the file.
// With explain, each that the longest match decided says so.
func Tokens(s *lexer.Scanner, explain bool) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for file := s.File(); ; {
			t := s.Next()
			if t.Kind == lexer.EOF {
				t.Span = endOf(file)
			}
			row := Token{Kind: classOf(t.Kind), Text: s.Text(t), Range: report.RangeOf(file, t.Span), Span: t.Span}
			if t.FromMacro {
				row.Macro = file.Slice(t.Span)
			} else if explain {
				row.Explanation = explainMatch(t.Kind, file.Slice(t.Span), file.Text()[t.Span.End:])
			}
			if !yield(row) || t.Kind == lexer.EOF {
				return
			}
		}
	}
}

// endOf returns where the end of the file is shown: after its last visible character,
// so that it is the same with and without a last newline.
func endOf(file *source.File) source.Span {
	end := source.Pos(len(strings.TrimRight(file.Text(), " \t\n")))
	return source.Span{Start: end, End: end}
}

func classOf(kind lexer.Kind) string {
	switch {
	case kind == lexer.EOF:
		return "end"
	case kind.IsKeyword():
		return "keyword"
	case kind.IsOperator():
		return "operator"
	case kind == lexer.Illegal || kind == lexer.Name || kind.IsLiteral():
		return kind.String()
	}
	return "punctuation"
}

// explainMatch names the shorter token of another kind that text beat, and the longer text
// that a reader might have taken for a token. rest is what follows in the file.
func explainMatch(kind lexer.Kind, text, rest string) string {
	var reasons []string
	if shorter := shorterMatch(kind, text); shorter != "" {
		reasons = append(reasons, "longer than "+shorter)
	}
	const symbols = "+-*/%<>=!&|^~"
	if kind.IsOperator() && strings.Contains(symbols, kind.String()[:1]) && rest != "" &&
		strings.Contains(symbols, rest[:1]) {
		reasons = append(reasons, wording.Quote(text+rest[:1])+" is no token")
	}
	return strings.Join(reasons, ", and ")
}

func shorterMatch(kind lexer.Kind, text string) string {
	switch digits := len(text) - len(strings.TrimLeft(text, "0123456789")); {
	case kind.IsOperator() && len(text) > 1 && text == kind.String():
		return wording.Quote(text[:len(text)-1])
	case 0 < digits && digits < len(text):
		return "the integer " + wording.Quote(text[:digits])
	case kind == lexer.Name:
		for keyword := lexer.Break; keyword.IsKeyword(); keyword++ {
			if strings.HasPrefix(text, keyword.String()) {
				return "the keyword " + wording.Quote(keyword.String())
			}
		}
	}
	return ""
}

// WriteTokens writes a token on each line, as "text" or "json".
func WriteTokens(w io.Writer, format string, tokens iter.Seq[Token]) error {
	return writeList(w, format, "tokens", tokens, func(t Token) string {
		remark := t.Explanation
		if t.Macro != "" {
			remark = "from the macro " + wording.Quote(t.Macro)
		}
		line := fmt.Sprintf("%-7s %-12s %-10s  %s", place(t.Line, t.Column), t.Kind, escape.Controls(t.Text),
			escape.Controls(remark))
		return strings.TrimRight(line, " ") + "\n"
	})
}

// writeList writes an item at a time: as JSON in a list with the given name, or else as its text.
func writeList[T any](w io.Writer, format, name string, items iter.Seq[T], text func(T) string) error {
	if format != "json" {
		for item := range items {
			if _, err := io.WriteString(w, text(item)); err != nil {
				return err
			}
		}
		return nil
	}
	out, comma := jsonout.New(w), ""
	encoder := jsonout.NewEncoder(out)
	out.WriteString(`{"` + name + `":[`)
	for item := range items {
		out.WriteString(comma)
		if err := encoder.Encode(item); err != nil {
			return err
		}
		comma = ","
	}
	out.WriteString("]}")
	return out.Flush()
}

func place(line, column int) string { return strconv.Itoa(line) + ":" + strconv.Itoa(column) }
