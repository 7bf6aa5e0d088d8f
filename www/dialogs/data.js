// One figure in words, and its points as a table.

import { html } from "../dom.js";
import { typeset } from "../markup.js";
import { openDialog, saveButton } from "./dialog.js";
import { file } from "./file.js";

/** @import { App } from "../app.js" */
/** @import { Listing } from "../types.js" */

/** A longer series is sampled, so that the table can be read. */
const MAX_ROWS = 100;

/**
 * @param {App} app
 * @param {string} figure
 */
export async function open(app, figure) {
  app.act("pause");
  const panel = (await app.sync()).screen.page?.panels.find(({ id }) => id === figure);
  const body = html("div", { class: "body" }, "Waiting for the computation…");
  const dialog = openDialog("data", typeset(panel?.title ?? ""), body);
  // A figure that is empty has no points, and its description says why.
  const listings = await app.engine.ask("points", figure).catch(() => null);
  const description = await app.engine.ask("description", figure);
  if (!dialog.open) return;
  body.replaceChildren(html("p", {}, description));
  if (!listings) return;
  const tables = listings.map(table);
  const scroller = html("div", { class: "scroller", tabindex: "0", role: "group", "aria-label": "Points" }, ...tables);
  body.append(scroller, saveButton("Save all points as CSV", "Save all points as CSV", () => file(app.engine, "csv", figure, true)));
}

/** @param {Listing} listing */
function table({ name, headings, rows }) {
  const stride = Math.ceil(rows.length / MAX_ROWS);
  const shown = rows.filter((_, i) => i % stride === 0 || i === rows.length - 1);
  const count = stride > 1 ? `${shown.length} of ${rows.length}` : rows.length;
  return html(
    "table",
    {},
    html("caption", {}, ...typeset(name), `: ${count} points`),
    html("thead", {}, html("tr", {}, ...headings.map((heading) => html("th", { scope: "col" }, ...typeset(heading))))),
    html("tbody", {}, ...shown.map((row) => html("tr", {}, ...row.map((text) => html("td", {}, text))))),
  );
}
