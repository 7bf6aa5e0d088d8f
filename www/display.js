// Puts a snapshot on the page: the controls, the words, the tables and the figures.

import { specs } from "../downwind-wasm.js";
import { Controls } from "./controls/index.js";
import { find } from "./dom.js";
import { Pins } from "./pins.js";
import { Progress } from "./progress.js";
import { Stage } from "./stage.js";
import { Theme } from "./theme.js";
import { Transport } from "./transport.js";

/** @import { App } from "./app.js" */
/** @import { Snapshot } from "./engine/protocol.js" */
/** @import { Screen } from "./types.js" */

export class Display {
  stage;
  /** @type {Screen | null} the latest words that the engine has sent */
  screen = null;
  /** @type {Snapshot | null} */
  snapshot = null;
  #app;
  #theme;
  #transport;
  #pins;
  #progress = new Progress();
  /** @type {Controls | null} they are built when there are values to give them */
  #controls = null;
  #hasNewWords = false;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#theme = new Theme(app.redraw);
    this.stage = new Stage(app);
    this.#transport = new Transport(app.act);
    this.#pins = new Pins(app.act);
    // A canvas does not redraw itself for a font that arrives, or for a screen of other pixels.
    document.fonts.load("1em Inter").then(() => this.stage.forget(), () => {}).then(app.redraw);
    window.addEventListener("resize", app.redraw);
  }

  /** @param {Snapshot} snapshot */
  take(snapshot) {
    [this.snapshot, this.screen] = [snapshot, snapshot.screen ?? this.screen];
    this.#hasNewWords ||= snapshot.screen !== null;
    this.stage.take(snapshot);
  }

  /** The user has changed something, so what is on screen is out of date until the engine has answered. */
  expectChange() {
    this.#progress.expect();
  }

  /** Brings the page up to date. It yields wherever it may be paused. */
  *render() {
    const { screen, snapshot } = this;
    if (!screen || !snapshot) return;
    const hasNewWords = this.#hasNewWords;
    this.#hasNewWords = false;
    // An older snapshot must not move a control that the user has set since.
    const isCurrent = () => this.#app.isReflectedIn(snapshot);
    if (hasNewWords) {
      if (isCurrent() || !this.#controls) this.#showControls(screen, snapshot.stillLink);
      yield;
      yield* this.stage.update(screen, isCurrent);
    }
    if (isCurrent()) this.#app.follow(screen, snapshot);
    yield* this.stage.draw(this.#theme.dark);
    if (isCurrent()) this.#progress.update(screen, snapshot.secondsLeft);
  }

  /**
   * @param {Screen} screen
   * @param {string} stillLink
   */
  #showControls(screen, stillLink) {
    const { classList } = document.documentElement;
    classList.toggle("projected", screen.projected);
    classList.toggle("embedded", screen.embedded);
    classList.toggle("reading", screen.bookmark !== null);
    if (screen.embedded) find("#leave-frame", HTMLAnchorElement).href = this.#app.address.withQuery(stillLink);
    if (!this.#controls) for (const part of document.querySelectorAll("[inert]")) part.removeAttribute("inert");
    this.#controls ??= new Controls(specs(), this.#app.act);
    for (const part of [this.#controls, this.#transport, this.#pins]) part.update(screen);
  }
}
