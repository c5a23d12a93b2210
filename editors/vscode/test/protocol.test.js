// Holds the server to the protocol's own definitions. It asks through the protocol's own connection, writes each
// answer into a TypeScript file as a literal of the type that the protocol gives it, and has tsc check that.
// It needs munch on the PATH.

const assert = require("node:assert");
const { spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const test = require("node:test");
const lsp = require("vscode-languageserver-protocol/node");

const uri = "file:///test.mc";
const program = `#define N 2
int twice(const int n) { top: return N * n; }
int main(void) {
    int unused = twice(1;
    retrun 0;
}
`;
const position = { line: 3, character: 18 };
const everything = {
  general: { positionEncodings: ["utf-8"] },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, isPreferredSupport: true },
    publishDiagnostics: { relatedInformation: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};
const allRequests = {
  CodeActionRequest: { range: { start: position, end: position }, context: { diagnostics: [] } },
  HoverRequest: { position },
  CompletionRequest: { position },
  SignatureHelpRequest: { position: { line: 3, character: 23 } },
  DefinitionRequest: { position },
  ReferencesRequest: { position, context: { includeDeclaration: true } },
  DocumentHighlightRequest: { position },
  PrepareRenameRequest: { position },
  RenameRequest: { position, newName: "double" },
  DocumentSymbolRequest: {},
  SelectionRangeRequest: { positions: [position] },
  SemanticTokensRequest: {},
};

/** Returns a line of TypeScript for each thing that the server says to a client with these capabilities. */
async function session(t, capabilities, { flags, text, requests }) {
  const server = spawn("munch", ["lsp", "--stdio", ...flags]);
  t.after(() => server.kill());
  const connection = lsp.createProtocolConnection(server.stdout, server.stdin);
  const published = new Promise((resolve) =>
    connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => params.uri === uri && resolve(params)),
  );
  connection.listen();
  const lines = [];
  const ask = async (name, params) => {
    const answer = await connection.sendRequest(lsp[name].type, params);
    assert.ok(answer && Object.keys(answer).length > 0, `${name} has no answer`);
    lines.push(`answers(lsp.${name}.type)(${JSON.stringify(answer)});`);
    return answer;
  };
  await ask("InitializeRequest", { processId: null, rootUri: null, capabilities });
  await connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
    textDocument: { uri, languageId: "munch", version: 1, text },
  });
  lines.push(`(${JSON.stringify(await published)}) satisfies lsp.PublishDiagnosticsParams;`);
  for (const [name, params] of Object.entries(requests)) {
    if (name === "CodeActionRequest" && !capabilities.textDocument) continue; // such a client is offered none
    await ask(name, { textDocument: { uri }, ...params });
  }
  if (requests.RenameRequest) {
    await assert.rejects(ask("RenameRequest", { textDocument: { uri }, position, newName: "main" }), {
      code: lsp.LSPErrorCodes.RequestFailed,
    });
  }
  await connection.sendRequest(lsp.ShutdownRequest.type);
  await connection.sendNotification(lsp.ExitNotification.type);
  assert.deepEqual(await once(server, "exit"), [0, null]);
  connection.dispose();
  return lines;
}

test("every answer has the type that the protocol gives it", async (t) => {
  const folder = fs.mkdtempSync(path.join(__dirname, "answers-")); // here, so that the import is found
  t.after(() => fs.rmSync(folder, { recursive: true }));
  const typeCheck = (lines) => {
    const head = [
      `import * as lsp from "vscode-languageserver-protocol";`,
      `declare function answers<P, R, S, E, O>(type: lsp.ProtocolRequestType<P, R, S, E, O>): (answer: R) => void;`,
    ];
    fs.writeFileSync(path.join(folder, "answers.ts"), [...head, ...lines].join("\n"));
    const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: "node16", types: [] };
    fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    return spawnSync("npx", ["--no", "--", "tsc", "--project", folder], { encoding: "utf8" });
  };
  const grammar = path.join(folder, "blocks.txt");
  fs.writeFileSync(grammar, "block -> begin block end | stop\n");
  const munch = { flags: [], text: program, requests: allRequests };
  const blocks = {
    flags: ["--grammar", grammar],
    text: "begin\n  begin\n    stop\n  end\n",
    requests: { CompletionRequest: { position: { line: 4, character: 0 } }, FoldingRangeRequest: {}, SemanticTokensRequest: {} },
  };
  const sessions = [session(t, {}, munch), session(t, everything, munch), session(t, everything, blocks)];
  const lines = (await Promise.all(sessions)).flat();
  const result = typeCheck(lines);
  assert.equal(result.status, 0, result.stdout + result.stderr);
  const misspelt = typeCheck(lines.map((line) => line.replace(`"isPreferred"`, `"preferred"`)));
  assert.match(misspelt.stdout, /preferred/, "tsc must notice a wrong field");
});
