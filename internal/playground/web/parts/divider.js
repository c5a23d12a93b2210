/**
 * Lets the line between the source and the result be dragged, or moved with the arrow keys.
 * @param {HTMLElement} divider
 */
export function setUpDivider(divider) {
  /** @param {number} x */
  const moveTo = (x) => {
    const percent = Math.round(Math.min(Math.max((100 * x) / innerWidth, 15), 75));
    divider.parentElement?.style.setProperty("--source-width", `${percent}%`);
    divider.ariaValueNow = String(percent);
  };
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) moveTo(event.clientX);
  });
  divider.addEventListener("keydown", (event) => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    moveTo(divider.offsetLeft + (direction * innerWidth) / 25);
  });
}
