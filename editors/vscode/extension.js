// Starts `munch lsp`, and adds two commands. All that knows the language is in the server.

const { execFile } = require("node:child_process");
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @typedef {{extension: string, grammar: string, scanner?: string, start?: string}} Language */

/** @type {LanguageClient[]} one for Munch, and one for each language in the setting munch.languages */
const clients = [];

/** @returns {string} the munch command */
function munch() {
  return vscode.workspace.getConfiguration("munch").get("path") || "munch";
}

/** Runs the file in a terminal, where it can read input. No shell is involved, so any file name is safe. */
async function run() {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return;
  if (document.isUntitled || (document.isDirty && !(await document.save()))) {
    vscode.window.showWarningMessage("Save the file to run it.");
    return;
  }
  const execution = new vscode.ProcessExecution(munch(), ["run", document.fileName], {
    cwd: path.dirname(document.fileName),
  });
  const task = new vscode.Task({ type: "process" }, vscode.TaskScope.Workspace, "run", "munch", execution, []);
  task.presentationOptions = { clear: true, focus: true };
  await vscode.tasks.executeTask(task);
}

/**
 * @param {string} program
 * @returns {Promise<string>} its syntax tree, which a broken program has too
 */
function syntaxTree(program) {
  return new Promise((resolve, reject) => {
    const child = execFile(munch(), ["ast", "-"], { maxBuffer: 1 << 28 }, (error, tree) => {
      if (tree) resolve(tree);
      else reject(error);
    });
    child.stdin?.on("error", reject).end(program);
  });
}

/** Shows the tree of the editor's text, saved or not, beside it. */
async function showTree() {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return;
  const uri = vscode.Uri.from({
    scheme: "munch-tree",
    path: `${path.basename(document.fileName)}.tree`,
    query: document.uri.toString(),
    fragment: String(document.version), // a new version is a new document
  });
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
}

/**
 * @param {string} name
 * @param {string[]} flags
 * @param {import("vscode-languageclient").DocumentSelector} documentSelector
 */
async function startServer(name, flags, documentSelector) {
  // The server runs in the first folder of the workspace, so a grammar's path may be relative to that.
  const client = new LanguageClient("munch", name, { command: munch(), args: ["lsp", ...flags] }, { documentSelector });
  client.registerFeature({
    // The client lists only the standard colours, and package.json adds one.
    fillClientCapabilities: (capabilities) => capabilities.textDocument?.semanticTokens?.tokenTypes.push("label"),
    initialize() {},
    getState: () => ({ kind: "static" }),
    clear() {},
  });
  clients.push(client);
  try {
    await client.start();
  } catch {
    const command = [munch(), "lsp", ...flags].join(" ");
    vscode.window.showErrorMessage(`Cannot start "${command}". Install Munch, or check its settings.`);
  }
}

/** @param {Language} language */
function startLanguage({ extension, grammar, scanner, start }) {
  const flags = Object.entries({ grammar, scanner, start }).flatMap(([flag, value]) => (value ? `--${flag}=${value}` : []));
  const suffix = extension.replace(/^\*?\./, "");
  return startServer(`Munch (.${suffix})`, flags, [{ scheme: "file", pattern: `**/*.${suffix}` }]);
}

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("munch.run", run),
    vscode.commands.registerCommand("munch.showTree", showTree),
    vscode.workspace.registerTextDocumentContentProvider("munch-tree", {
      async provideTextDocumentContent(uri) {
        const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri.query));
        return syntaxTree(document.getText());
      },
    }),
  );
  /** @type {Language[]} */
  const languages = vscode.workspace.getConfiguration("munch").get("languages") ?? [];
  await Promise.all([
    startServer("Munch", [], [{ language: "munch" }, { language: "munch-grammar" }]),
    ...languages.filter((language) => language.extension && language.grammar).map(startLanguage),
  ]);
}

/** @returns {Promise<unknown>} */
function deactivate() {
  return Promise.all(clients.filter((client) => client.isRunning()).map((client) => client.stop()));
}

module.exports = { activate, deactivate };
