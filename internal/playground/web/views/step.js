// The Step view: the parser's own trace, with its rule, its call stack, its operators and the tree as it grows.

import { Channel } from "../api.js";
import { button, html, prose, reveal, single } from "../dom.js";
import { exportButton } from "../parts/export.js";
import { ReportPane } from "../parts/report.js";
import { Stepper } from "../parts/stepper.js";

/** @import { Highlight, Report, Span } from "../api.js" */
/** @import { View } from "../main.js" */
/** @import { SourcePanel } from "../parts/source.js" */
/** @import { Work } from "../work.js" */

/**
 * @typedef {object} TraceStep
 * @property {string} event
 * @property {string} text
 * @property {string} lookahead
 * @property {Span} span of the lookahead
 * @property {number} call the innermost
 * @property {number} node of the tree, that the step is about
 * @property {number} [precedence] of the operator that is compared with the call's minimum
 * @property {boolean} [panicking]
 */

/**
 * @typedef {object} Call
 * @property {string} production
 * @property {number} caller or -1
 * @property {number} word of the rule, that it has last passed or is in
 * @property {number} [minimum]
 * @property {string} [left]
 * @property {string} [pending] the operator that waits for its right operand
 */

/**
 * @typedef {object} Trace
 * @property {TraceStep[]} steps
 * @property {Call[]} calls
 * @property {Record<string, string[]>} rules
 * @property {{name: string, operators: string, right: boolean}[]} levels
 * @property {string[]} synchronizing
 * @property {Span[]} stops the tokens of the synchronising set
 */

/** @type {Trace} */
const noTrace = { steps: [], calls: [], rules: {}, levels: [], synchronizing: [], stops: [] };

/**
 * @param {Work} work
 * @param {SourcePanel} source
 * @returns {View}
 */
export function stepView(work, source) {
  const channel = new Channel();
  const tree = new ReportPane((span) => (span ? source.point(span) : markSource()));
  const rule = html("p", { class: "rule", tabindex: 0 });
  const lookahead = html("p", { class: "lookahead" });
  const excerpt = html("p", { class: "excerpt" }); // for a screen on which the source is out of sight
  const stack = html("ol", { class: "stack", reversed: "", tabindex: 0, "aria-label": "Call stack" });
  const operators = html("div", { class: "operators", tabindex: 0 });
  const panic = html("div", { class: "panic", hidden: "" });
  const narration = html("p", { class: "narration", role: "status" });
  let trace = noTrace;

  const stepper = new Stepper(work, "step", (index) => {
    const step = trace.steps[index];
    const call = trace.calls[step.call];
    rule.replaceChildren(...drawRule(trace.rules[call.production] ?? [], call.word));
    reveal(rule.querySelector(".dot"));
    lookahead.textContent = step.lookahead;
    excerpt.replaceChildren(...drawExcerpt(source.editor.text, step.span));
    stack.replaceChildren(...drawStack(trace.calls, call));
    lightOperators(operators, call.minimum, step.precedence);
    panic.hidden = !step.panicking;
    narration.replaceChildren(...prose(step.text));
    narration.dataset.tone = step.event === "error" || step.event === "skip" ? "bad" : "";
    tree.trees[0].growTo(index, step.node);
    markSource();
  });

  function markSource() {
    if (trace.steps.length) source.editor.mark(marksAt(trace, stepper.step));
  }

  /** @param {(step: TraceStep, index: number) => boolean} isWanted */
  function seek(isWanted) {
    const index = trace.steps.findIndex(isWanted);
    stepper.goTo(index < 0 ? Infinity : index);
  }

  /** @param {string[]} events */
  const seekNext = (...events) => () => seek((step, i) => i > stepper.step && events.includes(step.event));
  const toError = button("Next error", seekNext("error"));
  const bar = html("div", { class: "bar" },
    html("div", { class: "jumps" },
      button("Next token", seekNext("token", "skip")),
      button("Next operator", seekNext("climb")), toError,
      button("To the cursor", () => seek((step) => step.span[1] > source.editor.cursor))),
    html("div", { class: "options" },
      work.checkbox("panic", "Panic mode only", "After an error, try no repair: skip to a synchronising token"),
      work.checkbox("concrete", "Parse tree")));
  const [stackTools, operatorTools] = [html("div", { class: "tools" }), html("div", { class: "tools" })];
  /** @type {(name: string, title: string, content: HTMLElement, tools?: HTMLElement) => HTMLElement} */
  const part = (name, title, content, tools) =>
    html("div", { class: `part ${name}-part` }, html("div", { class: "head" }, html("h3", {}, title), tools), content);
  const workings = html("div", { class: "workings" },
    part("lookahead", "Lookahead", lookahead), part("rule", "Rule", rule),
    part("stack", "Call stack", stack, stackTools), tree.element,
    part("operators", "Operators", operators, operatorTools));
  const element = html("div", { class: "column" }, bar, excerpt, workings, panic,
    html("div", { class: "console" }, html("div", { class: "reading" }, narration), stepper.element));

  function refresh() {
    source.onCursor = undefined;
    const question = { ...source.question, concrete: work.has("concrete") };
    channel.ask("trace", question, (/** @type {Partial<Trace> & Report} */ answer) => {
      trace = { ...noTrace, ...answer };
      excerpt.textContent = rule.textContent = lookahead.textContent = stack.textContent = narration.textContent = "";
      operators.replaceChildren(trace.levels.length ? drawOperators(trace.levels) : "");
      panic.hidden = true;
      const members = trace.synchronizing.map((token) => html("code", {}, token));
      panic.replaceChildren(html("h3", {}, "Synchronising set"), ...members);
      toError.hidden = !trace.steps.some((step) => step.event === "error");
      const [picture, ...offers] = answer.blocks ?? [];
      tree.show([picture]);
      [stackTools, operatorTools].forEach((tools, i) =>
        tools.replaceChildren(offers[i]?.offer ? exportButton(offers[i].offer) : ""));
      stepper.load(trace.steps.length);
    });
  }

  function leave() {
    channel.cancel();
    trace = noTrace;
    stepper.load(0);
  }

  return { source, element, inputs: ["program", "panic", "concrete"], refresh, leave };
}

/**
 * Returns the text around the lookahead, on one line.
 * @param {string} text
 * @param {Span} span
 */
function drawExcerpt(text, [start, end]) {
  const [before, after] = [text.slice(0, start), text.slice(end)].map((part) => part.replace(/\s+/g, " "));
  return [before.slice(-22), html("mark", {}, text.slice(start, end) || " "), after.slice(0, 60)];
}

/**
 * A rule has a dot at the place reached, as an LR item has.
 * @param {string[]} words
 * @param {number} passed
 */
function drawRule(words, passed) {
  return words.flatMap((word, i) =>
    (i === passed ? [i > 1 ? html("mark", {}, word) : word, html("b", { class: "dot" }, " • ")] : [`${word} `]));
}

/**
 * @param {Call[]} calls
 * @param {Call} innermost
 */
function drawStack(calls, innermost) {
  const items = [];
  for (let call = innermost; call; call = calls[call.caller]) {
    const { production, minimum, left, pending } = call;
    items.push(html("li", {},
      html("span", {}, production, minimum ? `(min ${minimum})` : ""),
      left && html("span", { class: "left" }, "left: ", html("b", {}, left), pending && `, then ${pending}`)));
  }
  return items;
}

/** @param {Trace["levels"]} levels */
function drawOperators(levels) {
  const rows = levels.map(({ name, operators, right }, i) => html("tr", { title: name, "data-level": i + 1 },
    html("td", {}, String(i + 1)),
    html("td", {}, operators.split(/( )/).map((part) => part === " " ? part : html("span", {}, part))),
    html("td", {}, name === "Prefixed" ? "prefix" : right ? "right" : "left")));
  const head = html("tr", {}, ["Level", "Operators", "Groups"].map((title) => html("th", { scope: "col" }, title)));
  return html("table", {}, html("thead", {}, head), html("tbody", {}, rows.toReversed()));
}

/**
 * Lights the row of the call's minimum, and that of the operator which is compared with it.
 * @param {HTMLElement} operators
 * @param {number | undefined} minimum
 * @param {number | undefined} precedence
 */
function lightOperators(operators, minimum, precedence) {
  const [least, compared] = [minimum, precedence].map((level) => operators.querySelector(`[data-level="${level}"]`));
  single(operators, "minimum", least);
  single(operators, "compared", compared);
  reveal(least);
  reveal(compared);
}

/**
 * Marks what is taken, what is skipped, and the lookahead. In panic mode, also where it could stop.
 * @param {Trace} trace
 * @param {number} index
 */
function marksAt({ steps, stops }, index) {
  const { span, event, panicking } = steps[index];
  /** @type {Highlight[]} */
  const marks = [];
  let done = 0;
  for (const skip of steps.slice(0, index).filter((step) => step.event === "skip")) {
    marks.push({ span: [done, skip.span[0]], kind: "taken" }, { span: skip.span, kind: "skipped" });
    done = skip.span[1];
  }
  const ahead = panicking ? stops.filter((stop) => stop[0] >= span[0]) : [];
  const isStop = ahead[0]?.[0] === span[0];
  const kind = ["pointed", event === "skip" && "skipped", isStop && "stop"].filter(Boolean).join(" ");
  marks.push({ span: [done, span[0]], kind: "taken" }, { span, kind });
  return [...marks, ...ahead.slice(Number(isStop)).map((stop) => ({ span: stop, kind: "stop" }))];
}
