package unwrap

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// latexSigns has, by turns, the name of a command and what it prints. _ is a space, and ∅ nothing.
const latexSigns = `to → rightarrow → longrightarrow → Rightarrow → Longrightarrow → mapsto → implies → Coloneqq ::=
	mid | vert | | | alt | epsilon ε varepsilon ε lambda λ Lambda Λ langle < rangle > lt < gt > prime '
	alpha α beta β gamma γ delta δ zeta ζ eta η theta θ mu μ pi π rho ρ sigma σ tau τ phi φ psi ψ omega ω
	times × cdot · ast * star * div ÷ pm ± neg ¬ lnot ¬ land ∧ wedge ∧ lor ∨ vee ∨ cup ∪ cap ∩ le ≤ leq ≤ ge ≥ geq ≥
	ne ≠ neq ≠ uparrow ↑ ldots … dots … cdots … lbrace { rbrace } lbrack [ rbrack ] colon : emptyset "∅"
	, _ ; _ : _ space _ enspace _ thinspace _ quad __ qquad __ ! ∅ ( ∅ ) ∅ [ ∅ ] ∅ left ∅ right ∅ big ∅ Big ∅
	middle ∅ displaystyle ∅ item ∅ nonumber ∅ notag ∅ noindent ∅ bf ∅ tt ∅ it ∅ rm ∅`

// unLaTeX rewrites LaTeX as the text that it prints. A command that it does not know stays, as a terminal.
func unLaTeX(text string) []edit {
	const (
		telltale = `\\(?:to|(?i:(?:long)?rightarrow)|mid|begin|langle|Coloneqq)(?:[^a-z]|$)|\A\s*\$[^\n]*(?:→|->|::=)`
		layout   = `\\(?:begin\{(?:array|tabular|alignat\*?)\}|begin|end|label|tag|[hv]space)\*?\{[^{}]*\}`
		font     = `(?:\\langle\s*)?\\(?:text[a-z]*|math(?:[a-z]{2}|cal)|mbox|emph|operatorname)` +
			`\s*\{[^{}]*\}(?:\s*\\rangle|['_^]?)`
		quoted  = "`[^`'\\s]+'" // a terminal of the syntax package
		newline = `\\\\(?:\[\d[^\]]*\])?|\\newline|\\cr\b`
	)
	if !strings.ContainsAny(text, `\$`) || !regexp.MustCompile(telltale).MatchString(scan.BareText(text)) {
		return nil
	}
	signs := map[string]string{" ": " ", "_": "_"}
	blanks := strings.NewReplacer(`"∅"`, "∅", "_", " ", "∅", "")
	for pair := range slices.Chunk(strings.Fields(latexSigns), 2) {
		signs[pair[0]] = blanks.Replace(pair[1])
	}
	const command = `\\langle\s*|\s*\\rangle|\\[a-zA-Z]+|\\.|[$&~{}]|\^\B`
	commands, isLayout := regexp.MustCompile(command), regexp.MustCompile(`^`+layout)
	printed := func(match string) string {
		name, isCommand := strings.CutPrefix(strings.TrimLeft(match, " \t\n"), `\`)
		if len(name) > 1 {
			name = strings.TrimSpace(name)
		}
		switch sign, known := signs[name]; {
		case name == "~":
			return " "
		case !isCommand:
			return ""
		case known:
			return sign
		case len(name) == 1 && !unicode.IsLetter(rune(name[0])): // as in \{ and \$
			return name
		}
		return match
	}
	return rewrite(text, layout+"|"+font+"|"+quoted+"|"+newline+"|"+command, func(match string) string {
		before, word, inFont := strings.Cut(match, "{")
		switch {
		case match[0] == '`':
			return "'" + commands.ReplaceAllStringFunc(match[1:], printed)
		case isLayout.MatchString(match):
			return " "
		case strings.HasPrefix(match, `\\`), match == `\newline`, match == `\cr`:
			return "\n"
		case !inFont || word == "":
			return printed(match)
		}
		word, after, _ := strings.Cut(word, "}")
		word = commands.ReplaceAllStringFunc(word, printed)
		switch {
		case strings.HasPrefix(before, `\langle`):
			return "<" + word + printed(cmp.Or(after, "$"))
		case after != "" || utf8.RuneCountInString(word) == 1:
			return word + commands.ReplaceAllStringFunc(after, printed)
		}
		return " " + word + " " // so that it stays one symbol
	})
}
