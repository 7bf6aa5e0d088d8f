// The numbers and formulas beside the figures.

import { find, html, show } from "./dom.js";
import { showMarkup, typeset } from "./markup.js";

/** @import { Act, Card as Data, Cell, Note, Readout, Sheet } from "./types.js" */

export class Card {
  #heads = find("#readouts thead tr", HTMLTableRowElement);
  #readouts = find("#readouts tbody", HTMLTableSectionElement);
  #paragraphs = find("#paragraphs", HTMLElement);
  #footnote = find("#footnote", HTMLElement);
  #advice = find("#advice", HTMLElement);
  #sheets = find("#sheets", HTMLElement);
  #act;

  /** @param {Act} act */
  constructor(act) {
    this.#act = act;
  }

  /**
   * Shows the card, and yields after each table, for the paper has six large ones.
   * @param {Data} card
   */
  *update({ is_hidden, heads, readouts, advice, sheets, paragraphs, footnote }) {
    find("#card", HTMLElement).hidden = is_hidden;
    find("#readouts", HTMLElement).hidden = readouts.length === 0;
    show(this.#advice, advice, () => advice.map((note) => this.#note(note)));
    show(this.#sheets, sheets.length, () => sheets.map(() => html("table")));
    show(this.#heads, heads, () => heads.map((head) => (head ? html("th", { scope: "col" }, head) : html("td"))));
    show(this.#paragraphs, paragraphs, () => paragraphs.map((text) => html("p", {}, ...typeset(text))));
    showMarkup(this.#footnote, footnote);
    yield;

    const fixed = readouts.map(({ label, definition, order }) => [label, definition, order]);
    show(this.#readouts, fixed, () => readouts.map(row));
    readouts.forEach(({ value, hidden }, i) => {
      const cell = this.#readouts.rows[i].cells[2];
      showMarkup(cell, value);
      cell.classList.toggle("rounding", hidden);
      cell.title = hidden ? "Too small to tell from rounding" : "";
    });
    for (const [i, sheet] of sheets.entries()) yield void show(this.#sheets.children[i], sheet, () => sheetParts(sheet));
  }

  /** @param {Note} note */
  #note({ cause, changes, effect, action }) {
    const text = html("span", {}, ...typeset(cause));
    if (changes.length === 0) return html("p", {}, text);
    const label = action ?? `Set ${changes.map(([key, text]) => `${key} = ${text}`).join(", ")}`;
    const button = html("button", { type: "button", class: "primary" }, label);
    button.addEventListener("click", () => {
      if (action) return void this.#act("adopt");
      // The changes are one gesture, so that Back undoes them all.
      const gesture = {};
      for (const set of changes) this.#act({ set }, gesture);
    });
    return html("p", {}, text, html("span", { class: "remedy" }, button, html("span", {}, ...typeset(effect))));
  }
}

/** @param {Sheet} sheet */
export function sheetParts({ title, heads, rows }) {
  /** @param {[string, number]} head */
  const heading = ([text, span]) => html(text ? "th" : "td", { colspan: `${span}` }, ...typeset(text));
  /** @param {Cell} cell */
  const entry = ({ text, look, link, help }) => {
    const content = link ? [html("a", { href: `#${link}`, title: "Open this run" }, ...typeset(text))] : typeset(text);
    return html("td", { class: look, title: help }, ...content);
  };
  return [
    ...(title ? [html("caption", {}, ...typeset(title))] : []),
    html("thead", {}, ...heads.map((line) => html("tr", {}, ...line.map(heading)))),
    html("tbody", {}, ...rows.map((line) => html("tr", {}, ...line.map(entry)))),
  ];
}

/** @param {Readout} readout */
function row({ label, definition, help, order }) {
  return html(
    "tr",
    {},
    html("th", { scope: "row" }, ...typeset(label)),
    html("td", { "data-help": help }, ...typeset(definition)),
    html("td"),
    ...(order ? [html("td", {}, order)] : []),
  );
}
