// A table or a figure of the lab, as a file.

import { SITE } from "../public-address.js";

/** @import { EngineClient } from "../engine/index.js" */

const KINDS = {
  csv: [".csv", "text/csv"],
  latex: [".tex", "text/x-tex"],
  svg: [".svg", "image/svg+xml"],
  baresvg: ["-bare.svg", "image/svg+xml"],
};

/**
 * @param {EngineClient} engine
 * @param {keyof typeof KINDS} format
 * @param {string} name
 * @param {boolean} isFigure
 */
export async function file(engine, format, name, isFigure) {
  const [ending, type] = KINDS[format];
  const text = await engine.ask("file", { format, name, isFigure, site: SITE });
  return new File([text], `downwind-${name}${ending}`, { type });
}
