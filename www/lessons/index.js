// The lessons: which page is open, and turning to the next.

import { find, html, show, showText } from "../dom.js";
import { listPage, stepPage, titlePage } from "./pages.js";
import { blankAnswer, OpenStep } from "./step.js";

/** @import { App } from "../app.js" */
/** @import { Bookmark, Course, Lesson, Screen, Step } from "../types.js" */

export class Lessons {
  #root = find("#lesson", HTMLElement);
  #trail = find("#lesson nav", HTMLElement);
  #text = find("#lesson article", HTMLElement);
  #back = find("#lesson-back", HTMLButtonElement);
  #again = find("#lesson-again", HTMLButtonElement);
  #next = find("#lesson-next", HTMLButtonElement);
  /** @type {{ link: string, lesson?: Lesson, step?: Step, bookmark: Bookmark }[]} the list, then every page in order */
  #pages;
  /** @type {number | null} */
  #place = null;
  /** @type {OpenStep | undefined} */
  #step;
  #course;
  #app;

  /** @param {App} app */
  static async load(app) {
    const response = await fetch(new URL("../../lessons.json", import.meta.url));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Lessons(await response.json(), app);
  }

  /**
   * @param {Course} course
   * @param {App} app
   */
  constructor(course, app) {
    this.#course = course;
    this.#app = app;
    this.#pages = [{ link: course.link, bookmark: { lesson: null, step: 0 } }];
    for (const lesson of course.lessons) {
      const page = (/** @type {Step | undefined} */ step, /** @type {number} */ number) => {
        return { link: (step ?? lesson).link, lesson, step, bookmark: { lesson: lesson.name, step: number } };
      };
      this.#pages.push(...[undefined, ...lesson.steps].map(page));
    }
    this.#back.addEventListener("click", () => this.#turn(-1));
    this.#again.addEventListener("click", () => this.#turn(0));
    this.#next.addEventListener("click", () => this.#advance());
    // The open step's own number starts it again, like Reset lab.
    this.#trail.addEventListener("click", (event) => {
      if (!(event.target instanceof Element) || event.target.ariaCurrent !== "step" || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.#turn(0);
    });
  }

  /**
   * @param {Screen} screen
   * @param {string} link how the lab is set
   * @param {boolean} hasSwitched whether the user has just switched views, which shows all the figures
   */
  update({ bookmark, view, is_bare, is_concealed }, link, hasSwitched) {
    if (!bookmark) return void (this.#place = null);
    const { step } = this.#pages[this.#placeOf(bookmark)];
    if (step && hasSwitched && view === step.view) {
      this.#app.amend({ show: step.figures });
    } else if (step && is_bare && step.link !== link) {
      this.#app.amend({ follow: step.link });
      [link, is_concealed] = [step.link, step.is_concealed];
    }
    this.#show(bookmark, link, is_concealed);
  }

  /**
   * A page that the site does not have gives the list.
   * @param {Bookmark} bookmark
   */
  #placeOf({ lesson, step }) {
    return Math.max(0, this.#pages.findIndex(({ bookmark }) => bookmark.lesson === lesson && bookmark.step === step));
  }

  /**
   * @param {Bookmark} bookmark
   * @param {string} link
   * @param {boolean} isConcealed
   */
  #show(bookmark, link, isConcealed) {
    const place = this.#placeOf(bookmark);
    const { lesson, step } = this.#pages[place];
    const hadFocus = this.#root.contains(document.activeElement);
    const build = () => (step ? stepPage(step) : lesson ? titlePage(lesson) : listPage(this.#course.lessons, bookmark));
    if (show(this.#text, bookmark, build)) {
      this.#step = step && new OpenStep(step, this.#text, this.#course.display_keys, this.#app);
      this.#trail.replaceChildren(...(lesson ? this.#trailTo(lesson, step) : []));
      this.#text.scrollTop = 0;
      if (hadFocus && !this.#root.contains(document.activeElement)) this.#next.focus({ preventScroll: true });
    }
    if (place !== this.#place) window.scrollTo(0, 0);
    this.#place = place;
    if (this.#step) this.#step.update(link, isConcealed);
    else this.#app.lessonAnswer = null;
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
    const name = `${this.#course.lessons.indexOf(lesson) + 1}. ${lesson.title}`;
    return [html("a", { href: `#${this.#pages[0].link}` }, "All lessons"), html("span", { class: "steps" }, ...steps), html("p", {}, present ? name : "")];
  }

  #label() {
    const place = this.#place ?? 0;
    const [here, next] = [this.#pages[place], this.#pages[place + 1]];
    this.#back.ariaDisabled = `${place === 0}`;
    this.#again.hidden = !here.step;
    const onward = !here.step ? "Start" : next?.step ? "Next" : next ? "Next lesson" : "All lessons";
    showText(this.#next, this.#step?.pending ?? onward);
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
    const { link, bookmark, step } = this.#pages[Math.max(0, (this.#place ?? 0) + by) % this.#pages.length];
    this.#app.act({ follow: link }, {}, step ? blankAnswer(link) : null);
    // A clicker can be faster than a frame.
    this.#show(bookmark, link, step?.is_concealed ?? false);
    this.#text.scrollTop = 0;
  }
}
