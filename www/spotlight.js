// One figure on the whole screen, with the timeline under it.

import { shortcut } from "./shortcuts.js";

/** @import { Figure } from "./figure.js" */

export class Spotlight {
  /** @type {string | null} */
  #enlarged = null;
  #lead = "";
  /** Whether the pointer has moved since the focus did. */
  #isPointing = false;
  #figures;

  /** @param {Map<string, Figure>} figures */
  constructor(figures) {
    this.#figures = figures;
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.#enlarge(null));
    shortcut(["Escape"], "Leave the full screen", () => this.isOn && this.#enlarge(null));
    document.addEventListener("pointermove", (event) => (this.#isPointing ||= Boolean(event.movementX || event.movementY)));
    document.addEventListener("focusin", () => (this.#isPointing = false));
    shortcut("f", "Full screen: the figure in focus or under the pointer, or the main one", () => {
      const [pointed, focused] = [":hover", ":focus-within"].map((state) => document.querySelector(`#stage > figure${state}`));
      const figure = this.#isPointing ? (pointed ?? focused) : (focused ?? pointed);
      this.toggle(this.#enlarged ?? figure?.getAttribute("data-figure") ?? this.#lead);
    });
  }

  get enlarged() {
    return this.#enlarged;
  }

  get isOn() {
    return this.#enlarged !== null;
  }

  /** @param {string} id */
  toggle(id) {
    this.#enlarge(this.#enlarged === id ? null : id);
  }

  /**
   * Moves on to the main figure when the enlarged one is gone.
   * @param {string} lead
   */
  follow(lead) {
    this.#lead = lead;
    if (this.#enlarged !== null && !this.#figures.has(this.#enlarged)) this.#enlarge(lead);
  }

  /** @param {string | null} id */
  #enlarge(id) {
    this.#enlarged = id !== null && this.#figures.has(id) ? id : null;
    for (const [name, figure] of this.#figures) figure.setFullScreen(name === this.#enlarged);
    document.documentElement.classList.toggle("spotlit", this.isOn);
    // An iPhone has no full screen, and a frame may not be allowed it: the window has to do.
    if (this.isOn) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
  }
}
