// Joins the lab to the page: actions go in, and the screen comes out.

import { Address } from "./address.js";
import { Controls } from "./controls/index.js";
import { flushTyping } from "./controls/typing.js";
import { copyOnClick } from "./copy.js";
import { Countdown } from "./countdown.js";
import { find } from "./dom.js";
import { explainLoad } from "./faults.js";
import { Reader } from "./lessons/reader.js";
import { Loop } from "./loop.js";
import { Pins } from "./pins.js";
import { shortcut } from "./shortcuts.js";
import { Stage } from "./stage.js";
import { Theme } from "./theme.js";
import { showWaiting, Transport } from "./transport.js";

/** @import { Engine } from "./engine.js" */
/** @import { Pool } from "./pool.js" */
/** @import { Action, Answer, Entry, Screen } from "./types.js" */

export class App {
  /** @type {Answer | null} what the student has done on the open step of a lesson */
  answer = null;
  address;
  #loop;
  #theme;
  #stage;
  /** @type {{ update: (screen: Screen) => void }[]} */
  #parts;
  /** @type {Pool | undefined} */
  #pool;
  #reader;
  #countdown = new Countdown();
  #wasPlaying = false;
  #hasMissed = false;

  /** @param {Engine} engine */
  constructor(engine) {
    this.engine = engine;
    const specs = engine.bindings.specs();
    this.address = new Address(specs, (url) => {
      this.#apply({ open: url });
      this.#restore();
    });
    this.#loop = new Loop(engine, (words) => this.#render(words));
    this.#theme = new Theme(engine.bindings.inks, this.redraw);
    this.#stage = new Stage(this);
    this.#parts = [new Controls(specs, this.act), new Transport(this.act), new Pins(this.act)];
    this.#reader = new Reader(this);
    this.#listen();
    this.#restore();
    this.#loop.drawNow();
    this.#startBackground().catch(explainLoad);
  }

  redraw = () => this.#loop.wake();

  /**
   * Applies a user's action, as an `Act` of types.js.
   * @param {Action} action
   * @param {object} [gesture]
   * @param {Answer | null} [answer] if the action changes that too
   */
  act = (action, gesture = {}, answer = this.answer) => {
    const before = this.#entry();
    this.answer = answer;
    this.#apply(action);
    this.#hasMissed ||= this.engine.isWaiting;
    this.address.note(before, this.#entry(), gesture);
  };

  /**
   * Applies an action as a part of the last one, so that Back does not stop between them.
   * @param {Action} action
   */
  amend(action) {
    this.#apply(action);
    this.#hasMissed ||= this.engine.isWaiting;
    this.address.replace(this.#entry());
  }

  /**
   * Keeps an answer that changes nothing in the lab, for a reload to find.
   * @param {Answer} answer
   */
  keep(answer) {
    this.answer = answer;
    this.address.replace(this.#entry());
    this.address.flush();
  }

  /** @param {string} link */
  open(link) {
    flushTyping();
    this.act({ open: link }, {}, null);
  }

  async report() {
    flushTyping();
    if (this.engine.isWaiting) await this.engine.whole;
    await this.#reader.update(this.engine.lab.screen());
    const report = await this.#loop.report();
    this.address.flush();
    return report;
  }

  /** Stops the time, and waits until all work is done and drawn, or until `isWanted` says no. */
  async settle(/** @type {() => boolean} */ isWanted) {
    flushTyping();
    this.act("pause");
    while (this.engine.lab.isBusy() && isWanted()) await new Promise(requestAnimationFrame);
    this.#loop.drawNow();
  }

  /** The address for a file to carry: it opens paused on the present frame, and has no query. */
  sharedUrl() {
    flushTyping();
    return Address.of(this.engine.lab.link(true));
  }

  /** The name of the figure that has the whole screen, if one has. */
  get enlarged() {
    return this.#stage.enlarged;
  }

  /**
   * Opens a dialog, whose code is fetched when it is first wanted.
   * @param {() => Promise<{ open: (app: App, topic: string) => unknown }>} load
   * @param {string} [topic] what it is about
   */
  showDialog(load, topic = "") {
    Promise.all([load(), this.engine.needWhole()]).then(([dialog]) => dialog.open(this, topic), explainLoad);
  }

  /** @param {Action} action */
  #apply(action) {
    this.engine.update(action);
    if (typeof action === "object" && ("open" in action || "follow" in action)) this.#reader.expectLink();
    this.#pool?.update();
    if (this.engine.isWaiting) showWaiting();
    this.redraw();
  }

  /** @returns {Entry} */
  #entry() {
    const { lab } = this.engine;
    return { link: lab.link(false), refused: lab.refused(), answer: this.answer };
  }

  /** Takes from the history what the link of its present entry leaves out. */
  #restore() {
    const { answer = null, refused = [] } = Address.entry ?? {};
    this.answer = answer;
    for (const set of refused) this.#apply({ set });
  }

  /** The address to hand on, which opens paused on the present frame. */
  #stillAddress() {
    return this.address.withQuery(this.engine.lab.link(true));
  }

  #listen() {
    const dialogs = {
      export: () => import("./dialogs/export.js"),
      share: () => import("./dialogs/share.js"),
      help: () => import("./dialogs/help.js"),
    };
    for (const [name, load] of Object.entries(dialogs)) {
      find(`#open-${name}`, HTMLButtonElement).addEventListener("click", () => this.showDialog(load));
    }
    const byHand = () => this.showDialog(dialogs.share, "The browser would not copy the link. Select it here, and copy it by hand.");
    const copied = () => {
      flushTyping();
      return this.#stillAddress();
    };
    copyOnClick(find("#copy", HTMLButtonElement), find("#copy span", HTMLElement), copied, byHand);
    shortcut("q", "Share: the QR code", () => this.showDialog(dialogs.share));
    shortcut("?", "This list", () => this.showDialog(dialogs.help));
    document.addEventListener("click", (event) => {
      const link = event.target instanceof Element && event.target.closest("a[href^='#']")?.getAttribute("href");
      if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.act({ follow: link });
    });
    // A canvas does not redraw itself for a font that arrives, or for a screen of other pixels.
    document.fonts.load("1em Inter").then(() => this.#stage.forget(), () => {}).then(this.redraw);
    window.addEventListener("resize", this.redraw);
  }

  /** What the first picture does not need: the workers, and the copy that works offline. */
  async #startBackground() {
    const { module } = await this.engine.whole.finally(this.redraw);
    // The small module may have missed a part of the last change.
    if (this.#hasMissed) this.address.replace(this.#entry());
    const { Pool } = await import("./pool.js");
    this.#pool = new Pool(this.engine.lab, module, this.redraw);
    this.redraw();
    await import("./offline/keep.js");
  }

  /** @param {boolean} words whether to bring more than the figures up to date */
  #render(words) {
    if (words) this.#showWords(this.engine.lab.screen());
    this.#stage.draw(this.#theme.dark);
    return this.#wasPlaying;
  }

  /** @param {Screen} screen */
  #showWords(screen) {
    const { classList } = document.documentElement;
    classList.toggle("projected", screen.projected);
    classList.toggle("embedded", screen.embedded);
    if (screen.embedded) find("#leave-frame", HTMLAnchorElement).href = this.#stillAddress();
    this.#stage.update(screen);
    for (const part of this.#parts) part.update(screen);
    this.#reader.update(screen);
    if (this.#pool) this.#countdown.update(this.engine.lab.secondsLeft(this.#pool.size));
    // Time runs, and stops, by itself. A link with a fault stays as it is, to be mended.
    const isSound = screen.notices.every((notice) => notice.level !== "error");
    if (this.#wasPlaying && isSound) this.address.replace(this.#entry(), screen.playing);
    this.#wasPlaying = screen.playing;
  }
}
