package playground

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (b *browser) undo() { b.press("z", chromedp.ModifierCtrl) }

func TestUndoOutlivesExamplesAndViews(t *testing.T) {
	b := onServer(t)
	b.open(link("program", ""))
	b.focus(editor)
	b.press("int mine = f(1);\routput(mine);" + kb.Backspace + kb.Backspace)
	b.choose("#examples", "gcd.mc")
	b.click("#view-grammar")
	b.click("#view-program")
	for _, want := range []string{"int mine = f(1);\noutput(mine", "int mine = f(1);\noutput(mine);",
		"int mine = f(1);", ""} {
		b.undo()
		b.see(editor, "["+want+"]")
	}
	for range 4 {
		b.press("y", chromedp.ModifierCtrl)
	}
	b.see(editor, "gcd")
	b.choose("#examples", "int mine") // going over the example again has not written over the draft
	b.see(editor, "[int mine = f(1);\noutput(mine]")
}

func TestDraftsAreNeverLost(t *testing.T) {
	b := onServer(t)
	b.open("")
	b.retype(editor, "111")
	b.click("#view-grammar")
	b.retype(editor, "S -> x")
	b.do(chromedp.KeyEvent("y"), chromedp.Reload()) // sooner than the address can follow
	b.settle()
	b.see(editor, "[S -> xy]")

	b.open(link("program", "222"))
	b.focus(editor)
	b.press("3")
	b.click("#share")
	b.assert(`!location.hash.includes("grammar")`) // a draft that was not looked at stays private
	b.choose("#examples", "hello.mc")

	b.open("")
	b.see(editor, "[3222]")
	b.choose("#examples", "111")
	b.see(editor, "[111]")
	b.click("#view-grammar")
	b.see(editor, "[S -> xy]")
}

// These drafts are in people's browsers. Add to them, but change none.
func TestDraftsOfVersion1(t *testing.T) {
	b := onServer(t)
	b.open("")
	const later = `{"v":2,"kind":"program","time":9}`
	for key, draft := range map[string]string{
		"a": `{"v":1,"kind":"program","time":1,"fields":{"program":"input()","input":"7"}}`,
		"b": `{"v":1,"kind":"regex","time":2,"fields":{"regex":"N a","rules":"1","text":"aa"}}`,
		"e": `{"v":1,"kind":"grammar","time":0,"fields":{"grammar":"A -> x\nB -> y z","notation":"textbook",` +
			`"spacing":"spaced","comments":"never","start":"B","verbatim":"1","sentence":"y z","symbols":"A"}}`,
		"c": later,
		"d": `{"v":1,`,
	} {
		b.evaluate(fmt.Sprintf("localStorage.setItem(%q, %q)", "munch-draft-"+key, draft))
	}
	b.open("")
	b.see("#source td", `[N]["a"][N]["a"]`)
	b.click("#view-grammar")
	b.await("location.hash", "grammar=A+-%3E+x%0AB+-%3E+y+z&notation=textbook&spacing=spaced&comments=never&start=B"+
		"&verbatim=1&symbols=A&sentence=y+z")
	b.click("#view-program")
	b.click("#run")
	b.see(".output", "[7\n]")

	// Another tab has gone on with the draft, so this one gets a copy.
	b.evaluate(`localStorage["munch-draft-a"] = localStorage["munch-draft-a"].replace("input()", "theirs")`)
	b.retype(editor, "ours")
	b.await("Object.values(localStorage).sort().join()", later)
	b.choose("#examples", "theirs")
	b.choose("#examples", "ours")
}

func TestBackGoesBack(t *testing.T) {
	b := onServer(t)
	b.open("")
	b.retype(editor, "1")
	b.click("#view-step")
	b.retype(editor, "12")
	b.choose("#examples", "Associativity")
	b.click("#view-regex")
	b.paste(link("view", "regex", "regex", "linked"))
	for _, c := range []struct{ move, view, text string }{
		{"back", "regex", "(a|b)*abb"}, {"back", "step", "10 - 4"}, {"back", "step", "12]"},
		{"back", "program", "12]"}, {"forward", "step", "12]"}, {"forward", "step", "10 - 4"},
	} {
		b.evaluate(`new Promise(done => { addEventListener("popstate", done); history.` + c.move + `() })`)
		b.await("document.body.dataset.view", c.view)
		b.see(editor, "["+c.text)
	}
}

func TestEditorHelps(t *testing.T) {
	b := onServer(t)
	b.open(link("program", ""))
	b.focus(editor)
	b.press("if (a[")
	b.see(editor, "[if (a[])]")
	b.press(kb.Backspace + ") {\rputs(\":(\");")
	b.see(editor, "[if (a) {\n    puts(\":(\");\n}]")
	b.press(kb.ArrowLeft)
	b.see(".partner", "[(][)]")
	b.press("/", chromedp.ModifierCtrl)
	b.see(editor, "{\n    // puts(\":(\");\n}")
	b.press("/", chromedp.ModifierCtrl)
	b.see(editor, "{\n    puts(\":(\");\n}")

	b.paste(link("program", strings.Repeat("output(1);\n", 100)+"retrun 0;"))
	b.await(`getComputedStyle(document.querySelector(".colours > div:last-child"), "::before").content`, "●")
	b.click(".fix")
	b.assert(inSight(".colours > div:last-child", ".editor"))
}

// inSight returns an expression that says whether all of an element is inside another.
func inSight(selector, frame string) string {
	return fmt.Sprintf(`(([a, b]) => a.width > 0 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1 &&
		a.left >= b.left - 1 && a.right <= b.right + 1
	)([%q, %q].map(s => document.querySelector(s).getBoundingClientRect()))`, selector, frame)
}
