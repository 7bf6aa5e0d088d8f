// Fetches the lessons when they are first wanted, and keeps them in step with the lab.

import { find } from "../dom.js";
import { explainLoad } from "../faults.js";
import { shortcut } from "../shortcuts.js";
import { DRAFT, openDraft } from "./drafts.js";

/** @import { App } from "../app.js" */
/** @import { Snapshot } from "../engine/protocol.js" */
/** @import { Screen } from "../types.js" */
/** @import { Lessons } from "./index.js" */
/** @import { Library } from "./library.js" */

export class Reader {
  /** Settles once the lessons have followed the last snapshot. */
  settled = Promise.resolve();
  /** Whether the open page is the preview of the editor's draft. */
  showsDraft = false;
  /** @type {Promise<Lessons | void> | null} */
  #lessons = null;
  /** @type {string | null | undefined} the view beside the lesson: null outside them, and unknown after a link */
  #beside;
  #hasSwitched = false;
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    const click = (/** @type {number} */ i) =>
      document.documentElement.matches(".in-lesson") && find(["#lesson-back", "#lesson-next"][i], HTMLButtonElement).click();
    shortcut(["PageUp", "PageDown"], "In a lesson: back, or on: try, explain, next step", click);
    shortcut(["ArrowLeft", "ArrowRight"], "In a lesson: the same", click);
    document.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    document.addEventListener("drop", (event) => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      if (files.some((file) => app.intake.wants(file))) return void app.intake.take(files);
      this.#withLibrary(async (library) => (await import("./files.js")).openFile(app, library, files[0]));
    });
    if (openDraft()) this.#withLibrary(async (library) => (await import("./editor.js")).reopenEditor(app, library));
  }

  /** A link says which figures to show, so the view that it brings is not one that the user switched to. */
  expectLink() {
    [this.#beside, this.#hasSwitched] = [undefined, false];
  }

  /**
   * @param {Screen} screen
   * @param {Snapshot} snapshot the one that brought it
   */
  update(screen, snapshot) {
    this.showsDraft = screen.bookmark?.lesson === DRAFT && openDraft() !== null;
    this.settled = this.#follow(screen, snapshot);
  }

  /**
   * @param {Screen} screen
   * @param {Snapshot} snapshot
   */
  async #follow(screen, snapshot) {
    const beside = screen.bookmark && screen.view;
    this.#hasSwitched ||= this.#beside !== undefined && this.#beside !== beside;
    this.#beside = beside;
    const lessons = await (beside ? this.#load() : this.#lessons);
    // After a failure, leaving the view and coming back tries again.
    if (!lessons && !beside) this.#lessons = null;
    if (!screen.bookmark) return lessons?.leave();
    const page = await lessons?.find(screen.bookmark);
    if (!page || !this.#app.isCurrent(snapshot)) return;
    lessons?.update(page, screen, snapshot.pausedLink, this.#hasSwitched);
    this.#hasSwitched = false;
  }

  #load() {
    return (this.#lessons ??= import("./index.js").then(({ Lessons }) => Lessons.load(this.#app)).catch(explainLoad));
  }

  /** @param {(library: Library) => Promise<unknown>} use */
  async #withLibrary(use) {
    const lessons = await this.#load();
    if (lessons) await use(lessons.library).catch(explainLoad);
  }
}
