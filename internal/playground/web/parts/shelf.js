// The button that says whether the work is kept, and the dialog in which drafts are named and deleted.

import { button, html, openDialog, toast } from "../dom.js";
import { dateOf, deleteDraft, draftPrefix, isEmptyDraft, Keeper, listDrafts, openingOf, readDraft, writeDraft }
  from "../drafts.js";
import { kindOf, pieces } from "../work.js";

/** @import { Draft } from "../drafts.js" */
/** @import { Work } from "../work.js" */

const states = {
  kept: {
    label: "Draft kept",
    text: "What you see is kept in this browser, at each keystroke. Type in a box to name a draft.",
  },
  none: { label: "Drafts", text: "What you see is not a draft. It becomes one when you edit it." },
  lost: {
    label: "Not kept",
    text: "This browser’s storage is full or blocked. Delete some drafts, save a file, or copy the link.",
  },
};

export class Shelf {
  #sign;
  #work;
  #keeper;
  /** @type {keyof typeof states} */
  #state = "none";
  #status = html("p", { role: "status" });
  #list = html("ul");

  /**
   * @param {HTMLElement} sign
   * @param {Work} work
   */
  constructor(sign, work) {
    this.#sign = sign;
    this.#work = work;
    this.#keeper = new Keeper(work);
    work.watch(["view", ...Object.values(pieces).flat()], ({ fresh, before }) => {
      this.#update();
      const hasLeftDraft = fresh && this.#state === "kept" && this.#keeper.find(this.#kind, before);
      if (hasLeftDraft) toast("The text that was here is kept, among your drafts.");
    });
    addEventListener("storage", ({ key }) => (key ?? draftPrefix).startsWith(draftPrefix) && this.#update());
    sign.addEventListener("click", () => {
      this.#fill();
      openDialog("Drafts", "shelf", this.#status, this.#list);
    });
    this.#update();
  }

  get #kind() {
    return kindOf(this.#work.get("view"));
  }

  #update() {
    let state = /** @type {keyof typeof states} */ ("kept");
    if (!this.#keeper.find(this.#kind)) state = this.#keeper.hasRoom(this.#kind) ? "none" : "lost";
    const { label, text } = states[state];
    if (state === "lost" && this.#state !== "lost") toast(text);
    this.#sign.dataset.state = this.#state = state;
    this.#sign.textContent = label;
    this.#sign.title = this.#status.textContent = text;
    this.#status.className = state === "lost" ? "bad" : "hint";
  }

  #fill() {
    const drafts = listDrafts().filter((draft) => !isEmptyDraft(draft));
    this.#list.replaceChildren(...drafts.map((draft) => this.#row(draft)));
  }

  /** @param {Draft} draft */
  #row(draft) {
    const { key, kind, fields, view = kind } = draft;
    const name = html("input", { type: "text", "aria-label": "Name", placeholder: openingOf(draft), maxlength: 80 });
    name.value = draft.name ?? "";
    name.addEventListener("input", () => {
      const named = { ...(readDraft(key) ?? draft), name: name.value.trim() || undefined };
      if (!writeDraft(named)) this.#status.textContent = states.lost.text;
    });
    const open = button("Open", () => {
      this.#work.open(kind === this.#kind && !draft.view ? fields : { ...fields, view });
      this.#list.closest("dialog")?.close();
    });
    const remove = button("Delete", () => {
      const stored = readDraft(key);
      if (stored) deleteDraft((draft = stored));
      else writeDraft(draft);
      name.disabled = open.disabled = !readDraft(key);
      remove.textContent = name.disabled ? "Undo" : "Delete";
      if (this.#state === "lost") this.#keeper.keep(this.#kind); // there may be room now
      this.#update();
    }, { class: "delete" });
    const isOnShow = this.#keeper.find(this.#kind)?.key === key;
    const facts = html("span", { class: "hint" }, `${view} · ${dateOf(draft)}`);
    return html("li", { "aria-current": String(isOnShow) }, name, facts, open, remove);
  }
}
