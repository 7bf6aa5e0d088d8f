// The page's side of the engine: it sends calls in order, and loses none of them.
//
// One batch of calls is on its way at a time. Those that are made meanwhile wait, and a newer position
// of a slider replaces an older one that is still waiting. If the worker fails, the engine starts again
// in the page, in the last state that the worker reported, and is sent every call that is unanswered.

import { explainStart, warn } from "../faults.js";
import { Watchdog } from "../watchdog.js";
import { inPage, inWorker } from "./connection.js";

/** @import { Action } from "../types.js" */
/** @import { Calls } from "./calls.js" */
/** @import { Call, FromEngine, LinkState, Snapshot, ToEngine } from "./protocol.js" */

/**
 * @typedef {object} Pending a call that has no answer yet
 * @property {Call} call
 * @property {unknown[]} key says which newer action may replace it; empty if none may
 * @property {Promise<any>} answer
 * @property {(value: any) => void} resolve
 * @property {(error: Error) => void} reject
 */

/**
 * @typedef {object} Listener
 * @property {(snapshot: Snapshot) => void} [snapshot]
 * @property {(jobs: string[]) => void} [jobs] hears which jobs the engine wants of other workers
 * @property {() => void} [restarted] called when the engine has started again, and has forgotten all but its state
 */

export class EngineClient {
  /** Whether it runs in a worker. */
  isInWorker;
  #connection;
  #listener;
  /** @type {Pending[]} in the order of their numbers */
  #pending = [];
  #count = 0;
  /** The numbers of the last call that was sent, and of the last that the engine has received. */
  #sent = 0;
  #received = 0;
  /** @type {LinkState | null} */
  #state = null;
  #heardAt = -Infinity;
  #isBusy = false;
  #watchdog = new Watchdog((since) => this.#check(since));

  /**
   * @param {WebAssembly.Module} module
   * @param {Listener} listener
   */
  constructor(module, listener) {
    this.#listener = listener;
    const worker = inWorker(module, this.#hear, () => this.#moveIntoPage());
    this.isInWorker = worker !== null;
    this.#connection = worker ?? inPage(this.#hear, explainStart);
  }

  /** The number of the last call. A snapshot with this number reflects all that was asked so far. */
  get lastCall() {
    return this.#count;
  }

  /**
   * Applies an action, and gives the lab's state before and after it.
   * @param {Action} action
   * @param {unknown} [gesture] within one gesture, only the latest position of a slider or the pointer counts
   * @returns {Promise<{ before: LinkState, after: LinkState }>}
   */
  update(action, gesture) {
    const key = coalescingKey(action, gesture);
    const isSame = (/** @type {Pending} */ other) => key.length > 0 && key.every((part, i) => part === other.key[i]);
    // A drag on a figure also moves the pointer, and those moves come between its positions.
    const last = this.#pending.findLast((other) => isSame(other) || other.key[0] !== "point");
    if (!last || !isSame(last) || last.call.number <= this.#sent) return this.#call("update", [action], key);
    last.call.args = [action];
    return last.answer;
  }

  /**
   * Asks for one of the things in calls.js.
   * @template {Exclude<keyof Calls, "update">} Name
   * @param {Name} name
   * @param {Parameters<Calls[Name]["answer"]>} args
   * @returns {Promise<ReturnType<Calls[Name]["answer"]>>}
   */
  ask(name, ...args) {
    return this.#call(name, args);
  }

  /** @returns {Promise<void>} settles once a snapshot of all that was asked so far has arrived */
  snapshot() {
    return this.#call("show", []);
  }

  /** @param {Exclude<ToEngine, { calls: Call[] }>} message one that needs no answer */
  tell(message) {
    this.#connection.post(message);
  }

  /** Ends the engine. The calls that wait for work fail. */
  close() {
    this.#disconnect();
    for (const { call, reject } of this.#pending.splice(0)) if (call.name !== "update") reject(new Error("It was cancelled."));
  }

  #disconnect() {
    this.#watchdog.stop();
    this.#connection.close();
  }

  /**
   * @param {string} name
   * @param {unknown[]} args
   * @param {unknown[]} [key]
   */
  #call(name, args, key = []) {
    const pending = /** @type {Pending} */ ({ call: { number: ++this.#count, name, args }, key });
    pending.answer = new Promise((resolve, reject) => Object.assign(pending, { resolve, reject }));
    this.#pending.push(pending);
    this.#send();
    return pending.answer;
  }

  #send() {
    if (this.isInWorker) this.#watchdog.start();
    if (this.#received < this.#sent || this.#sent === this.#count) return;
    this.#connection.post({ calls: this.#pending.map(({ call }) => call).filter(({ number }) => number > this.#sent) });
    this.#sent = this.#count;
  }

  /** @param {FromEngine} message */
  #hear = (message) => {
    this.#heardAt = performance.now();
    if ("received" in message) {
      this.#received = message.received;
      if (this.#sent < this.#count) this.#send();
    } else if ("answer" in message) {
      const [pending] = this.#pending.splice(this.#pending.findIndex(({ call }) => call.number === message.answer), 1);
      if (message.error !== undefined) return pending.reject(new Error(message.error));
      if (pending.call.name === "update") this.#state = /** @type {{ after: LinkState }} */ (message.value).after;
      pending.resolve(message.value);
    } else if ("snapshot" in message) {
      const { state, screen } = message.snapshot;
      this.#state = state;
      if (screen) this.#isBusy = screen.playing || screen.progress !== null;
      this.#listener.snapshot?.(message.snapshot);
    } else {
      this.#listener.jobs?.(message.jobs);
    }
  };

  /**
   * A worker that owes something and has been silent is asked for a sign of life. If it has not given one
   * by the next check, it is taken for dead.
   * @param {number} since
   */
  #check(since) {
    if (this.#pending.length === 0 && !this.#isBusy) return false;
    if (this.#heardAt >= since) return true;
    if (this.#received === this.#sent) this.ask("state");
    else if (this.#state) this.#moveIntoPage();
    return this.isInWorker;
  }

  #moveIntoPage() {
    this.#disconnect();
    this.isInWorker = false;
    this.#connection = inPage(this.#hear, explainStart);
    const unanswered = this.#pending.splice(0);
    // Nothing is sent until all the calls are lined up, so that no snapshot shows only some of them.
    [this.#sent, this.#received] = [this.#count, -1];
    if (this.#state) {
      warn("The worker in the background has failed. Downwind goes on without it, and may stutter.", "warning");
      this.update({ open: this.#state.link });
      for (const set of this.#state.refused) this.update({ set });
    }
    for (const { call, resolve, reject } of unanswered) this.#call(call.name, call.args).then(resolve, reject);
    this.#received = this.#sent;
    this.#send();
    this.#listener.restarted?.();
  }
}

/**
 * What an action sets, if a later one that sets the same makes it needless.
 * @param {Action} action
 * @param {unknown} gesture
 */
function coalescingKey(action, gesture) {
  if (typeof action === "string") return [];
  if ("point" in action) return ["point"];
  if (!gesture) return [];
  if ("set" in action) return ["set", action.set[0], gesture];
  if ("pick" in action) return ["pick", action.pick[0], gesture];
  return "scrub" in action ? ["scrub", gesture] : [];
}
