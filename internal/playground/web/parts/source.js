import { Channel } from "../api.js";
import { button, html, prose } from "../dom.js";
import { Editor } from "../editor/editor.js";
import { pieceOf } from "../work.js";
import { filePicker, saveFile } from "./files.js";
import { openHelp } from "./help.js";

/** @import { Fix, Highlight, Problem, Report, Span } from "../api.js" */
/** @import { Field, Fields, Kind, Work } from "../work.js" */

/** @typedef {{highlights: Highlight[], problems: Problem[], summary: string}} Check */

/**
 * @typedef {object} SourceOptions
 * @property {string} label
 * @property {string} file the name to save it under, until a file is opened
 * @property {string} [placeholder]
 * @property {Kind} kind of the piece that it is part of
 * @property {() => string | undefined} [route] that checks the text; without one, the view calls show
 * @property {Field[]} [inputs] the other fields that the check depends on
 * @property {() => object} [question] what the route needs of those
 * @property {() => string} [commentSign]
 * @property {HTMLElement[]} [controls] to stand beside the label
 */

/** A SourcePanel is an editor, checked as it is typed, over the list of its problems. */
export class SourcePanel {
  #work;
  #field;
  #options;
  #channel = new Channel();
  #problems = html("ul", { class: "problems", "aria-label": "Problems" });
  #status = html("p", { class: "status", role: "status" });
  /** @type {string | undefined} the text that the problems are in */
  #checked;
  #file;
  /** @type {((cursor: number) => void) | undefined} */
  onCursor;

  /**
   * @param {Work} work
   * @param {Field} field that holds the text
   * @param {SourceOptions} options
   */
  constructor(work, field, options) {
    const { label, kind, inputs = [], commentSign = () => "//", controls = [] } = options;
    this.#work = work;
    this.#field = field;
    this.#options = options;
    this.#file = options.file;
    this.label = label;
    /** @type {Map<string | undefined, Fields>} by text, so that undo brings back the whole of a piece */
    const left = new Map();
    this.editor = new Editor(label, work.get(field), {
      edited: (text, replaces) => work.set({ [field]: text }, { fresh: replaces ? {} : undefined }),
      reopened: (text) => work.open({ ...left.get(text), [field]: text }),
      moved: (cursor) => this.onCursor?.(cursor),
      commentSign,
    });
    this.editor.element.querySelector("textarea")?.setAttribute("placeholder", options.placeholder ?? "");
    const bar = html("div", { class: "bar" }, html("h2", {}, label), controls);
    const foot = html("div", { class: "foot" }, this.#status, this.#fileButtons());
    this.element = html("div", { class: `column ${field}-source` }, bar, this.editor.element, foot, this.#problems);
    this.element.addEventListener("keydown", (event) => {
      const selector = { ".": ".fix", s: ".save-file", o: ".open-file" }[event.key];
      if (!selector || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      event.preventDefault();
      /** @type {HTMLElement | null} */ (this.element.querySelector(selector))?.click();
    });
    work.watch([field, ...inputs], ({ before, opened }) => {
      if (opened.includes(kind)) {
        left.set(before[field], pieceOf(kind, before));
        this.#file = options.file;
      } else {
        left.delete(before[field]);
      }
      this.editor.open(work.get(field));
      if (this.element.isConnected) this.check();
    });
  }

  /** What every question about this text has. */
  get question() {
    return { source: this.#work.get(this.#field), ...this.#options.question?.() };
  }

  check() {
    const [route, { question }] = [this.#options.route?.(), this];
    if (route) this.#channel.ask(route, question, (answer) => this.show(answer));
    else this.#channel.cancel();
  }

  /** @param {Partial<Check> & Report} answer about the text as it is now */
  show({ highlights = [], problems = [], summary, blocks }) {
    this.#checked = this.editor.text;
    this.editor.highlight([...highlights, ...problems.map(underline)]);
    this.#problems.replaceChildren(...problems.map((problem) => this.#item(problem)));
    const severities = problems.map((problem) => String(problem.severity));
    this.#status.replaceChildren(...prose(summary ?? blocks?.[0].text ?? ""));
    const worst = ["error", "warning"].find((severity) => severities.includes(severity));
    this.#status.dataset.state = blocks ? blocks[0].tone === "hint" ? "idle" : "error" : worst ?? "good";
  }

  #fileButtons() {
    const picker = filePicker((name, text) => {
      this.#work.set({ [this.#field]: text }, { fresh: { name } });
      this.#file = name;
    });
    const what = this.label.toLowerCase();
    return html("div", { class: "tools" }, picker,
      button("Open", () => picker.click(), { class: "open-file", title: `Open a file as the ${what}` }),
      button("Save", () => saveFile(this.#file, this.editor.text),
        { class: "save-file", title: `Save the ${what} as a file` }));
  }

  /** @param {Span | undefined} span */
  point(span) {
    this.editor.mark(span ? [{ span, kind: "pointed" }] : []);
  }

  /** @param {Problem} problem */
  #item({ severity, code, message, span, place, notes = [], fixes = [], actions = [] }) {
    return html("li", { class: severity },
      html("p", {}, this.#link(place, span), html("strong", {}, `${severity}: `), prose(message), " ",
        code && button("Explain", () => openHelp(`errors/${code}`), { class: "explain" })),
      notes.map((note) =>
        html("p", { class: "note" }, note.span && this.#link(note.place ?? "", note.span), prose(note.message))),
      fixes.map((fix) => button(prose(`Fix: ${fix.message}`), () => this.#apply(fix), { class: "fix" })),
      actions.map(({ label, fields }) => button(label, () => this.#work.open(fields), { class: "action" })));
  }

  /**
   * @param {string} place
   * @param {Span} span
   */
  #link(place, span) {
    return button(place, () => {
      this.editor.select(span);
      this.point(span);
    }, { class: "place" });
  }

  /**
   * Makes all the edits as one, so that one undo takes them back.
   * @param {Fix} fix
   */
  #apply({ edits }) {
    const text = this.editor.text;
    if (text !== this.#checked) return;
    const start = edits[0].span[0];
    let [end, replacement] = [start, ""];
    for (const edit of edits) {
      replacement += text.slice(end, edit.span[0]) + edit.text;
      end = edit.span[1];
    }
    this.editor.select([start, end]);
    this.editor.replace({ span: [start, end], text: replacement });
    this.point([start, start + replacement.length]);
  }
}

/**
 * @param {Problem} problem
 * @returns {Highlight}
 */
function underline({ span: [start, end], severity }) {
  return { span: [start, Math.max(end, start + 1)], kind: `has-${severity}` };
}
