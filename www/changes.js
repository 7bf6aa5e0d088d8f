// The user's changes that the pictures do not show yet. They decide which controls a snapshot must
// leave alone, and since when the pictures have been out of date.

export class Changes {
  /** The number of the last change, shown or not. */
  last = 0;
  /** @type {{ number: number, control: string | null, at: number }[]} the oldest first */
  #unshown = [];

  /**
   * @param {number} number the number of the engine's call that makes the change
   * @param {string | null} control the control that the user set, if it was one
   */
  add(number, control) {
    this.last = number;
    this.#unshown.push({ number, control, at: performance.now() });
  }

  /** @param {number} number that of a snapshot whose pictures are now on screen */
  markShown(number) {
    this.#unshown = this.#unshown.filter((change) => change.number > number);
  }

  /**
   * Whether the user has set a control since the snapshot with this number.
   * @param {string} control
   * @param {number} number
   */
  isSetSince(control, number) {
    return this.#unshown.some((change) => change.control === control && change.number > number);
  }

  /** When the oldest of them was made, or null if there is none. */
  get since() {
    return this.#unshown[0]?.at ?? null;
  }
}
