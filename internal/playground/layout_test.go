package playground

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/munch-lang/munch/internal/testkit/testenv"
)

// wideGrammar has a table that is too large for any screen.
func wideGrammar() string {
	var text strings.Builder
	for i := range 40 {
		fmt.Fprintf(&text, "S -> word%d S end\n", i)
	}
	return text.String() + "S -> end"
}

func TestTablesAndPicturesFit(t *testing.T) {
	b := onServer(t)
	const overflowing = `[...document.querySelectorAll(".matrix")].filter(e => e.scrollHeight > e.clientHeight)`
	b.open(link("view", "grammar", "topic", "parse"))
	for _, tab := range []string{"#topic-parse", "#topic-table"} {
		b.click(tab)
		b.see(".matrix td:first-child", "[11]")
		b.assert(overflowing + ".length === 0 && " + inSight(".matrix", "#result"))
	}

	b.paste(link("view", "grammar", "topic", "table", "grammar", wideGrammar()))
	b.evaluate(`document.querySelector(".matrix").scrollTo(500, 500)`)
	b.await(`(r => document.elementFromPoint(r.x + 5, r.y + 5).textContent)(
			document.querySelector(".matrix thead tr:last-child th").getBoundingClientRect())`, "State")
	b.assert(inSight(".matrix thead tr:last-child th", ".matrix"))

	b.paste(link("view", "regex"))
	b.assert(inSight("#nfa [data-name=n10]", "#nfa .canvas") + ` && !document.querySelector(".canvas button")`)
	b.paste(link("program", "1 + 2"))
	b.assert(`document.querySelector(".node rect").getBoundingClientRect().height > 52`) // twice its own size
}

func TestPrintingGivesEveryRow(t *testing.T) {
	b := onServer(t)
	b.open(link("view", "grammar", "topic", "table", "grammar", wideGrammar()))
	b.evaluate(`dispatchEvent(new Event("beforeprint"))`)
	b.do(chromedp.EmulateViewport(760, 1000))
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia,
		emulation.SetEmulatedMediaParams{Media: "print"}); err != nil {
		b.Fatal(err)
	}
	for _, frame := range []string{".matrix", "#result .report", "#result", "body"} {
		b.assert(inSight(".matrix tbody tr:last-child", frame))
	}
	b.assert(inSight(".colours > div:last-child", "#source"))
}

func TestPhone(t *testing.T) {
	b := onServer(t)
	b.do(chromedp.EmulateViewport(390, 664, chromedp.EmulatePortrait, chromedp.EmulateMobile,
		chromedp.EmulateTouch))
	b.open(link("view", "step", "step", "600", "program", example(t, "calculator.mc")))
	b.assert(`document.querySelector("header").offsetHeight < 3 * document.querySelector("#run").offsetHeight`)
	const place = `document.querySelector(".next").getBoundingClientRect().bottom`
	before := b.evaluate(place)
	for range 3 {
		b.clickOn("button", "Next token")
		b.clickOn("button", "Next")
	}
	b.assert(place + " === " + before + " && " + before + " < 664 && document.body.scrollWidth <= 390")

	b.paste(link("view", "regex", "stage", "dfa"))
	const heights = `["source", "result"].map(id => document.getElementById(id).offsetHeight > 500)`
	b.await(heights, "true,false")
	b.clickOn("button", "Result")
	b.await(heights, "false,true")
	const size = `document.querySelector("#dfa .node").getBoundingClientRect().width`
	before = b.evaluate(size)
	x, y := b.centre("#dfa .node", "B")
	touch := func(kind input.DispatchTouchEventType, points ...*input.TouchPoint) {
		params := input.DispatchTouchEventParams{Type: kind, TouchPoints: append([]*input.TouchPoint{}, points...)}
		if _, err := chromedp.Call(b.ctx, input.DispatchTouchEvent, params); err != nil {
			b.Fatal(err)
		}
	}
	touch("touchStart", &input.TouchPoint{X: x - 20, Y: y, ID: new(1.0)},
		&input.TouchPoint{X: x + 20, Y: y, ID: new(2.0)})
	touch("touchMove", &input.TouchPoint{X: x - 50, Y: y, ID: new(1.0)},
		&input.TouchPoint{X: x + 50, Y: y, ID: new(2.0)})
	touch("touchEnd")
	b.assert(size + " > 2 * " + before)
}

func TestAxeFindsNoViolation(t *testing.T) {
	axe, err := os.ReadFile("node_modules/axe-core/axe.min.js")
	if err != nil {
		testenv.Missing(t, "axe-core (run npm ci in internal/playground)")
	}
	const violations = `axe.run({resultTypes: ["violations"], preload: false}).then(result => result.violations.map(
		v => v.id + ": " + v.nodes.slice(0, 3).map(n => n.html.slice(0, 100) + n.failureSummary).join("\n")).join("\n"))`
	const ambiguous, broken = "E -> E + E | id", "int unused; retrun 1 + * 2 3;"
	check := func(b *browser, isPhone bool) {
		b.open("")
		b.retype(editor, "1") // so that there is a draft
		b.do(chromedp.Evaluate[chromedp.Void](string(axe)))
		if isPhone { // this run also takes the other theme
			b.click("#theme")
			b.do(chromedp.EmulateViewport(390, 844))
		}
		for _, c := range []struct{ link, clicks string }{
			{link("program", broken), ""},
			{link("pane", "tokens"), ""},
			{link("pane", "ir"), ""},
			{link("pane", "run"), "#run"},
			{link("view", "step", "program", "1 - 2 * 3", "step", "17"), ""},
			{link("view", "step", "program", broken, "panic", "1"), ".jumps>:nth-child(3)"},
			{link("view", "grammar", "start", "E", "symbols", "T"), ""},
			{link("view", "grammar", "topic", "table", "grammar", ambiguous), ""},
			{link("view", "grammar", "topic", "table", "method", "ll1"), ""},
			{link("view", "grammar", "topic", "states"), ""},
			{link("view", "grammar", "topic", "parse", "sentenceStep", "1"), ""},
			{link("view", "grammar", "topic", "diagrams"), ""},
			{link("view", "grammar", "topic", "generate", "grammar", "S -> a"), ""},
			{link("view", "regex"), ""},
			{link("view", "regex", "stage", "dfa", "regex", "A a", "rules", "1", "text", "aa"), ""},
			{link("view", "grammar", "topic", "transform"), "[data-name=grammar]"},
			{link("view", "language", "sample", "a := ;"), ""},
			{link("view", "grammar", "lecture", "1", "answers", "2"), ""},
			{link("pane", "run", "program", "input()"), "#run"},
			{link("pane", "tokens"), "#drafts"},
			{link("pane", "symbols"), "#help"},
			{link("pane", "tree"), "#help #help-errors"},
		} {
			b.evaluate(`document.querySelector("dialog")?.close()`)
			b.paste(c.link)
			for selector := range strings.FieldsSeq(c.clicks) {
				b.evaluate("document.querySelector(" + quote(selector) + ").click()") // on a phone, it may be in a menu
				b.settle()
			}
			if isPhone && c.link != link("program", broken) {
				b.evaluate(`document.querySelector("#side-result").click()`)
			}
			if found := b.evaluate(violations); found != "" {
				b.Errorf("%s %s:\n%s", c.link, c.clicks, found)
			}
		}
		b.evaluate(`document.querySelector("dialog").append(document.createElement("button"))`)
		b.await(violations, "button-name") // so axe is really looking
	}
	asksInParallel(t)
	t.Run("desktop", func(t *testing.T) { check(onServer(t), false) })
	t.Run("phone", func(t *testing.T) { check(onServer(t), true) })
}
