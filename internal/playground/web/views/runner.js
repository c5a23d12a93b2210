// The Output pane is a console. Nothing is kept between questions, so a program cannot really wait. A run ends where
// it needs a line that has not been typed. It starts again with that line added, and up to there does as before.

import { Channel } from "../api.js";
import { button, html } from "../dom.js";
import { ReportPane } from "../parts/report.js";

/** @import { Block, Report, Span } from "../api.js" */
/** @import { SourcePanel } from "../parts/source.js" */
/** @import { Work } from "../work.js" */

/** @typedef {{kind: "written" | "remark", bytes: string}} News One write, in Base64. A remark is the machine's own. */
/** @typedef {{fault: Span, ranOut: boolean}} RunResult */

export class Runner {
  #work;
  #source;
  #channel = new Channel({ retries: false });
  #transcript = html("span");
  #line = html("textarea", { id: "line", rows: 1, spellcheck: "false", autocapitalize: "off", enterkeyhint: "send",
    "aria-label": "A line for the program" });
  #output = html("pre", { class: "output", tabindex: 0, role: "group", "aria-label": "Output" },
    this.#transcript, this.#line);
  #ending = new ReportPane();
  #stop = button("Stop", () => this.#halt("Stopped. This is the output so far."), { id: "stop" });
  #end = button("End the input", () => this.#send(this.#line.value, true), { id: "end-input" });
  #more = button("Type more input", () => this.run(false), { id: "more-input" });
  /** The prepared input, and then all that was typed. */
  #input = "";
  /** How much of the output is on show: its bytes, and one for each remark, whose text may differ from run to run. */
  #shown = 0;
  #decoder = new TextDecoder();

  /**
   * @param {Work} work
   * @param {SourcePanel} source
   */
  constructor(work, source) {
    this.#work = work;
    this.#source = source;
    const placeholder = "What the program reads. Leave it empty to type as the program asks.";
    const input = work.bind("input", html("textarea", { rows: 2, spellcheck: "false", placeholder }));
    this.#ending.element.role = "status";
    this.element = html("div", { class: "runner" },
      html("label", {}, html("h3", {}, "Input"), input), html("h3", {}, "Output"), this.#output,
      html("div", { class: "ending" }, this.#ending.element, this.#more, this.#end, this.#stop));
    this.#line.addEventListener("input", (event) => {
      const { value } = this.#line;
      const end = value.lastIndexOf("\n") + 1; // a paste may have several lines, and the start of another
      const isEnter = /** @type {InputEvent} */ (event).inputType === "insertLineBreak";
      if (isEnter) this.#send(`${value.replace("\n", "")}\n`, false); // the cursor may be inside the line
      else if (end) this.#send(value.slice(0, end), false, value.slice(end));
    });
    this.#line.addEventListener("keydown", (event) => {
      if (event.key !== "d" || !event.ctrlKey) return;
      event.preventDefault();
      this.#send(this.#line.value, true);
    });
    this.#output.addEventListener("click", () => getSelection()?.isCollapsed && this.#line.focus());
    work.watch(["program", "input"], () => this.#reset());
    this.#reset();
  }

  /** @param {boolean} ended whether the input ends with what was prepared, as a file does */
  run(ended = this.#work.get("input") !== "") {
    this.#input = this.#work.get("input").replace(/[^\n]$/, "$&\n"); // a last line ends as the others do
    [this.#shown, this.#decoder, this.#line.value] = [0, new TextDecoder("utf-8", { ignoreBOM: true }), ""];
    this.#transcript.replaceChildren();
    this.#output.classList.remove("stale");
    this.#ask(ended);
  }

  #reset() {
    this.#output.classList.add("stale");
    this.#halt("Press Run, or Ctrl+Enter.");
  }

  /** @param {string} text */
  #halt(text) {
    this.#channel.cancel();
    this.#say([{ text, tone: "hint" }]);
  }

  /**
   * @param {Block[]} blocks
   * @param {HTMLElement[]} controls that are now of use
   */
  #say(blocks, ...controls) {
    this.#ending.show(blocks);
    for (const control of [this.#line, this.#stop, this.#end, this.#more]) control.hidden = !controls.includes(control);
  }

  /**
   * @param {string} text
   * @param {boolean} ended
   * @param {string} rest what stays on the line
   */
  #send(text, ended, rest = "") {
    this.#input += text;
    this.#line.value = rest;
    this.#transcript.append(html("span", { class: "typed" }, text));
    this.#ask(ended);
  }

  /** @param {boolean} ended whether there will be no more input */
  #ask(ended) {
    const isPrepared = this.#line.hidden; // no line was asked for
    const isTyping = !isPrepared && !ended; // then the next line may be typed ahead, as in a terminal
    this.#say([{ text: "Running…", tone: "hint" }], this.#stop, ...(isTyping ? [this.#line] : []));
    let [heard, frame] = [0, 0];
    const question = { source: this.#work.get("program"), input: this.#input, live: true, waits: !ended };
    this.#channel.ask("run", question, (/** @type {Partial<RunResult> & Report} */ { fault, ranOut, blocks = [] }) => {
      this.#source.editor.mark(fault ? [{ span: fault, kind: "fault" }] : []);
      if (ranOut && !ended && !fault) {
        this.#say(blocks, this.#line, this.#end, this.#stop);
        this.#line.focus();
      } else if (ranOut && isPrepared) {
        const text = "The input ran out: the program read to its end, where `input()` gives 0 and `getchar()` -1.";
        this.#say([...blocks, { text, tone: "hint" }], this.#more);
      } else {
        this.#say(blocks);
      }
      this.#scroll();
    }, (/** @type {News} */ { kind, bytes }) => {
      const written = Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0));
      const repeated = this.#shown - heard;
      heard += kind === "remark" ? 1 : written.length;
      if (heard <= this.#shown) return;
      this.#shown = heard;
      const text = this.#decoder.decode(written.subarray(repeated), { stream: true });
      this.#transcript.append(html("span", { class: kind }, text));
      frame ||= requestAnimationFrame(() => ((frame = 0), this.#scroll()));
    });
  }

  #scroll() {
    this.#output.scrollTop = this.#output.scrollHeight;
  }
}
