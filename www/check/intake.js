// Takes the files of a check as they are picked, dropped or pasted, and hands them to the engine. They
// are kept only in this tab's memory.

import { maxFileBytes } from "../../downwind-wasm.js";
import { warn } from "../faults.js";
import { siteFile } from "../files.js";

/** @import { App } from "../app.js" */

export class Intake {
  /** @type {Map<string, (string | null)[]>} for an engine that starts again: the texts of each name that it may still need, the oldest first */
  #files = new Map();
  #pasted = 0;
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    document.addEventListener("paste", (event) => {
      const isTyping = event.target instanceof Element && event.target.matches("input, textarea:not(#paste), dialog *");
      if (isTyping || !app.isChecking || !event.clipboardData) return;
      event.preventDefault();
      const text = event.clipboardData.getData("text/plain");
      if (text.trim()) this.#add(`pasted ${++this.#pasted}`, text);
      else this.take([...event.clipboardData.files]);
    });
  }

  /**
   * Whether a dropped file is for a check, and is not a lesson.
   * @param {File} file
   */
  wants({ name }) {
    return this.#app.isChecking ? !/\.(md|markdown)$/i.test(name) : /\.(csv|tsv|dat|npy)$/i.test(name);
  }

  /** @param {File[]} files */
  async take(files) {
    if (files.length > 0 && !this.#app.isChecking) await this.#app.act({ set: ["view", "check"] });
    /** @type {Set<string>} */
    const names = new Set();
    for (const file of files) {
      // Files from several folders can share a name, and must not replace each other.
      const name = names.has(file.name) ? `${file.name} (${names.size + 1})` : file.name;
      names.add(name);
      try {
        this.#add(name, file.size > maxFileBytes() ? null : await (/\.npy$/i.test(file.name) ? tableOf(file) : textOf(file)));
      } catch (fault) {
        if (typeof fault === "string") this.#app.amend({ refuse_file: [name, fault] });
        else warn(`“${name}” could not be read. It may be a folder.`);
      }
    }
  }

  /** @param {string} name */
  remove(name) {
    const earlier = this.#entry(name)?.uses_earlier ? this.#files.get(name)?.slice(0, -1) : null;
    if (earlier) this.#files.set(name, earlier);
    else this.#files.delete(name);
    this.#app.amend({ remove_file: name });
  }

  resend() {
    for (const [name, texts] of this.#files) for (const text of texts) this.#app.amend({ add_file: [name, text] });
  }

  /** @param {string} name */
  #entry(name) {
    return this.#app.fileList?.entries.find((entry) => entry.name === name);
  }

  /**
   * @param {string} name
   * @param {string | null} text
   */
  #add(name, text) {
    const [texts, entry] = [this.#files.get(name) ?? [], this.#entry(name)];
    // A refused file replaces none, so the one that is being checked has to stay.
    const kept = entry?.uses_earlier ? texts.slice(0, -1) : entry?.is_refused === false ? texts.slice(-1) : texts;
    this.#files.set(name, [...kept, text]);
    this.#app.amend({ add_file: [name, text] });
  }
}

/**
 * Unlike `file.text()`, a FileReader takes the UTF-16 that Windows programs write.
 * @param {File} file
 * @returns {Promise<string>}
 */
function textOf(file) {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(`${reader.result}`), onerror: reject });
    reader.readAsText(file);
  });
}

/**
 * A NumPy array as a table of text. It throws a sentence for the user if the file holds none.
 * @param {File} file
 */
async function tableOf(file) {
  const [{ loadLessonModule }, { arrayTable }] = await Promise.all([import("../lessons/module.js"), import("../../downwind-lesson-wasm.js")]);
  await loadLessonModule(siteFile("downwind-lesson-wasm_bg.wasm"));
  return arrayTable(new Uint8Array(await file.arrayBuffer()));
}
