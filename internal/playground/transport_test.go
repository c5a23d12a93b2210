package playground

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/munch-lang/munch/internal/playground/api"
	"github.com/munch-lang/munch/internal/playground/site"
)

func TestViewsRecoverWhenTheServerIsBack(t *testing.T) {
	b := onServer(t)
	b.open(link("view", "regex"))
	b.mayLog.Store(true)
	b.isAway.Store(true)
	b.retype(editor, "ab")
	b.see("#result .bad", "does not answer")
	b.isAway.Store(false)
	b.see("h3", "[Minimal DFA: 3 states]")
	b.assert(`!document.body.textContent.includes("does not answer")`)
}

func TestSiteAnswersAsTheServerDoes(t *testing.T) {
	shared.questions.Store([2]string{"examples", "{}"}, true)
	b := onStaticSite(t, nil)
	b.open("")
	b.evaluate(`import(new URL("api.js", location)).then(api => window.ask = api.transport)`)
	shared.asking.Wait()
	fractions := regexp.MustCompile(`-?\d+\.\d\b`) // of a curve, which processors round in their own ways
	for key := range shared.questions.Range {
		route, question := key.([2]string)[0], key.([2]string)[1]
		if route == "run" { // which may be endless, and has TestConsole on both
			continue
		}
		want, err := api.Answer(t.Context(), route, []byte(question), nil)
		if err != nil {
			want = api.Refusal(err)
		}
		got := b.evaluate(fmt.Sprintf("ask(%q, %s, new AbortController().signal)", route, quote(question)))
		if fractions.ReplaceAllString(got, "") != fractions.ReplaceAllString(string(want), "") {
			t.Errorf("%s of %.200s:\n got %.500s\nwant %.500s", route, question, got, want)
		}
	}
}

// quote writes a text as a string of JavaScript.
func quote(text string) string {
	quoted, _ := json.Marshal(text)
	return string(quoted)
}

func TestSiteIsSmall(t *testing.T) {
	staticSite(t)
	if shared.size > 5<<20 {
		t.Errorf("the site has %d bytes, which is more than 5 MiB", shared.size)
	}
	list := exec.Command("go", "list", "-deps", "./worker")
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	packages, err := list.Output()
	if err != nil || strings.Contains(string(packages), "net/http") || strings.Contains(string(packages), "/cli") {
		t.Errorf("the worker must do without HTTP and the command line: %v\n%s", err, packages)
	}
}

func TestSiteOverwritesNothingElse(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "index.html"), []byte("My course"), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, err := site.Write(t.Context(), folder); err == nil || !strings.Contains(err.Error(), "such as index.html") {
		t.Errorf("got %v", err)
	}
}

// This host also labels the WebAssembly as compressed, as some do, so the browser unpacks it.
func TestSiteShowsProgress(t *testing.T) {
	held := make(chan struct{})
	b := onStaticSite(t, func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".gz") {
			w.Header().Set("Content-Encoding", "gzip")
			select {
			case <-held:
			case <-r.Context().Done():
			}
		}
	})
	b.do(chromedp.Navigate(b.url))
	b.see("#loading:has(progress)", "Loading")
	close(held)
	b.see(".node", "[square]")
}

func TestSiteKeepsThePolicy(t *testing.T) {
	b := onStaticSite(t, nil)
	b.open("")
	b.mayLog.Store(true)
	b.await(`(() => { try { document.body.innerHTML = "<b>" } catch (error) { return error } })()`, "TrustedHTML")
	b.await(`new Promise(done => {
		addEventListener("securitypolicyviolation", event => event.effectiveDirective === "img-src" && done("refused"));
		new Image().src = "data:,";
	})`, "refused")
}

func TestSiteOutlivesItsWorkersWithNoNetwork(t *testing.T) {
	b := onStaticSite(t, nil)
	b.open(link("pane", "run"))
	b.isAway.Store(true)
	b.mayLog.Store(true)
	b.evaluate(`(({terminate, postMessage}) => {
		window.ended = 0;
		Worker.prototype.terminate = function () { ended++; terminate.call(this) };
		Worker.prototype.postMessage = function (message) { postMessage.call(this, window.spoil?.(message) ?? message) };
	})(Worker.prototype)`)
	stillWorks := func() {
		b.Helper()
		b.assert("window.ended > 0")
		b.evaluate("(window.ended = 0, window.spoil = null)")
		b.paste(link("pane", "run", "program", "6 * 7"))
		b.click("#run")
		b.see(".output:not(.stale)", "[42\n]")
	}

	// The page answers a click while a program runs on, and Stop ends the worker.
	b.paste(link("pane", "run", "program", `puts("begun"); `+slowLoop))
	b.do(chromedp.Click(chromedp.CSS("#run")))
	b.stopAt("begun\n")
	stillWorks()

	nest := func(before, inner, after string) string {
		return strings.Repeat(before, 1900) + inner + strings.Repeat(after, 1900)
	}
	b.paste(link("program", nest("{", nest("f(", "", ")")+";", "}")))
	b.see("#result .bad", "nested too deeply for the browser")
	stillWorks()

	// No input is known to make Go panic, so this makes the question unreadable.
	b.evaluate(`window.spoil = message => ({...message, route: 1n})`)
	b.click("#run")
	b.see(".runner .bad", "crashed")
	stillWorks()
}
