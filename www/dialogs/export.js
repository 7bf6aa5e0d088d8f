// The Export dialog: each table and each figure of the present view, as a file.

import { specs } from "../../downwind-wasm.js";
import { html } from "../dom.js";
import { plain, typeset } from "../markup.js";
import { fileAddress } from "../public-address.js";
import { quotesQuery } from "../query.js";
import { clip } from "./clip.js";
import { openDialog, saveButton } from "./dialog.js";
import { file } from "./file.js";
import { png } from "./png.js";

/** @import { App } from "../app.js" */
/** @import { Report, Screen } from "../types.js" */
/** @import { Make, Progress } from "./dialog.js" */

/** @typedef {[label: string, make: Make]} Offer */

/** @param {App} app */
export async function open(app) {
  const list = html("dl", {}, html("dt", {}, "Waiting for the computation…"), html("dd"));
  const dialog = openDialog("export", ["Export"], html("p", {}, "Each file carries the link that reproduces it."), list);
  app.act("pause");
  const report = await app.report();
  const { screen, pausedLink } = await app.sync();
  if (!dialog.open) return;
  const [url, bare] = [fileAddress(pausedLink), html("input", { type: "checkbox" })];
  list.replaceChildren(...tables(app, report, url), ...figures(app, screen, url, () => dialog.open, bare));
  list.after(html("label", {}, bare, " SVG and PNG without title and foot, for a paper’s own caption"));
}

/**
 * @param {App} app
 * @param {Report} report
 * @param {string} url the address that a file carries
 */
function tables({ engine }, report, url) {
  const names = [...Object.keys(report.tables), ...(Object.keys(report.values).length > 0 ? ["values"] : [])];
  const notices = report.notices.filter((notice) => !quotesQuery(notice, specs()));
  return names.flatMap((name) => {
    const tables = name in report.tables ? { [name]: report.tables[name] } : {};
    const json = () => JSON.stringify({ ...report, link: url, notices, tables }, null, 2);
    return row(`Table of ${name}`, [
      ["CSV", () => file(engine, "csv", name, false)],
      ["LaTeX", () => file(engine, "latex", name, false)],
      ["JSON", () => new File([json()], `downwind-${name}.json`, { type: "application/json" })],
    ]);
  });
}

/**
 * @param {App} app
 * @param {Screen} screen
 * @param {string} url the address that a file carries
 * @param {() => boolean} isWanted
 * @param {HTMLInputElement} bare the box that leaves out the title and the foot
 */
function figures({ engine, module }, { page, has_time }, url, isWanted, bare) {
  const drawn = (page?.panels ?? []).filter((panel) => panel.place === "stage" && !panel.why_empty);
  return drawn.flatMap(({ id, title }) => {
    const svg = async (/** @type {Progress} */ progress) => {
      // The errors in time may still be on their way.
      progress("…");
      const svg = await file(engine, bare.checked ? "baresvg" : "svg", id, true);
      if (!isWanted()) throw new Error("It was cancelled.");
      return svg;
    };
    /** @type {Offer[]} */
    const video = has_time ? [["Video", (progress, remark) => clip({ module, url, figure: id }, progress, remark, isWanted)]] : [];
    return row(title, [["SVG", svg], ["PNG", async (progress) => png(await svg(progress), url)], ...video]);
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
