import { Channel } from "../api.js";
import { button, html, icon, openDialog, prose } from "../dom.js";
import { saveFile } from "./files.js";
import { tabs } from "./tabs.js";

/** @import { Offer, Report } from "../api.js" */

/** @type {Record<string, [title: string, extension: string]>} */
const formats = {
  text: ["Text", "txt"],
  tree: ["Text", "txt"],
  markdown: ["Markdown", "md"],
  csv: ["CSV", "csv"],
  latex: ["LaTeX", "tex"],
  json: ["JSON", "json"],
  svg: ["SVG", "svg"],
  dot: ["Graphviz", "dot"],
  mermaid: ["Mermaid", "mmd"],
  sexpr: ["S-expression", "txt"],
  source: ["Source", "mc"],
  llvm: ["LLVM", "ll"],
  c: ["C", "c"],
  go: ["Go", "go"],
  python: ["Python", "py"],
};

const longestPreview = 50000;

/** A report is written in one format, so the last one chosen is offered first. */
let favourite = "";

/** @param {Offer} offer */
export function exportButton(offer) {
  return button([icon("M8 2v8M5 7l3 3 3-3M3 13h10"), html("span", {}, "Copy or save")], () => openExport(offer),
    { class: "export", title: "Copy or save", "data-name": offer.name });
}

/** @param {Offer} offer */
export function openExport(offer, title = "Copy or save") {
  const channel = new Channel();
  const preview = html("pre", { class: "preview", tabindex: 0 });
  const status = html("p", { class: "hint", role: "status" });
  let [name, content] = ["", ""];

  const copy = button("Copy", async () => {
    try {
      await navigator.clipboard.writeText(content);
      status.textContent = "Copied.";
    } catch {
      getSelection()?.selectAllChildren(preview);
      status.textContent = "The browser does not let the page copy. Press Ctrl+C, or save the file.";
    }
  }, { class: "copy primary" });
  const save = button("Save", () => saveFile(name, content), { class: "save" });

  const titles = Object.fromEntries(offer.formats.map((format) => [format, formats[format][0]]));
  const chooser = tabs("format", "Format", titles, (format) => choose((favourite = format)));

  /** @param {string} format */
  function choose(format) {
    chooser.show(format);
    copy.disabled = save.disabled = true;
    const question = { ...offer.question, block: offer.block, format };
    channel.ask(offer.route, question, (/** @type {{file?: string} & Report} */ { file, blocks }) => {
      const texts = blocks?.map(({ text }) => text) ?? [];
      [name, content] = [`${offer.name}.${formats[format][1]}`, file ?? ""];
      preview.textContent = content.length > longestPreview ? `${content.slice(0, longestPreview)}\n…` : content;
      status.textContent = file === undefined ? "" : [name, ...texts].join(" · ");
      if (file === undefined) preview.append(html("p", { class: "bad", role: "alert" }, prose(texts.join())));
      copy.disabled = save.disabled = file === undefined;
    });
  }

  const dialog = openDialog(title, "exporter", html("div", { class: "bar" }, chooser.element), preview,
    html("div", { class: "bar" }, status, html("div", { class: "options" }, save, copy)));
  dialog.addEventListener("close", () => channel.cancel());
  choose(offer.formats.includes(favourite) ? favourite : offer.formats[0]);
}
