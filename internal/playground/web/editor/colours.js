import { html } from "../dom.js";

/** @import { Highlight } from "../api.js" */

/** Colours is the coloured copy of an editor's text, with an element for each line. */
export class Colours {
  element = html("pre", { class: "colours", "aria-hidden": "true" });
  /** @type {string[]} what each line on show was drawn from */
  #drawn = [];

  /**
   * Draws again only the lines that have changed.
   * @param {string} text
   * @param {Highlight[]} highlights which may overlap
   */
  draw(text, highlights) {
    const lines = runsByLine(text, highlights);
    const keys = lines.map((runs) => runs.join("\n"));
    const [head, tail] = commonEnds(this.#drawn, keys);
    const shown = [...this.element.children];
    const fresh = new DocumentFragment();
    for (const runs of lines.slice(head, lines.length - tail)) {
      fresh.append(html("div", {}, runs.map(([kinds, run]) => (kinds ? html("span", { class: kinds }, run) : run))));
    }
    this.element.insertBefore(fresh, shown[shown.length - tail] ?? null);
    for (const stale of shown.slice(head, shown.length - tail)) stale.remove();
    this.#drawn = keys;
  }
}

/**
 * Returns how many items two sequences share at the start, and then at the end.
 * @param {ArrayLike<string>} a
 * @param {ArrayLike<string>} b
 */
export function commonEnds(a, b) {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [head, tail];
}

/**
 * Cuts each line into runs of one look: the names of its classes, and its text.
 * Every line ends in an extra space, on which something that is missing can be underlined.
 * @param {string} text
 * @param {Highlight[]} highlights
 */
function runsByLine(text, highlights) {
  const looks = new Array(text.length + 1).fill("");
  for (const { span: [start, end], kind } of highlights) {
    for (let i = start; i < Math.min(end, looks.length); i++) looks[i] += ` ${kind}`;
  }
  let offset = 0;
  return text.split("\n").map((content) => {
    const line = `${content} `;
    /** @type {[string, string][]} */
    const runs = [];
    for (let start = 0, end = 1; start < line.length; end++) {
      if (end === line.length || looks[offset + end] !== looks[offset + start]) {
        runs.push([looks[offset + start], line.slice(start, end)]);
        start = end;
      }
    }
    offset += line.length;
    return runs;
  });
}
