// Keeps workers busy with the jobs that the engine wants, and with no others.

import { warn } from "./faults.js";
import { siteFile } from "./files.js";
import { Watchdog } from "./watchdog.js";

/** @import { EngineClient } from "./engine/index.js" */

/** @typedef {{ worker: Worker, isReady: boolean, job: string | null, heardAt: number }} Member */

const MAX_WORKERS = 4;

export class Pool {
  /** @type {Member[]} */
  #members = [];
  /** @type {string[]} the links of the jobs that are wanted and not done */
  #jobs = [];
  /** @type {Set<string>} jobs that are done, though the engine's last list did not know it yet */
  #finished = new Set();
  #engine;
  #module;
  /** A worker at work reports several times a second. */
  #watchdog = new Watchdog((since) => {
    if (this.#members.some(({ job, heardAt }) => job !== null && heardAt < since)) this.#giveUp();
    return this.#members.length > 0 && this.#jobs.length > 0;
  });

  /**
   * Starting the workers takes longer than most studies, so it is done ahead.
   * @param {EngineClient} engine
   * @param {WebAssembly.Module} module
   */
  constructor(engine, module) {
    this.#engine = engine;
    this.#module = module;
    const count = Math.min(navigator.hardwareConcurrency || 2, MAX_WORKERS);
    for (let i = 0; i < count; i++) this.#members.push(this.#start());
  }

  /** @param {string[]} jobs all that the engine now wants, the most urgent first */
  want(jobs) {
    this.#finished = new Set(jobs.filter((job) => this.#finished.has(job)));
    this.#jobs = jobs.filter((job) => !this.#finished.has(job));
    this.#assign();
  }

  /** Ends the workers. The engine then does the jobs itself. */
  stop() {
    this.#watchdog.stop();
    for (const { worker } of this.#members.splice(0)) worker.terminate();
    this.#engine.tell({ workers: 0 });
  }

  #assign() {
    const free = this.#jobs.filter((job) => !this.#members.some((member) => member.job === job));
    for (const member of this.#members) {
      if (!member.isReady || (member.job !== null && this.#jobs.includes(member.job))) continue;
      const job = free.shift() ?? null;
      if (job !== member.job) member.worker.postMessage({ link: job });
      [member.job, member.heardAt] = [job, performance.now()];
    }
    if (this.#jobs.length > 0) this.#watchdog.start();
  }

  #start() {
    const worker = new Worker(siteFile("www/worker.js"), { type: "module" });
    /** @type {Member} */
    const member = { worker, isReady: false, job: null, heardAt: 0 };
    worker.onerror = worker.onmessageerror = () => this.#giveUp();
    worker.onmessage = ({ data }) => {
      member.heardAt = performance.now();
      if (data === "ready") {
        worker.postMessage({ module: this.#module });
        member.isReady = true;
        // Until a worker is ready, the engine does the jobs itself.
        this.#engine.tell({ workers: this.#members.filter(({ isReady }) => isReady).length });
        return this.#assign();
      }
      this.#engine.tell({ job: data.link, result: data.result });
      // A number is the job's progress, and anything else its outcome.
      if (typeof data.result === "number") return;
      this.#finished.add(data.link);
      this.want([...this.#jobs, ...this.#finished]);
    };
    return member;
  }

  #giveUp() {
    warn("A worker in the background has failed. Studies go on without it, more slowly.", "warning");
    this.stop();
  }
}
