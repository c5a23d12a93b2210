package notation

import (
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/antlr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/yacc"
	"github.com/munch-lang/munch/source"
)

// foreignFormat returns the one error for a text in a format that is not read, or nil. It looks only at a
// text that did not read well, and not at the code of a yacc or ANTLR file that did.
func (r *attempt) foreignFormat() *source.Diagnostic {
	const enough = 64 << 10
	h, isKnown := r.health, reader.IsSet(r.Options.Notation) || r.Notation == reader.Yacc
	isWell := h.faults()+len(r.Guesses) == 0 && !strings.Contains(r.Text, "/")
	if isWell || h.errors == 0 && isKnown || antlr.HasHeader(r.Text) {
		return nil
	}
	text := r.draft.Whole.Text[:min(len(r.draft.Whole.Text), enough)]
	arrow, isYacc, bare := scan.FirstArrow(text), yacc.HasSeparator(text), scan.BareText(text)
	for _, f := range []struct {
		name      string
		mayBe     bool
		sign, how string
	}{
		{"Happy", isYacc, `^%tokentype\s*\{|^\w+\s*::\s*\{|^module [A-Z].*\bwhere\b`,
			"take out the Haskell, the :: lines and the { patterns } after the tokens, and it is a yacc file"},
		{"ML-Yacc", isYacc, `^%(?:nonterm|eop|noshift)\b`,
			"keep the rules after the second %% and the %left lines, and take out the (actions)"},
		{"Coco/R", strings.Contains(text, "PRODUCTIONS"), `^\s*COMPILER\s+\w+`,
			"keep the rules after PRODUCTIONS, and take out the (. actions .) and the <attributes>"},
		{"TatSu", !isYacc && !strings.Contains(bare, " / "), `^@@\w+\s*::|^start\s*=[^;"']*\s\$\s*;`,
			"its choices are ordered; to read it as EBNF, take out the @@ lines, the names: and the /patterns/"},
		{"Ohm", arrow == "=", `\A(?:\s|//.*|/\*(?s:.*?)\*/)*[A-Z]\w+\s*(?:<:\s*\w+\s*)?\{[ \t]*$`,
			"its choices are ordered; to read it as EBNF, keep the rules, and take out the -- labels"},
		{"gocc", arrow == ":" && !isYacc, `<<.*(?:\bnil\b|\$\d|X\[\d\]|\bimport\b).*>>|^!\w+\s*:\s*'.*;`,
			"keep the rules whose heads start with a capital, and take out the << actions >>"},
		{"Menhir or ocamlyacc", isYacc,
			`^\s*\(\*|^%inline|^%public|^%start\s*<|^open [A-Z]|\b(?:list|option)\(|^let \w+ :=`,
			"take out the (* comments *), the name= before symbols and rules such as list(x), and it is a yacc file"},
		{"PLY", !isYacc, `^\s*def p_\w+\(|^import ply|^from ply\b`,
			"copy out the rules in the docstrings of the p_ functions, which can be read as they are"},
		{"CUP", !isYacc && strings.Contains(text, "::="),
			`^\s*(?:non ?)?terminal\s[^:=]*;|^import java_cup|\{:\s[^{}]*:\}`,
			"keep the rules, and take out the declarations, the {: actions :} and the :labels"},
		{"Lark", !isYacc && arrow != "=",
			`^\s*%(?:import|ignore|declare)\b|^\s*[?!]\w+\s*:|^_?[A-Z_]+(?:\.\d)?\s*:\s*/.+/[a-z]*\s*$|` +
				`^start\s*:(?s:.*)\s-> \w+$`,
			"keep the rules, and take out the % lines, the /patterns/, the ? before a head and the -> aliases"},
		{"ABNF", arrow == "=" && !strings.Contains(bare, "|") &&
			!strings.Contains(bare, ")*") && (r.Notation != reader.EBNF || h.errors+h.misread > 0),
			`^\s*; *\w|^\s*[\w-]+\s*=/|%[xdb][0-9A-Fa-f]{2}|[\s(=]\d*\*\d*[A-Za-z("]|[" ]/ ?"|"\s?/\s|` +
				`\b(?:DIGIT|ALPHA|CRLF)\b.*/|/.*\b(?:DIGIT|ALPHA|CRLF)\b`,
			"write it in EBNF, with | for /, { x } for *x, and # for a comment"},
		{"a Prolog DCG", !isYacc && strings.Contains(bare, ","),
			`^[a-z]\w*(?:\(.*\))?\s*-->\s*\[[^\[\]|]*\]\s*\.\s*$`,
			"take out the commas, the arguments and the [ ] around terminals, and write ε for []"},
		{"PEG", !isYacc && !scan.IsTrueArrow(arrow) && 2*strings.Count(bare, "<-") >= strings.Count(bare, " = "),
			`^\s*\w+\s*(?:<-|←)\s`,
			"its choices are ordered, so it is no context-free grammar; to read it as one, write -> and |"},
	} {
		if f.mayBe && scan.Matches("(?m)"+f.sign, text) {
			at := scan.Pattern("(?m)" + f.sign).FindStringIndex(text)
			at[0] += scan.Run(text[at[0]:at[1]], scan.IsSpace)
			d := r.Errorf(r.draft.Whole.Origin(reader.SpanOf(at[0], at[1])), "other-format",
				"this looks like %s, a format that Munch does not read", f.name)
			reader.Advise(d, f.how)
			return d
		}
	}
	return nil
}
