package playground

import (
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const editor = ".editor textarea"

func TestTypeFixAndRun(t *testing.T) {
	onBoth(t, func(b *browser) {
		b.open("")
		b.retype(editor, "int main(void) {\routput(input() ** 2)\r}")
		b.see(".colours .keyword", "[int][void]")
		b.see(".problems .error", "expected ;")
		b.see(".colours .has-error", "[")
		b.click(".fix")
		b.see(editor, "[int main(void) {\n    output(input() ** 2);\n}]")
		b.see(".status", "No problems")
		b.press("z", chromedp.ModifierCtrl)
		b.see(".status", "1 error")
		b.settle()
		b.press(".", chromedp.ModifierCtrl)
		b.see(".status", "No problems")

		b.click("#pane-run")
		b.retype("[name=input]", "12")
		b.click("#view-step")
		b.click("#run")
		b.see(".output", "[144\n]")

		b.retype(editor, "while (1) output(1);")
		b.press(kb.Enter, chromedp.ModifierCtrl)
		b.see(".runner .bad", "In line 1, the program was stopped at the limit")
		b.retype(editor, "6 * 7")
		b.click("#run")
		b.see(".output", "[42\n]")
	})
}

func TestPointingLinksBothWays(t *testing.T) {
	b := onServer(t)
	b.open("#v=1&program=" + url.QueryEscape("/* 😀 */ int n = input(); output(n * 8);"))
	for _, c := range []struct{ pane, item, text, source string }{
		{"tree", ".node", "*", "n * 8"},
		{"tokens", "td", "output", "output"},
		{"symbols", "td", "variable", "n"},
		{"ir", "td", "t1 = n << 3", "n * 8"},
	} {
		b.click("#pane-" + c.pane)
		b.hover(c.item, c.text)
		b.see(".marks mark", "["+c.source+"]")
	}
	b.click("#pane-tree")
	b.focus(editor)
	b.press(kb.End + strings.Repeat(kb.ArrowLeft, 3))
	b.see(".node.current", "[8]")
	b.focus(".canvas")
	b.press(kb.ArrowUp)
	b.see(".marks mark", "[n * 8]")

	const transform = `document.querySelector(".surface > g").getAttribute("transform")`
	for _, move := range []func(){
		func() { b.press("+") },
		func() { b.press(kb.ArrowLeft, chromedp.ModifierShift) },
		func() { b.do(chromedp.DragAndDropXY(1100, 300, 1000, 350, 3)) },
	} {
		before := b.evaluate(transform)
		if move(); b.evaluate(transform) == before {
			b.Errorf("the tree stayed at %s", before)
		}
	}
}

func TestSteppingThroughTheParseTree(t *testing.T) {
	b := onServer(t)
	b.open("#v=1&view=step&concrete=1&program=2*3%2B4")
	b.see(".tree", "[")
	b.see(".node:not(.unborn)", "[Snippet]")
	b.click(".jumps button:nth-child(2)")
	b.see(".narration", "take it")
	b.see(".lookahead", "[*]")
	b.see(".node.token:not(.unborn)", "[2]")
	b.click(".jumps button:nth-child(2)")
	b.see(".narration", "leave it")
	b.see(".stack li", "[Expression(min 14)left: 3][Expression(min 1)left: 2, then *]")
	b.see(".marks mark", "[2*3][+]")
	b.press(kb.ArrowRight)
	b.see(".narration", "Leave Expression")
	b.click(".back")
	b.see(".narration", "leave it")
	if got := b.evaluate(`document.querySelectorAll(".node.token:not(.unborn)").length`); got != "3" {
		b.Errorf("%s tokens are in the tree, want 3", got)
	}

	b.retype(editor, "int x = (1;")
	b.click("[title='First step']")
	b.click(".jumps button:nth-child(3)")
	b.see(".narration", "Error: expected )")
}

func TestGrammarView(t *testing.T) {
	b := onServer(t)
	b.open("#v=1&view=grammar")
	b.retype(editor, "E -> E + E | id")
	b.see("#result td", "[E][no][{ id }][{ + $ }]")
	for _, c := range []struct{ topic, selector, want string }{
		{"classes", ".bad", "Every method"},
		{"table", "td.conflict", "[s3/r1]"},
		{"states", ".node.marked", "E → E + E •"},
		{"ambiguity", ".beside .tree", "[EEEid+Eid+Eid]"},
		{"ambiguity", ".beside .tree", "[EEid+EEid+Eid]"},
		{"diagrams", ".drawing text", "[E][E][+][E][id]"},
		{"parse", ".verdict", "Not accepted"},
	} {
		b.click("#topic-" + c.topic)
		b.see(c.selector, c.want)
	}
	b.retype("[name=sentence]", "id + id")
	b.see("td.lit", "[s2]")
	b.click(".parse-panes + .console .next")
	b.see("td.lit", "[1][r2]")
	b.see("#source tr.current", "E → id")

	b.click("#topic-transform")
	b.click(".actions button")
	b.see(editor, "E' →")
	b.retype(editor, "E -> a %prec")
	b.see(".problems .error", "1:13")
}

func TestParseFitsASmallScreen(t *testing.T) {
	b := onServer(t)
	b.do(chromedp.EmulateViewport(1024, 700))
	b.open("#v=1&view=grammar&topic=parse&" + url.Values{
		"grammar":  {"Stmt -> if Expr then Stmt | if Expr then Stmt else Stmt | other\nExpr -> b"},
		"sentence": {"if b then if b then other else other"},
	}.Encode())
	b.see(".parse-trace th", "[Action]")
	b.assert(`[...document.querySelectorAll(".grid")].every(e => e.scrollWidth <= e.clientWidth)`)
}

func TestRegexView(t *testing.T) {
	b := onServer(t)
	b.open("#v=1&view=regex")
	b.retype(editor, "(a|b")
	b.see(".problems .error", "never closed")
	b.press(")*abb")
	b.retype("[name=text]", "abb")
	b.see("h3", "[Thompson's NFA: 11 states][DFA by the subset construction: 5 states][Minimal DFA: 4 states]")
	b.click(".next")
	b.await(`[...document.querySelectorAll(".node.current text")].map(e => e.textContent).sort()`,
		"1,2,3,4,6,7,8,B,B")
	b.click("#stage-dfa")
	b.click("[title='Last step']")
	b.see("td.lit", "[E]")
	b.see(".narration", "it matches")

	b.retype(editor, "a + λ")
	b.see(".problems", "“Theory”")
	b.click("[name=theory]")
	b.click("#stage-minimal")
	b.see("h3", "[Minimal DFA: 2 states]")

	b.paste("#v=1&view=regex&rules=1&regex=A+a%0AABC+abc%0AB+b&text=ab&textStep=3")
	b.see(".narration", "stepped back 1")
}

// These links are in people's notes. Add to them, but change none.
func TestLinksOfVersion1(t *testing.T) {
	onBoth(t, func(b *browser) {
		open := b.open
		for _, c := range []struct{ link, selector, want string }{
			{"#v=1&program=1+%2B+2&types=1", ".node", "[+int"},
			{"#v=1&program=1&concrete=1", ".node", "[Primary]"},
			{"#v=1&program=input%28%29&input=7%0A8&pane=run", "textarea", "[input()][7\n8]"},
			{"#v=1&view=step&program=1&step=2", ".counter", "[3 of"},
			{"#v=1&view=grammar&grammar=S+%E2%86%92+a+S+%7C+b&topic=parse&method=ll1&sentence=a+a&recover=1&sentenceStep=2",
				".verdict, td.lit, .counter", "[Not accepted: 1 error][S → a S][3 of"},
			{"#v=1&view=regex&regex=N+%5B0-9%5D%2B&rules=1&text=42&stage=minimal&textStep=3",
				".diagram-side h3, .narration", `[Minimal DFA: 2 states][Take N "42".]`},
		} {
			open(c.link)
			if b.isStatic { // which is slow to load
				open = b.paste
			}
			b.see(c.selector, c.want)
			b.evaluate(`document.querySelector("#toast").textContent = ""`) // or the last link's would be taken for it
			b.click("#share")
			b.see("#toast", "It opens only on this computer")
			if got := b.evaluate("location.hash"); got != c.link {
				b.Errorf("%s was written back as %s", c.link, got)
			}
		}
		b.paste("#v=2&program=1")
		b.see("#toast", "later version")
		b.paste("#v=1&view=nowhere&pane=x&step=NaN&method=y&future=1&program=7")
		b.see(".node", "[7]")
	})
}

func TestWorkSurvivesAReload(t *testing.T) {
	b := onServer(t)
	b.open("")
	b.focus("#examples")
	b.press(kb.ArrowDown)
	b.see(editor, "[2 + 3 * 4 ** 2]")
	b.press("4", chromedp.ModifierAlt)
	b.retype(editor, "é&#%+")
	b.click("#theme")
	theme := b.evaluate("document.documentElement.dataset.theme")
	b.await("location.hash", "regex=%C3%A9%26%23%25%2B")
	b.do(chromedp.Reload())
	b.see(editor, "[é&#%+]")
	b.await("document.documentElement.dataset.theme", theme)
	b.focus("#view-regex")
	b.press(kb.Home)
	b.see(editor, "[2 + 3 * 4 ** 2]")
}

func TestMarkupStaysText(t *testing.T) {
	const markup = "<b>&lt;</b>"
	b := onServer(t)
	b.open("#v=1&" + url.Values{"program": {`puts("` + markup + `");`}, "grammar": {`S -> "` + markup + `"`},
		"regex": {markup}, "text": {markup}, "sample": {markup}}.Encode())
	for _, tabs := range []string{
		"#pane-tree", "#pane-tokens", "#pane-symbols", "#pane-ir", "#pane-run #run", "#view-step [title^=Last]",
		"#view-grammar", "#topic-table", "#topic-states", "#topic-diagrams", "#topic-sentences",
		"#topic-transform", "#view-regex", "#view-language", "#shown-tokens",
	} {
		for tab := range strings.SplitSeq(tabs, " ") {
			b.click(tab)
		}
		b.see("#result", markup)
		if b.evaluate(`document.querySelector("b:not(.dot, .left b)")`) != "null" {
			b.Fatalf("%s made an element of the text", tabs)
		}
	}
}
