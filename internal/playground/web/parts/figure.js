import { single, svg } from "../dom.js";
import { Canvas } from "./canvas.js";

/** @import { Shape } from "../api.js" */

/**
 * @param {Shape} shape which the server has reduced to harmless elements and attributes
 * @returns {SVGGraphicsElement}
 */
function drawShape({ tag = "g", attributes, text, children = [] }) {
  return svg(tag, attributes, text, children.map(drawShape));
}

/**
 * Draws a picture that was made for a text of 14 pixels, so that it grows with the page's, and into spare room.
 * @param {Shape} shape
 */
export function drawToScale(shape) {
  const picture = drawShape(shape);
  const width = Number(shape.attributes?.width) / 14;
  picture.style.width = `clamp(${0.8 * width}rem, 100%, ${1.7 * width}rem)`;
  picture.style.height = "auto";
  return picture;
}

/** A graph is drawn for a smaller text than a tree is. */
const enlargement = 1.2;

/** A Figure is a graph on a canvas. Node 3 has the name n3, and edge 5 the name e5. */
export class Figure {
  #picture;

  /** @param {Shape} shape */
  constructor(shape) {
    const [, , width, height] = (shape.attributes?.viewBox ?? "").split(" ").map((n) => Number(n) * enlargement);
    const attributes = { ...shape.attributes, class: "graph", width: `${width}`, height: `${height}` };
    this.#picture = drawShape({ ...shape, attributes });
    // A large graph opens at its first node.
    const first = this.#picture.querySelector(".node text");
    const [x, y] = ["x", "y"].map((name) => Number(first?.getAttribute(name)) * enlargement);
    this.canvas = new Canvas("Diagram", this.#picture, { width, height }, { x, y });
    this.element = this.canvas.element;
  }

  /** @param {string[]} names */
  light(names) {
    single(this.element, "current", ...names.map((name) => this.#picture.querySelector(`[data-name=${name}]`)));
    const node = this.#picture.querySelector(".node.current");
    const [part, whole] = [node?.getBoundingClientRect(), this.#picture.firstElementChild?.getBoundingClientRect()];
    if (!part || !whole?.width) return;
    const scale = Number(this.#picture.getAttribute("width")) / whole.width;
    const [x, y] = [(part.x - whole.x) * scale, (part.y - whole.y) * scale];
    this.canvas.follow({ x, y, width: part.width * scale, height: part.height * scale });
  }
}
