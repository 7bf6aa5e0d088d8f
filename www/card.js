// The numbers and formulas beside the figures.

import { find, html, show } from "./dom.js";
import { showMarkup, typeset } from "./markup.js";

/** @import { Card as Data, Readout } from "./types.js" */

export class Card {
  #heads = find("#card thead tr", HTMLTableRowElement);
  #readouts = find("#card tbody", HTMLTableSectionElement);
  #paragraphs = find("#paragraphs", HTMLElement);
  #footnote = find("#footnote", HTMLElement);

  /** @param {Data} card */
  update({ heads, readouts, paragraphs, footnote }) {
    show(this.#heads, heads, () => heads.map((head) => (head ? html("th", { scope: "col" }, head) : html("td"))));
    show(this.#paragraphs, paragraphs, () => paragraphs.map((text) => html("p", {}, ...typeset(text))));
    showMarkup(this.#footnote, footnote);

    const fixed = readouts.map(({ label, order }) => [label, order]);
    show(this.#readouts, fixed, () => readouts.map(row));
    readouts.forEach(({ value, hidden }, i) => {
      const cell = this.#readouts.rows[i].cells[2];
      showMarkup(cell, value);
      cell.classList.toggle("rounding", hidden);
      cell.title = hidden ? "Too small to tell from rounding" : "";
    });
  }
}

/** @param {Readout} readout */
function row({ label, definition, help, order }) {
  return html(
    "tr",
    {},
    html("th", { scope: "row" }, ...typeset(label)),
    html("td", { title: help }, ...typeset(definition)),
    html("td"),
    ...(order ? [html("td", {}, order)] : []),
  );
}
