// Says what a label or a symbol means, when it is pointed at, touched, or reached by Tab.

import { content } from "../content.js";
import { find, html, mathml } from "../dom.js";
import { Glossary } from "./glossary.js";

/** @import { Meaning } from "./glossary.js" */

/** The labels, each of which is explained as a whole. Elsewhere each formula is. */
const LABELS = "[data-help], [data-terms], figcaption h2, .legend > *, .knob > span, #card th, #headline";
/** In another author's text, a letter may mean anything. */
const FOREIGN = "#caption, .own, dialog, #worksheet";
/** The pointer has to rest this long, so that crossing the page raises nothing. */
const REST_MS = 350;
const GAP = 6;

export class Meanings {
  #box = find("#meaning", HTMLElement);
  /** @type {Promise<Glossary> | null} */
  #glossary = null;
  /** @type {Element | null} */
  #subject = null;
  #timer = 0;
  #isTabbing = false;

  constructor() {
    document.addEventListener("pointermove", (event) => {
      if (event.pointerType !== "touch") this.#explain(event.buttons ? null : pointedAt(event), REST_MS);
    });
    // Unlike a finger that scrolls, a tap ends in this event.
    document.addEventListener("pointerup", (event) => event.pointerType === "touch" && this.#explain(pointedAt(event)));
    document.addEventListener("pointerdown", () => this.#onInput(false));
    window.addEventListener("keydown", (event) => this.#onInput(event.key === "Tab"), { capture: true });
    document.addEventListener("scroll", () => this.#isTabbing || this.#explain(null), { capture: true });
    document.documentElement.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && this.#explain(null));
    document.addEventListener("focusin", ({ target }) => {
      if (this.#isTabbing && target instanceof Element) this.#explain(...focused(target));
    });
  }

  /** @param {boolean} isTab */
  #onInput(isTab) {
    this.#isTabbing = isTab;
    this.#explain(null);
  }

  /**
   * @param {Element | null} subject
   * @param {number} [delay]
   * @param {Element[]} [parts] all that is to be explained beside the subject
   */
  #explain(subject, delay = 0, parts = subject ? [subject] : []) {
    if (subject === this.#subject) return;
    this.#subject = subject;
    clearTimeout(this.#timer);
    this.#box.replaceChildren();
    if (subject && !subject.closest(FOREIGN)) this.#timer = window.setTimeout(() => this.#show(subject, parts), delay);
  }

  /**
   * @param {Element} subject
   * @param {Element[]} parts
   */
  async #show(subject, parts) {
    this.#glossary ??= content("glossary").then((tables) => new Glossary(tables));
    // Without the glossary, a control still has its own help, and the next label tries again.
    const glossary = await this.#glossary.catch(() => void (this.#glossary = null));
    if (subject !== this.#subject) return;
    const help = subject.getAttribute("data-help");
    const meanings = glossary?.meanings(parts) ?? [];
    this.#box.replaceChildren(...(help ? [html("dt"), html("dd", {}, help)] : []), ...meanings.flatMap(entry));
    // Under the subject if there is room, and always on screen.
    const [{ left, top, bottom }, { offsetWidth, offsetHeight }] = [subject.getBoundingClientRect(), this.#box];
    const x = Math.min(left, document.documentElement.clientWidth - offsetWidth - GAP);
    const y = bottom + GAP + offsetHeight < innerHeight ? bottom + GAP : top - GAP - offsetHeight;
    this.#box.style.translate = `${Math.max(GAP, x)}px ${Math.max(GAP, y)}px`;
  }
}

/** @param {Meaning} meaning */
function entry([name, meaning]) {
  return [html("dt", {}, typeof name === "string" ? name : mathml("math", {}, name)), html("dd", {}, meaning)];
}

/**
 * What is under the pointer. An axis lies behind its figure's canvas, and a slider's marks behind its input.
 * @param {PointerEvent} event
 */
function pointedAt({ target, clientX, clientY }) {
  if (!(target instanceof Element)) return null;
  if (!target.matches("canvas, .track, .track *")) return target.closest(LABELS) ?? target.closest("math");
  return document.elementsFromPoint(clientX, clientY).find((element) => element.matches(".axis, .rail span")) ?? null;
}

/**
 * A control is explained by its label, a figure at its title, and a table by its headings.
 * @param {Element} target
 * @returns {[subject: Element | null, delay: number, parts?: Element[]]}
 */
function focused(target) {
  const all = (/** @type {Element | null} */ root, /** @type {string} */ selector) => [...(root?.querySelectorAll(selector) ?? [])];
  if (target.matches("figcaption h2")) return [target, 0, all(target.closest("figure"), "h2, .legend > :not(label), .knob, .axis")];
  if (target.matches("#card .scroller")) return [target, 0, all(target, "th, math")];
  return [target.closest(".control")?.querySelector("label[data-help]") ?? target.closest(`${LABELS}, .knob`), 0];
}
