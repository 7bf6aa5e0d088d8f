// Joins the module that compiles lessons to the lab's module, on whichever thread imports this.

import init, { Compiler } from "../../downwind-lesson-wasm.js";
import { Lab } from "../../downwind-wasm.js";

/** @import { Lesson } from "../types.js" */

/** @type {Promise<Compiler> | null} */
let started = null;

/**
 * @param {string} link
 * @param {boolean} doesWork
 */
function observe(link, doesWork) {
  const lab = new Lab(link);
  const observation = JSON.stringify(lab.observe(doesWork));
  lab.free();
  return observation;
}

/**
 * @param {string} name
 * @param {string} markdown
 * @returns {Promise<Lesson>}
 */
export async function compileHere(name, markdown) {
  started ??= init({ module_or_path: new URL("../../downwind-lesson-wasm_bg.wasm", import.meta.url) }).then(() => new Compiler(observe));
  try {
    return JSON.parse((await started).compile(name, markdown));
  } catch (fault) {
    // The next lesson gets another try at the download, or a compiler that has not been cut short.
    started = null;
    throw fault;
  }
}
