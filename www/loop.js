// Shows the engine's snapshots at the pace of the screen. It asks for an animation frame only when there
// is something new to show, and lets the engine send the next snapshot once this one is taken up.

/** @import { Engine } from "./engine/index.js" */

/** If showing a snapshot has taken this long, the rest waits for the next frame, so that input is handled in between. */
const BUDGET_MS = 16;
/** A longer gap between two frames is a pause, after which time goes on by one frame. */
const PAUSE_MS = 500;
/** A frame that is out of sight may get no animation frames. A program that waits gets a timer after this long. */
const FRAME_MS = 100;

export class Loop {
  /** Whether snapshots go on coming while the clock stands still. */
  isClockHeld = false;
  #engine;
  #render;
  #isFrameDue = false;
  #needsRendering = false;
  /** Whether the engine waits to hear that its last snapshot has been taken up. */
  #owesReply = false;
  /** When the engine last heard that. */
  #toldAt = 0;
  /** @type {Iterator<void> | null} the steps that are left of the rendering under way */
  #steps = null;
  /** How many renderings have been finished. */
  #finished = 0;

  /**
   * @param {Engine} engine
   * @param {() => Iterator<void>} render brings the page up to date, and yields wherever it may be paused
   */
  constructor(engine, render) {
    this.#engine = engine;
    this.#render = render;
  }

  /** Renders at the next frame, because a snapshot has arrived. */
  present() {
    this.#owesReply = true;
    this.redraw();
  }

  /** Renders at the next frame, because something on the page has changed. */
  redraw() {
    this.#needsRendering = true;
    this.#frameSoon();
  }

  /** Renders what is new without waiting for the screen, but still in steps. */
  async flush() {
    // While time runs there is always something newer, so only two renderings are waited for: one
    // that may be under way, and the next.
    const last = this.#finished + (this.#steps ? 2 : 1);
    while (this.#advance() && this.#finished < last) {
      if (!document.hidden) await new Promise((next) => [requestAnimationFrame(next), setTimeout(next, FRAME_MS)]);
    }
  }

  #frameSoon() {
    if (this.#isFrameDue) return;
    this.#isFrameDue = true;
    requestAnimationFrame((now) => {
      this.#isFrameDue = false;
      // The engine works on the next snapshot while this one is drawn.
      if (this.#owesReply && !this.#steps) {
        const seconds = now - this.#toldAt < PAUSE_MS ? (now - this.#toldAt) / 1000 : 1 / 60;
        this.#engine.tell({ elapsed: this.isClockHeld ? 0 : seconds });
        [this.#owesReply, this.#toldAt] = [false, now];
      }
      if (this.#advance() || this.#owesReply) this.#frameSoon();
    });
  }

  /** @returns {boolean} whether rendering is left to do */
  #advance() {
    if (!this.#steps && this.#needsRendering) [this.#steps, this.#needsRendering] = [this.#render(), false];
    const end = performance.now() + BUDGET_MS;
    while (this.#steps && performance.now() < end) {
      if (this.#steps.next().done) [this.#steps, this.#finished] = [null, this.#finished + 1];
    }
    return this.#steps !== null || this.#needsRendering;
  }
}
