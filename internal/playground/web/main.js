// The frame of the page: it shows one view at a time, and keeps the address in step with the work.

import { Channel } from "./api.js";
import { byId, html } from "./dom.js";
import { setUpDivider } from "./parts/divider.js";
import { SourcePanel } from "./parts/source.js";
import { tabs } from "./parts/tabs.js";
import { setUpTheme } from "./parts/theme.js";
import { grammarView } from "./views/grammar.js";
import { programView } from "./views/program.js";
import { regexView } from "./views/regex.js";
import { stepView } from "./views/step.js";
import { parseLink, Work } from "./work.js";

/** @import { Field, Fields } from "./work.js" */

/**
 * @typedef {object} View
 * @property {SourcePanel} source on the left
 * @property {HTMLElement} element on the right
 * @property {Field[]} inputs the fields that its answer depends on
 * @property {() => void} refresh
 * @property {() => void} [leave]
 */

/** @typedef {{title: string, group: string, source: Field, fields: Fields}} Example */

let toastTimer = 0;

/** @param {string} message */
function toast(message) {
  byId("toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (byId("toast").textContent = ""), 1500 + 60 * message.length);
}

class Page {
  #work = new Work();
  #examples;
  /** @type {Map<string, View>} */
  #views;
  /** @type {View | undefined} */
  #shown;
  #saveTimer = 0;

  /** @param {Example[]} examples */
  constructor(examples) {
    const work = this.#work;
    this.#examples = examples;
    work.set(this.#startingFields());

    const program = new SourcePanel(work, "program", "Program", "check");
    this.#views = new Map([
      ["program", programView(work, program)],
      ["step", stepView(work, program)],
      ["grammar", grammarView(work)],
      ["regex", regexView(work)],
    ]);
    byId("views").append(tabs(work, "view", "View", { program: "Program", step: "Step", grammar: "Grammar", regex: "Regex" }));
    for (const view of this.#views.values()) work.watch(view.inputs, () => view === this.#shown && view.refresh());
    work.watch(["view"], () => this.#show());
    work.watchAll(() => {
      clearTimeout(this.#saveTimer); // browsers ration changes to the address
      this.#saveTimer = setTimeout(() => this.#save(), 300);
    });
    this.#listen();
    this.#show();
  }

  /**
   * The first example of each kind, which stands in for a source that a link does not have.
   * @param {(source: Field) => boolean} wanted
   * @returns {Fields}
   */
  #starters(wanted) {
    const backwards = this.#examples.filter((example) => wanted(example.source)).toReversed();
    const firsts = new Map(backwards.map((example) => [example.source, example.fields]));
    return Object.assign({}, ...firsts.values());
  }

  #startingFields() {
    const linked = parseLink(location.hash);
    if (location.hash && !linked) toast("This link is damaged, or from a later version of Munch.");
    return { ...this.#starters((source) => linked?.[source] === undefined), ...linked };
  }

  /** A link spells out the source on show, since examples may change, and leaves out other untouched ones. */
  #save() {
    /** @param {Field} source */
    const isUntouched = (source) => source !== this.#shown?.source.field &&
      Object.entries(this.#starters((other) => other === source))
        .every(([field, value]) => this.#work.get(/** @type {Field} */ (field)) === value);
    const spelt = Object.fromEntries(this.#examples.map(({ source }) => [source, undefined]));
    history.replaceState(null, "", this.#work.toLink({ ...spelt, ...this.#starters(isUntouched) }));
  }

  #listen() {
    addEventListener("hashchange", () => location.reload());
    addEventListener("keydown", (event) => {
      const view = event.altKey && !event.ctrlKey && [...this.#views.keys()][Number(event.code.replace("Digit", "")) - 1];
      // On a Mac, Option with a digit types a character such as #.
      if (view && (event.key === event.code.at(-1) || !(event.target instanceof HTMLTextAreaElement))) {
        event.preventDefault();
        this.#work.set({ view });
        byId(`view-${view}`).focus();
      }
    });
    byId("share").addEventListener("click", async () => {
      this.#save();
      try {
        await navigator.clipboard.writeText(location.href);
        toast("Link copied.");
      } catch {
        toast("The address bar now holds the link: copy it from there.");
      }
    });
    const menu = /** @type {HTMLSelectElement} */ (byId("examples"));
    menu.addEventListener("change", () => {
      this.#work.set(this.#examples[Number(menu.value)].fields);
      menu.focus();
    });
    this.#work.watch(["program", "grammar", "regex"], () => this.#nameExample());
  }

  #show() {
    const view = this.#views.get(this.#work.get("view"));
    if (!view) return;
    this.#shown?.leave?.();
    this.#shown = view;
    document.body.dataset.view = this.#work.get("view");
    if (!view.source.element.isConnected) byId("source").replaceChildren(view.source.element);
    byId("result").replaceChildren(view.element);
    this.#fillMenu(view.source.field);
    view.source.open();
    view.refresh();
  }

  /** @param {Field} source */
  #fillMenu(source) {
    /** @type {Map<string, HTMLElement>} */
    const groups = new Map();
    this.#examples.forEach((example, value) => {
      if (example.source !== source) return;
      const group = groups.get(example.group) ?? html("optgroup", { label: example.group });
      group.append(html("option", { value }, example.title));
      groups.set(example.group, group);
    });
    byId("examples").replaceChildren(html("option", { value: -1, disabled: "" }, "Examples…"), ...groups.values());
    this.#nameExample();
  }

  /** The menu shows an example's name for as long as its source is unchanged. */
  #nameExample() {
    const source = this.#shown?.source.field;
    const index = this.#examples.findIndex((example) => example.source === source && example.fields[source] === this.#work.get(source));
    /** @type {HTMLSelectElement} */ (byId("examples")).value = String(index);
  }
}

setUpTheme(byId("theme"));
setUpDivider(byId("divider"));
new Channel().ask("examples", {}, (/** @type {{examples?: Example[]}} */ answer) => new Page(answer.examples ?? []));
