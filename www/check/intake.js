// Takes the files of a check as they are picked, dropped or pasted, and hands them to the engine. They
// are kept only in this tab's memory.

import { warn } from "../faults.js";

/** @import { App } from "../app.js" */

export class Intake {
  /** @type {Map<string, string | null>} each file's text by its name, for an engine that starts again */
  #files = new Map();
  #pasted = 0;
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    document.addEventListener("paste", (event) => {
      const isTyping = event.target instanceof Element && event.target.matches("input, textarea:not(#paste), dialog *");
      if (isTyping || !app.fileList || !event.clipboardData) return;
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
    return this.#app.fileList ? !/\.(md|markdown)$/i.test(name) : /\.(csv|tsv|dat)$/i.test(name);
  }

  /** @param {File[]} files */
  async take(files) {
    if (!this.#app.fileList) await this.#app.act({ set: ["view", "check"] }).then(() => this.#app.sync());
    const limit = this.#app.fileList?.max_bytes ?? 0;
    /** @type {Set<string>} */
    const names = new Set();
    for (const file of files) {
      // Files from several folders can share a name, and must not replace each other.
      const name = names.has(file.name) ? `${file.name} (${names.size + 1})` : file.name;
      names.add(name);
      try {
        this.#add(name, file.size > limit ? null : await textOf(file));
      } catch {
        warn(`“${name}” could not be read. It may be a folder.`);
      }
    }
  }

  /** @param {string} name */
  remove(name) {
    this.#files.delete(name);
    this.#app.amend({ remove_file: name });
  }

  resend() {
    for (const add_file of this.#files) this.#app.amend({ add_file });
  }

  /**
   * @param {string} name
   * @param {string | null} text
   */
  #add(name, text) {
    this.#files.set(name, text);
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
