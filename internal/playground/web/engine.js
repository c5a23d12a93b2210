// The static site's stand-in for the server: the same Go routes, as WebAssembly in Web Workers.
//
// A worker cannot be interrupted, so one that is stuck or broken is ended, and the next question gets a new one.
// All that a new worker needs is kept in memory, so that takes no network.

/** One worker can be busy for long, as with an endless program, while the other checks what is typed. */
const maxWorkers = 2;
/** In milliseconds. Most work stops by itself at the routes' own limit, of ten seconds. */
const [longestWork, longestUnwantedWork] = [15000, 400];

const troubles = {
  slow: "This passed the playground’s limit of 10 seconds. The munch command takes more.",
  deep: "This is nested too deeply for the browser. The munch command takes more.",
  crash: "Munch crashed on this, perhaps for lack of memory, and has started again.",
};

export class Engine {
  #module;
  #script;
  /** @type {Worker[]} */
  #idle = [];
  #busy = 0;
  /** @type {(() => void)[]} */
  #waiting = [];

  /**
   * @param {string} file the WebAssembly, compressed, since not every host would do that
   * @param {number} size of the file
   * @param {(fraction: number) => void} showProgress
   */
  static async load(file, size, showProgress) {
    let received = 0;
    const [script, response] = await Promise.all([download("worker.js"), download(file)]);
    const blob = await new Response(response.body?.pipeThrough(new TransformStream({
      transform(chunk, stream) {
        received += chunk.length;
        showProgress(Math.min(received / size, 1));
        stream.enqueue(chunk);
      },
    }))).blob();
    // Some hosts label the file as compressed, and then the browser has unpacked it already.
    const isPacked = (await blob.slice(1, 4).text()) !== "asm";
    const code = new Response(isPacked ? blob.stream().pipeThrough(new DecompressionStream("gzip")) : blob);
    return new Engine(await WebAssembly.compile(await code.arrayBuffer()), scriptAddress(await script.text()));
  }

  /**
   * @param {WebAssembly.Module} module
   * @param {string} script
   */
  constructor(module, script) {
    this.#module = module;
    this.#script = script;
  }

  /**
   * @param {string} route
   * @param {string} question
   * @param {AbortSignal} signal
   * @param {(news: string) => void} tell
   */
  async ask(route, question, signal, tell) {
    if (this.#busy < maxWorkers) this.#busy++;
    else await new Promise((resolve) => this.#waiting.push(() => resolve(undefined)));
    try {
      signal.throwIfAborted();
      const worker = this.#idle.pop() ?? new Worker(this.#script);
      const answer = await this.#askWorker(worker, route, question, signal, tell).catch((error) => {
        worker.terminate();
        throw error;
      });
      this.#idle.push(worker);
      return answer;
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#busy--;
    }
  }

  /**
   * @param {Worker} worker
   * @param {string} route
   * @param {string} question
   * @param {AbortSignal} signal
   * @param {(news: string) => void} tell
   * @returns {Promise<string>}
   */
  #askWorker(worker, route, question, signal, tell) {
    return new Promise((resolve, reject) => {
      /** @param {keyof typeof troubles} trouble */
      const fail = (trouble) => reject(new Error(troubles[trouble])); // which does nothing once there is an answer
      const hurry = () => setTimeout(() => fail("slow"), longestUnwantedWork);
      worker.onerror = (event) => {
        event.preventDefault();
        fail("crash");
      };
      worker.onmessage = ({ data }) => {
        if (data.answer) {
          resolve(data.answer);
        } else if (data.news) {
          tell(data.news);
        } else if (data.trouble) {
          fail(data.trouble);
        } else { // it has begun
          setTimeout(() => fail("slow"), longestWork);
          if (signal.aborted) hurry();
          else signal.addEventListener("abort", hurry);
        }
      };
      worker.postMessage({ module: this.#module, route, question });
    });
  }
}

/** @param {string} file */
async function download(file) {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`the host has no file ${file} (status ${response.status})`);
  return response;
}

/**
 * A worker that starts from memory is also under the page's content security policy, which one from a file is not.
 * The policy lets the page vouch for a script only here.
 * @param {string} script
 * @returns {string}
 */
function scriptAddress(script) {
  const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const policy = Reflect.get(window, "trustedTypes")?.createPolicy("worker", { createScriptURL: () => address });
  return policy?.createScriptURL("") ?? address;
}
