// The editor keeps its own history. The browser's is lost when a view is left, and takes a character at a time.

/** @import { Span } from "../api.js" */

/**
 * @typedef {object} Edit
 * @property {number} start
 * @property {string} removed
 * @property {string} inserted
 * @property {Span} selection before it
 * @property {"typing" | "erasing" | "opening" | "other"} kind
 * @property {boolean} [replaces] it takes away so much that the text before it is worth keeping
 */

const maxEdits = 1000;

export class History {
  /** @type {Edit[]} */
  #done = [];
  /** @type {Edit[]} */
  #undone = [];
  #isRunOpen = false;

  /** @param {Edit} edit */
  add(edit) {
    const last = this.#done.at(-1);
    const joined = this.#isRunOpen && last && !edit.replaces && join(last, edit);
    if (joined) this.#done.pop();
    this.#done.push(joined || edit);
    if (this.#done.length > maxEdits) this.#done.shift();
    this.#undone = [];
    this.#isRunOpen = true;
  }

  /** Returns the edit to take back. */
  undo() {
    return this.#move(this.#done, this.#undone);
  }

  /** Returns the edit to make again. */
  redo() {
    return this.#move(this.#undone, this.#done);
  }

  /**
   * @param {Edit[]} from
   * @param {Edit[]} to
   */
  #move(from, to) {
    const edit = from.pop();
    if (edit) to.push(edit);
    this.#isRunOpen = false;
    return edit;
  }
}

/**
 * Returns two edits as one, if they are of one run: typing on within a line, or erasing on.
 * @param {Edit} a
 * @param {Edit} b
 * @returns {Edit | undefined}
 */
function join(a, b) {
  const [from, to] = [b.start - a.start, b.start + b.removed.length - a.start];
  const isWithin = from >= 0 && to <= a.inserted.length;
  if (a.kind === "typing" && isWithin && b.kind === "typing" && !b.inserted.includes("\n")) {
    return { ...a, inserted: a.inserted.slice(0, from) + b.inserted + a.inserted.slice(to) };
  }
  if (a.kind !== "erasing" || b.kind !== "erasing") return undefined;
  if (to === 0) return { ...a, start: b.start, removed: b.removed + a.removed };
  return from === 0 ? { ...a, removed: a.removed + b.removed } : undefined;
}
