/**
 * Lets the line between the source and the result be dragged, or moved with the arrow keys.
 * On a narrow screen the source is above the result, and the line lies flat.
 * @param {HTMLElement} divider
 */
export function setUpDivider(divider) {
  const main = /** @type {HTMLElement} */ (divider.parentElement);
  const isFlat = () => divider.offsetWidth > divider.offsetHeight;
  /** @param {{x: number, y: number}} point */
  const percentAt = ({ x, y }) => {
    const frame = main.getBoundingClientRect();
    return 100 * (isFlat() ? (y - frame.top) / frame.height : (x - frame.left) / frame.width);
  };
  /** @param {number} percent */
  const limit = (percent) =>
    Math.round(Math.min(Math.max(percent || 0, Number(divider.ariaValueMin)), Number(divider.ariaValueMax)));
  /** @param {number} percent */
  const moveTo = (percent) => main.style.setProperty("--source-size", `${limit(percent)}%`);

  new ResizeObserver(() => {
    divider.ariaOrientation = isFlat() ? "horizontal" : "vertical";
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
