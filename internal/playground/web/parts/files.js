// Files on the user's own computer. They pass through no server.

import { html, toast } from "../dom.js";

const largestFile = 256 << 10;

/**
 * @param {string} name
 * @param {string} content
 */
export function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * Returns a hidden control. A click on it asks the user for a file of text.
 * @param {(name: string, text: string) => void} use
 */
export function filePicker(use) {
  const picker = html("input", { type: "file", hidden: "" });
  picker.addEventListener("change", async () => {
    const [file] = picker.files ?? [];
    picker.value = ""; // so that the same file can be opened again
    if (!file) return;
    try {
      use(file.name, await readText(file));
    } catch (error) {
      toast(`“${file.name}” was not opened. ${error instanceof Error ? error.message : error}`);
    }
  });
  return picker;
}

/** @param {File} file */
async function readText(file) {
  if (file.size > largestFile) throw new Error("It passes the playground’s limit of 256 KiB.");
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error("It is not plain text.");
  return text.replace(/\r\n?/g, "\n");
}

/** @param {Uint8Array} bytes in UTF-8, in UTF-16 with its mark, or as an older editor on Windows saves them */
function decode(bytes) {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[String(bytes.slice(0, 2))];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: !marked }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
