// Keeps the address bar a link to what is on screen, and gives Back and Forward something to do.

import { hostedAddress, publicAddress } from "./public-address.js";
import { hostQuery, linkIn } from "./query.js";

/** @import { Action, Entry, Spec } from "./types.js" */

/** Safari allows 100 changes of the address in 30 seconds, so a drag writes it only this often. */
const DELAY_MS = 350;

/** An engine that has not answered a change within this time is late. */
const LATE_MS = 50;

export class Address {
  /** Whether the user has asked for the host's query in the links that they hand on. */
  sharesQuery = false;
  #timer = 0;
  /** @type {Entry | null} */
  #pending = null;
  /** @type {unknown} */
  #gesture;
  /** @type {Entry | null} the entry from which the last gesture began */
  #origin = null;
  /** Whether that gesture has come back to where it began, so that its entry repeats the one before. */
  #isRepeat = false;
  /** Whether the present entry was made for a change that the engine has not answered yet. */
  #isReserved = false;
  /** Whether there may be entries after the present one. A reload does not tell. */
  #mayGoForward = Address.entry !== null;
  /** How often the user has gone to another address. */
  #departures = 0;
  /** @type {string | null} the address of the entry under the one that was made for a dialog */
  #covered = null;
  #specs;

  /**
   * @param {Spec[]} specs
   * @param {(url: string) => void} open called when the user goes to another address
   */
  constructor(specs, open) {
    this.#specs = specs;
    // This also fires when a link to the same page is followed or pasted.
    window.addEventListener("popstate", () => {
      const closesOverlay = this.#covered === location.href && document.querySelector("dialog[open], #worksheet") !== null;
      this.#covered = null;
      if (closesOverlay) return void ([this.#origin, this.#isRepeat] = [null, false]);
      const hasUndoneNothing = this.#isRepeat && isSame(Address.entry, this.#origin);
      [this.#pending, this.#gesture, this.#origin, this.#isRepeat] = [null, undefined, null, false];
      [this.#isReserved, this.#mayGoForward, this.#departures] = [false, true, this.#departures + 1];
      open(linkIn(location.href, specs));
      if (hasUndoneNothing) history.back();
    });
    window.addEventListener("overlay", () => this.#cover());
    for (const type of ["pagehide", "pointerup", "keyup"]) window.addEventListener(type, () => this.flush());
  }

  /** @returns {Entry | null} the present entry of the history, if the lab wrote it */
  static get entry() {
    return history.state;
  }

  /**
   * The user's own address with a link. It keeps the host's query, without which the page may not open.
   * @param {string} link
   */
  own(link) {
    // Unlike the location, this has the user's name and password, which the history may not change.
    const url = new URL(document.URL);
    [url.search, url.hash] = [hostQuery(this.#specs), link];
    return url.href;
  }

  /**
   * The address to hand on with a link.
   * @param {string} link
   */
  shared(link) {
    return this.sharesQuery ? hostedAddress(link, hostQuery(this.#specs)) : publicAddress(link);
  }

  /** Whether the host has added anything to the address that is left out of what is handed on. */
  get hasQuery() {
    return hostedAddress("", hostQuery(this.#specs)) !== publicAddress("");
  }

  /**
   * Uses the engine's reply when it comes, unless the user has gone to another address by then.
   * @template T
   * @param {Promise<T>} reply
   * @param {(value: T) => void} use
   */
  when(reply, use) {
    const departures = this.#departures;
    return reply.then((value) => departures === this.#departures && use(value));
  }

  /**
   * Starts the entry for a change that is on its way to the engine, so that Back can undo it at once.
   * That ends Forward, although the action may turn out to change nothing. So if there is a way forward,
   * the entry is left to `note`, unless the engine is late.
   * @param {Promise<unknown>} change
   * @param {Entry} before
   * @param {Action} action the entry keeps it until the reply comes, for Forward to redo
   * @param {unknown} gesture
   */
  reserve(change, before, action, gesture) {
    let hasReplied = false;
    change.then(() => (hasReplied = true));
    const start = () => {
      if (hasReplied || gesture === this.#gesture || this.#isRepeat) return;
      this.#startEntry(before, { ...before, pending: action }, gesture);
      this.#isReserved = true;
    };
    if (this.#mayGoForward) this.when(new Promise((late) => setTimeout(late, LATE_MS)), start);
    else start();
  }

  /**
   * Notes a change that the engine has made. The first change of each gesture starts a new entry.
   * @param {Entry} before
   * @param {Entry} after
   * @param {unknown} gesture
   */
  note(before, after, gesture) {
    if (this.#isReserved) {
      this.#isReserved = false;
      this.replace(after);
      return this.flush();
    }
    if (isSame(before, after)) return;
    if (gesture !== this.#gesture && !this.#isRepeat) return this.#startEntry(before, after, gesture);
    this.#gesture = gesture;
    this.replace(after);
  }

  /**
   * Repeats the present entry, for Back to take away together with a dialog. If the dialog is closed in
   * another way, the entry is like that of a gesture that has come back to where it began.
   */
  #cover() {
    this.flush();
    if (window.top !== window) return;
    if (!this.#isRepeat) {
      const entry = Address.entry ?? { link: location.hash.slice(1), refused: [], answer: null };
      try {
        history.replaceState(entry, "");
        history.pushState(entry, "");
      } catch {
        return;
      }
      [this.#origin, this.#gesture, this.#isRepeat, this.#mayGoForward] = [entry, undefined, true, false];
    }
    this.#covered = location.href;
  }

  /**
   * @param {Entry} before what the present entry is left as
   * @param {Entry} after
   * @param {unknown} gesture
   */
  #startEntry(before, after, gesture) {
    [this.#origin, this.#pending, this.#gesture, this.#mayGoForward] = [before, before, gesture, false];
    this.flush();
    if (!this.#write("pushState", after)) this.replace(after);
  }

  /**
   * Soon replaces the present entry.
   * @param {Entry} entry
   * @param {boolean} [isRunning] whether time runs, so that there is no hurry
   */
  replace(entry, isRunning = false) {
    this.#pending = entry;
    this.#isRepeat = isSame(entry, this.#origin);
    this.#timer ||= window.setTimeout(() => this.flush(), isRunning ? 3 * DELAY_MS : DELAY_MS);
  }

  flush() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (this.#pending && !isSame(this.#pending, Address.entry) && !this.#write("replaceState", this.#pending)) {
      this.#timer = window.setTimeout(() => this.flush(), 10 * DELAY_MS);
    } else {
      this.#pending = null;
    }
  }

  /**
   * @param {"pushState" | "replaceState"} method
   * @param {Entry} entry
   * @returns {boolean} false if the browser refused, as Safari does after many changes in a row
   */
  #write(method, entry) {
    try {
      // A frame shares its history with the page around it.
      history[window.top === window ? method : "replaceState"](entry, "", this.own(entry.link));
      return true;
    } catch {
      return false;
    }
  }
}

/**
 * @param {Entry | null} a
 * @param {Entry | null} b
 */
function isSame(a, b) {
  return JSON.stringify(a) === JSON.stringify(b);
}
