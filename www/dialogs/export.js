// The Export dialog: each table and each figure of the present view, as a file.

import { html } from "../dom.js";
import { plain, typeset } from "../markup.js";
import { clip } from "./clip.js";
import { openDialog, saveButton } from "./dialog.js";
import { file } from "./file.js";
import { png } from "./png.js";

/** @import { App } from "../app.js" */
/** @import { Screen } from "../types.js" */

/** @typedef {[label: string, make: Parameters<typeof saveButton>[2]]} Offer */

/** @param {App} app */
export async function open(app) {
  const list = html("dl", {}, html("dt", {}, "Waiting for the computation…"), html("dd"));
  const dialog = openDialog("export", ["Export"], html("p", {}, "Each file carries the link that reproduces it."), list);
  await app.settle(() => dialog.open);
  if (dialog.open) list.replaceChildren(...tables(app), ...figures(app, () => dialog.open));
}

/** @param {App} app */
function tables(app) {
  const { lab } = app.engine;
  /** @type {{ values: object, tables: Record<string, object> }} */
  const report = lab.report();
  const names = [...Object.keys(report.tables), ...(Object.keys(report.values).length > 0 ? ["values"] : [])];
  return names.flatMap((name) => {
    const tables = name in report.tables ? { [name]: report.tables[name] } : {};
    const json = () => JSON.stringify({ ...report, link: app.sharedUrl(), tables }, null, 2);
    return row(`Table of ${name}`, [
      ["CSV", () => file(lab, "csv", name, false)],
      ["LaTeX", () => file(lab, "latex", name, false)],
      ["JSON", () => new File([json()], `downwind-${name}.json`, { type: "application/json" })],
    ]);
  });
}

/**
 * @param {App} app
 * @param {() => boolean} isWanted
 */
function figures(app, isWanted) {
  const { lab } = app.engine;
  /** @type {Screen} */
  const { page, timed } = lab.screen();
  const drawn = (page?.panels ?? []).filter((panel) => panel.place === "stage" && !panel.excuse);
  return drawn.flatMap(({ id, title }) => {
    const svg = () => file(lab, "svg", id, true);
    /** @type {Offer[]} */
    const video = timed ? [["Video", (progress) => clip(app, id, progress, isWanted)]] : [];
    return row(title, [["SVG", svg], ["PNG", () => png(svg(), app.sharedUrl())], ...video]);
  });
}

/**
 * @param {string} title
 * @param {Offer[]} offers
 */
function row(title, offers) {
  const buttons = offers.map(([label, make]) => saveButton(label, `${plain(title)} as ${label}`, make));
  return [html("dt", {}, ...typeset(title)), html("dd", {}, ...buttons)];
}
