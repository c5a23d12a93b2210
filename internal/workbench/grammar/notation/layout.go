package notation

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A layout looks at what the textbook reader made of a draft. If the text may be laid out in its way, it
// returns a draft with one rule to a line and bars between the bodies, and the weight of the evidence
// for that. If not, it returns the same draft.
type layout func(*textbook) (*draft, int)

// certain is evidence that only an error outweighs.
const certain = 1 << 20

func layouts(options Options) []layout {
	switch {
	case options.Verbatim:
		return nil
	case isSet(options.Notation):
		return []layout{(*textbook).withoutProse}
	}
	return []layout{
		(*textbook).withoutProse, (*textbook).withBodiesListed, (*textbook).withSharedLines,
		(*textbook).withSlashes, (*textbook).withFinalMarks,
	}
}

// withoutProse leaves out the lines around the rules, such as "Consider the grammar:" and "T = {a, b}".
func (t *textbook) withoutProse() (*draft, int) {
	var rules []*rawRule
	candidates, symbols := slices.Clone(t.skipped), map[string]bool{}
	for _, rule := range t.rules {
		if !isTrueArrow(rule.arrow) {
			candidates = append(candidates, int(rule.head.span.Start))
			continue
		}
		rules, symbols[rule.head.Text] = append(rules, rule), true
		for p := range rule.pieces {
			symbols[p.Text] = true
		}
	}
	if len(rules) == 0 || len(candidates) == 0 {
		return t.draft, 0
	}
	definition := regexp.MustCompile(`^\d+\s*$|^[\pL\pN_\[\] -]+` + // as in "T = {a, b}", "Rules:" and "Start = S"
		`(?:=\s*[{(].*[})]\s*[,.;]?|[,.;]?[\pL\pN ]*:|=\s*\w+[,.;]?)\s*$`)
	start := regexp.MustCompile(`(?i)^(?:the )?start(?:ing)?(?: symbol| variable)?(?: is |\s*[:=])\s*(\w+)\W*$|` +
		`^G\S*\s*=\s*\(.*,.*,.*,\s*(S)\s*\)`)
	var edits []edit
	for _, at := range candidates {
		line := firstLine(t.text[at:])
		words := wordsOf(line)
		unknown := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return symbols[w] || len(w) < 2 })
		isOutside := at < int(rules[0].head.span.Start) || at > int(rules[len(rules)-1].head.span.Start)
		isSentence := len(words) == len(unknown) || len(words) > 2 && 2*len(unknown) > len(words)
		isProse := len(unknown) > 0 && unknown[0] == words[0] &&
			(isSentence || strings.HasSuffix(firstWord(line), ":")) &&
			!strings.ContainsFunc(line, isBar) && !strings.Contains(line, rules[0].arrow)
		named := start.FindStringSubmatch(line)
		if named != nil && isOutside && t.isHead(named[1]+named[2]) {
			edits = append(edits, replace(at, at+len(line), "%start "+named[1]+named[2]))
		} else if isOutside && (definition.MatchString(line) || isProse) {
			edits = append(edits, replace(at, at+len(line), ""))
		}
	}
	return t.edited(edits, "text around the rules is left out (%s)", wording.Count(len(edits), "line")), certain
}

// withBodiesListed is for the standards of C and Java. There each head has a line to itself, and each line
// under it is a body, or each word after "one of". A symbol that ends in opt is optional.
func (t *textbook) withBodiesListed() (*draft, int) {
	if len(t.rules) == 0 || len(t.rules[0].alternatives) > 1 {
		return t.draft, 0
	}
	var edits []edit
	bodies, mostBodies, total, bars, headEnd, oneOf := 0, 0, 0, 0, -1, false
	for at, line := range lines(t.text) {
		indent, words := run(line, isBlank), strings.Fields(line)
		o, opens := ruleStart(line[indent:])
		after := strings.Trim(line[indent+min(o.length, len(line)-indent):], " \t()")
		switch comment, _ := commentAt(line[indent:], true); {
		case len(words) == 0, comment > 0 && (headEnd < 0 || indent == 0):
		case opens && (after == "" || after == "one of"):
			bodies, headEnd, oneOf = 0, at+indent+o.length, after != ""
		case headEnd < 0, opens && indent == 0: // a rule on one line
			return t.draft, 0
		case !oneOf && (isBar(firstRune(words[0])) && len(words) > 1 || words[0] == ";" && t.rules[0].closed):
			return t.draft, 0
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
		return t.draft, 0
	}
	return t.edited(edits, "each line under a head is read as one body"), certain
}

func (t *textbook) listedSymbol(word string, oneOf bool) string {
	optional := ""
	for _, suffix := range []string{"_opt", "(opt)", "ₒₚₜ", "opt"} {
		stem, found := strings.CutSuffix(word, suffix)
		isSymbol := suffix != "opt" || t.hints.has(stem) || isTokenWord(stem) || !isWordRune(lastRune(stem))
		if found && stem != "" && isSymbol && !t.hints.has(word) {
			word, optional = stem, "?"
			break
		}
	}
	_, literal := literalAt(word)
	isQuoted, isSign := isQuote(firstRune(word)) && literal > 0, !strings.ContainsFunc(word, isWordRune)
	if !isWordRune(firstRune(word)) && !isQuoted &&
		(oneOf || optional != "" || isSign) {
		word = grammar.Word{Text: word}.Quoted()
	}
	return word + optional
}

// withSharedLines parts several rules on a line, as in "S → a A, A → b".
func (t *textbook) withSharedLines() (*draft, int) {
	var edits []edit
	evidence := 0
	for _, rule := range t.rules {
		from, lineEnd := int(rule.head.span.End), 0
		for p := range rule.pieces {
			for at := int(p.span.Start); p.bare() && strings.Contains(t.text[at:p.span.End], rule.arrow); {
				at += strings.Index(t.text[at:], rule.arrow)
				gap, separator, ok := t.gapBeforeHead(from, at)
				// After one space, a head that has a line of its own is more likely the last symbol of the body.
				head := strings.TrimSpace(t.text[gap.to:at])
				ok = ok && (isTrueArrow(rule.arrow) || separator && t.text[gap.from] != ',')
				if ok && (separator || gap.to-gap.from > 1 || !t.hints.has(head) || head == rule.head.Text) {
					edits = append(edits, gap)
					t.health.arrow = cmp.Or(t.health.arrow, new(spanOf(at, at+len(rule.arrow))))
				}
				if ok && separator && at > lineEnd { // then the line may end in one too
					evidence, lineEnd = certain, at+len(strings.TrimRightFunc(firstLine(t.text[at:]), isBlank))
					if strings.ContainsRune(",;.", lastRune(t.text[:lineEnd])) {
						edits = append(edits, replace(lineEnd-1, lineEnd, ""))
					}
				}
				from, at = at, at+len(rule.arrow)
			}
		}
	}
	return t.edited(edits, "a line is read as several rules"), max(evidence, slight)
}

// gapBeforeHead looks back from an arrow, past a head and its number, for what parts it from a body.
func (t *textbook) gapBeforeHead(from, arrow int) (gap edit, separator, ok bool) {
	before := strings.TrimRightFunc(t.text[from:arrow], isBlank)
	rest := strings.TrimRightFunc(before, func(r rune) bool { return isWordRune(r) || isPrime(r) })
	if open := strings.LastIndex(before, "<"); strings.HasSuffix(before, ">") && open >= 0 {
		rest = before[:open]
	}
	if _, isHead := ruleStart(t.text[from+len(rest):]); !isHead {
		return replace(arrow, arrow, ""), false, false
	}
	body := strings.TrimRightFunc(rest, isBlank)
	if number := body[strings.LastIndexFunc(body, isBlank)+1:]; len(number) > 1 && !isWordRune(lastRune(number)) &&
		labelAt(number) == len(number) && !strings.ContainsAny(number, "*-") {
		body = strings.TrimRightFunc(body[:len(body)-len(number)], isBlank)
	}
	body, separator = strings.CutSuffix(body, " and")
	if strings.ContainsRune(",;.", lastRune(body)) {
		body, separator = body[:len(body)-1], true
	}
	last := strings.TrimRightFunc(body, isBlank)
	isEmpty := isBar(lastRune(last)) || strings.HasSuffix(last, arrowAt(t.text[arrow:]))
	return replace(from+len(body), from+len(rest), "\n"), separator, len(body) < len(rest) && (separator || !isEmpty)
}

// withSlashes takes / for the bar, in a grammar that has no bar and no head twice.
func (t *textbook) withSlashes() (*draft, int) {
	var edits []edit
	seen := map[string]bool{}
	for _, rule := range t.rules {
		if len(rule.alternatives) > 1 || seen[rule.head.Text] || !isTrueArrow(rule.arrow) {
			return t.draft, 0
		}
		seen[rule.head.Text] = true
		for p := range rule.pieces {
			for at := int(p.span.Start); p.bare() && at < int(p.span.End); at++ {
				if t.text[at] == '/' && !strings.Contains(p.Text, "//") {
					edits = append(edits, replace(at, at+1, "|"))
				}
			}
		}
	}
	return t.edited(edits, "`/` is read as the bar between bodies"), slight
}

// withFinalMarks leaves out a . ; or , that ends every rule, or after commas every rule but the last.
func (t *textbook) withFinalMarks() (*draft, int) {
	var edits []edit
	marks, heads, closed, endsBody := "", map[string]bool{}, false, map[byte]bool{}
	for i, rule := range t.rules {
		heads[rule.head.Text], closed = true, closed || rule.closed
		for _, a := range rule.alternatives[:len(rule.alternatives)-1] {
			mark, _ := t.finalMark(a)
			endsBody[mark] = true
		}
		mark, at := t.finalMark(rule.last())
		isLastOfList := i == len(t.rules)-1 && strings.HasPrefix(marks, ",") &&
			(i > 1 || !isBlank(lastRune(t.text[:edits[0].from])))
		switch {
		case rule.closed, isLastOfList && mark == 0:
		case mark == 0, marks != "" && mark != marks[0] && !isLastOfList:
			return t.draft, 0
		default:
			marks, edits = marks+string(mark), append(edits, replace(at, at+1, ""))
		}
	}
	if marks == "" || endsBody[marks[0]] {
		return t.draft, 0
	}
	// With one head, the mark is likely to be a terminal, as in "D → int id ;".
	first, last := t.rules[0], t.rules[len(t.rules)-1].last().written
	closed = closed || len(last) > 0 && isEmptyWord(strings.TrimRight(last[0].Text, ",;"), false)
	if len(heads) == 1 && marks[0] != '.' && !closed && isTrueArrow(first.arrow) && len(t.literals) == 0 &&
		(len(t.rules) > 1 && marks[0] == ';' || len(t.rules) == 1) {
		return t.draft, 0
	}
	d := t.edited(edits, "the %s that ends each rule is left out", quote(marks[:1]))
	d.hasLostMarks = true
	if marks[0] == ';' && len(t.rules) <= 2 {
		return d, slight
	}
	return d, certain
}

// finalMark returns the mark that a body ends in, or 0, and its place.
func (t *textbook) finalMark(a *alternative) (mark byte, at int) {
	if len(a.written) == 0 {
		return 0, 0
	}
	last := a.written[len(a.written)-1]
	if !last.bare() || !strings.ContainsRune(".;,", lastRune(last.Text)) || strings.HasSuffix(last.Text, "..") {
		return 0, 0
	}
	return last.Text[len(last.Text)-1], int(last.span.End) - 1
}
