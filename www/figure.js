// One figure on the page: its caption, its menu, and a canvas of exactly the device's pixels.

import { Painter } from "../downwind-wasm.js";
import { html, place, show, showText } from "./dom.js";
import { FigureMenu, isInMenu } from "./figure-menu.js";
import { listenForGestures, locator } from "./gestures.js";
import { Grips } from "./grips.js";
import { Handle } from "./handle.js";
import { Knob } from "./knob.js";
import { checkbox, plainEntry } from "./legend.js";
import { plain, showMarkup } from "./markup.js";

/** @import { FigureData } from "./engine/protocol.js" */
/** @import { Act, IsHeld, Legend, Panel } from "./types.js" */

/** The root's font size at which a figure's lengths are CSS pixels. */
const PLAIN_REM = 10;

/**
 * @typedef {object} Host
 * @property {Act} act
 * @property {() => void} redraw
 * @property {(id: string) => void} enlarge
 * @property {(id: string) => void} tabulate
 */

export class Figure {
  #canvas = html("canvas", { role: "img" });
  #painter = new Painter();
  /** @type {FigureData | undefined} what the painter was last given */
  #data;
  #title = html("h2");
  /** The margins that hold the two axes. They are not seen, and serve to explain what the axes show. */
  #axes = ["across", "up"].map((name) => html("div", { class: `axis ${name}`, "data-terms": "", "aria-hidden": "true" }));
  #legend = html("div", { class: "legend" });
  #hasNewLegend = false;
  #menu;
  #knob;
  #handle;
  #grips;
  #whyEmpty = html("p", { class: "why-empty" });
  #root;
  #panel;
  #act;
  #size = { width: 0, height: 0 };
  #zoom = 1;
  #ratio = 1;
  #isBlank = true;
  #observer;
  /** The left, top, width and height of the axes, in device pixels. */
  #area = [0, 0, 1, 1];

  /**
   * @param {Panel} panel
   * @param {Host} host
   */
  constructor(panel, { act, redraw, enlarge, tabulate }) {
    this.#panel = panel;
    this.#act = act;
    const caption = html("figcaption", {}, this.#title, this.#legend);
    const locate = locator(this.#canvas, () => this.#area);
    this.#handle = new Handle(act, locate);
    this.#grips = new Grips(act, locate);
    this.#menu = new FigureMenu({ act, tabulate: () => tabulate(panel.id), enlarge: () => enlarge(panel.id) });
    const canvasBox = html("div", { class: "canvas-box" }, ...this.#axes, this.#canvas, this.#handle.root, this.#grips.root, this.#whyEmpty);
    this.#knob = new Knob(act);
    this.#root = html("figure", { "data-figure": panel.id }, caption, this.#knob.root, canvasBox);
    this.#root.style.setProperty("--area", panel.id);
    const home = place(panel.place);
    home.insertBefore(this.#root, home.querySelector(":scope > :is(section, .notices)"));

    this.#observer = new ResizeObserver(([{ contentRect }]) => {
      this.#size = contentRect;
      this.#zoom = parseFloat(getComputedStyle(document.documentElement).fontSize) / PLAIN_REM;
      redraw();
    });
    this.#observer.observe(canvasBox);
    // A browser short of memory may take a canvas's pixels away.
    this.#canvas.addEventListener("contextrestored", () => {
      this.invalidate();
      redraw();
    });
    if (panel.place === "stage") {
      this.#root.classList.add("card");
      this.#title.tabIndex = 0;
      this.#title.after(this.#menu.root);
      listenForGestures(this.#canvas, () => this.#panel, locate, act);
    }
  }

  invalidate() {
    this.#isBlank = true;
  }

  remove() {
    this.#observer.disconnect();
    this.#root.remove();
    this.#painter.free();
  }

  /**
   * @param {FigureData | undefined} data
   * @param {boolean} dark
   * @param {boolean} bold
   */
  draw(data, dark, bold) {
    if (data && data !== this.#data) this.#painter.take(data[1], data[2], data[3]);
    this.#data = data;
    const [canvas, scale] = [this.#canvas, devicePixelRatio];
    const [width, height] = [this.#size.width, this.#size.height].map((side) => Math.floor(side * scale));
    if (canvas.width !== width || canvas.height !== height || scale !== this.#ratio) {
      Object.assign(canvas, { width, height });
      Object.assign(canvas.style, { width: `${width / scale}px`, height: `${height / scale}px` });
      [this.#ratio, this.#isBlank] = [scale, true];
    }
    const area = this.#painter.draw(canvas, scale * this.#zoom, dark, bold, this.#isBlank);
    if (area.length === 0) return;
    if (area.some((length, i) => length !== this.#area[i])) {
      this.#axes[0].style.top = `${(area[1] + area[3]) / scale}px`;
      this.#axes[1].style.width = `${area[0] / scale}px`;
      for (const part of [this.#handle, this.#grips]) part.frame([...area].map((length) => length / scale));
    }
    [this.#area, this.#isBlank] = [[...area], false];
  }

  /**
   * @param {Panel} panel
   * @param {boolean} leads whether a small screen shows it first
   * @param {string} description the figure in words
   */
  caption(panel, leads, description) {
    this.#panel = panel;
    if (this.#root.dataset.gesture !== panel.gesture) this.#root.dataset.gesture = panel.gesture;
    this.#root.classList.toggle("lead", leads);
    this.#root.classList.toggle("interactive", panel.gesture === "pick" || panel.knob !== null);
    showText(this.#whyEmpty, panel.why_empty);
    const { title, legend } = this.#panel;
    showMarkup(this.#title, title);
    this.#axes.forEach((margin, i) => showMarkup(margin, panel.axes[i]));
    this.#canvas.ariaLabel = `${plain(title)}. ${description}`;
    // A checkbox outlives its own click, so that it keeps the keyboard's focus.
    const entries = legend.map(({ style, label, toggle }) => [style, label, toggle?.item]);
    const isNew = show(this.#legend, entries, () => legend.flatMap((entry) => this.#entry(entry)));
    this.#hasNewLegend = this.#menu.update(plain(title), legend) || isNew;
  }

  /**
   * A checkbox of the menu stands in the legend too, where it shows only if a lesson's step names it. The
   * plain entry after it shows in its place while it is ticked.
   * @param {Legend} entry
   */
  #entry(entry) {
    if (!entry.toggle) return [plainEntry(entry)];
    const box = checkbox(entry, this.#act);
    box.classList.toggle("in-menu", isInMenu(entry));
    return isInMenu(entry) ? [box, plainEntry(entry)] : [box];
  }

  /**
   * Moves the knob and the handles, and ticks the legend's boxes as a panel has them.
   * @param {Panel} panel
   * @param {IsHeld} isHeld
   */
  setControls({ knob, handle, grips, legend }, isHeld) {
    this.#handle.update(handle, isHeld("#knob"));
    this.#grips.update(grips, isHeld("#knob"));
    this.#knob.update(knob, isHeld("#knob"));
    for (const box of this.#root.querySelectorAll("input")) {
      const toggle = legend.find(({ toggle }) => toggle?.key === box.name && toggle.item === box.value)?.toggle;
      if (toggle && (this.#hasNewLegend || !isHeld(toggle.key))) box.checked = toggle.checked;
    }
  }

  /** @param {boolean} isEnlarged whether it has the screen to itself */
  setFullScreen(isEnlarged) {
    this.#root.classList.toggle("enlarged", isEnlarged);
  }
}
