// The answers, and how to ask for one. The types mirror those in the Go package api.

import { Engine } from "./engine.js";

/** @import { Fields } from "./work.js" */

/** @typedef {[number, number]} Span The start and end of some source, as indexes into a JavaScript string. */
/** @typedef {{span: Span, kind: string}} Highlight */
/** @typedef {{label: string, fields: Fields}} Action A button that changes the work. */
/** @typedef {{message: string, edits: {span: Span, text: string}[]}} Fix */

/**
 * @typedef {object} Problem
 * @property {"error" | "warning" | "note"} severity
 * @property {string} message
 * @property {string} [code] under which the help explains it
 * @property {Span} span
 * @property {string} place its line and column
 * @property {{message: string, place?: string, span?: Span}[]} [notes]
 * @property {Fix[]} [fixes]
 * @property {Action[]} [actions]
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
 * @property {number} [id] its index in the whole tree, where this is a part
 * @property {number} [born] the step at which a parser makes it
 */

/** @typedef {{width: number, height: number, nodes: TreeNode[]}} TreeData */
/** @typedef {{tag?: string, attributes?: Record<string, string>, text?: string, children?: Shape[]}} Shape */

/**
 * An offer to write a block as a file. To take it up, ask the same question again, with the block and a format.
 * @typedef {{block: number, name: string, formats: string[], route: string, question: object}} Offer
 */

/**
 * One part of a report. It has a title, some text, or one of the other things.
 * @typedef {object} Block
 * @property {string} [title]
 * @property {string} [text]
 * @property {"good" | "bad" | "hint"} [tone]
 * @property {string} [code]
 * @property {Action[]} [actions]
 * @property {Offer} [offer]
 * @property {Shape} [article] a page of the docs
 * @property {GridData} [grid]
 * @property {TreeData} [tree]
 * @property {Shape} [figure] a picture that pans and zooms
 * @property {Shape} [drawing] a picture that stands in the flow of the page
 * @property {Block[]} [beside]
 */

/** @typedef {{blocks?: Block[]}} Report Any answer may be only this, saying why there is no other. */

/**
 * A transport takes a question and gives its answer. Before that it may tell some news, as a running program does.
 * All three are JSON.
 * @typedef {(route: string, question: string, signal: AbortSignal, tell: (news: string) => void) => Promise<string>}
 *   Transport
 */

/** @type {Transport} */
export let transport = askServer;
let pending = 0;

/** The static site names its engine in the page. Without one, the server answers. */
const engineTag = document.querySelector("meta[name=engine]");
export const isStatic = engineTag !== null;

/** @param {(fraction: number) => void} showProgress */
export async function connect(showProgress) {
  if (!(engineTag instanceof HTMLMetaElement)) return;
  const engine = await Engine.load(engineTag.content, Number(engineTag.dataset.bytes), showProgress);
  transport = (...request) => engine.ask(...request);
}

/** A Channel has one question open at a time: a new one ends the last, and with it the work on its answer. */
export class Channel {
  #controller = new AbortController();
  #retries;

  /** @param {{retries?: boolean}} options whether to go on asking while the server is away */
  constructor({ retries = true } = {}) {
    this.#retries = retries;
  }

  /**
   * @template [T={}]
   * @param {string} route
   * @param {object} question
   * @param {(answer: Partial<T> & Report) => void} use not called if the question is overtaken
   * @param {(news: any) => void} [hear]
   */
  async ask(route, question, use, hear) {
    this.cancel();
    const { signal } = this.#controller;
    countPending(1);
    try {
      await pause(40); // for the next keystroke
      const answer = await post(route, question, signal, (news) => signal.aborted || hear?.(JSON.parse(news)));
      if (signal.aborted) return;
      if (answer.isAway && this.#retries) setTimeout(() => signal.aborted || this.ask(route, question, use), 2000);
      use(answer);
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
 * @param {(news: string) => void} tell
 */
async function post(route, question, signal, tell) {
  try {
    const answer = await transport(route, JSON.stringify(question), signal, tell);
    return JSON.parse(answer, (key, value) => (key === "offer" ? { ...value, route, question } : value));
  } catch (error) {
    const text = error instanceof Error ? error.message : String(error);
    return { blocks: [{ text, tone: "bad" }], isAway: text === serverIsAway };
  }
}

const serverIsAway = "The server does not answer. Start “munch serve” again: your work is safe in this page’s address.";

/**
 * The server writes a line for each item of news, and then the answer.
 * @type {Transport}
 */
async function askServer(route, body, signal, tell) {
  let response;
  let text = "";
  try {
    const headers = { "Content-Type": "application/json" };
    response = await fetch(`api/${route}`, { method: "POST", headers, body, signal });
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      text += chunk.value;
      if (!response.ok || !chunk.value.includes("\n")) continue;
      const lines = text.split("\n");
      text = lines.pop() ?? "";
      lines.forEach(tell);
    }
  } catch (cause) {
    throw new Error(serverIsAway, { cause });
  }
  if (response.headers.get("Content-Type") !== "application/json") throw new Error(text);
  return text;
}
