// The edges and bands of a figure that slide sideways, with the pointer or with the arrow keys.

import { html, show } from "./dom.js";
import { press } from "./press.js";

/** @import { Act, Grip } from "./types.js" */

/** @type {Record<string, number>} how far each key slides one, in fractions of the axis */
const SLIDES = { ArrowLeft: -0.02, ArrowRight: 0.02 };

export class Grips {
  root = html("div", { class: "grips" });
  /** @type {Grip[]} where they stand. While one is held, this runs ahead of the figure. */
  #grips = [];
  #isHeld = false;
  #act;
  #locate;

  /**
   * @param {Act} act
   * @param {(event: MouseEvent) => { x: number }} locate where an event is, in fractions of the axes
   */
  constructor(act, locate) {
    this.#act = act;
    this.#locate = locate;
  }

  /**
   * @param {Grip[]} grips
   * @param {boolean} isHeld whether the user has moved one since
   */
  update(grips, isHeld) {
    if (this.#isHeld) return;
    const isNew = show(this.root, grips.map((grip) => grip.id), () => grips.map((grip, i) => this.#element(grip, i)));
    if (isNew || !isHeld) this.#grips = structuredClone(grips);
    this.#place();
  }

  /** @param {number[]} area the left, top, width and height of the figure's axes, in CSS pixels */
  frame([left, top, width, height]) {
    Object.assign(this.root.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  }

  /**
   * @param {Grip} grip
   * @param {number} index
   */
  #element({ label, width }, index) {
    const attributes = { class: width > 0 ? "band" : "edge", role: "slider", tabindex: "0", "aria-label": label };
    const element = html("div", { ...attributes, "aria-valuemin": "0", "aria-valuemax": "100" });
    /** How far from the grip's left side it was taken, so that it does not jump to the pointer. */
    let offset = 0;
    element.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      element.setPointerCapture(event.pointerId);
      [offset, this.#isHeld] = [this.#locate(event).x - this.#grips[index].x, true];
    });
    element.addEventListener("pointermove", (event) => {
      if (element.hasPointerCapture(event.pointerId)) this.#slide(index, this.#locate(event).x - offset);
    });
    element.addEventListener("lostpointercapture", () => {
      this.#isHeld = false;
      // This brings a snapshot, with the place that the lab has settled on.
      this.#act("leave");
    });
    element.addEventListener("keydown", (event) => {
      if (!(event.key in SLIDES) || event.altKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      this.#slide(index, this.#grips[index].x + SLIDES[event.key]);
    });
    return element;
  }

  /**
   * @param {number} index
   * @param {number} to the new place of its left side
   */
  #slide(index, to) {
    const grip = this.#grips[index];
    const by = Math.max(0, Math.min(1 - grip.width, to)) - grip.x;
    // A band takes its edges along.
    for (const moved of grip.width > 0 ? this.#grips : [grip]) moved.x += by;
    this.#place();
    this.#act({ pick: [grip.id, grip.x, 0] }, press());
  }

  #place() {
    this.#grips.forEach(({ x, width, reading }, i) => {
      const element = /** @type {HTMLElement} */ (this.root.children[i]);
      element.style.setProperty("--x", `${x}`);
      element.style.setProperty("--width", `${width}`);
      [element.ariaValueNow, element.ariaValueText] = [`${Math.round(100 * x)}`, reading];
    });
  }
}
