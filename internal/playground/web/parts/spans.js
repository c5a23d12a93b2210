/** @import { Span } from "../api.js" */

/** @typedef {(span: Span | undefined) => void} Pointer Marks some source, or none. */

/**
 * Returns the indexes of the shortest spans around the cursor.
 * One that ends at the cursor gives way to one that starts there.
 * @param {(Span | undefined)[]} spans
 * @param {number} cursor
 */
export function innermost(spans, cursor) {
  const lengths = spans.map((span) =>
    (span && span[0] <= cursor && cursor <= span[1] && span[0] < span[1] ? span[1] - span[0] : Infinity));
  const startsHere = spans.some((span, i) => span?.[0] === cursor && lengths[i] < Infinity);
  if (startsHere) spans.forEach((span, i) => span?.[1] === cursor && (lengths[i] = Infinity));
  const shortest = lengths.reduce((a, b) => Math.min(a, b), Infinity);
  return shortest === Infinity ? [] : [...lengths.keys()].filter((i) => lengths[i] === shortest);
}
