// Puts a snapshot on the page: the controls, the text, the tables and the figures.

import { specs } from "../downwind-wasm.js";
import { controlOf } from "./actions.js";
import { Changes } from "./changes.js";
import { Controls } from "./controls/index.js";
import { steadily } from "./controls/steady.js";
import { find } from "./dom.js";
import { Pins } from "./pins.js";
import { showPrefaces } from "./prefaces.js";
import { Progress } from "./progress.js";
import { startShortcuts } from "./shortcuts.js";
import { Stage } from "./stage.js";
import { Statement } from "./statement.js";
import { Theme } from "./theme.js";
import { Transport } from "./transport.js";

/** @import { App } from "./app.js" */
/** @import { Snapshot } from "./engine/protocol.js" */
/** @import { Action, IsHeld, Screen } from "./types.js" */

export class Display {
  stage;
  /** @type {Screen | null} the latest text and controls' values that the engine has sent */
  screen = null;
  /** @type {Snapshot | null} */
  snapshot = null;
  #app;
  #theme;
  #transport;
  #pins;
  #statement;
  #changes = new Changes();
  #progress = new Progress(this.#changes);
  /** @type {Controls | null} they are built when there are values to give them */
  #controls = null;
  #hasNewScreen = false;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#theme = new Theme(app.redraw);
    this.stage = new Stage(app);
    this.#transport = new Transport(app.act);
    this.#pins = new Pins(app.act);
    this.#statement = new Statement(app.act);
    // A canvas does not redraw itself for a font that arrives, or for a screen of other pixels.
    document.fonts.load("1em Inter").then(() => this.stage.invalidate(), () => {}).then(app.redraw);
    window.addEventListener("resize", app.redraw);
  }

  /** @param {Snapshot} snapshot */
  take(snapshot) {
    [this.snapshot, this.screen] = [snapshot, snapshot.screen ?? this.screen];
    this.#hasNewScreen ||= snapshot.screen !== null;
    this.stage.take(snapshot);
  }

  /**
   * Notes that the user has changed something, so that what is on screen is out of date.
   * @param {Action} action
   * @param {number} number the number of its call to the engine
   */
  expect(action, number) {
    this.#changes.add(number, controlOf(action));
    this.#progress.review();
  }

  /**
   * Whether a snapshot reflects every change that the user has made.
   * @param {Snapshot} snapshot
   */
  isCurrent(snapshot) {
    return snapshot.number >= this.#changes.last;
  }

  /** The latest snapshot, if it is current. */
  get currentSnapshot() {
    return this.snapshot && this.isCurrent(this.snapshot) ? this.snapshot : null;
  }

  /** Brings the page up to date. It yields wherever it may be paused. */
  *render() {
    const { screen, snapshot } = this;
    if (!screen || !snapshot) return;
    const hasNewScreen = this.#hasNewScreen;
    this.#hasNewScreen = false;
    /** @type {IsHeld} */
    const isHeld = (control) => this.#changes.isSetSince(control, snapshot.number);
    // The figures that are on the page come first, because the eye is on them. Drawing one again costs
    // nothing unless it has changed.
    yield* this.stage.draw(this.#theme.dark);
    if (hasNewScreen) {
      this.#showControls(screen, snapshot.pausedLink, isHeld);
      yield;
      yield* this.stage.update(screen, isHeld);
      yield* this.stage.draw(this.#theme.dark);
    }
    if (this.isCurrent(snapshot)) this.#app.syncLessonAndAddress(screen, snapshot);
    if (!screen.stale) this.#changes.markShown(snapshot.number);
    this.#progress.update(screen, snapshot.secondsLeft);
  }

  /**
   * @param {Screen} screen
   * @param {string} pausedLink
   * @param {IsHeld} isHeld
   */
  #showControls(screen, pausedLink, isHeld) {
    const { classList } = document.documentElement;
    classList.toggle("on-projector", screen.is_on_projector);
    classList.toggle("simple", screen.is_simple);
    find("#headline", HTMLElement).tabIndex = screen.is_simple ? -1 : 0;
    classList.toggle("embedded", screen.embedded);
    classList.toggle("in-lesson", screen.bookmark !== null);
    if (screen.embedded) find("#leave-frame", HTMLAnchorElement).href = this.#app.address.own(pausedLink);
    if (!this.#controls) for (const part of document.querySelectorAll("[inert]")) part.removeAttribute("inert");
    this.#controls ??= new Controls(specs(), this.#app.act);
    const parts = [this.#statement, this.#controls, this.#transport, this.#pins];
    steadily(() => parts.forEach((part) => part.update(screen, isHeld)));
    showPrefaces(screen);
    startShortcuts();
  }
}
