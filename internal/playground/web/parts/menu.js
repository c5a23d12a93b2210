import { html, toast } from "../dom.js";
import { dateOf, isEmptyDraft, listDrafts, openingOf } from "../drafts.js";
import { isSamePiece, kindOf, pieceOf, texts } from "../work.js";

/** @import { Draft } from "../drafts.js" */
/** @import { Fields, Kind, Work } from "../work.js" */

/** @typedef {{title: string, group: string, source: Kind, fields: Fields}} Example */

/**
 * The Language view lists only the grammars that come with a sample, and the whole languages first.
 * @param {string} view
 * @param {Example[]} examples
 */
export function examplesFor(view, examples) {
  const own = examples.filter(({ source }) => source === kindOf(view));
  if (view !== "language") return own;
  const rank = (/** @type {Example} */ { group }) => Number(group !== "Languages");
  return own.filter(({ fields }) => fields.sample).sort((a, b) => rank(a) - rank(b));
}

/**
 * Fills the menu with the drafts and the examples for the editor on show.
 * @param {HTMLSelectElement} menu
 * @param {Work} work
 * @param {Example[]} examples
 */
export function setUpMenu(menu, work, examples) {
  /** @type {Example[]} */
  let entries = [];
  const kind = () => kindOf(work.get("view"));

  function fill() {
    const drafts = listDrafts().filter((draft) => !isEmptyDraft(draft)).map(asEntry);
    entries = [...drafts.filter((draft) => draft.source === kind()), ...examplesFor(work.get("view"), examples)];
    /** @type {Map<string, HTMLElement>} */
    const groups = new Map();
    entries.forEach((entry, value) => {
      const group = groups.get(entry.group) ?? html("optgroup", { label: entry.group });
      group.append(html("option", { value }, entry.title));
      groups.set(entry.group, group);
    });
    menu.replaceChildren(html("option", { value: -1, disabled: "" }, "Examples and drafts…"), ...groups.values());
    name();
  }

  /** The menu shows an entry's title for as long as its text is unchanged. */
  function name() {
    const own = texts.filter((field) => field in pieceOf(kind(), {}));
    /** @param {Example} entry */
    const isOnShow = ({ fields }) => own.every((text) => (fields[text] ?? "") === work.get(text));
    menu.value = String(entries.findLastIndex(isOnShow));
  }

  menu.addEventListener("change", () => {
    const { value } = menu;
    const { fields } = entries[Number(value)];
    const wasDraft = listDrafts().some((draft) => isSamePiece(kind(), draft.fields, work.values));
    work.open({ ...pieceOf(kind(), fields), ...fields });
    menu.value = value;
    if (wasDraft) toast("Your draft is kept, at the top of this menu.");
  });
  // Drafts change with each keystroke, and in other tabs, so they are listed when the user turns to the menu.
  menu.addEventListener("focus", fill);
  menu.addEventListener("pointerdown", fill);
  work.watch(["view"], fill);
  work.watch(texts, name);
  fill();
}

/**
 * @param {Draft} draft
 * @returns {Example}
 */
function asEntry(draft) {
  const title = `${draft.name ?? openingOf(draft)} · ${dateOf(draft)}`;
  return { title, group: "Your drafts", source: draft.kind, fields: draft.fields };
}
