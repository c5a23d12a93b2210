// The Grammar view: the workbench's reports, and a stepper for a sentence.

import { Channel } from "../api.js";
import { html } from "../dom.js";
import { ReportPane } from "../parts/report.js";
import { SourcePanel } from "../parts/source.js";
import { Stepper } from "../parts/stepper.js";
import { tabs } from "../parts/tabs.js";

/** @import { Block, Report } from "../api.js" */
/** @import { View } from "../main.js" */
/** @import { Work } from "../work.js" */

const topics = {
  sets: "Sets",
  classes: "Classes",
  table: "Table",
  states: "Automaton",
  parse: "Parse",
  ambiguity: "Ambiguity",
  transform: "Transform",
  diagrams: "Diagrams",
};

const methods = { ll1: "LL(1)", lr0: "LR(0)", slr: "SLR(1)", lalr: "LALR(1)", lr1: "LR(1)", backtrack: "Backtrack", any: "Earley" };

/**
 * @param {Work} work
 * @returns {View}
 */
export function grammarView(work) {
  const source = new SourcePanel(work, "grammar", "Grammar", "grammar/check");
  const productions = new ReportPane();
  source.element.classList.add("grammar-source");
  source.element.append(productions.element);

  const report = new ReportPane();
  report.onUse = (grammar) => work.set({ grammar });
  const parse = new Parse(work, (production) => productions.grids[0]?.select([production - 1]));
  const options = Object.entries(methods).map(([value, title]) => html("option", { value }, title));
  work.restrict("method", Object.keys(methods));
  const method = work.bind("method", html("select", { "aria-label": "Method" }, options));
  const bar = html("div", { class: "bar" }, tabs(work, "topic", "Topic", topics), method);
  const element = html("div", { class: "column" }, bar, report.element, parse.element);

  const [listing, channel] = [new Channel(), new Channel()];
  function refresh() {
    const topic = work.get("topic");
    const question = { source: work.get("grammar"), method: work.get("method"), input: work.get("sentence"), recover: work.get("recover") !== "" };
    method.hidden = !["table", "states", "parse"].includes(topic);
    report.element.hidden = topic === "parse";
    parse.element.hidden = topic !== "parse";
    listing.ask("grammar/productions", question, ({ blocks }) => productions.show(blocks));
    if (topic === "parse") {
      channel.ask("grammar/parse", question, (/** @type {Partial<ParseResult> & Report} */ answer) => parse.show(answer));
    } else {
      parse.show({});
      channel.ask(`grammar/${topic}`, question, ({ blocks }) => report.show(blocks, topic));
    }
  }

  return { source, element, inputs: ["grammar", "topic", "method", "sentence", "recover"], refresh, leave: () => channel.cancel() };
}

/** @typedef {{cells?: [number, number][], production?: number, node: number, text: string, tone?: string}} ParseStep */
/** @typedef {{table: Block[], trace: Block[], trees: Block[], steps: ParseStep[], wide: boolean}} ParseResult */

/** A Parse is the stepper for a sentence: the table, the trace and the tree move together. */
class Parse {
  #verdict = new ReportPane();
  #table = new ReportPane();
  #trace = new ReportPane();
  #trees = new ReportPane();
  #panes;
  #narration = html("p", { class: "narration", role: "status" });
  #stepper;
  /** @type {ParseStep[]} */
  #steps = [];

  /**
   * @param {Work} work
   * @param {(production: number) => void} lightProduction
   */
  constructor(work, lightProduction) {
    this.#stepper = new Stepper(work, "sentenceStep", (index) => {
      const { cells = [], production = 0, node, text, tone = "" } = this.#steps[index];
      this.#table.grids[0]?.light(cells);
      this.#trace.grids[0]?.select([index]);
      if (this.#trees.trees.length === 1) this.#trees.trees[0].growTo(index, node);
      this.#narration.textContent = text;
      this.#narration.dataset.tone = tone;
      lightProduction(production);
    });
    this.#trace.element.addEventListener("click", ({ target }) => {
      const row = target instanceof Element && target.closest("tbody tr");
      if (row instanceof HTMLTableRowElement) this.#stepper.goTo(row.sectionRowIndex);
    });
    this.#verdict.element.classList.add("verdict");
    this.#table.element.classList.add("parse-table");
    this.#trace.element.classList.add("parse-trace");
    this.#trees.element.classList.add("parse-trees");
    this.#panes = html("div", { class: "parse-panes" }, this.#table.element, this.#trace.element, this.#trees.element);
    const recover = work.checkbox("recover", "Recover");
    recover.title = "Go on after a mistake";
    const offerRecovery = () => (recover.hidden = ["backtrack", "any"].includes(work.get("method")));
    work.watch(["method"], offerRecovery);
    offerRecovery();
    this.element = html("div", { class: "column" },
      html("div", { class: "bar" }, work.textBox("sentence", "Sentence"), recover, this.#verdict.element),
      this.#panes,
      html("div", { class: "console" }, this.#narration, this.#stepper.element));
  }

  /** @param {Partial<ParseResult> & Report} answer */
  show({ blocks, table, trace, trees, steps = [], wide }) {
    this.#verdict.show(blocks);
    this.#table.show(table);
    this.#trace.show(trace);
    this.#trees.show(trees);
    this.#panes.classList.toggle("wide", Boolean(wide));
    this.#narration.textContent = "";
    this.#steps = steps;
    this.#stepper.load(steps.length);
  }
}
