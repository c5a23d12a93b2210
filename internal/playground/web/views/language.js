// The Language view: a grammar, its token rules and a sample program, with what the front end makes of the sample.

import { Channel } from "../api.js";
import { button, html, toast } from "../dom.js";
import { openExport } from "../parts/export.js";
import { SourcePanel } from "../parts/source.js";
import { Stages } from "../parts/stages.js";
import { tabs } from "../parts/tabs.js";
import { readingFields } from "../work.js";
import { languages } from "./grammar.js";

/** @import { Report } from "../api.js" */
/** @import { View } from "../main.js" */
/** @import { Check } from "../parts/source.js" */
/** @import { Field, Work } from "../work.js" */

/** @typedef {Record<"grammar" | "scanner" | "sample", Partial<Check> & Report>} Checks */

const panes = { tokens: "Tokens", concrete: "Parse tree", tree: "Syntax tree" };

/**
 * @param {Work} work
 * @param {SourcePanel} source the grammar's editor
 * @returns {View}
 */
export function languageView(work, source) {
  const ofLanguage = () => ({ ...source.question, scanner: work.get("scanner") });
  const scanner = new SourcePanel(work, "scanner", {
    label: "Token rules",
    file: "tokens.txt",
    placeholder: "Optional: NUMBER [0-9]+, or flex",
    kind: "grammar",
    commentSign: () => (/^%%/m.test(work.get("scanner")) ? "" : "#"), // flex has no comment that a line ends
  });
  const sample = new SourcePanel(work, "sample", {
    label: "Sample",
    file: "sample.txt",
    kind: "grammar",
    commentSign: () => "",
    controls: [html("div", { class: "options" },
      randomButton(work, ofLanguage),
      button("Tables", () => work.set({ view: "grammar", topic: "table" }), { id: "tables" }),
      button("Download front end", () => openExport({
        route: "language/generate", question: ofLanguage(), block: 0, name: "frontend", formats: Object.keys(languages),
      }, "A front end for your language"), { id: "front-end" }))],
  });

  const stages = new Stages(sample, "language/");
  const chooser = tabs("shown", "Stage", panes, (pane) =>
    work.set(pane === "tokens" ? { pane } : { pane: "tree", concrete: pane === "concrete" ? "1" : "" }));
  const outline = work.checkbox("outline", "Outline");
  const element = html("div", { class: "column" }, sample.element,
    html("div", { class: "column sample-stages" },
      html("div", { class: "bar" }, chooser.element, html("div", { class: "options" }, outline)), stages.element));

  const channel = new Channel();
  function refresh() {
    const question = { ...ofLanguage(), input: work.get("sample"), concrete: work.has("concrete") };
    const isTokens = work.get("pane") === "tokens";
    outline.hidden = isTokens;
    scanner.element.classList.toggle("unused", !work.get("scanner"));
    chooser.show(isTokens ? "tokens" : question.concrete ? "concrete" : "tree");
    channel.ask("language/check", question, (/** @type {Partial<Checks> & Report} */ answer) => {
      source.show(answer.grammar ?? answer);
      scanner.show(answer.scanner ?? answer);
      sample.show(answer.sample ?? answer);
    });
    stages.show(isTokens ? "tokens" : work.has("outline") ? "outline" : "tree", question);
  }

  function leave() {
    channel.cancel();
    stages.leave();
  }

  /** @type {Field[]} */
  const inputs = ["grammar", ...readingFields, "scanner", "sample", "pane", "concrete", "outline"];
  return { source, under: scanner.element, element, inputs, refresh, leave };
}

/**
 * Returns the button that writes a random sample. One that the user wrote stays in its draft.
 * @param {Work} work
 * @param {() => object} ofLanguage
 */
function randomButton(work, ofLanguage) {
  const channel = new Channel({ retries: false });
  let last = "";
  work.watch(["view", "grammar", "scanner", "sample"], () => channel.cancel());
  return button("Random", () => {
    const question = { ...ofLanguage(), seed: Math.floor(Math.random() * 2 ** 32) };
    channel.ask("language/random", question, (/** @type {{sample?: string} & Report} */ { sample, blocks }) => {
      if (sample === undefined) return toast(blocks?.[0].text ?? "");
      const fresh = ["", last].includes(work.get("sample")) ? undefined : {};
      work.set({ sample: (last = sample.replace(/\r\n?/g, "\n")) }, { fresh });
    });
  }, { id: "random" });
}
