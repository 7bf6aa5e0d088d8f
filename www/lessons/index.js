// The lessons: which page is open, and turning to the next.

import { find, html, show, showText } from "../dom.js";
import { listPage, stepPage, titlePage } from "./pages.js";

/** @import { Act, Bookmark, Lesson, Step } from "../types.js" */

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
  #link = "";
  #lessons;
  #act;

  /** @param {Act} act */
  static async load(act) {
    const response = await fetch(new URL("../../lessons.json", import.meta.url));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Lessons(await response.json(), act);
  }

  /**
   * @param {{ link: string, lessons: Lesson[] }} course
   * @param {Act} act
   */
  constructor({ link, lessons }, act) {
    this.#lessons = lessons;
    this.#act = act;
    this.#pages = [{ link, bookmark: { lesson: null, step: 0 } }];
    for (const lesson of lessons) {
      const page = (/** @type {Step | undefined} */ step, /** @type {number} */ number) => {
        return { link: (step ?? lesson).link, lesson, step, bookmark: { lesson: lesson.name, step: number } };
      };
      this.#pages.push(...[undefined, ...lesson.steps].map(page));
    }
    this.#back.addEventListener("click", () => this.#turn(-1));
    this.#again.addEventListener("click", () => this.#turn(0));
    this.#next.addEventListener("click", () => this.#advance());
  }

  /**
   * @param {Bookmark | null} bookmark
   * @param {string} link how the lab is set
   */
  update(bookmark, link) {
    this.#link = link;
    const found = this.#pages.findIndex(({ bookmark: { lesson, step } }) => lesson === bookmark?.lesson && step === bookmark.step);
    const hadPage = this.#place !== null;
    this.#place = bookmark && Math.max(found, 0);
    if (!bookmark || this.#place === null) return;
    const { lesson, step } = this.#pages[this.#place];
    const hadFocus = this.#root.contains(document.activeElement);
    const build = () => (step ? stepPage(step) : lesson ? titlePage(lesson) : listPage(this.#lessons, bookmark));
    if (!show(this.#text, bookmark, build)) return this.#label();
    this.#trail.replaceChildren(...(lesson ? this.#trailTo(lesson, step) : []));
    this.#text.querySelector("details")?.addEventListener("toggle", () => this.#explain());
    this.#label();
    this.#text.scrollTop = 0;
    if (hadPage) window.scrollTo(0, 0);
    if (hadFocus && !this.#root.contains(document.activeElement)) this.#next.focus({ preventScroll: true });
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
    const name = `${this.#lessons.indexOf(lesson) + 1}. ${lesson.title}`;
    return [html("a", { href: `#${this.#pages[0].link}` }, "All lessons"), html("span", { class: "steps" }, ...steps), html("p", {}, present ? name : "")];
  }

  /** How the open step sets the lab, if a step is open. */
  get stepLink() {
    return this.#pages[this.#place ?? 0].step?.link;
  }

  /** The explanation, if there is one that is still folded. */
  get #folded() {
    return this.#text.querySelector("details:not([open])");
  }

  /** The next link under Try, for as long as the lab has been set by those alone. */
  get #untried() {
    const tries = [...this.#text.querySelectorAll(".try a[href^='#']")].map((a) => a.getAttribute("href")?.slice(1));
    const links = [this.#pages[this.#place ?? 0].link, ...tries];
    const place = links.lastIndexOf(this.#link);
    return place >= 0 && this.#folded ? links[place + 1] : undefined;
  }

  #label() {
    const place = this.#place ?? 0;
    const [here, next] = [this.#pages[place], this.#pages[place + 1]];
    this.#back.ariaDisabled = `${place === 0}`;
    this.#again.hidden = !here.step;
    const onward = !here.step ? "Start" : next?.step ? "Next" : next ? "Next lesson" : "All lessons";
    showText(this.#next, this.#untried ? "Show me" : this.#folded ? "Explain" : onward);
  }

  #advance() {
    const [folded, untried] = [this.#folded, this.#untried];
    if (untried) return this.#go(untried, this.#place ?? 0);
    if (!folded) return this.#turn(1);
    folded.setAttribute("open", "");
    this.#label();
  }

  #explain() {
    this.#label();
    this.#text.querySelector("fieldset")?.classList.toggle("answered", !this.#folded);
    if (this.#folded) return;
    this.#act("reveal");
    this.#text.querySelector("details")?.scrollIntoView({ block: "nearest" });
  }

  /** @param {number} by */
  #turn(by) {
    const place = Math.max(0, (this.#place ?? 0) + by) % this.#pages.length;
    this.#go(this.#pages[place].link, place);
  }

  /**
   * @param {string} link
   * @param {number} place
   */
  #go(link, place) {
    this.#act({ follow: link }, {});
    // A clicker can be faster than a frame.
    this.update(this.#pages[place].bookmark, link);
  }
}
