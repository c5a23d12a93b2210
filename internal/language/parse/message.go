package parse

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

func errorf(at source.Span, code, format string, args ...any) source.Diagnostic {
	return source.Diagnostic{Phase: source.Syntax, Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
}

// scanError says what is wrong with a piece of text that is no terminal.
func (p *Parser) scanError(t scanner.Token, text string) source.Diagnostic {
	text = text[t.Span.Start:t.Span.End]
	d := errorf(t.Span, "stray-character", "%s is not a token of this language", wording.Quote(text))
	switch first, size := utf8.DecodeRuneInString(text); {
	case t.Rule == scanner.Unfinished && strings.ContainsRune("\"'`", first):
		d = errorf(t.Span, "unclosed-string", "this string is never closed, or holds something that its rule forbids")
	case t.Rule == scanner.Unfinished:
		d.Message = wording.Quote(text) + " starts a token, but does not finish it"
	case t.Rule >= 0 && p.Spec.Rules[t.Rule].Action == scanner.Emit:
		d = errorf(t.Span, "unexpected-token", "%s is the token %s, which no rule of the grammar has",
			wording.Quote(text), p.Spec.Rules[t.Rule].Token.Text)
	case text == "":
		d.Message = "the file ends inside a token or a comment"
	case size == len(text) && (first >= utf8.RuneSelf || !unicode.IsGraphic(first) || first == ' '):
		d.Label = fmt.Sprintf("this is U+%04X", first)
	}
	d.Phase = source.Lexical
	return d
}

func (m *mender) textOf(at int) string { return m.text[m.tokens[at].Span.Start:m.tokens[at].Span.End] }

// name returns what a message calls a token of the text.
func (m *mender) name(at int) string {
	if t := m.tokens[at].Symbol; t != grammar.None && strings.TrimSpace(m.textOf(at)) == "" {
		return m.parser.Terminals[t].String()
	}
	return wording.Quote(m.textOf(at))
}

// explain returns the error for a mistake. A small repair tells what was meant.
func (m *mender) explain(r repair, isSmall bool) source.Diagnostic {
	isLast := m.at == len(m.tokens)-1
	switch {
	case !isSmall && isLast && len(r.inserts) > 0 && r.skips == 0:
		return m.missing(m.at, r.inserts[0], len(r.inserts) == 1)
	case !isSmall:
		return errorf(m.tokens[m.at].Span, "unexpected-token", "expected %s, found %s", m.expected(m.at), m.name(m.at))
	case r.skips == 0:
		return m.missing(r.at, r.inserts[0], true)
	}
	span := m.tokens[r.at].Span
	if r.inserts == nil {
		d := errorf(span, "unexpected-token", "%s does not belong here", m.name(r.at))
		if r.at == m.at {
			d.Label = "expected " + m.expected(r.at)
		}
		return *d.WithFix("remove it", false, source.Edit{Span: span})
	}
	meant := m.parser.Terminals[r.inserts[0]]
	d := errorf(span, "unexpected-token", "expected %s, found %s", m.expected(r.at), m.name(r.at))
	switch {
	case m.isMisspelt(r.at, r.inserts[0]):
		d = errorf(span, "misspelt-keyword", "%s is not a keyword; did you mean %s?", m.name(r.at), meant)
	case r.at < m.at:
		d = errorf(span, "unexpected-token", "expected %s, found %s", meant, m.name(r.at))
	case len(m.rivals(r)) > 1:
		return d
	}
	if meant.Spelling() != "" {
		d.WithFix("write "+meant.String(), false, source.Edit{Span: span, Text: meant.Spelling()})
	}
	return d
}

// rivals returns the terminals that could stand for the one that a repair inserts.
func (m *mender) rivals(r repair) []grammar.Symbol {
	from := r.at + r.skips
	far := min(max(from, m.at)+enough, r.reach)
	return slices.DeleteFunc(m.next(r.at), func(t grammar.Symbol) bool {
		return t == m.grammar.End || m.reach(m.step(m.prefixAt(r.at), t, r.at), from, far) < far
	})
}

// missing returns the error for a terminal that is left out before a token. It may be only the first of several.
func (m *mender) missing(at int, t grammar.Symbol, isAll bool) source.Diagnostic {
	terminal, gap := m.parser.Terminals[t], m.gapBefore(at)
	what, isSure := terminal.String(), true
	if terminal.Class != lexicon.Separator && terminal.Class != lexicon.Closer && isAll {
		rivals := m.rivals(repair{at: at, reach: len(m.tokens)})
		if isSure = len(rivals) == 1 && terminal.Class != lexicon.Operand; len(rivals) > 0 {
			what = m.describe(at, rivals)
		}
	}
	opener := m.opener(at, t)
	if terminal.Class == lexicon.Operand && m.rule(at, t) != "" || !isAll && opener == nil {
		what = m.expected(at)
	}
	d := errorf(gap, "missing-token", "expected %s after %s", what, m.name(max(at-1, 0)))
	// A keyword that starts a line belongs with what comes after it.
	startsLine := at == 0 || strings.Contains(m.text[gap.Start:m.tokens[at].Span.Start], "\n")
	if at == 0 || startsLine && terminal.Class == lexicon.Keyword && opener == nil && at < len(m.tokens)-1 {
		gap = source.Span{Start: m.tokens[at].Span.Start, End: m.tokens[at].Span.Start}
		d = errorf(gap, "missing-token", "expected %s before %s", what, m.name(at))
	}
	text := terminal.Spelling()
	switch {
	case text == ";":
		d.Code = "missing-semicolon"
	case terminal.Class == lexicon.Closer:
		d.Code = "missing-closer"
	case terminal.Class == lexicon.Keyword && gap.Start < m.tokens[at].Span.Start:
		text = " " + text
	case terminal.Class == lexicon.Keyword:
		text += " "
	}
	if opener != nil {
		d.WithNote(opener.Span, "to match this "+wording.Quote(m.text[opener.Span.Start:opener.Span.End]))
	}
	if isSure && isAll && strings.TrimSpace(text) != "" {
		d.WithFix("add "+terminal.String(), false, source.Edit{Span: gap, Text: text})
	}
	return d
}

// opener returns the bracket or the keyword that a terminal would close before a token, or nil.
func (m *mender) opener(at int, t grammar.Symbol) *Node {
	terminals := m.parser.Terminals
	is := func(t *Node, class lexicon.Class) bool {
		return t.Symbol != grammar.None && t.Mending != Skipped && terminals[t.Symbol].Class == class
	}
	if after := m.step(m.prefixAt(at), t, at); terminals[t].Class == lexicon.Keyword && len(after) > 0 {
		if start := int(after[0].call.start); start < at && is(&m.tokens[start], lexicon.Keyword) {
			return &m.tokens[start]
		}
	}
	before := m.mended[:len(m.mended)-(m.at-at)]
	for i, depth := len(before)-1, 1; i >= 0 && terminals[t].Class == lexicon.Closer; i-- {
		if is(&before[i], lexicon.Closer) {
			depth++
		} else if is(&before[i], lexicon.Opener) {
			if depth--; depth == 0 && before[i].Mending == AsWritten {
				return &before[i]
			}
		}
	}
	return nil
}

// next returns the terminals that may stand in the place of a token.
func (m *mender) next(at int) []grammar.Symbol {
	return slices.DeleteFunc(append(slices.Clone(m.parser.likeliest), m.grammar.End), func(t grammar.Symbol) bool {
		return m.step(m.prefixAt(at), t, at) == nil
	})
}

func (m *mender) expected(at int) string { return m.describe(at, m.next(at)) }

// describe lists terminals. If they are many, the name of a rule stands for all that can start it.
func (m *mender) describe(at int, terminals []grammar.Symbol) string {
	const few, most = 4, 8
	var names []string
	operators := slices.DeleteFunc(slices.Clone(terminals), func(t grammar.Symbol) bool {
		return m.parser.Terminals[t].Class != lexicon.Sign || m.rule(at, t) != ""
	})
	for _, t := range terminals {
		name := m.parser.Terminals[t].String()
		if len(operators) >= few && slices.Contains(operators, t) {
			name = "an operator"
		} else if len(terminals) > few {
			name = cmp.Or(m.rule(at, t), name)
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	switch last := len(names) - 1; {
	case last < 1:
		return cmp.Or(strings.Join(names, ""), "a token that the scanner never gives")
	case last >= most:
		return fmt.Sprintf("%s or one of %d more", strings.Join(names[:most-1], ", "), len(names)-most+1)
	default:
		return strings.Join(names[:last], ", ") + " or " + names[last]
	}
}

// rule returns the name of the outermost rule that a terminal would start here, and that cannot be empty.
// Names such as E' and addop say nothing to the reader of a program, so it leaves out short ones and those of signs.
func (m *mender) rule(at int, t grammar.Symbol) (name string) {
	after := m.step(m.prefixAt(at), t, at)
	if len(after) == 0 {
		return ""
	}
	isWord := func(t grammar.Symbol) bool { return m.parser.Terminals[t].Class <= lexicon.Keyword }
	for c := after[0].call; c != nil && c.made == m.now; c = c.returns[0].call {
		if !m.parser.nullable[c.symbol] && len(m.grammar.Name(c.symbol)) > 2 &&
			slices.ContainsFunc(m.first[c.symbol].Members(), isWord) && m.first[c.symbol].Len() > 1 {
			name = m.grammar.Name(c.symbol)
		}
	}
	return name
}
