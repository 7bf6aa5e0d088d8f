// Joins the module that compiles lessons to the lab's module, on whichever thread imports this.

import { Compiler, withoutComments } from "../../downwind-lesson-wasm.js";
import { Lab } from "../../downwind-wasm.js";
import { loadLessonModule } from "./module.js";

/** @import { Lesson } from "../types.js" */

/** @typedef {{ name: string | null, markdown: string }} Task a lesson to compile under a name, or with none only to be rid of its comments */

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
 * @param {Task} task
 * @param {string} address that of the module which compiles lessons
 * @returns {Promise<Lesson | string>}
 */
export async function doHere({ name, markdown }, address) {
  started ??= loadLessonModule(address).then(() => new Compiler(observe));
  try {
    const compiler = await started;
    return name === null ? withoutComments(markdown) : JSON.parse(compiler.compile(name, markdown));
  } catch (fault) {
    // The next lesson gets another try at the download, or a compiler that has not been cut short.
    started = null;
    throw fault;
  }
}
