// A table or a figure of the lab, as a file.

import { Address } from "../address.js";

/** @import { Lab } from "../../downwind-wasm.js" */

const KINDS = {
  csv: [".csv", "text/csv"],
  latex: [".tex", "text/x-tex"],
  svg: [".svg", "image/svg+xml"],
  baresvg: ["-bare.svg", "image/svg+xml"],
};

/**
 * @param {Lab} lab
 * @param {keyof typeof KINDS} format
 * @param {string} name
 * @param {boolean} isFigure
 */
export function file(lab, format, name, isFigure) {
  const [ending, type] = KINDS[format];
  return new File([lab.file(format, name, isFigure, Address.of(""))], `downwind-${name}${ending}`, { type });
}
