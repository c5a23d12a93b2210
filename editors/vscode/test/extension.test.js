// Runs the extension against a stand-in for the editor's API, with the real munch from the PATH.

const assert = require("node:assert");
const Module = require("node:module");
const test = require("node:test");
const manifest = require("../package.json");

test("the extension starts the server, and both commands work", async () => {
  const seen = { commands: {}, servers: [] };
  const document = { fileName: "/a b/$x.mc", uri: "file:///x.mc", version: 1, getText: () => "int x = 1 + 2" };
  const vscode = {
    commands: { registerCommand: (name, run) => (seen.commands[name] = run) },
    workspace: {
      getConfiguration: () => new Map([["languages", [{ extension: ".toy", grammar: "my toy.y", scanner: "toy.l" }]]]),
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
    constructor(_id, _name, { command, args }, { documentSelector }) {
      const tokenTypes = [];
      this.registerFeature = (feature) => feature.fillClientCapabilities({ textDocument: { semanticTokens: { tokenTypes } } });
      this.start = async () => seen.servers.push([command, ...args, documentSelector[0], ...tokenTypes]);
    }
  }
  const load = Module._load;
  Module._load = (name, ...rest) => ({ vscode, "vscode-languageclient/node": { LanguageClient } })[name] ?? load(name, ...rest);

  await require("../extension.js").activate({ subscriptions: [] });
  for (const { command } of manifest.contributes.commands) await seen.commands[command]();
  assert.deepEqual(seen.servers, [
    ["munch", "lsp", { language: "munch" }, "label"],
    ["munch", "lsp", "--grammar=my toy.y", "--scanner=toy.l", { scheme: "file", pattern: "**/*.toy" }, "label"],
  ]);
  assert.deepEqual(seen.run, ["munch", "run", "/a b/$x.mc"]);
  assert.match(seen.tree, /init: \+/);
});
