// A figure's legend, in HTML: plotters would measure its text through the DOM on every frame.

import { html, svg } from "./dom.js";
import { typeset } from "./markup.js";

/** @import { Act, Legend, Style } from "./types.js" */

const DASHES = { solid: "none", dashed: "5 4", dotted: "0.1 5" };
const MARKS = {
  circle: "M7 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  diamond: "m11 1.5 5.5 5.5-5.5 5.5L5.5 7z",
  square: "M7.5 3.5h7v7h-7z",
  triangle: "m11 2 5 9H6z",
  nabla: "m11 12 5-9H6z",
  cross: "m8 2.5 3 3 3-3L15.5 4l-3 3 3 3-1.5 1.5-3-3-3 3L6.5 10l3-3-3-3z",
};

/** @param {Legend} entry */
function swatchAndName({ style, label }) {
  return [...(style.opacity > 0 ? [swatch(style)] : []), html("span", {}, ...typeset(label))];
}

/** @param {Legend} entry */
export function plainEntry(entry) {
  return html("span", {}, ...swatchAndName(entry));
}

/**
 * An entry that shows and hides its curves.
 * @param {Legend} entry
 * @param {Act} act
 */
export function checkbox(entry, act) {
  const { key = "", item = "" } = entry.toggle ?? {};
  const box = html("input", { type: "checkbox", name: key, value: item });
  box.addEventListener("change", () => act({ include: [key, item, box.checked] }));
  return html("label", {}, box, ...swatchAndName(entry));
}

/** @param {Style} style */
export function swatch(style) {
  const ink = `var(--ink-${style.ink})`;
  const shape = svg("path", { opacity: `${style.opacity}` });
  if (style.kind === "line") {
    shape.setAttribute("d", "M3 7h16");
    Object.assign(shape.style, { stroke: ink, strokeWidth: Math.max(style.width, 1.5) });
    shape.style.strokeDasharray = DASHES[style.dash];
  } else {
    shape.setAttribute("d", style.kind === "mark" ? MARKS[style.marker] : "M3 2h16v10H3z");
    Object.assign(shape.style, { fill: ink, stroke: "none" });
  }
  const box = style.kind === "mark" ? "5 0 12 14" : "0 0 22 14";
  return svg("svg", { class: `swatch ${style.kind}`, viewBox: box, "aria-hidden": "true" }, shape);
}
