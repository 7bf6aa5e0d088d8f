// The lab, in WebAssembly. There are two modules. A small one draws the first picture, and serves
// the Live view on a uniform mesh in doubles. The whole one follows, and takes over its session.

import { linkIn } from "./query.js";

/** @typedef {typeof import("../downwind-wasm.js")} Bindings */
/** @typedef {{ bindings: Bindings, module: WebAssembly.Module }} Loaded */
/** @import { Action } from "./types.js" */

/** The first picture has the network to itself for this long, unless the user wants more. */
const HEAD_START_MS = 700;

/** A lab that takes over works at most this long on its curves in time before it takes input. */
const CATCH_UP_MS = 100;

const calm = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * @param {Promise<unknown>} script
 * @param {URL} file
 */
async function load(script, file) {
  const bytes = async () => {
    const response = await fetch(file);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response.arrayBuffer();
  };
  // Streaming needs a media type that not every host sends.
  const compiled = WebAssembly.compileStreaming(fetch(file)).catch(async () => WebAssembly.compile(await bytes()));
  const [bindings, module] = await Promise.all([/** @type {Promise<Bindings>} */ (script), compiled]);
  await bindings.default({ module_or_path: module });
  return { bindings, module };
}

const loadFirst = () => load(import("../first/downwind-wasm.js"), new URL("../first/downwind-wasm_bg.wasm", import.meta.url));
const loadWhole = () => load(import("../downwind-wasm.js"), new URL("../downwind-wasm_bg.wasm", import.meta.url));

/** Whether the whole module is on this computer already, unless the site has changed since. */
function isLikelyAtHand() {
  try {
    return import.meta.url.startsWith("blob:") || Boolean(navigator.serviceWorker?.controller);
  } catch {
    // A sandboxed frame may not even ask.
    return false;
  }
}

export class Engine {
  /** @type {Promise<Loaded>} settles once the whole module has taken over */
  whole;
  /** @type {{ link: string, actions: Action[] } | null} what the small module could not follow */
  #missed = null;
  #hurry = () => {};
  #hasFailed = false;

  /** @param {string} url */
  static async start(url) {
    if (typeof WebAssembly === "undefined") throw new Error("no WebAssembly");
    const first = isLikelyAtHand() ? null : new Engine(await loadFirst(), url, false);
    if (first && !first.isWaiting) return first;
    await first?.whole;
    return first ?? new Engine(await loadWhole(), url, true);
  }

  /**
   * @param {Loaded} loaded
   * @param {string} url
   * @param {boolean} isWhole
   */
  constructor(loaded, url, isWhole) {
    this.bindings = loaded.bindings;
    this.lab = new loaded.bindings.Lab("");
    this.isWhole = isWhole;
    this.whole = isWhole ? Promise.resolve(loaded) : this.#takeOver();
    calm.addEventListener("change", () => this.update({ calm: calm.matches }));
    this.update({ calm: calm.matches });
    this.update({ open: linkIn(url, loaded.bindings.specs()) });
  }

  /** Whether the lab is past what its module can show, so that it has to be left alone. */
  get isWaiting() {
    return this.#missed !== null;
  }

  /** The whole module, as soon as can be. */
  needWhole() {
    this.#hurry();
    return this.whole;
  }

  /** @param {Action} action */
  update(action) {
    const link = this.isWhole ? "" : this.lab.link(false);
    this.lab.update(action);
    if (this.isWhole || (!this.#missed && this.lab.isServed())) return;
    (this.#missed ??= { link, actions: [] }).actions.push(action);
    if (this.#hasFailed) this.#restart([]);
    else this.#hurry();
  }

  async #takeOver() {
    await new Promise((go) => setTimeout((this.#hurry = () => go(null)), HEAD_START_MS));
    const whole = await loadWhole().catch((cause) => {
      // The small module goes on with what it can do.
      this.#hasFailed = true;
      this.#restart([]);
      throw cause;
    });
    [this.bindings, this.isWhole] = [whole.bindings, true];
    this.#restart(this.#missed?.actions ?? []);
    return whole;
  }

  /**
   * Makes a new lab at the last state that the old one could show.
   * @param {Action[]} actions to apply after that
   */
  #restart(actions) {
    const hadPictures = this.lab.screen().page !== null;
    this.lab = new this.bindings.Lab(this.#missed?.link ?? this.lab.link(false));
    // Lock axes acts on the pictures, so the new lab has to have those that are on screen.
    if (hadPictures) {
      const end = performance.now() + CATCH_UP_MS;
      while (this.lab.work() && (!this.lab.isReady() || performance.now() < end));
      this.lab.refresh();
    }
    this.#missed = null;
    for (const action of [{ calm: calm.matches }, ...actions]) this.lab.update(action);
  }
}
