// The frame of the page: it shows one view at a time, and has the buttons that all views share.

import { Address } from "./address.js";
import { Channel, connect, isStatic } from "./api.js";
import { byId, html, toast } from "./dom.js";
import { setUpDivider } from "./parts/divider.js";
import { openHelp } from "./parts/help.js";
import { examplesFor, setUpMenu } from "./parts/menu.js";
import { setUpPrinting } from "./parts/print.js";
import { Shelf } from "./parts/shelf.js";
import { SourcePanel } from "./parts/source.js";
import { fieldTabs, tabs } from "./parts/tabs.js";
import { setUpTheme } from "./parts/theme.js";
import { grammarSource, grammarView } from "./views/grammar.js";
import { languageView } from "./views/language.js";
import { programView } from "./views/program.js";
import { regexView } from "./views/regex.js";
import { Runner } from "./views/runner.js";
import { stepView } from "./views/step.js";
import { kindOf, Work } from "./work.js";

/** @import { Report } from "./api.js" */
/** @import { Example } from "./parts/menu.js" */
/** @import { Field } from "./work.js" */

/**
 * @typedef {object} View
 * @property {SourcePanel} source on the left
 * @property {HTMLElement} [under] the source
 * @property {HTMLElement} element on the right
 * @property {Field[]} inputs the fields that its answer depends on
 * @property {() => void} refresh
 * @property {() => void} [leave]
 */

/** @typedef {{examples: Example[], choices: Record<string, {value: string, title: string}[]>}} Menus */

const titles = { program: "Program", step: "Step", grammar: "Grammar", regex: "Regex", language: "Language" };

class Page {
  #work = new Work();
  #address;
  #runner;
  /** @type {Map<string, View>} */
  #views;
  /** @type {View | undefined} */
  #shown;
  /** A phone shows one side at a time. */
  #sides = tabs("side", "Side", { source: "Source", sample: "Sample", result: "Result" }, (side) => {
    this.#turnTo(side);
    this.#shown?.refresh(); // what was hidden could not scroll to its step
  });

  /** @param {Menus} menus */
  constructor({ examples, choices }) {
    const work = this.#work;
    this.#address = new Address(work, (view) => examplesFor(view, examples)[0]?.fields ?? {});
    const program = new SourcePanel(work, "program", {
      label: "Program",
      file: "program.mc",
      kind: "program",
      route: () => "check",
      inputs: ["view", "panic"],
      question: () => ({ panic: work.get("view") === "step" && work.has("panic") }),
    });
    const grammar = grammarSource(work, choices);
    this.#runner = new Runner(work, program);
    this.#views = new Map([
      ["program", programView(work, program, this.#runner)],
      ["step", stepView(work, program)],
      ["grammar", grammarView(work, grammar)],
      ["regex", regexView(work)],
      ["language", languageView(work, grammar)],
    ]);
    byId("views").append(fieldTabs(work, "view", "View", titles));
    this.#address.follow();
    byId("sides").append(this.#sides.element);
    new Shelf(byId("drafts"), work);
    setUpMenu(/** @type {HTMLSelectElement} */ (byId("examples")), work, examples);
    work.watch(["view"], () => this.#show());
    work.watch(["lecture"], () => this.#showLecture());
    for (const view of this.#views.values()) work.watch(view.inputs, () => view === this.#shown && view.refresh());

    addEventListener("keydown", (event) => this.#key(event));
    addEventListener("action", (event) => work.open(/** @type {CustomEvent} */ (event).detail));
    byId("run").addEventListener("click", () => this.#run());
    byId("share").addEventListener("click", () => this.#share());
    byId("help").addEventListener("click", () =>
      openHelp(work.get("view") === "language" ? "playground/the-language-view" : kindOf(work.get("view"))));
    byId("lecture").addEventListener("click", () => work.set({ lecture: work.has("lecture") ? "" : "1" }));
    byId("more").addEventListener("click", () => byId("more").hidePopover?.());
    this.#showLecture();
    this.#show();
  }

  #showLecture() {
    const isOn = document.documentElement.classList.toggle("lecture", this.#work.has("lecture"));
    byId("lecture").ariaPressed = String(isOn);
  }

  /** @param {string} side */
  #turnTo(side) {
    document.body.dataset.side = side;
    this.#sides.show(side);
  }

  #show() {
    const view = this.#views.get(this.#work.get("view"));
    if (!view) return;
    this.#shown?.leave?.();
    this.#shown?.under?.remove();
    this.#shown = view;
    document.body.dataset.view = this.#work.get("view");
    document.title = `${Reflect.get(titles, this.#work.get("view"))} · Munch playground`;
    if (!view.source.element.isConnected) byId("source").replaceChildren(view.source.element);
    if (view.under) byId("source").append(view.under);
    byId("result").replaceChildren(html("h2", {}, "Result"), view.element);
    byId("side-source").textContent = view.source.label;
    byId("side-sample").hidden = this.#work.get("view") !== "language";
    this.#turnTo({ step: "result", language: "sample" }[this.#work.get("view")] ?? "source");
    byId("run").hidden = kindOf(this.#work.get("view")) !== "program";
    view.source.check();
    view.refresh();
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const digit = event.altKey && !event.ctrlKey ? Number(event.code.replace("Digit", "")) : 0;
    const view = [...this.#views.keys()][digit - 1];
    // On a Mac, Option with a digit types a character such as #.
    if (view && (event.key === String(digit) || !(event.target instanceof HTMLTextAreaElement))) {
      event.preventDefault();
      this.#work.set({ view });
      byId("result").focus();
    } else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      this.#run();
    }
  }

  #run() {
    if (byId("run").hidden) return; // a program that is not on show is not run
    this.#work.set({ view: "program", pane: "run" });
    this.#turnTo("result");
    this.#runner.run();
  }

  async #share() {
    this.#address.save();
    const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
    let reach = "";
    if (isLocal) reach = ` It opens only on this computer${isStatic ? "" : ", while “munch serve” runs"}.`;
    else if (!isStatic) reach = " It opens only where this server can be reached.";
    try {
      await navigator.clipboard.writeText(location.href);
      toast(`Link copied.${reach}`);
    } catch {
      toast(`The address bar now holds the link: copy it from there.${reach}`);
    }
  }
}

async function start() {
  const [status, progress] = [byId("loading-status"), /** @type {HTMLProgressElement} */ (byId("progress"))];
  status.textContent = "Loading the compiler…";
  try {
    await connect((fraction) => (progress.value = fraction));
  } catch (error) {
    status.textContent = `The compiler could not be loaded. Reload the page to try again. (${error})`;
    return;
  }
  new Channel().ask("examples", {}, (/** @type {Partial<Menus> & Report} */ { examples, choices = {}, blocks }) => {
    status.textContent = blocks?.[0].text ?? "";
    if (!examples) return;
    byId("loading").remove();
    document.body.classList.remove("loading");
    new Page({ examples, choices });
  });
}

setUpTheme(byId("theme"));
setUpDivider(byId("divider"));
setUpPrinting();
start();
