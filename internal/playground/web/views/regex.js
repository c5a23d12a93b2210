// The Regex view: the three automata, with a text stepped through them.

import { Channel } from "../api.js";
import { html, reveal } from "../dom.js";
import { coverAnswers } from "../parts/answers.js";
import { ReportPane } from "../parts/report.js";
import { SourcePanel } from "../parts/source.js";
import { Stepper } from "../parts/stepper.js";
import { fieldTabs } from "../parts/tabs.js";

/** @import { Block, Report, Span } from "../api.js" */
/** @import { View } from "../main.js" */
/** @import { Work } from "../work.js" */

/**
 * Where one automaton is, and how it got there.
 * @typedef {{states?: number[], edges?: number[], cells?: [number, number][]}} Position
 */

/** @typedef {{read: Span, text: string, tone?: string, token: number, positions: Position[]}} WalkStep */
/** @typedef {{steps: WalkStep[]}} Walk */

const stages = ["nfa", "dfa", "minimal"];

/**
 * @param {Work} work
 * @returns {View}
 */
export function regexView(work) {
  const source = new SourcePanel(work, "regex", {
    label: "Expression",
    file: "regex.txt",
    kind: "regex",
    route: () => "regex/check",
    inputs: ["rules", "theory"],
    question: () => ({ rules: work.has("rules"), theory: work.has("theory") }),
    commentSign: () => (work.has("rules") ? "#" : ""),
    controls: [html("div", { class: "options" },
      work.checkbox("theory", "Theory", "As a course in theory writes it: + is union, λ is ε, and ∅ is nothing"),
      work.checkbox("rules", "Scanner rules"))],
  });
  const outcome = new ReportPane();
  source.element.append(html("div", { class: "bar" }, work.textBox("text", "Text")), outcome.element);

  const automata = stages.map((stage) => new Automaton(stage));
  const tape = html("p", { class: "tape", tabindex: 0 });
  const narration = html("p", { class: "narration", role: "status" });
  /** @type {WalkStep[]} */
  let steps = [];
  let text = "";
  const stepper = new Stepper(work, "textStep", (index) => {
    const { read: [start, end], token, positions, ...step } = steps[index];
    const head = html("span", { class: "reader" });
    const done = html("span", { class: "done" }, text.slice(0, start));
    tape.replaceChildren(done, html("mark", {}, text.slice(start, end)), head, text.slice(end));
    reveal(head);
    narration.textContent = step.text;
    narration.dataset.tone = step.tone ?? "";
    automata.forEach((automaton, i) => automaton.light(positions[i]));
    outcome.grids[0]?.select([token]);
    outcome.element.classList.toggle("early", index < steps.length - 1);
  });

  const titles = { all: "All three", nfa: "NFA", dfa: "DFA", minimal: "Minimal DFA" };
  const gallery = html("div", { class: "automata" }, automata.map((automaton) => automaton.element));
  const element = html("div", { class: "column" },
    html("div", { class: "bar" }, fieldTabs(work, "stage", "Automaton", titles)), gallery,
    html("div", { class: "console" }, html("div", { class: "reading" }, tape, narration), stepper.element));

  const channel = new Channel();
  function refresh() {
    const { question } = source;
    const chosen = work.get("stage");
    gallery.dataset.stage = chosen;
    for (const automaton of automata) automaton.refresh(question, chosen);
    const input = work.get("text");
    channel.ask("regex/walk", { ...question, input }, (/** @type {Partial<Walk> & Report} */ answer) => {
      [steps, text] = [answer.steps ?? [], input];
      tape.textContent = narration.textContent = "";
      outcome.show(answer.blocks);
      outcome.element.classList.remove("early");
      stepper.load(steps.length);
    });
  }

  return { source, element, inputs: ["regex", "rules", "theory", "text", "stage"], refresh };
}

/** An Automaton is the table and the diagram of one stage. A diagram can be slow, so they are asked for apart. */
class Automaton {
  #stage;
  #table = new ReportPane();
  #diagram = new ReportPane();
  #channels = [new Channel(), new Channel()];
  #asked = "";
  /** @type {Position} */
  #position = {};

  /** @param {string} stage */
  constructor(stage) {
    this.#stage = stage;
    this.#table.element.classList.add("table-side");
    this.#diagram.element.classList.add("diagram-side");
    this.element = html("div", { class: "automaton", id: stage }, this.#diagram.element, this.#table.element);
  }

  /**
   * @param {object} question
   * @param {string} chosen the stage on show
   */
  refresh(question, chosen) {
    this.element.hidden = chosen !== "all" && chosen !== this.#stage;
    const key = JSON.stringify(question);
    if (this.element.hidden || key === this.#asked) return;
    this.#asked = key;
    /** @type {(pane: ReportPane) => (answer: {blocks?: Block[]}) => void} */
    const showIn = (pane) => ({ blocks }) => {
      pane.show(blocks);
      if (pane === this.#table) coverAnswers(pane.element);
      this.light(this.#position);
    };
    this.#channels[0].ask("regex/table", { ...question, stage: this.#stage }, showIn(this.#table));
    this.#channels[1].ask("regex/diagram", { ...question, stage: this.#stage }, showIn(this.#diagram));
  }

  /** @param {Position} position */
  light(position) {
    const { states = [], edges = [], cells = [] } = position;
    this.#position = position;
    this.#table.grids[0]?.select(states);
    this.#table.grids[0]?.light(cells);
    this.#diagram.figures[0]?.light([...states.map((state) => `n${state}`), ...edges.map((edge) => `e${edge}`)]);
  }
}
