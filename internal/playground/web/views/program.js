// The Program view: each stage of the compiler beside the source, and the running program.

import { html } from "../dom.js";
import { Stages } from "../parts/stages.js";
import { fieldTabs } from "../parts/tabs.js";

/** @import { View } from "../main.js" */
/** @import { SourcePanel } from "../parts/source.js" */
/** @import { Work } from "../work.js" */
/** @import { Runner } from "./runner.js" */

const panes = { tokens: "Tokens", tree: "Tree", symbols: "Symbols", ir: "Three-address code", run: "Output" };

/**
 * @param {Work} work
 * @param {SourcePanel} source
 * @param {Runner} runner
 * @returns {View}
 */
export function programView(work, source, runner) {
  const stages = new Stages(source, "");
  const treeOptions = html("div", { class: "options" },
    work.checkbox("outline", "Outline"), work.checkbox("types", "Types"), work.checkbox("concrete", "Parse tree"));
  const bar = html("div", { class: "bar" }, fieldTabs(work, "pane", "Stage", panes), treeOptions);
  const element = html("div", { class: "column" }, bar, stages.element, runner.element);

  function refresh() {
    const pane = work.get("pane");
    treeOptions.hidden = pane !== "tree";
    stages.element.hidden = pane === "run";
    runner.element.hidden = pane !== "run";
    const question = { source: work.get("program"), types: work.has("types"), concrete: work.has("concrete") };
    if (pane === "run") stages.leave();
    else stages.show(pane === "tree" && work.has("outline") ? "outline" : pane, question);
  }

  const leave = () => stages.leave();
  return { source, element, inputs: ["program", "pane", "types", "concrete", "outline"], refresh, leave };
}
