// Writing a lesson in the page. The lesson itself, beside the text, is the preview.

import { find, html, icon } from "../dom.js";
import { closeDraft, DRAFT, draftOf, drafts, isAtRisk, keep, latestDraft, markOpen, openDraft } from "./drafts.js";
import { openHandOn } from "./hand-on.js";
import { namesDraft } from "./library.js";
import { NEW_LESSON, newStep } from "./templates.js";

/** @import { App } from "../app.js" */
/** @import { Lesson, Mistake } from "../types.js" */
/** @import { Draft } from "./drafts.js" */
/** @import { Library } from "./library.js" */

/** The text is compiled once the typing has paused this long. */
const PAUSE_MS = 400;

/** @type {Editor | null} */
let editor = null;

export function isEditing() {
  return editor !== null;
}

/**
 * @param {App} app
 * @param {Library} library
 * @param {string} [markdown] the text to start from; without one, the draft that was typed in last is taken up again
 */
export function openEditor(app, library, markdown) {
  editor ??= new Editor(app, library);
  editor.open(markdown === undefined ? (latestDraft() ?? draftOf(NEW_LESSON)) : draftOf(markdown), true);
}

export function handOnDraft() {
  editor?.handOn();
}

/**
 * Opens the editor as it was before a reload, and leaves the lab as its link says.
 * @param {App} app
 * @param {Library} library
 */
export function reopenEditor(app, library) {
  const draft = openDraft();
  if (draft) (editor ??= new Editor(app, library)).open(draft, false);
}

class Editor {
  #text = html("textarea", { "aria-label": "The lesson’s Markdown", spellcheck: "false", autocapitalize: "off" });
  #menu = html("select", { "aria-label": "Draft, or a lesson to start from" });
  #status = html("div", { class: "status", role: "status" });
  #risk = html("p", { class: "notice", role: "alert", hidden: "" }, "This browser’s storage is full or blocked, so your draft lasts only as long as this tab. Save it with Hand on.");
  #root;
  #app;
  #library;
  #id = "";
  #timer = 0;
  #isCompiling = false;
  /** The link of the step that the preview was last sent to. */
  #previewed = "";
  /** Whether the next result is to leave the lab as it is, as after a reload. */
  #keepsLab = false;

  /**
   * @param {App} app
   * @param {Library} library
   */
  constructor(app, library) {
    this.#app = app;
    this.#library = library;
    /** @type {(attributes: Record<string, string>, label: Node | string, run: () => unknown) => HTMLElement} */
    const button = (attributes, label, run) => Object.assign(html("button", { type: "button", ...attributes }, label), { onclick: run });
    const showFormat = () => app.showDialog(() => import("../dialogs/help.js"), "writing.md#the-format");
    this.#root = html(
      "section",
      { id: "editor", class: "card", "aria-label": "Editor" },
      html("div", { class: "head" }, this.#menu, button({}, "Format", showFormat), button({ class: "icon", "aria-label": "Close the editor" }, icon("close"), () => this.#close())),
      this.#text,
      this.#risk,
      this.#status,
      html("div", { class: "foot" }, button({}, "Add this screen as a step", () => this.#addStep()), button({ class: "primary" }, "Hand on…", () => this.handOn())),
    );
    find("#lesson", HTMLElement).before(this.#root);
    document.documentElement.classList.add("writing");
    this.#text.addEventListener("input", () => this.#onEdit());
    for (const type of ["click", "keyup"]) this.#text.addEventListener(type, () => this.#preview());
    this.#menu.addEventListener("focus", () => this.#listDrafts());
    this.#menu.addEventListener("change", () => this.open(this.#choices()[this.#menu.selectedIndex].draft(), true));
    // Two tabs that have one draft open both follow it, so that neither saves an old text over it.
    window.addEventListener("storage", this.#onStorage);
  }

  /**
   * @param {Draft} draft
   * @param {boolean} showsPreview whether the lab goes to the draft at once
   */
  open({ id, markdown }, showsPreview) {
    this.#id = id;
    this.#text.value = markdown;
    this.#text.setSelectionRange(0, 0);
    this.#previewed = "";
    this.#keepsLab = !showsPreview;
    this.#risk.hidden = !isAtRisk(id);
    markOpen({ id, markdown });
    this.#compileAfter(0);
    this.#listDrafts();
    if (showsPreview) this.#root.scrollIntoView({ block: "nearest" });
  }

  handOn() {
    openHandOn(this.#app, this.#library, this.#text.value);
  }

  async #close() {
    if (isAtRisk(this.#id) && !confirm("Your draft is not saved, and lasts only as long as this tab. Close the editor all the same?")) return;
    clearTimeout(this.#timer);
    window.removeEventListener("storage", this.#onStorage);
    closeDraft();
    this.#root.remove();
    document.documentElement.classList.remove("writing");
    editor = null;
    // A draft's link means nothing without its editor, so the page goes on with a link that holds the text.
    const { pausedLink } = await this.#app.sync();
    if (namesDraft(pausedLink)) this.#app.amend({ visit: await this.#library.withDraft(pausedLink, this.#text.value) });
  }

  #onStorage = () => {
    const draft = drafts().find(({ id }) => id === this.#id);
    if (draft && draft.markdown !== this.#text.value) this.open(draft, false);
  };

  /** The drafts, and then the texts that a new one can start from. */
  #choices() {
    const title = (/** @type {string} */ markdown) => markdown.match(/^# +(.*)/m)?.[1] ?? "Untitled";
    const present = { id: this.#id, markdown: this.#text.value };
    const kept = [present, ...drafts().filter(({ id }) => id !== this.#id)];
    const starts = [{ title: "an empty lesson", markdown: NEW_LESSON }, ...this.#library.course.lessons];
    return [
      ...kept.map((draft) => ({ label: `Draft: ${title(draft.markdown)}`, draft: () => draft })),
      ...starts.map(({ title, markdown }) => ({ label: `Start from: ${title}`, draft: () => draftOf(markdown) })),
    ];
  }

  #listDrafts() {
    this.#menu.replaceChildren(...this.#choices().map(({ label }) => html("option", {}, label)));
  }

  #onEdit() {
    keep({ id: this.#id, markdown: this.#text.value });
    this.#risk.hidden = !isAtRisk(this.#id);
    this.#compileAfter(PAUSE_MS);
  }

  /** @param {number} pause in milliseconds */
  #compileAfter(pause) {
    this.#status.ariaBusy = "true";
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#compile(), pause);
  }

  /** Compiles until the result is that of the present text. */
  async #compile() {
    if (this.#isCompiling) return;
    this.#isCompiling = true;
    try {
      let lesson;
      while (!this.#isOfText(lesson)) lesson = await this.#library.compiler.compile(DRAFT, this.#text.value);
      if (editor === this) this.#showResult(lesson);
    } catch (fault) {
      this.#status.replaceChildren(html("p", { class: "notice error" }, `The lesson could not be checked (${fault}). Your text is as you left it.`));
    }
    this.#isCompiling = false;
    this.#status.ariaBusy = "false";
  }

  /**
   * Whether a lesson was compiled from the present text.
   * @param {Lesson | null | undefined} lesson
   * @returns {lesson is Lesson}
   */
  #isOfText(lesson) {
    return !!lesson && this.#library.compiler.sourceOf(lesson) === this.#text.value;
  }

  /** @param {Lesson} lesson */
  #showResult(lesson) {
    this.#library.draft = lesson;
    const count = `${lesson.steps.length} ${lesson.steps.length === 1 ? "step" : "steps"}`;
    const verdict = lesson.mistakes.length > 0 ? lesson.mistakes.map((mistake) => this.#entry(mistake)) : [html("p", {}, `${count}. Every number is computed, and every claim holds.`)];
    this.#status.replaceChildren(...verdict);
    this.#listDrafts();
    if (this.#keepsLab) this.#previewed = this.#linkAtCaret(lesson);
    this.#keepsLab = false;
    this.#preview();
    // A new snapshot shows the new text of the page that is open.
    this.#app.sync();
  }

  /** @param {Mistake} mistake */
  #entry({ line, text }) {
    const button = html("button", { type: "button" }, `Line ${line}`);
    button.addEventListener("click", () => {
      const lines = this.#text.value.split("\n");
      const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
      this.#select(start, start + (lines[line - 1]?.length ?? 0));
      this.#preview();
    });
    return html("p", { class: "mistake" }, button, ` ${text}`);
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  #select(start, end) {
    // A box scrolls to its caret when it gets the focus, but not to a selection.
    this.#text.setSelectionRange(start, start);
    this.#text.blur();
    this.#text.focus();
    this.#text.setSelectionRange(start, end);
  }

  /** @param {Lesson} lesson */
  #linkAtCaret(lesson) {
    const line = this.#text.value.slice(0, this.#text.selectionStart).split("\n").length;
    return (lesson.steps.findLast((step) => step.line <= line) ?? lesson).link;
  }

  /** Opens the step that the caret is in. The lab stays as the author has set it until that is another. */
  #preview() {
    const lesson = this.#library.draft;
    if (!this.#isOfText(lesson) || lesson.steps.length === 0) return;
    const link = this.#linkAtCaret(lesson);
    if (link !== this.#previewed) this.#app.act({ follow: link }, this, null);
    this.#previewed = link;
  }

  async #addStep() {
    // Until a change is worked out, the figures on screen are those from before it.
    if ((await this.#app.sync()).screen.stale) await this.#app.report();
    const { pausedLink, screen } = await this.#app.sync();
    const text = this.#text.value;
    const gap = "\n\n".slice(text.match(/\n{0,2}$/)?.[0].length);
    const number = (text.match(/^## /gm)?.length ?? 0) + 1;
    this.#select(text.length, text.length);
    // Unlike setting the value, this leaves Undo working.
    document.execCommand("insertText", false, gap + newStep(pausedLink, screen.page, number));
    const title = text.length + gap.length + "## ".length;
    this.#text.scrollTop = this.#text.scrollHeight;
    this.#select(title, this.#text.value.indexOf("\n", title));
  }
}
