package playground

import (
	"testing"

	"github.com/chromedp/chromedp"
)

func TestConsole(t *testing.T) {
	const sum = `printf("n? "); int n, sum = 0; while (scanf("%d", &n) == 1) { sum += n; printf("n? "); } output(sum);`
	onBoth(t, func(b *browser) {
		b.open(link("program", sum))
		b.click("#run")
		b.see(".ending", "waiting for input")
		b.press("20\r")
		b.press("22\r")
		b.see(".output", "[n? 20\nn? 22\nn? ]")
		b.press("d", chromedp.ModifierCtrl)
		b.see(".output, .ending p", "[n? 20\nn? 22\nn? 42\n][The program ended with exit code 0.]")

		b.retype("[name=input]", "5")
		b.click("#run")
		b.see(".output", "[n? n? 5\n]")
		b.see(".ending", "The input ran out")
		b.click("#more-input")
		b.press("2\r")
		b.click("#end-input")
		b.see(".output", "[n? n? 2\nn? 7\n]")

		b.paste(link("pane", "run", "program", `putchar(195); for (int i = 0; i < 99999; i++); putchar(169); input()`))
		b.click("#run")
		b.press("1\r")
		b.see(".output", "[é1\n1\n]") // the character came in two writes

		// This one never ends, nor does its line.
		b.paste(link("pane", "run", "program", `printf("so far"); `+slowLoop))
		b.do(chromedp.Click(chromedp.CSS("#run")))
		b.stopAt("so far")
		b.see(".output:not(.stale), .ending p", "[so far][Stopped.")
	})
}

const slowLoop = "float x = 2; while (1) x = x ** 1.0001 / x + 1;"

// stopAt presses Stop as soon as the output is this. The page does the waiting, so no limit can come between.
func (b *browser) stopAt(output string) {
	b.Helper()
	b.evaluate(`new Promise(done => {
		const look = () => document.querySelector(".output").textContent === ` + quote(output) + ` ?
			done(document.querySelector("#stop").click()) : setTimeout(look, 10);
		look();
	})`)
}
