package playground

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// pasteOver puts a text in place of all that is in the editor, in one edit.
func (b *browser) pasteOver(text string) {
	b.Helper()
	b.focus(editor)
	b.evaluate("document.activeElement.select()")
	if _, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: text}); err != nil {
		b.Fatal(err)
	}
	b.settle()
}

// stored is an expression for the drafts' names and programs, in the order of the alphabet.
const stored = `Object.keys(localStorage).filter(key => key.startsWith("munch-draft-"))
	.map(key => JSON.parse(localStorage[key])).map(d => "[" + (d.name ?? "") + ":" + d.fields.program + "]")
	.sort().join("") + "."`

func TestDraftsArePastedOverNamedAndDeleted(t *testing.T) {
	b := onServer(t)
	b.open(link("program", ""))
	b.see("#drafts", "[Drafts]")
	b.retype(editor, "output(1)")
	b.see("#drafts", "[Draft kept]")
	b.pasteOver("output(2)")
	b.await(stored, "[:output(1)][:output(2)].")
	b.undo()
	b.press(kb.End + ";")
	b.await(stored, "[:output(1);][:output(2)].")

	b.click("#drafts")
	b.retype("[aria-current=true] input", "Lab 1")
	b.click("[aria-current=false] .delete")
	b.assert(stored + ` === "[Lab 1:output(1);]."`)
	b.clickOn("dialog button", "Undo")
	b.click("[aria-current=false] button")
	b.see(editor, "[output(2)]")
	b.choose("#examples", "Lab 1")
	b.retype(editor, "3")
	b.await(stored, "[:output(2)][Lab 1:3].")
}

func TestFullStorageIsShownUntilThereIsRoom(t *testing.T) {
	b := onServer(t)
	b.open(link("program", "1"))
	b.evaluate(`(() => {
		localStorage["munch-draft-old"] = JSON.stringify({v: 1, kind: "regex", fields: {regex: "a".repeat(999)}});
		for (let size = 1 << 23; size > 0; size >>= 1) {
			try { localStorage["filler" + size] = "x".repeat(size) } catch {}
		}
	})()`)
	b.retype(editor, "22")
	b.see("#drafts", "[Not kept]")
	b.do(chromedp.Reload())
	b.see("#drafts, "+editor, "[Not kept][22]")
	b.click("#drafts")
	b.click(".delete")
	b.see("#drafts", "[Draft kept]")
	b.await(stored, "[:22].")
}

func TestTheSameAddressAgainShowsTheNewestText(t *testing.T) {
	b := onServer(t)
	b.open(link("program", "1"))
	b.focus(editor)
	// The key and the visit come together, sooner than the address can follow.
	b.evaluate(`new Promise(done => {
		addEventListener("popstate", done);
		document.execCommand("insertText", false, "2");
		history.replaceState(null, "");
		dispatchEvent(new PopStateEvent("popstate"));
	})`)
	b.see(editor, "[21]")
	b.await("location.hash", "program=21")
}

func TestFilesAreOpenedAndSaved(t *testing.T) {
	b := onServer(t)
	saved := b.downloads()
	b.open(link("program", ""))
	b.retype(editor, "mine")
	open := func(name, content string) {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		b.do(chromedp.SetUploadFiles(chromedp.CSS("[type=file]"), []string{path}))
	}
	open("notepad.c", "\xff\xfe1\x00\r\x00\n\x00\xe9\x00")
	b.see(editor, "[1\né]")
	open("old.c", "2\r\xe9")
	b.see(editor, "[2\né]")
	open("lab.mc", "\xef\xbb\xbf3\r\né")
	b.await(stored, "[:mine][lab.mc:3\né][notepad.c:1\né][old.c:2\né].")
	open("a.out", "\x7fELF\x00")
	b.see("#toast", "not plain text")
	b.click(".save-file")
	if got := saved("lab.mc"); got != "3\né" {
		t.Errorf("the file has %q", got)
	}
}

func TestALinkHoldsOnlyItsView(t *testing.T) {
	b := onServer(t)
	b.open(link("program", "1", "input", "2", "types", "1", "grammar", "S -> a", "method", "slr", "regex", "b",
		"scanner", "A a", "sample", "a"))
	b.retype(editor, "3")
	for _, c := range []struct{ view, link string }{
		{"grammar", "#v=1&view=grammar&grammar=S+-%3E+a&method=slr"},
		{"regex", "#v=1&view=regex&regex=b"},
		{"language", "#v=1&view=language&grammar=S+-%3E+a&scanner=A+a&sample=a"},
		{"step", "#v=1&view=step&program=3"},
		{"program", "#v=1&program=3&input=2&types=1"},
	} {
		b.click("#view-" + c.view)
		b.press(kb.Escape)
		if got := b.evaluate("location.hash"); got != c.link {
			t.Errorf("the link is %s, want %s", got, c.link)
		}
	}
	b.click("#view-regex")
	b.press(kb.Enter, chromedp.ModifierCtrl)
	b.assert(`document.querySelector("#run").hidden && document.body.dataset.view === "regex"`)
}
