// The user's work: one set of named strings that every control reads and writes, and that a link holds.
// Links are kept in course notes, so their format, in docs/playground.md, may grow but never change.

import { html } from "./dom.js";

const linkVersion = "1";

/** What a field is when a link does not mention it. */
export const blank = {
  view: "program",
  program: "",
  input: "",
  pane: "tree",
  types: "",
  concrete: "",
  outline: "1",
  panic: "",
  step: "0",
  grammar: "",
  notation: "",
  spacing: "",
  comments: "",
  start: "",
  verbatim: "",
  topic: "sets",
  symbols: "",
  method: "lalr",
  working: "states",
  language: "c",
  sentence: "",
  recover: "",
  sentenceStep: "0",
  regex: "",
  rules: "",
  theory: "",
  text: "",
  stage: "all",
  textStep: "0",
};

/** @typedef {keyof typeof blank} Field */
/** @typedef {Partial<Record<Field, string>>} Fields */
/** @typedef {"program" | "grammar" | "regex"} Kind Of an editor, and the name of the field with its text. */

/**
 * A piece is the text of an editor and the fields that belong to it. It is what an example or a draft holds.
 * @type {Record<Kind, Field[]>}
 */
export const pieces = {
  program: ["program", "input"],
  grammar: ["grammar", "notation", "spacing", "comments", "start", "verbatim", "sentence", "symbols"],
  regex: ["regex", "rules", "theory", "text"],
};

export const kinds = /** @type {Kind[]} */ (Object.keys(pieces));
const allFields = /** @type {Field[]} */ (Object.keys(blank));

/**
 * @param {Kind} kind
 * @param {Fields} fields
 * @returns {Fields}
 */
export function pieceOf(kind, fields) {
  return Object.fromEntries(pieces[kind].map((field) => [field, fields[field] ?? blank[field]]));
}

/**
 * @param {Kind} kind
 * @param {Fields} a
 * @param {Fields} b
 */
export function isSamePiece(kind, a, b) {
  return pieces[kind].every((field) => (a[field] ?? blank[field]) === (b[field] ?? blank[field]));
}

/**
 * Returns the editor that a view shows.
 * @param {string | undefined} view
 * @returns {Kind}
 */
export function kindOf(view) {
  return view === "grammar" || view === "regex" ? view : "program";
}

/** @typedef {{before: Fields, opened: Kind[]}} Change An editor that is opened gets another piece; it is not edited. */

export class Work {
  #values = { ...blank };
  /** @type {{fields: Field[], react: (change: Change) => void}[]} */
  #watchers = [];
  /** @type {Map<Field, string[]>} */
  #allowed = new Map();

  /** @returns {Fields} */
  get values() {
    return this.#values;
  }

  /** @param {Field} field */
  get(field) {
    return this.#values[field];
  }

  /** @param {Field} field of a checkbox */
  has(field) {
    return this.get(field) === "1";
  }

  /**
   * @param {Fields} changes
   * @param {Kind[]} opened
   */
  set(changes, opened = []) {
    const before = this.#values;
    const after = (this.#values = { ...before, ...changes });
    for (const [field, values] of this.#allowed) {
      if (!values.includes(after[field])) after[field] = blank[field];
    }
    for (const { fields, react } of this.#watchers) {
      if (fields.some((field) => before[field] !== after[field])) react({ before, opened });
    }
  }

  /**
   * Like set, but each editor whose text is among the changes is opened.
   * @param {Fields} changes
   */
  open(changes) {
    this.set(changes, kinds.filter((kind) => kind in changes));
  }

  /**
   * Says what a field may be. Any other value, as a link may have, gives way to the blank one.
   * @param {Field} field
   * @param {string[]} values
   */
  restrict(field, values) {
    this.#allowed.set(field, values);
    this.set({});
  }

  /**
   * @param {Field[]} fields
   * @param {(change: Change) => void} react called after any of the fields has changed
   */
  watch(fields, react) {
    this.#watchers.push({ fields, react });
  }

  /** @param {(change: Change) => void} react */
  watchAll(react) {
    this.watch(allFields, react);
  }

  /**
   * Keeps a control and a field the same. A checkbox is "1" or "".
   * @template {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Control
   * @param {Field} field
   * @param {Control} control
   */
  bind(field, control) {
    const box = control instanceof HTMLInputElement && control.type === "checkbox" ? control : undefined;
    const show = () => {
      if (box) box.checked = this.has(field);
      else if (control.value !== this.get(field)) control.value = this.get(field);
    };
    control.name = field;
    const read = () => (box ? (box.checked ? "1" : "") : control.value);
    control.addEventListener("input", () => this.set({ [field]: read() }));
    this.watch([field], show);
    show();
    return control;
  }

  /**
   * @param {Field} field
   * @param {string} label
   * @param {string} [title] what it does
   */
  checkbox(field, label, title) {
    return html("label", { class: "check", title }, this.bind(field, html("input", { type: "checkbox" })), label);
  }

  /**
   * @param {Field} field
   * @param {string} label
   */
  textBox(field, label) {
    const box = html("input", { type: "text", spellcheck: "false", autocomplete: "off", autocapitalize: "off" });
    return html("label", { class: "field" }, label, this.bind(field, box));
  }

  /**
   * @param {Field} field
   * @param {string} label
   * @param {Record<string, string>} titles by value
   */
  menu(field, label, titles) {
    this.restrict(field, Object.keys(titles));
    const options = Object.entries(titles).map(([value, title]) => html("option", { value }, title));
    return this.bind(field, html("select", { "aria-label": label, title: label }, options));
  }
}

/**
 * Returns the fragment of a link. It has each editor's text that is given, and each other field that is not blank.
 * @param {Fields} fields
 */
export function formatLink(fields) {
  const parameters = new URLSearchParams({ v: linkVersion });
  for (const field of allFields) {
    const value = fields[field];
    if (value !== undefined && (field in pieces || value !== blank[field])) parameters.set(field, value);
  }
  return `#${parameters}`;
}

/**
 * Returns the fields of a link, or undefined if it is not of a version that this page knows.
 * @param {string} fragment
 * @returns {Fields | undefined}
 */
export function parseLink(fragment) {
  const parameters = new URLSearchParams(fragment.slice(1));
  if (parameters.get("v") !== linkVersion) return undefined;
  const known = [...parameters].filter(([name]) => Object.hasOwn(blank, name));
  return Object.fromEntries(known.map(([name, value]) => [name, value.replace(/\r\n?/g, "\n")]));
}
