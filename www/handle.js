// A point of a figure that can be turned about the figure's middle, with the pointer or with the arrow keys.

import { html } from "./dom.js";
import { plain } from "./markup.js";
import { press } from "./press.js";

/** @import { Act, Handle as Data } from "./types.js" */

/** @type {Record<string, number>} by how many degrees each key turns it, anticlockwise */
const TURNS = { ArrowLeft: 15, ArrowUp: 15, ArrowRight: -15, ArrowDown: -15 };

export class Handle {
  root = html("div", { class: "handle", role: "slider", tabindex: "0", "aria-valuemin": "0", "aria-valuemax": "360", hidden: "" });
  /** @type {Data | null} */
  #data = null;
  /** Its direction in degrees. After a key, this runs ahead of the figure. */
  #angle = 0;

  /**
   * @param {Act} act
   * @param {(event: MouseEvent) => { x: number, y: number }} locate where an event is, in fractions of the axes
   */
  constructor(act, locate) {
    /** Picks the point of a circle about the middle that lies in this direction. @param {number} radians */
    const turnTo = (radians) => act({ pick: [this.#data?.id ?? "", (1 + Math.cos(radians)) / 2, (1 + Math.sin(radians)) / 2] }, press());
    const { root } = this;
    root.addEventListener("pointerdown", (event) => event.button === 0 && root.setPointerCapture(event.pointerId));
    root.addEventListener("pointermove", (event) => {
      const { x, y } = locate(event);
      if (root.hasPointerCapture(event.pointerId)) turnTo(Math.atan2(y - 0.5, x - 0.5));
    });
    root.addEventListener("keydown", (event) => {
      if (!(event.key in TURNS) || event.altKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      this.#angle = 15 * Math.round(this.#angle / 15) + TURNS[event.key];
      turnTo((this.#angle * Math.PI) / 180);
    });
  }

  /**
   * @param {Data | null} data
   * @param {boolean} isHeld whether the user has moved it since
   */
  update(data, isHeld) {
    const { root } = this;
    [this.#data, root.hidden] = [data, !data];
    if (!data) return;
    if (!isHeld) this.#angle = ((Math.atan2(data.y - 0.5, data.x - 0.5) * 180) / Math.PI + 360) % 360;
    root.title = root.ariaLabel = data.label;
    root.ariaValueNow = `${Math.round(this.#angle + 360) % 360}`;
    root.ariaValueText = plain(data.reading);
    root.style.setProperty("--x", `${data.x}`);
    root.style.setProperty("--y", `${data.y}`);
  }

  /** @param {number[]} area the left, top, width and height of the figure's axes, in CSS pixels */
  frame([left, top, width, height]) {
    this.root.style.left = `calc(${left}px + var(--x) * ${width}px)`;
    this.root.style.top = `calc(${top + height}px - var(--y) * ${height}px)`;
  }
}
