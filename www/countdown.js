// Says about how long the work that is under way will take.

import { find, showText } from "./dom.js";

/** Work of fewer seconds than this is not announced. */
const LONG_SECONDS = 3;
/** Until its own pace is known, a browser is taken to be this much slower than the lab's estimate. */
const USUAL_SLOWNESS = 1.5;
/** The pace is known after this many seconds. */
const TRIAL_SECONDS = 2;

export class Countdown {
  #element = find("#countdown", HTMLElement);
  /** @type {{ since: number, whole: number, left: number } | null} the work under way, by the lab's estimate */
  #work = null;

  /** @param {number} left the lab's estimate of the seconds of work that are left */
  update(left) {
    const now = performance.now() / 1000;
    // An estimate that has risen is of new work.
    if (!this.#work || left > this.#work.left || left === 0) this.#work = { since: now, whole: left, left };
    this.#work.left = left;
    const [elapsed, done] = [now - this.#work.since, this.#work.whole - left];
    const seconds = left * (elapsed > TRIAL_SECONDS && done > 0 ? elapsed / done : USUAL_SLOWNESS);
    this.#element.hidden = seconds < LONG_SECONDS;
    showText(this.#element, this.#element.hidden ? "" : `Working: about ${duration(seconds)} to go`);
  }
}

/**
 * A time in words, rounded so that they seldom change.
 * @param {number} seconds
 */
function duration(seconds) {
  /** @type {[unit: string, count: number]} */
  const [unit, count] =
    seconds < 55 ? ["second", 5 * Math.round(seconds / 5)] : seconds < 5400 ? ["minute", seconds / 60] : ["hour", seconds / 3600];
  return Math.round(count).toLocaleString("en", { style: "unit", unit, unitDisplay: "long" });
}
