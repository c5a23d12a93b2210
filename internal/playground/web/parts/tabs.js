import { button, html } from "../dom.js";

/** @import { Field, Work } from "../work.js" */

/**
 * Returns a row of tabs, and a function that shows which is chosen.
 * @param {string} name before the value, in each tab's id
 * @param {string} label
 * @param {Record<string, string>} titles by value
 * @param {(value: string) => void} choose
 */
export function tabs(name, label, titles, choose) {
  const values = Object.keys(titles);
  const buttons = values.map((value) =>
    button(titles[value], () => choose(value), { role: "tab", id: `${name}-${value}` }));
  const element = html("div", { class: "tabs", role: "tablist", "aria-label": label }, buttons);
  element.addEventListener("keydown", (event) => {
    const shown = buttons.filter((tab) => !tab.hidden);
    const at = shown.findIndex((tab) => tab === event.target);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % shown.length, Home: 0, End: -1 }[event.key];
    if (to === undefined || event.altKey) return;
    event.preventDefault();
    shown.at(to)?.click();
    shown.at(to)?.focus();
  });
  /** @param {string} chosen */
  const show = (chosen) => buttons.forEach((tab, i) => {
    tab.ariaSelected = String(values[i] === chosen);
    tab.tabIndex = values[i] === chosen ? 0 : -1;
  });
  return { element, show };
}

/**
 * Returns a row of tabs that choose the value of a field.
 * @param {Work} work
 * @param {Field} field
 * @param {string} label
 * @param {Record<string, string>} titles by value
 * @param {(value: string) => void} choose
 */
export function fieldTabs(work, field, label, titles, choose = (value) => work.set({ [field]: value })) {
  const { element, show } = tabs(field, label, titles, choose);
  // The arrows move among tabs only for one who came by the keyboard. After a click they are free to step.
  element.addEventListener("click", (event) => event.detail > 0 && document.getElementById("result")?.focus());
  work.restrict(field, Object.keys(titles));
  work.watch([field], () => show(work.get(field)));
  show(work.get(field));
  return element;
}
