// A step's experiment: the links under Try, which a clicker follows in turn.

export class Experiment {
  /** The step's own link, and then those under Try. */
  #links;
  /** The keys that the links under Try change. */
  #tried;
  /** The keys that are left as the user has set them. */
  #kept;
  #displayKeys;

  /**
   * @param {string} start how the step sets the lab
   * @param {string[]} tries
   * @param {string[]} displayKeys the keys that change only how a run is shown
   */
  constructor(start, tries, displayKeys) {
    this.#displayKeys = displayKeys;
    this.#links = [start, ...tries];
    this.#tried = tries.flatMap((link) => differences(start, link));
    this.#kept = displayKeys.filter((key) => !this.#tried.includes(key));
  }

  /**
   * The link to follow next. There is none once the student has changed by hand what the links change.
   * @param {string} present how the lab is set
   */
  next(present) {
    const place = this.#links.findLastIndex((link) => !differences(link, present).some((key) => this.#tried.includes(key)));
    return place < 0 ? undefined : this.#links.at(place + 1);
  }

  /**
   * A link, with the display as the user has it.
   * @param {string} link
   * @param {string} present
   */
  displayed(link, present) {
    const isKept = (/** @type {string} */ pair) => this.#kept.includes(keyOf(pair));
    return [...link.split("&").filter((pair) => !isKept(pair)), ...present.split("&").filter(isKept)].join("&");
  }

  /**
   * Whether two links give the same run, whatever the display.
   * @param {string} link
   * @param {string} present
   */
  isSameRun(link, present) {
    return differences(link, present).every((key) => this.#displayKeys.includes(key) || ["only", "reach", "projector", "embed"].includes(key));
  }

  /**
   * Whether the lab is set as by the step or by one of its links, whatever the display.
   * @param {string} present
   * @param {string[]} others the step's links outside Try
   */
  holds(present, others) {
    return [...this.#links, ...others].some((link) => differences(link, present).every((key) => this.#kept.includes(key)));
  }
}

/** @param {string} pair */
function keyOf(pair) {
  return pair.split("=")[0];
}

/**
 * The keys in which two links differ. The lab wrote both, so equal settings have equal text.
 * @param {string} first
 * @param {string} second
 */
function differences(first, second) {
  const [a, b] = [first.split("&"), second.split("&")];
  return [...a.filter((pair) => !b.includes(pair)), ...b.filter((pair) => !a.includes(pair))].map(keyOf);
}
