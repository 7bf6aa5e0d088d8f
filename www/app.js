// Joins the page to the engine: a user's actions go in and into the browser's history, and snapshots
// come out to the display.

import { specs } from "../downwind-wasm.js";
import { isHover, opensLink } from "./actions.js";
import { Address } from "./address.js";
import { Intake } from "./check/intake.js";
import { flushTyping } from "./controls/typing.js";
import { Display } from "./display.js";
import { EngineClient } from "./engine/index.js";
import { explainLoad } from "./faults.js";
import { listenToHeader } from "./header.js";
import { Reader } from "./lessons/reader.js";
import { Loop } from "./loop.js";
import { Meanings } from "./meanings/index.js";
import { Pool } from "./pool.js";
import { linkIn } from "./query.js";

/** @import { Snapshot } from "./engine/protocol.js" */
/** @import { Action, Answer, Screen } from "./types.js" */

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class App {
  /** @type {Answer | null} what the student has done on the open step of a lesson */
  lessonAnswer = null;
  module;
  engine;
  address;
  #loop;
  #display;
  reader;
  intake = new Intake(this);
  /** @type {Pool | null} */
  #pool = null;
  /** Whether a program has yet to ask for the report of the link that was opened last. */
  #isUnreported = true;
  #wasPlaying = false;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.module = module;
    this.engine = new EngineClient(module, {
      snapshot: (snapshot) => this.#receive(snapshot),
      jobs: (jobs) => this.#pool?.want(jobs),
      restarted: () => {
        this.#pool?.stop();
        this.#sendMotionPreference();
        this.intake.resend();
        this.engine.tell({ elapsed: 0 });
      },
    });
    this.address = new Address(specs(), (url) => this.#openAddress(url));
    this.#loop = new Loop(this.engine, () => this.#display.render());
    this.#display = new Display(this);
    this.reader = new Reader(this);
    listenToHeader(this);
    new Meanings();
    reducedMotion.addEventListener("change", () => this.#sendMotionPreference());
    this.#sendMotionPreference();
    this.#openAddress(linkIn(location.href, specs()));
    this.engine.snapshot();
  }

  redraw = () => void this.#loop.redraw();

  /**
   * Applies a user's action, as an `Act` of types.d.ts.
   * @param {Action} action
   * @param {object} [gesture]
   * @param {Answer | null} [answer] if the action changes that too
   * @returns {Promise<unknown>} settles when the engine has applied it, and the address has followed
   */
  act = (action, gesture = {}, answer = this.lessonAnswer) => {
    if (isHover(action)) return this.engine.update(action);
    const [snapshot, earlier] = [this.#display.currentSnapshot, this.lessonAnswer];
    this.lessonAnswer = answer;
    const change = this.#apply(action, gesture);
    if (snapshot && !this.#isLikelyIdle(action)) this.address.reserve(change, { ...snapshot.state, answer: earlier }, action, gesture);
    return this.address.when(change, ({ before, after }) => {
      this.address.note({ ...before, answer: earlier }, { ...after, answer }, gesture);
    });
  };

  /**
   * Applies an action as a part of the last one, so that Back does not stop between them.
   * @param {Action} action
   */
  amend(action) {
    this.address.when(this.#apply(action), ({ after }) => this.address.replace({ ...after, answer: this.lessonAnswer }));
  }

  /**
   * Keeps an answer that changes nothing in the lab, for a reload to find.
   * @param {Answer} answer
   */
  keep(answer) {
    this.lessonAnswer = answer;
    this.address.when(this.engine.ask("state"), (state) => {
      this.address.replace({ ...state, answer });
      this.address.flush();
    });
  }

  /** @param {string} link */
  open(link) {
    flushTyping();
    this.#isUnreported = true;
    return this.act({ open: link }, {}, null);
  }

  /** The report, once its work is done and the page shows it. */
  async report() {
    // The first report of a link that plays is of the link's own time, as the command's is.
    [this.#loop.isClockHeld, this.#isUnreported] = [this.#isUnreported, false];
    // A link that only names a lesson's step is first completed by that step's settings.
    await this.sync();
    await this.reader.settled;
    const report = await this.engine.ask("report");
    this.#loop.isClockHeld = false;
    await this.sync();
    this.address.flush();
    return report;
  }

  /** Waits until the page shows all that has been asked so far, and gives that snapshot. */
  async sync() {
    flushTyping();
    await this.engine.snapshot();
    await this.#loop.redraw();
    return /** @type {Snapshot & { screen: Screen }} */ ({ ...this.#display.snapshot, screen: this.#display.screen });
  }

  /** The address to hand on, which opens paused on the present frame. It comes at once if the engine is up to date. */
  pausedAddress() {
    flushTyping();
    const address = (/** @type {Snapshot} */ { pausedLink }) => this.address.shared(pausedLink);
    const snapshot = this.#display.currentSnapshot;
    return snapshot ? address(snapshot) : this.sync().then(address);
  }

  /** The list of files, if a check is on screen. */
  get fileList() {
    return this.#display.screen?.page?.card.files ?? null;
  }

  /** Whether the Check view is open, even if it has no list of files to show. */
  get isChecking() {
    return this.#display.screen?.view === "check";
  }

  /** The name of the figure that has the whole screen, if one has. */
  get enlarged() {
    return this.#display.stage.enlarged;
  }

  /**
   * Opens a dialog, whose code is fetched when it is first wanted.
   * @param {() => Promise<{ open: (app: App, topic: string) => unknown }>} load
   * @param {string} [topic] what it is about
   */
  showDialog(load, topic = "") {
    load().then((dialog) => dialog.open(this, topic)).catch(explainLoad);
  }

  /** @param {Snapshot} snapshot */
  isCurrent(snapshot) {
    return this.#display.isCurrent(snapshot);
  }

  /**
   * Keeps the lesson and the address in step with a snapshot that is up to date.
   * @param {Screen} screen
   * @param {Snapshot} snapshot
   */
  syncLessonAndAddress(screen, snapshot) {
    if (!snapshot.screen) return;
    this.reader.update(screen, snapshot);
    // While time runs, t changes with no action of the user's, so the address is updated here. A link
    // with an error is left as it was typed.
    const hasNoErrors = screen.notices.every((notice) => notice.level !== "error");
    if (this.#wasPlaying && hasNoErrors) this.address.replace({ ...snapshot.state, answer: this.lessonAnswer }, screen.playing);
    this.#wasPlaying = screen.playing;
  }

  /**
   * Whether an action is one of those that commonly change nothing, such as leaving a box of text.
   * @param {Action} action
   */
  #isLikelyIdle(action) {
    if (typeof action === "string") return action === "pause";
    if ("set" in action) return this.#display.screen?.fields[action.set[0]]?.typed === action.set[1].trim();
    return "pan" in action && action.pan.every((part) => part === 0);
  }

  /**
   * @param {Action} action
   * @param {object} [gesture]
   */
  #apply(action, gesture) {
    const change = this.engine.update(action, gesture);
    if (opensLink(action)) this.reader.expectLink();
    this.#display.expect(action, this.engine.lastCall);
    return change;
  }

  /**
   * Opens the address that the user has come to, with what its entry in the history keeps besides.
   * @param {string} url
   */
  #openAddress(url) {
    const { answer = null, refused = [], pending } = Address.entry ?? {};
    this.lessonAnswer = answer;
    this.#apply({ open: url });
    for (const set of refused) this.#apply({ set });
    if (pending) this.amend(pending);
  }

  #sendMotionPreference() {
    this.engine.update({ calm: reducedMotion.matches });
  }

  /** @param {Snapshot} snapshot */
  #receive(snapshot) {
    const isFirst = this.#display.snapshot === null;
    this.#display.take(snapshot);
    this.#loop.present();
    if (!isFirst) return;
    if (this.engine.isInWorker) this.#pool = new Pool(this.engine, this.module);
    import("./offline/keep.js").catch(explainLoad);
  }
}
