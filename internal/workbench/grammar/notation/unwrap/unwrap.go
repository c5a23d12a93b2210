// Package unwrap brings a text into the form that the readers know. It undoes packaging, such as LaTeX, and
// unusual layouts. Each change makes a new [Draft], which knows where its parts came from.
package unwrap

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/antlr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/yacc"
)

// Unpack undoes what a grammar was wrapped in on its way from a page or a slide. A tool's own file is
// left alone, since its code may hold anything.
func Unpack(d *Draft) *Draft {
	for _, step := range []struct {
		edits func(text string) []edit
		says  string
	}{
		{unfence, "only what is in the Markdown fence is read"},
		{recode, "characters in the wrong encoding are mended"},
		{unmark, "the marks of Markdown or HTML are taken off"},
		{unLaTeX, "this is read as LaTeX"},
		{unquote, "only the rules in the quoted strings are read"},
		{unbrace, "the rules are taken out of what is written around them"},
	} {
		if antlr.HasHeader(d.Text) || yacc.HasSeparator(d.Text) && !strings.Contains(d.Text, "```") {
			break
		}
		d = d.edited(step.edits(d.Text), "%s", step.says)
	}
	return d
}

// unfence drops all but the fenced blocks that have a rule. A fence in the code of a yacc file is none.
func unfence(text string) (edits []edit) {
	dropFrom, opened := 0, -1
	for at, line := range scan.Lines(text + "\n```") {
		line, end := strings.TrimSpace(line), min(at+len(line), len(text))
		switch isFence := strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~"); {
		case opened < 0 && yacc.HasSeparator(line):
			return nil
		case isFence && opened < 0:
			opened = end
		case isFence:
			if at = min(at, len(text)); scan.FirstArrow(text[opened:at]) != "" || strings.Contains(text[opened:at],
				`\`) {
				edits, dropFrom = append(edits, replace(dropFrom, opened, "")), at
			}
			opened = -1
		}
	}
	if edits == nil {
		return nil
	}
	return append(edits, replace(dropFrom, len(text), ""))
}

// recode mends UTF-8 that was taken for a code page and saved again, if that brings out an arrow, an ε or a prime.
// It also knows what the arrows of some fonts and East Asian encodings turn into.
func recode(text string) []edit {
	const foreign = `[^\x00-\x7f]+`
	if !strings.ContainsAny(text, "ÂâÎ‚ŒΓÔ╬вО¡¦¨®à") {
		return nil
	}
	pages := []*charmap.Charmap{charmap.Windows1252, charmap.Macintosh, charmap.CodePage437, charmap.CodePage850,
		charmap.Windows1251}
	for _, page := range pages {
		edits := rewrite(text, foreign, func(run string) string {
			var saved []byte
			for _, r := range run {
				b, ok := page.EncodeRune(r)
				if !ok && r > 0xff {
					return run
				} else if !ok { // as in Latin-1
					b = byte(r)
				}
				saved = append(saved, b)
			}
			if !utf8.Valid(saved) {
				return run
			}
			return string(saved)
		})
		if slices.ContainsFunc(edits, func(e edit) bool { return strings.ContainsAny(e.text, "→⇒⟶⟹εϵλ’′\u00a0") }) {
			return edits
		}
	}
	if scan.FirstArrow(text) != "" {
		return nil
	}
	garbled := strings.NewReplacer("¡ú", "→", "¡æ", "→", "\u0081¨", "→", "®", "→", "à", "→", "¦Å", "ε", "¥å", "ε", "ƒÃ",
		"ε")
	return rewrite(text, foreign, garbled.Replace)
}

// unmark takes off HTML's entities and tags, and the marks that Markdown puts around a line or a word.
func unmark(text string) []edit {
	var patterns []string
	for _, mark := range []struct{ start, telltale, pattern string }{
		{"&", `&(?:rarr|rightarrow|gt|epsilon|#8594|#x2192);`, `&#?\w+;`},
		{"<", `(?m)<br ?/>|<br>$|</(?:code|pre|sub|p|b|i|em|strong)>`, `<br ?/?>|</?(?:code|pre|sub|p|b|i|em|strong)>`},
		{"> ", `\A\s*> `, `(?m)^>`},
		{"`", "\\A[\\s\\d.*-]*`[^`]* [^`]*`", "(?m)^[ \\d.*-]*`|`[ \t]*$"},
		{"**", `(?:\A|\s)\*\*\pL\w*\*\*(?:\s|\z)`, `\*\*[^*\s]+\*\*`},
	} {
		if strings.Contains(text, mark.start) && regexp.MustCompile(mark.telltale).MatchString(scan.BareText(text)) {
			patterns = append(patterns, mark.pattern)
		}
	}
	if patterns == nil {
		return nil
	}
	return rewrite(text, strings.Join(patterns, "|"), func(mark string) string {
		switch {
		case mark[0] == '&':
			return html.UnescapeString(mark)
		case mark[0] == '*':
			return strings.Trim(mark, "*")
		case strings.HasPrefix(mark, "<br"):
			return "\n"
		}
		return ""
	})
}

// unquote keeps only the strings of a program's list of rules, as in rules = ["S -> a T", "T -> b"].
func unquote(text string) (edits []edit) {
	if !strings.Contains(text, `"`) || scan.IsTrueArrow(scan.FirstArrow(text)) {
		return nil
	}
	done := 0
	for _, at := range regexp.MustCompile(`"[^"\n]*"`).FindAllStringIndex(text, -1) {
		o, ok := scan.RuleStart(text[at[0]+1 : at[1]-1])
		if !ok || !scan.IsTrueArrow(o.Arrow) || done > 0 && strings.TrimSpace(text[done+1:at[0]]) != "," {
			return nil
		}
		edits, done = append(edits, replace(done, at[0]+1, "\n")), at[1]-1
	}
	if len(edits) < 2 {
		return nil
	}
	return append(edits, replace(done, len(text), ""))
}

// unbrace drops what stands before the first rule in "P = { S → a S, S → b }" or "G: S → a", and the
// brace that closes the set with the rest of its line.
func unbrace(text string) []edit {
	if !strings.ContainsAny(text, "{:") {
		return nil
	}
	const (
		set   = `(?:[^\n"'#/*>→]*[=:,(]\s*|)\{\s*(?:\(?\d+[.):] *)?`
		label = `(?:[PGR]\S{0,3}|(?i:[\pL ]*(?:grammar|productions?|rules)))[ \t]*:[ \t]*`
		rule  = `(?:[\pL_][\pL\pN_'′’]*|<[^<>\n]+>) *(?:-+>|[→⇒⟶]|::=)`
	)
	at := regexp.MustCompile(`(?m)^[ \t]*(|` + set + `|` + label + `)` + rule).FindStringSubmatchIndex(text)
	if at == nil || at[2] == at[3] {
		return nil
	}
	opening := replace(at[2], at[3], "")
	if !strings.Contains(text[at[2]:at[3]], "{") {
		return []edit{opening}
	}
	for depth, i := 1, at[3]; i < len(text); i++ {
		if depth += strings.Count(text[i:i+1], "{") - strings.Count(text[i:i+1], "}"); depth == 0 {
			return []edit{opening, replace(i, i+len(scan.FirstLine(text[i:])), "")}
		}
	}
	return nil
}
