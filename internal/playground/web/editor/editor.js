// The editor is a transparent textarea over a coloured copy of its text, so typing, selection and
// screen readers are the browser's own. The copy sets the size, and the two scroll as one.

import { html, reveal } from "../dom.js";
import { Colours, commonEnds } from "./colours.js";
import { History } from "./history.js";
import { indent, matchBracket, respond, toggleComment } from "./typing.js";

/** @import { Highlight, Span } from "../api.js" */
/** @import { Edit } from "./history.js" */
/** @import { Replacement } from "./typing.js" */

/**
 * @typedef {object} Listener
 * @property {(text: string, replaces?: boolean) => void} edited
 * @property {(text: string) => void} reopened undo or redo has brought back a text that was opened or left
 * @property {(cursor: number) => void} moved
 * @property {() => string} commentSign or "" where there are no comments
 */

export class Editor {
  #input;
  #listener;
  #marks = html("pre", { class: "marks", "aria-hidden": "true" });
  #colours = new Colours();
  #history = new History();
  #text;
  /** @type {Span} as it was before the browser's latest edit */
  #selection = [0, 0];
  /** @type {Highlight[]} */
  #highlights = [];
  /** @type {number[]} the bracket at the cursor, and its partner */
  #pair = [];
  /** @type {number[]} closing brackets that the user has not typed */
  #added = [];
  /** Tab passes through the editor until the user starts to work in it. */
  #tabIndents = false;

  /**
   * @param {string} label
   * @param {string} text
   * @param {Listener} listener
   */
  constructor(label, text, listener) {
    const plain = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" };
    const input = html("textarea", { "aria-label": label, ...plain });
    this.#input = input;
    this.#listener = listener;
    this.#text = input.value = text;
    input.setSelectionRange(0, 0);
    const sheet = html("div", { class: "sheet" }, this.#marks, this.#colours.element, input);
    this.element = html("div", { class: "editor" }, sheet);
    input.addEventListener("beforeinput", (event) => this.#beforeInput(event));
    input.addEventListener("input", (event) => this.#afterInput(/** @type {InputEvent} */ (event)));
    input.addEventListener("keydown", (event) => this.#key(event));
    input.addEventListener("scroll", () => input.scrollTo(0, 0));
    input.addEventListener("pointerdown", () => (this.#tabIndents = true));
    input.addEventListener("blur", () => (this.#tabIndents = false));
    document.addEventListener("selectionchange", () => {
      if (!this.hasFocus) return;
      if (String(matchBracket(this.#state, this.#highlights)) !== String(this.#pair)) this.#draw();
      listener.moved(this.cursor);
    });
    addEventListener("keydown", (event) => this.#undoKey(event));
    this.#draw();
  }

  get text() {
    return this.#text;
  }

  get cursor() {
    return this.#input.selectionStart;
  }

  get hasFocus() {
    return document.activeElement === this.#input;
  }

  get #state() {
    return { text: this.#text, start: this.#input.selectionStart, end: this.#input.selectionEnd };
  }

  /**
   * Shows another text. Undo brings back the one before.
   * @param {string} text
   */
  open(text) {
    if (text === this.#text) return;
    const { start, end } = this.#state;
    this.#history.add({ start: 0, removed: this.#text, inserted: text, selection: [start, end], kind: "opening" });
    this.#highlights = [];
    this.#splice(0, this.#text.length, text, [0, 0]);
    this.element.scrollTo(0, 0);
  }

  /**
   * Changes the text as the user would, and scrolls to the change.
   * @param {Replacement} replacement
   * @param {Edit["kind"]} kind
   */
  replace({ span: [start, end], text, selection, closer }, kind = "other") {
    const { start: from, end: to } = this.#state;
    const removed = this.#text.slice(start, end);
    const replaces = kind === "typing" && isMuch(removed, this.#text, false);
    this.#history.add({ start, removed, inserted: text, selection: [from, to], kind, replaces });
    this.#splice(start, end, text, selection ?? [start + text.length, start + text.length]);
    if (closer !== undefined) this.#added.unshift(closer);
    this.#showCursor();
    this.#listener.edited(this.#text, replaces);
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
   * Shades parts of the text, and scrolls to the one that is pointed at or is a fault.
   * @param {Highlight[]} marks in order; where two overlap, the first has the overlap
   */
  mark(marks) {
    let done = 0;
    const shaded = new DocumentFragment();
    for (const { span: [start, end], kind } of marks) {
      const mark = html("mark", { class: kind }, this.#text.slice(Math.max(start, done), end));
      shaded.append(this.#text.slice(done, start), mark);
      done = Math.max(done, end);
    }
    this.#marks.replaceChildren(shaded, marks.length ? this.#text.slice(done) : "");
    reveal(this.#marks.querySelector(".pointed, .fault"));
  }

  /** @param {InputEvent} event */
  #beforeInput(event) {
    this.#selection = [this.#state.start, this.#state.end];
    const replacement = event.cancelable ? respond(this.#state, event, this.#added) : undefined;
    if (replacement) this.replace(replacement, kindOf(event));
    else if (event.inputType.startsWith("history")) this.#travel(event.inputType === "historyUndo");
    else return;
    event.preventDefault();
  }

  /**
   * Finds out what the browser has done. An edit ends at the cursor, which decides where in "aa" an "a" was typed.
   * @param {InputEvent} event
   */
  #afterInput(event) {
    const [before, after] = [this.#text, this.#input.value];
    const rest = after.slice(this.#input.selectionEnd);
    const tail = before.endsWith(rest) ? rest.length : 0;
    const [head] = commonEnds(before.slice(0, before.length - tail), after.slice(0, after.length - tail));
    const start = Math.min(head, this.#selection[0]);
    const [removed, inserted] = [before.slice(start, before.length - tail), after.slice(start, after.length - tail)];
    const replaces = isMuch(removed, before, /^insertFrom/.test(event.inputType) || inserted.length > 2);
    this.#history.add({ start, removed, inserted, selection: this.#selection, kind: kindOf(event), replaces });
    this.#follow(start, start + removed.length, inserted.length);
    this.#listener.edited(after, replaces);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (isCommand && event.key === "/" && this.#listener.commentSign()) {
      event.preventDefault();
      this.replace(toggleComment(this.#state, this.#listener.commentSign()));
    }
    if (event.ctrlKey || event.metaKey || event.altKey || event.key === "Shift") return;
    if (event.key !== "Tab") {
      this.#tabIndents = event.key !== "Escape";
    } else if (this.#tabIndents) {
      event.preventDefault();
      this.replace(indent(this.#state, event.shiftKey));
    }
  }

  /**
   * Undo works from anywhere on the page but another box of text, so also just after an example is picked.
   * @param {KeyboardEvent} event
   */
  #undoKey(event) {
    const isOtherBox = !this.hasFocus && document.activeElement?.matches("textarea, [type=text], [type=search]");
    if (isOtherBox || event.defaultPrevented || !this.element.isConnected) return;
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    // A keyboard without Latin letters has the shortcut on the same key.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : { KeyZ: "z", KeyY: "y" }[event.code];
    if (letter !== "z" && letter !== "y") return;
    event.preventDefault();
    this.#travel(letter === "z" && !event.shiftKey);
  }

  /** @param {boolean} back */
  #travel(back) {
    const edit = back ? this.#history.undo() : this.#history.redo();
    if (!edit) return;
    const { start, removed, inserted, selection, kind, replaces } = edit;
    const end = start + inserted.length;
    if (back) this.#splice(start, end, removed, selection);
    else this.#splice(start, start + removed.length, inserted, kind === "opening" ? [0, 0] : [end, end]);
    this.#showCursor();
    this.#listener[kind === "opening" ? "reopened" : "edited"](this.#text, replaces);
  }

  /**
   * @param {number} start
   * @param {number} end
   * @param {string} text
   * @param {Span} selection
   */
  #splice(start, end, text, selection) {
    this.#input.setRangeText(text, start, end);
    this.#input.setSelectionRange(...selection);
    this.#follow(start, end, text.length);
  }

  /**
   * Moves the old colours with an edit, so that they do not flicker while new ones are worked out.
   * @param {number} start
   * @param {number} end of what was removed
   * @param {number} length of what was inserted
   */
  #follow(start, end, length) {
    /** @param {number} at */
    const moved = (at) => (at >= end ? at + length - (end - start) : Math.min(at, start));
    this.#highlights = this.#highlights.map(({ span, kind }) => ({ span: [moved(span[0]), moved(span[1])], kind }));
    this.#added = this.#added.filter((at) => at >= end).map(moved);
    this.#text = this.#input.value;
    this.#marks.replaceChildren();
    this.#draw();
  }

  #showCursor() {
    reveal(this.#colours.element.children[this.#text.slice(0, this.cursor).split("\n").length - 1]);
  }

  #draw() {
    this.#pair = this.hasFocus ? matchBracket(this.#state, this.#highlights) : [];
    const pair = this.#pair.map((at) => ({ span: /** @type {Span} */ ([at, at + 1]), kind: "partner" }));
    this.#colours.draw(this.#text, [...this.#highlights, ...pair]);
  }
}

/**
 * Says whether an edit takes away much: most of the text, or for a paste also several lines.
 * To type over a few words is only to mend them.
 * @param {string} removed
 * @param {string} text from which it is removed
 * @param {boolean} isPaste
 */
function isMuch(removed, text, isPaste) {
  const isMost = removed.trim().length > text.trim().length / 2;
  return isPaste ? isMost || removed.trim().includes("\n") : isMost && removed.length > 40;
}

/**
 * @param {InputEvent} event
 * @returns {Edit["kind"]}
 */
function kindOf({ inputType = "" }) {
  if (/^insert(Text|LineBreak|CompositionText)$/.test(inputType)) return "typing";
  return inputType.startsWith("deleteContent") ? "erasing" : "other";
}
