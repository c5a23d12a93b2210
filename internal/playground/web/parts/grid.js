import { html, reveal, single } from "../dom.js";
import { innermost } from "./spans.js";

/** @import { GridData } from "../api.js" */
/** @import { Attributes } from "../dom.js" */
/** @import { Pointer } from "./spans.js" */

/** A Grid is a table. Its rows may stand for source, and its cells may be lit. */
export class Grid {
  #data;
  #rows;
  #headings;
  #selected = -1;

  /**
   * @param {GridData} data
   * @param {Pointer} [point] told of the source of the row that is pointed at
   */
  constructor(data, point) {
    const { columns, rows, spans, marked = [], look = "", omitted } = data;
    const classes = columns.map(({ right, group }) =>
      [right && "right", group && "starts-group"].filter(Boolean).join(" ") || undefined);
    this.#data = data;
    this.#headings = columns.map(({ title }, i) => heading(title, { class: classes[i] }));
    this.#rows = rows.map((row) => html("tr", {}, row.map((text, i) => html("td", { class: classes[i] }, text))));
    for (const [row, column] of marked) this.#rows[row]?.cells[column].classList.add("conflict");
    const head = html("thead", {}, groupRow(columns), html("tr", {}, this.#headings));
    this.element = html("div", { class: `grid ${look}`, tabindex: 0 },
      html("table", {}, look !== "listing" && head, html("tbody", {}, this.#rows)),
      omitted && html("p", { class: "hint" }, omitted));
    if (!spans || !point) return;

    this.element.classList.add("linked");
    this.#rows.forEach((row, i) => row.addEventListener("pointerenter", () => point(spans[i])));
    this.element.addEventListener("pointerleave", () => point(undefined));
    this.element.addEventListener("blur", () => point(undefined));
    this.element.addEventListener("keydown", (event) => {
      const at = this.#selected;
      const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: rows.length - 1 }[event.key];
      if (to === undefined) return;
      event.preventDefault();
      this.select([Math.min(Math.max(to, 0), rows.length - 1)]);
      point(spans[this.#selected]);
    });
  }

  /** @param {number} cursor */
  markAt(cursor) {
    if (this.#data.spans) this.select(innermost(this.#data.spans, cursor));
  }

  /** @param {number[]} rows */
  select(rows) {
    this.#selected = rows[0] ?? -1;
    single(this.element, "current", ...rows.map((i) => this.#rows[i]));
    reveal(this.#rows[this.#selected]?.cells[0]);
  }

  /** @param {[number, number][]} cells to light, by row and column */
  light(cells) {
    const lit = cells.map(([row, column]) => this.#rows[row]?.cells[column]);
    single(this.element, "lit", ...lit);
    const headings = cells.flatMap(([row, column]) => [this.#rows[row]?.cells[0], this.#headings[column]]);
    single(this.element, "lit-heading", ...headings);
    reveal(lit[0]);
  }
}

/** @param {GridData["columns"]} columns */
function groupRow(columns) {
  const starts = [...columns.keys()].filter((i) => i === 0 || columns[i].group);
  return columns.some((column) => column.group) && html("tr", { class: "groups" }, starts.map((start, i) => {
    const colspan = (starts[i + 1] ?? columns.length) - start;
    return heading(columns[start].group, { colspan, class: start ? "starts-group" : undefined });
  }));
}

/**
 * A corner with no title is a plain cell, since a screen reader would announce an empty heading.
 * @param {string | undefined} title
 * @param {Attributes} attributes
 */
function heading(title, attributes) {
  return title?.trim() ? html("th", { scope: "col", ...attributes }, html("span", {}, title)) : html("td", attributes);
}
