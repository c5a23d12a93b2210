// The Program view: each stage of the compiler beside the source, and the running program.

import { Channel } from "../api.js";
import { button, html } from "../dom.js";
import { Outline } from "../parts/outline.js";
import { ReportPane } from "../parts/report.js";
import { fieldTabs } from "../parts/tabs.js";

/** @import { Report, Span } from "../api.js" */
/** @import { View } from "../main.js" */
/** @import { Item } from "../parts/outline.js" */
/** @import { SourcePanel } from "../parts/source.js" */
/** @import { Work } from "../work.js" */

const panes = { tokens: "Tokens", tree: "Tree", symbols: "Symbols", ir: "Three-address code", run: "Output" };

/**
 * @param {Work} work
 * @param {SourcePanel} source
 * @param {Runner} runner
 * @returns {View}
 */
export function programView(work, source, runner) {
  const [channel, partChannel] = [new Channel(), new Channel()];
  const report = new ReportPane((span) => source.point(span));
  const outline = new Outline((span) => source.point(span), showPart);
  const treeOptions = html("div", { class: "options" },
    work.checkbox("outline", "Outline"), work.checkbox("types", "Types"), work.checkbox("concrete", "Parse tree"));
  const bar = html("div", { class: "bar" }, fieldTabs(work, "pane", "Stage", panes), treeOptions);
  const stage = html("div", { class: "stage" }, outline.element, report.element);
  const element = html("div", { class: "column" }, bar, stage, runner.element);
  let question = {};
  /** The part of the tree on show, as JSON. While it stays the same, so does the picture. */
  let shownPart = "";

  /** @param {number} node */
  function showPart(node) {
    partChannel.ask("part", { ...question, node }, ({ blocks }) => {
      const part = JSON.stringify(blocks, (key, value) => (key === "node" ? undefined : value));
      if (part !== shownPart) report.show(blocks, `part ${blocks?.[0].tree?.nodes[0].id}`);
      shownPart = part;
      const [tree] = report.trees;
      if (!tree) return;
      tree.markNode(node || -1);
      tree.onChoose = (id) => outline.select(id);
    });
  }

  function refresh() {
    const pane = work.get("pane");
    const isOutlined = pane === "tree" && work.has("outline");
    const text = work.get("program");
    treeOptions.hidden = pane !== "tree";
    outline.element.hidden ||= !isOutlined;
    stage.hidden = pane === "run";
    runner.element.hidden = pane !== "run";
    source.onCursor = (cursor) => (isOutlined ? outline : report).markAt(cursor);
    source.point(undefined);
    leave();
    if (pane === "run") return;
    question = { source: text, types: work.has("types"), concrete: work.has("concrete") };
    channel.ask(isOutlined ? "outline" : pane, question, (/** @type {{items?: Item[]} & Report} */ answer) => {
      const { items = [], blocks } = answer;
      outline.element.hidden = items.length === 0;
      outline.load(items, text, blocks?.[0].offer);
      if (items.length === 0) {
        shownPart = "";
        report.show(blocks, pane);
      }
      if (source.editor.hasFocus) source.onCursor?.(source.editor.cursor);
    });
  }

  function leave() {
    channel.cancel();
    partChannel.cancel();
  }

  return { source, element, inputs: ["program", "pane", "types", "concrete", "outline"], refresh, leave };
}

/** @typedef {{output: string, fault: Span}} RunResult */

/** A Runner is the Output pane: what the program reads, and what it writes. */
export class Runner {
  #work;
  #source;
  #channel = new Channel({ retries: false });
  #stop = button("Stop", () => this.#reset(), { id: "stop" });
  #output = html("pre", { class: "output", tabindex: 0, role: "group", "aria-label": "Output" });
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
      html("label", {}, html("h3", {}, "Input"), work.bind("input", input)),
      html("h3", {}, "Output"), this.#output, html("div", { class: "ending" }, this.#ending.element, this.#stop));
    work.watch(["program", "input"], () => this.#reset());
    this.#reset();
  }

  #reset() {
    this.#channel.cancel();
    this.#stop.hidden = true;
    this.#output.classList.add("stale");
    this.#ending.show([{ text: "Press Run, or Ctrl+Enter.", tone: "hint" }]);
  }

  run() {
    this.#stop.hidden = false;
    this.#ending.show([{ text: "Running…", tone: "hint" }]);
    const question = { source: this.#work.get("program"), input: this.#work.get("input") };
    this.#channel.ask("run", question, (/** @type {Partial<RunResult> & Report} */ { output = "", fault, blocks }) => {
      this.#stop.hidden = true;
      this.#output.textContent = output;
      this.#output.classList.remove("stale");
      this.#ending.show(blocks);
      this.#source.editor.mark(fault ? [{ span: fault, kind: "fault" }] : []);
    });
  }
}
