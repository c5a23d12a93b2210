// Starts `munch lsp`, and adds two commands. All that knows the language is in the server.

const { execFile } = require("node:child_process");
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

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
  const documentSelector = [{ language: "munch" }, { language: "munch-grammar" }];
  client = new LanguageClient("munch", "Munch", { command: munch(), args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Cannot start "${munch()} lsp". Install Munch, or set munch.path.`);
  }
}

/** @returns {Promise<void> | undefined} */
function deactivate() {
  return client?.isRunning() ? client.stop() : undefined;
}

module.exports = { activate, deactivate };
