// The server's answers, and how to ask for one. The types mirror those in answer.go.

/** @typedef {[number, number]} Span The start and end of some source, as indexes into a JavaScript string. */
/** @typedef {{span: Span, kind: string}} Highlight */
/** @typedef {{message: string, edits: {span: Span, text: string}[]}} Fix */

/**
 * @typedef {object} Problem
 * @property {"error" | "warning"} severity
 * @property {string} message
 * @property {Span} span
 * @property {string} place its line and column
 * @property {{message: string, place?: string, span?: Span}[]} [notes]
 * @property {Fix[]} [fixes]
 */

/**
 * @typedef {object} GridData
 * @property {{title: string, group?: string, right?: boolean}[]} columns
 * @property {string[][]} rows
 * @property {Span[]} [spans] the source of each row
 * @property {[number, number][]} [marked] the row and column of each conflict
 * @property {"matrix" | "listing"} [look]
 * @property {string} [omitted] what was left out
 */

/**
 * @typedef {object} TreeNode
 * @property {string} label
 * @property {string} [note]
 * @property {string} [role]
 * @property {string} style
 * @property {number} parent its index, or -1
 * @property {[number, number, number, number]} box the middle of the top edge, the width and the height
 * @property {Span} [span]
 * @property {number} [born] the step at which a parser makes it
 */

/** @typedef {{width: number, height: number, nodes: TreeNode[]}} TreeData */
/** @typedef {{tag: string, attributes?: Record<string, string>, text?: string, children?: Shape[]}} Shape */

/**
 * One part of a report. It has a title, some text, or one of the other things.
 * @typedef {object} Block
 * @property {string} [title]
 * @property {string} [text]
 * @property {"good" | "bad" | "hint"} [tone]
 * @property {string} [code]
 * @property {boolean} [grammar] the code is a grammar, which the user may take up
 * @property {GridData} [grid]
 * @property {TreeData} [tree]
 * @property {Shape} [figure] a picture that pans and zooms
 * @property {Shape} [drawing] a picture that stands in the flow of the page
 * @property {Block[]} [beside]
 */

/** @typedef {{blocks?: Block[]}} Report Any answer may be only this, saying why there is no other. */

let pending = 0;

/** A Channel has one question open at a time: a new one ends the last, and with it the server's work. */
export class Channel {
  #controller = new AbortController();

  /**
   * @template [T={}]
   * @param {string} route
   * @param {object} question
   * @param {(answer: Partial<T> & Report) => void} use not called if the question is overtaken
   */
  async ask(route, question, use) {
    this.cancel();
    const { signal } = this.#controller;
    countPending(1);
    try {
      await pause(40); // for the next keystroke
      const answer = await post(route, question, signal);
      if (!signal.aborted) use(answer);
    } finally {
      countPending(-1);
    }
  }

  cancel() {
    this.#controller.abort();
    this.#controller = new AbortController();
  }
}

/** @param {number} change */
function countPending(change) {
  pending += change;
  document.body.ariaBusy = String(pending > 0);
}

/** @param {number} milliseconds */
function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * @param {string} route
 * @param {object} question
 * @param {AbortSignal} signal
 */
async function post(route, question, signal) {
  /** @param {string} text */
  const failure = (text) => ({ blocks: [{ text, tone: "bad" }] });
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(`api/${route}`, { method: "POST", headers, body: JSON.stringify(question), signal });
    return response.ok ? await response.json() : failure(await response.text());
  } catch {
    return failure("The server does not answer. Start “munch serve” again: your work is safe in this page’s address.");
  }
}
