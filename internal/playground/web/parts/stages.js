import { Channel } from "../api.js";
import { html } from "../dom.js";
import { Outline } from "./outline.js";
import { ReportPane } from "./report.js";

/** @import { Report } from "../api.js" */
/** @import { Item } from "./outline.js" */
/** @import { SourcePanel } from "./source.js" */

/** Stages shows what a front end makes of a text, linked to that text: a report, or a tree beside its outline. */
export class Stages {
  #source;
  #prefix;
  #channel = new Channel();
  #partChannel = new Channel();
  #report;
  #outline;
  #question = {};
  /** The part of the tree on show, as JSON. While it stays the same, so does the picture. */
  #shownPart = "";

  /**
   * @param {SourcePanel} source
   * @param {string} prefix of the routes
   */
  constructor(source, prefix) {
    this.#source = source;
    this.#prefix = prefix;
    this.#report = new ReportPane((span) => source.point(span));
    this.#outline = new Outline((span) => source.point(span), (node) => this.#showPart(node));
    this.element = html("div", { class: "stage" }, this.#outline.element, this.#report.element);
  }

  /**
   * @param {string} route "outline" for a tree with its outline
   * @param {object} question
   */
  show(route, question) {
    const [source, outline, { text }] = [this.#source, this.#outline, this.#source.editor];
    this.leave();
    this.#question = question;
    outline.element.hidden ||= route !== "outline";
    source.onCursor = (cursor) => (route === "outline" ? outline : this.#report).markAt(cursor);
    this.#channel.ask(this.#prefix + route, question, (/** @type {{items?: Item[]} & Report} */ answer) => {
      const { items = [], blocks } = answer;
      outline.element.hidden = items.length === 0;
      outline.load(items, text, blocks?.[0].offer);
      if (items.length === 0) {
        this.#shownPart = "";
        this.#report.show(blocks, route);
      }
      if (source.editor.hasFocus) source.onCursor?.(source.editor.cursor);
    });
  }

  leave() {
    this.#source.onCursor = undefined;
    this.#source.point(undefined);
    this.#channel.cancel();
    this.#partChannel.cancel();
  }

  /** @param {number} node */
  #showPart(node) {
    this.#partChannel.ask(`${this.#prefix}part`, { ...this.#question, node }, ({ blocks }) => {
      const part = JSON.stringify(blocks, (key, value) => (key === "node" ? undefined : value));
      if (part !== this.#shownPart) this.#report.show(blocks, `part ${blocks?.[0].tree?.nodes[0].id}`);
      this.#shownPart = part;
      const [tree] = this.#report.trees;
      if (!tree) return;
      tree.markNode(node || -1);
      tree.onChoose = (id) => this.#outline.select(id);
    });
  }
}
