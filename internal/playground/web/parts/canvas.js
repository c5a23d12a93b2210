import { button, html, icon, svg } from "../dom.js";

/** @typedef {{x: number, y: number, width: number, height: number}} Area */

const margin = 16;
const largestGrowth = 2.5; // of a small picture, to fill its pane

/** A Canvas shows a picture that can be panned and zoomed, by pointer or by keyboard. */
export class Canvas {
  #layer = svg("g");
  #size;
  #anchor;
  #view = { x: 0, y: 0, scale: 1 };
  /** Until the user moves the picture, it is placed afresh whenever the canvas changes size. */
  #moved = false;
  /** @type {Area | undefined} */
  #followed;
  /** @type {Map<number, PointerEvent>} where each finger that is down, or the mouse, was last */
  #pointers = new Map();

  /**
   * @param {string} label
   * @param {Element} content
   * @param {{width: number, height: number}} size of the content
   * @param {{x: number, y: number}} anchor the point to show first, if the whole would be too small to read
   */
  constructor(label, content, size, anchor) {
    this.#size = size;
    this.#anchor = anchor;
    this.#layer.append(content);
    const whole = `0 0 ${size.width} ${size.height}`; // for printing
    const surface = svg("svg", { class: "surface", "data-whole": whole }, this.#layer);
    this.element = html("div", { class: "canvas", tabindex: 0, role: "group", "aria-label": label }, surface);
    this.buttons = [
      button(icon("M3 8h10"), () => this.#zoom(1 / 1.3), { title: "Zoom out", tabindex: -1 }),
      button(icon("M3 8h10M8 3v10"), () => this.#zoom(1.3), { title: "Zoom in", tabindex: -1 }),
      button(icon("M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4"), () => this.#fitAll(), { title: "Fit", tabindex: -1 }),
    ];
    new ResizeObserver(() => this.#moved || this.#place()).observe(this.element);
    this.element.addEventListener("keydown", (event) => this.#key(event));
    surface.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    surface.addEventListener("pointerdown", (event) => event.button || this.#pointers.set(event.pointerId, event));
    surface.addEventListener("pointermove", (event) => this.#drag(surface, event));
    for (const type of /** @type {const} */ (["pointerup", "pointercancel", "pointerleave"])) {
      surface.addEventListener(type, (event) => this.#pointers.delete(event.pointerId));
    }
  }

  /**
   * Pans to a part of the picture, unless it is in sight.
   * @param {Area} area
   */
  follow(area) {
    this.#followed = area;
    const { x, y, scale } = this.#view;
    /** @type {(offset: number, start: number, length: number, whole: number, room: number) => number} */
    const bring = (offset, start, length, whole, room) => {
      const rim = this.#moved ? 0 : room / 6; // so that its neighbours are in sight too
      const isInSight = offset + start * scale >= rim && offset + (start + length) * scale <= room - rim;
      return isInSight ? offset : centre(start + length / 2, whole, room, scale);
    };
    this.#set(
      bring(x, area.x, area.width, this.#size.width, this.element.clientWidth),
      bring(y, area.y, area.height, this.#size.height, this.element.clientHeight), scale);
  }

  /**
   * Takes over the view of the canvas that this one replaces, if the user had chosen it.
   * @param {Canvas} old
   */
  inherit(old) {
    const isAlike = Math.abs(old.#size.width - this.#size.width) < old.#size.width / 4;
    if (!old.#moved || !isAlike) return;
    this.#moved = true;
    this.#set(old.#view.x, old.#view.y, old.#view.scale);
  }

  /** Pictures are drawn for a text of 14 pixels, and grow with the page's. */
  get #naturalScale() {
    return parseFloat(getComputedStyle(document.documentElement).fontSize) / 14;
  }

  get #fittingScale() {
    const { clientWidth, clientHeight } = this.element;
    const scale = Math.min((clientWidth - margin) / this.#size.width, (clientHeight - margin) / this.#size.height);
    return Math.max(Math.min(scale, largestGrowth * this.#naturalScale), 0.001);
  }

  /** A picture is not shrunk past this to fit. A phone is held close, so there it may be smaller. */
  get #readableScale() {
    return (innerWidth < 600 ? 0.45 : 0.66) * this.#naturalScale;
  }

  #place(smallest = this.#readableScale) {
    const scale = Math.max(this.#fittingScale, smallest);
    this.#set(
      centre(this.#anchor.x, this.#size.width, this.element.clientWidth, scale),
      centre(this.#anchor.y, this.#size.height, this.element.clientHeight, scale), scale);
    if (this.#followed) this.follow(this.#followed);
  }

  #fitAll() {
    this.#moved = true;
    this.#place(0);
  }

  /**
   * @param {number} factor
   * @param {number} atX the point of the canvas that stays still
   * @param {number} atY
   */
  #zoom(factor, atX = this.element.clientWidth / 2, atY = this.element.clientHeight / 2) {
    const { x, y, scale } = this.#view;
    const by = Math.min(Math.max(scale * factor, this.#fittingScale / 2), 8) / scale;
    this.#moved = true;
    this.#set(atX - (atX - x) * by, atY - (atY - y) * by, scale * by);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  #pan(dx, dy) {
    this.#moved = true;
    this.#set(this.#view.x + dx, this.#view.y + dy, this.#view.scale);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} scale
   */
  #set(x, y, scale) {
    this.#view = { x, y, scale };
    this.#layer.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const stride = 80;
    const pan = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    const factor = { "+": 1.3, "=": 1.3, "-": 1 / 1.3 }[event.key];
    if (pan && event.shiftKey) this.#pan(pan[0] * stride, pan[1] * stride);
    else if (factor) this.#zoom(factor);
    else if (event.key === "0") this.#fitAll();
    else return;
    event.preventDefault();
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    // Where the picture is part of a longer report, the wheel scrolls that. A pinch comes with Ctrl.
    const report = this.element.closest(".report");
    if (!event.ctrlKey && report && report.scrollHeight > report.clientHeight) return;
    event.preventDefault();
    const frame = this.element.getBoundingClientRect();
    const amount = Math.min(Math.max(event.deltaY * (event.ctrlKey ? 4 : 1), -100), 100);
    this.#zoom(Math.exp(-amount / 500), event.clientX - frame.left, event.clientY - frame.top);
    this.#pan(-event.deltaX, 0);
  }

  /**
   * One pointer pans. Two pinch: the picture grows about the one that is still.
   * @param {SVGElement} surface
   * @param {PointerEvent} event
   */
  #drag(surface, event) {
    const last = this.#pointers.get(event.pointerId);
    if (!last) return;
    /** @type {(a: PointerEvent, b: PointerEvent) => number} */
    const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if (last.type === "pointerdown" && distance(last, event) < 4) return; // it may yet be a click on a node
    surface.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, event);
    const other = [...this.#pointers.values()].find((pointer) => pointer !== event);
    if (other) {
      const frame = this.element.getBoundingClientRect();
      const factor = distance(event, other) / Math.max(distance(last, other), 1);
      this.#zoom(factor, other.clientX - frame.left, other.clientY - frame.top);
    } else {
      this.#pan(event.clientX - last.clientX, event.clientY - last.clientY);
    }
  }
}

/**
 * Returns the offset, along one axis, that puts a point of the picture as near the middle as leaves no room unused.
 * @param {number} point
 * @param {number} length of the picture
 * @param {number} room
 * @param {number} scale
 */
function centre(point, length, room, scale) {
  const spare = room - length * scale;
  return spare >= 0 ? spare / 2 : Math.min(Math.max(room / 2 - point * scale, spare), 0);
}
