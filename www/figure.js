// One figure on the page: its caption, a canvas of exactly the device's pixels, and its gestures.

import { html, place, show, showText } from "./dom.js";
import { Knob } from "./knob.js";
import { legendEntry } from "./legend.js";
import { plain, showMarkup } from "./markup.js";

/** @import { Lab } from "../downwind-wasm.js" */
/** @import { Act, Panel } from "./types.js" */

export class Figure {
  #canvas = html("canvas", { role: "img" });
  #title = html("h2");
  #legend = html("div", { class: "legend" });
  #knob;
  #excuse = html("p", { class: "excuse" });
  #root;
  #panel;
  #act;
  #size = { width: 0, height: 0 };
  #scale = 1;
  #isBlank = true;
  #observer;
  /** The left, top, width and height of the axes, in device pixels. */
  #area = [0, 0, 1, 1];

  /**
   * @param {Panel} panel
   * @param {Act} act
   * @param {() => void} redraw
   */
  constructor(panel, act, redraw) {
    this.#panel = panel;
    this.#act = act;
    const caption = html("figcaption", {}, this.#title, this.#legend);
    const frame = html("div", { class: "frame" }, this.#canvas, this.#excuse);
    this.#knob = new Knob(act);
    const attributes = { "data-figure": panel.id, "data-gesture": panel.gesture };
    this.#root = html("figure", attributes, caption, this.#knob.root, frame);
    this.#root.style.setProperty("--area", panel.id);
    const home = place(panel.place);
    home.insertBefore(this.#root, home.querySelector(":scope > :is(section, .notices)"));

    this.#observer = new ResizeObserver(([{ contentRect }]) => {
      this.#size = contentRect;
      redraw();
    });
    this.#observer.observe(frame);
    // A browser short of memory may take a canvas's pixels away.
    this.#canvas.addEventListener("contextrestored", () => {
      this.#isBlank = true;
      redraw();
    });
    if (panel.place === "stage") {
      this.#root.classList.add("card");
      this.#listen();
    }
  }

  remove() {
    this.#observer.disconnect();
    this.#root.remove();
  }

  /**
   * @param {Lab} lab
   * @param {boolean} dark
   */
  draw(lab, dark) {
    const [canvas, scale] = [this.#canvas, devicePixelRatio];
    const [width, height] = [this.#size.width, this.#size.height].map((side) => Math.floor(side * scale));
    if (canvas.width !== width || canvas.height !== height || scale !== this.#scale) {
      Object.assign(canvas, { width, height });
      Object.assign(canvas.style, { width: `${width / scale}px`, height: `${height / scale}px` });
      [this.#scale, this.#isBlank] = [scale, true];
    }
    const area = lab.draw(this.#panel.id, canvas, scale, dark, this.#isBlank);
    if (area.length > 0) [this.#area, this.#isBlank] = [[...area], false];
  }

  /**
   * @param {Panel} panel
   * @param {boolean} leads whether a small screen shows it first
   */
  caption(panel, leads) {
    this.#panel = panel;
    this.#root.classList.toggle("lead", leads);
    this.#knob.update(panel.knob);
    showText(this.#excuse, panel.excuse);
    const { title, legend } = this.#panel;
    showMarkup(this.#title, title);
    if (this.#canvas.ariaLabel !== plain(title)) this.#canvas.ariaLabel = plain(title);
    // A checkbox outlives its own click, so that it keeps the keyboard's focus.
    show(this.#legend, legend.map(({ style, label }) => [style, label]), () =>
      legend.map((entry, i) => legendEntry(entry, () => this.#panel.legend[i], this.#act)),
    );
    legend.forEach(({ toggle }, i) => {
      const box = this.#legend.children[i].querySelector("input");
      if (box && toggle) box.checked = toggle.checked;
    });
  }

  /**
   * Where an event is, in fractions of the axes.
   * @param {MouseEvent} event
   */
  #locate({ clientX, clientY }) {
    const box = this.#canvas.getBoundingClientRect();
    const [left, top, width, height] = this.#area;
    return {
      x: ((clientX - box.left) * devicePixelRatio - left) / width,
      y: 1 - ((clientY - box.top) * devicePixelRatio - top) / height,
    };
  }

  #listen() {
    const [canvas, act] = [this.#canvas, this.#act];
    /** @type {number | null} where a drag was last */
    let held = null;
    /** @param {PointerEvent} event */
    const follow = (event) => {
      const { x, y } = this.#locate(event);
      if (held !== null && this.#panel.gesture === "scrub") act({ scrub: x });
      if (held !== null && this.#panel.gesture === "pan") act({ pan: held - x });
      if (held !== null && this.#panel.gesture === "pick") act({ pick: [this.#panel.id, x, y] });
      if (held !== null) held = x;
      act({ point: [this.#panel.id, x, y] });
    };
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      canvas.setPointerCapture(event.pointerId);
      held = this.#locate(event).x;
      // A finger that lands here may only mean to scroll the page.
      if (event.pointerType === "touch") act({ point: [this.#panel.id, held, this.#locate(event).y] });
      else follow(event);
    });
    canvas.addEventListener("pointermove", follow);
    canvas.addEventListener("pointerup", (event) => event.pointerType === "touch" && follow(event));
    canvas.addEventListener("lostpointercapture", () => (held = null));
    canvas.addEventListener("pointercancel", () => act("leave"));
    // A finger leaves as it lifts, and its values should stay to be read.
    canvas.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && act("leave"));
    canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
  }

  /**
   * Zooms, unless the page has a better use for the wheel. A pinch on a touchpad comes with Ctrl.
   * @param {WheelEvent} event
   */
  #wheel(event) {
    const pageScrolls = document.documentElement.scrollHeight > window.innerHeight;
    if (this.#panel.gesture !== "pan" || (pageScrolls && !event.ctrlKey)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.#act({ zoom: [Math.exp(-pixels / 250), this.#locate(event).x] });
  }
}
