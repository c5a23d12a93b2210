// css/print.css lets every pane grow to its content. What is here is what a style sheet cannot do.

/** In pixels, between the usual margins of A4 and of Letter. */
const paperWidth = 700;

export function setUpPrinting() {
  addEventListener("beforeprint", () => {
    for (const surface of document.querySelectorAll("svg[data-whole]")) {
      surface.setAttribute("viewBox", surface.getAttribute("data-whole") ?? "");
    }
    for (const table of document.querySelectorAll("table")) {
      table.style.setProperty("--shrink", String(Math.min(paperWidth / table.scrollWidth, 1)));
    }
  });
  addEventListener("afterprint", () => {
    for (const surface of document.querySelectorAll("svg[data-whole]")) surface.removeAttribute("viewBox");
  });
}
