// The script of a worker; engine.js is the other end. The static site puts Go's wasm_exec.js before it.

/** @typedef {(route: string, question: string, tell: (news: string) => void) => string | undefined} Ask */

/** @type {Promise<Ask> | undefined} */
let started;

/** @param {WebAssembly.Module} module */
async function start(module) {
  const go = new (Reflect.get(self, "Go"))();
  go.run(await WebAssembly.instantiate(module, go.importObject));
  return Reflect.get(self, "munchAnswer");
}

addEventListener("message", async ({ data: { module, route, question } }) => {
  try {
    const ask = await (started ??= start(module));
    postMessage({ begun: true });
    const answer = ask(route, question, (/** @type {string} */ news) => postMessage({ news }));
    postMessage(answer ? { answer } : { trouble: "crash" }); // a Go program that has panicked gives none
  } catch (error) {
    postMessage({ trouble: /call stack|recursion/i.test(String(error)) ? "deep" : "crash" });
  }
});
