// Keeps the address bar a link to what is on screen, and gives Back and Forward something to do.

/** Safari allows 100 changes of the address in 30 seconds, so a drag writes it only this often. */
const DELAY_MS = 350;

export class Address {
  #timer = 0;
  /** @type {string | null} */
  #pending = null;
  /** @type {unknown} */
  #gesture;

  /** @param {(url: string) => void} open called when the user goes to another address */
  constructor(open) {
    // This also fires when a link to the same page is followed or pasted.
    window.addEventListener("popstate", () => {
      this.#pending = null;
      this.#gesture = undefined;
      open(location.href);
    });
    window.addEventListener("pagehide", () => this.flush());
  }

  /**
   * This page's address, with a link.
   * @param {string} link
   */
  static of(link) {
    const url = new URL(location.href);
    url.search = "";
    url.hash = link;
    return url.href;
  }

  /**
   * Notes the link to a new state. The first change of each gesture starts a new entry.
   * @param {string} before the link just before the change
   * @param {string} after
   * @param {unknown} gesture
   */
  note(before, after, gesture) {
    if (after === before) return;
    if (gesture !== this.#gesture) {
      this.#gesture = gesture;
      this.#pending = before;
      this.flush();
      if (!write("pushState", after)) this.replace(after);
    } else {
      this.replace(after);
    }
  }

  /**
   * Soon makes the present entry a link.
   * @param {string} link
   * @param {boolean} [isRunning] whether time runs, so that there is no hurry
   */
  replace(link, isRunning = false) {
    this.#pending = link;
    this.#timer ||= window.setTimeout(() => this.flush(), isRunning ? 3 * DELAY_MS : DELAY_MS);
  }

  flush() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (this.#pending !== null && !write("replaceState", this.#pending)) {
      this.#timer = window.setTimeout(() => this.flush(), 10 * DELAY_MS);
    } else {
      this.#pending = null;
    }
  }
}

/**
 * @param {"pushState" | "replaceState"} method
 * @param {string} link
 * @returns {boolean} false if the browser refused, as Safari does after many changes in a row
 */
function write(method, link) {
  try {
    // A frame shares its history with the page around it.
    history[window.top === window ? method : "replaceState"](null, "", Address.of(link));
    return true;
  } catch {
    return false;
  }
}
