import { button, html, icon } from "../dom.js";

/** @import { Field, Work } from "../work.js" */

const playInterval = 600;
const [playIcon, pauseIcon] = ["M5 3l8 5-8 5z", "M5 3v10M11 3v10"];

/** A Stepper moves through numbered steps, and keeps its place in a field. */
export class Stepper {
  #work;
  #field;
  #show;
  #describe;
  #count = 0;
  #timer = 0;
  #slider = html("input", { type: "range", min: 0, max: 0, "aria-label": "Step" });
  #counter = html("span", { class: "counter" });
  #play = button(icon(playIcon), () => this.#setPlaying(!this.#timer), { title: "Play or pause" });

  /**
   * @param {Work} work
   * @param {Field} field
   * @param {(step: number) => void} show
   * @param {(step: number, count: number) => string} describe the place, for the counter
   */
  constructor(work, field, show, describe = (step, count) => `${step + 1} of ${count}`) {
    this.#work = work;
    this.#field = field;
    this.#show = show;
    this.#describe = describe;
    this.element = html("div", { class: "stepper", role: "group", "aria-label": "Steps" },
      button(icon("M4 3v10M12 3L7 8l5 5"), () => this.goTo(0), { title: "First step" }),
      button("Back", () => this.goTo(this.step - 1), { class: "back" }),
      button("Next", () => this.goTo(this.step + 1), { class: "next primary" }),
      button(icon("M12 3v10M4 3l5 5-5 5"), () => this.goTo(Infinity), { title: "Last step" }),
      this.#play, this.#slider, this.#counter);
    this.#slider.addEventListener("input", () => this.goTo(this.#slider.valueAsNumber));
    work.watch([field], () => this.#update());
    addEventListener("keydown", (event) => this.#key(event));
  }

  get step() {
    return this.#clamp(Math.trunc(Number(this.#work.get(this.#field))) || 0);
  }

  /** @param {number} count */
  load(count) {
    this.#count = count;
    this.#slider.max = String(Math.max(count - 1, 0));
    this.element.inert = count === 0;
    this.#setPlaying(false);
    this.#update();
  }

  /** @param {number} step */
  goTo(step) {
    this.#setPlaying(false);
    this.#move(step);
  }

  /** @param {number} step */
  #move(step) {
    this.#work.set({ [this.#field]: String(this.#clamp(step)) });
  }

  /** @param {number} step */
  #clamp(step) {
    return Math.max(Math.min(step, this.#count - 1), 0);
  }

  #update() {
    this.#slider.valueAsNumber = this.step;
    this.#counter.textContent = this.#count ? this.#describe(this.step, this.#count) : "";
    if (this.#count) this.#show(this.step);
  }

  /** @param {boolean} playing */
  #setPlaying(playing) {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.#play.replaceChildren(icon(playing ? pauseIcon : playIcon));
    if (!playing) return;
    if (this.step === this.#count - 1) this.#move(0);
    this.#timer = setInterval(() => {
      if (this.step === this.#count - 1 || !this.element.isConnected) this.#setPlaying(false);
      else this.#move(this.step + 1);
    }, playInterval);
  }

  /**
   * The arrows, and the page keys that a presenter's remote sends, step unless something else has a use for them.
   * @param {KeyboardEvent} event
   */
  #key(event) {
    const by = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 }[event.key];
    const others = `input:not([type=checkbox]), textarea${this.#work.has("lecture") ? "" : ", select, .grid"}`;
    const taken = event.defaultPrevented || event.altKey || event.metaKey ||
      (event.target instanceof Element && event.target.matches(others));
    if (!by || taken || !this.#count || !this.element.isConnected) return;
    event.preventDefault();
    this.goTo(this.step + by);
  }
}
