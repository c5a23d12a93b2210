import { single, svg } from "../dom.js";
import { Canvas } from "./canvas.js";
import { innermost } from "./spans.js";

/** @import { TreeData, TreeNode } from "../api.js" */
/** @import { Pointer } from "./spans.js" */

/** A Tree draws a tree that the server has laid out. */
export class Tree {
  #nodes;
  #boxes;
  #edges;
  #selected = -1;
  /** @type {((id: number) => void) | undefined} told of the node that is clicked */
  onChoose;

  /**
   * @param {TreeData} data
   * @param {Pointer} [point] told of the source of the node that is pointed at
   */
  constructor(data, point) {
    const { nodes } = data;
    this.#nodes = nodes;
    this.#boxes = nodes.map(drawNode);
    this.#edges = nodes.map((node) => drawEdge(nodes[node.parent], node));
    const picture = svg("g", { class: "tree" }, this.#edges, this.#boxes);
    // There is little to see around the root of a wide tree, so that opens at its first child.
    this.canvas = new Canvas("Tree", picture, data, { x: (nodes[1] ?? nodes[0]).box[0], y: 0 });
    this.element = this.canvas.element;
    if (!point) return;

    this.#boxes.forEach((box, i) => {
      box.addEventListener("pointerenter", () => point(nodes[i].span));
      box.addEventListener("click", () => this.onChoose?.(nodes[i].id ?? 0));
      box.addEventListener("pointerleave", () => point(undefined));
    });
    this.element.addEventListener("blur", () => point(undefined));
    this.element.addEventListener("keydown", (event) => {
      const next = event.shiftKey ? undefined : this.#neighbour(event.key);
      if (next === undefined) return;
      event.preventDefault();
      if (next >= 0) this.#select(next);
      point(nodes[this.#selected].span);
    });
  }

  /** @param {number} id of a node in the whole tree, of which this is a part */
  markNode(id) {
    this.#select(this.#nodes.findIndex((node) => (node.id ?? 0) === id));
  }

  /** @param {number} cursor */
  markAt(cursor) {
    this.#select(innermost(this.#nodes.map((node) => node.span), cursor).at(-1) ?? -1);
  }

  /**
   * Shows only the nodes that a parser has made by a step, and marks one.
   * @param {number} step
   * @param {number} current the node being worked on, or -1
   */
  growTo(step, current) {
    /** @param {TreeNode | undefined} node */
    const isUnborn = (node) => !node || (node.born ?? 0) > step;
    this.#nodes.forEach((node, i) => {
      this.#boxes[i].classList.toggle("unborn", isUnborn(node));
      this.#edges[i]?.classList.toggle("unborn", isUnborn(node) || isUnborn(this.#nodes[node.parent]));
    });
    this.#select(current);
  }

  /** @param {number} index or -1 for none */
  #select(index) {
    this.#selected = index;
    single(this.element, "current", this.#boxes[index]);
    if (index < 0) return;
    const [x, y, width, height] = this.#nodes[index].box;
    this.canvas.follow({ x: x - width / 2, y, width, height });
  }

  /**
   * Returns the node that an arrow key leads to: -1 if there is none, and undefined for another key.
   * @param {string} key
   */
  #neighbour(key) {
    if (!key.startsWith("Arrow")) return undefined;
    const at = this.#selected;
    if (at < 0) return 0;
    /** @param {TreeNode} node */
    const isLevel = (node) => node.box[1] === this.#nodes[at].box[1];
    return {
      ArrowUp: this.#nodes[at].parent,
      ArrowDown: this.#nodes.findIndex((node) => node.parent === at),
      ArrowLeft: this.#nodes.findLastIndex((node, i) => i < at && isLevel(node)),
      ArrowRight: this.#nodes.findIndex((node, i) => i > at && isLevel(node)),
    }[key];
  }
}

/** @param {TreeNode} node */
function drawNode({ label, note, role, style, box: [x, y, width, height] }) {
  return svg("g", { class: `node ${style}` },
    svg("rect", { x: x - width / 2, y, width, height, rx: 6 }),
    svg("text", { x, y: y + 18 }, label),
    note && svg("text", { class: "small", x, y: y + 32 }, note),
    role && svg("text", { class: "small role", x, y: y - 4 }, role));
}

/**
 * @param {TreeNode | undefined} parent
 * @param {TreeNode} child
 */
function drawEdge(parent, child) {
  if (!parent) return undefined;
  const [x1, y1] = [parent.box[0], parent.box[1] + parent.box[3]];
  const [x2, y2] = [child.box[0], child.box[1] - (child.role ? 14 : 0)];
  const middle = (y1 + y2) / 2;
  return svg("path", { class: "branch", d: `M${x1} ${y1}C${x1} ${middle} ${x2} ${middle} ${x2} ${y2}` });
}
