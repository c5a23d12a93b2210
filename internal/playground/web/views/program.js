// The Program view: each stage of the compiler beside the source, and the running program.

import { Channel } from "../api.js";
import { button, html } from "../dom.js";
import { ReportPane } from "../parts/report.js";
import { tabs } from "../parts/tabs.js";

/** @import { Report, Span } from "../api.js" */
/** @import { View } from "../main.js" */
/** @import { SourcePanel } from "../parts/source.js" */
/** @import { Work } from "../work.js" */

/**
 * @param {Work} work
 * @param {SourcePanel} source
 * @returns {View}
 */
export function programView(work, source) {
  const channel = new Channel();
  const report = new ReportPane((span) => source.point(span));
  const runner = new Runner(work, source);
  const treeOptions = html("div", { class: "options" }, work.checkbox("types", "Types"), work.checkbox("concrete", "Parse tree"));
  const panes = { tokens: "Tokens", tree: "Tree", symbols: "Symbols", ir: "Three-address code", run: "Run" };
  const bar = html("div", { class: "bar" }, tabs(work, "pane", "Stage", panes), treeOptions);
  const element = html("div", { class: "column" }, bar, report.element, runner.element);

  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || !source.element.isConnected) return;
    event.preventDefault();
    work.set({ view: "program", pane: "run" });
    runner.run();
  });

  function refresh() {
    const pane = work.get("pane");
    treeOptions.hidden = pane !== "tree";
    report.element.hidden = pane === "run";
    runner.element.hidden = pane !== "run";
    source.onCursor = (cursor) => report.markAt(cursor);
    source.point(undefined);
    if (pane === "run") return;
    const question = { source: work.get("program"), types: work.get("types") !== "", concrete: work.get("concrete") !== "" };
    channel.ask(pane, question, ({ blocks }) => {
      report.show(blocks, pane);
      if (source.editor.element.contains(document.activeElement)) report.markAt(source.editor.cursor);
    });
  }

  return { source, element, inputs: ["program", "pane", "types", "concrete"], refresh };
}

/** @typedef {{output: string, fault: Span}} RunResult */

/** A Runner is the Run pane: an input box, a button and the output. */
class Runner {
  #work;
  #source;
  #channel = new Channel();
  #output = html("pre", { class: "output", tabindex: 0, "aria-label": "Output" });
  #ending = new ReportPane();

  /**
   * @param {Work} work
   * @param {SourcePanel} source
   */
  constructor(work, source) {
    this.#work = work;
    this.#source = source;
    const input = html("textarea", { rows: 3, spellcheck: "false", placeholder: "What the program reads" });
    this.#ending.element.role = "status";
    this.element = html("div", { class: "runner" },
      html("div", { class: "launch" },
        html("label", {}, html("h3", {}, "Input"), work.bind("input", input)),
        button("Run", () => this.run(), { class: "primary", id: "run", "aria-keyshortcuts": "Control+Enter" })),
      html("h3", {}, "Output"), this.#output, this.#ending.element);
    work.watch(["program", "input"], () => this.#reset());
    this.#reset();
  }

  #reset() {
    this.#channel.cancel();
    this.#output.classList.add("stale");
    this.#ending.show([{ text: "Press Run, or Ctrl+Enter.", tone: "hint" }]);
  }

  run() {
    this.#ending.show([{ text: "Running…", tone: "hint" }]);
    const question = { source: this.#work.get("program"), input: this.#work.get("input") };
    this.#channel.ask("run", question, (/** @type {Partial<RunResult> & Report} */ { output = "", fault, blocks }) => {
      this.#output.textContent = output;
      this.#output.classList.remove("stale");
      this.#ending.show(blocks);
      this.#source.editor.mark(...(fault ? [{ span: fault, kind: "fault" }] : []));
    });
  }
}
