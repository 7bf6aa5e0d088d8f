// Shows that the engine is at work: a bar, the time that is left, and dimmed pictures while they are
// out of date.

import { Countdown } from "./countdown.js";
import { find } from "./dom.js";

/** @import { Changes } from "./changes.js" */
/** @import { Screen } from "./types.js" */

/** A change that is on screen within this time dims nothing, so that a drag does not flicker. */
const LATE_MS = 100;

export class Progress {
  #bar = find("#progress", HTMLProgressElement);
  #countdown = new Countdown();
  #changes;
  #timer = 0;
  /** @type {Pick<Screen, "progress" | "stale">} what the engine last said; until then, the page is loading */
  #work = { progress: 0, stale: true };

  /** @param {Changes} changes */
  constructor(changes) {
    this.#changes = changes;
  }

  /**
   * @param {Screen} screen
   * @param {number} secondsLeft
   */
  update(screen, secondsLeft) {
    this.#work = screen;
    if (!screen.stale) this.#bar.classList.remove("loading");
    if (screen.progress === null) this.#bar.removeAttribute("value");
    else this.#bar.value = screen.progress;
    this.#countdown.update(secondsLeft);
    this.review();
  }

  /** Brings the bar and the dimming in line with the changes that wait. */
  review() {
    const [{ since }, { progress, stale }] = [this.#changes, this.#work];
    const wait = since === null ? 0 : since + LATE_MS - performance.now();
    // Pictures that are dimmed already stay so until new ones come.
    const isLate = since === null ? stale : wait <= 0 || (stale && document.body.classList.contains("stale"));
    clearTimeout(this.#timer);
    if (wait > 0) this.#timer = window.setTimeout(() => this.review(), wait);
    this.#bar.hidden = progress === null && !isLate;
    document.body.ariaBusy = `${progress !== null || since !== null}`;
    document.body.classList.toggle("stale", isLate);
  }
}
