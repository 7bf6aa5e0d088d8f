// A view's page: its headline, figures, readouts, and the values under the pointer.

import { Card } from "./card.js";
import { FileList } from "./check/list.js";
import { find, html, place, show } from "./dom.js";
import { Figure } from "./figure.js";
import { showMarkup, typeset } from "./markup.js";
import { Places } from "./places.js";
import { Spotlight } from "./spotlight.js";

/** @import { App } from "./app.js" */
/** @import { FigureData, Snapshot } from "./engine/protocol.js" */
/** @import { IsHeld, Screen } from "./types.js" */

export class Stage {
  /** @type {Map<string, Figure>} */
  #figures = new Map();
  #spotlight = new Spotlight(this.#figures);
  #headline = find("#headline", HTMLElement);
  #notes = find("#notes", HTMLElement);
  #card;
  #files;
  #tip = find("#tip", HTMLElement);
  #pointer = { clientX: 0, clientY: 0, pointerType: "" };
  #isOnProjector = false;
  /** @type {Map<string, FigureData>} the latest of each figure, also of those that are not on the page */
  #data = new Map();
  /** @type {Map<string, string>} */
  #descriptions = new Map();
  #places = new Places();
  #host;

  /** @param {App} app */
  constructor(app) {
    const { act, redraw } = app;
    this.#card = new Card(act);
    this.#files = new FileList(app);
    this.#host = {
      act,
      redraw,
      enlarge: (/** @type {string} */ id) => this.#spotlight.toggle(id),
      tabulate: (/** @type {string} */ id) => app.showDialog(() => import("./dialogs/data.js"), id),
    };
    document.addEventListener("pointermove", (event) => (this.#pointer = event));
    document.addEventListener("pointerdown", (event) => {
      this.#pointer = event;
      if (!(event.target instanceof HTMLCanvasElement)) act("leave");
    });
    document.addEventListener("scroll", () => act("leave"));
  }

  /** The name of the figure that has the whole screen, if one has. */
  get enlarged() {
    return this.#spotlight.enlarged;
  }

  /** @param {Snapshot} snapshot */
  take({ figures, descriptions }) {
    for (const data of figures) this.#data.set(data[0], data);
    if (descriptions) this.#descriptions = new Map(descriptions);
  }

  /**
   * Draws the figures, and yields after each.
   * @param {boolean} dark
   */
  *draw(dark) {
    const bold = this.#isOnProjector || this.#spotlight.isOn;
    for (const [id, figure] of this.#figures) yield figure.draw(this.#data.get(id), dark, bold);
  }

  /** Makes the next drawing start afresh. */
  invalidate() {
    for (const figure of this.#figures.values()) figure.invalidate();
  }

  /**
   * Shows the text and the tables, and yields between the larger parts.
   * @param {Screen} screen
   * @param {IsHeld} isHeld
   */
  *update({ page, view, is_on_projector, stale }, isHeld) {
    if (!page) return;
    if (!stale) this.#places.follow(view);
    this.#isOnProjector = is_on_projector;
    this.#showTip(page.tip);
    const panels = page.panels.filter((panel) => panel.place);
    for (const [id, figure] of this.#figures) {
      if (panels.some((panel) => panel.id === id)) continue;
      figure.remove();
      this.#figures.delete(id);
    }
    for (const panel of panels) {
      const figure = this.#figures.get(panel.id) ?? new Figure(panel, this.#host);
      this.#figures.set(panel.id, figure);
      figure.caption(panel, panel.id === page.lead, this.#descriptions.get(panel.id) ?? "");
      // A stale page has its knobs, handles and checkboxes as they were before the user changed them.
      figure.setControls(panel, (control) => stale || isHeld(control));
    }
    this.#spotlight.follow(page.lead);
    showMarkup(this.#headline, page.headline);
    show(this.#notes, page.notes, () => page.notes.map((note) => html("p", {}, ...typeset(note))));
    place("stage").style.setProperty("--layout", page.layout);
    yield;
    this.#files.update(page.card.files);
    yield* this.#card.update(page.card);
    this.#places.restore();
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
