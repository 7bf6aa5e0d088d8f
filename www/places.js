// Remembers how far each view was scrolled, so that Back returns to the row that the user left from.

import { find } from "./dom.js";

export class Places {
  #scroller = find("#card .scroller", HTMLElement);
  /** @type {Map<string, [card: number, window: number]>} */
  #places = new Map();
  #view = "";
  #isReturning = false;
  /** @type {[card: number, window: number] | undefined} the place that waits for its view's tables */
  #wanted;

  constructor() {
    // By the time that another view is shown, the browser has scrolled to fit it.
    const save = () => this.#places.set(this.#view, [this.#scroller.scrollTop, scrollY]);
    document.addEventListener("click", () => ((this.#isReturning = false), save()), { capture: true });
    window.addEventListener("popstate", () => (this.#isReturning = true));
  }

  /** @param {string} view the one that is about to be shown */
  follow(view) {
    if (view !== this.#view && this.#isReturning) this.#wanted = this.#places.get(view);
    this.#view = view;
  }

  /** Scrolls to the wanted place, once the tables are on the page. */
  restore() {
    if (!this.#wanted) return;
    this.#scroller.scrollTop = this.#wanted[0];
    scrollTo(0, this.#wanted[1]);
    this.#wanted = undefined;
  }
}
