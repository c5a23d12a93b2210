package playground

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// readable is an expression for the text that a person can see in the elements that match, as [a][b].
func readable(selector string) string {
	return "[...document.querySelectorAll(" + quote(selector) + ")].map(e => `[${e.innerText.trim()}]`).join('')"
}

func TestLecture(t *testing.T) {
	b := onServer(t)
	b.do(chromedp.EmulateViewport(1280, 720))
	b.open(link("view", "grammar"))
	b.click("#lecture")
	b.await("location.hash", "lecture=1")
	b.assert(`parseFloat(getComputedStyle(document.querySelector("#result td")).fontSize) > 19`)
	sets := readable("#result .block:first-child td")
	b.await(sets, "[E][][][][T][][][][F][][][]")
	b.press(strings.Repeat(kb.ArrowRight, 5) + kb.ArrowLeft)
	b.await(sets, "[E][no][{ ( id }][][T][no][][][F][no][][]")
	b.click("#result tbody tr:last-child td:last-child")
	b.await(sets, "[F][no][][{ + * ) $ }]")
	b.await("location.hash", "answers=4")

	b.click("#topic-table")
	b.press(kb.ArrowRight)
	b.await(readable("#result p, #result td"), "[][][0][][][s4][][][][][][][1][]")
	b.assert(inSight(".matrix table", "#result .report"))
	b.click("#result .console:not([hidden]) [title='Last step']")
	b.await(readable("#result p"), "[No conflicts.]")

	b.click("#topic-parse")
	b.await(readable(".verdict, .parse-trace td:last-child"), "[][shift 5][][]")
	b.press(kb.PageDown)
	b.await(readable(".parse-trace td:last-child"), "[shift 5][reduce F → id][][]")
	b.assert(inSight(".parse-table table", ".parse-table"))
	b.assert(inSight(".parse-trace th:last-child", ".parse-trace"))

	for _, view := range []string{"program", "step", "grammar", "language", "regex"} {
		b.click("#view-" + view)
		b.assert(`(e => e.scrollWidth <= 1280 && e.scrollHeight <= 720)(document.documentElement)`)
	}
	b.click("#stage-dfa")
	b.await(readable("#dfa td"), "[A][][][][][B]")
	b.click("#lecture")
	b.await(readable("#dfa td"), "[A][][{0,1,2,4,7}][B][C]")
}

func TestStepStartsAgain(t *testing.T) {
	b := onServer(t)
	b.open(link("view", "step", "program", "1 + 2", "step", "5"))
	b.see(".counter", "[6 of")
	b.paste(link("view", "step", "program", "3 + 4", "step", "5"))
	b.see(".counter", "[6 of")
	b.retype(editor, "5")
	b.see(".counter", "[1 of")

	b.paste(link("view", "step", "program", "if (1 { output(2); }", "step", "999"))
	b.see(".node .role", "[repaired]")
	b.click("[name=panic]")
	b.see(".counter", "[1 of")
	b.click("[title='Last step']")
	b.see(".node", "[script][error][blockkept][statement]")
}
