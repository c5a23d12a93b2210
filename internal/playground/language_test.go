package playground

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const grammarEditor, scannerEditor, sampleEditor = editor, ".scanner-source textarea", ".sample-source textarea"

func TestLanguageView(t *testing.T) {
	b := onServer(t)
	b.open(link("view", "language", "grammar", "E -> E + T | T\nT -> id | num", "scanner", "NOTE #.*",
		"sample", "#😀\na + 1 + b"))
	b.see(".sample-source .status", "[No problems.]")
	b.see(".scanner-source .status", "id is a name")
	b.see(".sample-source .colours span", "[#😀 ][a][+][1]")
	b.see(".node", "[+][+][a][1][b]")
	b.hover(".node", "+")
	b.see(".marks mark", "[a + 1 + b]")
	b.click("#shown-concrete")
	b.see(".node", "[E][E][E][T][a][+]")
	b.click("#shown-tokens")
	b.hover("td", "num")
	b.see(".marks mark", "[1]")

	b.retype(scannerEditor, "id *")
	b.see(".scanner-source .error", "1:")
	b.retype(scannerEditor, "id x+\rnum y")
	b.retype(sampleEditor, "xx+")
	b.see("#result td", "[1:1][id][xx]")
	b.see(".sample-source .error", "expected")
	b.retype(grammarEditor, "E -> a %prec")
	b.see(".grammar-source .error", "1:13")
	b.retype(grammarEditor, "E -> id + | num")
	b.see(".sample-source .status", "[No problems.]")

	saved := b.downloads()
	b.click("#front-end")
	b.click("#format-python")
	b.click(".save")
	if got := saved("frontend.py"); !strings.Contains(got, "def ") {
		t.Errorf("the file has %.200q", got)
	}
	b.click(".close")

	const samples = `Object.values(localStorage).map(draft => JSON.parse(draft).fields.sample)`
	b.click("#random")
	b.click("#random")
	b.see(".sample-source .status", "[No problems.]")
	b.assert(samples + `.length === 2 && ` + samples + `.includes("xx+")`)

	sample := b.evaluate(`document.querySelector("` + sampleEditor + `").value`)
	b.click("#tables")
	b.see(".matrix td", "[acc]")
	b.assert(`!document.querySelector(".scanner-source")`)
	b.evaluate("history.back()")
	b.see(sampleEditor, "["+sample+"]")
	b.open("") // the newest draft opens in its view
	b.see(scannerEditor+", "+sampleEditor, "[id x+\nnum y]["+sample+"]")

	b.choose("#examples", "Turtle")
	b.see(".node", "[repeat]")
	b.undo()
	b.see(editor, "[E -> id + | num][id x+\nnum y]["+sample+"]")

	b.do(chromedp.EmulateViewport(390, 664))
	b.see(editor+", .sample-stages h3", "["+sample+"]")
	b.focus("#side-sample")
	b.press(kb.ArrowRight)
	b.await(`[".sample-source", ".sample-stages"].map(s => document.querySelector(s).offsetHeight > 500)`, "false,true")
}
