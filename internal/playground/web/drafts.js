// Drafts are the pieces that the user has edited, kept in the browser at each keystroke.
//
// An edit carries on the draft that holds what the editor held just before, and starts a new one if none does.
// So an example or a link that is edited becomes a draft beside the others, and of two tabs with one draft, the
// second to type gets a copy. An edit that replaces much of the text, as a paste may, also starts a new one.
//
// People keep drafts for years, so their format, in docs/playground.md, may grow but never change.

import { freshName, withStorage } from "./storage.js";
import { isSamePiece, kinds, pieceOf, pieces, texts } from "./work.js";

/** @import { Fields, Kind, Work } from "./work.js" */

/**
 * @typedef {object} Draft
 * @property {string} key
 * @property {Kind} kind
 * @property {number} time
 * @property {Fields} fields
 * @property {string} [name]
 * @property {string} [view] in which it was last edited, where that is not the one of its kind
 */

const version = 1;
export const draftPrefix = "munch-draft-";

/**
 * Returns the drafts, the newest first.
 * @returns {Draft[]}
 */
export function listDrafts() {
  const keys = (withStorage(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(draftPrefix));
  return keys.flatMap((key) => readDraft(key) ?? []).sort((a, b) => b.time - a.time);
}

/**
 * What is damaged, or of a later version, is passed over and left as it is.
 * @param {string} key
 * @returns {Draft | undefined}
 */
export function readDraft(key) {
  const stored = withStorage(() => JSON.parse(localStorage.getItem(key) ?? ""));
  if (stored?.v !== version || !kinds.includes(stored.kind)) return undefined;
  const fields = pieceOf(stored.kind, stored.fields ?? {});
  if (Object.values(fields).some((value) => typeof value !== "string")) return undefined;
  const [name, view] = [stored.name, stored.view].map((value) => (typeof value === "string" && value) || undefined);
  return { key, kind: stored.kind, time: Number(stored.time) || 0, fields, name, view };
}

/**
 * Returns whether the browser had room for it.
 * @param {Draft} draft
 */
export function writeDraft({ key, ...draft }) {
  return withStorage(() => (localStorage.setItem(key, JSON.stringify({ v: version, ...draft })), true)) ?? false;
}

/** @param {Draft} draft */
export function deleteDraft({ key }) {
  withStorage(() => localStorage.removeItem(key));
}

/** @param {Draft} draft */
export function isEmptyDraft({ fields, name }) {
  return !name && texts.every((field) => !fields[field]?.trim());
}

/**
 * Returns the start of a draft's text, which stands for one without a name.
 * @param {Draft} draft
 */
export function openingOf({ kind, fields }) {
  return [...(fields[kind] ?? "").trim().slice(0, 200).replace(/\s+/g, " ")].slice(0, 30).join("");
}

/** @param {Draft} draft */
export function dateOf({ time }) {
  return new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
}

/** A Keeper writes each edit to a draft. */
export class Keeper {
  #work;
  /** @type {Partial<Record<Kind, string>>} the key of the draft that each editor wrote last */
  #keys = {};

  /** @param {Work} work */
  constructor(work) {
    this.#work = work;
    for (const kind of kinds) {
      work.watch(pieces[kind], ({ before, opened, fresh }) => {
        if (opened.includes(kind)) return;
        // To undo a paste is to go back to the draft that it replaced.
        this.keep(kind, this.find(kind, fresh ? work.values : before), fresh?.name);
      });
    }
  }

  /**
   * Returns the draft that holds a piece.
   * @param {Kind} kind
   * @param {Fields} values
   */
  find(kind, values = this.#work.values) {
    /** @param {Draft | undefined} draft */
    const holds = (draft) => draft?.kind === kind && isSamePiece(kind, draft.fields, values);
    const last = readDraft(this.#keys[kind] ?? "");
    return holds(last) ? last : listDrafts().find(holds);
  }

  /**
   * Writes what an editor holds now.
   * @param {Kind} kind
   * @param {Draft} [old] to write over
   * @param {string} [name] for a draft that has none
   */
  keep(kind, old, name) {
    if (!old) listDrafts().filter((draft) => draft.kind === kind && isEmptyDraft(draft)).forEach(deleteDraft);
    const key = (this.#keys[kind] = old?.key ?? draftPrefix + freshName());
    const view = this.#work.get("view") === "language" ? "language" : undefined;
    const fields = pieceOf(kind, this.#work.values);
    writeDraft({ key, kind, time: Date.now(), fields, name: old?.name ?? name, view });
  }

  /**
   * Finds out whether the browser would keep what an editor holds.
   * @param {Kind} kind
   */
  hasRoom(kind) {
    const fields = pieceOf(kind, this.#work.values);
    const trial = { key: `munch-trial-${freshName()}`, kind, time: Date.now(), fields };
    const fits = writeDraft(trial);
    deleteDraft(trial);
    return fits;
  }
}
