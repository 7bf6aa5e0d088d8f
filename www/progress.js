// Shows that the engine is at work: a bar, the time that is left, and pictures that are dimmed while
// they are out of date. The styles delay the bar and the dimming, so that quick work shows neither.

import { Countdown } from "./countdown.js";
import { find } from "./dom.js";

/** @import { Screen } from "./types.js" */

export class Progress {
  #bar = find("#progress", HTMLProgressElement);
  #countdown = new Countdown();

  /** Until the next `update`: a change is on its way to the engine, and nobody knows how long it takes. */
  expect() {
    if (this.#bar.hidden) this.#bar.removeAttribute("value");
    this.#show(true, true);
  }

  /**
   * @param {Screen} screen
   * @param {number} secondsLeft
   */
  update({ progress, stale }, secondsLeft) {
    this.#bar.value = progress ?? 1;
    this.#countdown.update(secondsLeft);
    this.#show(progress !== null, stale);
  }

  /**
   * @param {boolean} isBusy
   * @param {boolean} isStale
   */
  #show(isBusy, isStale) {
    this.#bar.hidden = !isBusy;
    document.body.ariaBusy = `${isBusy}`;
    document.body.classList.toggle("stale", isStale);
  }
}
