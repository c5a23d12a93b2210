package playground

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/munch-lang/munch/examples"
)

func example(t *testing.T, name string) string {
	text, err := examples.Programs.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestPrecedenceClimbingCanBeSeen(t *testing.T) {
	b := onServer(t)
	b.open(link("program", "1 - 2 * 3 - 4"))
	b.click("#view-step")
	b.press(kb.ArrowRight) // which steps, and does not go on to the next tab
	b.see(".counter", "[2 of")
	for range 4 {
		b.clickOn("button", "Next operator")
	}
	b.see(".stack li", "[Expression(min 13)left: 2 * 3][Expression(min 1)left: 1, then -]")
	b.see(".operators .minimum, .operators .compared", "[13* / %left][12+ -left]")
	b.see(".rule", "{ operator Expression • |")
	b.await(`[...document.querySelectorAll(".node:not(.unborn)")].map(e => e.textContent).join(" ") + "."`,
		"1 * 2 3.")
	b.clickOn("button", "Next operator")
	b.see(".stack li", "[Expression(min 1)left: 1 - (2 * 3)]")
	b.see(".node.current", "[-]")

	b.paste(link("view", "step", "program", "int x = 1 2 3; return x;"))
	b.click("[name=panic]")
	b.clickOn("button", "Next error")
	b.see(".panic code", "[return]")
	b.see(".marks .stop", "[;][return][;]")
	b.press(kb.ArrowRight + kb.ArrowRight)
	b.see(".marks .skipped", "[2][3]")
}

func TestOutline(t *testing.T) {
	b := onServer(t)
	b.open(link("program", example(t, "calculator.mc")))
	b.see(".node", "[function][int][main]")
	b.assert(`document.querySelectorAll("[role=treeitem]").length < 40`)
	b.assert(inSight(".tree", ".canvas"))

	b.focus(".rows")
	b.press(kb.ArrowRight + kb.ArrowDown + kb.ArrowDown)
	b.see(".rows [aria-selected=true], .node.current, .marks mark", "[main][main][main]")
	b.press(kb.ArrowLeft + kb.ArrowLeft)
	b.see(".rows [aria-selected=true][aria-expanded=false]", "int main(")

	b.retype("[type=search]", "WHILE\r")
	b.see(".outline [role=status]", "[2 of")
	b.see(".node.current", "[while]")
	b.retype("[type=search]", kb.Backspace)

	b.focus(editor)
	b.evaluate(`(e => e.selectionStart = e.selectionEnd = e.value.indexOf("getchar"))(document.activeElement)`)
	b.see(".rows [aria-selected=true], .node.current", "[getchar][getchar]")
	b.assert(inSight(".rows [aria-selected=true] .label", ".rows"))
	b.clickOn(".node", "advance")
	b.see(".rows [aria-selected=true]", "[advance]")
	b.click("[name=outline]")
	b.assert(`document.querySelectorAll(".node").length > 300`)
}

func TestCopyAndSave(t *testing.T) {
	onBoth(t, func(b *browser) {
		saved := b.downloads()
		b.open(link("view", "grammar", "topic", "table", "grammar", "S -> a"))
		b.evaluate(`navigator.clipboard.writeText = async text => { window.copied = text }`)
		b.click("#result .export")
		b.click("#format-latex")
		b.click(".copy")
		b.await("window.copied", `\begin{tabular}`)
		b.click("#format-csv")
		b.click(".save")
		if got := saved("table.csv"); !strings.Contains(got, "State,a,$,S") {
			b.Errorf("the file has %q", got)
		}
		b.click(".close")

		b.paste(link("program", "1 + 2"))
		b.click(".outline .export")
		b.see(".preview", "[<svg")
		b.click("#format-sexpr")
		b.see(".preview", "[(+ 1 2)\n]")
	})
}

func TestTheWorkingOfAGrammar(t *testing.T) {
	b := onServer(t)
	b.open(link("view", "grammar", "grammar", "L -> L , x | x"))
	b.see("#result tr", "[2L → x{ x }{ x }x]")
	b.retype("[name=symbols]", "L ,")
	b.see("#result p", "[FIRST(L ,) = { x }]")
	b.click("#topic-states")
	b.choose("[name=working]", "NFA")
	b.see(".node", "L → L • , x")
	b.choose("[name=working]", "merged")
	b.see("#result th", "[LALR(1)][LR(1)]")
	b.click("#topic-transform")
	b.see("#result td", "[remove the direct left recursion of L]")
	b.see("#result pre", `{ "," `)

	b.click("#topic-sentences")
	b.clickOn(".actions button", "x , x")
	b.see("[name=sentence], .verdict", "[x , x][Accepted]")

	b.click("#topic-generate")
	b.see(".bad", "left-recursive")
	b.clickOn(".actions button", "As EBNF")
	b.choose("[name=language]", "Python")
	b.see("#result pre", "def ")
	b.choose("[name=language]", "C")
	b.click(".actions button")
	b.click("#run")
	b.see(".runner .good", "exit code 0")

	b.paste(link("view", "grammar", "grammar", "S ::= ( a )"))
	b.choose("[name=notation]", "Textbook")
	b.see("#source td", "[S → ( a )]")
	b.choose("[name=notation]", "EBNF")
	b.see("#source td", "[S → a]")

	b.paste(link("view", "grammar", "grammar", "S -> a S | empty"))
	b.see("#source td", "[S → ε]")
	b.see("li.note", "Verbatim, under Options")
	b.click(".action")
	b.see("#source td", "[S → empty]")

	b.paste(link("view", "grammar", "grammar", "S -> a S | none"))
	b.retype("[name=empty]", "none")
	b.see("#source td", "[S → ε]")
}

func TestHelp(t *testing.T) {
	b := onServer(t)
	b.open(link("program", "retrun 0;"))
	b.click(".explain")
	b.see("dialog h3", "keyword][Wrong][Right]")
	b.click("#help-errors")
	b.click("dialog a")
	b.see("dialog h3", "[Wrong]")
	b.click("#help-program")
	b.see("dialog h3, dialog th", "[The language][Token]")
	b.press(kb.Escape)
	b.click("#view-grammar")
	b.click("#help")
	b.see("dialog h3", "[Notations]")
}
