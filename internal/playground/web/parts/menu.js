import { html, toast } from "../dom.js";
import { isEmptyDraft, listDrafts } from "../drafts.js";
import { isSamePiece, kindOf, kinds, pieceOf } from "../work.js";

/** @import { Draft } from "../drafts.js" */
/** @import { Fields, Kind, Work } from "../work.js" */

/** @typedef {{title: string, group: string, source: Kind, fields: Fields}} Example */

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
    entries = [...drafts, ...examples].filter((entry) => entry.source === kind());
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
    menu.value = String(entries.findLastIndex((entry) => entry.fields[kind()] === work.get(kind())));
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
  work.watch(kinds, name);
  fill();
}

/**
 * @param {Draft} draft
 * @returns {Example}
 */
function asEntry({ kind, time, fields }) {
  const opening = [...(fields[kind] ?? "").trim().slice(0, 200).replace(/\s+/g, " ")].slice(0, 30).join("");
  const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  return { title: `${opening} · ${when}`, group: "Your drafts", source: kind, fields };
}
