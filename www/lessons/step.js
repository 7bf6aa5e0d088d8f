// An open step: its guess, its experiment and its explanation, kept in step with the lab.

import { Experiment } from "./experiment.js";

/** @import { App } from "../app.js" */
/** @import { Answer, Step } from "../types.js" */

/**
 * A page on which nothing has been done yet.
 * @param {string} page its link
 * @returns {Answer}
 */
export function blankAnswer(page) {
  return { page, guess: null, isExplained: false };
}

export class OpenStep {
  #step;
  #text;
  #app;
  #experiment;
  #guesses;
  #explanation;
  /** How the lab is set. */
  #link = "";
  #isConcealed = true;

  /**
   * @param {Step} step
   * @param {HTMLElement} text already holds the step's text
   * @param {string[]} displayKeys
   * @param {App} app
   */
  constructor(step, text, displayKeys, app) {
    this.#step = step;
    this.#text = text;
    this.#app = app;
    this.#experiment = new Experiment(step.link, this.#anchors(".try").map(target), displayKeys);
    this.#guesses = [...text.querySelectorAll("input")];
    this.#explanation = text.querySelector("details");

    this.#guesses.forEach((box, guess) => box.addEventListener("change", () => app.keep({ ...this.#answer, guess })));
    text.querySelector("summary")?.addEventListener("click", (event) => {
      event.preventDefault();
      if (this.#isFolded) return this.#explain();
      app.keep({ ...this.#answer, isExplained: false });
      // A new snapshot folds the explanation, and relabels the button that leads on.
      app.sync();
    });
    for (const anchor of this.#anchors(".try")) {
      anchor.addEventListener("click", (event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        this.#run(target(anchor));
      });
    }
  }

  /**
   * @param {string} link how the lab is set
   * @param {boolean} isConcealed whether it hides the marks or the predictions
   */
  update(link, isConcealed) {
    [this.#link, this.#isConcealed] = [link, isConcealed];
    if (this.#app.lessonAnswer?.page !== this.#step.link) {
      // The step was opened by a link. One that was copied after the explanation opens with it.
      const isOwn = this.#experiment.holds(link, this.#anchors("details").map(target));
      const isExplained = isOwn && this.#step.is_concealed && !isConcealed;
      this.#app.lessonAnswer = { ...blankAnswer(this.#step.link), isExplained };
    }
    this.#guesses.forEach((box, i) => (box.checked = i === this.#answer.guess));
    const isOpen = this.#explanation !== null && !this.#isFolded;
    this.#explanation?.toggleAttribute("open", isOpen);
    this.#text.querySelector("fieldset")?.classList.toggle("answered", isOpen);
    this.#markNamed();
  }

  /** What `advance` would do, if the step has anything left. */
  get pending() {
    return !this.#isFolded ? null : this.#untried ? "Show me" : "Explain";
  }

  advance() {
    const untried = this.#untried;
    if (untried) this.#run(untried);
    else this.#explain();
  }

  get #answer() {
    return this.#app.lessonAnswer ?? blankAnswer(this.#step.link);
  }

  /** While the lab asks for a guess, the text does not give the answer. */
  get #isFolded() {
    return this.#explanation !== null && (!this.#answer.isExplained || this.#isConcealed);
  }

  get #untried() {
    return this.#experiment.next(this.#link);
  }

  /** @param {string} tried a link under Try */
  #run(tried) {
    const link = this.#experiment.displayed(tried, this.#link);
    this.#app.act({ follow: link });
    // A clicker can be faster than a frame.
    this.update(link, this.#isConcealed);
  }

  #explain() {
    this.#app.act("reveal", {}, { ...this.#answer, isExplained: true });
    this.update(this.#link, false);
    this.#explanation?.scrollIntoView({ block: "nearest" });
  }

  /**
   * The links that set the lab, in one part of the step.
   * @param {string} part
   */
  #anchors(part) {
    return [...this.#text.querySelectorAll("a")].filter((anchor) => anchor.matches(`${part} [href^='#']`));
  }

  /** A small screen leaves controls out, but not those that the step names in bold. */
  #markNamed() {
    const bare = (/** @type {Element} */ { textContent }) => textContent?.split(":")[0].normalize("NFKD").replace(/[^\p{L}\p{N}]/gu, "");
    const names = [...this.#text.querySelectorAll("strong")].map(bare);
    for (const label of document.querySelectorAll(".legend label, .control > label")) {
      label.classList.toggle("named", names.includes(bare(label)));
    }
  }
}

/** @param {HTMLAnchorElement} anchor */
function target(anchor) {
  return anchor.hash.slice(1);
}
