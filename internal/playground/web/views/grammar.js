// The Grammar view: the workbench's reports, and a stepper for a sentence.

import { Channel } from "../api.js";
import { button, html } from "../dom.js";
import { Answers } from "../parts/answers.js";
import { ReportPane } from "../parts/report.js";
import { SourcePanel } from "../parts/source.js";
import { fieldTabs } from "../parts/tabs.js";
import { pieces, readingFields } from "../work.js";
import { Parse } from "./sentence.js";

/** @import { Menus, View } from "../main.js" */
/** @import { Field, Work } from "../work.js" */

const topics = {
  sets: "Sets",
  classes: "Classes",
  table: "Table",
  states: "Automaton",
  parse: "Parse",
  sentences: "Sentences",
  ambiguity: "Ambiguity",
  transform: "Transform",
  diagrams: "Diagrams",
  generate: "Generate",
};

const methods = {
  ll1: "LL(1)",
  lr0: "LR(0)",
  slr: "SLR(1)",
  lalr: "LALR(1)",
  lr1: "LR(1)",
  backtrack: "Backtrack",
  any: "Earley",
};

const workings = { states: "Sets of items", items: "NFA of LR(0) items", merges: "LR(1) merged to LALR(1)" };

export const languages = { c: "C", go: "Go", python: "Python" };

/** The topics that are exercises, whose answers a lecture covers. */
const exercises = ["sets", "classes", "table", "states", "ambiguity", "transform"];

/**
 * Returns the grammar's editor, which the Language view shares, and checks in its own way.
 * @param {Work} work
 * @param {Menus["choices"]} choices
 */
export function grammarSource(work, choices) {
  return new SourcePanel(work, "grammar", {
    label: "Grammar",
    file: "grammar.txt",
    kind: "grammar",
    route: () => (work.get("view") === "grammar" ? "grammar/check" : undefined),
    inputs: readingFields,
    question: () => ({
      ...Object.fromEntries(readingFields.map((field) => [field, work.get(field)])),
      verbatim: work.has("verbatim"),
    }),
    controls: readingControls(work, choices),
  });
}

/**
 * @param {Work} work
 * @param {SourcePanel} source
 * @returns {View}
 */
export function grammarView(work, source) {
  const productions = new ReportPane();
  source.element.append(productions.element);

  const report = new ReportPane();
  const answers = new Answers(work);
  const parse = new Parse(work, (production) => productions.grids[0]?.select([production - 1]));
  const method = work.menu("method", "Method", methods);
  const working = work.menu("working", "Show", workings);
  const language = work.menu("language", "Language", languages);
  const symbols = html("div", { class: "bar" }, work.textBox("symbols", "FIRST of a string of symbols"));
  const menus = html("div", { class: "options" }, working, method, language);
  const bar = html("div", { class: "bar" }, fieldTabs(work, "topic", "Topic", topics), menus);
  const element = html("div", { class: "column" }, bar, symbols, report.element, answers.element, parse.element);

  const [listing, channel] = [new Channel(), new Channel()];
  function refresh() {
    const topic = work.get("topic");
    const route = topic === "states" ? work.get("working") : topic;
    const question = {
      ...source.question,
      input: work.get(topic === "sets" ? "symbols" : "sentence"),
      method: work.get("method"),
      recover: work.has("recover"),
      language: work.get("language"),
    };
    method.hidden = !["table", "states", "parse"].includes(route);
    working.hidden = topic !== "states";
    language.hidden = topic !== "generate";
    symbols.hidden = topic !== "sets";
    report.element.hidden = topic === "parse";
    parse.element.hidden = topic !== "parse";
    listing.ask("grammar/productions", source.question, ({ blocks }) => productions.show(blocks));
    if (topic === "parse") {
      answers.load();
      channel.ask("grammar/parse", question, (answer) => parse.show(answer));
    } else {
      parse.show({});
      channel.ask(`grammar/${route}`, question, ({ blocks = [] }) => {
        report.show(blocks, route);
        const isRefusal = blocks.length === 1 && !blocks[0].offer && blocks[0].tone !== "good";
        answers.load(work.has("lecture") && exercises.includes(topic) && !isRefusal ? report.element : undefined);
      });
    }
  }

  /** @type {Field[]} */
  const inputs = [...pieces.grammar, "topic", "method", "working", "language", "recover", "lecture"];
  return { source, element, inputs, refresh, leave: () => channel.cancel() };
}

/**
 * Returns the controls that override what the reader would guess.
 * @param {Work} work
 * @param {Menus["choices"]} choices
 */
function readingControls(work, choices) {
  /** @type {(field: Field, label: string) => HTMLElement} */
  const menu = (field, label) =>
    work.menu(field, label, Object.fromEntries(choices[field].map(({ value, title }) => [value, title])));
  const more = html("div", { id: "reading", class: "more", hidden: "" },
    html("label", { class: "field" }, "Spacing", menu("spacing", "Spacing")),
    html("label", { class: "field" }, "Comments", menu("comments", "Comments")),
    work.textBox("start", "Start"),
    work.textBox("empty", "Word for ε"),
    work.checkbox("verbatim", "Verbatim", "Read the text as it stands, with its LaTeX, numbers and all"));
  const toggle = button("Options", () => show(Boolean(more.hidden)), { "aria-controls": "reading" });
  /** @param {boolean} isOpen */
  function show(isOpen) {
    more.hidden = !isOpen;
    toggle.ariaExpanded = String(isOpen);
  }
  // An option that is set must not be hidden, since it changes every result.
  const isAnySet = () => readingFields.slice(1).some((field) => work.get(field));
  work.watch(readingFields, () => isAnySet() && show(true));
  show(isAnySet());
  return [html("div", { class: "options" }, menu("notation", "Notation"), toggle), more];
}
