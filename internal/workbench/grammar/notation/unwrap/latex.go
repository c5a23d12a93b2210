package unwrap

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// latexCommands has, by turns, the name of a command and what it prints. _ is a space, ¶ the end of a line,
// ∅ nothing, and #1 the first argument.
const latexCommands = `to → rightarrow → longrightarrow → Rightarrow → Longrightarrow → mapsto → implies →
	Coloneqq ::= coloneqq ::= mid | vert | | | textbar | alt | epsilon ε varepsilon ε lambda λ Lambda Λ prime '
	langle < rangle > lt < gt > textless < textgreater > textlangle < textrangle > textrightarrow →
	alpha α beta β gamma γ delta δ zeta ζ eta η theta θ mu μ pi π rho ρ sigma σ tau τ phi φ psi ψ omega ω
	times × cdot · ast * star * div ÷ pm ± neg ¬ lnot ¬ land ∧ wedge ∧ lor ∨ vee ∨ cup ∪ cap ∩ le ≤ leq ≤ ge ≥ geq ≥
	ne ≠ neq ≠ uparrow ↑ ldots … dots … cdots … lbrace \{ rbrace \} lbrack [ rbrack ] colon : emptyset "∅"
	, _ ; _ : _ space _ enspace _ thinspace _ quad __ qquad __ ! ∅ ( ∅ ) ∅ [ ∅ ] ∅ left ∅ right ∅ big ∅ Big ∅
	middle ∅ displaystyle ∅ item ∅ nonumber ∅ notag ∅ noindent ∅ bf ∅ tt ∅ it ∅ rm ∅ hline ∅ newline ¶ cr ¶ par ¶
	label \phantom{#1} tag \phantom{#1} hspace _\phantom{#1} vspace \phantom{#1} synt <#1>
	lit \texttt{#1} textcolor \phantom{#1}#2 color \phantom{#1} oplus ⊕ leftarrow ← gets ←
	bnfprod <#1>_::=_#2 bnfmore __#1 bnfpn <#1> bnfts \texttt{#1} bnftd <#1> bnfor | bnfsp _ bnfes ε bnfsk …`

// latexToken matches a command, a comment or a character with a meaning of its own.
const latexToken = `\\(?:re)?newcommand\*?\{?\\(\pL+)\}?(?:\[\d\])?|\\def\\(\pL+)[#\d]*|` +
	`\\begin ?\{(?:array|tabular|alignat\*?)\}\{[^{}]*\}|\\(?:begin|end) ?\{[^{}]*\}|` +
	`\\{2,3}[{}_]|\\\\(?:\[\d[^\]]*\])?|\\langle\s*|[ \t]*\\rangle|` +
	`\\(?:[hv]space|tag|(?:sub)*section)\*|\\[a-zA-Z]+|\\.|` +
	"``?[^`'\\s]+''?|` '|" + `"(?:[^\\"$\s]|\\\\)+"|(?m:(?:^|[ \t])%[^$\n]*$)|[$&~{}]| ?\^\B`

func isLaTeX(text string) bool {
	const telltale = `\\(?:to|(?i:(?:long)?rightarrow)|mid|begin|langle|Coloneqq|text[a-z]{2}\{\w+)(?:[^a-z]|$)|` +
		`\A\s*\$[^\n]*(?:→|->|::=)|\$ ?\\[a-z]+ ?\$`
	return strings.ContainsAny(text, `\$`) && scan.Matches(telltale, scan.BareText(text))
}

// A typesetter works out the text that LaTeX prints.
type typesetter struct {
	commands     map[string]string
	environments []string
	budget       int // of bytes that commands may still expand to, since one may call itself
}

// unLaTeX rewrites LaTeX as the text that it prints. A command that it does not know prints its
// argument as one word, as a font does, or else stays as a terminal.
func unLaTeX(text string) (edits []Edit) {
	if !isLaTeX(text) {
		return nil
	}
	t := typesetter{commands: map[string]string{" ": " "}, budget: 10*len(text) + 1e4}
	blanks := strings.NewReplacer(`"∅"`, "∅", "_", " ", "∅", "", "¶", "\n")
	for pair := range slices.Chunk(strings.Fields(latexCommands), 2) {
		t.commands[pair[0]] = blanks.Replace(pair[1])
	}
	done := 0
	for at, line := range scan.Lines(text) {
		// Outside an environment, a line with no command and no formula is plain text.
		if end := at + len(line); len(t.environments) > 0 || strings.ContainsAny(line, `\$`) {
			edits, done = t.edits(edits, text, max(at, done), end)
		}
	}
	return edits
}

// edits adds those for the tokens that start in a stretch of the text, and returns where the last one ends.
func (t *typesetter) edits(edits []Edit, text string, from, to int) ([]Edit, int) {
	for from < to {
		at := scan.Pattern(latexToken).FindStringSubmatchIndex(text[from:to])
		if at == nil {
			break
		}
		printed, rest := "", text[from+at[1]:]
		if name := max(at[2], at[4]); name >= 0 { // a definition
			t.commands[text[from+name:from+max(at[3], at[5])]], rest = argument(rest)
		} else {
			printed, rest = t.command(text[from+at[0]:from+at[1]], rest)
		}
		edits, from = append(edits, Replace(from+at[0], len(text)-len(rest), printed)), len(text)-len(rest)
	}
	return edits, from
}

func (t *typesetter) print(text string) string {
	if t.budget -= len(text) + 10; t.budget < 0 {
		return ""
	}
	edits, _ := t.edits(nil, text, 0, len(text))
	return (&Draft{Text: text}).Edited(edits, "").Text
}

// command returns what a token prints, and the text after its arguments.
func (t *typesetter) command(token, text string) (printed, rest string) {
	name, isCommand := strings.CutPrefix(strings.TrimLeft(token, " \t"), `\`)
	inCases := len(t.environments) > 0 && t.environments[len(t.environments)-1] == "cases}"
	kind, environment, _ := strings.Cut(strings.Replace(name, " {", "{", 1), "{")
	switch {
	case token[0] == '`': // a terminal of the syntax package, in which a brace is plain unless there is a command too
		return asTerminal(scan.Pattern(`.*\\.*|\$.+\$`).ReplaceAllStringFunc(strings.Trim(token, "`'"), t.print)), text
	case token == "&" && inCases: // a condition follows
		return "", text[len(strings.SplitN(scan.FirstLine(text), `\\`, 2)[0]):]
	case !isCommand: // a "literal" stays, for a page may have LaTeX only in its formulas
		return scan.Find(`^".+`, token) + map[string]string{"~": " "}[token], text
	case kind == "begin":
		if t.environments = append(t.environments, environment); environment == "cases}" {
			text = strings.TrimLeftFunc(text, scan.IsSpace)
		}
		return " ", text
	case kind == "end":
		t.environments = t.environments[:max(len(t.environments)-1, 0)]
		return " ", text
	case name[0] == '\\' && strings.ContainsAny(name, "{}_"): // as it is written in Markdown
		return name[len(name)-1:], text
	case name[0] == '\\' && inCases && !strings.HasPrefix(scan.SkipBlank(text), `\end`):
		return " | ", strings.TrimLeftFunc(text, scan.IsSpace)
	case name[0] == '\\' && scan.SkipBlank(scan.FirstLine(text)) == "":
		return "", text
	case name[0] == '\\':
		return "\n", text
	case len(name) > 1:
		name = strings.TrimRight(name, "* \t\n")
	}
	body, known := t.commands[name]
	switch {
	case known:
		for n := 1; strings.Contains(body, "#"+strconv.Itoa(n)) && len(body) < t.budget; n++ {
			var given string
			given, text = argument(text)
			body = strings.ReplaceAll(body, "#"+strconv.Itoa(n), given)
		}
		return t.print(body), text
	case !unicode.IsLetter(scan.FirstRune(name)): // as in \{ and \$
		return name, text
	case !strings.HasPrefix(text, "{") && !scan.Matches(`^(?:text|math)\w* +\{`, name+scan.Ahead(text)): // \text {a}
		return token, text
	}
	word, rest := argument(text)
	switch word = t.print(word); {
	case name == "phantom":
		return "", rest
	case isSign(word) && slices.Contains([]string{"texttt", "mathtt", "textbf", "mathbf", "underline"}, name):
		return asTerminal(word), rest
	case utf8.RuneCountInString(word) == 1 || strings.ContainsRune(`'_^*+?`, scan.FirstRune(rest)):
		return word, rest
	}
	return " " + word + " ", rest // so that it stays one symbol
}

// argument parts the text in braces that comes next from the rest.
func argument(text string) (inside, rest string) {
	group := strings.TrimLeftFunc(text, scan.IsSpace)
	if n := reader.BracketsAt(group[:min(len(group), 10*scan.MaxLookahead)], '}', false); n > 0 && group[0] == '{' {
		return group[1 : n-1], group[n:]
	}
	return "", text
}
