// In a lecture the answers are covered until they are asked for: by a click on one, or in their order by a stepper.
// Outside a lecture the class "covered" has no effect.

import { html } from "../dom.js";
import { Stepper } from "./stepper.js";

/** @import { Work } from "../work.js" */

/**
 * Covers the answers in a report, and returns them in the groups in which they are to be shown.
 * Tables come first, since the other blocks give their conclusions.
 * @param {Element} report
 * @returns {Element[][]}
 */
export function coverAnswers(report) {
  const cells = [...report.querySelectorAll("table")].flatMap(answersIn);
  for (const cell of cells.flat()) cell.replaceChildren(html("span", {}, cell.textContent));
  // The title of a block that can be saved is its question. That of another, such as a conflict, tells too much.
  const blocks = report.querySelectorAll(
    ":scope > .block:not(:has(> .head .export)), :scope > .block:has(> .head .export) > :not(.head, .grid)");
  const groups = [...cells, ...[...blocks].map((block) => [block])];
  for (const answer of groups.flat()) {
    answer.classList.add("covered");
    answer.addEventListener("click", () => answer.classList.remove("covered"));
  }
  return groups;
}

/**
 * A matrix is read by rows, and an empty cell goes with the next that is filled. Sets are worked out by columns.
 * @param {HTMLTableElement} table
 */
function answersIn(table) {
  const given = table.rows[0]?.cells[0].textContent === "#" ? 2 : 1; // the columns that ask the question
  const rows = [...table.tBodies[0].rows].map((row) => [...row.cells].slice(given));
  const isSets = table.tHead?.textContent.endsWith("FOLLOW");
  if (isSets) return (rows[0] ?? []).flatMap((_, column) => rows.map((row) => [row[column]]));
  if (!table.closest(".matrix")) return rows;
  /** @type {Element[][]} */
  const groups = [[]];
  for (const cell of rows.flat()) {
    groups.at(-1)?.push(cell);
    if (cell.textContent) groups.push([]);
  }
  return groups.filter((group) => group.length > 0);
}

/** Answers is the stepper that uncovers a report. */
export class Answers {
  /** @type {Element[][]} */
  #groups = [];
  #stepper;

  /** @param {Work} work */
  constructor(work) {
    this.#stepper = new Stepper(work, "answers", (shown) => this.#show(shown), (shown, steps) =>
      `${shown} of ${steps - 1} shown`);
    this.element = html("div", { class: "console", hidden: "" }, this.#stepper.element);
  }

  /** @param {Element} [report] or none, if nothing is to be covered */
  load(report) {
    this.#groups = report ? coverAnswers(report) : [];
    this.element.hidden = this.#groups.length === 0;
    this.#stepper.load(this.#groups.length && this.#groups.length + 1);
  }

  /** @param {number} shown */
  #show(shown) {
    this.#groups.forEach((group, i) => group.forEach((answer) => answer.classList.toggle("covered", i >= shown)));
    this.#groups[shown - 1]?.at(-1)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
