// Keeps the address and the browser's history in step with the work.
//
// A change of view, and the opening of a piece, each make an entry in the history. An entry names the piece in each
// editor, and Back returns to those pieces as they were last seen. So Back undoes no typing: Ctrl+Z does that.

import { toast } from "./dom.js";
import { listDrafts } from "./drafts.js";
import { freshName, withStorage } from "./storage.js";
import { blank, formatLink, isSamePiece, kindOf, kinds, parseLink, pieceOf, pieces } from "./work.js";

/** @import { Change, Field, Fields, Kind, Work } from "./work.js" */

/** @type {Field[]} */
const places = ["view", "pane", "topic"];
const memoryKey = "munch-tab-1";

export class Address {
  #work;
  #firstExample;
  /** @type {Partial<Record<Kind, string>>} the name of the piece in each editor */
  #names = {};
  /** @type {Map<string | undefined, Fields>} the pieces that this tab has left, by name */
  #memory = new Map();
  /** @type {Partial<Record<Kind, Fields>>} pieces that no link has asked for, and that links leave out until edited */
  #unasked = {};
  #timer = 0;
  #isArriving = false;

  /**
   * @param {Work} work
   * @param {(kind: Kind) => Fields} firstExample
   */
  constructor(work, firstExample) {
    this.#work = work;
    this.#firstExample = firstExample;
    // The address lags behind the typing, so the memory is carried over a reload.
    withStorage(() => {
      this.#memory = new Map(JSON.parse(sessionStorage.getItem(memoryKey) ?? "[]"));
      sessionStorage.removeItem(memoryKey);
    });
    addEventListener("pagehide", () => withStorage(() => {
      this.#remember(work.values);
      sessionStorage.setItem(memoryKey, JSON.stringify([...this.#memory].slice(-12)));
    }));
    addEventListener("pageshow", () => withStorage(() => sessionStorage.removeItem(memoryKey)));
    addEventListener("popstate", () => this.#arrive());
    this.#arrive();
  }

  /** From now on, changes to the work change the address. */
  follow() {
    this.#work.watchAll((change) => this.#isArriving || this.#record(change));
  }

  /** Brings the address up to date. */
  save() {
    this.#write("replaceState", this.#work.values);
  }

  /** @param {Fields} values */
  #remember(values) {
    for (const kind of kinds) {
      this.#memory.delete(this.#names[kind]); // so that the newest are last
      if (this.#names[kind]) this.#memory.set(this.#names[kind], pieceOf(kind, values));
    }
  }

  /** Makes the work what the entry of the history says: at the start, after Back, and when a link is pasted. */
  #arrive() {
    clearTimeout(this.#timer);
    this.#remember(this.#work.values);
    const linked = parseLink(location.hash);
    if (location.hash && !linked) toast("This link is damaged, or from a later version of Munch.");
    const drafts = listDrafts();
    const fields = { ...blank, ...(linked ?? { view: drafts[0]?.kind ?? blank.view }) };
    for (const kind of kinds) {
      const name = history.state?.[kind];
      const isLinked = linked && (kind === kindOf(fields.view) || pieces[kind].some((field) => field in linked));
      let piece = this.#memory.get(name);
      if (isLinked) {
        piece ??= kind in linked ? linked : { ...this.#firstExample(kind), ...linked };
      } else {
        piece ??= this.#names[kind] ? this.#work.values : drafts.find((draft) => draft.kind === kind)?.fields;
        piece ??= this.#firstExample(kind);
      }
      this.#unasked[kind] = isLinked ? undefined : piece;
      this.#names[kind] = name ?? (isLinked ? undefined : this.#names[kind]) ?? freshName();
      Object.assign(fields, pieceOf(kind, piece));
    }
    this.#isArriving = true;
    this.#work.open(fields);
    this.#isArriving = false;
    history.replaceState(this.#names, "");
  }

  /** @param {Change} change */
  #record({ before, opened }) {
    clearTimeout(this.#timer);
    if (opened.length === 0 && places.every((field) => before[field] === this.#work.get(field))) {
      this.#timer = setTimeout(() => this.save(), 300); // browsers ration changes to the address
      return;
    }
    this.#write("replaceState", before);
    this.#remember(before);
    for (const kind of opened) this.#names[kind] = freshName();
    this.#write("pushState", this.#work.values);
  }

  /**
   * A link always spells out the piece on show, since examples may change.
   * @param {"pushState" | "replaceState"} how
   * @param {Fields} values
   */
  #write(how, values) {
    const fields = { ...values };
    for (const kind of kinds) {
      const unasked = this.#unasked[kind];
      if (kind === kindOf(values.view) || !unasked || !isSamePiece(kind, unasked, values)) continue;
      for (const field of pieces[kind]) delete fields[field];
    }
    withStorage(() => history[how](this.#names, "", formatLink(fields)));
  }
}
