// Runs the extension against a stand-in for the editor's API, with the real munch from the PATH.

const assert = require("node:assert");
const Module = require("node:module");
const test = require("node:test");
const manifest = require("../package.json");

test("the extension starts the server, and both commands work", async () => {
  const seen = { commands: {} };
  const document = { fileName: "/a b/$x.mc", uri: "file:///x.mc", version: 1, getText: () => "int x = 1 + 2" };
  const vscode = {
    commands: { registerCommand: (name, run) => (seen.commands[name] = run) },
    workspace: {
      getConfiguration: () => new Map(),
      openTextDocument: async () => document,
      registerTextDocumentContentProvider: (_, provider) => (seen.provider = provider),
    },
    window: {
      activeTextEditor: { document },
      showTextDocument: async (uri) => (seen.tree = await seen.provider.provideTextDocumentContent(uri)),
    },
    tasks: { executeTask: async () => {} },
    ProcessExecution: function (command, args) {
      seen.run = [command, ...args];
    },
    Task: class {},
    TaskScope: {},
    ViewColumn: {},
    Uri: { from: (parts) => parts, parse: (text) => text },
  };
  class LanguageClient {
    constructor(_id, _name, { command, args }) {
      this.start = async () => (seen.server = [command, ...args]);
    }
  }
  const load = Module._load;
  Module._load = (name, ...rest) => ({ vscode, "vscode-languageclient/node": { LanguageClient } })[name] ?? load(name, ...rest);

  await require("../extension.js").activate({ subscriptions: [] });
  for (const { command } of manifest.contributes.commands) await seen.commands[command]();
  assert.deepEqual(seen.server, ["munch", "lsp"]);
  assert.deepEqual(seen.run, ["munch", "run", "/a b/$x.mc"]);
  assert.match(seen.tree, /init: \+/);
});
