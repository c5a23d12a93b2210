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

/** @param {Element | null | undefined} element */
export function reveal(element) {
  element?.scrollIntoView({ block: "nearest", inline: "nearest" });
}
