package unwrap

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/textbook"
)

// A Page is a draft, and what the textbook reader made of it.
type Page struct {
	*textbook.Lines
	Draft *Draft
}

// certain is evidence that only an error outweighs.
const certain = 1 << 20

// Layouts are in the order in which to try them. If a text may be laid out in its way, a layout returns a draft
// with one rule to a line and bars between the bodies, and the weight of the evidence for that. If not, it returns
// the same draft.
var Layouts = []func(Page) (*Draft, int){
	Page.withBodiesListed, Page.withSharedLines, Page.withSlashes, Page.withFinalMarks,
}

func isBar(t ebnf.Token) bool { return t.Operator == "|" }

// withBodiesListed is for the standards of C and Java. There each head has a line to itself, and each line
// under it is a body, or each word after "one of". A symbol that ends in opt is optional.
func (t Page) withBodiesListed() (*Draft, int) {
	if len(t.Written) == 0 || slices.ContainsFunc(t.Written[0].Body, isBar) {
		return t.Draft, 0
	}
	var edits []Edit
	bodies, mostBodies, total, bars, headEnd, oneOf := 0, 0, 0, 0, -1, false
	for at, line := range scan.Lines(t.Text) {
		indent, words := scan.Run(line, scan.IsBlank), strings.Fields(line)
		o, opens := scan.RuleStart(line[indent:])
		after := strings.Trim(line[indent+min(o.Length, len(line)-indent):], " \t()")
		switch comment, _ := scan.CommentAt(line[indent:], true); {
		case len(words) == 0, comment > 0 && (headEnd < 0 || indent == 0):
		case opens && (after == "" || after == "one of"):
			bodies, headEnd, oneOf = 0, at+indent+o.Length, after != ""
		case headEnd < 0, opens && indent == 0, // a rule on one line
			!oneOf && (words[0][0] == '|' && len(words) > 1 || words[0] == ";" && t.Written[0].Closed):
			return t.Draft, 0
		case line[indent:] == "(one of)":
			oneOf = true
		default:
			for i, word := range words {
				words[i] = t.listedSymbol(word, oneOf)
				bars += strings.Count(word, "|")
			}
			body := strings.Join(words, map[bool]string{false: " ", true: " | "}[oneOf])
			if bodies++; bodies == 1 {
				edits = append(edits, Replace(headEnd, at+len(line), " "+body))
			} else {
				edits = append(edits, Replace(at, at+len(line), "| "+body))
			}
			total, mostBodies = total+1, max(mostBodies, bodies)
		}
	}
	if mostBodies < 2 && !oneOf || 4*bars > total+4 {
		return t.Draft, 0
	}
	return t.Draft.Edited(edits, "each line under a head is read as one body"), certain
}

func (t Page) listedSymbol(word string, oneOf bool) string {
	optional := ""
	if m := scan.Groups(`^(.+?)(_opt|\(opt\)|ₒₚₜ|opt)$`, word); m != nil && !t.Hints[word] &&
		(m[2] != "opt" || t.Hints[m[1]] || scan.IsTokenWord(m[1]) || !scan.EndsWord(m[1])) {
		word, optional = m[1], "?"
	}
	_, literal := scan.LiteralAt(word)
	isQuoted, isSign := scan.IsQuote(scan.FirstRune(word)) && literal > 0, !strings.ContainsFunc(word, scan.IsWordRune)
	if !scan.StartsWord(word) && !isQuoted && (oneOf || optional != "" || isSign) {
		word = grammar.Word{Text: word}.Quoted()
	}
	return word + optional
}

// withSharedLines parts several rules on a line, as in "S → a A, A → b".
func (t Page) withSharedLines() (*Draft, int) {
	var edits []Edit
	evidence := reader.Slight
	for _, rule := range t.Written {
		for _, p := range rule.Body {
			for at := int(p.Span.Start); p.Bare() && at < int(p.Span.End); at++ {
				gap, isMarked, ok := t.gapBefore(at, rule)
				if !ok {
					continue
				}
				edits = append(edits, gap)
				// The reading in hand keeps the warning, which is shown only if the new layout is turned down.
				arrow := reader.SpanOf(at, at+len(rule.Arrow))
				reader.Advise(t.Warnf(arrow, "second-arrow", "this arrow is read as part of the body"),
					"if it starts a rule, give that a line of its own; if it is a terminal, put it in quotes")
				if end := at + len(strings.TrimSpace(scan.Find(`^.*`, t.Text[at:]))); isMarked {
					if evidence = certain; scan.Matches(`^[,;.][ \t\r]*(?:\n|$)`, scan.Ahead(t.Text[end-1:])) {
						edits = append(edits, Replace(end-1, end, "")) // the line ends in a mark too
					}
				}
			}
		}
	}
	return t.Draft.Edited(edits, "a line is read as several rules"), evidence
}

// gapBefore looks back from an arrow, past a head and its number, for what parts it from the body before.
func (t Page) gapBefore(arrow int, rule *textbook.Rule) (gap Edit, isMarked, ok bool) {
	const (
		blanks = scan.Blank + `*`
		number = `(?:(?:[([]?(?:[rRpP]?\d[\d.]*|[a-z]|[ivx]+)[.):\]]+|[①-⒛])` + scan.Blank + `+)?`
		parts  = `((?:([,;.]? and |[,;.|])|` + scan.Blank + `)` + blanks + number + `)(<[^<>\n]+>|[\pL_][\pL\pN_'′’]*)`
	)
	if !strings.HasPrefix(t.Text[arrow:], rule.Arrow) {
		return gap, false, false
	}
	m := scan.Groups(parts+blanks+`$`, t.Text[max(int(rule.Head.Span.End), arrow-scan.MaxLookahead/4):arrow])
	if m == nil {
		return gap, false, false
	}
	from, mark, head := arrow-len(m[0]), m[2], m[3]
	// After one space, a head that has a line of its own is more likely the last symbol of the body.
	isApart := len(m[1]) > 1 || !t.Hints[head] || head == rule.Head.Text
	isMarked, isFirst := mark != "" && mark != "|", strings.HasSuffix(t.Text[:from], rule.Arrow)
	ok = isMarked || mark == "" && isApart && !isFirst || mark == "|" && t.Hints[head]
	return Replace(from, from+len(m[1]), "\n"), isMarked, ok && scan.IsTrueArrow(rule.Arrow) || scan.Among(mark, "; .")
}

// withSlashes takes / or || for the bar, in a grammar that has no bar and no head twice.
func (t Page) withSlashes() (*Draft, int) {
	var edits []Edit
	seen := map[string]bool{}
	for _, rule := range t.Written {
		if slices.ContainsFunc(rule.Body, isBar) || seen[rule.Head.Text] || rule.Arrow == ":" {
			return t.Draft, 0
		}
		seen[rule.Head.Text] = true
		for _, p := range rule.Body {
			for _, at := range scan.Pattern(`/+|\|\|`).FindAllStringIndex(t.Text[p.Span.Start:p.Span.End], -1) {
				if from := int(p.Span.Start) + at[0]; p.Bare() && !strings.HasPrefix(t.Text[from:], "//") {
					edits = append(edits, Replace(from, from+at[1]-at[0], "|"))
				}
			}
		}
	}
	// One slash between two words, as in num / num, divides.
	if m := scan.Groups(`(\w+) */ *(\w+)`, t.Text); len(edits) == 0 || len(edits) == 1 && m != nil && m[1] == m[2] {
		return t.Draft, 0
	}
	mark := wording.Quote(t.Text[edits[0].from:edits[0].to])
	return t.Draft.Edited(edits, "%s is read as the bar between bodies", mark), reader.Slight
}

// withFinalMarks leaves out a . ; or , that ends every rule, or after commas every rule but the last.
func (t Page) withFinalMarks() (*Draft, int) {
	var edits []Edit
	marks, heads, closed, endsBody := "", map[string]bool{}, false, map[byte]bool{}
	quotes := t.QuotesPunctuation()
	for i, rule := range t.Written {
		heads[rule.Head.Text], closed = true, closed || rule.Closed
		for j := range rule.Body {
			if mark, _ := finalMark(rule.Body[:j]); isBar(rule.Body[j]) {
				endsBody[mark] = true
			}
		}
		mark, at := finalMark(rule.Body)
		isLastOfList := i == len(t.Written)-1 && strings.HasPrefix(marks, ",") &&
			(i > 1 || !scan.IsBlank(scan.LastRune(t.Text[:edits[0].from])))
		switch {
		case rule.Closed, mark == 0 && (isLastOfList || quotes): // where signs have quotes, a bare one ends the rule
		case mark == 0, marks != "" && mark != marks[0] && !isLastOfList:
			return t.Draft, 0
		default:
			marks, edits = marks+string(mark), append(edits, Replace(at, at+1, ""))
		}
	}
	if marks == "" || 2*len(marks) < len(heads) && !closed || endsBody[marks[0]] {
		return t.Draft, 0
	}
	// With one head, the mark is likely to be a terminal, as in "D → int id ;".
	closed = closed || scan.Matches(`(?:[εϵ]|\beps(?:ilon)?) *[,;]\s*$`, t.Text[max(len(t.Text)-scan.MaxWord, 0):])
	if len(heads) == 1 && !closed && scan.IsTrueArrow(t.Written[0].Arrow) && len(t.Literals) == 0 &&
		(marks[0] == ';' || marks[0] == ',' && len(t.Written) == 1) {
		return t.Draft, 0
	}
	d := t.Draft.Edited(edits, "the %s that ends each rule is left out", wording.Quote(marks[:1]))
	d.HasLostMarks = true
	return d, certain
}

// finalMark returns the mark that a body ends in, or 0, and its place.
func finalMark(body []ebnf.Token) (mark byte, at int) {
	if n := len(body) - 1; n >= 0 && body[n].Bare() && scan.Matches(`(?:[;,]|(?:^|[^.])\.)$`, body[n].Text) {
		return body[n].Text[len(body[n].Text)-1], int(body[n].Span.End) - 1
	}
	return 0, 0
}
