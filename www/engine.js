// The lab, in WebAssembly. There are two modules. A small one draws the first picture, and serves
// the Live view on a uniform mesh in doubles. The whole one follows, and takes over its session.

/** @typedef {typeof import("../downwind-wasm.js")} Bindings */
/** @import { Lab } from "../downwind-wasm.js" */
/** @import { Action } from "./types.js" */

/** The first picture has the network to itself for this long, unless the user wants more. */
const HEAD_START_MS = 700;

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

/** Whether the whole module is on this computer already. */
function isAtHand() {
  try {
    return import.meta.url.startsWith("blob:") || Boolean(navigator.serviceWorker?.controller);
  } catch {
    // A sandboxed frame may not even ask.
    return false;
  }
}

export class Engine {
  /** @type {Promise<Awaited<ReturnType<typeof load>>>} settles once the whole module has taken over */
  whole;
  /** @type {{ link: string, actions: Action[] } | null} what the small module could not follow */
  #missed = null;
  #hurry = () => {};

  /** @param {string} url */
  static async start(url) {
    if (typeof WebAssembly === "undefined") throw new Error("no WebAssembly");
    const first = isAtHand() ? null : await loadFirst();
    const lab = first && new first.bindings.Lab(url);
    if (first && lab?.isServed()) return new Engine(first.bindings, lab, null);
    const whole = await loadWhole();
    return new Engine(whole.bindings, new whole.bindings.Lab(url), whole);
  }

  /**
   * @param {Bindings} bindings
   * @param {Lab} lab
   * @param {Awaited<ReturnType<typeof load>> | null} whole
   */
  constructor(bindings, lab, whole) {
    this.specs = bindings.specs;
    this.inks = bindings.inks;
    this.lab = lab;
    this.isWhole = whole !== null;
    calm.addEventListener("change", () => this.update({ calm: calm.matches }));
    if (calm.matches) for (const action of /** @type {Action[]} */ ([{ calm: true }, "pause"])) this.update(action);
    this.whole = whole ? Promise.resolve(whole) : this.#takeOver();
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
    this.#hurry();
  }

  async #takeOver() {
    await new Promise((go) => setTimeout((this.#hurry = () => go(null)), HEAD_START_MS));
    const whole = await loadWhole();
    const { link, actions } = this.#missed ?? { link: this.lab.link(false), actions: [] };
    [this.lab, this.#missed, this.isWhole] = [new whole.bindings.Lab(link), null, true];
    for (const action of [{ calm: calm.matches }, ...actions]) this.lab.update(action);
    return whole;
  }
}
