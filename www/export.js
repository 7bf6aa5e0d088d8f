// The Export dialog: each table and each figure of the present view, as a file.

import { Address } from "./address.js";
import { find, html } from "./dom.js";
import { plain, typeset } from "./markup.js";
import { png } from "./png.js";

/** @import { Lab } from "../downwind-wasm.js" */
/** @import { Screen } from "./types.js" */

/** @typedef {{ link: string, values: object, tables: Record<string, object> }} Report */

/** @typedef {[label: string, extension: string, make: () => Blob | Promise<Blob>]} Offer */

/**
 * @param {Lab} lab
 * @param {() => Promise<Report>} settle stops the time, and gives the report once all work is done
 */
export function offerExport(lab, settle) {
  const dialog = find("#export", HTMLDialogElement);
  const list = find("#export dl", HTMLElement);
  dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
  window.addEventListener("popstate", () => dialog.close());
  find("#open-export", HTMLButtonElement).addEventListener("click", async () => {
    list.replaceChildren(html("dt", {}, "Waiting for the computation…"));
    dialog.showModal();
    const report = await settle();
    list.replaceChildren(...tables(lab, report), ...figures(lab));
  });
}

/**
 * @param {Lab} lab
 * @param {string} format
 * @param {string} name
 * @param {string} type
 */
function file(lab, format, name, type) {
  return new Blob([lab.file(format, name, Address.of(""))], { type });
}

/**
 * @param {Lab} lab
 * @param {Report} report
 */
function tables(lab, report) {
  const names = [...Object.keys(report.tables), ...(Object.keys(report.values).length > 0 ? ["values"] : [])];
  return names.flatMap((name) => {
    const tables = name in report.tables ? { [name]: report.tables[name] } : {};
    const json = () => JSON.stringify({ ...report, link: Address.of(report.link), tables }, null, 2);
    return row(name, `Table of ${name}`, [
      ["CSV", "csv", () => file(lab, "csv", name, "text/csv")],
      ["LaTeX", "tex", () => file(lab, "latex", name, "text/x-tex")],
      ["JSON", "json", () => new Blob([json()], { type: "application/json" })],
    ]);
  });
}

/** @param {Lab} lab */
function figures(lab) {
  /** @type {Screen} */
  const { page } = lab.screen();
  const drawn = (page?.panels ?? []).filter((panel) => panel.place === "stage" && !panel.excuse);
  return drawn.flatMap(({ id, title }) => {
    const svg = () => file(lab, "svg", id, "image/svg+xml");
    return row(id, title, [
      ["SVG", "svg", svg],
      ["PNG", "png", () => png(svg(), Address.of(lab.link(true)))],
    ]);
  });
}

/**
 * @param {string} name
 * @param {string} title
 * @param {Offer[]} offers
 */
function row(name, title, offers) {
  const buttons = offers.map(([label, extension, make]) => {
    const button = html("button", { type: "button", "aria-label": `${plain(title)} as ${label}` }, label);
    button.addEventListener("click", async () => {
      const href = URL.createObjectURL(await make());
      html("a", { href, download: `downwind-${name}.${extension}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
    return button;
  });
  return [html("dt", {}, ...typeset(title)), html("dd", {}, ...buttons)];
}
