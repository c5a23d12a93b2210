// The Step view: the parser's own trace, with its call stack, its lookahead and the tree as it grows.

import { Channel } from "../api.js";
import { button, html, prose } from "../dom.js";
import { ReportPane } from "../parts/report.js";
import { Stepper } from "../parts/stepper.js";

/** @import { Report, Span } from "../api.js" */
/** @import { View } from "../main.js" */
/** @import { SourcePanel } from "../parts/source.js" */
/** @import { Work } from "../work.js" */

/**
 * @typedef {object} TraceStep
 * @property {string} event
 * @property {string} text
 * @property {string} lookahead
 * @property {Span} span of the lookahead
 * @property {number} call the node of the innermost production in progress
 * @property {number} node the node that the step is about
 */

/**
 * @param {Work} work
 * @param {SourcePanel} source
 * @returns {View}
 */
export function stepView(work, source) {
  const channel = new Channel();
  const tree = new ReportPane((span) => (span ? source.point(span) : markSource()));
  const lookahead = html("p", { class: "lookahead" });
  const stack = html("ol", { class: "stack", reversed: "", tabindex: 0, "aria-label": "Call stack" });
  const narration = html("p", { class: "narration", role: "status" });
  /** @type {TraceStep[]} */
  let steps = [];

  const stepper = new Stepper(work, "step", (index) => {
    const step = steps[index];
    stack.replaceChildren(...tree.trees[0].ancestry(step.call).map((name) => html("li", {}, name)));
    lookahead.textContent = step.lookahead;
    narration.replaceChildren(...prose(step.text));
    narration.dataset.tone = step.event === "error" || step.event === "skip" ? "bad" : "";
    tree.trees[0].growTo(index, step.node);
    markSource();
  });

  function markSource() {
    const span = steps[stepper.step]?.span;
    if (span) source.editor.mark({ span: [0, span[0]], kind: "taken" }, { span, kind: "pointed" });
  }

  /** @param {(step: TraceStep, index: number) => boolean} isWanted */
  function seek(isWanted) {
    const index = steps.findIndex(isWanted);
    stepper.goTo(index < 0 ? Infinity : index);
  }

  /** @param {string[]} events */
  const seekNext = (...events) => () => seek((step, i) => i > stepper.step && events.includes(step.event));
  const toError = button("Next error", seekNext("error"));
  const bar = html("div", { class: "bar" }, html("h2", {}, "The parser at work"),
    html("div", { class: "jumps" },
      button("Next token", seekNext("token", "skip")),
      button("Next operator", seekNext("climb")), toError,
      button("To the cursor", () => seek((step) => step.span[1] > source.editor.cursor))));
  const state = html("div", { class: "parser-state" }, html("h3", {}, "Lookahead"), lookahead, html("h3", {}, "Call stack"), stack);
  const element = html("div", { class: "column" }, bar, html("div", { class: "workings" }, state, tree.element),
    html("div", { class: "console" }, html("div", { class: "reading" }, narration), stepper.element));

  function refresh() {
    source.onCursor = undefined;
    channel.ask("trace", { source: work.get("program") }, (/** @type {{steps?: TraceStep[]} & Report} */ answer) => {
      steps = answer.steps ?? [];
      lookahead.textContent = stack.textContent = narration.textContent = "";
      toError.hidden = !steps.some((step) => step.event === "error");
      tree.show(answer.blocks);
      stepper.load(steps.length);
    });
  }

  function leave() {
    channel.cancel();
    steps = [];
    stepper.load(0);
  }

  return { source, element, inputs: ["program"], refresh, leave };
}
