package playground

import (
	"context"
	"fmt"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/munch-lang/munch/internal/testkit/testenv"
)

// A browser is Chromium with a playground of its own. Its test fails on any error in the console.
type browser struct {
	*testing.T
	ctx context.Context
	url string
}

func newBrowser(t *testing.T) *browser {
	program := testenv.Need(t, "chromium", "chromium-browser", "google-chrome")
	server := httptest.NewServer(newHandler(""))
	t.Cleanup(server.Close)

	// The defaults turn off background networking, and the sandbox for root alone.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.DisableGPU, chromedp.WindowSize(1280, 800),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Minute))
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx, chromedp.WithListener(func(event any) {
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("exception: %s %+v", e.ExceptionDetails.Text, e.ExceptionDetails.Exception)
		case *runtime.EventConsoleAPICalled:
			t.Errorf("the page called console.%s", e.Type)
		case *log.EventEntryAdded:
			if e.Entry.Level == "error" {
				t.Errorf("console: %s %s", e.Entry.Text, e.Entry.URL)
			}
		}
	}))
	t.Cleanup(stop)
	return &browser{t, ctx, server.URL}
}

func (b *browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.Fatal(err)
	}
}

func (b *browser) evaluate(expression string) string {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		b.Fatal(err)
	}
	return value
}

// open loads the page afresh, with the fragment of a link.
func (b *browser) open(fragment string) {
	b.Helper()
	b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(b.url+"/"+fragment))
	b.settle()
}

// await waits until an expression has the wanted text in its value.
func (b *browser) await(expression, want string) {
	b.Helper()
	var got string
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if got = b.evaluate(expression); strings.Contains(got, want) {
			return
		}
	}
	b.Fatalf("%s is %q, want %q in it", expression, got, want)
}

func (b *browser) settle() {
	b.Helper()
	b.await("document.body.ariaBusy", "false")
}

// see waits for a text among the visible elements that match. Each one's text stands in brackets, as [a][b].
func (b *browser) see(selector, want string) {
	b.Helper()
	b.await(fmt.Sprintf("[...document.querySelectorAll(%q)].filter(e => e.getClientRects().length)"+
		".map(e => `[${e.value || e.textContent}]`).join('')", selector), want)
}

func (b *browser) click(selector string) {
	b.Helper()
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

// hover moves the mouse to the element that matches and has this text.
func (b *browser) hover(selector, text string) {
	b.Helper()
	var x, y float64
	centre := b.evaluate(fmt.Sprintf("(r => `${r.x + r.width / 2} ${r.y + r.height / 2}`)"+
		"([...document.querySelectorAll(%q)].find(e => e.textContent.trim() === %q).getBoundingClientRect())", selector, text))
	if _, err := fmt.Sscan(centre, &x, &y); err != nil {
		b.Fatal(err)
	}
	b.do(chromedp.MouseEvent("mouseMoved", x, y))
}
