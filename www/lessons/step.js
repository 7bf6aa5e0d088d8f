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

/** So many pixels of the text's last line may be cut off without a letter being lost. */
const SLACK = 4;

export class OpenStep {
  #step;
  #text;
  #app;
  #experiment;
  #guesses;
  /** The buttons of each question. */
  #questions;
  #explanation;
  /** How the lab is set. */
  #link = "";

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
    this.#guesses = [...text.querySelectorAll("input")].filter(({ name }) => name === "guess");
    this.#questions = [...text.querySelectorAll(".question")].map((question) => [...question.querySelectorAll("input")]);
    this.#explanation = text.querySelector("details");

    this.#guesses.forEach((box, guess) => box.addEventListener("change", () => app.keep({ ...this.#answer, guess })));
    for (const box of this.#questions.flat()) {
      box.addEventListener("change", () => app.keep({ ...this.#answer, choices: this.#questions.map((boxes) => boxes.findIndex(({ checked }) => checked)) }));
    }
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

  /** @param {string} link how the lab is set */
  update(link) {
    this.#link = link;
    if (this.#app.lessonAnswer?.page !== this.#step.link) {
      // The step was opened by a link. One that was copied after the explanation opens with it.
      const isOwn = this.#experiment.holds(link, this.#anchors("details").map(target));
      const isExplained = isOwn && this.#conceals(this.#step.link) && !this.#conceals(link);
      this.#app.lessonAnswer = { ...blankAnswer(this.#step.link), isExplained };
    }
    this.#guesses.forEach((box, i) => (box.checked = i === this.#answer.guess));
    const isOpen = this.#explanation !== null && !this.#isFolded;
    this.#explanation?.toggleAttribute("open", isOpen);
    this.#text.querySelector("fieldset:not(.question)")?.classList.toggle("answered", isOpen);
    const { choices = [], isChecked = false } = this.#answer;
    this.#questions.forEach((boxes, question) => boxes.forEach((box, i) => (box.checked = i === choices[question])));
    for (const question of this.#text.querySelectorAll(".question")) question.classList.toggle("answered", isChecked);
    const shown = this.#step.runs.rows.findIndex((run) => this.#experiment.isSameRun(run.link, link));
    this.#text.querySelectorAll(".runs tbody tr").forEach((row, i) => (row.ariaCurrent = `${i === shown}`));
    markNamed(this.#text);
  }

  /** What `advance` would do, if the step has anything left. */
  get pending() {
    if (this.#isFolded) return this.#untried ? "Show me" : "Explain";
    return this.#questions.length > 0 && !this.#answer.isChecked ? "Check" : null;
  }

  /**
   * Scrolls on toward the choices, or once the explanation is open toward its end. A clicker has no other
   * way to reach them.
   * @returns {boolean} false if they are in sight
   */
  readOn() {
    const text = this.#text;
    const end = this.#isFolded ? text.querySelector("fieldset") : text.lastElementChild;
    const hidden = Math.ceil((end?.getBoundingClientRect().bottom ?? 0) - text.getBoundingClientRect().bottom);
    const before = text.scrollTop;
    if (hidden > SLACK) text.scrollTop += Math.min(hidden, 0.8 * text.clientHeight);
    return text.scrollTop > before;
  }

  advance() {
    if (!this.#isFolded) return this.#check();
    const untried = this.#untried;
    if (untried) this.#run(untried);
    else this.#explain();
  }

  get #answer() {
    return this.#app.lessonAnswer ?? blankAnswer(this.#step.link);
  }

  /** While the lab asks for a guess, the text does not give the answer. */
  get #isFolded() {
    return this.#explanation !== null && (!this.#answer.isExplained || this.#conceals(this.#link));
  }

  /**
   * Whether a link hides something that the explanation reveals.
   * @param {string} link
   */
  #conceals(link) {
    return this.#step.reveals.some((key) => link.split("&").includes(`${key}=0`));
  }

  get #untried() {
    return this.#experiment.next(this.#link);
  }

  /** @param {string} tried a link under Try */
  #run(tried) {
    const link = this.#experiment.displayed(tried, this.#link);
    this.#app.act({ follow: link });
    // A clicker can be faster than a frame.
    this.update(link);
  }

  /** Opens the explanation, beside the run that it names. One that names none leaves the lab's run as it is. */
  #explain() {
    const { reveals, runs, solved_link } = this.#step;
    const answer = { ...this.#answer, isExplained: true };
    if (runs.rows.length > 0) {
      // Full detail only adds to what the explanation needs.
      const link = this.#link.split("&").includes("detail=simple") ? solved_link : solved_link.replace("&detail=simple", "");
      this.#app.act({ follow: link }, {}, answer);
      this.update(link);
    } else {
      this.#app.act({ reveal: reveals }, {}, answer);
      this.update(this.#link.split("&").filter((pair) => !reveals.some((key) => pair === `${key}=0`)).join("&"));
    }
    // If it does not fit, its start is what has to be in sight.
    for (const part of this.#text.querySelectorAll("details, summary")) part.scrollIntoView({ block: "nearest" });
  }

  #check() {
    this.#app.keep({ ...this.#answer, isChecked: true });
    this.update(this.#link);
    this.#text.querySelector(".question")?.scrollIntoView({ block: "nearest" });
  }

  /**
   * The links that set the lab, in one part of the step.
   * @param {string} part
   */
  #anchors(part) {
    return [...this.#text.querySelectorAll("a")].filter((anchor) => anchor.matches(`${part} [href^='#']`));
  }
}

/**
 * The simple form and a small screen leave controls out, but not those that a step names in bold.
 * @param {Element | null} text the open step's, if one is open
 */
export function markNamed(text) {
  const bare = (/** @type {Node | null} */ label) => label?.textContent?.split(":")[0].normalize("NFKD").replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
  const names = [...(text?.querySelectorAll(":not(details:not([open]) *) > strong") ?? [])].map(bare);
  for (const part of document.querySelectorAll(".legend label, .control")) {
    // A name may leave out the formula that its label ends in, as in “Degree p”.
    const label = part.matches("label") ? part : part.querySelector("label");
    const spellings = [label, ...(label?.lastElementChild?.matches("math") ? [label.firstChild] : [])].map(bare);
    part.classList.toggle("named", spellings.some((name) => names.includes(name)));
  }
}

/** @param {HTMLAnchorElement} anchor */
function target(anchor) {
  return anchor.hash.slice(1);
}
