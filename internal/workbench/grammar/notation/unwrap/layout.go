package unwrap

import (
	"cmp"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/textbook"
)

// A Layout looks at what the textbook reader made of a draft. If the text may be laid out in its way, it
// returns a draft with one rule to a line and bars between the bodies, and the weight of the evidence
// for that. If not, it returns the same draft.
type Layout func(Page) (*Draft, int)

// A Page is a draft, and what the textbook reader made of it.
type Page struct {
	*textbook.Lines
	Draft *Draft
}

// certain is evidence that only an error outweighs.
const certain = 1 << 20

// Layouts returns those that the options allow, in the order in which to try them.
func Layouts(options reader.Options) []Layout {
	if options.Verbatim || reader.IsSet(options.Notation) {
		return nil
	}
	return []Layout{Page.withBodiesListed, Page.withSharedLines, Page.withSlashes, Page.withFinalMarks}
}

// withBodiesListed is for the standards of C and Java. There each head has a line to itself, and each line
// under it is a body, or each word after "one of". A symbol that ends in opt is optional.
func (t Page) withBodiesListed() (*Draft, int) {
	if len(t.Rules) == 0 || len(t.Rules[0].Alternatives) > 1 {
		return t.Draft, 0
	}
	var edits []edit
	bodies, mostBodies, total, bars, headEnd, oneOf := 0, 0, 0, 0, -1, false
	for at, line := range scan.Lines(t.Text) {
		indent, words := scan.Run(line, scan.IsBlank), strings.Fields(line)
		o, opens := scan.RuleStart(line[indent:])
		after := strings.Trim(line[indent+min(o.Length, len(line)-indent):], " \t()")
		switch comment, _ := scan.CommentAt(line[indent:], true); {
		case len(words) == 0, comment > 0 && (headEnd < 0 || indent == 0):
		case opens && (after == "" || after == "one of"):
			bodies, headEnd, oneOf = 0, at+indent+o.Length, after != ""
		case headEnd < 0, opens && indent == 0: // a rule on one line
			return t.Draft, 0
		case !oneOf && (scan.IsBar(scan.FirstRune(words[0])) && len(words) > 1 || words[0] == ";" && t.Rules[0].Closed):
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
				edits = append(edits, replace(headEnd, at+len(line), " "+body))
			} else {
				edits = append(edits, replace(at, at+len(line), "| "+body))
			}
			total, mostBodies = total+1, max(mostBodies, bodies)
		}
	}
	if mostBodies < 2 && !oneOf || 4*bars > total+4 {
		return t.Draft, 0
	}
	return t.Draft.edited(edits, "each line under a head is read as one body"), certain
}

func (t Page) listedSymbol(word string, oneOf bool) string {
	optional := ""
	for _, suffix := range []string{"_opt", "(opt)", "ₒₚₜ", "opt"} {
		stem, found := strings.CutSuffix(word, suffix)
		isSymbol := suffix != "opt" || t.Hints[stem] || scan.IsTokenWord(stem) || !scan.EndsWord(stem)
		if found && stem != "" && isSymbol && !t.Hints[word] {
			word, optional = stem, "?"
			break
		}
	}
	_, literal := scan.LiteralAt(word)
	isQuoted, isSign := scan.IsQuote(scan.FirstRune(word)) && literal > 0, !strings.ContainsFunc(word, scan.IsWordRune)
	if !scan.StartsWord(word) && !isQuoted &&
		(oneOf || optional != "" || isSign) {
		word = grammar.Word{Text: word}.Quoted()
	}
	return word + optional
}

// withSharedLines parts several rules on a line, as in "S → a A, A → b".
func (t Page) withSharedLines() (*Draft, int) {
	var edits []edit
	evidence := 0
	for _, rule := range t.Rules {
		from, lineEnd := int(rule.Head.Span.End), 0
		for p := range rule.Pieces {
			for at := int(p.Span.Start); p.Bare() && strings.Contains(t.Text[at:p.Span.End], rule.Arrow); {
				at += strings.Index(t.Text[at:], rule.Arrow)
				gap, separator, ok := t.gapBeforeHead(from, at)
				// After one space, a head that has a line of its own is more likely the last symbol of the body.
				head := strings.TrimSpace(t.Text[gap.to:at])
				ok = ok && (scan.IsTrueArrow(rule.Arrow) || separator && t.Text[gap.from] != ',')
				if ok && (separator || gap.to-gap.from > 1 || t.Text[gap.from] == '|' ||
					!t.Hints[head] || head == rule.Head.Text) {
					edits = append(edits, gap)
					t.SecondArrow = cmp.Or(t.SecondArrow, new(reader.SpanOf(at, at+len(rule.Arrow))))
				}
				if ok && separator && at > lineEnd { // then the line may end in one too
					evidence, lineEnd = certain, at+len(strings.TrimRightFunc(scan.FirstLine(t.Text[at:]),
						scan.IsBlank))
					if strings.ContainsRune(",;.", scan.LastRune(t.Text[:lineEnd])) {
						edits = append(edits, replace(lineEnd-1, lineEnd, ""))
					}
				}
				from, at = at, at+len(rule.Arrow)
			}
		}
	}
	return t.Draft.edited(edits, "a line is read as several rules"), max(evidence, reader.Slight)
}

// gapBeforeHead looks back from an arrow, past a head and its number, for what parts it from a body.
func (t Page) gapBeforeHead(from, arrow int) (gap edit, separator, ok bool) {
	before := strings.TrimRightFunc(t.Text[from:arrow], scan.IsBlank)
	rest := strings.TrimRightFunc(before, func(r rune) bool { return scan.IsWordRune(r) || scan.IsPrime(r) })
	if open := strings.LastIndex(before, "<"); strings.HasSuffix(before, ">") && open >= 0 {
		rest = before[:open]
	}
	if _, isHead := scan.RuleStart(t.Text[from+len(rest):]); !isHead {
		return replace(arrow, arrow, ""), false, false
	}
	body := strings.TrimRightFunc(rest, scan.IsBlank)
	if number := body[strings.LastIndexFunc(body, scan.IsBlank)+1:]; len(number) > 1 && !scan.EndsWord(number) &&
		scan.LabelAt(number) == len(number) && !strings.ContainsAny(number, "*-") {
		body = strings.TrimRightFunc(body[:len(body)-len(number)], scan.IsBlank)
	}
	body, separator = strings.CutSuffix(body, " and")
	if strings.ContainsRune(",;.", scan.LastRune(body)) {
		body, separator = body[:len(body)-1], true
	}
	if bar, found := strings.CutSuffix(body, "|"); found && t.Hints[before[len(rest):]] { // as in "S → a | S → b"
		return replace(from+len(bar), from+len(rest), "\n"), false, true
	}
	last := strings.TrimRightFunc(body, scan.IsBlank)
	isEmpty := scan.IsBar(scan.LastRune(last)) || strings.HasSuffix(last, scan.ArrowAt(t.Text[arrow:]))
	return replace(from+len(body), from+len(rest), "\n"), separator, len(body) < len(rest) && (separator || !isEmpty)
}

// withSlashes takes / for the bar, in a grammar that has no bar and no head twice.
func (t Page) withSlashes() (*Draft, int) {
	var edits []edit
	seen := map[string]bool{}
	for _, rule := range t.Rules {
		if len(rule.Alternatives) > 1 || seen[rule.Head.Text] || !scan.IsTrueArrow(rule.Arrow) {
			return t.Draft, 0
		}
		seen[rule.Head.Text] = true
		for p := range rule.Pieces {
			for at := int(p.Span.Start); p.Bare() && at < int(p.Span.End); at++ {
				if t.Text[at] == '/' && !strings.Contains(p.Text, "//") {
					edits = append(edits, replace(at, at+1, "|"))
				}
			}
		}
	}
	if len(edits) == 1 { // one slash between two words, as in num / num, divides
		left, right := scan.WordsOf("_ "+t.Text[:edits[0].from]), stem(t.Text[edits[0].to:])
		if word := left[len(left)-1]; word == right || scan.IsTokenWord(word) && scan.IsTokenWord(right) {
			return t.Draft, 0
		}
	}
	return t.Draft.edited(edits, "`/` is read as the bar between bodies"), reader.Slight
}

// withFinalMarks leaves out a . ; or , that ends every rule, or after commas every rule but the last.
func (t Page) withFinalMarks() (*Draft, int) {
	var edits []edit
	marks, heads, closed, endsBody := "", map[string]bool{}, false, map[byte]bool{}
	quotes := t.QuotesPunctuation()
	for i, rule := range t.Rules {
		heads[rule.Head.Text], closed = true, closed || rule.Closed
		for _, a := range rule.Alternatives[:len(rule.Alternatives)-1] {
			mark, _ := t.finalMark(a)
			endsBody[mark] = true
		}
		mark, at := t.finalMark(rule.Last())
		isLastOfList := i == len(t.Rules)-1 && strings.HasPrefix(marks, ",") &&
			(i > 1 || !scan.IsBlank(scan.LastRune(t.Text[:edits[0].from])))
		switch {
		case rule.Closed, mark == 0 && (isLastOfList || quotes): // where signs have quotes, a bare one ends the rule
		case mark == 0, marks != "" && mark != marks[0] && !isLastOfList:
			return t.Draft, 0
		default:
			marks, edits = marks+string(mark), append(edits, replace(at, at+1, ""))
		}
	}
	if marks == "" || 2*len(marks) < len(heads) && !closed || endsBody[marks[0]] {
		return t.Draft, 0
	}
	// With one head, the mark is likely to be a terminal, as in "D → int id ;".
	first, last := t.Rules[0], t.Rules[len(t.Rules)-1].Last().Written
	closed = closed || len(last) > 0 && scan.IsEmptyWord(strings.TrimRight(last[0].Text, ",;"), false)
	if len(heads) == 1 && marks[0] != '.' && !closed && scan.IsTrueArrow(first.Arrow) && len(t.Literals) == 0 &&
		(len(t.Rules) > 1 && marks[0] == ';' || len(t.Rules) == 1) {
		return t.Draft, 0
	}
	d := t.Draft.edited(edits, "the %s that ends each rule is left out", wording.Quote(marks[:1]))
	d.HasLostMarks = true
	if marks[0] == ';' && len(t.Rules) <= 2 {
		return d, reader.Slight
	}
	return d, certain
}

// finalMark returns the mark that a body ends in, or 0, and its place.
func (t Page) finalMark(a *textbook.Alternative) (mark byte, at int) {
	if len(a.Written) == 0 {
		return 0, 0
	}
	last := a.Written[len(a.Written)-1]
	if !last.Bare() || !strings.ContainsRune(".;,", scan.LastRune(last.Text)) || strings.HasSuffix(last.Text, "..") {
		return 0, 0
	}
	return last.Text[len(last.Text)-1], int(last.Span.End) - 1
}
