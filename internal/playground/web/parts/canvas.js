import { button, html, icon, svg } from "../dom.js";

/** @typedef {{x: number, y: number, width: number, height: number}} Area */

const margin = 16;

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
    const surface = svg("svg", { class: "surface" }, this.#layer);
    this.element = html("div", { class: "canvas", tabindex: 0, role: "group", "aria-label": label }, surface,
      html("div", { class: "zoom" },
        button(icon("M3 8h10"), () => this.#zoom(1 / 1.3), { title: "Zoom out", tabindex: -1 }),
        button(icon("M3 8h10M8 3v10"), () => this.#zoom(1.3), { title: "Zoom in", tabindex: -1 }),
        button(icon("M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4"), () => this.#fitAll(), { title: "Fit", tabindex: -1 })));
    new ResizeObserver(() => this.#moved || this.#place()).observe(this.element);
    this.element.addEventListener("keydown", (event) => this.#key(event));
    surface.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    surface.addEventListener("pointerdown", (event) => this.#drag(surface, event));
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
      const isInSight = offset + start * scale >= 0 && offset + (start + length) * scale <= room;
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
    return Math.max(Math.min(scale, 1.3 * this.#naturalScale), 0.001);
  }

  #place(smallest = 0.66 * this.#naturalScale) {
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
    const by = Math.min(Math.max(scale * factor, this.#fittingScale / 2), 6) / scale;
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
    const pan = { ArrowLeft: [stride, 0], ArrowRight: [-stride, 0], ArrowUp: [0, stride], ArrowDown: [0, -stride] }[event.key];
    const factor = { "+": 1.3, "=": 1.3, "-": 1 / 1.3 }[event.key];
    if (pan && event.shiftKey) this.#pan(pan[0], pan[1]);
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
   * @param {SVGElement} surface
   * @param {PointerEvent} start
   */
  #drag(surface, start) {
    if (start.button !== 0) return;
    let last = start;
    const dragging = new AbortController();
    const { signal } = dragging;
    surface.setPointerCapture(start.pointerId);
    surface.addEventListener("pointermove", (event) => {
      this.#pan(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    }, { signal });
    surface.addEventListener("lostpointercapture", () => dragging.abort(), { signal });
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
