// The figures and the tables of any link, for paper. An engine of its own works them out.

import { Painter } from "../../downwind-wasm.js";
import { sheetParts } from "../card.js";
import { html } from "../dom.js";
import { EngineClient } from "../engine/index.js";
import { swatch } from "../legend.js";
import { plain, typeset } from "../markup.js";

/** @import { FigureData } from "../engine/protocol.js" */
/** @import { Card, Page, Panel } from "../types.js" */

/** The size of a figure in CSS pixels, two of which fit across a page, and the dots to each: about 300 an inch. */
const [WIDTH, HEIGHT, SCALE] = [330, 180, 3];

export class Illustrator {
  #engine;
  /** @type {Map<string, FigureData>} */
  #figures = new Map();
  /** @type {Page | null} */
  #page = null;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#engine = new EngineClient(module, {
      snapshot: ({ figures, screen }) => {
        for (const data of figures) this.#figures.set(data[0], data);
        this.#page = screen?.page ?? null;
      },
    });
  }

  close() {
    this.#engine.close();
  }

  /** @param {string} link */
  async picturesOf(link) {
    const engine = this.#engine;
    engine.update({ open: link });
    await engine.ask("report");
    await engine.snapshot();
    // The errors in time may still be on their way, and asking for a figure's points waits for them.
    for (const { id } of this.#panels()) await engine.ask("points", id);
    await engine.snapshot();
    const card = this.#page?.card;
    return [...this.#panels().map((panel) => this.#figure(panel)), ...(card && !card.is_hidden ? tables(card) : [])];
  }

  /** The panels on the stage, in the order in which the screen has them. */
  #panels() {
    const areas = this.#page?.layout.split(/[\s"]+/) ?? [];
    const shown = this.#page?.panels.filter((panel) => panel.place === "stage" && !panel.why_empty) ?? [];
    return shown.sort((a, b) => areas.indexOf(a.id) - areas.indexOf(b.id));
  }

  /** @param {Panel} panel */
  #figure({ id, title, legend }) {
    const canvas = html("canvas", { width: `${WIDTH * SCALE}`, height: `${HEIGHT * SCALE}`, role: "img", "aria-label": plain(title) });
    const [painter, data] = [new Painter(), this.#figures.get(id)];
    if (data) painter.take(data[1], data[2], data[3]);
    painter.draw(canvas, SCALE, false, false, true);
    painter.free();
    const drawn = legend.filter(({ style, toggle }) => style.opacity > 0 && toggle?.checked !== false);
    const entries = drawn.map(({ style, label }) => html("span", {}, swatch(style), html("span", {}, ...typeset(label))));
    return html("figure", {}, html("figcaption", {}, html("b", {}, ...typeset(title)), html("div", { class: "legend" }, ...entries)), canvas);
  }
}

/** @param {Card} card */
function tables({ readouts, sheets, paragraphs }) {
  const rows = readouts.map(({ label, value }) => html("tr", {}, html("th", { scope: "row" }, ...typeset(label)), html("td", {}, ...typeset(value))));
  return [
    ...sheets.map((sheet) => html("table", {}, ...sheetParts(sheet))),
    ...(rows.length > 0 ? [html("table", {}, ...rows)] : []),
    ...(paragraphs.length > 0 ? [html("div", {}, ...paragraphs.map((text) => html("p", {}, ...typeset(text))))] : []),
  ];
}
