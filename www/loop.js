// Lends the lab a clock: frames while it plays, slices of time while it has work, and else nothing.

/** @import { Engine } from "./engine.js" */

/** A frame waits this long for its own numbers, so that a slider and its picture move together. */
const URGENT_MS = 12;
/** And this long for work that could as well be done after it. */
const SPARE_MS = 3;
/** Numbers that change faster than this cannot be read, and each change costs a layout. */
const WORDS_MS = 90;
/** While a picture is being worked out, its progress is drawn this seldom. */
const PROGRESS_MS = 200;
/** A frame that has spent this long on its numbers leaves their layout and drawing to the next. */
const LONG_MS = 25;
/** Between frames, input waits no longer than this. */
const SLICE_MS = 4;

export class Loop {
  #engine;
  #render;
  #channel = new MessageChannel();
  #frameIsDue = false;
  #sliceIsDue = false;
  /** Whether the last frame was drawn before its numbers were ready. */
  #isBehind = false;
  /** Whether it had at least a draft of them. */
  #wasDrawable = true;
  #wasPutOff = false;
  #wordsAt = -Infinity;
  /** @type {number | null} when the last frame began, while playing */
  #lastFrame = null;
  /** @type {((report: object) => void)[]} */
  #waiting = [];

  /**
   * @param {Engine} engine
   * @param {(words: boolean) => boolean} render shows the refreshed lab, and says whether it is playing
   */
  constructor(engine, render) {
    this.#engine = engine;
    this.#render = render;
    // Unlike a timer, a message comes at once, and in a hidden tab too.
    this.#channel.port1.onmessage = () => this.#slice();
  }

  /** Something has changed: draw it at the next frame. */
  wake() {
    this.#wordsAt = -Infinity;
    this.#frameSoon();
    if (this.#waiting.length > 0) this.#sliceSoon();
  }

  /** Shows all of the present state, without waiting for a frame. */
  drawNow() {
    if (this.#engine.isWaiting) return;
    this.#engine.lab.refresh();
    this.#render(true);
  }

  #frameSoon() {
    if (this.#frameIsDue) return;
    this.#frameIsDue = true;
    requestAnimationFrame((now) => this.#frame(now));
  }

  /** @returns {Promise<object>} the report, once its work is done */
  report() {
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      this.#sliceSoon();
    });
  }

  /** @param {number} now */
  #frame(now) {
    this.#frameIsDue = false;
    const start = performance.now();
    // A frame that took several slices is shown before time moves on.
    if (this.#lastFrame !== null && !this.#isBehind) {
      this.#engine.update({ tick: (now - this.#lastFrame) / 1000 });
    }
    if (this.#engine.isWaiting) return void (this.#lastFrame = null);
    const hasWork = this.#work(URGENT_MS, SPARE_MS);
    const { lab } = this.#engine;
    lab.refresh();
    this.#wasPutOff = !this.#wasPutOff && this.#lastFrame === null && performance.now() - start > LONG_MS;
    if (this.#wasPutOff) return this.#frameSoon();
    [this.#isBehind, this.#wasDrawable] = [!lab.isReady(), lab.isDrawable()];
    const words = this.#lastFrame === null || now - this.#wordsAt > WORDS_MS;
    if (words) this.#wordsAt = now;
    const isPlaying = this.#render(words);
    this.#lastFrame = isPlaying ? now : null;
    this.#answer();
    if (hasWork) this.#sliceSoon();
    // Drawing a progress bar at every frame would take half the time from the work.
    if (isPlaying || (hasWork && !this.#isBehind)) this.#frameSoon();
  }

  #sliceSoon() {
    if (this.#sliceIsDue) return;
    this.#sliceIsDue = true;
    this.#channel.port2.postMessage(null);
  }

  #slice() {
    this.#sliceIsDue = false;
    const hasWork = this.#work(SLICE_MS, SLICE_MS);
    if (hasWork) this.#sliceSoon();
    if (this.#engine.isWaiting) return;
    const { lab } = this.#engine;
    const hasNews = lab.isReady() || !hasWork || (lab.isDrawable() && !this.#wasDrawable);
    if (hasNews || performance.now() - this.#wordsAt > PROGRESS_MS) this.#frameSoon();
    if (this.#waiting.length > 0 && lab.isReady()) this.drawNow();
    this.#answer();
  }

  /**
   * @param {number} urgentMs
   * @param {number} spareMs
   * @returns {boolean} whether work is left
   */
  #work(urgentMs, spareMs) {
    if (this.#engine.isWaiting) return false;
    const start = performance.now();
    while (this.#engine.lab.work()) {
      if (performance.now() - start > (this.#engine.lab.isDrawable() ? spareMs : urgentMs)) return true;
    }
    return false;
  }

  #answer() {
    if (this.#engine.isWaiting || !this.#engine.lab.isReady()) return;
    for (const resolve of this.#waiting.splice(0)) resolve(this.#engine.lab.report());
  }
}
