import { html } from "../dom.js";
import { ReportPane } from "../parts/report.js";
import { Stepper } from "../parts/stepper.js";

/** @import { Block, Report } from "../api.js" */
/** @import { Work } from "../work.js" */

/** @typedef {{cells?: [number, number][], production?: number, node: number, text: string, tone?: string}} Step */
/** @typedef {{table: Block[], trace: Block[], trees: Block[], steps: Step[], wide: boolean}} ParseResult */

/** A Parse is the stepper for a sentence: the table, the trace and the tree move together. */
export class Parse {
  #verdict = new ReportPane();
  #table = new ReportPane();
  #trace = new ReportPane();
  #trees = new ReportPane();
  #panes;
  #narration = html("p", { class: "narration", role: "status" });
  #stepper;
  /** @type {Step[]} */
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
      this.#verdict.element.classList.toggle("early", index < this.#steps.length - 1);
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
    const recover = work.checkbox("recover", "Recover", "Go on after a mistake");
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
    this.#verdict.element.classList.remove("early");
    this.#table.show(table);
    this.#trace.show(trace);
    this.#trees.show(trees);
    this.#panes.classList.toggle("wide", Boolean(wide));
    this.#narration.textContent = "";
    this.#steps = steps;
    this.#stepper.load(steps.length);
  }
}
