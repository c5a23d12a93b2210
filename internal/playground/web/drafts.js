// Drafts are the pieces that the user has edited, kept in the browser at each keystroke.
//
// An edit carries on the draft that holds what the editor held just before, and starts a new one if none does.
// So an example or a link that is edited becomes a draft beside the others, and of two tabs with one draft, the
// second to type gets a copy. Nothing but an edit of a draft ever changes it.
//
// People keep drafts for years, so their format, in docs/playground.md, may grow but never change.

import { toast } from "./dom.js";
import { freshName, withStorage } from "./storage.js";
import { isSamePiece, kinds, pieceOf, pieces } from "./work.js";

/** @import { Fields, Kind, Work } from "./work.js" */

/** @typedef {{key: string, kind: Kind, time: number, fields: Fields}} Draft */

const version = 1;
const prefix = "munch-draft-";

/**
 * Returns the drafts, the newest first.
 * @returns {Draft[]}
 */
export function listDrafts() {
  const keys = withStorage(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(prefix)).flatMap((key) => read(key) ?? []).sort((a, b) => b.time - a.time);
}

/**
 * What is damaged, or of a later version, is passed over and left as it is.
 * @param {string} key
 * @returns {Draft | undefined}
 */
function read(key) {
  const stored = withStorage(() => JSON.parse(localStorage.getItem(key) ?? ""));
  if (stored?.v !== version || !kinds.includes(stored.kind)) return undefined;
  const fields = pieceOf(stored.kind, stored.fields ?? {});
  const isSound = Object.values(fields).every((value) => typeof value === "string");
  return isSound ? { key, kind: stored.kind, time: Number(stored.time) || 0, fields } : undefined;
}

/** @param {Draft} draft */
export function isEmptyDraft({ kind, fields }) {
  return !fields[kind]?.trim();
}

/** @param {Work} work */
export function keepDrafts(work) {
  let hasWarned = false;
  for (const kind of kinds) {
    let key = "";
    work.watch(pieces[kind], ({ before, opened }) => {
      if (opened.includes(kind)) return;
      /** @param {Draft | undefined} draft */
      const isEdited = (draft) => draft?.kind === kind && isSamePiece(kind, draft.fields, before);
      if (!isEdited(read(key))) key = listDrafts().find(isEdited)?.key ?? startDraft(kind);
      const draft = JSON.stringify({ v: version, kind, time: Date.now(), fields: pieceOf(kind, work.values) });
      const isKept = withStorage(() => (localStorage.setItem(key, draft), true));
      if (!isKept && !hasWarned) toast("This browser cannot keep a draft. To keep your work, copy its link.");
      hasWarned = !isKept;
    });
  }
}

/**
 * Returns the key for a new draft. Those that were emptied make way for it.
 * @param {Kind} kind
 */
function startDraft(kind) {
  for (const draft of listDrafts()) {
    if (draft.kind === kind && isEmptyDraft(draft)) localStorage.removeItem(draft.key);
  }
  return prefix + freshName();
}
