// Keeps workers busy with the jobs that the lab wants, and with no others.

import { warn } from "./faults.js";

/** @import { Lab } from "../downwind-wasm.js" */

/** @typedef {{ worker: Worker, isReady: boolean, link: string | null, heardAt: number }} Hand */

const MOST_WORKERS = 4;
const NEWS_MS = 150;
/** A worker that is killed sends no error. One at work reports several times a second. */
const SILENCE_MS = 10_000;

export class Pool {
  /** @type {Hand[]} */
  #hands = [];
  #hasFailed = false;
  #timer = 0;
  #watch = 0;
  #lab;
  #module;
  #changed;

  /**
   * @param {Lab} lab
   * @param {WebAssembly.Module} module
   * @param {() => void} changed called when the lab has news of a job
   */
  constructor(lab, module, changed) {
    this.#lab = lab;
    this.#module = module;
    this.#changed = changed;
    lab.delegate(true);
    // Starting takes longer than most studies, so it is done ahead.
    // A page on a disk may not have workers.
    if (location.protocol === "file:") this.#stop();
    else this.#start();
    this.update();
  }

  /** How many workers share the jobs. */
  get size() {
    return this.#hands.length;
  }

  /** Follows the lab's wishes. */
  update() {
    if (this.#hasFailed) return;
    const jobs = this.#lab.jobs();
    const free = jobs.filter((link) => !this.#hands.some((hand) => hand.link === link));
    for (const hand of this.#hands) {
      if (!hand.isReady || (hand.link !== null && jobs.includes(hand.link))) continue;
      const link = free.shift() ?? null;
      if (link !== hand.link) hand.worker.postMessage({ link });
      hand.link = link;
    }
    clearTimeout(this.#watch);
    if (jobs.length > 0) this.#listen();
  }

  #listen() {
    const since = performance.now();
    this.#watch = window.setTimeout(() => {
      // A timer that is late means that the whole page was asleep, and its workers too.
      const wasAwake = performance.now() - since < 1.5 * SILENCE_MS;
      const isSilent = this.#hands.some((hand) => hand.link !== null && hand.heardAt < since);
      if (wasAwake && isSilent) this.#giveUp();
      else this.#listen();
    }, SILENCE_MS);
  }

  #start() {
    try {
      const count = Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS);
      for (let i = 0; i < count; i++) this.#hands.push(this.#hire());
    } catch {
      this.#giveUp();
    }
  }

  #hire() {
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    /** @type {Hand} */
    const hand = { worker, isReady: false, link: null, heardAt: 0 };
    worker.onerror = worker.onmessageerror = () => this.#giveUp();
    worker.onmessage = ({ data }) => {
      hand.heardAt = performance.now();
      if (data === "ready") {
        try {
          worker.postMessage({ module: this.#module });
        } catch {
          return this.#giveUp();
        }
        hand.isReady = true;
      } else {
        this.#lab.accept(data.link, data.result);
        this.#announce();
      }
      if (typeof data.result !== "number") this.update();
    };
    return hand;
  }

  /** Drawing takes a core from the workers, so news is gathered until the last job is done. */
  #announce() {
    const tell = () => {
      clearTimeout(this.#timer);
      this.#timer = 0;
      this.#changed();
    };
    if (this.#lab.isReady()) tell();
    else this.#timer ||= window.setTimeout(tell, NEWS_MS);
  }

  #giveUp() {
    warn("A worker in the background has failed. Studies go on without it, more slowly.", "warning");
    this.#stop();
  }

  /** The lab then does the jobs itself, in slices. */
  #stop() {
    clearTimeout(this.#watch);
    this.#hasFailed = true;
    for (const { worker } of this.#hands.splice(0)) worker.terminate();
    this.#lab.delegate(false);
    this.#changed();
  }
}
