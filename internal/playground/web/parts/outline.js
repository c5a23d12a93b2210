import { html, reveal } from "../dom.js";
import { exportButton } from "./export.js";
import { innermost } from "./spans.js";

/** @import { Offer, TreeNode } from "../api.js" */
/** @import { Pointer } from "./spans.js" */

/** @typedef {Omit<TreeNode, "box">} Item */

/** A tree of no more nodes than this opens unfolded. */
const smallTree = 80;
/** Rows are drawn only so far to each side of the selected one. */
const reach = 1500;

/** An Outline lists a tree a node to a row. It folds, searches, and follows the cursor. */
export class Outline {
  /** @type {Item[]} in preorder */
  #items = [];
  /** @type {number[]} */
  #depths = [];
  #source = "";
  /** @type {Map<number, boolean>} whether a node is unfolded, where the user or the cursor has decided it */
  #choices = new Map();
  /** @type {number[]} the nodes that the search has found */
  #found = [];
  /** @type {number[]} the nodes that are not hidden */
  #rows = [];
  #list = html("div", { class: "rows", role: "tree", tabindex: 0, "aria-label": "Outline" });
  #search = html("input", { type: "search", placeholder: "Search", "aria-label": "Search the tree" });
  #count = html("span", { class: "hint", role: "status" });
  #tools = html("div", { class: "tools" });
  #point;
  #choose;
  selected = 0;

  /**
   * @param {Pointer} point
   * @param {(node: number) => void} choose told of the node that is selected
   */
  constructor(point, choose) {
    this.#point = point;
    this.#choose = choose;
    const head = html("div", { class: "head" }, this.#search, this.#count, this.#tools);
    this.element = html("div", { class: "outline" }, head, this.#list);
    /** @param {Event} event */
    const nodeOf = ({ target }) => Number(/** @type {Element} */ (target).closest("[id^=row]")?.id.slice(3));
    this.#list.addEventListener("pointerover", (event) => point(this.#items[nodeOf(event)]?.span));
    this.#list.addEventListener("pointerleave", () => point(undefined));
    this.#list.addEventListener("blur", () => point(undefined));
    this.#list.addEventListener("keydown", (event) => this.#key(event));
    this.#list.addEventListener("click", (event) => {
      const node = nodeOf(event);
      if (Number.isNaN(node)) return;
      const isOnArrow = /** @type {Element} */ (event.target).matches(".fold");
      if (isOnArrow || node === this.selected || !this.#isOpen(node)) this.#choices.set(node, !this.#isOpen(node));
      this.#goTo(node);
    });
    this.#search.addEventListener("input", () => {
      this.#find();
      this.#goTo(this.#found[0] ?? this.selected);
    });
    this.#search.addEventListener("keydown", ({ key, shiftKey }) => {
      if (key !== "Enter" || !this.#found.length) return;
      const next = this.#found.indexOf(this.selected) + (shiftKey ? -1 : 1);
      this.#goTo(this.#found.at(next % this.#found.length) ?? 0);
    });
  }

  /**
   * @param {Item[]} items
   * @param {string} source that their spans are in
   * @param {Offer} [offer]
   */
  load(items, source, offer) {
    if (items.length !== this.#items.length) {
      this.#choices.clear();
      // The root of a large tree makes a dull picture, so that opens at its last part, which is usually main.
      this.selected = items.length > smallTree ? items.findLastIndex((item) => item.parent === 0) : 0;
    }
    [this.#items, this.#source, this.#depths] = [items, source, []];
    for (const { parent } of items) this.#depths.push(parent < 0 ? 0 : this.#depths[parent] + 1);
    this.#tools.replaceChildren(offer ? exportButton(offer) : "");
    this.#find();
    this.select(this.selected);
  }

  /** @param {number} cursor */
  markAt(cursor) {
    const node = innermost(this.#items.map((item) => item.span), cursor).at(-1);
    if (node !== undefined && node !== this.selected) this.select(node);
  }

  /** @param {number} node */
  select(node) {
    if (!this.#items[node]) return;
    this.selected = node;
    for (const ancestor of this.#ancestors(node)) this.#choices.set(ancestor, true);
    this.#draw();
    this.#choose(node);
  }

  /** @param {number} node */
  #goTo(node) {
    this.select(node);
    this.#point(this.#items[node]?.span);
  }

  /** @param {number} node */
  * #ancestors(node) {
    for (let at = this.#items[node].parent; at >= 0; at = this.#items[at].parent) yield at;
  }

  /** @param {number} node */
  #isOpen(node) {
    return this.#choices.get(node) ?? (node === 0 || this.#items.length <= smallTree);
  }

  /** @param {number} node */
  #hasChildren(node) {
    return this.#items[node + 1]?.parent === node;
  }

  #find() {
    const wanted = this.#search.value.trim().toLowerCase();
    /** @param {Item} item */
    const matches = ({ role, label, note }) => [role, label, note].some((text) => text?.toLowerCase().includes(wanted));
    this.#found = wanted ? [...this.#items.keys()].filter((node) => matches(this.#items[node])) : [];
  }

  /** A search shows what it has found, and the way down to each. */
  #visible() {
    const shown = this.#items.map(() => false);
    const sought = this.#found.length > 0;
    for (const node of sought ? [...this.#found, this.selected] : []) {
      for (let at = node; at >= 0 && !shown[at]; at = this.#items[at].parent) shown[at] = true;
    }
    return [...this.#items.keys()].filter((node) => {
      const { parent } = this.#items[node];
      shown[node] ||= parent < 0 || (!sought && shown[parent] && this.#isOpen(parent));
      return shown[node];
    });
  }

  #draw() {
    this.#rows = this.#visible();
    const [at, found] = [this.#rows.indexOf(this.selected), new Set(this.#found)];
    const first = Math.max(at - reach, 0);
    const rows = this.#rows.slice(first, at + reach).map((node, i) =>
      this.#drawRow(node, this.#items[this.#rows[first + i + 1]]?.parent === node, found.has(node)));
    this.#list.replaceChildren(...rows);
    this.#list.setAttribute("aria-activedescendant", `row${this.selected}`);
    const place = this.#found.indexOf(this.selected) + 1;
    const count = place ? `${place} of ${found.size}` : `${found.size} found`;
    this.#count.textContent = this.#search.value.trim() && count;
    reveal(rows[at - first].querySelector(".label"));
  }

  /**
   * @param {number} node
   * @param {boolean} isOpen
   * @param {boolean} isFound
   */
  #drawRow(node, isOpen, isFound) {
    const { role, label, note, style, span: [start, end] = [0, 0] } = this.#items[node];
    const isFolded = this.#hasChildren(node) && !isOpen;
    const opening = this.#source.slice(start, Math.min(end, start + 50)).split("\n")[0];
    const row = html("div", {
      id: `row${node}`,
      role: "treeitem",
      "aria-level": this.#depths[node] + 1,
      "aria-selected": String(node === this.selected),
      "aria-expanded": this.#hasChildren(node) ? String(isOpen) : undefined,
    },
    html("span", { class: "fold" }),
    role && html("span", { class: "hint" }, `${role}: `),
    html(isFound ? "mark" : "span", { class: `label ${style}` }, label),
    note && html("span", { class: "hint" }, ` ${note}`),
    (isFolded || label === "function") && html("span", { class: "hint" }, ` ${opening}`));
    row.style.setProperty("--depth", String(Math.min(this.#depths[node], 40)));
    return row;
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const node = this.selected;
    const at = this.#rows.indexOf(node);
    const isOpen = this.#hasChildren(node) && this.#isOpen(node);
    const to = {
      ArrowUp: this.#rows[at - 1] ?? node,
      ArrowDown: this.#rows[at + 1] ?? node,
      ArrowLeft: isOpen ? node : Math.max(this.#items[node].parent, 0),
      ArrowRight: isOpen ? node + 1 : node,
      Home: 0,
      End: this.#rows.at(-1),
    }[event.key];
    if (to === undefined || event.altKey) return;
    event.preventDefault();
    if (event.key === "ArrowLeft" || event.key === "ArrowRight") this.#choices.set(node, event.key === "ArrowRight");
    this.#goTo(to);
  }
}
