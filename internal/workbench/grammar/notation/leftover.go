package notation

import (
	"cmp"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// This file is the net under all readings. Whatever a reader does not understand ends up in the bodies, so it is
// enough to look for bodies that nobody would mean. Each is written as a line that shows only its shape, and
// patterns are matched against those lines. A token takes two characters. The first is the gap before it:
//
//	t  none, it touches   s  a space   w  a wide one   q  LaTeX's \quad or &   n  the end of a line
//
// The second is its kind:
//
//	N  a non-terminal   H  the head itself   Q  a quoted or declared terminal   D  a number
//	W  a usual word     U  an unusual one    P  a word of prose, such as "any"  X  notation in itself
//	S  a sign           B  a bracket         K  the sign --                     ? * + : ; % , themselves
//	( ) [ ] { }  EBNF's brackets             R  its ? * or +   O  its other operators   -  the - of 0 - 9
//	|  a second bar in a row

const asText = "is read as plain text, but may be notation"

// In each pattern, the first group is what to point at.
var shapes = []struct{ pattern, message string }{
	{`(.X|...-..)`, asText},
	{`..(.\?)[^:\n]*$`, asText},   // a ?, but not that of a ? b : c
	{`^[^H\n]*N(.[*+])$`, asText}, // item *, but not E E +
	{`t\{(tD)`, asText},           // x{1,3}
	{`Q(.,)`, asText},             // ISO's comma
	{`^((?:.[*+%S](?:.,)?){3,}|.[DWU](?:t,.[DWU]){2,})$`, asText},       // a choice with no bars
	{`((?:.[WU])+.P(?:.[WUP])*|.P(?:.[WUP])+|.BtPtB)`, asText},          // any letter, (optional)
	{`^(.BtWtB)s[NH]`, asText},                                          // (MINUS) factor
	{`((?:(?:.W)*.U){4,}(?:.W)*)`, asText},                              // a description in other words
	{`..(.K(?:.[WUP])*.U.*|.[;%](?:.[WU])*.U.[UP](?:.[WU])*)$`, asText}, // a remark after its mark
	{`^..(?:[st].)*(q.(?:[st].)*|w(?:.[st])*[UPD](?:[st].)*)$`, asText}, // or in a column of its own
	{`(.\(.[NHWU](?:.O.[NHWUQ])*.\))(?:$|.[^R])`, "is read as a group, but its parentheses may be terminals"},
	{`[NHWU](t\(.[^()R\n]*\))(?:$|.[^R])`, "is read as a group, but may be parameters, or terminals"},
	{`(.\[.Q(?:tQ)+.\]|.[[{](?:.Q.O.Q){2}.*?[]}])`, "is read as a row of symbols, but may be a choice of one"},
	{`(.\].R)`, "is read as a repeated option, but square brackets may only group here"},
	{`(?s)\}.R.*?(.\})(?:\n|.[^R])`, "is read as the end of a repetition, but other braces only group"},
	{`[^([{O\n](n[^][{})O])`, "goes on with the line before; if it starts another body, put a | before it"},
	{`(.\|)`, "follows another bar, so a body is ε; if one of them is a terminal, put it in quotes"},
}

// castNet warns of the first place of each stretch of text that has one of the shapes.
func (r *attempt) castNet() {
	if r.Grammar == nil || r.tokens == nil {
		return
	}
	lines, seen := r.shape(), map[string]bool{}
	// Where all terminals are words in quotes, none is a parenthesis.
	onlyGroups := len(r.Literals) > 0 && !r.QuotesPunctuation() && !strings.ContainsAny(lines, "DWUPXSB")
	for _, shape := range shapes {
		for _, m := range scan.Pattern(`(?m)`+shape.pattern).FindAllStringSubmatchIndex(lines, -1) {
			first, last := r.tokens.Tokens[m[2]/2].Span, r.tokens.Tokens[(m[3]-1)/2].Span
			at := source.Span{Start: first.Start, End: max(first.End, last.End)}
			text := r.Text[at.Start:at.End]
			if seen[text] || seen[shape.message] || r.Options.HasClasses && strings.HasPrefix(text, "[^") ||
				onlyGroups && strings.HasSuffix(text, ")") {
				continue
			}
			d := r.Warnf(at, "doubtful-reading", "%s %s", r.QuoteAt(at), shape.message)
			d.Phase, seen[text], seen[shape.message] = source.Semantic, true, shape.message != asText
			if r.health.doubts++; shape.message == asText {
				d.Code = "left-over-notation"
				reader.Advise(d, "if it is a terminal, "+howToDeclare+"; if not, write it out as rules")
			}
		}
	}
}

// shape returns two characters for each token. Those for a head, an arrow or a bar are line ends.
func (r *attempt) shape() string {
	e, head, user := r.tokens, "", r.draft.Source
	signs, balance := map[string]bool{grammar.Epsilon: true}, 0 // the signs with quotes, less those without
	for i, t := range e.Tokens {
		if e.IsSymbol(i) && !scan.StartsWord(t.Text) && !signs[t.Text] {
			signs[t.Text], balance = true, balance+2*min(int(r.Literals[t.Text]), 1)-1
		}
	}
	quotesSigns := balance > 0 && r.QuotesPunctuation()
	// Who starts or ends lines with bars, or ends each rule with a mark, does not part bodies by lines alone.
	mayPartByLines := !e.Is(len(e.Tokens)-2, ".") && !r.draft.HasLostMarks &&
		!scan.Matches(`(?m)^\s*(?:[|:]|-+>|→)|\|\s*$`, r.Text)
	var b strings.Builder
	for i, t := range e.Tokens {
		if e.StartsRule(i) {
			head = t.Text
		}
		if e.Is(i, "=", ".", "end") || e.StartsRule(i) || e.Is(i, "|") && !e.Is(i-1, "|") {
			b.WriteString("\n\n")
			continue
		}
		before, at := r.draft.Origin(e.Tokens[i-1].Span).End, r.draft.Origin(t.Span).Start
		switch gap := scan.Ahead(user[min(before, at):at]); {
		case e.Tokens[i-1].Span.End == t.Span.Start:
			b.WriteByte('t')
		case mayPartByLines && strings.Contains(gap, "\n"):
			b.WriteByte('n')
		case gap != " " && scan.Matches(`^[^\n;]*(?:quad|&)[^\n;]*$`, gap):
			b.WriteByte('q')
		case gap != " " && scan.Matches(`^.*(?:   |\t).*$`, gap):
			b.WriteByte('w')
		default:
			b.WriteByte('s')
		}
		b.WriteString(r.kind(i, head, quotesSigns))
	}
	return b.String()
}

// kind returns the character for a token. If the writer puts signs in quotes as a rule, one without is notation.
func (r *attempt) kind(i int, head string, quotesSigns bool) string {
	const (
		// A range, a pattern or a name for ε is suspect even in quotes.
		ranges = `(?:\b|_)(?:a ?- ?[zf]|A ?- ?[ZF]|[01] ?- ?[79])|^\[\^.+\]$|\\[dws][*+]|^/.*[[\\+].*/$|^r".+"$|` +
			`^(?:ε|epsilon|\\[L*_<>|]|\[.+\][*+])$`
		// A word that is joined to a sign, other than as in else-if, a.b, E' or #include; or a mark of its own.
		marks = `[\pL\pN][^\pL\pN\pM_'.!-]|[^\pL\pN\pM_'.#@%$-][\pL\pN]|\w\.\.|^_\pL+_$|\\|^\.\.\.?$|…|::=|` +
			`[)\]}>][*+?]|(?:^|_)opt$|^[)\]}][([{]`
		prose = "any anything except excluding character characters sequence more valid than followed etc one optional"
	)
	e := r.tokens
	t, next, text := e.Tokens[i], e.Tokens[i+1], e.Tokens[i].Text
	touches, stem := next.Span.Start == t.Span.End, strings.TrimRight(text, "012₀₁₂_")
	switch _, isName := r.Defined[e.Resolve(t.Mention).Word]; {
	case scan.IsPostfix(t.Operator):
		return "R"
	case t.Operator != "":
		return cmp.Or(scan.Find(`^[][(){}|]$`, t.Operator), "O")
	case touches && (next.Text == "(" || next.Operator == "(") && t.Bare() &&
		scan.Matches(`^(?i:(?:\w+_)?list|option|opt|optional|many1?|sep_?by1?|maybe)$`, text): // it has parameters
		return "X"
	case isName && (text == head || len(text) <= 2 || strings.Contains(strings.ToLower(text), "typ")):
		return "H" // after which a * may well be a terminal
	case isName:
		return "N"
	case t.Bare() && text == grammar.Epsilon, r.Declared[t.Word] && text[0] != '[',
		t.Bare() && scan.Matches(`^(?:[A-Z]{2,}:\w+|<[A-Z_]{2,}>)$`, text): // as in KEYWORD:IF and <NUMBER>
		return "Q"
	case scan.Matches(ranges, text),
		t.Quote != 0 && e.Hints[strings.Trim(scan.Find(`^\S? \S+ \S?$`, text), " <>()[]{}")], // a head in quotes
		t.Quote != 0 && strings.EqualFold(text, "e") && e.IsAlone(i) && r.Literals["d"]+r.Literals["D"] == 0 &&
			r.Used[t.Word] != t.Span && t.Span != next.Span: // it stands as ε would, again, and not in a class
		return "X"
	case !t.Bare():
		return "Q"
	case text == "-" && scan.Matches(ranges, e.Tokens[i-1].Text+"-"+next.Text):
		return "-"
	case scan.Matches(marks, text), stem != text && e.Hints[stem], // as in e → e1 + e2
		scan.Among(text, "^ ~ ! &") && touches && (next.Quote != 0 || next.Operator == "("),
		text == "or" && len(r.Spec.Rules) == len(r.Defined) && len(r.Defined) > 1, // where no head has two bodies
		quotesSigns && (e.AngledOnly[text] || !scan.StartsWord(text) && !strings.ContainsAny(text, "<=>")):
		return "X"
	case scan.IsDigit(rune(text[0])):
		return "D"
	case !scan.IsCapitals(text) && scan.Among(strings.ToLower(text), prose), text == "empty" && e.IsSymbol(i+1):
		return "P"
	case scan.IsCapitals(text), scan.IsTokenWord(text), scan.StartsWord(text) && len(text) <= 2:
		return "W"
	case scan.EndsWord(text):
		return "U"
	case strings.ContainsAny(text, "()[]{}"):
		return "B"
	}
	return cmp.Or(scan.Find(`^[?*+:;%,]$`, text), map[string]string{"--": "K"}[text], "S")
}
