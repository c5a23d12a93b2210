import { button, html, prose } from "../dom.js";
import { exportButton } from "./export.js";
import { drawToScale, Figure } from "./figure.js";
import { Grid } from "./grid.js";
import { Tree } from "./tree.js";

/** @import { Block, Shape } from "../api.js" */
/** @import { Pointer } from "./spans.js" */

/** A ReportPane shows a list of blocks: most answers are no more than that. */
export class ReportPane {
  element = html("div", { class: "report" });
  /** @type {Grid[]} */
  grids = [];
  /** @type {Tree[]} */
  trees = [];
  /** @type {Figure[]} */
  figures = [];
  #point;
  #subject = "";

  /** @param {Pointer} [point] told of the source of whatever is pointed at */
  constructor(point) {
    this.#point = point;
  }

  /**
   * @param {Block[]} blocks
   * @param {string} subject while it stays the same, so does the reader's place
   */
  show(blocks = [], subject = "") {
    const [oldTree] = this.trees;
    const { scrollTop } = this.element;
    [this.grids, this.trees, this.figures] = [[], [], []];
    this.element.replaceChildren(...blocks.map((block) => this.#draw(block)));
    const isSame = subject === this.#subject;
    if (isSame && oldTree) this.trees[0]?.canvas.inherit(oldTree.canvas);
    this.element.scrollTop = isSame ? scrollTop : 0;
    this.#subject = subject;
  }

  /** @param {number} cursor */
  markAt(cursor) {
    for (const part of [...this.grids, ...this.trees]) part.markAt(cursor);
  }

  /**
   * @param {Block} block
   * @returns {HTMLElement}
   */
  #draw({ title, text, tone, code, actions, offer, article, grid, tree, figure, drawing, beside }) {
    /**
     * @template Part
     * @param {Part[]} list
     * @param {Part} part
     */
    const keep = (list, part) => list[list.push(part) - 1];
    const picture = (tree && keep(this.trees, new Tree(tree, this.#point))) ??
      (figure && keep(this.figures, new Figure(figure)));
    const tools = html("div", { class: "tools" }, picture?.canvas.buttons, offer && exportButton(offer));
    return html("section", { class: "block" },
      (title || tools.firstChild) ? html("div", { class: "head" }, title && html("h3", {}, title), tools) : undefined,
      text && html("p", { class: tone }, prose(text)),
      actions && html("div", { class: "actions" }, actions.map(({ label, fields }) =>
        button(label, () => dispatchEvent(new CustomEvent("action", { detail: fields }))))),
      code && html("pre", { tabindex: 0 }, code),
      article && drawArticle(article),
      grid && keep(this.grids, new Grid(grid, this.#point)).element,
      picture?.element,
      drawing && html("div", { class: "drawing", tabindex: 0 }, drawToScale(drawing)),
      beside && html("div", { class: "beside" }, beside.map((part) => this.#draw(part))));
  }
}

/**
 * @param {Shape} shape an element, or without a tag some text
 * @returns {HTMLElement | string}
 */
function drawArticle({ tag, attributes, text = "", children = [] }) {
  return tag ? html(/** @type {"div"} */ (tag), attributes, text, children.map(drawArticle)) : text;
}
