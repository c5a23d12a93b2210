import { Channel } from "../api.js";
import { button, html, prose } from "../dom.js";
import { Editor } from "../editor/editor.js";
import { pieceOf } from "../work.js";
import { openHelp } from "./help.js";

/** @import { Fix, Highlight, Problem, Report, Span } from "../api.js" */
/** @import { Field, Fields, Kind, Work } from "../work.js" */

/** @typedef {{highlights: Highlight[], problems: Problem[], summary: string}} Check */

/**
 * @typedef {object} SourceOptions
 * @property {string} label
 * @property {string} route that checks the text
 * @property {Field[]} inputs the other fields that the check depends on
 * @property {() => object} question what the route needs of those
 * @property {() => string} [commentSign]
 * @property {HTMLElement[]} [controls] to stand beside the label
 */

/** A SourcePanel is an editor, checked as it is typed, over the list of its problems. */
export class SourcePanel {
  #work;
  #options;
  #channel = new Channel();
  #problems = html("ul", { class: "problems", "aria-label": "Problems" });
  #status = html("p", { class: "status", role: "status" });
  /** @type {string | undefined} the text that the problems are in */
  #checked;
  /** @type {((cursor: number) => void) | undefined} */
  onCursor;

  /**
   * @param {Work} work
   * @param {Kind} kind
   * @param {SourceOptions} options
   */
  constructor(work, kind, options) {
    const { label, inputs, commentSign = () => "//", controls = [] } = options;
    this.#work = work;
    this.#options = options;
    this.kind = kind;
    /** @type {Map<string | undefined, Fields>} by text, so that undo brings back the whole of a piece */
    const left = new Map();
    this.editor = new Editor(label, work.get(kind), {
      edited: (text) => work.set({ [kind]: text }),
      reopened: (text) => work.open({ ...left.get(text), [kind]: text }),
      moved: (cursor) => this.onCursor?.(cursor),
      commentSign,
    });
    const bar = html("div", { class: "bar" }, html("h2", {}, label), controls);
    this.element = html("div", { class: "column" }, bar, this.editor.element, this.#status, this.#problems);
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "." || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      /** @type {HTMLElement | null} */ (this.#problems.querySelector(".fix"))?.click();
    });
    work.watch([kind, ...inputs], ({ before, opened }) => {
      if (opened.includes(kind)) left.set(before[kind], pieceOf(kind, before));
      this.editor.open(work.get(kind));
      if (this.element.isConnected) this.check();
    });
  }

  /** What every question about this text has. */
  get question() {
    return { source: this.#work.get(this.kind), ...this.#options.question() };
  }

  check() {
    const { question } = this;
    this.#channel.ask(this.#options.route, question, (/** @type {Partial<Check> & Report} */ answer) => {
      const { highlights = [], problems = [], summary, blocks } = answer;
      this.#checked = question.source;
      this.editor.highlight([...highlights, ...problems.map(underline)]);
      this.#problems.replaceChildren(...problems.map((problem) => this.#item(problem)));
      const severities = problems.map((problem) => String(problem.severity));
      this.#status.textContent = summary ?? blocks?.[0].text ?? "";
      const worst = ["error", "warning"].find((severity) => severities.includes(severity));
      this.#status.dataset.state = blocks ? "error" : worst ?? "good";
    });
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
    const text = this.#work.get(this.kind);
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
