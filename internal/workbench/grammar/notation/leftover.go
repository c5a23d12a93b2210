package notation

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/unwrap"
	"github.com/munch-lang/munch/source"
)

// This file is the net under all readings. Whatever a reader does not understand ends up in the bodies, so it is
// enough to look there for what nobody would mean, and for what people write with two meanings.

// reach is the most tokens that are looked at together.
const reach = 30

// castNet warns once of each stretch that is left over, and of each other kind of doubt. It returns the mended draft.
func (r *attempt) castNet() *unwrap.Draft {
	const asText = "is read as plain text, but may be notation"
	if r.Grammar == nil || r.Tokens == nil {
		return r.draft
	}
	for i := range r.Tokens {
		r.kinds = append(r.kinds, r.kindOf(i)...)
	}
	seen, edits, mended := scan.Lexicon{}, []unwrap.Edit{}, []string{}
	for i := 2; i < len(r.Tokens)-1; i++ {
		words := r.inWords(i)
		length, message := cmp.Or(words, r.leftOver(i)), asText
		if length == 0 {
			if length, message = r.doubt(i); length == 0 {
				continue
			}
		}
		from, to := int(r.Tokens[i].Span.Start), int(max(r.Tokens[i].Span.End, r.Tokens[i+length-1].Span.End))
		at, text := reader.SpanOf(from, to), r.Text[from:to]
		if instead, role := r.mend(i, text, words > 0); role != "" {
			edits, mended = append(edits, unwrap.Replace(from, to, instead)), append(mended, r.QuoteAt(at)+" as "+role)
		}
		if i += length - 1; !seen[text] && !seen[message] {
			d := r.Warnf(at, "doubtful-reading", "%s %s", r.QuoteAt(at), message)
			d.Phase, seen[text], seen[message] = source.Semantic, true, message != asText
			if r.health.doubts++; message == asText {
				d.Code = "left-over-notation"
				reader.Advise(d, "if it is a terminal, "+howToDeclare+"; if not, write it out as rules")
			}
		}
	}
	return r.draft.Edited(edits, "this reads %s", firstFew(slices.Compact(mended)))
}

// mend says what to write for a stretch that the net has caught at token i, and what that then is, if one meaning is
// far more likely than the others.
func (r *attempt) mend(i int, text string, isInWords bool) (instead, role string) {
	switch head, stem := r.heads[i], unnumbered(text); {
	case isInWords && !r.StartsBody(i):
		return "", "a remark"
	case r.is(i, notation) && r.AngledOnly[stem] && (stem != text || r.quotesWords || r.lines == nil):
		return "<" + stem + ">", "a head"
	case r.is(i, notation) && r.Hints[stem] && stem != text:
		return stem, "a head"
	case isInWords, r.is(i, notation) && r.Tokens[i].Text == head && r.Names[head]:
		return grammar.Word{Text: strings.Replace(text, "<"+head+">", head, 1)}.Quoted(), "one terminal"
	case r.Is(i, "|") && !r.Is(i-1, "(") && r.spellsEmpty && r.bodies[head] > 2 && r.bases[head] > 1 && len(head) > 1:
		return "", "a bar too many"
	}
	return "", ""
}

// leftOver returns how many tokens, from token i on, are terminals that look like notation.
func (r *attempt) leftOver(i int) int {
	text, before, signs, words := r.Bare(i), r.Tokens[i-1].Text, r.run(i, sign), r.run(i, anyWord)
	switch {
	case r.Bare(i+1) == "-" && scan.IsRange(text+"-"+r.Bare(i+2)): // 0 - 9
		return 3
	case r.StartsBody(i) && signs > 2 && r.EndsBody(i+signs-1) && !r.isNear(i, "(", "[", "{"): // + - * with no bars
		return signs
	case r.StartsBody(i) && r.Bare(i+1)+r.Bare(i+3) == ",," && r.Touches(i+1) && r.run(i, word+oddWord+sign) > 4:
		return 5 // 0, 1, 2
	case text+r.Bare(i+2) == "()" && r.Touches(i+1) && !r.Touches(i) &&
		(r.is(i+1, prose) || r.is(i+1, word) && r.StartsBody(i) && r.is(i+3, name)): // (optional), or (MINUS) factor
		return 3
	case words > 1 && r.run(i, word+oddWord) < words, r.run(i, oddWord) > 3:
		return words // words for people
	case r.is(i, notation), r.is(i, oddWord+prose) && r.startsColumn(i),
		text == "?" && !r.StartsBody(i) && !r.isNear(i, ":"), // but not that of a ? b : c
		scan.IsPostfix(text) && r.EndsBody(i) && r.is(i-1, name) && len(before) > 2 && // item *, not E E + or type *
			!r.isNear(i, r.heads[i]) && !strings.Contains(strings.ToLower(before), "typ"),
		scan.IsDigit(scan.FirstRune(text)) && (r.Is(i-1, "{") || before == "{") && r.Touches(i-1), // x{1,3}
		text == "," && r.Tokens[i-1].Quote != 0:                                                   // ISO's comma
		return 1
	}
	return 0
}

// inWords returns the length of the rest of a body on its line, from token i on, if that is for people. All of a body
// may describe a token, as "any letter but x" does. The end of one may be a remark, as a book prints it.
func (r *attempt) inWords(i int) (length int) {
	const (
		numberOrName = `^\((?:\d+|\pL[^)]+)\)$|^<\p{Ll}[^>]*>$` // (1), (addition) or <addition>
		describes    = "any Any anything Anything sequence qualquer cualquier"
		afterMark    = `^(?:--|%|;+|-\pL+) \pL[^;]*$`
	)
	t, isApart := r.Tokens[i], len(r.gap(i)) > 1 || r.gap(i) == "\t"
	if t.Angled || r.is(i, other+name+literal) || !r.StartsBody(i) && (r.Touches(i) || r.is(i, word) && !isApart) {
		return 0
	}
	end := t.Span.Start + source.Pos(len(scan.Find(`^[^|\n]*`, r.Text[t.Span.Start:])))
	isCloser := func(j int) bool { return r.Is(i-1, "(", "[", "{") && r.Is(j, ")", "]", "}") }
	for length = 1; !r.Is(i+length, "end", ".") && r.Tokens[i+length].Span.End <= end && !isCloser(i+length); {
		length++
	}
	text := r.Text[t.Span.Start:max(t.Span.End, r.Tokens[i+length-1].Span.End)]
	words := scan.WordsOf(text)
	hasName := slices.ContainsFunc(words, r.Hints.Has) || bytes.Contains(r.kinds[i:i+length], []byte(name))
	odd := len(slices.DeleteFunc(words, r.isUsual))
	switch {
	case r.StartsBody(i) && r.EndsBody(i+length-1) && !r.is(i+1, name) && (odd > 4 && r.run(i, anyWord) > 3 ||
		scan.Among(t.Text, describes) && (length > 2 || scan.Among(r.Bare(i+1), "letter digit char character"))):
		return length
	case r.StartsBody(i):
	case scan.Matches(afterMark, text) && (isApart && odd > 0 || !hasName && odd > 1),
		scan.Matches(afterMark, text) && t.Text == "--" && !hasName && (isApart || odd > 0),
		scan.Matches(numberOrName, text) && !hasName && (isApart || text[0] == '(' && odd > 0 && len(r.AngledOnly) > 0),
		r.startsColumn(i) && !hasName && odd > 0 && !r.is(i-1, sign):
		return length
	}
	return 0
}

// isUsual reports whether a word is like the name of a symbol.
func (r *attempt) isUsual(w string) bool {
	return r.Hints[w] || len(w) <= 2 || scan.IsTokenWord(w) || scan.IsCapitals(w) || strings.Contains(w, "_")
}

// doubt returns how many tokens, from token i on, may be meant in another way than they were read, and says how.
func (r *attempt) doubt(i int) (length int, message string) {
	head, inside := r.heads[i], r.run(i+1, name+literal+word+oddWord) // the symbols between brackets, if that is all
	isPair, next := r.Is(i+inside+1, ")", "]", "}") && !r.Is(i+inside+2, "*", "+", "?"), strings.ToLower(r.Bare(i+1))
	isClassLike := len(next) > 1 && (scan.IsLetters(next) || r.Touches(i) && r.Is(i-1, "+", "*")) // [dD], [0-9]+[smh]
	switch isAside := r.run(i+1, anyWord) == inside && r.is(i+inside, oddWord); {                 // (for now)
	case r.Is(i, "(") && (isPair && (inside == 1 || isAside) || r.Is(i+2, ",") && r.Is(i+4, ")") && r.Touches(i)) &&
		!r.is(i+1, literal) && (len(r.Literals) == 0 || r.QuotesPunctuation()):
		return inside + 2, "is read as a group, but its parentheses may be terminals, or hold parameters"
	case r.Is(i, "[") && isPair && inside > 1 && r.run(i+1, literal) == inside && r.Touches(i+2), // ['+''-']
		r.Is(i, "[") && r.is(i+1, word+oddWord) && isClassLike,
		r.Is(i, "(", "[") && scan.Find(`^.(?:['"]..?['"], ?){2}['"]`, r.Text[r.Tokens[i].Span.Start:]) != "",
		r.Is(i, "[", "{") && r.Is(i+2, "-", "…") && (r.Is(i+5, "-", "…") || r.Is(i+4, "]") && !r.Is(i+5, "*", "+")):
		return 1, "is read as a bracket of EBNF, but a choice of one character may be meant"
	case r.Is(i, "*", "+", "?") && r.gap(i) == " " && (r.IsSymbol(i+1) || r.Is(i+1, "(")) &&
		(r.Touches(i+1) || !r.Is(i, "?") && r.is(i-1, name) && r.gap(i+1) == " "): // ?x, or x + y
		return 1, "is read as an operator on what comes before it, but does not touch that"
	case r.Is(i, ",") && r.IsSymbol(i-2) && r.is(i-1, name) && r.is(i+1, name):
		return 1, "only parts two symbols, as in ISO's EBNF; if it is a terminal, put it in quotes"
	case r.StartsRule(i) && r.EndsBody(i+1) && !r.Is(i+2, ".") && !scan.MayBeEmpty(head) && r.bodies[head] == 1:
		return 1, "has no body, so it is read as ε; if that is meant, write ε"
	case r.Bare(i) == grammar.EndMarker && r.EndsBody(i) && r.is(i-1, name) && head != r.heads[0]:
		return 1, "is read as a terminal; if it marks the end of the input, leave it out"
	case r.Is(i, "[") && r.Is(i+2, "|") && r.Is(i+4, "|") && (r.Is(i+6, "|") && r.is(i-1, name) || r.groupers[")"]),
		r.Is(i, "{") && r.Bare(i+1) == grammar.Epsilon:
		return 1, "starts an option or a repetition, but its bodies look like a plain choice"
	case r.Is(i, "}", "]") && !r.Is(i+1, "*", "+", "?") && r.groupers[r.Tokens[i].Operator]:
		return 1, "is read as the end of an option or a repetition, but other such brackets only group"
	case r.Is(i, "{") && isPair && r.run(i+1, name) == inside && r.EndsBody(i+inside+1) && r.lacksBlocks &&
		(r.is(i-1, word+oddWord+sign) || scan.Matches(`(?i)blo[cq]|body`, head)),
		r.Is(i, "{") && inside == 1 && r.Is(i+2, "*", "+") && r.Literals["{"] == 0: // { x* } repeats twice over
		return inside + 2, "is read as a repetition, but its braces may be terminals"
	case (r.partsByLines || r.Is(i-2, "|") && r.Is(i+1, "|")) && (r.IsSymbol(i) || r.Is(i, "(")) && r.EndsFactor(i-1) &&
		strings.Contains(r.gap(i), "\n"):
		return 1, "goes on with the line before; if it starts another body, put a | before it"
	case r.Is(i, "|") && (r.Is(i-1, "|") || r.spellsEmpty && r.Is(i-1, "=", "(")) && strings.TrimSpace(r.gap(i)) == "",
		r.Is(i, "|") && (r.spellsEmpty || r.bodies[head] > 2 && r.bases[head] > 1) && r.EndsBody(i) &&
			!r.Is(i+1, "|") && !scan.Matches(`^.*\S`, r.gap(i+1)):
		return 1, "has nothing on one side, which is read as ε; if it is a terminal, put it in quotes"
	}
	return 0, ""
}

// run counts the tokens in a row, from token i on, that are of some kinds.
func (r *attempt) run(i int, kinds string) int {
	row := r.kinds[min(i, len(r.kinds)):min(i+reach, len(r.kinds))]
	return len(row) - len(bytes.TrimLeft(row, kinds))
}

func (r *attempt) is(i int, kinds string) bool { return r.run(i, kinds) > 0 }

// isNear reports whether one of some symbols stands in one row with token i.
func (r *attempt) isNear(i int, texts ...string) bool {
	from := max(i-reach, 0)
	from += bytes.LastIndexAny(r.kinds[from:i], other) + 1
	row := r.Tokens[from : i+r.run(i, name+literal+anyWord+sign+notation)]
	return slices.ContainsFunc(row, func(t ebnf.Token) bool { return slices.Contains(texts, t.Text) })
}

// gap returns what the user wrote between token i and the one before.
func (r *attempt) gap(i int) string {
	from, to := r.draft.Origin(r.Tokens[i-1].Span).End, r.draft.Origin(r.Tokens[i].Span).Start
	return scan.Ahead(r.draft.Source[min(from, to):to])
}

// startsColumn reports whether token i stands further from the one before than its neighbours do: by three spaces or
// a tab, or by LaTeX's \quad or &.
func (r *attempt) startsColumn(i int) bool {
	isWide := func(i int) bool {
		return r.IsSymbol(i) && !r.StartsBody(i) && scan.Matches(`^[^\n;]*(?:   |\t|quad|&)[^\n;]*$`, r.gap(i))
	}
	return isWide(i) && !isWide(i-1) && !isWide(i+1)
}
