package unwrap

import "github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"

// A Respelling turns a way of writing that no reader knows into one that they do. If the text has the sign, each group
// of the pattern is replaced by its own text, or else left out. What stands in quotes is kept.
type Respelling struct {
	message, sign, pattern string
	instead                []string
}

// Pieces of the patterns.
const (
	name         = `(?:[\pL_][\pL\pN_'′’-]*|<[^<>\n]+>)`
	trueArrow    = `(?:-+>|[→⇒⟶]|::=)`
	headAndArrow = name + ` *` + trueArrow
	quotedRule   = `"\s*` + headAndArrow + `[^"\n]*"`
	label        = `[\pL\pN_ ,-]+:[ \t]*|\pL[\pL,.-]*(?: [\pL,.-]+){2,} |(?i:given|consider|let) |\(\pL[\pL ]{3,}\) +`
	title        = `((?:[PGR]\S{0,3}|(?i:[\pL ]*(?:grammar|productions?|rules)))[ \t]*:[ \t]*)` + headAndArrow
	set          = `((?:[^\n"'#/*>→]*[=:,(]\s*|)\{\s*(?:\(?\d+[.):] *)?)` + headAndArrow // P = { S → a }
	probability  = `(?:` + scan.Literal + `|[^\s|>→=:])[ \t]+(\[[01]\.\d*\]|[01]\.\d+)\s*(?:\||$)`
)

// sure has the respellings whose sign leaves no doubt.
var sure = []Respelling{
	{"only the quoted strings are read", `\A[^">→]*(?:` + quotedRule + `\s*,\s*)+` + quotedRule + `[^"]*\z`,
		`(\A[^"]*"|"\s*,\s*"|"[^"]*\z)`, []string{"\n"}}, // rules = ["S -> a T", "T -> b"]
	{"what is written around the rules is left out", `\A(?:[^>→⇒⟶:]|:[^:]| >)*^[ \t]*(?:` + set + `|` + title + `)`,
		`^[ \t]*(?:` + set + `(?:[^{}]|\{[^{}]*\})*(\}.*)?|` + title + `)`, nil},
	{"the actions in braces are left out", `^[^:\n]*(?:` + trueArrow + `|:?=)`, // { E.val = T.val } or {print('+')}
		`\s(\{ *(?:(?:printf?|emit|gen)\(|\$\$ *=|[\pL\pN_]+['′’]*\.[^}\n]*=)[^}\n]*\})`, nil},
	{"a `:` above an arrow is left out", `:\s*\n\s*` + trueArrow, `^` + name + ` *(:\s*\n\s*)` + trueArrow, nil},
	{"the probabilities are left out", `(?:[:=→]|->).*` + probability, probability, nil},
	{"the names in brackets are read as symbols", // [sum] → [term] + [sum], but not a class such as [a-z]
		`^[\s*-]*\[ *\pL[\w -]+\] *` + trueArrow + `|(?:\[\pL\w+\]){4}|[→|]\s*\[\w+\]\s*\|\s*\[\w+\]\s*[|\n]`,
		`(\[ *)\pL(?:\w|[\w ][\w -]*\w)?( *)[*+?]?(\])`, []string{"<", ">"}},
}

// Remedies are for a text that does not read well. One is kept only if the text then reads better.
var Remedies = []Respelling{
	{"the words before a rule are left out", "", `^[ \t]*(` + label + `)` + headAndArrow, nil},
	{"the rules are taken out of their comments", `\A\s*(?:/\*(?s:.*)\*/\s*|(?:[#|].*\s*)+)\z`,
		`^[ \t]*(/\*+|\*+/|\* |#+)`, nil},
	{"headings are read as rules", "", // but one # before a whole rule may switch it off
		`^(?:(#+ *)` + name + `\s*\n\s*|(##+ +)` + name + ` *)(?:` + trueArrow + `|:?= )`, nil},
	{"a name above a bar is a head", `\A[^=:>→|]*\n\s+\| `, `^[ \t]*` + name + `(\s*\n\s+\|) `, []string{" ::="}},
	{"a name before a `>` is a head", "", `^[ \t]*\pL[\pL\pN_']* *(>)`, []string{" → "}},
	{"the first symbol of each line is a head", `\A[A-Z_]+[ \t]+[A-Z](?:.*\n\s*[A-Z_']+[ \t]+[^-=:→\s]){3}`,
		`^\S+([ \t])`, []string{" → "}},
	{"a line that starts with a bracket or a quote goes on with the rule", "", `^()[[({"'][^=→\n]*$`, []string{"\t"}},
	{"a remark is left out", "", `((?:;+ +(?:<-+ |\pL+: )?|^%\p{Lu}\w+ )\pL+(?: \p{Ll}+){2}\b[^|;\n]*|^[-*}] *)$`, nil},
	{"a bracket after a backslash is a terminal", `\\[[({] .* \\[\])}]`, `(\\)[][(){}]()`, []string{` "`, `" `}},
	{"`^*` and `^+` are read as repetition", "", `[\pL)'"](\^)[*+]`, nil},
}

// Respelt returns the draft with a respelling made, or the same draft if that changes nothing.
func (d *Draft) Respelt(r Respelling) *Draft {
	if !scan.Matches("(?m)"+r.sign, d.Text) {
		return d
	}
	return d.Edited(replaceGroups(d.Text, r.pattern+"|"+scan.Literal, r.instead...), "%s", r.message)
}

func replaceGroups(text, pattern string, instead ...string) (edits []Edit) {
	for _, at := range scan.Pattern("(?m)"+pattern).FindAllStringSubmatchIndex(text, -1) {
		for i := 2; i < len(at); i += 2 {
			if at[i] >= 0 {
				edits = append(edits, Replace(at[i], at[i+1], append(instead, "")[min(i/2-1, len(instead))]))
			}
		}
	}
	return edits
}
