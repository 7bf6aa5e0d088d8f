// One figure in words, and its points as a table.

import { html } from "../dom.js";
import { typeset } from "../markup.js";
import { openDialog, saveButton } from "./dialog.js";
import { file } from "./file.js";

/** @import { App } from "../app.js" */
/** @import { Screen } from "../types.js" */

/** @typedef {Record<string, string | number | null>} Row */

/** A longer series is sampled, so that the table can be read. */
const MOST_ROWS = 100;

/**
 * @param {App} app
 * @param {string} figure
 */
export async function open(app, figure) {
  const { lab } = app.engine;
  const panel = () => /** @type {Screen} */ (lab.screen()).page?.panels.find(({ id }) => id === figure);
  const body = html("div", { class: "body" }, "Waiting for the computation…");
  const dialog = openDialog("data", typeset(panel()?.title ?? ""), body);
  await app.settle(() => dialog.open);
  if (!dialog.open) return;
  body.replaceChildren(html("p", {}, lab.description(figure) ?? ""));
  if (panel()?.excuse) return;
  /** @type {Row[]} */
  const rows = lab.points(figure);
  const names = new Set(rows.map((row) => row.series));
  const tables = [...names].map((name) => table(rows.filter((row) => row.series === name)));
  const scroller = html("div", { class: "scroller", tabindex: "0", role: "group", "aria-label": "Points" }, ...tables);
  body.append(scroller, saveButton("Save all points as CSV", "Save all points as CSV", () => file(lab, "csv", figure, true)));
}

/** @param {Row[]} rows of one series */
function table(rows) {
  const [[, ...columns], stride] = [Object.keys(rows[0]), Math.ceil(rows.length / MOST_ROWS)];
  const shown = rows.filter((_, i) => i % stride === 0 || i === rows.length - 1);
  const count = stride > 1 ? `${shown.length} of ${rows.length}` : rows.length;
  const line = (/** @type {Row} */ row) => html("tr", {}, ...columns.map((column) => html("td", {}, number(Number(row[column])))));
  return html(
    "table",
    {},
    html("caption", {}, `${rows[0].series}: ${count} points, as drawn`),
    html("thead", {}, html("tr", {}, ...columns.map((column) => html("th", { scope: "col" }, column)))),
    html("tbody", {}, ...shown.map(line)),
  );
}

/** @param {number} value */
function number(value) {
  const rounded = Number(value.toPrecision(4));
  return (value !== 0 && Math.abs(value) < 0.01 ? value.toExponential(3) : `${rounded}`).replaceAll("-", "−");
}
