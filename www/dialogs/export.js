// The Export dialog: each table and each figure of the present view, as a file.

import { html } from "../dom.js";
import { plain, typeset } from "../markup.js";
import { clip } from "./clip.js";
import { openDialog, saveButton } from "./dialog.js";
import { file } from "./file.js";
import { png } from "./png.js";

/** @import { App } from "../app.js" */
/** @import { Screen } from "../types.js" */
/** @import { Make, Progress } from "./dialog.js" */

/** @typedef {[label: string, make: Make]} Offer */

/** @param {App} app */
export async function open(app) {
  const list = html("dl", {}, html("dt", {}, "Waiting for the computation…"), html("dd"));
  const dialog = openDialog("export", ["Export"], html("p", {}, "Each file carries the link that reproduces it."), list);
  await app.settle(() => dialog.open && !app.engine.lab.isReady());
  if (!dialog.open) return;
  const bare = html("input", { type: "checkbox" });
  list.replaceChildren(...tables(app), ...figures(app, () => dialog.open, bare));
  list.after(html("label", {}, bare, " SVG and PNG without title and foot, for a paper’s own caption"));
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
 * @param {HTMLInputElement} bare the box that leaves out the title and the foot
 */
function figures(app, isWanted, bare) {
  const { lab } = app.engine;
  /** @type {Screen} */
  const { page, timed } = lab.screen();
  const drawn = (page?.panels ?? []).filter((panel) => panel.place === "stage" && !panel.excuse);
  return drawn.flatMap(({ id, title }) => {
    const svg = async (/** @type {Progress} */ progress) => {
      if (!lab.isFigureReady(id)) progress("Wait…");
      await app.settle(() => isWanted() && !lab.isFigureReady(id));
      if (!isWanted()) throw new Error("It was cancelled.");
      return file(lab, bare.checked ? "baresvg" : "svg", id, true);
    };
    /** @type {Offer[]} */
    const video = timed ? [["Video", (progress, remark) => clip(app, id, progress, remark, isWanted)]] : [];
    return row(title, [["SVG", svg], ["PNG", async (progress) => png(await svg(progress), app.sharedUrl())], ...video]);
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
