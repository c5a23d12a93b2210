package escape

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// LaTeX escapes s for running text. The result needs no package, and pdflatex takes all of it:
// a character that its fonts lack is given by number, as U+4E2D.
func LaTeX(s string) string {
	return replace(s, func(r rune) string {
		if r < utf8.RuneSelf {
			return latexASCII[r]
		}
		if name := latexMath(r); name != "" {
			return `\ensuremath{` + name + `}`
		}
		if 'À' <= r && r <= 'ÿ' && !strings.ContainsRune("ÐÞðþ", r) {
			return ""
		}
		return fmt.Sprintf(`\texttt{U+%04X}`, r)
	})
}

var latexASCII = [utf8.RuneSelf]string{
	'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`, '{': `\{`, '}': `\}`,
	'\\': `\textbackslash{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '"': `\texttt{\char34}`,
	'[': "{[}", ']': "{]}", '*': "{*}", // the \\ that ends a row would take these as its own
	'-': "{}-", '\'': "{}'", '`': "{}`", // these join their neighbours in ligatures
}

// latexMath gives the formula for a Greek letter or a sign that grammars use, or "".
func latexMath(r rune) string {
	switch {
	case 'α' <= r && r <= 'ω':
		return [...]string{
			`\alpha`, `\beta`, `\gamma`, `\delta`, `\varepsilon`, `\zeta`, `\eta`, `\theta`, `\iota`, `\kappa`,
			`\lambda`, `\mu`, `\nu`, `\xi`, `o`, `\pi`, `\rho`, `\varsigma`, `\sigma`, `\tau`, `\upsilon`,
			`\varphi`, `\chi`, `\psi`, `\omega`,
		}[r-'α']
	case 'Α' <= r && r <= 'Ω':
		return [...]string{
			`A`, `B`, `\Gamma`, `\Delta`, `E`, `Z`, `H`, `\Theta`, `I`, `K`, `\Lambda`, `M`, `N`, `\Xi`, `O`,
			`\Pi`, `P`, ``, `\Sigma`, `T`, `\Upsilon`, `\Phi`, `X`, `\Psi`, `\Omega`,
		}[r-'Α']
	case '₀' <= r && r <= '₉':
		return fmt.Sprintf("{}_%d", r-'₀')
	}
	for _, sign := range [...]struct{ chars, formula string }{
		{"ϵ", `\epsilon`}, {"→", `\rightarrow`}, {"←", `\leftarrow`}, {"⇒⟹", `\Rightarrow`},
		{"·", `\cdot`}, {"•", `\bullet`}, {"′’", `'`}, {"…", `\ldots`}, {"∅", `\emptyset`},
		{"×", `\times`}, {"÷", `\div`}, {"−–—", `-`}, {"≤", `\leq`}, {"≥", `\geq`}, {"≠", `\neq`},
		{"¬", `\neg`}, {"∧", `\wedge`}, {"∨", `\vee`}, {"∪", `\cup`}, {"∩", `\cap`}, {"∈", `\in`},
		{"⊆", `\subseteq`}, {"⊢", `\vdash`}, {"⊣", `\dashv`}, {"⟨‹", `\langle`}, {"⟩›", `\rangle`},
		{"⟦", `[\![`}, {"⟧", `]\!]`}, {"␣", `\sqcup`}, {"✓", `\surd`}, {"∞", `\infty`},
	} {
		if strings.ContainsRune(sign.chars, r) {
			return sign.formula
		}
	}
	return ""
}
