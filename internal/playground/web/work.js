// The user's work: one set of named strings that every control reads and writes, and that a link holds.
// Links are kept in course notes, so their format, in docs/playground.md, may grow but never change.

import { html } from "./dom.js";

const linkVersion = "1";

/** What a field is when a link does not mention it. */
const blank = {
  view: "program",
  program: "",
  input: "",
  pane: "tree",
  types: "",
  concrete: "",
  step: "0",
  grammar: "",
  topic: "sets",
  method: "lalr",
  sentence: "",
  recover: "",
  sentenceStep: "0",
  regex: "",
  rules: "",
  text: "",
  stage: "all",
  textStep: "0",
};

/** @typedef {keyof typeof blank} Field */
/** @typedef {Partial<Record<Field, string>>} Fields */

export class Work {
  #values = { ...blank };
  /** @type {{fields: Field[], react: () => void}[]} */
  #watchers = [];

  /** @param {Field} field */
  get(field) {
    return this.#values[field];
  }

  /** @param {Fields} changes */
  set(changes) {
    const before = this.#values;
    const after = (this.#values = { ...before, ...changes });
    for (const { fields, react } of this.#watchers) {
      if (fields.some((field) => before[field] !== after[field])) react();
    }
  }

  /**
   * Resets a field that a link has given a value that it cannot have.
   * @param {Field} field
   * @param {string[]} values
   */
  restrict(field, values) {
    if (!values.includes(this.get(field))) this.set({ [field]: blank[field] });
  }

  /**
   * @param {Field[]} fields
   * @param {() => void} react called after any of the fields has changed
   */
  watch(fields, react) {
    this.#watchers.push({ fields, react });
  }

  /** @param {() => void} react */
  watchAll(react) {
    this.watch(/** @type {Field[]} */ (Object.keys(blank)), react);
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
      if (box) box.checked = this.get(field) === "1";
      else if (control.value !== this.get(field)) control.value = this.get(field);
    };
    control.name = field;
    control.addEventListener("input", () => this.set({ [field]: box ? (box.checked ? "1" : "") : control.value }));
    this.watch([field], show);
    show();
    return control;
  }

  /**
   * @param {Field} field
   * @param {string} label
   */
  checkbox(field, label) {
    return html("label", { class: "check" }, this.bind(field, html("input", { type: "checkbox" })), label);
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
   * Returns the fragment of a link to the work.
   * @param {Fields} implied fields that the link can leave out while they have these values
   */
  toLink(implied) {
    const parameters = new URLSearchParams({ v: linkVersion });
    const usual = { ...blank, ...implied };
    for (const field of /** @type {Field[]} */ (Object.keys(blank))) {
      if (this.get(field) !== usual[field]) parameters.set(field, this.get(field));
    }
    return `#${parameters}`;
  }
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
