// Keeps the address and the browser's history in step with the work.
//
// A change of view, and the opening of a piece, each make an entry in the history. An entry names the piece in each
// editor, and Back returns to those pieces as they were last seen. So Back undoes no typing: Ctrl+Z does that.

import { toast } from "./dom.js";
import { listDrafts } from "./drafts.js";
import { freshName, withStorage } from "./storage.js";
import { formatLink, kindOf, kinds, parseLink, pieceOf, pieces, shownOf } from "./work.js";

/** @import { Change, Field, Fields, Kind, Work } from "./work.js" */

/** @type {Field[]} */
const places = ["view", "lecture", "pane", "topic"];
const [memoryKey, lastKey] = ["munch-tab-1", "munch-tab-last-1"];

/** What a tab has stored is good only for its next load. */
function forget() {
  for (const key of [memoryKey, lastKey]) sessionStorage.removeItem(key);
}

export class Address {
  #work;
  #firstExample;
  /** @type {Partial<Record<Kind, string>>} the name of the piece in each editor */
  #names = {};
  /** @type {Map<string | undefined, Fields>} the pieces that this tab has left, by name */
  #memory = new Map();
  /** @type {{hash?: string, names?: Partial<Record<Kind, string>>}} the tab's last entry in the history */
  #last = {};
  #timer = 0;
  #isArriving = false;

  /**
   * @param {Work} work
   * @param {(view: string) => Fields} firstExample
   */
  constructor(work, firstExample) {
    this.#work = work;
    this.#firstExample = firstExample;
    // The address lags behind the typing, so the memory is carried over a reload.
    withStorage(() => {
      this.#memory = new Map(JSON.parse(sessionStorage.getItem(memoryKey) ?? "[]"));
      this.#last = JSON.parse(sessionStorage.getItem(lastKey) ?? "{}");
      forget();
    });
    addEventListener("pagehide", () => withStorage(() => {
      this.#remember(work.values);
      sessionStorage.setItem(memoryKey, JSON.stringify([...this.#memory].slice(-12)));
      sessionStorage.setItem(lastKey, JSON.stringify(this.#last));
    }));
    addEventListener("pageshow", () => withStorage(forget));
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
    this.#cancel();
    this.#remember(this.#work.values);
    // Enter in the address bar gives the same address again, without its entry's names.
    const names = history.state ?? (location.hash && location.hash === this.#last.hash ? this.#last.names : undefined);
    const linked = parseLink(location.hash);
    if (location.hash && !linked) toast("This link is damaged, or from a later version of Munch.");
    const drafts = listDrafts();
    const wanted = linked ?? { view: drafts[0]?.view ?? drafts[0]?.kind };
    const fields = { ...shownOf(wanted), ...linked };
    for (const kind of kinds) {
      const name = names?.[kind];
      const isLinked = linked && (kind === kindOf(fields.view) || pieces[kind].some((field) => field in linked));
      const example = this.#firstExample((kind === kindOf(fields.view) && fields.view) || kind);
      let piece = this.#memory.get(name);
      if (isLinked) {
        piece ??= kind in linked ? linked : { ...example, ...linked };
      } else {
        piece ??= this.#names[kind] ? this.#work.values : drafts.find((draft) => draft.kind === kind)?.fields;
        piece ??= example;
      }
      this.#names[kind] = name ?? (isLinked ? undefined : this.#names[kind]) ?? freshName();
      Object.assign(fields, pieceOf(kind, piece));
    }
    this.#isArriving = true;
    this.#work.open(fields);
    this.#isArriving = false;
    history.replaceState(this.#names, "");
    this.#last = { hash: location.hash, names: { ...this.#names } };
    if (names && linked) this.save(); // the memory may be newer than the address
  }

  /** @param {Change} change */
  #record({ before, opened }) {
    if (opened.length === 0 && places.every((field) => before[field] === this.#work.get(field))) {
      this.#timer ||= setTimeout(() => this.save(), 350); // browsers ration changes to the address
      return;
    }
    this.#write("replaceState", before);
    this.#remember(before);
    for (const kind of opened) this.#names[kind] = freshName();
    this.#write("pushState", this.#work.values);
  }

  /**
   * @param {"pushState" | "replaceState"} how
   * @param {Fields} values
   */
  #write(how, values) {
    this.#cancel();
    withStorage(() => history[how](this.#names, "", formatLink(values)));
    this.#last = { hash: location.hash, names: { ...this.#names } };
  }

  #cancel() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }
}
