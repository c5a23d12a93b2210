// What keys do beyond the browser's own: indentation, brackets and comments. Nothing here touches the page.

/** @import { Highlight, Span } from "../api.js" */

/** @typedef {{text: string, start: number, end: number}} State The text and what is selected. */

/**
 * @typedef {object} Replacement
 * @property {Span} span
 * @property {string} text
 * @property {Span} [selection] afterwards, if that is not the end of the new text
 * @property {number} [closer] where it adds a closing bracket that the user has not typed
 */

const indentUnit = "    ";
const [openers, closers] = ["([{", ")]}"];

/** @type {(text: string, at: number) => number} */
const lineStart = (text, at) => at && text.lastIndexOf("\n", at - 1) + 1;
/** @type {(at: number) => Span} */
const cursorAt = (at) => [at, at];

/**
 * Returns what to do in place of the browser's own response to some input, if anything.
 * @param {State} state
 * @param {InputEvent} event
 * @param {number[]} added where the closing brackets are that the editor has added, and the user not yet typed
 * @returns {Replacement | undefined}
 */
export function respond(state, { inputType, data }, added) {
  const { text, start, end } = state;
  if (inputType === "insertLineBreak") return breakLine(state);
  if (inputType === "deleteContentBackward" && start === end && added.includes(start)) {
    const isInEmptyPair = text[start - 1] === openers[closers.indexOf(text[start])];
    return isInEmptyPair ? { span: [start - 1, end + 1], text: "" } : undefined;
  }
  if (inputType !== "insertText" || data?.length !== 1 || start !== end) return undefined;
  if (openers.includes(data)) return openBracket(state, data);
  return closers.includes(data) ? closeBracket(state, data, added) : undefined;
}

/**
 * A new line keeps the indentation, and goes deeper after a brace.
 * @param {State} state
 * @returns {Replacement}
 */
function breakLine({ text, start, end }) {
  const line = text.slice(lineStart(text, start), start);
  const margin = `\n${line.slice(0, line.length - line.trimStart().length)}`;
  if (!line.endsWith("{")) return { span: [start, end], text: margin };
  const inner = margin + indentUnit;
  const selection = cursorAt(start + inner.length);
  return { span: [start, end], text: text[end] === "}" ? inner + margin : inner, selection };
}

/**
 * A bracket gets its partner, unless it is quoted, in a comment, or before something that it may be meant to enclose.
 * @param {State} state
 * @param {string} opener
 * @returns {Replacement | undefined}
 */
function openBracket({ text, start }, opener) {
  const code = text.slice(lineStart(text, start), start).replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])'/g, "");
  if (/"|\/\/|['\\]$/.test(code) || /[^\s)\]};,]/.test(text[start] ?? "")) return undefined;
  const pair = opener + closers[openers.indexOf(opener)];
  return { span: cursorAt(start), text: pair, selection: cursorAt(start + 1), closer: start + 1 };
}

/**
 * Typing a bracket that the editor has added steps over it. Another brace goes back one level.
 * @param {State} state
 * @param {string} closer
 * @param {number[]} added
 * @returns {Replacement | undefined}
 */
function closeBracket({ text, start }, closer, added) {
  const first = lineStart(text, start);
  const isLineBlank = !text.slice(first, start).trim();
  const next = added.find((at) => at >= start && text[at] === closer && !text.slice(start, at).trim());
  if (next !== undefined) {
    const from = isLineBlank && first > 0 && text.slice(start, next).includes("\n") ? first - 1 : start;
    return { span: [from, next + 1], text: text.slice(start, next + 1) };
  }
  const isIndented = closer === "}" && isLineBlank && text.slice(first, start).endsWith(indentUnit);
  return isIndented ? { span: [start - indentUnit.length, start], text: closer } : undefined;
}

/**
 * @param {State} state
 * @param {boolean} outwards
 * @returns {Replacement}
 */
export function indent(state, outwards) {
  if (state.start === state.end && !outwards) return { span: cursorAt(state.start), text: indentUnit };
  return changeLines(state, (lines) =>
    (outwards ? lines.replace(/^( {1,4}|\t)/gm, "") : lines.replace(/^(?=.)/gm, indentUnit)));
}

/**
 * Makes the selected lines comments, or, if all are, code again.
 * @param {State} state
 * @param {string} sign that starts a comment
 */
export function toggleComment(state, sign) {
  return changeLines(state, (text) => {
    const lines = text.split("\n");
    const filled = lines.filter((line) => line.trim());
    if (filled.length > 0 && filled.every((line) => line.trimStart().startsWith(sign))) {
      return lines.map((line) => line.replace(new RegExp(`${sign} ?`), "")).join("\n");
    }
    const margin = filled.reduce((least, line) => Math.min(least, line.search(/\S/)), text.length);
    /** @param {string} line */
    const comment = (line) => `${line.slice(0, margin)}${sign} ${line.slice(margin)}`;
    return lines.map((line) => (line.trim() || lines.length === 1 ? comment(line) : line)).join("\n");
  });
}

/**
 * @param {State} state
 * @param {(lines: string) => string} change
 * @returns {Replacement}
 */
function changeLines({ text, start, end }, change) {
  const first = lineStart(text, start);
  const last = `${text}\n`.indexOf("\n", start < end ? end - 1 : end);
  const changed = change(text.slice(first, last));
  const cursor = Math.max(start + changed.length - (last - first), first);
  /** @type {Span} */
  const selection = start < end ? [first, first + changed.length] : cursorAt(cursor);
  return { span: [first, last], text: changed, selection };
}

/**
 * Returns where the bracket at the cursor and its partner are. Those in strings and comments do not count.
 * @param {State} state
 * @param {Highlight[]} highlights
 * @returns {number[]}
 */
export function matchBracket({ text, start, end }, highlights) {
  const near = [start - 1, start].filter((at) => text[at] && (openers + closers).includes(text[at]));
  if (start !== end || near.length === 0) return [];
  const isQuoted = new Uint8Array(text.length);
  for (const { span, kind } of highlights) {
    if (kind === "string" || kind === "comment") isQuoted.fill(1, ...span);
  }
  const from = near.find((at) => !isQuoted[at]);
  if (from === undefined) return [];
  const direction = openers.includes(text[from]) ? 1 : -1;
  const partner = (closers + openers)[(openers + closers).indexOf(text[from])];
  for (let at = from, depth = 0; at >= 0 && at < text.length; at += direction) {
    if (!isQuoted[at]) depth += Number(text[at] === text[from]) - Number(text[at] === partner);
    if (depth === 0) return [from, at];
  }
  return [];
}
