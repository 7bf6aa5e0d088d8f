// Compiles a lesson in a worker, since its runs can take seconds. Where there can be none, the page does it.

import { siteFile } from "../files.js";
import { loadParts } from "../parts.js";

/** @import { Lesson } from "../types.js" */
/** @import { Task } from "./compiling.js" */

export class Compiler {
  #module;
  /** @type {Promise<Worker | null> | null} */
  #worker = null;
  /** @type {Promise<unknown>} settles when the last task that was asked for is done */
  #queue = Promise.resolve();
  /** @type {WeakMap<Lesson, string>} */
  #sources = new WeakMap();

  /** @param {WebAssembly.Module} module the lab's */
  constructor(module) {
    this.#module = module;
  }

  /**
   * @param {string} name what links call the lesson
   * @param {string} markdown
   * @returns {Promise<Lesson>}
   */
  async compile(name, markdown) {
    const lesson = /** @type {Lesson} */ (await this.#enqueue({ name, markdown }));
    this.#sources.set(lesson, markdown);
    return lesson;
  }

  /**
   * The text that a lesson was compiled from. Unlike the lesson's own, it has its author's comments.
   * @param {Lesson} lesson
   */
  sourceOf(lesson) {
    return this.#sources.get(lesson) ?? lesson.markdown;
  }

  /**
   * A lesson's text as it is handed on to students.
   * @param {string} markdown
   */
  async withoutComments(markdown) {
    return /** @type {string} */ (await this.#enqueue({ name: null, markdown }));
  }

  /** @param {Task} task */
  #enqueue(task) {
    const result = this.#queue.then(() => this.#doNow(task));
    this.#queue = result.catch(() => {});
    return result;
  }

  /**
   * @param {Task} task
   * @returns {Promise<Lesson | string>}
   */
  async #doNow(task) {
    const worker = await (this.#worker ??= startWorker());
    // A worker cannot know the addresses inside downwind.html, so it is told this one.
    const address = siteFile("downwind-lesson-wasm_bg.wasm");
    if (!worker) return (await Promise.all([import("./compiling.js"), loadParts()]))[0].doHere(task, address);
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => ("result" in data ? resolve(data.result) : reject(new Error(data.fault)));
      worker.onerror = worker.onmessageerror = () => reject(new Error("its worker has failed"));
      worker.postMessage({ module: this.#module, task, address });
    });
  }
}

/** @returns {Promise<Worker | null>} */
function startWorker() {
  if (location.protocol === "file:") return Promise.resolve(null);
  return new Promise((resolve, reject) => {
    const worker = new Worker(siteFile("www/lessons/compiler-worker.js"), { type: "module" });
    [worker.onmessage, worker.onerror] = [() => resolve(worker), reject];
  }).catch(() => null);
}
