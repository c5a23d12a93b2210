// The user's work: one set of named strings that every control reads and writes, and that a link holds.
// Links are kept in course notes, so their format, in docs/playground.md, may grow but never change.

import { html } from "./dom.js";

const linkVersion = "1";

/** What a field is when a link does not mention it. */
export const blank = {
  view: "program",
  lecture: "",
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
  empty: "",
  verbatim: "",
  scanner: "",
  sample: "",
  topic: "sets",
  symbols: "",
  method: "lalr",
  working: "states",
  language: "c",
  sentence: "",
  recover: "",
  sentenceStep: "0",
  answers: "0",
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

/** @type {Field[]} those that override how a grammar is read */
export const readingFields = ["notation", "spacing", "comments", "start", "empty", "verbatim"];

/** @type {Field[]} those that have an editor */
export const texts = ["program", "grammar", "scanner", "sample", "regex"];

/**
 * A piece is the text of an editor and the fields that belong to it. It is what an example or a draft holds.
 * @type {Record<Kind, Field[]>}
 */
export const pieces = {
  program: ["program", "input"],
  grammar: ["grammar", ...readingFields, "sentence", "symbols", "scanner", "sample"],
  regex: ["regex", "rules", "theory", "text"],
};

/** @type {Record<string, Field[]>} what each view shows, which is all that its link holds */
const viewFields = {
  program: [...pieces.program, "pane", "types", "concrete", "outline"],
  step: ["program", "concrete", "panic", "step"],
  grammar: ["grammar", ...readingFields, "topic", "symbols", "method", "working", "language", "sentence", "recover",
    "sentenceStep", "answers"],
  regex: [...pieces.regex, "stage", "textStep"],
  language: ["grammar", ...readingFields, "scanner", "sample", "pane", "concrete", "outline"],
};

/** @type {[Field, Field[]][]} the place of each stepper, and the fields whose change makes it start again */
const steppers = [
  ["step", ["program", "panic"]],
  ["sentenceStep", ["grammar", ...readingFields, "sentence", "method", "recover"]],
  ["answers", ["grammar", ...readingFields, "topic", "method", "working", "lecture"]],
  ["textStep", pieces.regex],
];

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
  if (view === "language") return "grammar";
  return view === "grammar" || view === "regex" ? view : "program";
}

/**
 * Returns those of the fields that their view shows.
 * @param {Fields} fields
 * @returns {Fields}
 */
export function shownOf(fields) {
  const { view = blank.view } = fields;
  /** @type {Field[]} */
  const shown = ["view", "lecture", ...viewFields[Object.hasOwn(viewFields, view) ? view : blank.view]];
  return Object.fromEntries(shown.map((field) => [field, fields[field] ?? blank[field]]));
}

/**
 * @typedef {object} Change
 * @property {Fields} before
 * @property {Kind[]} opened the editors that get another piece, and are not edited
 * @property {{name?: string}} [fresh] if the edit has replaced a text, and so is the start of another draft
 */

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
   * @param {Partial<Change>} how
   */
  set(changes, { opened = [], fresh } = {}) {
    const before = this.#values;
    const after = (this.#values = { ...before, ...changes });
    for (const [field, values] of this.#allowed) {
      if (!values.includes(after[field])) after[field] = blank[field];
    }
    /** @param {Field} field */
    const isChanged = (field) => before[field] !== after[field];
    for (const [place, subjects] of steppers) {
      if (!(place in changes) && subjects.some(isChanged)) after[place] = blank[place];
    }
    for (const { fields, react } of this.#watchers) {
      if (fields.some(isChanged)) react({ before, opened, fresh });
    }
  }

  /**
   * Like set, but each editor whose text is among the changes is opened.
   * @param {Fields} changes
   */
  open(changes) {
    this.set(changes, { opened: kinds.filter((kind) => kind in changes) });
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
 * Returns the fragment of a link. Of what the view shows, it has each field that is not blank. It always has
 * the main text, since without that it would mean the first example.
 * @param {Fields} fields
 */
export function formatLink(fields) {
  const parameters = new URLSearchParams({ v: linkVersion });
  const shown = shownOf(fields);
  for (const field of allFields) {
    const value = shown[field];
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
