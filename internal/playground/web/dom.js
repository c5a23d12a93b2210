// Every node of the page is made here, and a string only ever becomes a text node.

/** @typedef {Record<string, string | number | undefined>} Attributes Those that are undefined are left out. */
/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children.flat());
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = /** @type {SVGGraphicsElement} */ (document.createElementNS("http://www.w3.org/2000/svg", tag));
  return fill(element, attributes, children.flat());
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  for (const child of children) {
    if (child) element.append(child);
  }
  return element;
}

/**
 * @param {Child | Child[]} label
 * @param {() => void} act
 * @param {Attributes} attributes
 */
export function button(label, act, attributes = {}) {
  const element = html("button", { type: "button", "aria-label": attributes.title, ...attributes }, label);
  element.addEventListener("click", act);
  return element;
}

/**
 * Sets the parts of a message that are between back quotes as code.
 * @param {string} message
 */
export function prose(message) {
  return message.split(/`(.+?)`(?!`)/).map((part, i) => (i % 2 ? html("code", {}, part) : part));
}

/** @param {string} path drawn on a square of 16 */
export function icon(path) {
  return svg("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: path }));
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Gives a class to the chosen elements, and takes it from all others under root.
 * @param {Element} root
 * @param {string} name
 * @param {(Element | null | undefined)[]} chosen
 */
export function single(root, name, ...chosen) {
  for (const element of root.querySelectorAll(`.${name}`)) element.classList.remove(name);
  for (const element of chosen) element?.classList.add(name);
}

/**
 * Scrolls an element into sight in the nearest pane that scrolls. Unlike scrollIntoView, it leaves the rest of the
 * page still, so that a button stays under the finger that presses it.
 * @param {Element | null | undefined} element
 */
export function reveal(element) {
  let pane = element?.parentElement;
  while (pane && !/auto/.test(getComputedStyle(pane).overflow)) pane = pane.parentElement;
  if (!element || !pane) return;
  const [part, frame, style] = [element.getBoundingClientRect(), pane.getBoundingClientRect(), getComputedStyle(pane)];
  /** @type {(start: number, end: number, room: number, before: string, after: string) => number} */
  const distance = (start, end, room, before, after) =>
    Math.min(start - (parseFloat(before) || 0), Math.max(end - room + (parseFloat(after) || 0), 0));
  const { scrollPaddingLeft, scrollPaddingRight, scrollPaddingTop, scrollPaddingBottom } = style;
  pane.scrollBy(
    distance(part.left - frame.left, part.right - frame.left, pane.clientWidth, scrollPaddingLeft, scrollPaddingRight),
    distance(part.top - frame.top, part.bottom - frame.top, pane.clientHeight, scrollPaddingTop, scrollPaddingBottom));
}

let toastTimer = 0;

/** @param {string} message */
export function toast(message) {
  byId("toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (byId("toast").textContent = ""), 1500 + 60 * message.length);
}

/**
 * Opens a dialog over the page. It is gone once it is closed.
 * @param {string} title
 * @param {string} kind its class
 * @param {Child[]} content
 */
export function openDialog(title, kind, ...content) {
  const close = button("Close", () => dialog.close(), { class: "close" });
  const bar = html("div", { class: "bar" }, html("h2", {}, title), close);
  const dialog = html("dialog", { class: kind, "aria-label": title, closedby: "any" }, bar, content);
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("keydown", (event) => event.stopPropagation()); // the page's keys rest meanwhile
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
