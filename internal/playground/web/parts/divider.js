/**
 * Lets the line between the source and the result be dragged, or moved with the arrow keys.
 * @param {HTMLElement} divider
 */
export function setUpDivider(divider) {
  const main = /** @type {HTMLElement} */ (divider.parentElement);
  /** @param {{x: number}} point */
  const percentAt = ({ x }) => {
    const frame = main.getBoundingClientRect();
    return 100 * (x - frame.left) / frame.width;
  };
  /** @param {number} percent */
  const limit = (percent) =>
    Math.round(Math.min(Math.max(percent || 0, Number(divider.ariaValueMin)), Number(divider.ariaValueMax)));
  /** @param {number} percent */
  const moveTo = (percent) => main.style.setProperty("--source-size", `${limit(percent)}%`);

  new ResizeObserver(() => {
    divider.ariaValueNow = String(limit(parseFloat(getComputedStyle(main).getPropertyValue("--source-size"))));
  }).observe(/** @type {Element} */ (divider.previousElementSibling));
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) moveTo(percentAt(event));
  });
  divider.addEventListener("keydown", (event) => {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    moveTo(Number(divider.ariaValueNow) + 4 * direction);
  });
}
