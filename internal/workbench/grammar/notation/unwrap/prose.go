package unwrap

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// An outline is what the rules with one kind of arrow come to, at a glance. It is enough to tell a grammar
// from the prose and the example programs around it.
type outline struct {
	arrow       string
	heads, used scan.Lexicon
	signs       int  // of a grammar, which a program seldom has: true arrows, <heads> and bars
	isLinked    bool // some body uses a head
	weight      int  // the signs, and the heads that some body uses
}

// kindOf returns one arrow for all that look alike.
func kindOf(arrow string) string {
	switch {
	case !scan.IsTrueArrow(arrow):
		return arrow
	case strings.ContainsAny(arrow, ":∷：⩴"):
		return "::="
	case strings.ContainsAny(arrow, "=⇒⟹"):
		return "⇒"
	}
	return "→"
}

// outlineOf returns the weightiest outline of a text.
func outlineOf(text string) *outline {
	var all []*outline
	var o *outline
	for at, line := range scan.Lines(text) {
		body := strings.TrimLeftFunc(line, scan.IsSpace)
		if rule, ok := scan.RuleStart(text[at+len(line)-len(body):]); ok && body != "" {
			i := slices.IndexFunc(all, func(o *outline) bool { return o.arrow == kindOf(rule.Arrow) })
			if i < 0 {
				i = len(all)
				all = append(all, &outline{arrow: kindOf(rule.Arrow), heads: scan.Lexicon{}, used: scan.Lexicon{}})
			}
			o, body = all[i], body[min(rule.Length, len(body)):]
			if o.heads[stem(rule.Head)] = true; scan.IsTrueArrow(rule.Arrow) || rule.Angled {
				o.signs += 2
			}
		} else if o == nil || body == line && !scan.IsBar(scan.FirstRune(body)) || isTableRow(body) {
			continue
		}
		if strings.Contains(" "+body, " | ") {
			o.signs++
		}
		for _, word := range scan.WordsOf(scan.BareText(body)) {
			o.used[word] = true
		}
	}
	best := &outline{}
	for _, o := range all {
		links := shared(o.used, o.heads)
		if o.weight, o.isLinked = 1+o.signs+2*links, links > 0; o.weight > best.weight {
			best = o
		}
	}
	return best
}

// stem returns the first word of a name or a line.
func stem(text string) string { return append(scan.WordsOf(text), "")[0] }

// shared counts the words that two sets have in common. The second should be the smaller.
func shared(many, few scan.Lexicon) int {
	return len(few) - len(slices.DeleteFunc(slices.Collect(maps.Keys(few)), many.Has))
}

// kin says which of a page's outlines belong to one grammar with this one, adds them to it, and returns their
// weight. One that mostly defines the same heads again is left out, since it is another version.
func (o *outline) kin(all []*outline) (isKin map[*outline]bool, weight int) {
	const passes = 20 // each finds the blocks that the ones so far lead to
	isKin, weight = map[*outline]bool{o: true}, o.weight
	for range passes {
		for _, other := range all {
			again, isAlike := shared(o.heads, other.heads), other.arrow == o.arrow
			isLinked := shared(o.used, other.heads) > 0 && (isAlike || other.signs > 0) ||
				isAlike && again+shared(o.heads, other.used) > 0
			if isLinked && !isKin[other] && (again <= 1 || 2*again <= len(other.heads)) {
				isKin[other], weight = true, weight+other.weight
				maps.Copy(o.heads, other.heads)
				maps.Copy(o.used, other.used)
			}
		}
	}
	return isKin, weight
}

func isTableRow(line string) bool { return scan.Matches(`^\s*\|.*\|.*\|\s*$`, line) }

// isSentence reports whether most of a line's words are no symbols, and it has no bar.
func (o *outline) isSentence(line string) bool {
	words := scan.WordsOf(scan.BareText(line))
	strange := slices.DeleteFunc(slices.Clone(words), func(w string) bool {
		return o.heads[w] || o.used[w] || len(w) < 2
	})
	return len(strange) > 0 && (len(words) > 2 && 2*len(strange) > len(words) || len(strange) == len(words)) &&
		!strings.Contains(line, " | ") || strings.HasSuffix(line, "。")
}

func (o *outline) mentionsHead(text string) bool {
	return slices.ContainsFunc(scan.WordsOf(text), o.heads.Has)
}

// likeness is 2 for a line that starts a rule for a symbol of this grammar, 1 for another with an arrow or a bar,
// and 0 for the rest.
func (o *outline) likeness(line string) int {
	rule, _ := scan.RuleStart(strings.TrimLeft(line, " \t`*"))
	switch head := stem(line); {
	case rule.Arrow != "" && (o.used[head] || o.heads[head]) && (len(head) > 1 || kindOf(rule.Arrow) == o.arrow),
		o.used[head] && !o.heads[head] && scan.Matches(`^\W*[\w-]{4,}\W*$`, line): // a head that has lost its arrow
		return 2
	case scan.IsTrueArrow(rule.Arrow), scan.Matches(` \| |::=|→|\\(?:to|rightarrow)\b`, line) && !isTableRow(line):
		return 1
	}
	return 0
}

// A line is one line of a text, without the blanks around it, and how it stands to the lines before.
type line struct {
	text       string
	rule       scan.Opening // with no arrow, if the line starts no rule
	isInRule   bool         // no prose has come since the last rule, or the start
	isNext     bool         // it comes right after a line of a rule
	isIndented bool         // further than that rule's head
	isAwaited  bool         // that line ended in its arrow, a bar or the like
	hasBar     bool         // in it, or at the start of the next line
}

// belongs reports whether a line is part of the grammar. One that may be a rule with a mistake is, so
// that the reader reports it.
func (o *outline) belongs(l line) bool {
	const caption, symbols = `^(?:Tokens:$|Key:$|Legend:$|NOTE: )`, `^(?:V_?[NnTt]?|N) *= *\S`
	head, body := stem(l.rule.Head), l.text[min(l.rule.Length, len(l.text)):]
	isPlainly := scan.IsTrueArrow(l.rule.Arrow) || l.rule.Angled // a rule, unlike "Note: …" and "x = 1"
	isChain := strings.Contains(body, l.rule.Arrow)              // as in "text -> tokens -> tree"
	switch {
	case !o.used[head] && (scan.Matches(caption, l.text) || o.arrow != "=" && scan.Matches(symbols, l.text)):
		return false
	case kindOf(l.rule.Arrow) == o.arrow:
		hasSigns := l.hasBar || strings.ContainsAny(body, `|"'[*ελ`) || body == "" || strings.HasSuffix(body, " .") ||
			strings.Contains(head, "_") || l.isInRule && o.arrow != ":" && scan.Matches(`^[\pL_ ]{4,}[;.]?$`, body)
		return isPlainly && (!isChain || !o.isLinked) || l.isNext || o.used[head] || o.mentionsHead(body) ||
			hasSigns && (!o.isLinked || !scan.Matches(`^\w+=[^\s"']+(?:\s+//.*)?$`, l.text)) // unlike y=2*x
	case l.text[0] == '%', l.isNext && (l.isIndented || l.isAwaited),
		o.arrow == "=" && scan.Matches(`^\pL+(?: \pL+){1,3} *= `, l.text) && // ISO's head of several words
			(l.hasBar || scan.Matches(`".*;$|= *[[{(]`, l.text) && !scan.Among(stem(l.text), "let var const string")):
		return true
	case l.rule.Arrow != "": // another arrow than the grammar's
		if l.isNext && (isPlainly || (o.used[head] || o.heads[head]) && body != "") {
			maps.Copy(o.used, outlineOf(l.text).used) // so that the rules that it needs belong too
			return true
		}
		isSet := scan.Matches(`^[\pL\pN_\[\] -]+=\s*(?:[{(].*[})]|\w+)\s*[,.;]?\s*$`, l.text) // T = {a, b}
		isLabel := l.rule.Arrow == ":" && !l.rule.Angled && (!l.hasBar || !o.used[head])
		isNeeded := o.used[head] && (len(head) > 1 || isPlainly) // and not the x of an example's x = 1
		return (!o.heads[head] || l.rule.Angled) && !isChain && !isLabel && (isNeeded || o.mentionsHead(body) && !isSet)
	case scan.Matches(`^(?:[-=*_|:+ ]{3,}$|====)`, l.text), isTableRow(l.text) && !l.isNext:
		return false
	case scan.IsBar(scan.FirstRune(l.text)), scan.ArrowAt(l.text) != "", len(l.text) == 1 && !scan.StartsWord(l.text):
		return l.isInRule
	}
	isArrow := func(word string) bool { return kindOf(scan.ArrowAt(word)) == o.arrow }
	hasArrow := slices.ContainsFunc(strings.Fields(l.text), isArrow)
	isLinked := (hasArrow && scan.IsTrueArrow(o.arrow) || l.isIndented) && o.mentionsHead(l.text)
	return (l.isNext || isLinked) && !o.isSentence(l.text)
}

// withoutProse leaves out the lines that are no part of the grammar: sentences, headings and examples.
func (o *outline) withoutProse(text string) (edits []Edit) {
	namesStart := scan.Pattern(`(?i)^(?:the )?(?:start(?:ing)?|axiom[ae]?)(?: symbol| variable)?` +
		`(?: is |\s*(?:[:=]|-+>))\s*(\w+)\W*$|^G\S*\s*=\s*\(.*,.*,.*,\s*(S)\s*\)`)
	ruleIndent, arrowEnd, end := -1, 0, 0 // of the rule in hand, if there is one
	for rest := scan.SkipBlank(text); rest != ""; rest = scan.SkipBlank(text[end:]) {
		at := len(text) - len(rest)
		indent := at - strings.LastIndex(text[:at], "\n") - 1
		l := line{
			text:       strings.TrimRightFunc(scan.FirstLine(rest), scan.IsSpace),
			isInRule:   ruleIndent >= 0 || len(edits) == 0,
			isNext:     ruleIndent >= 0 && strings.Count(text[end:at], "\n") <= 1,
			isIndented: ruleIndent >= 0 && indent > ruleIndent,
			isAwaited:  end <= arrowEnd || strings.ContainsRune("|,([{", scan.LastRune(text[:end])),
			hasBar:     scan.Find(`^.*(?: |\n[ \t]+)\|\s`, rest) != "",
		}
		if rule, ok := scan.RuleStart(rest); ok {
			l.rule, arrowEnd = rule, at+rule.Length
		}
		end = at + len(l.text)
		switch start := namesStart.FindStringSubmatch(l.text); {
		case start != nil && o.heads[start[1]+start[2]] && kindOf(l.rule.Arrow) != o.arrow && o.signs > 0:
			edits = append(edits, Replace(at, end, "%start "+start[1]+start[2]))
		case !o.belongs(l), scan.Matches(`^(?i:first|follow|predict|select) ?\(`, l.text):
			edits, ruleIndent = append(edits, Replace(at, end, "")), -1
		default:
			if l.rule.Arrow != "" && (!l.isNext || !l.isIndented) {
				ruleIndent = indent
			}
			// A comment that starts on this line may end on another.
			open := at + cmp.Or(strings.LastIndex(l.text, " /* ")+1, strings.LastIndex(l.text, " (* ")+1)
			if n, closed := scan.CommentAt(text[open:min(len(text), open+10*scan.MaxLookahead)], false); closed {
				end = max(end, open+n)
			}
		}
	}
	return edits
}

// described puts in quotes each rule that names no other, and says what a token is in words or by a regular expression.
func (o *outline) described(text string) (edits []Edit) {
	const (
		rule     = `^[ \t\d.]*` + name + `[ \t]*(?:` + trueArrow + `|:?=|:)[ \t]*([^\s/:=\x60].*?)[ \t\r;]*$`
		telltale = `\\(?:[dws]\b|["(){}]|p\{)|^[^[].*\\\.|(?:^|[^.])\.[*+]|\(\?:|^\^\S|^-\?|^(?:an|a \pL+ of) `
		negated  = `^" ?\(?\[\^"\]|^"""\.|^(?:(?:'\W+|"\W{1,2}") \(?)?[~!]\(?['"].*['"][)*+]*$` // "[^"]*", or ~'"'*
	)
	for _, e := range replaceGroups(text, rule) {
		body := text[e.from:e.to]
		if (scan.Matches(telltale, scan.BareText(body)) || scan.Matches(negated, body)) &&
			!o.mentionsHead(scan.Pattern(`\[.*?\]|\\.`).ReplaceAllString(body, " ")) {
			edits = append(edits, Replace(e.from, e.to, asTerminal(body)))
		}
	}
	return edits
}
