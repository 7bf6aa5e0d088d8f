// Compiles a lesson in a worker, since its runs can take seconds. Where there can be none, the page does it.

/** @import { Lesson } from "../types.js" */

export class Compiler {
  #module;
  /** @type {Promise<Worker | null> | null} */
  #worker = null;
  /** @type {Promise<unknown>} settles when the last lesson that was asked for is done */
  #queue = Promise.resolve();

  /** @param {WebAssembly.Module} module the lab's */
  constructor(module) {
    this.#module = module;
  }

  /**
   * @param {string} name what links call the lesson
   * @param {string} markdown
   * @returns {Promise<Lesson>}
   */
  compile(name, markdown) {
    const lesson = this.#queue.then(() => this.#compileNow(name, markdown));
    this.#queue = lesson.catch(() => {});
    return lesson;
  }

  /**
   * @param {string} name
   * @param {string} markdown
   */
  async #compileNow(name, markdown) {
    const worker = await (this.#worker ??= startWorker());
    if (!worker) return (await import("./compiling.js")).compileHere(name, markdown);
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => (data.lesson ? resolve(data.lesson) : reject(new Error(data.fault)));
      worker.onerror = worker.onmessageerror = () => reject(new Error("its worker has failed"));
      worker.postMessage({ module: this.#module, name, markdown });
    });
  }
}

/** @returns {Promise<Worker | null>} */
function startWorker() {
  if (location.protocol === "file:") return Promise.resolve(null);
  return new Promise((resolve, reject) => {
    const worker = new Worker(new URL("./compiler-worker.js", import.meta.url), { type: "module" });
    [worker.onmessage, worker.onerror] = [() => resolve(worker), reject];
  }).catch(() => null);
}
