import { button, html } from "../dom.js";

/** @import { Field, Work } from "../work.js" */

/**
 * Returns a row of tabs that choose the value of a field.
 * @param {Work} work
 * @param {Field} field
 * @param {string} label
 * @param {Record<string, string>} titles by value
 */
export function tabs(work, field, label, titles) {
  const values = Object.keys(titles);
  const buttons = values.map((value) =>
    button(titles[value], () => work.set({ [field]: value }), { role: "tab", id: `${field}-${value}` }));
  const list = html("div", { class: "tabs", role: "tablist", "aria-label": label }, buttons);
  list.addEventListener("keydown", (event) => {
    const at = values.indexOf(work.get(field));
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % values.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    buttons.at(to)?.click();
    buttons.at(to)?.focus();
  });

  const show = () => buttons.forEach((tab, i) => {
    const selected = values[i] === work.get(field);
    tab.ariaSelected = String(selected);
    tab.tabIndex = selected ? 0 : -1;
  });
  work.restrict(field, values);
  work.watch([field], show);
  show();
  return list;
}
