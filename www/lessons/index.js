// The lessons: which page is open, and turning to the next.

import { content } from "../content.js";
import { find, html, icon, show, showText } from "../dom.js";
import { explainLoad } from "../faults.js";
import { DRAFT } from "./drafts.js";
import { Library, SAVED } from "./library.js";
import { carrying, withoutText } from "./packing.js";
import { mistakeNotice, ownMark, stepPage, titlePage } from "./pages.js";
import { clearProgress, finish, finishedSteps, progressIn } from "./progress.js";
import { forgetReceived, receive, receivedLessons } from "./received.js";
import { listPage, whereabouts } from "./route.js";
import { blankAnswer, markNamed, OpenStep } from "./step.js";
import { loadStyles } from "./styles.js";

/** @import { App } from "../app.js" */
/** @import { Bookmark, Course, Lesson, Screen, Step } from "../types.js" */

/** @typedef {{ link: string, lesson?: Lesson, step?: Step, fault?: string, repacked?: string | null }} Page the list, a title page or a step */

/** A lesson that is found within this time is not announced. */
const PATIENCE_MS = 150;

export class Lessons {
  library;
  #root = find("#lesson", HTMLElement);
  #trail = find("#lesson nav", HTMLElement);
  #text = find("#lesson article", HTMLElement);
  #back = find("#lesson-back", HTMLButtonElement);
  #again = find("#lesson-again", HTMLButtonElement);
  #next = find("#lesson-next", HTMLButtonElement);
  /** @type {Page | null} */
  #page = null;
  /** @type {OpenStep | undefined} */
  #step;
  /** The name and the packed text of the lesson that was found last. */
  #found = "";
  #app;

  /** @param {App} app */
  static async load(app) {
    const [course] = await Promise.all([content("lessons"), loadStyles()]);
    return new Lessons(course, app);
  }

  /**
   * @param {Course} course
   * @param {App} app
   */
  constructor(course, app) {
    this.library = new Library(course, app.module);
    this.#app = app;
    this.#back.addEventListener("click", () => this.#turn(-1));
    this.#again.addEventListener("click", () => this.#turn(0));
    // A clicker's keys press this button from a script. Unlike a hand, a clicker cannot scroll the text.
    this.#next.addEventListener("click", ({ isTrusted }) => (!isTrusted && this.#step?.readOn()) || this.#advance());
    // The open step's own number starts it again, like Reset lab.
    this.#trail.addEventListener("click", (event) => {
      if (!(event.target instanceof Element) || event.target.ariaCurrent !== "step" || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.#turn(0);
    });
    this.#root.addEventListener("click", ({ target }) => {
      const tool = target instanceof Element && target.closest("[data-tool]")?.getAttribute("data-tool");
      if (tool) this.#use(tool).catch(explainLoad);
    });
  }

  /**
   * The page that a bookmark names. One that there is not gives the list, with the reason.
   * @param {Bookmark} bookmark
   * @returns {Promise<Page>}
   */
  async find(bookmark) {
    const list = { link: this.library.course.link };
    // The open lesson is compiled already. On a busy machine, announcing it again would swallow a click.
    const wanted = `${bookmark.lesson} ${bookmark.markdown}`;
    const timer = wanted === this.#found ? 0 : setTimeout(() => this.#showWaiting(), PATIENCE_MS);
    try {
      const lesson = await this.library.find(bookmark);
      this.#found = wanted;
      if (!lesson) return list;
      const missing = lesson.steps.length === 0 ? lesson.mistakes[0].text : `The lesson “${lesson.title}” has no step ${bookmark.step}.`;
      const repacked = bookmark.markdown && lesson.steps.length > 0 ? await this.library.repacked(bookmark.markdown, lesson) : null;
      if (lesson.steps.length > 0 && !this.library.isBuiltIn(lesson) && ![DRAFT, SAVED].includes(lesson.name)) {
        receive({ title: lesson.title, link: carrying(lesson.link, repacked ?? bookmark.markdown) }, bookmark.markdown !== null);
      }
      return { ...(pagesOf(lesson)[bookmark.step] ?? { ...list, fault: missing }), repacked };
    } catch (fault) {
      return { ...list, fault: fault instanceof Error ? fault.message : `${fault}` };
    } finally {
      clearTimeout(timer);
    }
  }

  /**
   * @param {Page} page the one that the screen's bookmark names
   * @param {Screen} screen
   * @param {string} link how the lab is set
   * @param {boolean} hasSwitched whether the user has just switched views, which shows all the figures
   */
  update(page, { view, only_names_step }, link, hasSwitched) {
    const { lesson, step } = page;
    link = withoutText(link);
    if (page.repacked) this.#app.amend({ set: ["markdown", page.repacked] });
    if (step && hasSwitched && view === step.view) {
      this.#app.amend({ show: step.figures });
    } else if (lesson && only_names_step) {
      this.#app.amend({ follow: page.link });
      link = page.link;
    }
    this.#show(page, link);
  }

  /** Notes that the lab has left the lessons. */
  leave() {
    this.#page = null;
    markNamed(null);
  }

  #showWaiting() {
    [this.#page, this.#step] = [null, undefined];
    this.#trail.replaceChildren();
    show(this.#text, null, () => [html("p", { role: "status" }, "Working out the lesson’s numbers…")]);
  }

  /**
   * @param {Page} page
   * @param {string} link how the lab is set
   */
  #show(page, link) {
    const { lesson, step, fault = "" } = page;
    const { course, saved } = this.library;
    const isOwn = lesson !== undefined && !this.library.isBuiltIn(lesson);
    const isTurned = page.link !== this.#page?.link;
    const hadFocus = this.#root.contains(document.activeElement);
    const build = () => {
      if (!lesson) return listPage(course, saved, fault);
      // The editor lists the mistakes of its own draft.
      const marks = isOwn ? [ownMark(), ...(lesson.name === DRAFT ? [] : mistakeNotice(lesson))] : [];
      return [...marks, ...(step ? stepPage(step) : titlePage(lesson, isOwn ? "" : whereabouts(course, lesson, false)))];
    };
    if (show(this.#text, [page.link, fault, isOwn && lesson.markdown, !lesson && [finishedSteps(), receivedLessons()]], build)) {
      this.#text.classList.toggle("own", isOwn);
      this.#step = step && new OpenStep(step, this.#text, course.display_keys, this.#app);
      this.#trail.replaceChildren(...(lesson ? this.#trailTo(lesson, step) : []));
      if (isTurned) this.#text.scrollTop = 0;
      if (hadFocus && !this.#root.contains(document.activeElement)) this.#next.focus({ preventScroll: true });
    }
    if (isTurned && lesson?.name !== DRAFT) window.scrollTo(0, 0);
    this.#page = page;
    if (this.#step) {
      this.#step.update(link);
    } else {
      this.#app.lessonAnswer = null;
      markNamed(null);
    }
    this.#label();
  }

  /**
   * @param {Lesson} lesson
   * @param {Step} [present]
   */
  #trailTo(lesson, present) {
    const steps = lesson.steps.map((step, i) => {
      const current = step === present ? "step" : "false";
      return html("a", { href: `#${step.link}`, title: step.title, "aria-label": `Step ${i + 1}: ${step.title}`, "aria-current": current }, `${i + 1}`);
    });
    const { link, lessons } = this.library.course;
    const name = lessons.includes(lesson) ? `${lessons.indexOf(lesson) + 1}. ${lesson.title}` : lesson.title;
    const tool = (/** @type {string} */ name, /** @type {string} */ picture, /** @type {string} */ label) =>
      html("button", { type: "button", class: "icon", "data-tool": name, title: label, "aria-label": label }, icon(picture));
    const tools = [tool("print", "print", "Print as a worksheet"), ...(lesson.name === DRAFT ? [] : [tool("write", "pencil", "Edit a copy")])];
    return [
      html("a", { href: `#${link}` }, "All lessons"),
      html("span", { class: "steps" }, ...steps),
      html("p", {}, present ? name : ""),
      html("span", { class: "tools" }, ...tools),
    ];
  }

  /** @param {string} tool */
  async #use(tool) {
    const lesson = this.#page?.lesson;
    if (tool === "clear" || tool === "forget") return this.#clear(tool);
    if (tool === "open") return (await import("./files.js")).pickFile(this.#app, this.library);
    if (tool === "write") return (await import("./editor.js")).openEditor(this.#app, this.library, lesson && this.library.compiler.sourceOf(lesson));
    if (lesson) return (await import("./worksheet.js")).openWorksheet(this.#app, this.library, lesson);
  }

  /** @param {"clear" | "forget"} tool */
  #clear(tool) {
    const question = tool === "clear" ? "Clear your progress in all the lessons?" : "Clear this list? To open these lessons again, you will need their links or files.";
    if (!this.#page || !confirm(question)) return;
    (tool === "clear" ? clearProgress : forgetReceived)();
    this.#show(this.#page, this.#page.link);
  }

  /** A step of the course is finished once it has nothing left to do. */
  #noteProgress() {
    const { lesson, step } = this.#page ?? {};
    if (!lesson || !this.library.isBuiltIn(lesson)) return;
    if (step && !this.#step?.pending) finish(lesson.name, lesson.steps.indexOf(step) + 1);
    const finished = progressIn(lesson);
    this.#trail.querySelectorAll(".steps a").forEach((link, i) => link.classList.toggle("finished", finished[i]));
  }

  /**
   * The page that lies so many before or after the open one. Somebody's own lesson ends in the list.
   * @param {number} by
   * @returns {Page}
   */
  #neighbour(by) {
    const [{ course }, lesson] = [this.library, this.#page?.lesson];
    const lessons = lesson && !this.library.isBuiltIn(lesson) ? [lesson] : course.lessons;
    const pages = [{ link: course.link }, ...lessons.flatMap(pagesOf)];
    const place = Math.max(0, pages.findIndex(({ link }) => link === this.#page?.link));
    return pages[Math.max(0, place + by) % pages.length];
  }

  #label() {
    const [here, next] = [this.#page, this.#neighbour(1)];
    this.#back.ariaDisabled = `${!here?.lesson}`;
    this.#again.hidden = !here?.step;
    const onward = !here?.step ? "Start" : next.step ? "Next" : next.lesson ? "Next lesson" : "All lessons";
    showText(this.#next, this.#step?.pending ?? onward);
    this.#noteProgress();
  }

  #advance() {
    if (!this.#step?.pending) return this.#turn(1);
    this.#step.advance();
    this.#label();
  }

  /**
   * Opens a page afresh.
   * @param {number} by
   */
  #turn(by) {
    if (!this.#page) return;
    const page = this.#neighbour(by);
    this.#app.act({ follow: page.link }, {}, page.step ? blankAnswer(page.link) : null);
    // A clicker can be faster than a frame.
    this.#show(page, page.link);
    this.#text.scrollTop = 0;
  }
}

/**
 * Its title page and then its steps, or none if it has no step.
 * @param {Lesson} lesson
 * @returns {Page[]}
 */
function pagesOf(lesson) {
  const steps = lesson.steps.map((step) => ({ link: step.link, lesson, step }));
  return steps.length > 0 ? [{ link: lesson.link, lesson }, ...steps] : [];
}
