package playground

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	control "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/css"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/munch-lang/munch/internal/playground/site"
	"github.com/munch-lang/munch/internal/testkit/testenv"
)

// All tests share one Chromium and one static site. Each is made when a test first needs it, and never under -short.
var shared struct {
	starting, building sync.Once
	chromium           context.Context
	folder             string
	size               int
	errs               [2]error
	cleanups           []func()
	questions          sync.Map       // each route and question that the server has answered
	asking             sync.WaitGroup // the tests that may still add to them
}

func TestMain(m *testing.M) {
	// TestSiteAnswersAsTheServerDoes waits for the other parallel tests, so it needs a place besides theirs.
	flag.Parse()
	places := flag.Lookup("test.parallel").Value
	_ = places.Set(fmt.Sprint(places.(flag.Getter).Get().(int) + 1)) // a number is always valid
	m.Run()
	for _, cleanup := range shared.cleanups {
		cleanup()
	}
}

func chromium(t *testing.T) context.Context {
	if testing.Short() {
		t.Skip("this test needs a browser")
	}
	program := testenv.Need(t, "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
	shared.starting.Do(func() {
		// The defaults turn off background networking, and the sandbox for root alone.
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.DisableGPU,
			chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
			chromedp.WSURLReadTimeout(time.Minute))
		ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
		ctx, closeFirstTab := chromedp.NewContext(ctx)
		shared.cleanups = append(shared.cleanups, closeFirstTab, stop)
		shared.chromium, shared.errs[0] = ctx, chromedp.Do(ctx)
	})
	if shared.errs[0] != nil {
		t.Fatal(shared.errs[0])
	}
	return shared.chromium
}

func staticSite(t *testing.T) string {
	if testing.Short() {
		t.Skip("this test builds the WebAssembly")
	}
	shared.building.Do(func() {
		shared.folder, shared.errs[1] = os.MkdirTemp("", "site")
		if shared.errs[1] == nil {
			shared.cleanups = append(shared.cleanups, func() { _ = os.RemoveAll(shared.folder) })
			shared.size, shared.errs[1] = site.Write(context.Background(), shared.folder)
		}
	})
	if shared.errs[1] != nil {
		t.Fatal(shared.errs[1])
	}
	return shared.folder
}

// A browser is a tab with storage of its own, and a host for it. Its test fails on any error in the console.
type browser struct {
	*testing.T
	ctx       context.Context
	url       string
	isStatic  bool
	hasOpened bool
	isAway    atomic.Bool // the host hangs up on every request
	mayLog    atomic.Bool // the test expects the console to complain
}

// onBoth runs a test against the server, and against the static site. Most tests need only the server: the page
// is the same on both, and TestSiteAnswersAsTheServerDoes asks the static site all that they have asked.
func onBoth(t *testing.T, test func(*browser)) {
	asksInParallel(t)
	t.Run("server", func(t *testing.T) { test(onServer(t)) })
	t.Run("static", func(t *testing.T) { test(onStaticSite(t, nil)) })
}

// asksInParallel lets a test that uses the server run beside others, since a browser spends much time waiting.
func asksInParallel(t *testing.T) {
	shared.asking.Add(1)
	t.Cleanup(shared.asking.Done)
	t.Parallel()
}

func onServer(t *testing.T) *browser {
	asksInParallel(t)
	handler := newHandler("")
	return newBrowser(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		question, _ := io.ReadAll(r.Body)
		r.Body = io.NopCloser(bytes.NewReader(question))
		handler.ServeHTTP(w, r)
		if route, isQuestion := strings.CutPrefix(r.URL.Path, "/api/"); isQuestion && r.Context().Err() == nil {
			shared.questions.Store([2]string{route, string(question)}, true)
		}
	}), "/")
}

// onStaticSite serves the files under a path, as a course would. A filter may stand before them.
func onStaticSite(t *testing.T, filter func(http.ResponseWriter, *http.Request)) *browser {
	t.Parallel()
	chromium(t) // with no browser, there is no need to build
	const path = "/~course/munch/"
	files := http.StripPrefix(path, http.FileServer(http.Dir(staticSite(t))))
	b := newBrowser(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if filter != nil {
			filter(w, r)
		}
		files.ServeHTTP(w, r)
	}), path)
	b.isStatic = true
	return b
}

func newBrowser(t *testing.T, host http.Handler, path string) *browser {
	b := &browser{T: t}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if b.isAway.Load() {
			panic(http.ErrAbortHandler)
		}
		host.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)

	var lock sync.Mutex
	var complaints []string
	ctx, stop := chromedp.NewContext(chromium(t), chromedp.WithNewBrowserContext(),
		chromedp.WithListener(func(event any) {
			lock.Lock()
			defer lock.Unlock()
			if text := b.complaint(event); text != "" {
				complaints = append(complaints, text)
			}
		}))
	ctx, giveUp := context.WithTimeout(ctx, 5*time.Minute)
	t.Cleanup(func() {
		stop()
		giveUp()
		lock.Lock()
		defer lock.Unlock()
		for _, text := range complaints {
			t.Error(text)
		}
	})
	b.ctx, b.url = ctx, server.URL+path
	b.do(chromedp.EmulateViewport(1366, 768))
	// No test listens to these events, which take a fifth of the time. A failed load still shows in the log.
	for _, disable := range []cdp.Command[cdp.Empty, cdp.Empty]{network.Disable, css.Disable} {
		if _, err := chromedp.Call(ctx, disable, cdp.Empty{}); err != nil {
			t.Fatal(err)
		}
	}
	return b
}

func (b *browser) complaint(event any) string {
	switch e := event.(type) {
	case *runtime.EventExceptionThrown:
		return fmt.Sprintf("exception: %s %+v", e.ExceptionDetails.Text, e.ExceptionDetails.Exception)
	case *runtime.EventConsoleAPICalled:
		if !b.mayLog.Load() {
			return fmt.Sprintf("the page called console.%s", e.Type)
		}
	case *log.EventEntryAdded:
		if e.Entry.Level == "error" && !b.mayLog.Load() {
			return fmt.Sprintf("console: %s %s", e.Entry.Text, e.Entry.URL)
		}
	}
	return ""
}

// link returns the fragment of a link, from the names and values of its fields.
func link(fields ...string) string {
	values := url.Values{}
	for i := 0; i < len(fields); i += 2 {
		values.Set(fields[i], fields[i+1])
	}
	return "#v=1&" + values.Encode()
}

func (b *browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.Fatal(err)
	}
}

func (b *browser) evaluate(expression string) string {
	b.Helper()
	value, err := chromedp.Run(b.ctx,
		chromedp.Evaluate[string]("Promise.resolve("+expression+").then(String)", chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatal(err)
	}
	return value
}

// open loads the page afresh, with the fragment of a link.
func (b *browser) open(fragment string) {
	b.Helper()
	if b.hasOpened {
		b.do(chromedp.Navigate("about:blank"))
	}
	b.hasOpened = true
	b.do(chromedp.Navigate(b.url + fragment))
	b.settle()
}

// paste puts a link into the address bar of the open page, which is quicker than to load it afresh.
func (b *browser) paste(fragment string) {
	b.Helper()
	b.evaluate(fmt.Sprintf("location.hash = %q", fragment))
	b.settle()
}

// assert waits until an expression is true.
func (b *browser) assert(expression string) {
	b.Helper()
	b.await("Boolean("+expression+")", "true")
}

// choose picks the first entry of a menu that has this text.
func (b *browser) choose(selector, text string) {
	b.Helper()
	b.evaluate("document.activeElement.blur()")
	b.focus(selector)
	b.evaluate(fmt.Sprintf(`(menu => {
		menu.value = [...menu.options].find(option => option.text.includes(%q)).value;
		for (const type of ["input", "change"]) menu.dispatchEvent(new Event(type));
	})(document.activeElement)`, text))
	b.settle()
}

// await waits until an expression has the wanted text in its value.
func (b *browser) await(expression, want string) {
	b.Helper()
	var got string
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if got = b.evaluate(expression); strings.Contains(got, want) {
			return
		}
	}
	b.Fatalf("%s is %q, want %q in it", expression, got, want)
}

func (b *browser) settle() {
	b.Helper()
	b.await("document.body?.ariaBusy", "false")
}

// see waits for a text among the visible elements that match. Each one's text stands in brackets, as [a][b].
func (b *browser) see(selector, want string) {
	b.Helper()
	b.await(fmt.Sprintf("[...document.querySelectorAll(%q)].filter(e => e.getClientRects().length)"+
		".map(e => `[${e.value || e.textContent}]`).join('')", selector), want)
}

func (b *browser) click(selector string) {
	b.Helper()
	b.settle() // an answer that is still to come may move the element
	b.do(chromedp.Click(chromedp.CSS(selector)))
	b.settle()
}

func (b *browser) press(keys string, modifiers ...chromedp.Modifier) {
	b.Helper()
	b.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
	b.settle()
}

func (b *browser) focus(selector string) {
	b.Helper()
	b.do(chromedp.Focus(chromedp.CSS(selector)))
}

// retype types over the text of a control.
func (b *browser) retype(selector, text string) {
	b.Helper()
	b.focus(selector)
	b.evaluate("document.activeElement.select()")
	b.press(text)
}

// downloads lets the page save files, and returns a function that waits for one and reads it.
func (b *browser) downloads() func(name string) string {
	folder := b.TempDir()
	_, err := chromedp.CallBrowser(b.ctx, control.SetDownloadBehavior, control.SetDownloadBehaviorParams{
		Behavior: "allow", DownloadPath: folder, BrowserContextID: chromedp.FromContext(b.ctx).BrowserContextID,
	})
	if err != nil {
		b.Fatal(err)
	}
	return func(name string) string {
		var saved []byte
		for deadline := time.Now().Add(time.Minute); len(saved) == 0 && time.Now().Before(deadline); {
			time.Sleep(20 * time.Millisecond)
			saved, _ = os.ReadFile(filepath.Join(folder, name))
		}
		return string(saved)
	}
}

// hover moves the mouse to the element that matches and has this text.
func (b *browser) hover(selector, text string) {
	b.Helper()
	x, y := b.centre(selector, text)
	b.do(chromedp.MouseEvent("mouseMoved", x, y))
}

// clickOn clicks the first element that matches and has this text.
func (b *browser) clickOn(selector, text string) {
	b.Helper()
	b.do(chromedp.MouseClickXY(b.centre(selector, text)))
	b.settle()
}

func (b *browser) centre(selector, text string) (x, y float64) {
	b.Helper()
	// A new picture is put in its place when it is first drawn.
	b.evaluate("new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn)))")
	centre := b.evaluate(fmt.Sprintf("(r => `${r.x + r.width / 2} ${r.y + r.height / 2}`)"+
		"([...document.querySelectorAll(%q)].find(e => e.textContent.trim() === %q).getBoundingClientRect())",
		selector, text))
	if _, err := fmt.Sscan(centre, &x, &y); err != nil {
		b.Fatal(err)
	}
	return x, y
}
