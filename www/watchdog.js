// Notices a worker that has been killed, which sends no error.

const SILENCE_MS = 10_000;

export class Watchdog {
  #timer = 0;
  #check;

  /** @param {(since: number) => boolean} check looks at what was heard since a time, and says whether to keep watching */
  constructor(check) {
    this.#check = check;
  }

  /** Has `check` called after a while, unless that is already arranged. */
  start() {
    const since = performance.now();
    this.#timer ||= window.setTimeout(() => {
      this.#timer = 0;
      // A timer that is late means that the whole page was asleep, and its workers too.
      const wasAsleep = performance.now() - since > 1.5 * SILENCE_MS;
      if (wasAsleep || this.#check(since)) this.start();
    }, SILENCE_MS);
  }

  stop() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }
}
