import { Channel } from "../api.js";
import { button, html, prose } from "../dom.js";
import { Editor } from "./editor.js";

/** @import { Fix, Highlight, Problem, Report, Span } from "../api.js" */
/** @import { Field, Work } from "../work.js" */

/** @typedef {{highlights: Highlight[], problems: Problem[], summary: string}} Check */

/** A SourcePanel is an editor for one field, checked as it is typed, over the list of its problems. */
export class SourcePanel {
  #work;
  #route;
  #channel = new Channel();
  #problems = html("ul", { class: "problems", "aria-label": "Problems" });
  #status = html("p", { class: "status", role: "status" });
  /** @type {string | undefined} the text that the problems are in */
  #checked;
  /** @type {((cursor: number) => void) | undefined} */
  onCursor;

  /**
   * @param {Work} work
   * @param {Field} field
   * @param {string} label
   * @param {string} route that checks the text
   * @param {HTMLElement[]} controls to stand beside the label
   */
  constructor(work, field, label, route, ...controls) {
    this.#work = work;
    this.#route = route;
    this.field = field;
    this.editor = new Editor(label, {
      edited: (text) => work.set({ [field]: text }),
      moved: (cursor) => this.onCursor?.(cursor),
    });
    const bar = html("div", { class: "bar" }, html("h2", {}, label), controls);
    this.element = html("div", { class: "column" }, bar, this.editor.element, this.#status, this.#problems);
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "." || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      /** @type {HTMLElement | null} */ (this.#problems.querySelector(".fix"))?.click();
    });
    this.editor.setText(work.get(field));
    work.watch(field === "regex" ? [field, "rules"] : [field], () => {
      this.editor.setText(work.get(field));
      this.open();
    });
  }

  open() {
    const text = this.#work.get(this.field);
    const question = { source: text, rules: this.#work.get("rules") !== "" };
    this.#channel.ask(this.#route, question, (/** @type {Partial<Check> & Report} */ answer) => {
      const { highlights = [], problems = [], summary, blocks } = answer;
      this.#checked = text;
      this.editor.highlight([...highlights, ...problems.map(underline)]);
      this.#problems.replaceChildren(...problems.map((problem) => this.#item(problem)));
      const severities = problems.map((problem) => problem.severity);
      this.#status.textContent = summary ?? blocks?.[0].text ?? "";
      this.#status.dataset.state = blocks || severities.includes("error") ? "error" : severities[0] ?? "good";
    });
  }

  /** @param {Span | undefined} span */
  point(span) {
    this.editor.mark(...(span ? [{ span, kind: "pointed" }] : []));
  }

  /** @param {Problem} problem */
  #item({ severity, message, span, place, notes = [], fixes = [] }) {
    return html("li", { class: severity },
      html("p", {}, this.#link(place, span), html("strong", {}, `${severity}: `), prose(message)),
      notes.map((note) => html("p", { class: "note" }, note.span && this.#link(note.place ?? "", note.span), prose(note.message))),
      fixes.map((fix) => button(prose(`Fix: ${fix.message}`), () => this.#apply(fix), { class: "fix" })));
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
    const text = this.#work.get(this.field);
    if (text !== this.#checked) return;
    const start = edits[0].span[0];
    let [end, replacement] = [start, ""];
    for (const edit of edits) {
      replacement += text.slice(end, edit.span[0]) + edit.text;
      end = edit.span[1];
    }
    this.editor.replace([start, end], replacement);
  }
}

/**
 * @param {Problem} problem
 * @returns {Highlight}
 */
function underline({ span: [start, end], severity }) {
  return { span: [start, Math.max(end, start + 1)], kind: `has-${severity}` };
}
