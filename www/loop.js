// Shows the engine's snapshots in short tasks, so that input is handled in between, and lets the engine
// send at most one snapshot for each animation frame.

/** @import { EngineClient } from "./engine/index.js" */

/** Once a task has rendered for this long, it leaves the remaining steps to the next task. */
const BUDGET_MS = 8;
/** A longer gap between two frames is a pause, after which time goes on by one frame. */
const PAUSE_MS = 500;

export class Loop {
  /** Whether snapshots go on coming while the clock stands still. */
  isClockHeld = false;
  #engine;
  #render;
  #channel = new MessageChannel();
  /** @type {Iterator<void> | null} the steps that are left of the rendering under way */
  #steps = null;
  /** @type {(() => void)[]} those who wait for the rendering under way */
  #waiting = [];
  /** @type {(() => void)[]} those who want another rendering after it */
  #wanting = [];
  #isFrameDue = false;
  /** When the engine last heard that the page can take another snapshot. */
  #toldAt = 0;

  /**
   * @param {EngineClient} engine
   * @param {() => Iterator<void>} render brings the page up to date, and yields wherever it may be paused
   */
  constructor(engine, render) {
    this.#engine = engine;
    this.#render = render;
    // Unlike a timer, a message comes at once, and in a hidden tab too.
    this.#channel.port1.onmessage = () => this.#advance();
  }

  /** Renders a snapshot that has arrived, and asks for the next one at the next animation frame. */
  present() {
    this.redraw();
    if (this.#isFrameDue) return;
    this.#isFrameDue = true;
    requestAnimationFrame((now) => {
      const seconds = now - this.#toldAt < PAUSE_MS ? (now - this.#toldAt) / 1000 : 1 / 60;
      [this.#isFrameDue, this.#toldAt] = [false, now];
      this.#engine.tell({ elapsed: this.isClockHeld ? 0 : seconds });
    });
  }

  /** @returns {Promise<void>} settles once the page has been rendered anew */
  redraw() {
    if (!this.#steps && this.#wanting.length === 0) this.#channel.port2.postMessage(null);
    return new Promise((done) => this.#wanting.push(done));
  }

  #advance() {
    if (!this.#steps) [this.#steps, this.#waiting] = [this.#render(), this.#wanting.splice(0)];
    const end = performance.now() + BUDGET_MS;
    while (this.#steps && performance.now() < end) {
      if (this.#steps.next().done) this.#steps = null;
    }
    // Asking for a size has the browser lay these steps out now, and not all steps at once before it paints.
    if (this.#steps) void document.body.offsetHeight;
    if (!this.#steps) for (const done of this.#waiting.splice(0)) done();
    if (this.#steps || this.#wanting.length > 0) this.#channel.port2.postMessage(null);
  }
}
