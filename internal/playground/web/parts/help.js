// The help is the project's own docs, and the lessons of `munch explain`.

import { Channel } from "../api.js";
import { html, openDialog } from "../dom.js";
import { ReportPane } from "./report.js";
import { tabs } from "./tabs.js";

const titles = {
  program: "Munch",
  grammar: "Notations",
  regex: "Regex",
  errors: "Errors",
  playground: "Keys and more",
};

/** @param {string} topic a key of titles; after a slash, a heading in it or the code of an error */
export function openHelp(topic) {
  const channel = new Channel();
  const report = new ReportPane();
  const chooser = tabs("help", "Topic", titles, show);
  report.element.tabIndex = 0;

  /** @param {string} wanted */
  function show(wanted) {
    const [page, part] = wanted.split("/");
    chooser.show(page);
    channel.ask("help", { source: wanted }, ({ blocks }) => {
      report.show(blocks, wanted);
      if (part) report.element.querySelector(`[data-name="${CSS.escape(part)}"]`)?.scrollIntoView();
    });
  }

  report.element.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a");
    if (!link) return;
    event.preventDefault();
    show(link.dataset.topic ?? "");
    report.element.focus();
  });
  const dialog = openDialog("Help", "help", html("div", { class: "bar" }, chooser.element), report.element);
  dialog.addEventListener("close", () => channel.cancel());
  show(topic);
}
