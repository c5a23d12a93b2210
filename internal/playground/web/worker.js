// The script of a worker; engine.js is the other end. The static site puts Go's wasm_exec.js before it.

/** @type {Promise<(route: string, question: string) => string | undefined> | undefined} */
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
    const answer = ask(route, question); // a Go program that has panicked gives none
    postMessage(answer ? { answer } : { trouble: "crash" });
  } catch (error) {
    postMessage({ trouble: /call stack|recursion/i.test(String(error)) ? "deep" : "crash" });
  }
});
