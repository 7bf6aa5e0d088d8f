// Fetches the lessons when they are first wanted, and keeps them in step with the lab.

import { find } from "../dom.js";
import { explainLoad } from "../faults.js";
import { shortcut } from "../shortcuts.js";

/** @import { App } from "../app.js" */
/** @import { Screen } from "../types.js" */
/** @import { Lessons } from "./index.js" */

export class Reader {
  /** @type {Promise<Lessons | void> | null} */
  #lessons = null;
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    const click = (/** @type {number} */ i) =>
      document.documentElement.matches(".reading") && find(["#lesson-back", "#lesson-next"][i], HTMLButtonElement).click();
    shortcut(["PageUp", "PageDown"], "In a lesson: back, or on: try, explain, next step", click);
    shortcut(["ArrowLeft", "ArrowRight"], "In a lesson: the same", click);
  }

  /** @param {Screen} screen */
  async update({ bookmark, is_bare }) {
    document.documentElement.classList.toggle("reading", bookmark !== null);
    if (bookmark) this.#lessons ??= import("./index.js").then(({ Lessons }) => Lessons.load(this.#app.act)).catch(explainLoad);
    const { engine } = this.#app;
    const link = engine.lab.link(true);
    const lessons = await this.#lessons;
    // After a failure, leaving the view and coming back tries again.
    if (!lessons && !bookmark) this.#lessons = null;
    if (!lessons || link !== engine.lab.link(true)) return;
    lessons.update(bookmark, link);
    if (is_bare && lessons.stepLink && lessons.stepLink !== link) this.#app.redirect(lessons.stepLink);
  }
}
