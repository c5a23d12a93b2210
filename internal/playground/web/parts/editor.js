// The editor is a transparent textarea over a coloured copy of its text, so typing, selection,
// undo and screen readers are the browser's own. The copy sets the size, and the two scroll as one.

import { html, reveal } from "../dom.js";

/** @import { Highlight, Span } from "../api.js" */

const indentUnit = "    ";

export class Editor {
  #input;
  #marks = html("pre", { class: "marks", "aria-hidden": "true" });
  #colours = html("pre", { class: "colours", "aria-hidden": "true" });
  #text = "";
  /** @type {Highlight[]} */
  #highlights = [];
  /** @type {string[]} what each line on show was drawn from */
  #drawn = [];
  /** Tab passes through the editor until the user starts to work in it. */
  #tabIndents = false;
  /** A browser may report one replacement line by line. */
  #replacing = false;

  /**
   * @param {string} label
   * @param {{edited: (text: string) => void, moved: (cursor: number) => void}} listener
   */
  constructor(label, listener) {
    const input = html("textarea", { "aria-label": label, spellcheck: "false", autocapitalize: "off", autocomplete: "off" });
    this.#input = input;
    this.element = html("div", { class: "editor" }, html("div", { class: "sheet" }, this.#marks, this.#colours, input));
    input.addEventListener("input", () => {
      if (this.#replacing) return;
      this.#follow();
      listener.edited(input.value);
    });
    document.addEventListener("selectionchange", () => document.activeElement === input && listener.moved(input.selectionStart));
    input.addEventListener("scroll", () => input.scrollTo(0, 0));
    input.addEventListener("pointerdown", () => (this.#tabIndents = true));
    input.addEventListener("blur", () => (this.#tabIndents = false));
    input.addEventListener("keydown", (event) => this.#indentOnTab(event));
    input.addEventListener("beforeinput", (event) => this.#replacing || this.#indentAsTyped(event));
    this.#draw();
  }

  get cursor() {
    return this.#input.selectionStart;
  }

  /** @param {string} text */
  setText(text) {
    if (text === this.#input.value) return;
    this.#highlights = [];
    this.replace([0, this.#text.length], text);
    this.#input.setSelectionRange(0, 0);
    this.element.scrollTo(0, 0);
  }

  /**
   * Changes the text as if by typing, so that it can be undone.
   * @param {Span} span
   * @param {string} text
   */
  replace([start, end], text) {
    const input = this.#input;
    const expected = input.value.slice(0, start) + text + input.value.slice(end);
    this.select([start, end]);
    // Of the ways to edit, only this old one keeps the history. It needs the focus, and is slow on a long text.
    this.#replacing = true;
    if (document.activeElement === input && text.length < 20000 && (text || start < end)) {
      document.execCommand(text ? "insertText" : "delete", false, text);
    }
    if (input.value !== expected) input.value = expected;
    this.#replacing = false;
    input.dispatchEvent(new Event("input"));
  }

  /** @param {Span} span */
  select([start, end]) {
    this.#input.focus({ preventScroll: true });
    this.#input.setSelectionRange(start, end);
  }

  /** @param {Highlight[]} highlights colours and underlines, which may overlap */
  highlight(highlights) {
    this.#highlights = highlights;
    this.#draw();
  }

  /**
   * Shades parts of the text, and scrolls to the last.
   * @param {Highlight[]} marks in order, and not overlapping
   */
  mark(...marks) {
    let done = 0;
    const pieces = marks.flatMap(({ span: [start, end], kind }) => {
      const before = this.#text.slice(done, start);
      const mark = html("mark", { class: kind }, this.#text.slice(Math.max(start, done), end));
      done = Math.max(done, end);
      return [before, mark];
    });
    this.#marks.replaceChildren(...pieces, marks.length ? this.#text.slice(done) : "");
    reveal(this.#marks.lastElementChild);
  }

  /** @param {number} at */
  #lineStart(at) {
    return at && this.#text.lastIndexOf("\n", at - 1) + 1;
  }

  /**
   * A new line keeps the indentation, and braces change it.
   * @param {InputEvent} event
   */
  #indentAsTyped(event) {
    const { selectionStart: start, selectionEnd: end } = this.#input;
    const line = this.#text.slice(this.#lineStart(start), start);
    if (event.inputType === "insertLineBreak") {
      const indent = line.slice(0, line.length - line.trimStart().length);
      this.replace([start, end], `\n${indent}${line.endsWith("{") ? indentUnit : ""}`);
    } else if (event.inputType === "insertText" && event.data === "}" && line.endsWith(indentUnit) && !line.trim()) {
      this.replace([start - indentUnit.length, end], "}");
    } else {
      return;
    }
    event.preventDefault();
    reveal(this.#colours.children[this.#text.slice(0, this.cursor).split("\n").length - 1]);
  }

  /** @param {KeyboardEvent} event */
  #indentOnTab(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.key === "Shift") return;
    if (event.key !== "Tab") this.#tabIndents = event.key !== "Escape";
    if (event.key !== "Tab" || !this.#tabIndents) return;
    event.preventDefault();
    const { selectionStart: start, selectionEnd: end } = this.#input;
    if (start === end && !event.shiftKey) {
      this.replace([start, end], indentUnit);
      return;
    }
    const first = this.#lineStart(start);
    const lines = this.#text.slice(first, end);
    const shifted = event.shiftKey ? lines.replace(/^( {1,4}|\t)/gm, "") : lines.replace(/^(?=.)/gm, indentUnit);
    this.replace([first, end], shifted);
    if (start < end) this.select([first, first + shifted.length]);
  }

  /** Moves the old colours with an edit, so that they do not flicker while the server works out new ones. */
  #follow() {
    const [before, after] = [this.#text, this.#input.value];
    const [head, tail] = commonEnds(before, after);
    /** @param {number} at */
    const moved = (at) => (at >= before.length - tail ? at + after.length - before.length : Math.min(at, head));
    this.#highlights = this.#highlights.map(({ span, kind }) => ({ span: [moved(span[0]), moved(span[1])], kind }));
    this.#text = after;
    this.#marks.replaceChildren();
    this.#draw();
  }

  /** Draws again only the lines that have changed. */
  #draw() {
    const lines = runsByLine(this.#text, this.#highlights);
    const keys = lines.map((runs) => runs.join("\n"));
    const [head, tail] = commonEnds(this.#drawn, keys);
    const shown = [...this.#colours.children];
    const fresh = new DocumentFragment();
    for (const runs of lines.slice(head, lines.length - tail)) {
      fresh.append(html("div", {}, runs.map(([kinds, text]) => (kinds ? html("span", { class: kinds }, text) : text))));
    }
    this.#colours.insertBefore(fresh, shown[shown.length - tail] ?? null);
    for (const stale of shown.slice(head, shown.length - tail)) stale.remove();
    this.#drawn = keys;
  }
}

/**
 * Returns how many items two sequences share at the start, and then at the end.
 * @param {ArrayLike<string>} a
 * @param {ArrayLike<string>} b
 */
function commonEnds(a, b) {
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
