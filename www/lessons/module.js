// Loads the second WebAssembly module, which compiles lessons, typesets a caption's formulas and reads NumPy files.

import init from "../../downwind-lesson-wasm.js";

/** @type {Promise<unknown> | null} */
let loaded = null;

/**
 * Callers share one load, since a second instance would replace the first under its objects. After a
 * failure, the next call tries again.
 * @param {string} address
 */
export function loadLessonModule(address) {
  return (loaded ??= init({ module_or_path: address }).catch((fault) => {
    loaded = null;
    throw fault;
  }));
}
