// The engine: a lab that takes calls, works in short turns between them, and sends snapshots.
//
// It sends the next snapshot only when the page says that it can take one, so snapshots never pile up.

import { Lab } from "../../downwind-wasm.js";
import { opensLink } from "../actions.js";
import { callsOn, linkStateOf } from "./calls.js";

/** @import { Call, FromEngine, Snapshot, ToEngine } from "./protocol.js" */
/** @import { Action, Screen } from "../types.js" */

/** A message from the page waits at most this long for a turn of work, which is several slices, to end. */
const TURN_MS = 4;
/** After an action, the snapshot waits this long for the new pictures, so that a slider and its picture move together. */
const URGENT_MS = 12;
/** While the pictures are still being worked out, their progress is sent this seldom. */
const PROGRESS_MS = 200;
/** While time runs, the text and the tables are sent this seldom. Faster ones cannot be read, and each costs the page a layout. */
const TEXT_MS = 90;
/** While time runs or work goes on, the figures are described this seldom. */
const DESCRIPTION_MS = 1000;

export class Service {
  #lab = new Lab("");
  /** @type {Record<string, { canAnswer?: (...args: any[]) => boolean, answer: (...args: any[]) => unknown }>} */
  #calls = { ...callsOn(this.#lab), show: { answer: () => this.#show() } };
  /** @type {Call[]} the calls that wait for work */
  #waiting = [];
  #lastCall = 0;
  #post;
  #channel = new MessageChannel();
  #isTurnDue = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #workers = 0;
  #jobs = "";
  /** Whether the page can take another snapshot. */
  #maySend = false;
  /** Whether the lab has changed since the last snapshot. */
  #isDirty = false;
  /** @type {number | null} when the first action came that no snapshot has reflected yet */
  #actedAt = null;
  /** What the last snapshot showed, and when each of its parts was last sent. */
  #last = { isReady: false, isPlaying: false, at: 0, textAt: 0, describedAt: -Infinity };

  /** @param {(message: FromEngine, transfer: Transferable[]) => void} post */
  constructor(post) {
    this.#post = (/** @type {FromEngine} */ message, /** @type {Transferable[]} */ transfer = []) => post(message, transfer);
    // Unlike a timer, a message comes at once, and in a hidden tab too.
    this.#channel.port1.onmessage = () => {
      this.#isTurnDue = false;
      this.#takeTurn();
    };
  }

  /** Ends all work, for good. */
  close() {
    this.#channel.port1.close();
    clearTimeout(this.#timer);
  }

  /** @param {ToEngine} message */
  receive(message) {
    if ("calls" in message) {
      for (const call of message.calls) this.#begin(call);
      this.#post({ received: this.#lastCall });
    } else if ("elapsed" in message) {
      this.#maySend = true;
      // Time moves on only from a frame that the user has seen.
      if (this.#last.isPlaying && this.#last.isReady && message.elapsed > 0) this.#lab.update({ tick: message.elapsed });
      this.#isDirty ||= this.#last.isPlaying;
    } else if ("workers" in message) {
      this.#workers = message.workers;
      this.#lab.delegate(message.workers > 0);
    } else {
      this.#lab.accept(message.job, message.result);
      this.#isDirty = true;
    }
    this.#takeTurnSoon();
  }

  /** @param {Call} call */
  #begin(call) {
    this.#lastCall = call.number;
    if (call.name === "update") [this.#isDirty, this.#actedAt] = [true, this.#actedAt ?? performance.now()];
    // The seconds that the page has yet to report belong to the old link, and must not move the new one.
    if (call.name === "update" && opensLink(/** @type {Action} */ (call.args[0]))) this.#last.isReady = false;
    if (!this.#answer(call)) this.#waiting.push(call);
  }

  /**
   * @param {Call} call
   * @returns {boolean} false if the call has to wait
   */
  #answer({ number, name, args }) {
    const { canAnswer, answer } = this.#calls[name];
    if (canAnswer && !canAnswer(...args)) return false;
    try {
      this.#post({ answer: number, value: answer(...args) });
    } catch (fault) {
      // After a crash of the module, no call to it is safe.
      if (fault instanceof WebAssembly.RuntimeError) throw fault;
      this.#post({ answer: number, error: fault instanceof Error ? fault.message : `${fault}` });
    }
    return true;
  }

  #takeTurnSoon() {
    if (this.#isTurnDue) return;
    this.#isTurnDue = true;
    this.#channel.port2.postMessage(null);
  }

  /** Works until the turn is over or the pictures have become ready, and then tells the page what it should know. */
  #takeTurn() {
    const [lab, end, wasReady] = [this.#lab, performance.now() + TURN_MS, this.#lab.isReady()];
    // A picture that is ready goes out before any work that can wait.
    let needsTurn = wasReady && this.#maySend && this.#isDirty && (this.#actedAt !== null || this.#last.isPlaying);
    while (!needsTurn && lab.work()) {
      this.#isDirty = true;
      needsTurn = performance.now() > end || lab.isReady() !== wasReady;
    }
    this.#waiting = this.#waiting.filter((call) => !this.#answer(call));
    this.#announceJobs();
    this.#showWhenDue(needsTurn);
    if (needsTurn) this.#takeTurnSoon();
  }

  #announceJobs() {
    const jobs = this.#workers > 0 ? this.#lab.jobs() : [];
    if (jobs.join("\n") === this.#jobs) return;
    this.#jobs = jobs.join("\n");
    this.#post({ jobs });
  }

  /** @param {boolean} needsTurn whether another turn follows, which will ask again */
  #showWhenDue(needsTurn) {
    clearTimeout(this.#timer);
    if (!this.#maySend || !this.#isDirty) return;
    const due = this.#actedAt === null ? this.#last.at + PROGRESS_MS : this.#actedAt + URGENT_MS;
    if (this.#lab.isReady() || performance.now() >= due) this.#show(false);
    else if (!needsTurn) this.#timer = setTimeout(() => this.#takeTurnSoon(), due - performance.now());
  }

  /** Sends a snapshot. If it `isAskedFor`, it has the text even while time runs. */
  #show(isAskedFor = true) {
    const [lab, last, now] = [this.#lab, this.#last, performance.now()];
    lab.refresh();
    const hasText = isAskedFor || this.#actedAt !== null || !last.isPlaying || now - last.textAt > TEXT_MS;
    /** @type {Screen | null} */
    const screen = hasText ? lab.screen() : null;
    if (screen) [last.isPlaying, last.textAt] = [screen.playing, now];
    const isAtRest = !last.isPlaying && !lab.isBusy();
    const isDescribed = screen?.page && (isAskedFor || isAtRest || now - last.describedAt > DESCRIPTION_MS);
    if (isDescribed) last.describedAt = now;
    /** @type {Snapshot} */
    const snapshot = {
      number: this.#lastCall,
      state: linkStateOf(lab),
      pausedLink: lab.link(true),
      figures: lab.changedFigures(),
      screen,
      descriptions: isDescribed ? lab.descriptions() : null,
      secondsLeft: lab.secondsLeft(this.#workers),
    };
    [last.isReady, last.at] = [lab.isReady(), now];
    [this.#maySend, this.#isDirty, this.#actedAt] = [false, false, null];
    this.#post({ snapshot }, snapshot.figures.flatMap(([, , coordinates, pixels]) => [coordinates.buffer, pixels.buffer]));
  }
}
