// A view's page: its headline, figures, readouts, and the values under the pointer.

import { Card } from "./card.js";
import { find, html, place, show } from "./dom.js";
import { Figure } from "./figure.js";
import { showMarkup, typeset } from "./markup.js";

/** @import { Lab } from "../downwind-wasm.js" */
/** @import { Act, Page } from "./types.js" */

export class Stage {
  /** @type {Map<string, Figure>} */
  #figures = new Map();
  #headline = find("#headline", HTMLElement);
  #notes = find("#notes", HTMLElement);
  #card;
  #tip = find("#tip", HTMLElement);
  #pointer = { clientX: 0, clientY: 0, pointerType: "" };
  #lab;
  #act;
  #redraw;

  /**
   * @param {Lab} lab
   * @param {Act} act
   * @param {() => void} redraw
   */
  constructor(lab, act, redraw) {
    this.#card = new Card(act);
    this.#lab = lab;
    this.#act = act;
    this.#redraw = redraw;
    document.addEventListener("pointermove", (event) => (this.#pointer = event));
    document.addEventListener("pointerdown", (event) => {
      this.#pointer = event;
      if (!(event.target instanceof HTMLCanvasElement)) act("leave");
    });
    document.addEventListener("scroll", () => act("leave"));
  }

  /** @param {boolean} dark */
  draw(dark) {
    for (const figure of this.#figures.values()) figure.draw(this.#lab, dark);
  }

  /** @param {Page} page */
  update(page) {
    this.#showTip(page.tip);
    for (const [id, figure] of this.#figures) {
      if (page.panels.some((panel) => panel.id === id)) continue;
      figure.remove();
      this.#figures.delete(id);
    }
    for (const panel of page.panels) {
      const figure = this.#figures.get(panel.id) ?? new Figure(panel, this.#act, this.#redraw);
      this.#figures.set(panel.id, figure);
      figure.caption(panel, panel.id === page.lead || panel.gesture === "pick" || panel.knob !== null);
    }
    showMarkup(this.#headline, page.headline);
    show(this.#notes, page.notes, () => page.notes.map((note) => html("p", {}, ...typeset(note))));
    this.#card.update(page.card);
    place("stage").style.setProperty("--layout", page.layout);
  }

  /** @param {[string, string][]} rows */
  #showTip(rows) {
    const tip = this.#tip;
    tip.hidden = rows.length === 0;
    if (tip.hidden) return;
    show(tip, rows, () =>
      rows.flatMap(([name, value]) => [html("dt", {}, ...typeset(name)), html("dd", {}, ...typeset(value))]),
    );
    // Beside the pointer, or above a finger, and always on screen.
    const { clientX, clientY, pointerType } = this.#pointer;
    const [width, height, gap] = [tip.offsetWidth, tip.offsetHeight, 18];
    const x = clientX + gap + width < innerWidth ? clientX + gap : clientX - gap - width;
    const isAbove = pointerType === "touch" || clientY + gap + height > innerHeight;
    const y = isAbove ? clientY - 2 * gap - height : clientY + gap;
    tip.style.translate = `${Math.max(4, x)}px ${Math.max(4, y)}px`;
  }
}
