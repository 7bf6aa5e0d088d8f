// The bar under the pictures: the timeline, stepping and zoom.

import { find } from "./dom.js";
import { plain, showMarkup } from "./markup.js";
import { isDragging, press } from "./press.js";
import { shortcut } from "./shortcuts.js";

/** @import { Act, Action, IsHeld, Screen } from "./types.js" */

/** @type {[id: string, action: Action][]} */
const BUTTONS = [
  ["reset-time", "reset"],
  ["step-back", { step: -1 }],
  ["step-forward", { step: 1 }],
  ["zoom-in", { zoom: [2, 0.5, 0.5] }],
  ["zoom-out", { zoom: [0.5, 0.5, 0.5] }],
  ["zoom-all", { zoom: [0, 0.5, 0.5] }],
];

/** The timeline's input has the positions 0…STOPS. */
const STOPS = 1000;

export class Transport {
  #timeline = find("#timeline", HTMLInputElement);
  #shock = find("#timeline-shock", HTMLElement);
  #end = find("#timeline-end", HTMLElement);
  #bar = find("#transport", HTMLElement);
  #zoomOuts = ["#zoom-out", "#zoom-all"].map((id) => find(id, HTMLButtonElement));
  /** The stop at which the timeline's input last stood. */
  #stop = 0;

  /** @param {Act} act */
  constructor(act) {
    for (const [id, action] of BUTTONS) {
      find(`#${id}`, HTMLButtonElement).addEventListener("click", () => act(action));
    }
    shortcut(["ArrowLeft", "ArrowRight"], "One time step back or forward", (i) => !this.#bar.hidden && act({ step: 2 * i - 1 }, press()));
    shortcut("r", "Reset to t = 0", () => !this.#bar.hidden && act("reset"));
    const timeline = this.#timeline;
    timeline.addEventListener("input", () => {
      const [stop, by] = [timeline.valueAsNumber, timeline.valueAsNumber - this.#stop];
      const isArrowKey = Math.abs(by) === 1 && 0 < stop && stop < STOPS && !isDragging();
      this.#stop = stop;
      act(isArrowKey ? { nudge: by / STOPS } : { scrub: stop / STOPS }, press());
    });
  }

  /**
   * @param {Screen} screen
   * @param {IsHeld} isHeld
   */
  update({ position, shock, end, zoomed, playing, has_time, page }, isHeld) {
    this.#bar.hidden = !has_time;
    this.#bar.classList.toggle("zoomable", page?.is_zoomable ?? false);
    if (!isHeld("#timeline")) this.#timeline.value = `${STOPS * position}`;
    this.#stop = this.#timeline.valueAsNumber;
    this.#timeline.style.setProperty("--at", `${this.#stop / STOPS}`);
    this.#timeline.ariaValueText = `${Math.round(100 * position)}% of ${plain(end)}`;
    this.#shock.hidden = shock === null;
    this.#shock.style.setProperty("--at", `${shock}`);
    showMarkup(this.#end, end);
    for (const button of this.#zoomOuts) button.disabled = !zoomed;
    document.body.classList.toggle("playing", playing);
    document.body.classList.toggle("zoomed", zoomed);
  }
}
